//! Gathers one minute of the trends.

use super::finding::{FINDING_COUNT, Finding};
use crate::Class;
use crate::monitor::Tally;
use crate::monitor::pulse::Pulse;
use crate::numbers::quantile;

const MINUTE_S: f64 = 60.0;
const LEAST_TIMED_S: f64 = 15.0;
const LEAST_NORMAL_BEATS: usize = 5;

#[derive(Debug, Default)]
pub(super) struct Minute {
    start_s: f64,
    stepped_s: f64,
    readable_s: f64,
    intervals: u32,
    /// The length of those intervals, and of any standstill.
    timed_s: f64,
    /// The end of what has been added to `timed_s`, in this minute or an earlier one.
    timed_until_s: f64,
    widths_ms: Vec<f32>,
    heights_mv: Vec<f32>,
    counts: [u32; FINDING_COUNT],
}

impl Minute {
    pub(super) fn beat(&mut self, pulse: &Pulse) {
        if let Some(rr_s) = pulse.rr_s {
            self.intervals += 1;
            self.time(pulse.time_s - rr_s, pulse.time_s);
        }
        if pulse.class == Class::Normal {
            self.widths_ms.push(pulse.width_ms);
            self.heights_mv.push(pulse.height_mv);
        }
    }

    pub(super) fn add(&mut self, finding: Finding) {
        self.counts[finding as usize] += 1;
    }

    /// Adds a stretch to the time that the rate is taken over. No stretch is added twice.
    pub(super) fn time(&mut self, start_s: f64, end_s: f64) {
        self.timed_s += (end_s - start_s.max(self.timed_until_s)).max(0.0);
        self.timed_until_s = self.timed_until_s.max(end_s);
    }

    /// Gives the tally when the minute is over, and starts the next.
    pub(super) fn step(&mut self, is_readable: bool, now_s: f64) -> Option<Tally> {
        let end_s = self.start_s + MINUTE_S;
        if is_readable {
            self.readable_s += now_s.min(end_s) - self.stepped_s;
        }
        self.stepped_s = now_s.min(end_s);
        if now_s < end_s {
            return None;
        }
        let next = Self { start_s: end_s, stepped_s: end_s, timed_until_s: self.timed_until_s, ..Self::default() };
        Some(std::mem::replace(self, next).tally())
    }

    fn tally(self) -> Tally {
        let median = |mut values: Vec<f32>| {
            values.retain(|value| value.is_finite() && *value > 0.0);
            (values.len() >= LEAST_NORMAL_BEATS).then(|| f64::from(quantile(&mut values, 0.5)))
        };
        Tally {
            start_s: self.start_s,
            readable_s: self.readable_s.min(MINUTE_S),
            rate_per_min: (self.timed_s >= LEAST_TIMED_S).then(|| MINUTE_S * f64::from(self.intervals) / self.timed_s),
            qrs_width_ms: median(self.widths_ms),
            qrs_height_mv: median(self.heights_mv),
            findings: Tally::FINDINGS.iter().copied().zip(self.counts).collect(),
        }
    }
}
