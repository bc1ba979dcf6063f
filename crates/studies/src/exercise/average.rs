//! One lead's beats, averaged so that a noisy beat counts for little.

use super::cuts::{MARK, POINTS};
use crate::numbers::median;

/// Beats that are cleaner than this count alike.
const QUIET_MV: f64 = 0.01;
/// Beats are averaged until the ST level's standard error is so small, as far as the minute has them.
const WANTED_ERROR_MV: f64 = 0.005;
const COUNTS: [usize; 8] = [16, 24, 32, 48, 64, 96, 128, usize::MAX];
const FEWEST: usize = 8;
/// Of neighbouring beats' errors. A level that truly changes makes them more alike still, and is no noise.
const MOST_LIKENESS: f64 = 0.8;

/// The oldest first.
pub(super) struct Weighed<'a> {
    beats: Vec<&'a [f32]>,
    weights: Vec<f64>,
    /// Of them all.
    pub(super) mean_mv: Vec<f64>,
}

impl<'a> Weighed<'a> {
    pub(super) fn new(beats: Vec<&'a [f32]>) -> Option<Self> {
        if beats.len() < FEWEST {
            return None;
        }
        let mut all = Self { weights: vec![1.0; beats.len()], beats, mean_mv: Vec::new() };
        all.mean_mv = all.mean_of_last(usize::MAX);
        for _ in 0..2 {
            let noises: Vec<f64> = all.beats.iter().map(|beat| noise(beat, &all.mean_mv)).collect();
            let floor = QUIET_MV.powi(2) + 0.25 * median(noises.iter().copied())?;
            // Noise comes in bursts, so the neighbours tell of it too.
            let around = |at: usize| noises[at.saturating_sub(1)] + noises[(at + 1).min(noises.len() - 1)];
            all.weights = (0..noises.len()).map(|at| 1.0 / (floor + 0.7 * noises[at] + 0.15 * around(at))).collect();
            all.mean_mv = all.mean_of_last(usize::MAX);
        }
        Some(all)
    }

    pub(super) fn mean_of_last(&self, count: usize) -> Vec<f64> {
        let (mut sums, mut total) = (vec![0.0; POINTS], 0.0);
        for (beat, weight) in self.beats.iter().zip(&self.weights).rev().take(count) {
            total += weight;
            for point in 0..POINTS {
                sums[point] += weight * f64::from(beat[point]);
            }
        }
        sums.into_iter().map(|sum| sum / total).collect()
    }

    /// How many of the last beats to average, and the standard error of `level` then.
    pub(super) fn enough(&self, level: impl Fn(&[f32]) -> f64) -> (usize, f64) {
        let levels: Vec<(f64, f64)> =
            self.beats.iter().zip(&self.weights).rev().map(|(beat, weight)| (level(beat), *weight)).collect();
        let error = |count: usize| {
            let last = &levels[..count.min(levels.len())];
            let total: f64 = last.iter().map(|(_, weight)| weight).sum();
            let mean = last.iter().map(|(mv, weight)| mv * weight).sum::<f64>() / total;
            // A beat that outweighs the others draws the mean to itself, and would hide its own error.
            let offs: Vec<f64> = last.iter().map(|(mv, weight)| (mv - mean) * weight / (total - weight)).collect();
            (last.len(), standard_error(&offs))
        };
        let errors = COUNTS.map(error);
        let least = errors.iter().map(|error| error.1).fold(f64::MAX, f64::min);
        let wanted = WANTED_ERROR_MV.max(least.min(errors[COUNTS.len() - 1].1 / 2.0));
        errors.into_iter().find(|error| error.1 <= wanted).unwrap_or(errors[COUNTS.len() - 1])
    }
}

/// Of a mean, from each beat's part in its error. Motion that nearly keeps step with the heart shifts neighbouring
/// beats alike, and they then count as fewer.
fn standard_error(offs: &[f64]) -> f64 {
    let spread: f64 = offs.iter().map(|off| off * off).sum();
    let shared: f64 = offs.array_windows().map(|[one, next]| one * next).sum();
    let likeness = if shared > 0.0 { (shared / spread).min(MOST_LIKENESS) } else { 0.0 };
    (spread * (1.0 + likeness) / (1.0 - likeness)).sqrt()
}

/// The variance of a beat about the mean one, on both sides of the QRS complex, whose height breathing changes.
fn noise(beat: &[f32], mean_mv: &[f64]) -> f64 {
    let (mut count, mut sum, mut squares) = (0.0, 0.0, 0.0);
    for point in (MARK - 70..MARK - 20).chain(MARK + 25..MARK + 110).step_by(2) {
        let off = f64::from(beat[point]) - mean_mv[point];
        (count, sum, squares) = (count + 1.0, sum + off, squares + off * off);
    }
    (squares / count - (sum / count).powi(2)).max(0.0)
}
