//! What must be said beside the figures.

use sinka_text::{Message, message};

use super::LeftOut;
use super::figures::{Figures, LEAST_FOR_HISTOGRAM, LEAST_INTERVALS, LEAST_PERIODS};
use super::series::{Interval, Link, Series};
use crate::numbers::{mean, median, rounded};

const MOST_LEFT_OUT_PERCENT: f64 = 20.0;
/// Fibrillating intervals differ by this share or more, and each says little of the next.
const DISORDER_STEP: f64 = 0.1;
const DISORDER_CORRELATION: f64 = 0.35;
const DISORDER_INTERVALS: usize = 64;
const MOST_DISORDER: f64 = 0.2;
/// No sinus node is so steady.
const PACED_SDNN_MS: f64 = 4.0;

/// Why the figures should not be trusted.
pub(super) fn doubts(series: &Series, left_out: &LeftOut, figures: &Figures) -> Vec<Message> {
    let percent = |count: usize| rounded(100.0 * count as f64 / series.intervals.len().max(1) as f64, 0);
    let (fibrillation, paced) = (percent(left_out.fibrillation), percent(left_out.paced));
    let is_steady = figures.sdnn_ms.is_some_and(|sdnn_ms| sdnn_ms < PACED_SDNN_MS);
    let doubts = [
        (fibrillation > MOST_LEFT_OUT_PERCENT, message!("hrv-fibrillation", percent = fibrillation)),
        (paced > MOST_LEFT_OUT_PERCENT, message!("hrv-paced", percent = paced)),
        (!series.is_classed && disorder(&series.intervals) > MOST_DISORDER, message!("hrv-disordered")),
        (is_steady, message!("hrv-steady")),
        (left_out.percent > MOST_LEFT_OUT_PERCENT, message!("hrv-much-left-out", percent = left_out.percent.round())),
    ];
    holding(doubts)
}

/// What was left out or could not be measured.
pub(super) fn limits(left_out: &LeftOut, figures: &Figures) -> Vec<Message> {
    if figures.sdnn_ms.is_none() {
        return vec![message!("hrv-too-short", least = LEAST_INTERVALS)];
    }
    let unfit = left_out.fibrillation + left_out.paced;
    holding([
        (unfit > 0 && left_out.percent <= MOST_LEFT_OUT_PERCENT, message!("hrv-partly-unfit", count = unfit)),
        (figures.rmssd_ms.is_none(), message!("hrv-no-differences", least = LEAST_INTERVALS)),
        (figures.triangular_index.is_none(), message!("hrv-no-index", least = LEAST_FOR_HISTOGRAM)),
        (figures.sdann_ms.is_none(), message!("hrv-no-sdann", least = LEAST_PERIODS)),
        (figures.lf_ms2.is_none(), message!("hrv-no-spectrum")),
        (figures.lf_ms2.is_some() && figures.vlf_ms2.is_none(), message!("hrv-no-vlf")),
    ])
}

fn holding(statements: impl IntoIterator<Item = (bool, Message)>) -> Vec<Message> {
    statements.into_iter().filter_map(|(holds, statement)| holds.then_some(statement)).collect()
}

/// The share of the intervals that look like atrial fibrillation.
fn disorder(intervals: &[Interval]) -> f64 {
    let runs = intervals.chunk_by(|_, next| next.link != Link::Broken);
    let pieces = runs.flat_map(|run| run.chunks(DISORDER_INTERVALS)).filter(|piece| piece.len() >= LEAST_INTERVALS);
    let is_disordered = |piece: &[Interval]| {
        let ms = || piece.iter().map(|interval| interval.ms);
        let (level, pairs) = (mean(ms())?, || ms().zip(ms().skip(1)));
        let together = pairs().map(|(one, next)| (one - level) * (next - level)).sum::<f64>();
        let correlation = together / ms().map(|one| (one - level).powi(2)).sum::<f64>();
        let step = median(pairs().map(|(one, next)| (next - one).abs()))?;
        Some(f64::from(step > DISORDER_STEP * level && correlation.abs() < DISORDER_CORRELATION))
    };
    mean(pieces.filter_map(is_disordered)).unwrap_or(0.0)
}
