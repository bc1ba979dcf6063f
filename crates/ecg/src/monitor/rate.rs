//! The heart rate and its four alarms.

use std::collections::VecDeque;

use super::Kind;
use super::board::Board;
use super::pulse::Pulse;
use super::spell::Spell;
use crate::Settings;

const EXTREME_LOW_PER_MIN: f64 = 40.0;
const EXTREME_LOW_FOR_S: f64 = 30.0;
const EXTREME_HIGH_PER_MIN: f64 = 150.0;
/// The intervals that each rate is taken over.
const LOW_INTERVALS: usize = 3;
const HIGH_INTERVALS: usize = 8;
const EXTREME_INTERVALS: usize = 16;
/// An alarm outlasts its criterion by so much, so that a rate at the limit sounds once.
const LINGER_S: f64 = 3.0;
/// Without a trusted interval for so long, the rate is unknown.
const STALE_S: f64 = 5.0;

#[derive(Debug, Default)]
pub(super) struct Rate {
    /// The trusted intervals, the newest first.
    intervals_s: VecDeque<f64>,
    last_s: f64,
    /// The means of the last few, the last several and all of them.
    means_s: [Option<f64>; 3],
    low: Spell,
    extreme_low: Spell,
    high: Spell,
    extreme_high: Spell,
}

impl Rate {
    pub(super) fn beat(&mut self, pulse: &Pulse) {
        let Some(rr_s) = pulse.rr_s else { return };
        self.intervals_s.truncate(EXTREME_INTERVALS - 1);
        self.intervals_s.push_front(rr_s);
        self.last_s = pulse.time_s;
        self.means_s = [LOW_INTERVALS, HIGH_INTERVALS, EXTREME_INTERVALS].map(|count| self.mean_s(count));
    }

    fn mean_s(&self, count: usize) -> Option<f64> {
        (count <= self.intervals_s.len()).then(|| self.intervals_s.iter().take(count).sum::<f64>() / count as f64)
    }

    pub(super) fn per_min(&self) -> Option<f64> {
        let slow_s = self.means_s[0].filter(|&mean_s| mean_s > 1.2);
        slow_s.or(self.mean_s(self.intervals_s.len().clamp(2, HIGH_INTERVALS))).map(|mean_s| 60.0 / mean_s)
    }

    pub(super) fn judge(&mut self, settings: &Settings, board: &mut Board) {
        let now_s = board.now_s;
        if now_s - self.last_s > STALE_S {
            self.intervals_s.clear();
            self.means_s = [None; 3];
        }
        let [few_s, several_s, all_s] = self.means_s;
        let meet = |spell: &mut Spell, mean_s: Option<f64>, count: usize| {
            if let Some(mean_s) = mean_s {
                spell.meet(self.last_s - mean_s * count as f64, now_s);
            }
        };
        meet(&mut self.low, few_s.filter(|rr_s| (60.0 / rr_s).round() <= settings.rate_low), LOW_INTERVALS);
        meet(&mut self.extreme_low, few_s.filter(|rr_s| rr_s * EXTREME_LOW_PER_MIN > 60.0), LOW_INTERVALS);
        meet(&mut self.high, several_s.filter(|rr_s| (60.0 / rr_s).round() >= settings.rate_high), HIGH_INTERVALS);
        meet(&mut self.extreme_high, all_s.filter(|rr_s| rr_s * EXTREME_HIGH_PER_MIN < 60.0), EXTREME_INTERVALS);

        board.hold(Kind::RateLow, self.low.onset_s(now_s, LINGER_S));
        board.hold(Kind::RateHigh, self.high.onset_s(now_s, LINGER_S));
        let is_still_slow = board.is_lasting(Kind::ExtremeBrady) || few_s > Some(60.0 / EXTREME_LOW_PER_MIN);
        let slow_s = self.extreme_low.onset_s(now_s, LINGER_S);
        board.hold(Kind::ExtremeBrady, slow_s.filter(|onset_s| is_still_slow && now_s - onset_s >= EXTREME_LOW_FOR_S));
        let is_ventricular = board.is_lasting(Kind::Vt) || board.is_lasting(Kind::Vf);
        if is_ventricular {
            self.extreme_high = Spell::default();
        }
        board.hold(Kind::ExtremeTachy, self.extreme_high.onset_s(now_s, LINGER_S));
    }
}
