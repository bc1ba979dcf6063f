//! Some minutes of one lead's AZTEC form, in rows.

use std::fmt::Write;

use chrono::{DateTime, TimeDelta, Utc};
use sinka_hospital::{BedAlarm, BedSignal, TimeSpan};

use crate::present::Voice;
use crate::present::plot::tenths;

const ROW: TimeDelta = TimeDelta::seconds(30);
const LEFT: f64 = 90.0;
const PER_S: f64 = 37.0;
const PER_MV: f64 = 20.0;
const BASELINE: f64 = 42.0;
/// A sample that lies this near the line between its neighbours is no corner.
const STRAIGHT_MV: f32 = 1e-4;

pub(crate) struct LookBackRow<'a> {
    pub(crate) time: String,
    pub(crate) lead: String,
    /// Empty where there is no signal.
    pub(crate) path: String,
    pub(crate) alarms: Vec<(f64, &'a BedAlarm)>,
}

impl<'a> LookBackRow<'a> {
    pub(crate) fn all(v: &Voice, (from, to): TimeSpan, pieces: &[&BedSignal], alarms: &'a [BedAlarm]) -> Vec<Self> {
        let row = |start: DateTime<Utc>| {
            let across = |at: DateTime<Utc>| tenths(LEFT + (at - start).as_seconds_f64() * PER_S);
            let parts = pieces.iter().map(|piece| piece.within((start, start + ROW)));
            let parts: Vec<_> = parts.filter(|part| part.samples() > 0).collect();
            let leads = || parts.iter().flat_map(|part| &part.leads);
            let mut sorted: Vec<f32> = leads().flat_map(|(_, all)| all).copied().filter(|mv| mv.is_finite()).collect();
            sorted.sort_by(f32::total_cmp);
            let median = sorted.get(sorted.len() / 2).copied().unwrap_or(0.0);
            let mut names: Vec<_> = leads().map(|(name, _)| name.as_str()).collect();
            names.dedup();
            let raised = alarms.iter().filter(|alarm| (start..start + ROW).contains(&alarm.raised_at));
            Self {
                time: v.second(&start),
                lead: names.join(", "),
                path: parts.iter().map(|part| path(part, median, &across)).collect(),
                alarms: raised.map(|alarm| (across(alarm.raised_at), alarm)).collect(),
            }
        };
        std::iter::successors(Some(from), |start| Some(*start + ROW)).take_while(|start| *start < to).map(row).collect()
    }
}

/// Only the corners, and a gap lifts the pen.
fn path(part: &BedSignal, baseline_mv: f32, across: &dyn Fn(DateTime<Utc>) -> f64) -> String {
    let millivolts = part.leads.first().map_or(&[][..], |(_, millivolts)| millivolts);
    let at = |sample: Option<usize>| millivolts.get(sample?).copied().filter(|mv| mv.is_finite());
    let mut path = String::new();
    for (sample, mv) in millivolts.iter().enumerate().filter(|(_, mv)| mv.is_finite()) {
        let (before, after) = (at(sample.checked_sub(1)), at(Some(sample + 1)));
        if before.zip(after).is_none_or(|(before, after)| (f32::midpoint(before, after) - mv).abs() > STRAIGHT_MV) {
            let (pen, y) = (if before.is_some() { 'L' } else { 'M' }, BASELINE - f64::from(mv - baseline_mv) * PER_MV);
            write!(path, "{pen}{} {}", across(part.time_of(sample)), tenths(y)).ok();
        }
    }
    path
}
