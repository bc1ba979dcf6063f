//! Laboratory results and ECG measures as plots.

use std::collections::BTreeMap;

use chrono::{DateTime, TimeDelta, Utc};
use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use sinka_hospital::{Chart, MeasureRow, RecordingRow, ResultFacts, shown_value};
use sinka_intake::Measure;

use super::plot::{AXIS_LENGTH, Axis, Point};
use super::ticks::{seconds, time_ticks};
use super::{Plot, Voice, float, per_hour};

const MOST_TICKS: i64 = 5;
/// On a longer axis a recording's minutes would stand on top of each other, and look like a sudden change.
const LONGEST_BY_MINUTE_S: f64 = 6.0 * 3600.0;
const TICK_MINUTES: [i64; 12] = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440];

/// One for each test with a numeric result, all on one time axis. Those measured only once come last.
pub(crate) fn lab_trends(v: &Voice, chart: &Chart) -> Vec<Plot> {
    let mut series = BTreeMap::<_, Vec<&ResultFacts>>::new();
    let numeric =
        chart.results.iter().filter(|row| row.ending.is_none() && row.facts.value.is_some()).map(|row| &row.facts);
    for facts in numeric.clone() {
        series.entry((v.dictionaries.catalogue.rank(&facts.test), &facts.test, &facts.unit)).or_default().push(facts);
    }
    let axis = time_axis(v, numeric.map(|facts| facts.taken_at));
    let point = |facts: &&ResultFacts| Point {
        x: seconds(facts.taken_at),
        y: facts.value.map_or(0.0, float),
        label: format!("{} {}", shown_value(facts), facts.flag.as_deref().unwrap_or_default()),
        when: v.time(&facts.taken_at),
        is_flagged: facts.flag.is_some(),
        is_joined: true,
        link: None,
    };
    let plot = |results: Vec<&ResultFacts>| {
        let latest = results.last()?;
        let range = Some(v.range(latest))
            .filter(|range| !range.is_empty())
            .map(|range| v.n("range-is", range).replace(' ', "\u{a0}"));
        let caption: Vec<_> =
            [Some(latest.unit.clone()).filter(|unit| !unit.is_empty()), range].into_iter().flatten().collect();
        let limits = (latest.low.map(float), latest.high.map(float));
        Some(Plot::new(v.test(&latest.test), caption.join(" · "), &axis, results.iter().map(point).collect(), limits))
    };
    let (repeated, single): (Vec<_>, Vec<_>) = series.into_values().partition(|results| results.len() > 1);
    repeated.into_iter().chain(single).filter_map(plot).collect()
}

/// Recordings and analyzers together. A recording whose start is not known has no place on this axis.
pub(crate) fn ecg_trends(v: &Voice, chart: &Chart) -> Vec<Plot> {
    let is_undated =
        |row: &&MeasureRow| chart.ecg.iter().any(|summary| summary.document == row.document_id && !summary.is_dated);
    let rows: Vec<&MeasureRow> = chart.measures.iter().filter(|row| !is_undated(row)).collect();
    let axis = time_axis(v, rows.iter().map(|row| row.starts_at));
    let hours = (axis.to - axis.from > LONGEST_BY_MINUTE_S).then(|| by_the_hour(chart, &rows));
    let rows = hours.as_ref().map_or(rows, |hours| hours.iter().collect());
    // One extra beat in a ten-second strip is not 360 an hour.
    let is_too_brief = |row: &MeasureRow| {
        row.seconds < 600
            && row.measure != Measure::Rate.code()
            && chart.recordings.iter().any(|r| r.document_id == row.document_id)
    };
    let plot = |measure: &Measure| {
        let own: Vec<_> =
            rows.iter().copied().filter(|row| row.measure == measure.code()).filter(|row| !is_too_brief(row)).collect();
        let points = points(&own, measure.is_count(), |row| (seconds(row.starts_at), v.time(&row.starts_at), None));
        let unit = if measure.is_count() { v.t("per-hour") } else { measure.unit().to_owned() };
        points
            .iter()
            .any(|point| point.y != 0.0 || !measure.is_count())
            .then(|| Plot::new(v.name("measure", measure.code()), unit, &axis, points, (None, None)))
    };
    Measure::ALL.iter().filter_map(plot).collect()
}

/// Each recording's minutes averaged over each of its hours; an analyzer's periods as they are.
fn by_the_hour(chart: &Chart, rows: &[&MeasureRow]) -> Vec<MeasureRow> {
    let mut periods = BTreeMap::<_, Vec<&MeasureRow>>::new();
    for row in rows {
        let recording = chart.recordings.iter().find(|recording| recording.document_id == row.document_id);
        let hour = recording
            .map(|recording| recording.starts_at + TimeDelta::hours((row.starts_at - recording.starts_at).num_hours()));
        periods.entry((hour.unwrap_or(row.starts_at), row.document_id, &row.measure)).or_default().push(row);
    }
    let mean = |((starts_at, ..), rows): ((DateTime<Utc>, i64, &String), Vec<&MeasureRow>)| match rows[..] {
        [] => None,
        [only] => Some(only.clone()),
        [first, ..] => {
            let value = (rows.iter().map(|row| row.value).sum::<Decimal>() / Decimal::from(rows.len())).round();
            Some(MeasureRow { starts_at, seconds: 3600, value, ..first.clone() })
        }
    };
    periods.into_iter().filter_map(mean).collect()
}

/// The rate by the minute, against the time from the start. With `link`, each minute leads to its trace.
pub(crate) fn recording_trend(
    v: &Voice,
    recording: &RecordingRow,
    measures: &[MeasureRow],
    link: Option<&str>,
) -> Option<Plot> {
    let is_own_rate =
        |row: &&MeasureRow| row.document_id == recording.document_id && row.measure == Measure::Rate.code();
    let rows: Vec<&MeasureRow> = measures.iter().filter(is_own_rate).collect();
    let points = points(&rows, false, |row| {
        let from_start = seconds(row.starts_at) - seconds(recording.starts_at);
        (from_start, v.duration(&from_start), link.map(|link| format!("{link}?at={from_start}")))
    });
    let axis = elapsed_axis(v, recording.seconds());
    let caption = format!("{} · {}", Measure::Rate.unit(), recording.file_name);
    (!points.is_empty()).then(|| Plot::new(v.t("rate-by-minute"), caption, &axis, points, (None, None)))
}

pub(super) fn elapsed_axis(v: &Voice, length_s: f64) -> Axis {
    let minutes = (length_s / 60.0).ceil().to_i64().unwrap_or(1);
    let step = tick_minutes(minutes);
    let ticks = (0..=minutes / step).filter_map(|index| (index * step * 60).to_f64());
    let ticks = ticks.map(|at| (at, if at > 0.0 { v.duration(&at) } else { "0".to_owned() })).collect();
    Axis { from: 0.0, to: length_s.max(60.0), ticks }
}

/// A line joins only periods that touch, so a stretch without measures shows as a gap.
fn points(
    rows: &[&MeasureRow],
    is_count: bool,
    place: impl Fn(&MeasureRow) -> (f64, String, Option<String>),
) -> Vec<Point> {
    let mut covered_until = None;
    let point = |row: &&MeasureRow| {
        let value = if is_count { per_hour(row.value, row.seconds.into()) } else { row.value };
        let is_joined =
            covered_until.replace(row.starts_at + TimeDelta::seconds(row.seconds.into())) == Some(row.starts_at);
        let (x, when, link) = place(row);
        Point { x, y: float(value), label: value.normalize().to_string(), when, is_flagged: false, is_joined, link }
    };
    rows.iter().map(point).collect()
}

fn time_axis(v: &Voice, times: impl Iterator<Item = DateTime<Utc>> + Clone) -> Axis {
    let (first, last) = (times.clone().min().unwrap_or_default(), times.max().unwrap_or_default());
    let margin = ((last - first) / 14).max(TimeDelta::minutes(if first == last { 60 } else { 1 }));
    let (from, to) = (first - margin, last + margin);
    let ticks = time_ticks(v, from, to, AXIS_LENGTH).into_iter().map(|(at, label)| (seconds(at), label));
    Axis { from: seconds(from), to: seconds(to), ticks: ticks.collect() }
}

fn tick_minutes(span_minutes: i64) -> i64 {
    let whole_days = (span_minutes / 1440 / MOST_TICKS + 1) * 1440;
    TICK_MINUTES.into_iter().find(|step| span_minutes / step <= MOST_TICKS).unwrap_or(whole_days)
}
