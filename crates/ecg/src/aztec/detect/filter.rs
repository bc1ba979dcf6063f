//! Hum would break every line, and drift would add to the slopes. Moving means take both out without shifting a peak.

use crate::aztec::line::is_sample;
use crate::numbers::{nearest, single};

/// A mean over one period cancels the mains.
const MAINS_HZ: [f64; 2] = [50.0, 60.0];
/// What is slower than a QRS complex counts as baseline, which also flattens T waves.
const BASELINE_S: f64 = 0.1;

#[derive(Debug)]
struct Mean {
    ring_mv: Vec<f64>,
    oldest: usize,
    sum_mv: f64,
}

impl Mean {
    fn new(samples: usize) -> Self {
        Self { ring_mv: vec![0.0; samples.max(1)], oldest: 0, sum_mv: 0.0 }
    }

    fn push(&mut self, mv: f64) -> f64 {
        self.sum_mv += mv - std::mem::replace(&mut self.ring_mv[self.oldest], mv);
        self.oldest = if self.oldest + 1 == self.ring_mv.len() { 0 } else { self.oldest + 1 };
        self.sum_mv / self.ring_mv.len() as f64
    }

    fn middle_mv(&self) -> f64 {
        self.ring_mv[(self.oldest + self.ring_mv.len() / 2) % self.ring_mv.len()]
    }
}

#[derive(Debug)]
pub(super) struct Filter {
    mains: [Mean; 2],
    baseline: Mean,
    last_mv: f64,
    /// Joins the signal after a gap to the level held through it, so that the gap's edge is no slope.
    offset_mv: Option<f64>,
}

impl Filter {
    pub(super) fn new(rate_hz: f64) -> Self {
        Self {
            mains: MAINS_HZ.map(|mains_hz| Mean::new(nearest(rate_hz / mains_hz))),
            baseline: Mean::new(nearest(BASELINE_S * rate_hz) | 1),
            last_mv: 0.0,
            offset_mv: None,
        }
    }

    pub(super) fn delay_samples(&self) -> f64 {
        self.mains.iter().chain([&self.baseline]).map(|mean| (mean.ring_mv.len() - 1) as f64 / 2.0).sum()
    }

    pub(super) fn push(&mut self, mv: f32) -> f32 {
        if is_sample(mv) {
            self.last_mv = f64::from(mv) + *self.offset_mv.get_or_insert(self.last_mv - f64::from(mv));
        } else {
            self.offset_mv = None;
        }
        let smooth_mv = self.mains.iter_mut().fold(self.last_mv, |mv, mean| mean.push(mv));
        let baseline_mv = self.baseline.push(smooth_mv);
        single(self.baseline.middle_mv() - baseline_mv)
    }
}
