//! Tells a heart from noise. Some candidates are always the best there are; only a heart's resemble each other.

use std::collections::VecDeque;

use super::candidate::Candidate;
use super::{Fault, Findings};

/// A beat is judged with those this far before and after it.
pub(super) const DELAY_S: f64 = 5.0;
/// Beats this many places apart are compared, so that an ectopic beat can find its like.
const COMPARED_BEATS: usize = 12;
const ALIKE: f32 = 0.9;
const LEAST_SHARE_ALIKE: f32 = 0.3;

#[derive(Debug)]
struct Entry {
    beat: Candidate,
    /// To the most similar of the beats near it.
    likeness: f32,
}

#[derive(Debug, Default)]
pub(super) struct Vetting {
    entries: VecDeque<Entry>,
    judged: usize,
}

impl Vetting {
    pub(super) fn offer(&mut self, beat: Candidate) {
        let mut best = 0.0_f32;
        for entry in self.entries.iter_mut().rev().take(COMPARED_BEATS) {
            let likeness = entry.beat.shape.likeness(&beat.shape);
            entry.likeness = entry.likeness.max(likeness);
            best = best.max(likeness);
        }
        self.entries.push_back(Entry { beat, likeness: best });
    }

    /// Judges the beats that lie [`DELAY_S`] before `now_s`.
    pub(super) fn decide(&mut self, now_s: f64, findings: &mut Findings) {
        while let Some(entry) = self.entries.get(self.judged).filter(|entry| entry.beat.time_s < now_s - DELAY_S) {
            let (time_s, sample) = (entry.beat.time_s, entry.beat.sample);
            if self.is_heart(entry) {
                findings.add_beat(sample);
            } else {
                findings.add_fault(Fault::Noise, sample..sample + 1);
            }
            self.judged += 1;
            while self.judged > COMPARED_BEATS && self.entries[0].beat.time_s < time_s - DELAY_S {
                self.entries.pop_front();
                self.judged -= 1;
            }
        }
    }

    fn is_heart(&self, entry: &Entry) -> bool {
        let near = || self.entries.iter().filter(|other| (other.beat.time_s - entry.beat.time_s).abs() <= DELAY_S);
        near().filter(|other| other.likeness > ALIKE).count() as f32 >= LEAST_SHARE_ALIKE * near().count() as f32
    }
}
