//! Tells a pacemaker from noise by its timing: its spikes come evenly, and never early.

use std::ops::RangeInclusive;

use super::response::Response;
use crate::detect::Stimulus;

const INTERVALS_S: RangeInclusive<f64> = 0.35..=2.1;
const EVEN_INTERVALS: u32 = 3;
const MOST_CHANGE: f64 = 0.05;
/// A blunt spike that nothing follows could be a small, narrow complex. It must keep a slow time better than a heart.
const MOST_BLUNT_CHANGE: f64 = 0.02;
const SHORTEST_BLUNT_S: f64 = 0.5;
const EARLIEST: f64 = 0.85;
/// A pacemaker on demand may rest for long.
const REMEMBERED_S: f64 = 3600.0;

#[derive(Debug)]
pub(super) struct Clock {
    last_s: f64,
    interval_s: f64,
    even: u32,
    /// When the spikes were last even, and their interval then.
    known: Option<(f64, f64)>,
}

impl Clock {
    pub(super) fn new() -> Self {
        Self { last_s: f64::NEG_INFINITY, interval_s: f64::NAN, even: 0, known: None }
    }

    /// Whether a pacemaker has shown itself.
    pub(super) fn is_known(&self) -> bool {
        self.known.is_some()
    }

    /// Takes the last spike of a cycle, and tells whether a pacemaker could have given it.
    pub(super) fn tick(&mut self, spike: Stimulus, response: Response) -> bool {
        self.known.take_if(|(seen_s, _)| spike.time_s - *seen_s > REMEMBERED_S);
        let interval_s = spike.time_s - self.last_s;
        if response != Response::Captured && self.known.is_some_and(|(_, usual_s)| interval_s < EARLIEST * usual_s) {
            return false;
        }
        let change = (interval_s / self.interval_s - 1.0).abs();
        let is_even = match response {
            _ if spike.is_plain => change <= MOST_CHANGE,
            Response::Captured => change <= MOST_CHANGE,
            Response::None => change <= MOST_BLUNT_CHANGE && interval_s >= SHORTEST_BLUNT_S,
            Response::Other => false,
        };
        self.even = if is_even && INTERVALS_S.contains(&interval_s) { self.even.saturating_add(1) } else { 0 };
        (self.last_s, self.interval_s) = (spike.time_s, interval_s);
        if self.even >= EVEN_INTERVALS {
            self.known = Some((spike.time_s, interval_s));
        }
        true
    }
}
