//! The outline of a candidate in each lead. A heart repeats its outlines; noise does not.

use std::sync::Arc;

use super::grid::Grid;
use super::lead::Lead;
use super::quick::{LANES, lower};
use crate::numbers::{highest, nearest};

const STEPS: usize = 40;
const STEP_S: f64 = 0.01;
const ALIGN_REACH_S: f64 = 0.05;
/// Places between points are counted in whole parts of a point, which are quicker to split than fractions.
const PARTS: usize = 1 << 16;

#[derive(Clone, Debug)]
pub(super) struct Shape {
    leads: Arc<[Outline]>,
}

#[derive(Clone, Debug)]
struct Outline {
    weight: f32,
    /// The height of the envelope.
    size_mv: f32,
    /// The QRS band around its largest swing, scaled to length 1.
    values: [f32; STEPS],
}

impl Shape {
    pub(super) fn new(grid: Grid, leads: &[Lead], point: usize) -> Self {
        Self { leads: leads.iter().map(|lead| Outline::new(grid, lead, point)).collect() }
    }

    /// How far the two differ in size, from 0 to 1, averaged over the leads by their weights.
    pub(super) fn size_gap(&self, other: &Self) -> f32 {
        let (mut sum, mut total_weight) = (0.0, f32::MIN_POSITIVE);
        for (own, other) in self.leads.iter().zip(other.leads.iter()) {
            let weight = lower(own.weight, other.weight);
            sum += weight * (own.size_mv - other.size_mv).abs() / (own.size_mv.max(other.size_mv) + 1e-9);
            total_weight += weight;
        }
        sum / total_weight
    }

    /// The correlation with another shape, from -1 to 1, averaged over the leads by their weights.
    pub(super) fn likeness(&self, other: &Self) -> f32 {
        let (mut sums, mut total_weight) = ([0.0; LANES], f32::MIN_POSITIVE);
        for (own, other) in self.leads.iter().zip(other.leads.iter()) {
            let (weight, products) = (lower(own.weight, other.weight), products(&own.values, &other.values));
            sums = std::array::from_fn(|lane| sums[lane] + weight * products[lane]);
            total_weight += weight;
        }
        sums.iter().sum::<f32>() / total_weight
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
        let [first, stride] = [first, stride].map(|points| nearest(points * PARTS as f64));
        let mut values = [0.0; STEPS];
        for (step, mv) in values.iter_mut().enumerate() {
            let place = first + stride * step;
            let (below, share) = (place / PARTS, (place % PARTS) as f32 / PARTS as f32);
            *mv = band_mv[below] + share * (band_mv[below + 1] - band_mv[below]);
        }
        let scale = products(&values, &values).iter().sum::<f32>().sqrt().max(1e-9).recip();
        values.iter_mut().for_each(|mv| *mv *= scale);
        Self { weight: lead.level().weight, size_mv: lead.envelope.at(point), values }
    }
}

/// The dot product, in several running sums so that the compiler can use vector instructions.
#[inline]
fn products(own: &[f32; STEPS], other: &[f32; STEPS]) -> [f32; LANES] {
    let mut sums = [0.0; LANES];
    for (own, other) in own.as_chunks::<LANES>().0.iter().zip(other.as_chunks::<LANES>().0) {
        sums = std::array::from_fn(|lane| sums[lane] + own[lane] * other[lane]);
    }
    sums
}
