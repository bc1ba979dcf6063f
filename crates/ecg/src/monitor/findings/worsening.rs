//! Tells a trend that is clearly worse than in the patient's own last hour.
//!
//! Each of the newest minutes must be worse, by a margin, than three in four of the earlier ones. A patient whose
//! minutes differ a lot therefore needs a larger change, and a new level that lasts becomes the usual one.

use std::collections::VecDeque;

use super::finding::{FINDING_COUNT, Finding};
use crate::monitor::Tally;
use crate::numbers::{quantile, single};

const KEPT_S: f64 = 3600.0;
const NEWEST_MINUTES: usize = 3;
const LEAST_EARLIER_MINUTES: usize = 5;
const LEAST_READABLE_S: f64 = 45.0;
/// A rate that drifts within this range is not getting worse.
const RESTING_PER_MIN: (f32, f32) = (60.0, 100.0);

/// What is not known is NaN, which is never worse.
#[derive(Debug)]
struct Entry {
    start_s: f64,
    rate_per_min: f32,
    width_ms: f32,
    height_mv: f32,
    counts_per_min: [f32; FINDING_COUNT],
}

#[derive(Debug, Default)]
pub(super) struct Worsening {
    /// The newest first.
    minutes: VecDeque<Entry>,
}

impl Worsening {
    /// Takes the next minute, and tells since when a trend is worse, if one is.
    pub(super) fn add(&mut self, tally: &Tally) -> Option<f64> {
        self.minutes.retain(|minute| tally.start_s - minute.start_s < KEPT_S);
        if tally.readable_s < LEAST_READABLE_S {
            return None;
        }
        let known = |value: Option<f64>| value.map_or(f32::NAN, single);
        let per_min =
            |index: usize| tally.findings.get(index).map(|found| f64::from(found.1) * 60.0 / tally.readable_s);
        self.minutes.push_front(Entry {
            start_s: tally.start_s,
            rate_per_min: known(tally.rate_per_min),
            width_ms: known(tally.qrs_width_ms),
            height_mv: known(tally.qrs_height_mv),
            counts_per_min: std::array::from_fn(|index| known(per_min(index))),
        });
        let onset_s = self.minutes.get(NEWEST_MINUTES - 1)?.start_s;
        self.is_worse().then_some(onset_s)
    }

    fn is_worse(&self) -> bool {
        // The beats in fibrillation only repeat the rate, and its onset has an alarm.
        let mut counted = (0..FINDING_COUNT).filter(|&index| index != Finding::Irregular as usize);
        counted.any(|index| self.rises(|minute| minute.counts_per_min[index], |usual| 2.0 * usual + 5.0))
            || self.rises(|minute| minute.width_ms, |usual| (1.25 * usual).max(usual + 20.0))
            || self.falls(|minute| minute.height_mv, |usual| usual * 2.0 / 3.0)
            || self.rises(|minute| minute.rate_per_min, |usual| (1.25 * usual).max(RESTING_PER_MIN.1))
            || self.falls(|minute| minute.rate_per_min, |usual| (0.75 * usual).min(RESTING_PER_MIN.0))
    }

    /// Whether the newest minutes all reach the `limit` that follows from the upper quartile of the earlier ones.
    fn rises(&self, value: impl Fn(&Entry) -> f32, limit: impl Fn(f32) -> f32) -> bool {
        let values = || self.minutes.iter().map(&value);
        let mut earlier: Vec<f32> = values().skip(NEWEST_MINUTES).filter(|value| !value.is_nan()).collect();
        let limit = limit(quantile(&mut earlier, 0.75));
        earlier.len() >= LEAST_EARLIER_MINUTES && values().take(NEWEST_MINUTES).all(|value| value >= limit)
    }

    fn falls(&self, value: impl Fn(&Entry) -> f32, limit: impl Fn(f32) -> f32) -> bool {
        self.rises(|minute| -value(minute), |usual| -limit(-usual))
    }
}
