//! The last few beats, and the evidence that a candidate is one more of them.

use std::collections::VecDeque;

use super::candidate::Candidate;
use super::quick::{higher, median};
use crate::numbers::single;

const RECENT_BEATS: usize = 12;

/// The evidence that a candidate must have to be as likely a beat as not, and how noise raises it.
const THRESHOLD: f32 = 0.27;
const THRESHOLD_PER_NOISE: f32 = 1.2;
/// Swing tells a broad ventricular beat from a P wave, which can be as high in the QRS band.
const SWING_WEIGHT: f32 = 0.4;
const UNLIKENESS_WEIGHT: f32 = 0.28;
/// A near twin of a recent beat is believed even when small, so that a fall in voltage is followed.
const TWIN_UNLIKENESS: f32 = 0.1;
const TWIN_WEIGHT: f32 = 0.15;

#[derive(Debug, Default)]
pub(super) struct Recent {
    beats: VecDeque<Candidate>,
    usual_rr_s: Option<f32>,
    usual_swing: f32,
}

impl Recent {
    pub(super) fn last(&self) -> Option<&Candidate> {
        self.beats.back()
    }

    pub(super) fn usual_rr_s(&self) -> Option<f32> {
        self.usual_rr_s
    }

    /// Above 0 where the candidate, taken alone, is likelier a beat than not.
    pub(super) fn evidence(&self, candidate: &Candidate) -> f32 {
        // Size beyond the usual adds nothing: artefacts are large too.
        let height = candidate.height.min(1.0) - THRESHOLD - THRESHOLD_PER_NOISE * candidate.noise;
        let likeness = self.beats.iter().map(|beat| beat.shape.likeness(&candidate.shape)).reduce(higher);
        let Some(likeness) = likeness else { return height };
        let unlikeness = 1.0 - likeness.max(0.0);
        height + SWING_WEIGHT * (candidate.swing / self.usual_swing).min(1.0) - UNLIKENESS_WEIGHT * unlikeness
            + TWIN_WEIGHT * (1.0 - unlikeness / TWIN_UNLIKENESS).max(0.0)
    }

    pub(super) fn learn(&mut self, beat: Candidate) {
        if self.beats.len() == RECENT_BEATS {
            self.beats.pop_front();
        }
        self.beats.push_back(beat);
        self.usual_swing = median::<RECENT_BEATS>(self.beats.iter().map(|beat| beat.swing));
        let pairs = self.beats.iter().zip(self.beats.iter().skip(1));
        self.usual_rr_s = (pairs.len() >= 3)
            .then(|| median::<RECENT_BEATS>(pairs.map(|(earlier, later)| single(later.time_s - earlier.time_s))));
    }
}
