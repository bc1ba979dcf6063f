//! Tells a heart from noise. Some candidates are always the best there are, but only a heart's resemble each other
//! and stand clear of what lies between them.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use super::candidate::Candidate;
use super::quick::{higher, lower};
use super::{Fault, Findings};

/// A beat is judged with those this far before and after it.
pub(super) const DELAY_S: f64 = 4.0;
/// Beats this many places apart are compared, so that an ectopic beat can find its like.
const COMPARED_BEATS: usize = 12;
/// The likeness of a candidate that has not been compared with any.
const UNKNOWN_LIKENESS: f32 = 0.7;
/// A steady oscillation, such as hum or tremor, is all alike, but its envelope has no peaks.
const MOST_NOISE: f32 = 0.87;

/// A beat of this quality, or in quiet signal, needs a heart on one side only, so beats are kept up to the edge of a
/// burst of noise.
const GOOD_QUALITY: f32 = 0.7;
/// The mean quality that a side needs while the heart is being followed.
const LEAST_QUALITY: f32 = 0.52;
/// A beat's intervals count toward the rate where the beats around it have this little noise, or this mean quality.
const SURE_NOISE: f32 = 0.2;
const SURE_QUALITY: f32 = 0.75;
/// To take up a heart, half the beats that follow need this quality. Ventricular tachycardia leaves no quiet between
/// its beats, so this likeness will also do.
const STARTING_QUALITY: f32 = 0.8;
const STARTING_LIKENESS: f32 = 0.94;
/// So many beats of several shapes will do if, on average, they have this little noise and this likeness.
const QUIET_BEATS: usize = 4;
const QUIET_NOISE: f32 = 0.125;
const QUIET_LIKENESS: f32 = 0.55;
/// The heart is lost after so long without a beat.
const FOLLOWED_S: f64 = 6.0;

/// For so long after beats of this quality, the heart is looked for in noise that is too heavy to follow it in.
const CLEAR_QUALITY: f32 = 0.85;
const REMEMBERED_S: f64 = 300.0;
/// A beat is listed there if, on each side, the likeness to the clean beats outweighs this share of the noise.
const FAMILIARITY_PER_NOISE: f32 = 0.7;
/// Where the chosen peaks have more noise than this on average, no heart is seen in the noise at all.
const DROWNING_NOISE: f32 = 0.5;
/// With less noise than this against a usual beat, none is hidden, and what is not vouched for is an artefact.
const HIDING_NOISE: f32 = 0.1;

#[derive(Debug)]
struct Entry {
    beat: Candidate,
    is_chosen: bool,
    /// To the most similar of the beats near it.
    likeness: Option<f32>,
    relative_noise: f32,
}

impl Entry {
    fn likeness(&self) -> f32 {
        self.likeness.unwrap_or(UNKNOWN_LIKENESS)
    }

    fn familiarity(&self) -> f32 {
        self.beat.best_match.map_or(0.0, |best| best.likeness) - FAMILIARITY_PER_NOISE * self.relative_noise
    }

    fn quality(&self) -> f32 {
        self.likeness() - 0.5 * self.relative_noise
    }
}

#[derive(Debug, Default)]
pub(super) struct Vetting {
    entries: VecDeque<Entry>,
    judged: usize,
    /// The last beat, while the heart is being followed.
    last_beat_s: Option<f64>,
    last_clear_s: Option<f64>,
}

impl Vetting {
    /// A candidate that was not chosen is never a beat; it marks a place where one may be hidden.
    pub(super) fn offer(&mut self, beat: Candidate, is_chosen: bool) {
        let mut new = Entry { relative_noise: lower(beat.noise / beat.height, 1.0), beat, is_chosen, likeness: None };
        for old in self.entries.iter_mut().rev().filter(|old| is_chosen && old.is_chosen).take(COMPARED_BEATS) {
            let likeness = old.beat.shape.likeness(&new.beat.shape);
            for best in [&mut old.likeness, &mut new.likeness] {
                *best = Some(higher(best.unwrap_or(0.0), likeness));
            }
        }
        self.entries.push_back(new);
    }

    /// Judges the beats that lie [`DELAY_S`] before `now_s`.
    pub(super) fn decide(&mut self, now_s: f64, findings: &mut Findings) {
        while let Some(entry) = self.entries.get(self.judged).filter(|entry| entry.beat.time_s < now_s - DELAY_S) {
            let (time_s, sample) = (entry.beat.time_s, entry.beat.sample);
            let is_beat = self.is_beat(entry);
            if !is_beat || !self.is_sure(entry) {
                findings.add_fault(Fault::Noise, sample..sample + 1);
            }
            if is_beat || self.is_likely_in_noise(entry) {
                findings.add_beat(sample, entry.beat.height);
            }
            if is_beat {
                self.last_beat_s = Some(time_s);
                if self.is_clear(entry) {
                    self.last_clear_s = Some(time_s);
                }
            }
            self.judged += 1;
            while self.judged > COMPARED_BEATS && self.entries[0].beat.time_s < time_s - DELAY_S {
                self.entries.pop_front();
                self.judged -= 1;
            }
        }
        self.last_beat_s = self.last_beat_s.filter(|beat_s| now_s - DELAY_S - beat_s < FOLLOWED_S);
    }

    pub(super) fn is_following_heart(&self) -> bool {
        self.last_beat_s.is_some()
    }

    fn is_beat(&self, entry: &Entry) -> bool {
        let time_s = entry.beat.time_s;
        let (before_s, after_s) = (time_s - DELAY_S..=time_s, time_s..=time_s + DELAY_S);
        let (before, after) = (self.mean(&before_s, Entry::quality), self.mean(&after_s, Entry::quality));
        let is_good = entry.quality() > GOOD_QUALITY || entry.relative_noise < QUIET_NOISE;
        let support = if is_good { before.max(after) } else { before.min(after) };
        let is_heart = self.is_following_heart() || self.shows_heart(&after_s);
        entry.is_chosen && entry.relative_noise < MOST_NOISE && support > LEAST_QUALITY && is_heart
    }

    fn shows_heart(&self, span_s: &RangeInclusive<f64>) -> bool {
        let is_convincing = |entry: &Entry| entry.quality() > STARTING_QUALITY || entry.likeness() > STARTING_LIKENESS;
        let chosen = self.entries.iter().filter(|entry| entry.is_chosen && span_s.contains(&entry.beat.time_s));
        self.mean(span_s, |entry| is_convincing(entry).into()) >= 0.5
            || (chosen.count() >= QUIET_BEATS
                && self.mean(span_s, |entry| entry.relative_noise) < QUIET_NOISE
                && self.mean(span_s, Entry::likeness) > QUIET_LIKENESS)
    }

    fn is_clear(&self, entry: &Entry) -> bool {
        let near_s = entry.beat.time_s - DELAY_S..=entry.beat.time_s + DELAY_S;
        entry.quality() > CLEAR_QUALITY && self.mean(&near_s, Entry::quality) > CLEAR_QUALITY
    }

    /// Such a beat is listed, but in a stretch marked as noise, so no rate rests on it.
    fn is_likely_in_noise(&self, entry: &Entry) -> bool {
        let time_s = entry.beat.time_s;
        let sides_s = [time_s - DELAY_S..=time_s, time_s..=time_s + DELAY_S];
        // Clean beats beyond the edge of a burst say nothing of what is inside it.
        let is_in_noise = |entry: &Entry| entry.beat.noise > HIDING_NOISE;
        let clearance = |entry: &Entry| if is_in_noise(entry) { DROWNING_NOISE - entry.relative_noise } else { 0.0 };
        entry.is_chosen
            && self.last_clear_s.is_some_and(|clear_s| time_s - clear_s < REMEMBERED_S)
            && entry.relative_noise < MOST_NOISE
            && is_in_noise(entry)
            && sides_s.iter().all(|side_s| self.mean(side_s, Entry::familiarity) > 0.0)
            && self.mean(&(time_s - DELAY_S..=time_s + DELAY_S), clearance) > 0.0
    }

    /// In heavy noise most beats are still right, but too many are wrong for their intervals to make a rate.
    fn is_sure(&self, entry: &Entry) -> bool {
        let near_s = entry.beat.time_s - DELAY_S / 2.0..=entry.beat.time_s + DELAY_S / 2.0;
        self.mean(&near_s, |entry| entry.relative_noise) < SURE_NOISE
            || self.mean(&near_s, Entry::quality) > SURE_QUALITY
            || self.mean(&near_s, Entry::likeness) > STARTING_LIKENESS
    }

    fn mean(&self, span_s: &RangeInclusive<f64>, measure: impl Fn(&Entry) -> f32) -> f32 {
        let within = self.entries.iter().filter(|entry| span_s.contains(&entry.beat.time_s));
        let (sum, count) = within.fold((0.0, 0.0), |(sum, count), entry| (sum + measure(entry), count + 1.0));
        sum / count
    }
}
