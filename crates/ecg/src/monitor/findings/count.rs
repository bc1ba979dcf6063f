//! The physician's own rule: so many of the chosen findings within 30 s, singly or together.

use super::finding::{FINDING_COUNT, Finding, Times};
use super::latch::Latch;
use crate::Settings;
use crate::monitor::board::Board;
use crate::monitor::{Kind, Tally};

const WITHIN_S: f64 = 30.0;

#[derive(Debug)]
pub(super) struct Count {
    /// All are kept, so that a changed rule applies at once.
    found: [Times; FINDING_COUNT],
    latch: Latch,
}

impl Count {
    pub(super) fn new() -> Self {
        Self { found: Default::default(), latch: Latch::new(Kind::Count, WITHIN_S, &[]) }
    }

    pub(super) fn add(&mut self, finding: Finding, time_s: f64) {
        self.found[finding as usize].add(time_s);
    }

    pub(super) fn step(&mut self, settings: &Settings, board: &mut Board) {
        self.found.iter_mut().for_each(|times| times.forget_until(board.now_s - WITHIN_S));
        let named = || Tally::FINDINGS.iter().zip(&self.found);
        let chosen = || named().filter(|(name, _)| settings.count_findings.contains(name)).map(|(_, times)| times);
        let together = if settings.count_together { chosen().map(Times::count).sum() } else { 0.0 };
        let reached = chosen().filter(|times| times.count().max(together) >= settings.count_limit);
        self.latch.hold(reached.filter_map(Times::first_s).reduce(f64::min), false, board);
    }
}
