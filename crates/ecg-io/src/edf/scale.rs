//! Fits a recording's rate and scales into header fields of eight characters.

use crate::Lead;
use crate::counts::{nearest_count, nearest_whole};

/// Errors below this are those of floating point itself.
const EXACT: f64 = 1e-12;
/// The specification advises records of at most 61,440 bytes, annotations included.
const MOST_SAMPLES_IN_RECORD: u64 = 30_000;

/// The nearest number that has eight characters, as text and as its value.
fn eight_characters(value: f64) -> Option<(String, f64)> {
    let text = (0..=6).rev().map(|decimals| format!("{value:.decimals$}")).find(|text| text.len() <= 8)?;
    let written: f64 = text.parse().ok()?;
    Some(((written + 0.0).to_string(), written))
}

/// Samples per record, and its duration in seconds. Their quotient is the rate as nearly as can be; after that, the
/// samples should fill the last record, and a record last about a second.
pub(super) fn record_length(rate_hz: f64, samples: u64, leads: usize) -> Option<(u64, f64)> {
    let most = (MOST_SAMPLES_IN_RECORD / leads as u64).min(nearest_whole(rate_hz * 10.0)?).max(1);
    let least = nearest_whole(rate_hz / 10.0)?.clamp(1, most.div_ceil(2));
    let candidate = |length: u64| {
        let duration_s = eight_characters(length as f64 / rate_hz)?.1;
        let error = (duration_s * rate_hz / length as f64 - 1.0).abs().max(EXACT);
        Some(((error, !samples.is_multiple_of(length), duration_s.ln().abs()), (length, duration_s)))
    };
    let best = (least..=most).filter_map(candidate).reduce(|best, other| if other.0 < best.0 { other } else { best });
    best.map(|(_, length)| length)
}

/// How one lead's counts are written.
pub(super) struct Scale {
    pub(super) unit: &'static str,
    /// The values in `unit` that the two `digital` limits stand for.
    pub(super) physical: [String; 2],
    pub(super) digital: [i32; 2],
    /// A count is written as `(count - middle) / divisor`.
    middle: f64,
    pub(super) divisor: f64,
}

impl Scale {
    /// For counts from `low` to `high`. The digital minimum lies below them all, free to mark a missing sample.
    pub(super) fn new(lead: &Lead, [low, high]: [f64; 2]) -> Option<Self> {
        let divisor = ((high - low) / 65_534.0).ceil().max(1.0);
        let middle = if low > -32_768.0 && high < 32_768.0 { 0.0 } else { ((low + high) / 2.0).floor() };
        let [low, high] = [low, high].map(|count| nearest_count((count - middle) / divisor).clamp(-32_767, 32_767));
        let in_unit = |(unit, mv_per_unit): (&'static str, f64)| {
            let step = lead.mv_per_count * divisor / mv_per_unit;
            let limit = |digital: i32| {
                let value = (f64::from(digital) + (middle - lead.baseline) / divisor) * step;
                let (text, written) = eight_characters(value)?;
                Some((((written - value) / step).abs().max(1e-6), digital, text))
            };
            // Of the limits that enclose the samples, the nearest whose value eight characters give best.
            let best = |limits: &mut dyn Iterator<Item = i32>| {
                limits.take(2000).filter_map(limit).min_by(|a, b| a.0.total_cmp(&b.0))
            };
            let (lower, upper) = (best(&mut (-32_768..low).rev())?, best(&mut (high..32_768))?);
            let scale = Self { unit, physical: [lower.2, upper.2], digital: [lower.1, upper.1], middle, divisor };
            Some((lower.0.max(upper.0), scale))
        };
        let scales = [("mV", 1.0), ("uV", 1e-3), ("V", 1e3)].into_iter().filter_map(in_unit);
        scales.min_by(|a, b| a.0.total_cmp(&b.0)).filter(|(error_steps, _)| *error_steps < 0.5).map(|(_, scale)| scale)
    }

    pub(super) fn bytes(&self, count: f32) -> [u8; 2] {
        let [missing, highest] = self.digital;
        let digital = nearest_count((f64::from(count) - self.middle) / self.divisor);
        let [low, high, ..] = if count.is_nan() { missing } else { digital.clamp(missing + 1, highest) }.to_le_bytes();
        [low, high]
    }
}
