//! A recording's beats with their intervals, as the findings read them.

use std::ops::Range;

use super::Episode;
use super::intervals::{Mean, Readable};
use crate::atria::beats_of;
use crate::{Beat, Class, Settings};

/// What is unknown is NaN, which meets no criterion.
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
