//! The patient's normal beat, kept up to date, and how a beat departs from it.

use std::array::from_fn;

use super::criteria::Measures;
use super::shape::{Shape, TINY, Wave, dot, log, squared_gap, total};

pub(super) const DEPARTURES: usize = 24;
/// Places of some departures in a row.
pub(super) const QRS_UNLIKENESS: usize = 0;
pub(super) const SHARPENING: usize = 5;
pub(super) const T_SURPRISE: usize = 9;
pub(super) const P_LIKENESS: usize = 14;
pub(super) const P_SURPRISE: usize = 15;
pub(super) const P_REPEATS: usize = 18;
pub(super) const P_LATE_LIKENESS: usize = 19;
pub(super) const MOST_QRS_UNLIKENESS: usize = 22;
const SHAPE_LEARNING: f32 = 0.1;
const NOISE_LEARNING: f32 = 0.1;

#[derive(Debug)]
struct Lead {
    shape: Shape,
    /// Of the P wave, the complex and its slopes.
    p_energy: f32,
    energy: f32,
    slope_energy: f32,
    /// The squared gaps by which normal P waves, complexes and T waves differ from `shape`.
    noise: [f32; 3],
}

impl Lead {
    fn new(shape: Shape, noise: [f32; 3]) -> Self {
        let [p_energy, energy, slope_energy] = energies(&shape);
        Self { shape, p_energy, energy, slope_energy, noise }
    }

    /// A lead counts by how steady its normal complexes are.
    fn weight(&self) -> f32 {
        self.energy / (self.noise[1] + 0.02 * self.energy + 100.0 * TINY)
    }
}

#[derive(Debug)]
pub(super) struct Normal {
    leads: Vec<Lead>,
}

impl Normal {
    pub(super) fn new(template: &[Shape]) -> Self {
        let lead = |shape: &Shape| {
            Lead::new(*shape, [0.01, 0.02, 0.05].map(|share| share * dot(&shape.qrs, &shape.qrs) + TINY))
        };
        Self { leads: template.iter().map(lead).collect() }
    }

    /// Takes a normal beat. Leads without a corner are lacking.
    pub(super) fn learn(&mut self, shapes: &[Shape], corners_mv: &[Option<f32>]) {
        for ((lead, shape), _) in self.leads.iter_mut().zip(shapes).zip(corners_mv).filter(|lead| lead.1.is_some()) {
            let gaps = gaps(shape, &lead.shape);
            lead.noise = from_fn(|wave| {
                lead.noise[wave] + NOISE_LEARNING * (gaps[wave].min(4.0 * lead.noise[wave]) - lead.noise[wave])
            });
            lead.shape.learn(shape, SHAPE_LEARNING);
            [lead.p_energy, lead.energy, lead.slope_energy] = energies(&lead.shape);
        }
    }

    /// The beat's area and points against the normal beat's, in the steadiest lead that has it.
    pub(super) fn measures(&self, shapes: &[Shape], corners_mv: &[Option<f32>], width_ms: f32) -> Option<Measures> {
        let has = |&lead: &usize| corners_mv[lead].is_some();
        let say = |lead: usize| self.leads[lead].weight() * self.leads[lead].energy.sqrt();
        let best = (0..shapes.len()).filter(has).max_by(|&one, &other| say(one).total_cmp(&say(other)))?;
        let (own, normal) = (&shapes[best], &self.leads[best].shape);
        let area_ratio = own.area() / (normal.area() + TINY);
        Some(Measures { width_ms, area_ratio, differing_points: own.differing_points(normal) })
    }

    /// Every departure is a ratio, averaged over the leads by their quality, so that gain, polarity, the order of
    /// the leads and their number do not matter. `before` is the beat before, and `kin` the beat's group.
    pub(super) fn departures(
        &self,
        [shapes, before, kin]: [&[Shape]; 3],
        corners_mv: &[Option<f32>],
    ) -> [f32; DEPARTURES] {
        let (mut qrs_sums, mut p_sums) = ([0.0; 14], [0.0; 6]);
        let (mut qrs_weights, mut p_weights) = (TINY, TINY);
        let (mut least, mut most) = ([9.0_f32; 2], [-9.0_f32; 2]);
        for (number, lead) in self.leads.iter().enumerate().filter(|&(number, _)| corners_mv[number].is_some()) {
            let (own, normal) = (&shapes[number], &lead.shape);
            let [p_gap, gap, t_gap] = gaps(own, normal);
            let [p_energy, energy, slope_energy] = energies(own);
            let early_gap = total(|point| if point < 10 { (own.qrs[point] - normal.qrs[point]).powi(2) } else { 0.0 });
            let of_qrs = [
                log(gap / (energy + lead.energy) + 0.002),
                log(gap / lead.noise[1] + 0.2),
                (energy + lead.energy - gap) / (2.0 * (energy * lead.energy).sqrt()),
                log(energy / lead.energy),
                log(energy / lead.energy).abs(),
                log(slope_energy * lead.energy / (energy * lead.slope_energy)),
                log(slope_energy / energy),
                early_gap / gap,
                log(t_gap / lead.energy + 0.002),
                log(t_gap / lead.noise[2] + 0.2),
                log(p_gap / energy + 0.001),
                log(lead.noise[1] / lead.energy + 0.002),
                log(squared_gap(&own.qrs, &before[number].qrs) / (energy + lead.energy) + 0.002),
                log(squared_gap(&own.qrs, &kin[number].qrs) / energy + 0.002),
            ];
            let likeness = |other: &Wave| dot(&own.p, other) / (p_energy * (dot(other, other) + TINY)).sqrt();
            let of_p = [
                likeness(&normal.p),
                log(p_gap / lead.noise[0] + 0.2),
                log(lead.p_energy / lead.noise[0] + 0.1),
                log(p_energy / lead.p_energy),
                likeness(&before[number].p),
                late_likeness(&own.p, &normal.p),
            ];
            let (weight, p_weight) =
                (lead.weight(), lead.p_energy / (lead.noise[0] + 0.1 * lead.p_energy + 10.0 * TINY));
            qrs_sums = from_fn(|place| qrs_sums[place] + weight * of_qrs[place]);
            p_sums = from_fn(|place| p_sums[place] + p_weight * of_p[place]);
            (qrs_weights, p_weights) = (qrs_weights + weight, p_weights + p_weight);
            if weight > 0.1 {
                (least, most) = (from_fn(|at| least[at].min(of_qrs[at])), from_fn(|at| most[at].max(of_qrs[at])));
            }
        }
        let mut row = [0.0; DEPARTURES];
        row[..14].copy_from_slice(&qrs_sums.map(|sum| sum / qrs_weights));
        row[14..20].copy_from_slice(&p_sums.map(|sum| sum / p_weights));
        let extremes = [least[0].min(row[0]), least[1].min(row[1]), most[0].max(row[0]), most[1].max(row[1])];
        row[20..].copy_from_slice(&extremes);
        row
    }
}

fn energies(shape: &Shape) -> [f32; 3] {
    [&shape.p, &shape.qrs, &shape.slopes()].map(|wave| dot(wave, wave) + TINY)
}

fn gaps(one: &Shape, other: &Shape) -> [f32; 3] {
    [
        squared_gap(&one.p, &other.p) + TINY,
        squared_gap(&one.qrs, &other.qrs) + TINY,
        squared_gap(&one.t, &other.t) + TINY,
    ]
}

/// The correlation of the slopes of two P waves, without their start, where an early beat has the T wave before it.
fn late_likeness(one: &Wave, other: &Wave) -> f32 {
    let slopes = |wave: &Wave| -> Wave { from_fn(|point| if point < 8 { 0.0 } else { wave[point] - wave[point - 3] }) };
    let (one, other) = (slopes(one), slopes(other));
    dot(&one, &other) / ((dot(&one, &one) + TINY) * (dot(&other, &other) + TINY)).sqrt()
}
