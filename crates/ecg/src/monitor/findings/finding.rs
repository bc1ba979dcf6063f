//! What is counted, and how often it has lately occurred.

use std::collections::VecDeque;

use crate::monitor::Tally;

/// In the order of [`Tally::FINDINGS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Finding {
    Veb,
    Sveb,
    Multifocal,
    Salvo,
    Bigeminy,
    DroppedBeat,
    ROnT,
    Irregular,
    NonCapture,
}

pub(super) const FINDING_COUNT: usize = Tally::FINDINGS.len();

/// The times at which one thing has lately occurred, in order.
#[derive(Debug, Default)]
pub(super) struct Times(VecDeque<f64>);

impl Times {
    pub(super) fn add(&mut self, time_s: f64) {
        self.0.push_back(time_s);
    }

    pub(super) fn forget_until(&mut self, time_s: f64) {
        while self.0.pop_front_if(|first_s| *first_s <= time_s).is_some() {}
    }

    pub(super) fn forget_since(&mut self, time_s: f64) {
        while self.0.pop_back_if(|last_s| *last_s >= time_s).is_some() {}
    }

    pub(super) fn count(&self) -> f64 {
        self.0.len() as f64
    }

    pub(super) fn first_s(&self) -> Option<f64> {
        self.0.front().copied()
    }

    pub(super) fn last_s(&self) -> Option<f64> {
        self.0.back().copied()
    }
}
