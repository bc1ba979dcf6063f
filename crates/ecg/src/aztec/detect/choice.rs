//! Decides which candidates are beats.

use std::collections::VecDeque;

use super::candidate::Candidate;
use crate::numbers::{quantile, single};

/// A candidate is judged when those this far after it are known.
pub(super) const DELAY_S: f64 = 3.0;
/// A: an R slope is higher than H/A. A stretch without one is searched again with the larger A.
const DIVISOR: f32 = 2.5;
const SEARCH_DIVISOR: f32 = 6.0;
/// A stretch lacks a beat when it lasts so many usual intervals, and the beat lies so many from either end.
const LACKING_INTERVALS: f64 = 1.5;
const SEARCH_MARGIN: f64 = 0.5;
/// No two beats are closer.
const REFRACTORY_S: f64 = 0.2;
/// This near before or after a beat, a candidate under this share of its height is its P or T wave.
const P_WAVE_S: f64 = 0.3;
const T_WAVE_S: f64 = 0.38;
const WAVE_SHARE: f32 = 0.5;
/// A candidate under this share of both its neighbours is noise where they lie no more intervals apart than this.
const INTRUDER_SHARE: f32 = 0.7;
const UNBROKEN_INTERVALS: f64 = 1.25;
const USUAL_OF_INTERVALS: usize = 9;
/// The heart is lost after so long without a beat.
const FOLLOWED_S: f64 = 3.0;

#[derive(Debug, Default)]
pub(super) struct Choice {
    /// In order of time.
    waiting: VecDeque<Candidate>,
    /// The last beat, while the heart is being followed.
    last: Option<Candidate>,
    intervals_s: VecDeque<f32>,
}

impl Choice {
    pub(super) fn offer(&mut self, candidates: Vec<Candidate>) {
        for candidate in candidates.into_iter().filter(|candidate| candidate.height > 1.0 / SEARCH_DIVISOR) {
            self.waiting.insert(self.waiting.partition_point(|other| other.time_s <= candidate.time_s), candidate);
        }
    }

    pub(super) fn is_following_heart(&self) -> bool {
        self.last.is_some() || self.waiting.iter().any(is_tall)
    }

    /// The next beat that can be settled, now that the candidates up to `known_s` have been offered.
    pub(super) fn next_beat(&mut self, known_s: f64) -> Option<Candidate> {
        while let Some(candidate) = self.waiting.pop_front_if(|first| first.time_s < known_s - DELAY_S) {
            if self.is_beat(candidate) {
                let last = self.last.replace(candidate);
                self.intervals_s.extend(last.map(|last| single(candidate.time_s - last.time_s)));
                if self.intervals_s.len() > USUAL_OF_INTERVALS {
                    self.intervals_s.pop_front();
                }
                return Some(candidate);
            }
        }
        self.last = self.last.filter(|last| known_s - DELAY_S - last.time_s < FOLLOWED_S);
        None
    }

    fn is_beat(&self, candidate: Candidate) -> bool {
        let Candidate { time_s, height } = candidate;
        if self.is_outshone(candidate, REFRACTORY_S, 1.0) || self.is_outshone(candidate, P_WAVE_S, WAVE_SHARE) {
            return false;
        }
        let next = self.waiting.iter().find(|next| next.time_s >= time_s + REFRACTORY_S && is_tall(next));
        // A lone complex cannot be told from an artefact.
        let Some(last) = self.last else { return is_tall(&candidate) && (next.is_some() || self.has_rhythm()) };
        let since_s = time_s - last.time_s;
        if since_s < REFRACTORY_S || (since_s < T_WAVE_S && height < WAVE_SHARE * last.height) {
            return false;
        }
        if !self.has_rhythm() {
            return is_tall(&candidate);
        }
        let usual_s = f64::from(quantile(&mut Vec::from(self.intervals_s.clone()), 0.5));
        let until_s = next.map_or(DELAY_S, |next| next.time_s - time_s);
        let intervals = (since_s + until_s) / usual_s;
        if is_tall(&candidate) {
            let neighbours = next.map_or(0.0, |next| next.height.min(last.height));
            return intervals > UNBROKEN_INTERVALS || height >= INTRUDER_SHARE * neighbours;
        }
        let margin_s = SEARCH_MARGIN * usual_s;
        intervals > LACKING_INTERVALS && since_s > margin_s && !self.is_outshone(candidate, margin_s, 1.0)
    }

    fn has_rhythm(&self) -> bool {
        !self.intervals_s.is_empty()
    }

    /// Whether `candidate` is under `share` of the height of one that follows within `reach_s`.
    fn is_outshone(&self, candidate: Candidate, reach_s: f64, share: f32) -> bool {
        let mut near = self.waiting.iter().take_while(|next| next.time_s < candidate.time_s + reach_s);
        near.any(|next| candidate.height < share * next.height)
    }
}

fn is_tall(candidate: &Candidate) -> bool {
    candidate.height > 1.0 / DIVISOR
}
