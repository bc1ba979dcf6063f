//! The alarms that rest on how many findings the last minute had.

use super::finding::{FINDING_COUNT, Finding, Times};
use super::latch::Latch;
use crate::Settings;
use crate::monitor::Kind;
use crate::monitor::board::Board;

const MINUTE_S: f64 = 60.0;
/// A finding that comes back sooner than this belongs to the same alarm.
const HOLD_S: f64 = 30.0;
/// An alarm by count lasts until the count is down to this share of its limit.
const RELEASE: f64 = 0.5;
/// Half the beats of the slowest minute. Fewer pairs are a majority only where most of it was unreadable.
const LEAST_PAIRS: f64 = 8.0;
/// A single finding raises its alarm while it is this fresh, and never later.
const FRESH_S: f64 = 8.0;
/// A salvo that goes on is given this long to become a tachycardia, which has an alarm of its own.
const GROWING_S: f64 = 2.5;

#[derive(Debug)]
pub(super) struct Warnings {
    beats: Times,
    found: [Times; FINDING_COUNT],
    veb_rate: Latch,
    sveb_rate: Latch,
    bigeminy: Latch,
    salvo: Latch,
    dropped_beat: Latch,
}

impl Warnings {
    pub(super) fn new() -> Self {
        Self {
            beats: Times::default(),
            found: Default::default(),
            veb_rate: Latch::new(Kind::VebRate, HOLD_S, &[]),
            sveb_rate: Latch::new(Kind::SvebRate, HOLD_S, &[Kind::ExtremeTachy, Kind::Irregular]),
            bigeminy: Latch::new(Kind::Bigeminy, HOLD_S, &[]),
            salvo: Latch::new(Kind::Salvo, HOLD_S, &[Kind::ExtremeTachy]),
            dropped_beat: Latch::new(
                Kind::DroppedBeat,
                HOLD_S,
                &[Kind::ExtremeBrady, Kind::NonCapture, Kind::Irregular],
            ),
        }
    }

    pub(super) fn beat(&mut self, time_s: f64) {
        self.beats.add(time_s);
    }

    pub(super) fn add(&mut self, finding: Finding, time_s: f64) {
        self.found[finding as usize].add(time_s);
    }

    /// Takes back what has turned out to be part of something else.
    pub(super) fn retract(&mut self, findings: &[Finding], since_s: f64) {
        findings.iter().for_each(|&finding| self.found[finding as usize].forget_since(since_s));
    }

    pub(super) fn step(&mut self, is_in_salvo: bool, settings: &Settings, board: &mut Board) {
        let now_s = board.now_s;
        self.found.iter_mut().chain([&mut self.beats]).for_each(|times| times.forget_until(now_s - MINUTE_S));
        let found = |finding: Finding| &self.found[finding as usize];

        // Until a whole minute has been seen, its beats are reckoned from those so far.
        let seen_s = self.beats.first_s().map_or(MINUTE_S, |first_s| now_s - first_s);
        let beats = self.beats.count() * MINUTE_S / (seen_s + 1.0).min(MINUTE_S);
        for (latch, times, limit) in [
            (&mut self.bigeminy, found(Finding::Bigeminy), (beats / 4.0).max(LEAST_PAIRS - 1.0)),
            (&mut self.veb_rate, found(Finding::Veb), settings.veb_per_min),
            (&mut self.sveb_rate, found(Finding::Sveb), settings.sveb_per_min),
        ] {
            latch.hold(times.first_s().filter(|_| times.count() > limit), times.count() > RELEASE * limit, board);
        }

        for (latch, times, wait_s) in [
            (&mut self.salvo, found(Finding::Salvo), if is_in_salvo { GROWING_S } else { 0.0 }),
            (&mut self.dropped_beat, found(Finding::DroppedBeat), 0.0),
        ] {
            let onset_s = times.last_s().filter(|time_s| (wait_s..FRESH_S).contains(&(now_s - time_s)));
            latch.hold(onset_s, times.count() > 0.0, board);
        }
    }
}
