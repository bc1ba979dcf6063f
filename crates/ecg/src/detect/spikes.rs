//! Cuts pacing spikes out of the leads, so that none is counted as a beat or marked in place of one.
//!
//! A spike starts from calm signal, bends more sharply than any QRS complex can, and comes back. One that
//! is plain in one lead is cut out of all: left in some, it would make like beats differ.

use super::grid::Grid;
use super::lead::Lead;
use super::quick::{bounds, higher};
use super::tape::Tape;
use crate::numbers::{extremes, nearest, single};

/// Bends are measured over steps of about this length, or of one sample where that is longer.
const BEND_STEP_S: f64 = 0.002;
const LEAST_BEND_MV: f32 = 0.25;
/// The sharpest R wave, an infant's, is a bell of this deviation. A spike bends more by this factor, which below about
/// 150 Hz nothing can: there the two look alike, and both are kept.
const SHARPEST_R_S: f64 = 0.004;
const SHARPER: f64 = 1.2;
/// At any rate, a spike's bend is at least this share of all that the signal moves nearby.
const LEAST_SHARPNESS: f32 = 0.6;
/// Filters make a spike ring for so many steps before it. Until then the signal bends this many times less, for
/// longer than muscle noise does by chance.
const RINGING_STEPS: usize = 2;
const CALM_S: f64 = 0.08;
const CALMER: f32 = 4.0;
/// Some recorders hold a spike's level for nearly this long. It ends at its last bend of this size.
const LONGEST_S: f64 = 0.03;
const LAST_BEND_MV: f32 = 0.15;
/// An edge that keeps more of its height than this is no spike.
const MOST_LASTING: f32 = 0.7;
const SCANNED_AT_ONCE: usize = 32;

/// All lengths are in samples.
#[derive(Debug)]
pub(super) struct Spikes {
    step: usize,
    calm: usize,
    longest: usize,
    least_sharpness: f32,
    /// The first sample on the tapes that has not been looked at.
    next: usize,
    /// For each lead, its next sharp bend.
    bends: Vec<usize>,
}

impl Spikes {
    pub(super) fn new(grid: Grid) -> Self {
        let rate_hz = grid.points_hz * grid.point_samples as f64;
        let step = nearest(BEND_STEP_S * rate_hz).max(1);
        let r_sharpness = bell_sharpness(step as f64 / rate_hz, SHARPEST_R_S);
        Self {
            step,
            calm: nearest(CALM_S * rate_hz),
            longest: nearest(LONGEST_S * rate_hz),
            least_sharpness: single(SHARPER * r_sharpness).max(LEAST_SHARPNESS),
            next: grid.first_point(0) * grid.point_samples,
            bends: Vec::new(),
        }
    }

    /// Cleans the new samples of `leads`, and returns the end of those that will change no more.
    pub(super) fn remove(&mut self, leads: &mut [Lead]) -> usize {
        let end = leads.first().map_or(0, |lead| lead.samples.end() - self.longest - 2 * self.step);
        let mut bends = std::mem::take(&mut self.bends);
        bends.clear();
        bends.extend(leads.iter().map(|lead| self.next_bend(&lead.samples, self.next, end)));
        while let Some((sample, index)) = bends.iter().copied().zip(0..).min().filter(|&(sample, _)| sample < end) {
            let Some(last) = self.spike_end(&leads[index].samples, sample) else {
                bends[index] = self.next_bend(&leads[index].samples, sample + 1, end);
                continue;
            };
            self.next = last.max(sample) + 1;
            for (lead, bend) in leads.iter_mut().zip(&mut bends) {
                let last = self.last_bend(&lead.samples, sample).map_or(last, |own| own.max(last));
                straighten(lead.samples.get_mut(sample - RINGING_STEPS * self.step..last + 1));
                *bend = self.next_bend(&lead.samples, self.next, end);
            }
        }
        self.bends = bends;
        self.next = self.next.max(end);
        end - RINGING_STEPS * self.step
    }

    /// Whether the first sharp bend among `samples` starts a spike.
    pub(super) fn starts_within(&self, tape: &Tape, samples: std::ops::Range<usize>) -> bool {
        let sample = self.next_bend(tape, samples.start, samples.end);
        sample < samples.end && self.spike_end(tape, sample).is_some()
    }

    /// The first sample from `start` whose bend is large, and sharp against the three samples that make it, or `end`.
    fn next_bend(&self, tape: &Tape, mut start: usize, end: usize) -> usize {
        let is_sharp = |[before, at, after]: [f32; 3]| {
            let moved_mv = higher((at - before).abs(), (after - at).abs());
            bend_mv([before, at, after]) > higher(LEAST_BEND_MV, self.least_sharpness * moved_mv)
        };
        while start < end {
            let run_mv = tape.get(start - self.step..end + self.step);
            let [before, at, after] = [0, 1, 2].map(|steps| run_mv[steps * self.step..].as_chunks().0);
            start +=
                SCANNED_AT_ONCE * before.iter().zip(at).zip(after).take_while(|((a, b), c)| is_smooth(a, b, c)).count();
            let stop = end.min(start + SCANNED_AT_ONCE);
            if let Some(index) = self.triples(tape.get(start - self.step..stop + self.step)).position(is_sharp) {
                return start + index;
            }
            start = stop;
        }
        end
    }

    fn triples<'a>(&self, run_mv: &'a [f32]) -> impl Iterator<Item = [f32; 3]> + use<'a> {
        let pairs = run_mv.iter().zip(&run_mv[self.step..]);
        pairs.zip(&run_mv[2 * self.step..]).map(|((&before, &at), &after)| [before, at, after])
    }

    /// The last sample of the spike that bends at `sample`, if there is one.
    fn spike_end(&self, tape: &Tape, sample: usize) -> Option<usize> {
        let largest_bend_mv = |run_mv| self.triples(run_mv).map(bend_mv).fold(0.0, higher);
        let (step, start) = (self.step, sample - RINGING_STEPS * self.step);
        let sharpest_mv = largest_bend_mv(tape.around(sample, 2 * step));
        let (lowest_mv, highest_mv) = bounds(tape.get(start - step..sample + 3 * step + 1));
        if sharpest_mv < self.least_sharpness * (highest_mv - lowest_mv)
            || sharpest_mv < CALMER * largest_bend_mv(tape.get(start - self.calm - step..start + 1))
        {
            return None;
        }
        let last = self.last_bend(tape, sample)?;
        let (lowest_mv, highest_mv) = extremes(tape.get(start..last + 1));
        ((tape.at(last) - tape.at(start)).abs() < MOST_LASTING * (highest_mv - lowest_mv)).then_some(last)
    }

    fn last_bend(&self, tape: &Tape, sample: usize) -> Option<usize> {
        let triples = self.triples(tape.get(sample - self.step..sample + self.longest + self.step + 1));
        (sample..).zip(triples).filter(|&(_, triple)| bend_mv(triple) > LAST_BEND_MV).map(|(place, _)| place).last()
    }
}

fn straighten(run_mv: &mut [f32]) {
    let [first_mv, between_mv @ .., last_mv] = run_mv else { return };
    let step_mv = (*last_mv - *first_mv) / (between_mv.len() + 1) as f32;
    for (index, mv) in between_mv.iter_mut().enumerate() {
        *mv = *first_mv + step_mv * (index + 1) as f32;
    }
}

fn is_smooth(before: &[f32; SCANNED_AT_ONCE], at: &[f32; SCANNED_AT_ONCE], after: &[f32; SCANNED_AT_ONCE]) -> bool {
    (0..SCANNED_AT_ONCE)
        .fold(true, |all, index| all & (bend_mv([before[index], at[index], after[index]]) <= LEAST_BEND_MV))
}

pub(super) fn bend_mv([before, at, after]: [f32; 3]) -> f32 {
    (before + after - (at + at)).abs()
}

/// The bend over `step_s` at the top of a bell with this deviation, as a share of its height.
pub(super) fn bell_sharpness(step_s: f64, deviation_s: f64) -> f64 {
    2.0 * (1.0 - (-0.5 * (step_s / deviation_s).powi(2)).exp())
}
