//! The median beat of every lead.

use super::bounds;
use super::signal::span;
use super::trace::{Trace, best, height, likeness, value};
use crate::numbers::{mean, median};

/// Where in a median beat the R peak lies.
pub(super) const R: usize = span(480);
const LENGTH: usize = R + span(900);
pub(super) const FEWEST_BEATS: usize = 3;
/// A beat needs this much of the recording before and after it.
pub(super) const MARGINS: (usize, usize) = (span(250), span(450));
const LEAST_LIKENESS: f64 = 0.8;
const FLAT_MV: f64 = 0.02;
/// The standard error of a median beat beyond which its lead is not read.
const NOISY_MV: f64 = 0.05;

pub(super) struct Medians {
    pub(super) names: Vec<String>,
    pub(super) beat: Trace,
    /// What it is made of.
    pub(super) beats: Vec<Trace>,
}

/// The leads that are left out.
#[derive(Default)]
pub(super) struct Unread {
    /// Or missing.
    pub(super) flat: Vec<String>,
    pub(super) noisy: Vec<String>,
}

impl Medians {
    /// Of the beats at `peaks`, which keep the [`MARGINS`]. `None` where too few are alike or no lead can be read.
    pub(super) fn new(leads: &[(String, Vec<f64>)], peaks: &[usize], paced: bool, unread: &mut Unread) -> Option<Self> {
        let (live, flat): (Vec<_>, Vec<_>) = leads.iter().partition(|(_, lead)| is_live(lead, peaks));
        unread.flat = flat.into_iter().map(|(name, _)| name.clone()).collect();
        let first = Self::of(&live, peaks, paced, 0.0)?;
        let mut clean = Vec::new();
        for (number, lead) in live.into_iter().enumerate() {
            if first.error_mv(number).is_some_and(|mv| mv <= NOISY_MV) {
                clean.push(lead);
            } else {
                unread.noisy.push(lead.0.clone());
            }
        }
        Self::of(&clean, peaks, paced, LEAST_LIKENESS)
    }

    fn of(leads: &[&(String, Vec<f64>)], peaks: &[usize], paced: bool, least_likeness: f64) -> Option<Self> {
        let recording = Trace(leads.iter().map(|(_, lead)| lead.clone()).collect());
        let peaks = aligned(&recording, peaks, least_likeness).filter(|peaks| peaks.len() >= FEWEST_BEATS)?;
        // The baseline is drawn through the PR segments, which a first median shows.
        let rough = median_of(&levelled(&recording, &peaks, R - span(80)));
        let onset = bounds::qrs(&rough, paced).map_or(R - span(80), |qrs| qrs.start);
        let beats = levelled(&recording, &peaks, onset);
        Some(Self { names: leads.iter().map(|(name, _)| name.clone()).collect(), beat: median_of(&beats), beats })
    }

    pub(super) fn lead(&self, name: &str) -> Option<&[f64]> {
        self.names.iter().zip(&self.beat.0).find(|(own, _)| *own == name).map(|(_, lead)| lead.as_slice())
    }

    /// The standard error of a lead's median over the ST segment and the T wave.
    fn error_mv(&self, lead: usize) -> Option<f64> {
        let scatter = |beat: &Trace| {
            let squares = (R + span(80)..R + span(300)).map(|at| (beat.0[lead][at] - self.beat.0[lead][at]).powi(2));
            mean(squares).map_or(f64::NAN, f64::sqrt)
        };
        let known: Vec<f64> = self.beats.iter().map(scatter).filter(|mv| !mv.is_nan()).collect();
        let count = known.len();
        median(known).filter(|_| count >= FEWEST_BEATS).map(|mv| 1.25 * mv / (count as f64).sqrt())
    }
}

fn is_live(lead: &[f64], peaks: &[usize]) -> bool {
    let heights = peaks.iter().map(|peak| height((peak - span(100)..peak + span(100)).map(|at| value(lead, at))));
    median(heights).is_some_and(|mv| mv >= FLAT_MV)
}

/// The beats that resemble the most typical one, each shifted to fit it best.
fn aligned(recording: &Trace, peaks: &[usize], least_likeness: f64) -> Option<Vec<usize>> {
    const SHIFT: usize = span(50);
    let shape = |peak: usize| recording.shape(peak - span(80)..peak + span(80));
    let shapes: Vec<_> = peaks.iter().map(|&peak| shape(peak)).collect();
    let usualness = |one: usize| median(shapes.iter().map(|other| likeness(&shapes[one], other))).unwrap_or(f64::NAN);
    let typical = &shapes[best(0..shapes.len(), usualness)?];
    let fit = |at: usize| likeness(&shape(at), typical);
    let shifted = peaks.iter().filter_map(|peak| {
        let near = best((peak - SHIFT..=peak + SHIFT).step_by(3), fit)?;
        best(near - 2..=near + 2, fit)
    });
    Some(shifted.filter(|&peak| fit(peak) >= least_likeness).collect())
}

/// Each beat, less a baseline that runs straight between the levels just before `onset` in the beats.
fn levelled(recording: &Trace, peaks: &[usize], onset: usize) -> Vec<Trace> {
    let mut beats = vec![Trace(Vec::new()); peaks.len()];
    for lead in &recording.0 {
        let knot = |peak: &usize| {
            let end = (peak + onset).checked_sub(R)?;
            let level = mean(lead.get(end.checked_sub(span(16))?..end)?.iter().copied())?;
            (!level.is_nan()).then_some((end - span(8), level))
        };
        let knots: Vec<_> = peaks.iter().filter_map(knot).collect();
        for (beat, peak) in beats.iter_mut().zip(peaks) {
            let sample = |at: usize| {
                let at = (peak + at).checked_sub(R)?;
                Some(lead.get(at)? - baseline(&knots, at)?)
            };
            beat.0.push((0..LENGTH).map(|at| sample(at).unwrap_or(f64::NAN)).collect());
        }
    }
    beats
}

/// The first and last lines run on past their knots.
fn baseline(knots: &[(usize, f64)], at: usize) -> Option<f64> {
    let next = knots.partition_point(|&(place, _)| place <= at).max(1).min(knots.len().checked_sub(1)?);
    let (&(from, low), &(to, high)) = (knots.get(next.checked_sub(1)?)?, knots.get(next)?);
    Some(low + (high - low) * (at as f64 - from as f64) / (to as f64 - from as f64))
}

fn median_of(beats: &[Trace]) -> Trace {
    let leads = beats.first().map_or(0, |beat| beat.0.len());
    let sample = |lead: usize, at: usize| median(beats.iter().map(|beat| beat.0[lead][at])).unwrap_or(0.0);
    Trace((0..leads).map(|lead| (0..LENGTH).map(|at| sample(lead, at)).collect()).collect())
}
