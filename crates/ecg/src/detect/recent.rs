//! The last few beats, and the evidence that a candidate is one more of them.

use std::collections::VecDeque;

use super::candidate::{Candidate, Match};
use super::quick::{higher, lower, median};
use super::shape::Shape;
use crate::numbers::{quantile, single};

const RECENT_BEATS: usize = 12;
/// A beat is a model for others if it has this little noise, or is this like the beat before it. So what is wrongly
/// chosen in noise does not vouch for more of its kind.
const CLEAN_NOISE: f32 = 0.17;
const REPEATED_LIKENESS: f32 = 0.93;
/// After so long without a clean beat, any beat serves as a model.
const STALE_S: f64 = 300.0;

/// The evidence that a candidate must have to be as likely a beat as not, and how noise raises it.
const THRESHOLD: f32 = 0.28;
const THRESHOLD_PER_NOISE: f32 = 1.2;
/// Swing tells a broad ventricular beat from a P wave, which can be as high in the QRS band.
const SWING_WEIGHT: f32 = 0.45;
const UNLIKENESS_WEIGHT: f32 = 0.28;
/// A near twin of a model is believed even when small, so that a fall in voltage is followed.
const TWIN_UNLIKENESS: f32 = 0.2;
const TWIN_WEIGHT: f32 = 0.15;
/// Noise beyond this makes peaks as high as beats. It then speaks for a candidate that has the shape and the size of
/// a model, and against one that has not.
const HEAVY_NOISE: f32 = 0.05;
const MATCH_WEIGHT_PER_NOISE: f32 = 1.4;
const UNLIKENESS_WEIGHT_PER_NOISE: f32 = 1.0;
const SIZE_WEIGHT_PER_NOISE: f32 = 2.8;

#[derive(Debug, Default)]
pub(super) struct Recent {
    beats: VecDeque<Candidate>,
    models: VecDeque<Shape>,
    last_clean_s: Option<f64>,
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

    /// How `shape` compares with the model that is most like it.
    pub(super) fn best_match(&self, shape: &Shape) -> Option<Match> {
        let likenesses = self.models.iter().map(|model| (model.likeness(shape), model));
        let (likeness, model) = likenesses.reduce(|best, next| if next.0 > best.0 { next } else { best })?;
        Some(Match { likeness, size_gap: model.size_gap(shape) })
    }

    /// Above 0 where the candidate, taken alone, is likelier a beat than not.
    pub(super) fn evidence(&self, candidate: &Candidate) -> f32 {
        // Size beyond the usual adds nothing: artefacts are large too.
        let height = lower(candidate.height, 1.0) - THRESHOLD - THRESHOLD_PER_NOISE * candidate.noise;
        let Some(Match { likeness, size_gap }) = candidate.best_match else { return height };
        let unlikeness = 1.0 - higher(likeness, 0.0);
        let swing = SWING_WEIGHT * (candidate.swing / self.usual_swing).min(1.0);
        let shape = TWIN_WEIGHT * higher(1.0 - unlikeness / TWIN_UNLIKENESS, 0.0) - UNLIKENESS_WEIGHT * unlikeness;
        let per_noise =
            MATCH_WEIGHT_PER_NOISE - UNLIKENESS_WEIGHT_PER_NOISE * unlikeness - SIZE_WEIGHT_PER_NOISE * size_gap;
        height + swing + shape + per_noise * higher(candidate.noise - HEAVY_NOISE, 0.0)
    }

    pub(super) fn learn(&mut self, beat: Candidate) {
        if beat.noise < CLEAN_NOISE * lower(beat.height, 1.0)
            || self.last().is_some_and(|last| last.shape.likeness(&beat.shape) > REPEATED_LIKENESS)
        {
            self.last_clean_s = Some(beat.time_s);
            keep_last(&mut self.models, beat.shape.clone());
        } else if self.last_clean_s.is_none_or(|clean_s| beat.time_s - clean_s > STALE_S) {
            keep_last(&mut self.models, beat.shape.clone());
        }
        keep_last(&mut self.beats, beat);
        let rr_s = |index: usize| single(self.beats[index + 1].time_s - self.beats[index].time_s);
        self.usual_swing = usual::<RECENT_BEATS>(self.beats.len(), |index| self.beats[index].swing);
        self.usual_rr_s = (self.beats.len() > 3).then(|| usual::<{ RECENT_BEATS - 1 }>(self.beats.len() - 1, rr_s));
    }
}

fn keep_last<T>(kept: &mut VecDeque<T>, newest: T) {
    if kept.len() == RECENT_BEATS {
        kept.pop_front();
    }
    kept.push_back(newest);
}

/// The median of `count` values, of which there are `FULL` but for the first few beats.
fn usual<const FULL: usize>(count: usize, value: impl Fn(usize) -> f32) -> f32 {
    if count == FULL {
        median::<FULL>(std::array::from_fn(value))
    } else {
        quantile(&mut (0..count).map(value).collect::<Vec<_>>(), 0.5)
    }
}
