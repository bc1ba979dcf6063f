//! Brings every lead to one sampling rate, without mains hum.

use std::f64::consts::TAU;

use crate::numbers::{median, nearest};

pub(super) const RATE_HZ: u32 = 500;
pub(super) const STEP_MS: usize = 2;
const LONGEST_S: f64 = 12.0;

/// The samples in so many milliseconds.
pub(super) const fn span(ms: usize) -> usize {
    ms / STEP_MS
}

/// The nearest whole number, of either sign.
pub(super) fn whole(number: f64) -> i32 {
    let size = i32::try_from(nearest(number.abs())).unwrap_or(i32::MAX);
    if number < 0.0 { -size } else { size }
}

pub(super) fn ms(samples: usize) -> i32 {
    whole((samples * STEP_MS) as f64)
}

/// The first seconds of a lead at [`RATE_HZ`]. What no heart could make becomes a gap.
pub(super) fn prepared(lead_mv: &[f32], rate_hz: f64) -> Vec<f64> {
    let step = rate_hz / f64::from(RATE_HZ);
    let length = nearest((lead_mv.len() as f64 / rate_hz).min(LONGEST_S) * f64::from(RATE_HZ));
    // A faster recording is averaged over each step, lest its noise fold down.
    let parts = nearest(step).max(1);
    let sample = |at: usize| {
        let places = (0..parts).map(|part| (at as f64 + (part as f64 + 0.5) / parts as f64 - 0.5) * step);
        let mv = places.map(|place| between(lead_mv, place.max(0.0))).sum::<f64>() / parts as f64;
        if mv.abs() < 1000.0 { mv } else { f64::NAN }
    };
    let mut lead: Vec<f64> = (0..length).map(sample).collect();
    for mains_hz in [50.0, 60.0] {
        remove_hum(&mut lead, mains_hz);
    }
    lead
}

/// Catmull-Rom interpolation.
fn between(lead_mv: &[f32], place: f64) -> f64 {
    let (at, t) = (nearest(place.floor()), place.fract());
    let [a, b, c, d] = [at.saturating_sub(1), at, at + 1, at + 2]
        .map(|at| lead_mv.get(at).or(lead_mv.last()).map_or(f64::NAN, |&mv| mv.into()));
    b + 0.5 * t * (c - a + t * (2.0 * a - 5.0 * b + 4.0 * c - d + t * (3.0 * (b - c) + d - a)))
}

/// A notch filter would ring after each QRS, just where its end is sought. Here the hum is measured in every tenth
/// of a second, and the median of the nearby tenths, which passes over the complexes, is subtracted.
fn remove_hum(lead: &mut [f64], mains_hz: f64) {
    const BLOCK: usize = span(100);
    const NEARBY: usize = 7;
    for phase in [0.0, TAU / 4.0] {
        let wave: Vec<f64> =
            (0..BLOCK).map(|at| (TAU * mains_hz * at as f64 / f64::from(RATE_HZ) + phase).cos()).collect();
        let size =
            |block: &[f64]| block.iter().zip(&wave).map(|(mv, wave)| mv * wave).sum::<f64>() * 2.0 / BLOCK as f64;
        let sizes: Vec<f64> = lead.chunks_exact(BLOCK).map(size).collect();
        for (number, block) in lead.chunks_mut(BLOCK).enumerate() {
            let nearby = sizes.iter().take(number + NEARBY + 1).skip(number.saturating_sub(NEARBY));
            let size = median(nearby.copied()).unwrap_or(0.0);
            block.iter_mut().zip(&wave).for_each(|(mv, wave)| *mv -= size * wave);
        }
    }
}
