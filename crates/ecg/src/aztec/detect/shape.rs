//! The outline of a complex. Noise has tall slopes too, but only a heart draws the same ones again and again.

use super::slopes::Slopes;
use crate::numbers::single;

const POINTS: usize = 40;
/// Wide enough to take in the quiet around a complex, where two bursts of noise differ.
const SPAN_S: f64 = 0.4;

/// Levels at even steps, scaled to a length of 1.
#[derive(Clone, Copy, Debug)]
pub(super) struct Shape([f32; POINTS]);

impl Shape {
    pub(super) fn around(middle_s: f64, slopes: &Slopes) -> Self {
        let near = slopes.around(middle_s, SPAN_S);
        let levels_mv: [f32; POINTS] = std::array::from_fn(|point| {
            let time_s = middle_s + SPAN_S * (point as f64 / (POINTS - 1) as f64 - 0.5);
            let next = near.get(near.partition_point(|slope| slope.to.time_s < time_s)).or(near.last());
            next.map_or(0.0, |slope| {
                let share = (time_s - slope.from.time_s) / (slope.to.time_s - slope.from.time_s);
                slope.from.mv + (slope.to.mv - slope.from.mv) * single(share.clamp(0.0, 1.0))
            })
        });
        let length_mv = levels_mv.iter().map(|mv| mv * mv).sum::<f32>().sqrt().max(f32::EPSILON);
        Self(levels_mv.map(|mv| mv / length_mv))
    }

    /// 1 for the same shape at any size, and about 0 for unrelated ones.
    pub(super) fn likeness(&self, other: &Self) -> f32 {
        self.0.iter().zip(&other.0).map(|(one, other)| one * other).sum()
    }
}
