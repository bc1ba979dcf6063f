//! The outline of a candidate in each lead. A heart repeats its outlines; noise does not.

use super::grid::Grid;
use super::lead::Lead;
use crate::numbers::{highest, nearest, single};

const STEPS: usize = 40;
const STEP_S: f64 = 0.01;
const ALIGN_REACH_S: f64 = 0.05;

#[derive(Clone, Debug)]
pub(super) struct Shape {
    leads: Vec<Outline>,
}

#[derive(Clone, Debug)]
struct Outline {
    weight: f32,
    /// The QRS band around its largest swing, scaled to length 1.
    values: [f32; STEPS],
}

impl Shape {
    pub(super) fn new(grid: Grid, leads: &[Lead], point: usize) -> Self {
        Self { leads: leads.iter().map(|lead| Outline::new(grid, lead, point)).collect() }
    }

    /// The correlation with another shape, from -1 to 1, averaged over the leads by their weights.
    pub(super) fn likeness(&self, other: &Self) -> f32 {
        let (mut sum, mut total_weight) = (0.0, f32::MIN_POSITIVE);
        for (own, other) in self.leads.iter().zip(&other.leads) {
            let weight = own.weight.min(other.weight);
            sum += weight * own.correlation(other);
            total_weight += weight;
        }
        sum / total_weight
    }
}

impl Outline {
    fn new(grid: Grid, lead: &Lead, point: usize) -> Self {
        let reach = grid.points(ALIGN_REACH_S);
        let top = point - reach + highest(lead.band.around(point, reach), |mv| mv.abs());
        // The vertex of a parabola through three points aligns outlines more finely than the grid.
        let [before, at, after] = [top - 1, top, top + 1].map(|point| lead.band.at(point));
        let bend = before - 2.0 * at + after;
        let shift = if bend == 0.0 { 0.0 } else { (0.5 * (before - after) / bend).clamp(-0.5, 0.5) };

        let stride = STEP_S * grid.points_hz;
        let reach = nearest(stride * (STEPS / 2) as f64) + 2;
        let band_mv = lead.band.around(top, reach);
        let first = reach as f64 + f64::from(shift) - stride * (STEPS / 2) as f64;
        let values: [f32; STEPS] = std::array::from_fn(|step| {
            let place = first + stride * step as f64;
            let below = nearest(place - 0.5);
            band_mv[below] + single(place - below as f64) * (band_mv[below + 1] - band_mv[below])
        });
        let scale = values.iter().map(|mv| mv * mv).sum::<f32>().sqrt().max(1e-9).recip();
        Self { weight: lead.level().weight, values: values.map(|mv| mv * scale) }
    }

    fn correlation(&self, other: &Self) -> f32 {
        // Several running sums let the compiler use vector instructions.
        let mut sums = [0.0; 8];
        for (own, other) in self.values.as_chunks::<8>().0.iter().zip(other.values.as_chunks::<8>().0) {
            sums = std::array::from_fn(|lane| sums[lane] + own[lane] * other[lane]);
        }
        sums.iter().sum()
    }
}
