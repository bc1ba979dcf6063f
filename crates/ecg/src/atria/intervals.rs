//! How disordered a series of RR intervals is. Every measure compares logarithms, so none depends on the rate.

use crate::numbers::{quantile, single};

/// The most intervals that are judged together.
pub(super) const WINDOW: usize = 40;
pub(super) const FEWEST: usize = 5;
pub(super) const MEASURES: usize = 6;
/// The place of the logarithm of the median interval.
pub(super) const MEDIAN: usize = 0;
/// Intervals further apart than this share have nothing in common.
const ALIKE: f32 = 0.15;
const STEADY: f32 = 0.06;
/// A change as large as that into or out of a premature beat.
const LEAP: f32 = 0.35;
/// A rhythm this steady is not fibrillation, whatever its P waves.
const MOST_STEADINESS: f32 = 0.75;

/// The logarithm of an interval, which is held within what a heart can do.
pub(super) fn logarithm(rr_s: f64) -> f32 {
    single(rr_s.clamp(0.15, 4.0)).ln()
}

pub(super) enum Intervals {
    TooFew,
    Regular,
    Uneven([f32; MEASURES]),
}

/// Judges the first [`WINDOW`] of these [`logarithm`]s.
pub(super) fn judge(logarithms: impl Iterator<Item = f32>) -> Intervals {
    let (mut room, mut count) = ([0.0; WINDOW], 0);
    for (place, logarithm) in room.iter_mut().zip(logarithms) {
        *place = logarithm;
        count += 1;
    }
    let rr = &mut room[..count];
    if count < FEWEST {
        return Intervals::TooFew;
    }
    let mean_of_changes = |measure: fn(f32) -> f32| {
        rr.array_windows().map(|[earlier, later]| measure((later - earlier).abs())).sum::<f32>() / (count - 1) as f32
    };
    let steadiness = mean_of_changes(|change| (1.0 - change / STEADY).max(0.0));
    if steadiness > MOST_STEADINESS {
        return Intervals::Regular;
    }
    let unrest = mean_of_changes(|change| change.min(ALIKE));
    let leaps = mean_of_changes(|change| f32::from(change > LEAP));
    // Breathing moves the interval in waves, and chance turns it at two beats in three.
    let turns = rr.array_windows().filter(|[before, at, after]| (at - before) * (after - at) < 0.0).count();
    let recurrence = (recurrence(rr) + 0.01).ln();
    Intervals::Uneven([quantile(rr, 0.5), steadiness, unrest, leaps, turns as f32 / (count - 2) as f32, recurrence])
}

/// How well the runs of three intervals match each other, from 0 to 1. Ectopy repeats its patterns, however uneven
/// they are, and fibrillation does not. This is the count behind sample entropy, with a soft tolerance.
fn recurrence(rr: &[f32]) -> f32 {
    let runs = rr.len() - 2;
    let (mut sums, mut likeness) = ([0.0; WINDOW], [0.0; WINDOW]);
    for lag in 1..runs {
        for ((likeness, earlier), later) in likeness.iter_mut().zip(rr).zip(&rr[lag..]) {
            *likeness = (1.0 - (later - earlier).abs() * (1.0 / ALIKE)).max(0.0);
        }
        for (sum, &[first, second, third]) in sums.iter_mut().zip(likeness[..rr.len() - lag].array_windows()) {
            *sum += first.min(second).min(third);
        }
    }
    sums.iter().sum::<f32>() / (runs * (runs - 1) / 2) as f32
}

/// The log-odds of a logistic model whose last weight is its bias.
pub(super) fn weigh(measures: &[f32], weights: &[f32]) -> f32 {
    measures.iter().chain(&[1.0]).zip(weights).map(|(measure, weight)| measure * weight).sum()
}
