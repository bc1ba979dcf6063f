//! What tells a fibrillating window from beats and from noise. No measure depends on the lead's polarity.

use std::array::from_fn;

use super::spectrum::{self, correlations};
use super::sums::{mean, sum_pairs};
use super::windows::{POINTS, Window};
use crate::numbers::extremes;

pub(super) const FEATURES: usize = 19 + spectrum::MEASURES;
pub(super) type Features = [f32; FEATURES];

/// Among the features: the logarithm of the strongest frequency, and how well the wave repeats.
const PEAK: usize = 27;
const ECHO: usize = 31;

/// The root mean square of a wave 0.06 mV from crest to trough. Anything smaller is a flat line.
const LEAST_MV: f32 = 0.02;
/// The pole of a high-pass filter at about 1 Hz.
const WANDER_POLE: f32 = 0.88;
const TINY: f32 = 1e-6;

/// How evenly the trace moves, in the more even half of the window: 0.8 for a sine, 0.2 for narrow beats at rest.
/// And the root mean square of its steps in the quieter half. Both are cheap, and NaN where a sample is missing.
pub(super) fn evenness_and_step_mv(window: &Window) -> (f32, f32) {
    const STEPS: usize = POINTS / 2;
    let [early, late] = [0, STEPS - 1].map(|start| {
        let (from, to) = (&window[start..][..STEPS], &window[start + 1..][..STEPS]);
        let way = sum_pairs(from, to, |from, to| (to - from).abs()) / STEPS as f32;
        let power = sum_pairs(from, to, |from, to| (to - from) * (to - from)) / STEPS as f32;
        (way * way / (power + TINY * TINY), power.sqrt())
    });
    if (early.0 + late.0).is_nan() { (f32::NAN, f32::NAN) } else { (early.0.max(late.0), early.1.min(late.1)) }
}

/// `None` for a flat window, or one that lacks a third of its points.
pub(super) fn features(window: &Window) -> Option<Features> {
    if 3 * window.iter().filter(|mv| !mv.is_finite()).count() > POINTS {
        return None;
    }
    let mut last_mv = *window.iter().find(|mv| mv.is_finite())?;
    let steps = window.map(|mv| if mv.is_finite() { mv - std::mem::replace(&mut last_mv, mv) } else { 0.0 });
    let mut level = 0.0;
    let (wave, size_mv) = standard(&steps.map(|step| {
        level = WANDER_POLE * level + step;
        level
    }));
    if !(size_mv >= LEAST_MV && size_mv.is_finite()) {
        return None;
    }
    let (slope, _) = standard(&steps);
    let (bend, _) = standard(&from_fn(|at| slope[at] - slope[at.saturating_sub(1)]));
    // The steep parts of beats keep time even where slow noise hides their shape.
    let (steepness, _) = standard(&from_fn(|at| bend[at].abs() + bend[at.saturating_sub(1)].abs()));
    let (lowest_echo, highest_echo) = extremes(&correlations(&steepness)[14..]);
    let (cycles, cycle_scatter, longest_cycle) = cycles(&wave);
    let shape: [f32; FEATURES - spectrum::MEASURES] = [
        size_mv.ln(),
        mean(&wave, f32::abs),
        mean(&slope, f32::abs),
        mean(&bend, f32::abs),
        kurtosis(&wave),
        kurtosis(&slope),
        kurtosis(&bend),
        mean(&wave, |value| value.powi(3)).abs().sqrt(),
        mean(&slope, |value| value.powi(3)).abs().sqrt(),
        mean(&slope, |value| f32::from(value.abs() < 0.2)),
        weakest_part::<32>(&wave),
        weakest_part::<32>(&slope),
        weakest_part::<8>(&slope),
        mean(&steps, |step| f32::from(step.abs() < 0.002 * size_mv)).sqrt(),
        lowest_echo,
        highest_echo,
        cycles,
        cycle_scatter,
        longest_cycle,
    ];
    let spectrum = spectrum::measures(&wave);
    Some(from_fn(|at| if at < shape.len() { shape[at] } else { spectrum[at - shape.len()] }))
}

/// Whether the wave repeats evenly, and faster than the chest compressions that the network has seen.
pub(super) fn is_rhythm(features: &Features) -> bool {
    features[PEAK] > 1.8_f32.ln() && features[ECHO] > 0.45
}

/// Whether the wave is steady and faster than ventricles can flutter.
pub(super) fn is_tremor(features: &Features) -> bool {
    features[PEAK] > 7.2_f32.ln() && features[ECHO] > 0.75
}

/// With a mean of 0 and a deviation of 1; and the deviation that it had.
fn standard(values: &Window) -> (Window, f32) {
    let middle = mean(values, |value| value);
    let deviation = mean(values, |value| (value - middle).powi(2)).sqrt();
    let scale = 1.0 / (deviation + TINY);
    (values.map(|value| (value - middle) * scale), deviation)
}

fn kurtosis(standard: &Window) -> f32 {
    (mean(standard, |value| value.powi(4)) + TINY).ln()
}

/// Fibrillation never rests.
fn weakest_part<const LENGTH: usize>(standard: &Window) -> f32 {
    let powers = standard.as_chunks::<LENGTH>().0.iter().map(|part| mean(part, |value| value * value));
    powers.fold(f32::INFINITY, f32::min).sqrt()
}

/// Of the swings through the baseline: their number, the scatter of their cycles, and the longest wait for one.
fn cycles(wave: &Window) -> (f32, f32, f32) {
    const CLEAR: f32 = 0.4;
    let (mut side, mut swings, mut latest) = (wave[0].signum(), 0_u16, [0.0_f32; 2]);
    let (mut count, mut sum, mut squares, mut longest) = (TINY, TINY, 0.0, 0.0_f32);
    for (at, value) in wave.iter().enumerate() {
        if value * side < -CLEAR {
            let (at, cycle) = (at as f32, at as f32 - latest[0]);
            if swings >= 2 {
                (count, sum, squares) = (count + 1.0, sum + cycle, squares + cycle * cycle);
            }
            longest = longest.max(at - latest[1]);
            (side, swings, latest) = (-side, swings + 1, [latest[1], at]);
        }
    }
    let scatter = (squares * count / (sum * sum) - 1.0).max(0.0).sqrt();
    (f32::from(swings + 1).ln(), scatter, longest.max(POINTS as f32 - latest[1]).ln())
}
