//! Cuts pacing spikes out of a lead, so that none is counted as a beat or marked in place of one.
//!
//! A spike starts from calm signal, bends more sharply than any QRS complex can, and comes back.

use super::grid::Grid;
use super::quick::{bounds, higher};
use super::tape::Tape;
use crate::numbers::{nearest, single};

/// Bends are measured over steps of about this length, or of one sample where that is longer.
const STEP_S: f64 = 0.002;
const LEAST_BEND_MV: f32 = 0.25;
/// The sharpest R wave, an infant's, is a bell of this deviation. A spike bends more by this factor, which below about
/// 150 Hz nothing can: there the two look alike, and both are kept.
const SHARPEST_R_S: f64 = 0.004;
const SHARPER: f64 = 1.2;
/// At any rate, a spike's bend is at least this share of all that the signal moves nearby.
const LEAST_SHARPNESS: f32 = 0.6;
/// Filters make a spike ring for so many steps before it. Until then the signal bends this many times less.
const RINGING_STEPS: usize = 2;
const CALM_S: f64 = 0.016;
const CALMER: f32 = 4.0;
/// Some recorders hold a spike's level for nearly this long. It ends with its last step of this share of its largest.
const LONGEST_S: f64 = 0.03;
const LAST_STEP_SHARE: f32 = 0.2;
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
    /// The first sample on the tape that has not been looked at.
    next: usize,
}

impl Spikes {
    pub(super) fn new(grid: Grid) -> Self {
        let rate_hz = grid.points_hz * grid.point_samples as f64;
        let step = nearest(STEP_S * rate_hz).max(1);
        let r_sharpness = 2.0 * (1.0 - (-0.5 * (step as f64 / rate_hz / SHARPEST_R_S).powi(2)).exp());
        Self {
            step,
            calm: nearest(CALM_S * rate_hz),
            longest: nearest(LONGEST_S * rate_hz),
            least_sharpness: single(SHARPER * r_sharpness).max(LEAST_SHARPNESS),
            next: grid.first_point(0) * grid.point_samples,
        }
    }

    /// Cleans the new samples on `tape`, and returns the end of those that will change no more.
    pub(super) fn remove(&mut self, tape: &mut Tape) -> usize {
        let end = tape.end() - self.longest - 2 * self.step;
        while let Some(sample) = self.next_bend(tape, end) {
            self.cut_if_spike(tape, sample);
            self.next = sample + 1;
        }
        self.next = self.next.max(end);
        self.next - RINGING_STEPS * self.step
    }

    /// The next sample before `end` with a bend that is large, and sharp against the three samples that make it.
    fn next_bend(&self, tape: &Tape, end: usize) -> Option<usize> {
        let is_sharp = |[before, at, after]: [f32; 3]| {
            let moved_mv = higher((at - before).abs(), (after - at).abs());
            bend_mv([before, at, after]) > higher(LEAST_BEND_MV, self.least_sharpness * moved_mv)
        };
        let mut start = self.next;
        while start < end {
            let run_mv = tape.get(start - self.step..end + self.step);
            let [before, at, after] = [0, 1, 2].map(|steps| run_mv[steps * self.step..].as_chunks().0);
            let is_smooth = |((before, at), after): &(
                (&[f32; SCANNED_AT_ONCE], &[f32; SCANNED_AT_ONCE]),
                &[f32; SCANNED_AT_ONCE],
            )| {
                (0..SCANNED_AT_ONCE).fold(true, |all, i| all & (bend_mv([before[i], at[i], after[i]]) <= LEAST_BEND_MV))
            };
            start += SCANNED_AT_ONCE * before.iter().zip(at).zip(after).take_while(is_smooth).count();
            let stop = end.min(start + SCANNED_AT_ONCE);
            if let Some(index) = self.triples(tape.get(start - self.step..stop + self.step)).position(is_sharp) {
                return Some(start + index);
            }
            start = stop;
        }
        None
    }

    fn triples<'a>(&self, run_mv: &'a [f32]) -> impl Iterator<Item = [f32; 3]> + use<'a> {
        let pairs = run_mv.iter().zip(&run_mv[self.step..]);
        pairs.zip(&run_mv[2 * self.step..]).map(|((&before, &at), &after)| [before, at, after])
    }

    /// Draws a straight line over the spike that bends at `sample`, if there is one.
    fn cut_if_spike(&self, tape: &mut Tape, sample: usize) {
        let largest_bend_mv = |run_mv| self.triples(run_mv).map(bend_mv).fold(0.0, higher);
        let (step, start) = (self.step, sample - RINGING_STEPS * self.step);
        let sharpest_mv = largest_bend_mv(tape.around(sample, step));
        let (lowest_mv, highest_mv) = bounds(tape.get(start - step..sample + 3 * step + 1));
        if sharpest_mv < self.least_sharpness * (highest_mv - lowest_mv)
            || sharpest_mv < CALMER * largest_bend_mv(tape.get(start - self.calm - step..start + 1))
        {
            return;
        }

        let run_mv = tape.get_mut(start..sample + self.longest + step + 1);
        let steps_mv = || run_mv.iter().zip(&run_mv[step..]).map(|(from, to)| (to - from).abs());
        let least_mv = LAST_STEP_SHARE * steps_mv().fold(0.0, higher);
        let Some(last_step) = steps_mv().rposition(|mv| mv > least_mv) else { return };
        let spike_mv = &mut run_mv[..=last_step + step];
        let (first_mv, last) = (spike_mv[0], spike_mv.len() - 1);
        let (lasting_mv, (lowest_mv, highest_mv)) = (spike_mv[last] - first_mv, bounds(spike_mv));
        if lasting_mv.abs() < MOST_LASTING * (highest_mv - lowest_mv) {
            for (index, mv) in spike_mv[..last].iter_mut().enumerate() {
                *mv = first_mv + lasting_mv * index as f32 / last as f32;
            }
        }
    }
}

fn bend_mv([before, at, after]: [f32; 3]) -> f32 {
    (before + after - (at + at)).abs()
}
