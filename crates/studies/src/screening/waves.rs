//! The T wave and the QRS of a median beat, for comparing it with another.

use crate::numbers::{mean, nearest};
use crate::resting::{Lead, Resting};

/// A flatter T wave has no polarity.
const LEAST_T_UV: f64 = 100.0;
/// The shape of a smaller complex is mostly noise, and the chance of the axis.
const LEAST_QRS_UV: i32 = 500;
/// The onsets of two ECGs of one heart may be placed this far apart.
const SLACK_MS: i32 = 16;

#[derive(Clone, Copy)]
pub(super) struct Beat<'a> {
    pub(super) ecg: &'a Resting,
    pub(super) lead: &'a Lead,
}

impl Beat<'_> {
    /// Every other millisecond.
    fn stretch_uv(self, from_ms: i32, to_ms: i32) -> Option<Vec<f64>> {
        let at =
            |ms: i32| self.lead.median_uv.get(nearest(f64::from(ms) * f64::from(self.ecg.median_rate_hz) / 1000.0));
        (from_ms..to_ms).step_by(2).map(|ms| at(ms).copied().map(f64::from)).collect()
    }

    /// `None` where it is flat, biphasic or not measured. The first third after the J point belongs to the ST segment.
    pub(super) fn t_is_upright(self) -> Option<bool> {
        let (j_ms, end_ms) = self.ecg.bounds.qrs_end_ms.zip(self.ecg.bounds.t_end_ms)?;
        let wave = self.stretch_uv(j_ms + (end_ms - j_ms) / 3, end_ms)?;
        let (up, down) = wave.iter().fold((0.0, 0.0), |(up, down), uv| (uv.max(up), (-uv).max(down)));
        (f64::max(up, down) >= LEAST_T_UV.max(2.0 * f64::min(up, down))).then_some(up > down)
    }
}

/// The correlation of two complexes where they fit best.
pub(super) fn qrs_likeness(one: Beat, other: Beat) -> Option<f64> {
    if one.lead.qrs_uv?.min(other.lead.qrs_uv?) < LEAST_QRS_UV {
        return None;
    }
    let length_ms = one.ecg.qrs_ms?.max(other.ecg.qrs_ms?);
    let (onset_ms, other_ms) = one.ecg.bounds.qrs_onset_ms.zip(other.ecg.bounds.qrs_onset_ms)?;
    let complex = one.stretch_uv(onset_ms, onset_ms + length_ms)?;
    let starts = other_ms - SLACK_MS..=other_ms + SLACK_MS;
    starts.filter_map(|start| correlation(&complex, &other.stretch_uv(start, start + length_ms)?)).reduce(f64::max)
}

fn correlation(a: &[f64], b: &[f64]) -> Option<f64> {
    let covariance = |a: &[f64], b: &[f64]| {
        let (mean_a, mean_b) = mean(a.iter().copied()).zip(mean(b.iter().copied()))?;
        mean(a.iter().zip(b).map(|(a, b)| (a - mean_a) * (b - mean_b)))
    };
    Some(covariance(a, b)? / (covariance(a, a)? * covariance(b, b)?).sqrt()).filter(|r| r.is_finite())
}
