//! Drawn ECGs, whole and spoilt, through the public interface.

mod beats;
mod drawing;
mod paced;
mod unreadable;

use std::ops::Range;

use crate::numbers::nearest;
use crate::{Analysis, Analyzer, Drawing, Heart};

const RATE_HZ: f64 = 360.0;

fn analyze_at(rate_hz: f64, leads_mv: &[Vec<f32>]) -> Analysis {
    let mut analyzer = Analyzer::new(rate_hz, leads_mv.len()).unwrap();
    analyzer.push(leads_mv);
    analyzer.finish()
}

fn analyze(drawing: &Drawing) -> Analysis {
    analyze_at(RATE_HZ, &drawing.leads_mv)
}

fn samples(seconds: &Range<f64>) -> Range<usize> {
    nearest(seconds.start * RATE_HZ)..nearest(seconds.end * RATE_HZ)
}

/// Replaces a stretch of every lead, beats and all. `with` is given the old value.
fn spoil(drawing: &mut Drawing, seconds: Range<f64>, mut with: impl FnMut(f32) -> f32) {
    for lead_mv in &mut drawing.leads_mv {
        lead_mv[samples(&seconds)].iter_mut().for_each(|mv| *mv = with(*mv));
    }
    drawing.beats_s.retain(|beat_s| !seconds.contains(beat_s));
}

/// The times of the beats that were missed, and of those that were invented.
fn errors(analysis: &Analysis, rate_hz: f64, beats_s: &[f64]) -> (Vec<f64>, Vec<f64>) {
    let found_s: Vec<f64> = analysis.beats.iter().map(|beat| beat.sample as f64 / rate_hz).collect();
    let unmatched = |these: &[f64], those: &[f64]| {
        these.iter().copied().filter(|this| those.iter().all(|that| (this - that).abs() > 0.015)).collect()
    };
    (unmatched(beats_s, &found_s), unmatched(&found_s, beats_s))
}

#[track_caller]
fn assert_all_found(drawing: &Drawing) -> Analysis {
    let analysis = analyze(drawing);
    assert_eq!(errors(&analysis, RATE_HZ, &drawing.beats_s), (vec![], vec![]), "missed and invented");
    analysis
}

#[track_caller]
fn assert_rate(analysis: &Analysis, minute: usize, per_min: f64) {
    let found = analysis.minutes[minute].rate_per_min;
    assert!(found.is_some_and(|found| (found - per_min).abs() < 1.0), "{found:?} for {per_min}");
}

fn keys(analysis: &Analysis) -> Vec<&str> {
    analysis.notices.iter().map(sinka_text::Message::key).collect()
}
