//! The last seconds of each lead, smoothed and thinned to one rate, twice a second.

use super::spikes::remove_spikes;
use super::sums::dot;
use crate::numbers::{nearest, single};

pub(super) const POINTS_HZ: usize = 50;
pub(super) const POINTS: usize = 160;
pub(super) const WINDOW_S: f64 = POINTS as f64 / POINTS_HZ as f64;
pub(super) const STEP_S: f64 = STEP as f64 / POINTS_HZ as f64;
/// The points by which a window moves on.
const STEP: usize = 25;
/// Further leads show the same heart.
const MOST_LEADS: usize = 12;
/// The deviation of a Gaussian blur that leaves under a hundredth of mains hum.
const BLUR_S: f64 = 0.01;
const BLUR_LENGTH_S: f64 = 0.064;
/// A point is placed to this part of a sample.
const PHASES: usize = 8;

/// Millivolts, with NaN where a sample was missing.
pub(super) type Window = [f32; POINTS];

#[derive(Debug)]
pub(super) struct Windows {
    rate_hz: f64,
    /// The blur for each phase, one after another.
    taps: Vec<f32>,
    /// For each point of a step, its first sample and its first tap.
    places: [(usize, usize); STEP],
    /// Each lead's samples from the start of the present step.
    pending_mv: Vec<Vec<f32>>,
    windows: Vec<Window>,
    steps: usize,
}

impl Windows {
    pub(super) fn new(rate_hz: f64, lead_count: usize) -> Self {
        let width = nearest(BLUR_LENGTH_S * rate_hz).max(1).next_multiple_of(8);
        let blur = |phase: usize| {
            let middle = (width / 2 - 1) as f64 + phase as f64 / PHASES as f64;
            let height = move |tap: usize| (-0.5 * ((tap as f64 - middle) / rate_hz / BLUR_S).powi(2)).exp();
            let area: f64 = (0..width).map(height).sum();
            // Products of tiny numbers are slow.
            (0..width).map(move |tap| if height(tap) < 1e-6 { 0.0 } else { single(height(tap) / area) })
        };
        let place = |point: usize| {
            let at = nearest((point * PHASES) as f64 * rate_hz / POINTS_HZ as f64);
            (at / PHASES, at % PHASES * width)
        };
        let leads = lead_count.min(MOST_LEADS);
        Self {
            rate_hz,
            taps: (0..PHASES).flat_map(blur).collect(),
            places: std::array::from_fn(place),
            // A step must not wait for samples that come after its end.
            pending_mv: vec![vec![f32::NAN; width + 2]; leads],
            windows: vec![[f32::NAN; POINTS]; leads],
            steps: 0,
        }
    }

    /// Calls `each` at the end of every step, with that time and every lead's window.
    pub(super) fn push(&mut self, leads_mv: &[impl AsRef<[f32]>], mut each: impl FnMut(f64, &[Window])) {
        let length = leads_mv.iter().map(|lead| lead.as_ref().len()).max().unwrap_or(0);
        let width = self.taps.len() / PHASES;
        let needed = nearest(STEP_S * self.rate_hz) + 1 + width;
        let mut taken = 0;
        while let Some(held) = self.pending_mv.first().map(Vec::len).filter(|_| taken < length) {
            let count = (needed - held).min(length - taken);
            for (lead, pending) in self.pending_mv.iter_mut().enumerate() {
                let rest = leads_mv.get(lead).and_then(|lead| lead.as_ref().get(taken..)).unwrap_or_default();
                pending.extend_from_slice(&rest[..count.min(rest.len())]);
                pending.resize(held + count, f32::NAN);
            }
            taken += count;
            if held + count == needed {
                self.close_step(width);
                each(self.steps as f64 * STEP_S, &self.windows);
            }
        }
    }

    fn close_step(&mut self, width: usize) {
        let start = |step: usize| nearest(step as f64 * STEP_S * self.rate_hz);
        let used = (start(self.steps + 1) - start(self.steps)).max(1);
        for (pending, window) in self.pending_mv.iter_mut().zip(&mut self.windows) {
            remove_spikes(pending, self.rate_hz);
            window.copy_within(STEP.., 0);
            for (point, &(sample, tap)) in window[POINTS - STEP..].iter_mut().zip(&self.places) {
                *point = dot(&pending[sample..][..width], &self.taps[tap..][..width]);
            }
            pending.drain(..used);
        }
        self.steps += 1;
    }
}
