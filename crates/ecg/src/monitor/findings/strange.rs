//! Joins beats that have no class into stretches for review.

use crate::monitor::Event;

/// A lone odd beat is not worth a physician's time.
const LEAST_BEATS: u32 = 3;
const LONGEST_BREAK_S: f64 = 4.0;
const LONGEST_S: f64 = 20.0;
/// A rhythm that stays strange is sampled this seldom, so that the list stays short enough to be read.
const REST_S: f64 = 600.0;

#[derive(Debug, Default)]
pub(super) struct Strange {
    start_s: f64,
    end_s: f64,
    beats: u32,
    resting_until_s: f64,
}

impl Strange {
    pub(super) fn add(&mut self, time_s: f64) {
        if self.beats == 0 {
            self.start_s = time_s;
        }
        if time_s >= self.resting_until_s {
            self.end_s = time_s.min(self.start_s + LONGEST_S);
            self.beats += 1;
        }
    }

    /// Forgets the open stretch, since an alarm saves a strip of it.
    pub(super) fn retract(&mut self) {
        self.beats = 0;
    }

    pub(super) fn step(&mut self, now_s: f64) -> Option<Event> {
        let is_over = now_s - self.end_s > LONGEST_BREAK_S || now_s - self.start_s >= LONGEST_S;
        (is_over && std::mem::take(&mut self.beats) >= LEAST_BEATS).then(|| {
            self.resting_until_s = now_s + REST_S;
            Event::Unclassified { start_s: self.start_s, end_s: self.end_s }
        })
    }
}
