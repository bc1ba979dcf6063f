//! Fibrillation as it happens, by Page's cumulative sum of the evidence.

use super::evidence::Evidence;
use super::windows::{WINDOW_S, Windows};

/// Six windows in a row at the least: three seconds of fibrillation fill five, and four seconds seven.
const RAISED_AT: f32 = 12.75;
/// Two seconds of plain beats use this up, or twelve of a flat line.
const HELD_UP_TO: f32 = 24.0;
/// Weaker evidence than this never adds up to an alarm.
const DOUBT: f32 = 0.5;

/// Watches one bed, using past samples only.
#[derive(Debug)]
pub(crate) struct Watch {
    windows: Windows,
    sum: Sum,
}

#[derive(Debug, Default)]
struct Sum {
    total: f32,
    since_s: f64,
    is_raised: bool,
}

impl Watch {
    pub(crate) fn new(rate_hz: f64, lead_count: usize) -> Self {
        Self { windows: Windows::new(rate_hz, lead_count), sum: Sum::default() }
    }

    /// Takes the next samples of each lead, with NaN for no sample. How they are cut into pieces changes nothing.
    pub(crate) fn push(&mut self, leads_mv: &[&[f32]]) {
        self.windows.push(leads_mv, |now_s, windows| self.sum.add(now_s, Evidence::of(windows)));
    }

    /// When the present fibrillation or flutter began, in seconds from the first sample.
    pub(crate) fn onset_s(&self) -> Option<f64> {
        self.sum.is_raised.then_some(self.sum.since_s)
    }
}

impl Sum {
    fn add(&mut self, now_s: f64, evidence: Evidence) {
        if self.total <= 0.0 {
            self.since_s = (now_s - WINDOW_S).max(0.0);
        }
        let weight = if self.is_raised { evidence.goes_on } else { evidence.seen - DOUBT };
        self.total = (self.total + weight).clamp(0.0, HELD_UP_TO);
        self.is_raised = if self.is_raised { self.total > 0.0 } else { self.total >= RAISED_AT };
    }
}
