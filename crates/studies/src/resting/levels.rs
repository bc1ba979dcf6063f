//! The intervals, and each lead's median beat and levels, in the form that is stored.

use std::ops::Range;

use super::bounds::Waves;
use super::findings::{Bounds, Lead, Resting};
use super::median::Medians;
use super::signal::{RATE_HZ, ms, span, whole};
use super::trace::{height, value};
use crate::numbers::mean;

pub(super) fn measure(medians: &Medians, waves: &Waves, rr_s: f64, found: &mut Resting) {
    let Waves { p, qrs, t_end } = waves;
    found.pr_ms = p.as_ref().map(|p| ms(qrs.start - p.start));
    found.qrs_ms = Some(ms(qrs.len()));
    found.qt_ms = t_end.map(|end| ms(end - qrs.start));
    found.qtc_bazett_ms = found.qt_ms.map(|qt| whole(f64::from(qt) / rr_s.sqrt()));
    found.qtc_fridericia_ms = found.qt_ms.map(|qt| whole(f64::from(qt) / rr_s.cbrt()));

    // Only one cycle is kept.
    let first = p.as_ref().map_or(qrs.start.saturating_sub(span(160)), |p| p.start).saturating_sub(span(60));
    let end = medians.beat.len().min(t_end.unwrap_or(qrs.end + span(320)) + span(100));
    let time = |at: usize| ms(at - first);
    found.bounds = Bounds {
        p_onset_ms: p.as_ref().map(|p| time(p.start)),
        p_end_ms: p.as_ref().map(|p| time(p.end)),
        qrs_onset_ms: Some(time(qrs.start)),
        qrs_end_ms: Some(time(qrs.end)),
        t_end_ms: t_end.map(time),
    };

    // At a fast rate the T wave has begun by 80 ms.
    let after_j = if rr_s < 0.6 { span(60) } else { span(80) };
    found.st_after_j_ms = ms(after_j);
    found.median_of_beats = medians.beats.len();
    found.median_rate_hz = RATE_HZ;
    let microvolts = |mv: f64| whole(1000.0 * mv);
    let stored = |(name, lead): (&String, &Vec<f64>)| {
        let samples = |part: Range<usize>| part.map(|at| value(lead, at));
        Lead {
            name: name.clone(),
            median_uv: samples(first..end).map(microvolts).collect(),
            j_uv: mean(samples(qrs.end..qrs.end + span(10))).map(microvolts),
            st_uv: mean(samples(qrs.end + after_j - span(8)..qrs.end + after_j + span(10))).map(microvolts),
            qrs_uv: Some(microvolts(height(samples(qrs.clone())))),
        }
    };
    found.leads = medians.names.iter().zip(&medians.beat.0).map(stored).collect();
}
