//! The RR intervals that findings may rest on, and the mean that they are compared with.

use std::ops::Range;

use super::Episode;
use crate::atria::beats_of;
use crate::numbers::nearest;
use crate::{Beat, Class, Settings};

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

/// Beats with their intervals. What is unknown is NaN, which meets no criterion.
pub(super) struct Timeline<'a> {
    pub(super) beats: &'a [Beat],
    rate_hz: f64,
    /// The interval that ends at each beat.
    pub(super) rr_s: Vec<f64>,
    /// The mean before that interval.
    pub(super) mean_s: Vec<f64>,
    /// Whether that interval lies in atrial fibrillation, where no beat is due, and so none is early or dropped.
    pub(super) fibrillates: Vec<bool>,
}

impl<'a> Timeline<'a> {
    pub(super) fn new(beats: &'a [Beat], unreadable: &[Episode], rate_hz: f64, settings: &Settings) -> Self {
        let (mut rr_s, mut mean_s) = (vec![f64::NAN; beats.len()], vec![f64::NAN; beats.len()]);
        let (mut readable, mut mean) = (Readable::new(unreadable), Mean::new(settings));
        for (index, [earlier, later]) in beats.array_windows().enumerate() {
            if readable.covers(earlier.sample as f64 / rate_hz, later.sample as f64 / rate_hz) {
                rr_s[index + 1] = later.sample.abs_diff(earlier.sample) as f64 / rate_hz;
                mean_s[index + 1] = mean.seconds();
                mean.add(rr_s[index + 1], earlier.class == Class::Normal && later.class == Class::Normal);
            } else {
                // The rate may have changed unseen.
                mean = Mean::new(settings);
            }
        }
        let mut fibrillates = vec![false; beats.len()];
        for episode in unreadable.iter().filter(|episode| episode.kind == "af") {
            fibrillates[beats_of(episode, beats, rate_hz)].fill(true);
        }
        Self { beats, rate_hz, rr_s, mean_s, fibrillates }
    }

    pub(super) fn time_s(&self, beat: usize) -> f64 {
        self.beats[beat].sample as f64 / self.rate_hz
    }

    pub(super) fn is_ectopic(&self, beat: usize) -> bool {
        let class = self.beats[beat].class;
        class == Class::Ventricular || class == Class::Supraventricular && !self.fibrillates[beat]
    }

    pub(super) fn episode(&self, kind: &'static str, first: usize, last: usize) -> Episode {
        let beats = u32::try_from(last + 1 - first).unwrap_or(u32::MAX);
        Episode { kind, start_s: self.time_s(first), end_s: self.time_s(last), beats }
    }

    /// The longest runs of beats that `belong`, joined by readable intervals.
    pub(super) fn runs(&self, belong: impl Fn(usize) -> bool) -> impl Iterator<Item = Range<usize>> {
        let mut next = 0;
        std::iter::from_fn(move || {
            let first = (next..self.beats.len()).find(|&beat| belong(beat))?;
            let ends = |&beat: &usize| !belong(beat) || self.rr_s[beat].is_nan();
            next = (first + 1..self.beats.len()).find(ends).unwrap_or(self.beats.len());
            Some(first..next)
        })
    }

    /// One episode for each chain of overlapping spans, given in order as their first and last beats.
    pub(super) fn join(
        &self,
        kind: &'static str,
        spans: impl Iterator<Item = (usize, usize)>,
        found: &mut Vec<Episode>,
    ) {
        let mut joined: Vec<(usize, usize)> = Vec::new();
        for (first, last) in spans {
            match joined.last_mut() {
                Some(open) if first <= open.1 => open.1 = last,
                _ => joined.push((first, last)),
            }
        }
        found.extend(joined.into_iter().map(|(first, last)| self.episode(kind, first, last)));
    }

    /// The mean of the `count` intervals up to beat `last`.
    pub(super) fn mean_over_s(&self, count: usize, last: usize) -> f64 {
        let Some(first) = last.checked_sub(count) else { return f64::NAN };
        if self.rr_s[first + 1..=last].iter().fold(false, |unknown, rr_s| unknown | rr_s.is_nan()) {
            return f64::NAN;
        }
        // From whole samples, so that a rate exactly at a limit is not rounded across it.
        self.beats[last].sample.abs_diff(self.beats[first].sample) as f64 / (self.rate_hz * count as f64)
    }
}
