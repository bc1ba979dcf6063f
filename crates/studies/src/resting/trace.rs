//! A stretch of all leads at once, seen as the path of one point.

use std::ops::Range;

use super::signal::RATE_HZ;
use crate::numbers::{mean, median};

/// Leads of one length, in millivolts. Sizes are root mean squares over the leads, so their number matters little.
#[derive(Clone)]
pub(super) struct Trace(pub(super) Vec<Vec<f64>>);

/// Past its end a lead keeps its last value.
pub(super) fn value(lead: &[f64], at: usize) -> f64 {
    lead.get(at).or(lead.last()).copied().unwrap_or(f64::NAN)
}

/// Where `score` is highest, leaving out NaN.
pub(super) fn best(places: impl IntoIterator<Item = usize>, score: impl Fn(usize) -> f64) -> Option<usize> {
    let scored = places.into_iter().map(|at| (at, score(at))).filter(|(_, score)| !score.is_nan());
    scored.max_by(|one, other| one.1.total_cmp(&other.1)).map(|(at, _)| at)
}

/// The cosine between two shapes, over the samples that both have; NaN where either is nothing.
pub(super) fn likeness(one: &[f64], other: &[f64]) -> f64 {
    let (mut both, mut first, mut second) = (0.0, 0.0, 0.0);
    for (a, b) in one.iter().zip(other).filter(|(a, b)| !a.is_nan() && !b.is_nan()) {
        (both, first, second) = (both + a * b, first + a * a, second + b * b);
    }
    both / f64::sqrt(first * second)
}

/// From the lowest value to the highest.
pub(super) fn height(values: impl IntoIterator<Item = f64>) -> f64 {
    let widened = |(low, high): (f64, f64), mv: f64| (low.min(mv), high.max(mv));
    let (low, high) = values.into_iter().fold((f64::NAN, f64::NAN), widened);
    high - low
}

impl Trace {
    pub(super) fn len(&self) -> usize {
        self.0.first().map_or(0, Vec::len)
    }

    pub(super) fn cut(&self, part: Range<usize>) -> Self {
        Self(self.0.iter().map(|lead| part.clone().map(|at| value(lead, at)).collect()).collect())
    }

    /// The running mean over `reach` samples to either side.
    pub(super) fn smoothed(&self, reach: usize) -> Self {
        self.running(reach, |near| mean(near.iter().copied()))
    }

    /// The running median, which removes a pacemaker's stimuli.
    pub(super) fn despiked(&self, reach: usize) -> Self {
        self.running(reach, |near| median(near.iter().copied()))
    }

    fn running(&self, reach: usize, summary: impl Fn(&[f64]) -> Option<f64>) -> Self {
        let filtered = |lead: &Vec<f64>| {
            let near = |at: usize| &lead[at.saturating_sub(reach)..lead.len().min(at + reach + 1)];
            (0..lead.len()).map(|at| summary(near(at)).unwrap_or(f64::NAN)).collect()
        };
        Self(self.0.iter().map(filtered).collect())
    }

    fn size(&self, of_lead: impl Fn(&[f64]) -> f64) -> f64 {
        mean(self.0.iter().map(|lead| of_lead(lead).powi(2))).map_or(f64::NAN, f64::sqrt)
    }

    /// The spatial velocity at every sample in mV/s, over `reach` samples to either side.
    pub(super) fn speeds(&self, reach: usize) -> Vec<f64> {
        let seconds = 2.0 * reach as f64 / f64::from(RATE_HZ);
        let speed = |at: usize| self.size(|lead| value(lead, at + reach) - value(lead, at.saturating_sub(reach)));
        (0..self.len()).map(|at| speed(at) / seconds).collect()
    }

    pub(super) fn distance(&self, from: usize, to: usize) -> f64 {
        self.size(|lead| value(lead, to) - value(lead, from))
    }

    /// How far a sample stands out from those `reach` before and after it.
    pub(super) fn bulge(&self, at: usize, reach: usize) -> f64 {
        self.size(|lead| value(lead, at) - (value(lead, at.saturating_sub(reach)) + value(lead, at + reach)) / 2.0)
    }

    /// Where a wave that falls from `peak` toward `far` levels out: its fall slows to half its mean pace.
    pub(super) fn foot(&self, peak: usize, far: usize) -> Option<usize> {
        let fallen = |at: usize| -> f64 {
            let along =
                |lead: &Vec<f64>| (value(lead, peak) - value(lead, at)) * (value(lead, peak) - value(lead, far));
            self.0.iter().map(along).sum()
        };
        let share_of_way = |at: usize| at.abs_diff(peak) as f64 / far.abs_diff(peak) as f64;
        best(peak.min(far)..=peak.max(far), |at| fallen(at) / fallen(far) - 0.5 * share_of_way(at))
    }

    /// A part of all leads end to end, each without its level and slope.
    pub(super) fn shape(&self, part: Range<usize>) -> Vec<f64> {
        let middle = (part.start + part.end) as f64 / 2.0 - 0.5;
        let points = |lead| part.clone().map(move |at| (at as f64 - middle, value(lead, at)));
        let mut shape = Vec::new();
        for lead in &self.0 {
            let level = mean(points(lead).map(|(_, mv)| mv)).unwrap_or(f64::NAN);
            let slope = points(lead).map(|(x, mv)| x * mv).sum::<f64>() / points(lead).map(|(x, _)| x * x).sum::<f64>();
            shape.extend(points(lead).map(|(x, mv)| mv - level - slope * x));
        }
        shape
    }
}
