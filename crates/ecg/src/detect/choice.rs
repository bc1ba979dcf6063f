//! Chooses beats among the candidates: the sequence with the most evidence for it and the least odd intervals.
//!
//! In clean signal height decides, so early beats and pauses are taken as they come. Rhythm gains its say with noise.

use std::collections::VecDeque;

use super::candidate::Candidate;
use crate::numbers::{quantile, single};

/// A candidate is decided when so much of what follows it is known.
pub(super) const DELAY_S: f64 = 2.0;
const REFRACTORY_S: f32 = 0.2;
const RECENT_BEATS: usize = 12;

/// The height at which a candidate is as likely a beat as not, and how noise raises it.
const THRESHOLD: f32 = 0.25;
const THRESHOLD_PER_NOISE: f32 = 0.7;
/// Height beyond this adds no evidence: artefacts are tall too.
const CONVINCING_HEIGHT: f32 = 1.0;
/// Likeness to a recent beat counts for a candidate above this, and against it below.
const NEUTRAL_LIKENESS: f32 = 0.85;
const LIKENESS_WEIGHT: f32 = 0.4;
/// The cost of an odd interval, and how noise raises it.
const RHYTHM_WEIGHT: f32 = 0.1;
const RHYTHM_WEIGHT_PER_NOISE: f32 = 1.0;
/// A long pause costs no more than a dropped beat or two, so nothing is invented to fill it.
const ODDEST_PAUSE: f32 = 0.8;
/// The lower of two candidates this close may be the P or T wave of the other.
const WAVE_REACH_S: f32 = 0.36;
const WAVE_WEIGHT: f32 = 0.5;

#[derive(Debug, Default)]
pub(super) struct Choice {
    /// Undecided candidates, each with the evidence that it is a beat.
    open: VecDeque<(Candidate, f32)>,
    recent: VecDeque<Candidate>,
    usual_rr_s: Option<f32>,
    /// For each open candidate, the score of the best sequence that ends in it, and the candidate before it there.
    paths: Vec<(f32, Option<usize>)>,
}

impl Choice {
    pub(super) fn offer(&mut self, candidate: Candidate) {
        let likeness = self.recent.iter().map(|beat| beat.shape.likeness(&candidate.shape)).reduce(f32::max);
        let evidence = candidate.height.min(CONVINCING_HEIGHT) - THRESHOLD - THRESHOLD_PER_NOISE * candidate.noise
            + LIKENESS_WEIGHT * likeness.map_or(0.0, |likeness| likeness.max(0.0) - NEUTRAL_LIKENESS);
        self.open.push_back((candidate, evidence));
    }

    /// Settles the candidates that lie [`DELAY_S`] before `now_s`, and hands on those that are beats.
    pub(super) fn decide(&mut self, now_s: f64, mut accept: impl FnMut(Candidate)) {
        let due = self.open.partition_point(|(candidate, _)| candidate.time_s < now_s - DELAY_S);
        if due == 0 {
            return;
        }
        let last = self.best_sequence(now_s);
        for index in 0..due {
            let is_beat = std::iter::successors(last, |&later| self.paths[later].1).any(|beat| beat == index);
            if let Some((beat, _)) = self.open.pop_front().filter(|_| is_beat) {
                self.learn(beat.clone());
                accept(beat);
            }
        }
    }

    /// Viterbi's search from the last settled beat. Fills `paths` and returns the end of the best one.
    fn best_sequence(&mut self, now_s: f64) -> Option<usize> {
        let settled = self.recent.back();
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
            let rr_s = single(now_s - beat.time_s).max(self.usual_rr_s.unwrap_or(0.0));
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
        let Some(usual_rr_s) = self.usual_rr_s else { return 0.0 };
        let oddness = (rr_s - usual_rr_s).powi(2) / (rr_s * usual_rr_s);
        oddness.min(ODDEST_PAUSE)
    }

    fn learn(&mut self, beat: Candidate) {
        if self.recent.len() == RECENT_BEATS {
            self.recent.pop_front();
        }
        self.recent.push_back(beat);
        let pairs = self.recent.iter().zip(self.recent.iter().skip(1));
        let mut intervals_s: Vec<f32> = pairs.map(|(earlier, later)| single(later.time_s - earlier.time_s)).collect();
        self.usual_rr_s = (intervals_s.len() >= 3).then(|| quantile(&mut intervals_s, 0.5));
    }
}
