//! Encodes one lead, and keeps its recent slopes.

use std::ops::Range;

use super::filter::Filter;
use crate::aztec::{Encoder, Pair, Thresholds};
use crate::numbers::{nearest, single};

/// Finer than for an overview, so that a low-voltage complex still has slopes.
pub(super) const APERTURE_UV: u16 = 20;
const PLATEAU_MS: u16 = 20;
/// Lines are cut short, or the slope before a flat stretch would wait for its end.
const LONGEST_PAIR_S: f64 = 0.25;
/// A slope is known this long after it starts, at the latest.
pub(super) const DELAY_S: f64 = 4.0 * LONGEST_PAIR_S;
/// A slope that takes longer than an R wave's counts for only what it rises in this time.
const R_SLOPE_S: f64 = 0.045;

/// Where a slope meets a boundary.
#[derive(Clone, Copy, Debug)]
pub(super) struct Corner {
    pub(super) time_s: f64,
    pub(super) mv: f32,
}

/// The way from one boundary to the next, also where they touch and no pair lies between them.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slope {
    pub(super) from: Corner,
    pub(super) to: Corner,
    pub(super) height_mv: f32,
}

impl Slope {
    fn new(from: Corner, to: Corner) -> Self {
        let share = single(R_SLOPE_S / (to.time_s - from.time_s)).min(1.0);
        Self { from, to, height_mv: (to.mv - from.mv).abs() * share }
    }

    pub(super) fn is_rising(&self) -> bool {
        self.to.mv > self.from.mv
    }

    pub(super) fn middle_s(&self) -> f64 {
        self.from.time_s.midpoint(self.to.time_s)
    }
}

#[derive(Debug)]
pub(super) struct Slopes {
    rate_hz: f64,
    filter: Filter,
    encoder: Encoder,
    /// Samples that the pairs so far stand for.
    encoded: u64,
    boundary: Option<Corner>,
    recent: Vec<Slope>,
}

impl Slopes {
    pub(super) fn new(rate_hz: f64) -> Self {
        let thresholds = Thresholds { aperture_uv: APERTURE_UV, plateau_ms: PLATEAU_MS };
        let longest = i16::try_from(nearest(LONGEST_PAIR_S * rate_hz)).unwrap_or(i16::MAX);
        let encoder = Encoder::with_longest(rate_hz, thresholds, longest);
        Self { rate_hz, filter: Filter::new(rate_hz), encoder, encoded: 0, boundary: None, recent: Vec::new() }
    }

    pub(super) fn push(&mut self, lead_mv: impl Iterator<Item = f32>) {
        let filtered_mv: Vec<f32> = lead_mv.map(|mv| self.filter.push(mv)).collect();
        for pair in self.encoder.push(&filtered_mv) {
            if !pair.is_slope() {
                self.reach(pair);
            }
            self.encoded += u64::from(pair.samples());
        }
    }

    /// Slopes meet in the middle of a short boundary, which puts the corner on the peak, and near the ends of a plateau.
    fn reach(&mut self, boundary: Pair) {
        let first_s = (self.encoded as f64 - self.filter.delay_samples()) / self.rate_hz;
        let length_s = (f64::from(boundary.samples()) - 1.0) / self.rate_hz;
        let inset_s = length_s.min(f64::from(PLATEAU_MS) / 1000.0) / 2.0;
        let corner = |time_s| Corner { time_s, mv: boundary.value_mv };
        let from = self.boundary.replace(corner(first_s + length_s - inset_s));
        // A line that was only cut short is followed by no slope.
        if let Some(from) = from.filter(|from| (from.mv - boundary.value_mv).abs() > f32::from(APERTURE_UV) / 4000.0) {
            self.recent.push(Slope::new(from, corner(first_s + inset_s)));
        }
    }

    /// Those whose middles lie in `span_s`.
    pub(super) fn within(&self, span_s: Range<f64>) -> &[Slope] {
        let index = |time_s| self.recent.partition_point(|slope| slope.middle_s() < time_s);
        self.recent.get(index(span_s.start)..index(span_s.end)).unwrap_or_default()
    }

    pub(super) fn around(&self, time_s: f64, reach_s: f64) -> &[Slope] {
        self.within(time_s - reach_s..time_s + reach_s)
    }

    pub(super) fn forget_before(&mut self, time_s: f64) {
        self.recent.drain(..self.recent.partition_point(|slope| slope.middle_s() < time_s));
    }
}

pub(super) fn tallest_mv(slopes: &[Slope]) -> f32 {
    slopes.iter().map(|slope| slope.height_mv).fold(0.0, f32::max)
}
