//! The measures of a stretch of intervals.

use std::f64::consts::SQRT_2;

use serde::{Deserialize, Serialize};

use super::charts::histogram;
use super::series::{Interval, normal, pairs, periods};
use super::spectrum::Spectra;
use crate::numbers::{mean, rounded};

pub(super) const LEAST_INTERVALS: usize = 20;
pub(super) const LEAST_FOR_HISTOGRAM: usize = 250;
pub(super) const LEAST_PERIODS: usize = 3;
const PERIOD_S: f64 = 300.0;

/// Each is `None` where the stretch is too short for it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Figures {
    pub mean_nn_ms: Option<f64>,
    pub sdnn_ms: Option<f64>,
    pub sdann_ms: Option<f64>,
    pub rmssd_ms: Option<f64>,
    /// In per cent of the differences.
    pub pnn50: Option<f64>,
    pub triangular_index: Option<f64>,
    pub sd1_ms: Option<f64>,
    pub sd2_ms: Option<f64>,
    pub vlf_ms2: Option<f64>,
    pub lf_ms2: Option<f64>,
    pub hf_ms2: Option<f64>,
    pub lf_hf: Option<f64>,
}

impl Figures {
    pub(super) fn of(intervals: &[Interval], spectra: &Spectra) -> Self {
        let enough = |values: Vec<f64>, least: usize| if values.len() < least { Vec::new() } else { values };
        let all = enough(normal(intervals).map(|interval| interval.ms).collect(), LEAST_INTERVALS);
        let steps = enough(pairs(intervals).map(|(one, next)| next - one).collect(), LEAST_INTERVALS);
        let sums = enough(pairs(intervals).map(|(one, next)| next + one).collect(), LEAST_INTERVALS);
        let means = periods(intervals, PERIOD_S).filter_map(|(_, period)| {
            let ms = normal(period).map(|interval| interval.ms);
            mean(ms.clone()).filter(|_| ms.sum::<f64>() / 1000.0 >= PERIOD_S / 2.0)
        });
        let tallest = histogram(intervals).into_values().max().filter(|_| all.len() >= LEAST_FOR_HISTOGRAM);
        let span_s = intervals.first().zip(intervals.last()).map(|(first, last)| first.end_s..=last.end_s);
        let [vlf, lf, hf] = span_s.map_or([None; 3], |span_s| spectra.bands(&span_s));
        let kept = |value: Option<f64>| value.filter(|value| value.is_finite()).map(|value| rounded(value, 2));
        Self {
            mean_nn_ms: kept(mean(all.iter().copied())),
            sdnn_ms: kept(deviation(&all)),
            sdann_ms: kept(deviation(&enough(means.collect(), LEAST_PERIODS))),
            rmssd_ms: kept(mean(steps.iter().map(|step| step * step)).map(f64::sqrt)),
            // Exactly 50 ms is common at 360 and 500 Hz, and must not be rounded across the limit.
            pnn50: kept(mean(steps.iter().map(|step| if step.abs() > 50.01 { 100.0 } else { 0.0 }))),
            triangular_index: kept(tallest.map(|tallest| all.len() as f64 / f64::from(tallest))),
            sd1_ms: kept(deviation(&steps).map(|deviation| deviation / SQRT_2)),
            sd2_ms: kept(deviation(&sums).map(|deviation| deviation / SQRT_2)),
            vlf_ms2: kept(vlf),
            lf_ms2: kept(lf),
            hf_ms2: kept(hf),
            lf_hf: kept(lf.zip(hf).filter(|(_, hf)| *hf >= 0.01).map(|(lf, hf)| lf / hf)),
        }
    }
}

/// Of a sample.
fn deviation(values: &[f64]) -> Option<f64> {
    let middle = mean(values.iter().copied())?;
    Some((values.iter().map(|value| (value - middle).powi(2)).sum::<f64>() / (values.len() - 1) as f64).sqrt())
}
