//! Finds pacing spikes for the bedside, where they are wanted and not merely in the way.
//!
//! Besides the plain [`Spikes`] it takes those that a monitor's filter has blunted: out of a still baseline, they
//! start more abruptly than heart muscle can.

use std::ops::Range;

use super::grid::Grid;
use super::quick::{bounds, higher};
use super::spikes::{Spikes, bell_sharpness, bend_mv};
use super::tape::Tape;
use crate::numbers::{nearest, single};

const BEND_STEP_S: f64 = 0.003;
const LEAST_BEND_MV: f32 = 0.1;
const LEAST_HEIGHT_MV: f32 = 0.3;
const RISE_S: f64 = 0.015;
/// A blunt spike still bends more sharply than a bell of this deviation. Below this rate, so does an R wave.
const BLUNTEST_S: f64 = 0.007;
const LEAST_BLUNT_RATE_HZ: f64 = 200.0;
/// For so long before it, the signal moves by no more than this share of its height.
const STILL_S: f64 = 0.03;
const MOST_STIRRING: f32 = 0.2;
/// For so long before it, the signal bends this many times less.
const CALM_S: f64 = 0.08;
const CALMER: f32 = 2.5;
/// Every spike is over by then, and so much signal is needed to judge one.
const LENGTH_S: f64 = 0.04;
const AHEAD_S: f64 = 0.08;
const KEPT_S: f64 = 0.75;
const SCANNED_AT_ONCE: usize = 16;

/// Its places count from some time before the first sample.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stimulus {
    pub(crate) time_s: f64,
    pub(crate) start: usize,
    pub(crate) end: usize,
    pub(crate) lead: usize,
    /// Nothing that a heart does looks like it.
    pub(crate) is_plain: bool,
}

#[derive(Debug)]
pub(crate) struct Stimuli {
    rate_hz: f64,
    step: usize,
    least_sharpness: f32,
    plain: Spikes,
    leads: Vec<Tape>,
    /// The first place that has not been looked at.
    next: usize,
}

impl Stimuli {
    pub(crate) fn new(rate_hz: f64, lead_count: usize) -> Self {
        let (step, kept) = (nearest(BEND_STEP_S * rate_hz).max(1), nearest(KEPT_S * rate_hz));
        let sharpness = bell_sharpness(step as f64 / rate_hz, BLUNTEST_S);
        Self {
            rate_hz,
            step,
            least_sharpness: single(sharpness),
            plain: Spikes::new(Grid::new(rate_hz)),
            leads: (0..lead_count).map(|_| Tape::new(kept, kept)).collect(),
            // The leap from the tape's zeros to the first sample is no spike.
            next: kept + nearest(2.0 * CALM_S * rate_hz),
        }
    }

    pub(crate) fn samples(&self, seconds: f64) -> usize {
        nearest(seconds * self.rate_hz)
    }

    /// A lead that is absent or shorter than the others has no samples there.
    pub(crate) fn push(&mut self, leads_mv: &[&[f32]]) {
        let length = leads_mv.iter().map(|lead_mv| lead_mv.len()).max().unwrap_or(0);
        for (index, tape) in self.leads.iter_mut().enumerate() {
            let lead_mv = leads_mv.get(index).copied().unwrap_or_default();
            tape.extend(lead_mv.iter().copied().chain(std::iter::repeat_n(f32::NAN, length - lead_mv.len())));
        }
    }

    /// All spikes before this place have been given, once [`find`](Self::find) gives no more.
    pub(crate) fn searched(&self) -> usize {
        self.leads.first().map_or(0, |tape| tape.end() - self.samples(AHEAD_S))
    }

    /// Each lead's samples at `places`, which lie at most 0.6 s before the newest piece.
    pub(crate) fn leads_mv(&self, places: Range<usize>) -> impl Iterator<Item = &[f32]> {
        self.leads.iter().map(move |tape| tape.get(places.clone()))
    }

    /// The next spike in any lead.
    pub(crate) fn find(&mut self) -> Option<Stimulus> {
        let end = self.searched();
        let in_each = (0..self.leads.len()).filter_map(|lead| self.find_in(lead, self.next..end));
        let first = in_each.min_by_key(|stimulus| stimulus.start);
        self.next = first.map_or(self.next.max(end), |stimulus| stimulus.end + 2 * self.step);
        first
    }

    fn find_in(&self, lead: usize, places: Range<usize>) -> Option<Stimulus> {
        let tape = &self.leads[lead];
        let runs = places.clone().step_by(SCANNED_AT_ONCE).map(|start| start..places.end.min(start + SCANNED_AT_ONCE));
        let mut bent =
            runs.filter(|run| self.bends_mv(tape, run.clone()).fold(false, |any, mv| any | (mv > LEAST_BEND_MV)));
        bent.find_map(|run| {
            let bends = run.clone().zip(self.bends_mv(tape, run));
            bends.filter(|bend| bend.1 > LEAST_BEND_MV).find_map(|(place, mv)| self.judge(lead, place, mv))
        })
    }

    fn bends_mv<'a>(&self, tape: &'a Tape, places: Range<usize>) -> impl Iterator<Item = f32> + use<'a> {
        let run_mv = tape.get(places.start - self.step..places.end + self.step);
        let triples = run_mv.iter().zip(&run_mv[self.step..]).zip(&run_mv[2 * self.step..]);
        triples.map(|((&before, &at), &after)| bend_mv([before, at, after]))
    }

    /// The spike that starts with a bend of `first_mv` at `place`, if there is one.
    fn judge(&self, lead: usize, place: usize, first_mv: f32) -> Option<Stimulus> {
        let tape = &self.leads[lead];
        let (start, risen) = (place - 2 * self.step, place + self.samples(RISE_S) + 1);
        let sharpest_mv = |places| self.bends_mv(tape, places).fold(0.0, higher);
        let span_mv = |places| {
            let (lowest_mv, highest_mv) = bounds(tape.get(places));
            highest_mv - lowest_mv
        };
        let (corner_mv, height_mv) = (sharpest_mv(place..risen), span_mv(start..risen));
        // A slight bend just before a spike is not its start.
        if height_mv < LEAST_HEIGHT_MV || corner_mv < self.least_sharpness * height_mv || corner_mv > 4.0 * first_mv {
            return None;
        }
        let (calm, end) = (start - self.samples(CALM_S), place + self.samples(LENGTH_S));
        if corner_mv < CALMER * sharpest_mv(calm..start - self.step + 1)
            || !tape.get(calm..end).iter().all(|mv| mv.is_finite())
        {
            return None;
        }
        let is_plain = self.plain.starts_within(tape, place - self.step..risen);
        let is_blunt = self.rate_hz >= LEAST_BLUNT_RATE_HZ
            && span_mv(start - self.samples(STILL_S)..start + 1) < MOST_STIRRING * height_mv;
        let time_s = (place - self.samples(KEPT_S)) as f64 / self.rate_hz;
        (is_plain || is_blunt).then_some(Stimulus { time_s, start, end, lead, is_plain })
    }
}
