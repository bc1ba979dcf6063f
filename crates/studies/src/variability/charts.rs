//! What the report draws, in a size that does not grow with the number of beats.

use std::collections::{BTreeMap, BTreeSet};

use serde::{Deserialize, Serialize};

use super::figures::Figures;
use super::series::{Interval, Series, normal, pairs, periods};
use super::spectrum::Spectra;
use crate::numbers::{nearest, rounded};

/// 1/128 s, on which the triangular index is defined.
pub const HISTOGRAM_BIN_MS: f64 = 7.8125;
const TACHOGRAM_PARTS: f64 = 700.0;
const MOST_DOTS: usize = 2000;
const PERIODS_S: [f64; 6] = [300.0, 600.0, 1800.0, 3600.0, 21_600.0, 86_400.0];
const MOST_PERIODS: f64 = 30.0;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Charts {
    /// Unbroken lines of moments: the second, and the lowest and highest instantaneous rate about it.
    pub tachogram: Vec<Vec<[f64; 3]>>,
    /// The middle of each bin that has intervals, in ms, and their number.
    pub histogram: Vec<(f64, u32)>,
    /// An interval and the next, in ms. Pairs that nearly coincide stand once.
    pub poincare: Vec<(usize, usize)>,
    /// From 0 Hz; empty where there is no spectrum.
    pub spectrum_ms2_hz: Vec<f64>,
    pub period_s: f64,
    pub course: Vec<Period>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Period {
    pub start_s: f64,
    pub normal_intervals: usize,
    #[serde(flatten)]
    pub figures: Figures,
}

impl Charts {
    pub(super) fn of(series: &Series, spectra: &Spectra) -> Self {
        let (all, duration_s) = (series.intervals.as_slice(), series.duration_s());
        let period_s = PERIODS_S.into_iter().find(|length_s| duration_s / length_s <= MOST_PERIODS);
        let period_s = period_s.unwrap_or((duration_s / MOST_PERIODS / 86_400.0).ceil() * 86_400.0);
        let period = |(start_s, intervals): (f64, &[Interval])| Period {
            start_s,
            normal_intervals: normal(intervals).count(),
            figures: Figures::of(intervals, spectra),
        };
        let bar = |(bin, count): (usize, u32)| (rounded(bin as f64 * HISTOGRAM_BIN_MS, 1), count);
        Self {
            tachogram: tachogram(all, duration_s / TACHOGRAM_PARTS),
            histogram: histogram(all).into_iter().map(bar).collect(),
            poincare: poincare(all),
            spectrum_ms2_hz: spectra.density(),
            period_s,
            course: periods(all, period_s).map(period).filter(|period| period.figures.mean_nn_ms.is_some()).collect(),
        }
    }
}

/// The bins are centred on multiples of their width, where the intervals of a 128 Hz recorder lie.
pub(super) fn histogram(intervals: &[Interval]) -> BTreeMap<usize, u32> {
    let mut bins = BTreeMap::new();
    normal(intervals).for_each(|interval| *bins.entry(nearest(interval.ms / HISTOGRAM_BIN_MS)).or_default() += 1);
    bins
}

fn tachogram(intervals: &[Interval], part_s: f64) -> Vec<Vec<[f64; 3]>> {
    let moment = |(_, part): (f64, &[Interval])| {
        let rates = normal(part).map(|interval| rounded(60_000.0 / interval.ms, 1));
        let at_s = rounded(normal(part).next()?.end_s, 1);
        Some([at_s, rates.clone().reduce(f64::min)?, rates.reduce(f64::max)?])
    };
    let moments: Vec<[f64; 3]> = periods(intervals, part_s).filter_map(moment).collect();
    let is_next = |one: &[f64; 3], next: &[f64; 3]| next[0] - one[0] < 2.0 * part_s + 1.5 * 60.0 / next[1];
    moments.chunk_by(is_next).map(<[_]>::to_vec).collect()
}

fn poincare(intervals: &[Interval]) -> Vec<(usize, usize)> {
    let mut dots: BTreeSet<_> = pairs(intervals).map(|(one, next)| (nearest(one), nearest(next))).collect();
    let mut grid_ms = 1;
    while dots.len() > MOST_DOTS {
        grid_ms *= 2;
        let mut taken = BTreeSet::new();
        dots.retain(|(one, next)| taken.insert((one / grid_ms, next / grid_ms)));
    }
    dots.into_iter().collect()
}
