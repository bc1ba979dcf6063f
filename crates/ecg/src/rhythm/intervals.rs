//! The RR intervals that findings may rest on, and the mean that they are compared with.

use super::Episode;
use crate::Settings;
use crate::numbers::nearest;

const MOST_INTERVALS: usize = 16;
/// After so many intervals without a normal one, as in bigeminy, the normal mean is out of date.
const STALE_AFTER: usize = 16;

/// Tells, for intervals asked about in order, whether each keeps clear of the unreadable stretches.
pub(crate) struct Readable {
    /// The latest first.
    ahead_s: Vec<(f64, f64)>,
    unreadable_until_s: f64,
}

impl Readable {
    pub(crate) fn new(unreadable: &[Episode]) -> Self {
        let hiding_beats = unreadable.iter().filter(|stretch| stretch.kind != "af");
        let mut ahead_s: Vec<_> = hiding_beats.map(|stretch| (stretch.start_s, stretch.end_s)).collect();
        ahead_s.sort_by(|one, other| other.0.total_cmp(&one.0));
        Self { ahead_s, unreadable_until_s: f64::NEG_INFINITY }
    }

    pub(crate) fn covers(&mut self, start_s: f64, end_s: f64) -> bool {
        while let Some((_, until_s)) = self.ahead_s.pop_if(|stretch| stretch.0 < end_s) {
            self.unreadable_until_s = self.unreadable_until_s.max(until_s);
        }
        start_s < end_s && self.unreadable_until_s <= start_s
    }
}

#[derive(Debug, Default)]
struct Latest {
    intervals_s: [f64; MOST_INTERVALS],
    next: usize,
    count: usize,
    sum_s: f64,
}

impl Latest {
    fn add(&mut self, rr_s: f64, length: usize) {
        self.sum_s += rr_s - std::mem::replace(&mut self.intervals_s[self.next], rr_s);
        self.next = if self.next + 1 < length { self.next + 1 } else { 0 };
        self.count = length.min(self.count + 1);
    }
}

/// The mean of the last normal intervals, or of the last intervals of any kind where normal ones are lacking.
#[derive(Debug)]
pub(crate) struct Mean {
    length: usize,
    normal: Latest,
    any: Latest,
    since_normal: usize,
}

impl Mean {
    pub(crate) fn new(settings: &Settings) -> Self {
        let length = nearest(settings.mean_intervals).clamp(1, MOST_INTERVALS);
        Self { length, normal: Latest::default(), any: Latest::default(), since_normal: 0 }
    }

    pub(crate) fn add(&mut self, rr_s: f64, is_normal: bool) {
        self.any.add(rr_s, self.length);
        self.since_normal += 1;
        if is_normal {
            self.normal.add(rr_s, self.length);
            self.since_normal = 0;
        } else if self.since_normal == STALE_AFTER {
            self.normal = Latest::default();
        }
    }

    /// NaN before the second interval.
    pub(crate) fn seconds(&self) -> f64 {
        let latest = if self.normal.count >= 2 { &self.normal } else { &self.any };
        if latest.count >= 2 { latest.sum_s / latest.count as f64 } else { f64::NAN }
    }
}
