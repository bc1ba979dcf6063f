//! The rate, the premature beats and the ventricular runs.

use std::collections::VecDeque;

use sinka_ecg::Class;

use crate::numbers::{mean, median};

const KEPT_S: f64 = 30.0;
/// An interval so far off the usual one is not between two normal beats.
const OFF_SHARE: f64 = 0.2;
const RATE_INTERVALS: usize = 15;
const RUN_BEATS: u32 = 3;
const LONGEST_RUN_INTERVAL_S: f64 = 1.2;

#[derive(Debug, Default)]
pub(super) struct Rhythm {
    beats: VecDeque<(f64, Class)>,
    run: u32,
}

impl Rhythm {
    /// Tells whether the beat is fit to be averaged.
    pub(super) fn beat(&mut self, time_s: f64, class: Class) -> bool {
        let interval_s = self.beats.back().map(|last| time_s - last.0);
        let is_early = interval_s.zip(self.usual_s()).is_some_and(|(own, usual)| own < (1.0 - OFF_SHARE) * usual);
        let before = if interval_s.is_some_and(|s| s < LONGEST_RUN_INTERVAL_S) { self.run } else { 0 };
        self.run = if class == Class::Ventricular { before + 1 } else { 0 };
        self.beats.push_back((time_s, class));
        while self.beats.pop_front_if(|beat| beat.0 < time_s - KEPT_S).is_some() {}
        class == Class::Normal && !is_early
    }

    /// The last beat made a run of those before it.
    pub(super) fn has_begun_run(&self) -> bool {
        self.run == RUN_BEATS
    }

    /// Per minute: from at least three normal beats in a row, and from all beats.
    pub(super) fn rates(&self, time_s: f64) -> (Option<f64>, Option<f64>) {
        let recent = self.beats.iter().filter(|beat| (time_s - KEPT_S / 2.0..=time_s).contains(&beat.0));
        let beats: Vec<_> = recent.collect();
        let between = |pair: &[&(f64, Class)]| match pair {
            [(from_s, Class::Normal), (to_s, Class::Normal)] => to_s - from_s,
            _ => f64::NAN,
        };
        let intervals: Vec<f64> = beats.windows(2).map(between).collect();
        let usual_s = median(intervals.iter().copied()).unwrap_or(f64::NAN);
        let rows =
            intervals.split(|s| s.is_nan() || (s / usual_s - 1.0).abs() > OFF_SHARE).filter(|row| row.len() >= 2);
        let rate = mean(rows.flatten().rev().take(RATE_INTERVALS).copied()).map(|s| 60.0 / s);
        let pace = mean(beats.windows(2).map(|pair| pair[1].0 - pair[0].0)).map(|s| 60.0 / s);
        // A few false beats in noise can make a row, but seldom one that agrees with the number of all beats.
        (rate.filter(|rate| pace.is_some_and(|pace| *rate < 1.5 * pace)), pace)
    }

    /// Pairs of intervals, so that a premature beat and its pause cancel.
    fn usual_s(&self) -> Option<f64> {
        let times = || self.beats.iter().rev().map(|beat| beat.0);
        median(times().zip(times().skip(2)).take(8).map(|(later, earlier)| (later - earlier) / 2.0))
    }
}
