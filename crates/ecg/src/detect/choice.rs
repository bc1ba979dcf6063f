//! Chooses beats among the candidates: the sequence with the most evidence for it and the least odd intervals.
//!
//! In clean signal evidence decides, so early beats and pauses are taken as they come. Rhythm gains its say with noise.

use std::collections::VecDeque;
use std::iter::successors;

use super::candidate::Candidate;
use super::recent::Recent;
use crate::numbers::single;

/// A candidate is decided when so much of what follows it is known.
pub(super) const DELAY_S: f64 = 2.0;
const REFRACTORY_S: f32 = 0.2;
/// A candidate this high that is passed over may have been a beat.
const DOUBTFUL_HEIGHT: f32 = 0.4;

/// The cost of an odd interval, and how noise raises it.
const RHYTHM_WEIGHT: f32 = 0.04;
const RHYTHM_WEIGHT_PER_NOISE: f32 = 1.2;
/// A long pause costs no more than a dropped beat or two, so nothing is invented to fill it.
const ODDEST: f32 = 1.2;
/// The lower of two candidates this close may be the P or T wave of the other.
const WAVE_REACH_S: f32 = 0.33;
const WAVE_WEIGHT: f32 = 0.45;

#[derive(Debug, Default)]
pub(super) struct Choice {
    /// Undecided candidates, each with the evidence that it is a beat.
    open: VecDeque<(Candidate, f32)>,
    recent: Recent,
    /// For each open candidate, the score of the best sequence that ends in it, and the candidate before it there.
    paths: Vec<(f32, Option<usize>)>,
}

impl Choice {
    pub(super) fn offer(&mut self, mut candidate: Candidate) {
        candidate.best_match = self.recent.best_match(&candidate.shape);
        let evidence = self.recent.evidence(&candidate);
        self.open.push_back((candidate, evidence));
    }

    /// Settles the candidates that lie [`DELAY_S`] before `now_s`, and hands on the chosen (`true`) and the doubtful.
    pub(super) fn decide(&mut self, now_s: f64, mut hand_on: impl FnMut(Candidate, bool)) {
        let due = self.open.partition_point(|(candidate, _)| candidate.time_s < now_s - DELAY_S);
        if due == 0 {
            return;
        }
        let last = self.best_sequence(now_s);
        for index in 0..due {
            let next_beat = successors(last, |&later| self.paths[later].1).take_while(|&beat| beat >= index).last();
            let next_beat_s = next_beat.map(|beat| self.open[beat - index].0.time_s);
            let Some((candidate, _)) = self.open.pop_front() else { return };
            if next_beat == Some(index) {
                self.recent.learn(candidate.clone());
                hand_on(candidate, true);
            } else if self.is_doubtful(&candidate, next_beat_s) {
                hand_on(candidate, false);
            }
        }
    }

    /// Whether a candidate that was not chosen is tall, and stands where a beat is missing.
    fn is_doubtful(&self, candidate: &Candidate, next_beat_s: Option<f64>) -> bool {
        let room_s = self.recent.usual_rr_s().map_or(0.0, |rr_s| 0.7 * rr_s).max(WAVE_REACH_S);
        let mut beats_s = self.recent.last().map(|beat| beat.time_s).into_iter().chain(next_beat_s);
        candidate.height > DOUBTFUL_HEIGHT && beats_s.all(|beat_s| single(beat_s - candidate.time_s).abs() > room_s)
    }

    /// Viterbi's search from the last settled beat. Fills `paths` and returns the end of the best one.
    fn best_sequence(&mut self, now_s: f64) -> Option<usize> {
        let settled = self.recent.last();
        self.paths.clear();
        for (candidate, evidence) in &self.open {
            let mut best = (settled.map_or(0.0, |beat| -self.cost(beat, candidate)), None);
            for (index, ((earlier, _), (score, _))) in self.open.iter().zip(&self.paths).enumerate() {
                let score = score - self.cost(earlier, candidate);
                if score > best.0 {
                    best = (score, Some(index));
                }
            }
            self.paths.push((best.0 + evidence, best.1));
        }

        // A sequence that ends early has a long interval coming.
        let overdue = |beat: &Candidate| {
            let rr_s = single(now_s - beat.time_s).max(self.recent.usual_rr_s().unwrap_or(0.0));
            self.oddness(rr_s) * (RHYTHM_WEIGHT + RHYTHM_WEIGHT_PER_NOISE * beat.noise)
        };
        let ends = self.open.iter().zip(&self.paths).map(|((last, _), (score, _))| score - overdue(last));
        let (index, score) = ends.enumerate().max_by(|a, b| a.1.total_cmp(&b.1))?;
        (score > -settled.map_or(0.0, overdue)).then_some(index)
    }

    /// What speaks against `later` being the next beat after `earlier`.
    fn cost(&self, earlier: &Candidate, later: &Candidate) -> f32 {
        let rr_s = single(later.time_s - earlier.time_s);
        if rr_s < REFRACTORY_S {
            return f32::INFINITY;
        }
        let unequal = 1.0 - earlier.height.min(later.height) / earlier.height.max(later.height);
        let as_wave = if rr_s < WAVE_REACH_S { WAVE_WEIGHT * unequal } else { 0.0 };
        as_wave + self.oddness(rr_s) * (RHYTHM_WEIGHT + RHYTHM_WEIGHT_PER_NOISE * earlier.noise.max(later.noise))
    }

    /// 0 for the usual interval, and 0.5 for half or twice that.
    fn oddness(&self, rr_s: f32) -> f32 {
        let Some(usual_rr_s) = self.recent.usual_rr_s() else { return 0.0 };
        ((rr_s - usual_rr_s).powi(2) / (rr_s * usual_rr_s)).min(ODDEST)
    }
}
