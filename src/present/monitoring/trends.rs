//! A patient's monitored trends, alarms and potassium on one time axis. Places are shares of the width and height.

use chrono::{DateTime, Utc};
use rust_decimal::prelude::ToPrimitive;
use sinka_ecg::monitor::Tally;
use sinka_hospital::{BedAlarm, ResultFacts, TimeSpan, Watched, shown_value};

use super::bins::Bin;
use crate::present::Voice;
use crate::present::plot::Axis;
use crate::present::ticks::time_ticks;

/// The room that the labels of the axis are chosen for.
const AXIS_LENGTH: f64 = 800.0;

pub(crate) struct Trends {
    pub(super) ticks: Vec<(f64, String)>,
    /// The stretches without a minute.
    pub(super) unwatched: Vec<(f64, f64)>,
    pub(super) alarms: Vec<(f64, BedAlarm)>,
    pub(super) tracks: Vec<Track>,
}

pub(super) struct Track {
    pub(super) title: String,
    pub(super) ticks: Vec<(f64, String)>,
    pub(super) lines: Vec<Vec<(f64, f64)>>,
    /// Each with its value and flag as written, and its time.
    pub(super) dots: Vec<(f64, f64, String, String)>,
}

impl Trends {
    pub(crate) const STEPS_MIN: [i64; 3] = [1, 10, 20];

    /// The finest step whose bins can still be told apart.
    pub(crate) fn usual_step((from, to): TimeSpan) -> i64 {
        match (to - from).num_hours() {
            ..=8 => 1,
            9..=48 => 10,
            _ => 20,
        }
    }

    pub(crate) fn of_rate(v: &Voice, watched: &Watched, step_min: i64) -> Self {
        let (period, bins) = (watched.period, Bin::all(&watched.minutes, step_min));
        let rate = |bin: Bin| bin.mean(|minute| minute.rate_per_min);
        let ticks = time_ticks(v, period.0, period.1, AXIS_LENGTH).into_iter();
        Self {
            ticks: ticks.map(|(at, label)| (share(period, at), label)).collect(),
            unwatched: unwatched(period, &bins),
            alarms: watched.alarms.iter().map(|alarm| (share(period, alarm.raised_at), alarm.clone())).collect(),
            tracks: Track::of_bins(v.t("monitoring-rate"), period, &bins, &[], rate).into_iter().collect(),
        }
    }

    /// A finding that was never counted has no track.
    pub(crate) fn new(v: &Voice, watched: &Watched, potassium: &[ResultFacts], step_min: i64) -> Self {
        let (period, bins) = (watched.period, Bin::all(&watched.minutes, step_min));
        let track = |title, enclosed: &[f64], value: &dyn Fn(Bin) -> Option<f64>| {
            Track::of_bins(title, period, &bins, enclosed, value)
        };
        let found = Tally::FINDINGS.iter().filter(|finding| Bin(&watched.minutes).count(finding) > 0);
        let counts = found.map(|finding| {
            track(v.n("monitoring-per-minute", v.name("tally", finding)), &[0.0], &|bin| bin.per_minute(finding))
        });
        let levels = [
            track(v.t("monitoring-qrs-width"), &[], &|bin| bin.mean(|minute| minute.qrs_width_ms)),
            track(v.t("monitoring-qrs-height"), &[], &|bin| bin.mean(|minute| minute.qrs_height_mv)),
        ];
        let readable = track(v.t("monitoring-readable-share"), &[0.0, 100.0], &|bin| {
            Some(100.0 * bin.readable_s() / bin.monitored_s())
        });
        let results = potassium.chunk_by(|a, b| a.unit == b.unit).map(|results| Track::of_results(v, period, results));
        let mut trends = Self::of_rate(v, watched, step_min);
        trends.tracks.extend(results.chain(counts).chain(levels).chain([readable]).flatten());
        trends
    }
}

impl Track {
    fn of_bins(
        title: String,
        period: TimeSpan,
        bins: &[Bin],
        enclosed: &[f64],
        value: impl Fn(Bin) -> Option<f64>,
    ) -> Option<Self> {
        let values: Vec<_> = bins.iter().map(|bin| (*bin, value(*bin).filter(|value| value.is_finite()))).collect();
        let known = || values.iter().filter_map(|(_, value)| *value);
        known().next()?;
        let axis = match enclosed {
            [from, to] => Axis { from: *from, to: *to, ticks: [*from, *to].map(|end| (end, end.to_string())).into() },
            _ => Axis::around(known().chain(enclosed.iter().copied())),
        };
        let step = |(bin, value): &(Bin, Option<f64>)| {
            let ((from, to), y) = (bin.span()?, axis.share((*value)?));
            Some([(share(period, from), y), (share(period, to), y)])
        };
        let runs = values.chunk_by(|a, b| a.1.is_some() && b.1.is_some() && a.0.leads_to(b.0));
        let lines = runs.map(|run| run.iter().filter_map(step).flatten().collect::<Vec<_>>());
        Some(Self {
            title,
            ticks: ticks(&axis),
            lines: lines.filter(|line| !line.is_empty()).collect(),
            dots: Vec::new(),
        })
    }

    /// No line joins them, for nothing is known of the time between.
    fn of_results(v: &Voice, period: TimeSpan, results: &[ResultFacts]) -> Option<Self> {
        let numbers: Vec<_> = results.iter().filter_map(|facts| Some((facts, facts.value?.to_f64()?))).collect();
        let (latest, _) = numbers.last()?;
        let limits = [latest.low, latest.high].into_iter().filter_map(|limit| limit?.to_f64());
        let axis = Axis::around(numbers.iter().map(|(_, number)| *number).chain(limits));
        let dot = |(facts, number): &(&ResultFacts, f64)| {
            let label = format!("{} {}", shown_value(facts), facts.flag.as_deref().unwrap_or_default());
            (share(period, facts.taken_at), axis.share(*number), label.trim_end().to_owned(), v.time(&facts.taken_at))
        };
        let range = Some(v.range(latest)).filter(|range| !range.is_empty());
        let range = range.map(|range| format!(" · {}", v.n("range-is", range))).unwrap_or_default();
        let title = format!("{}, {}{range}", v.test(&latest.test), latest.unit);
        Some(Self { title, ticks: ticks(&axis), lines: Vec::new(), dots: numbers.iter().map(dot).collect() })
    }
}

/// A track is low, so of many only every other one is kept.
fn ticks(axis: &Axis) -> Vec<(f64, String)> {
    let kept = axis.ticks.iter().step_by(if axis.ticks.len() > 4 { 2 } else { 1 });
    kept.map(|(value, label)| (axis.share(*value), label.clone())).collect()
}

fn share((from, to): TimeSpan, at: DateTime<Utc>) -> f64 {
    ((at - from).as_seconds_f64() / (to - from).as_seconds_f64()).clamp(0.0, 1.0)
}

fn unwatched(period: TimeSpan, bins: &[Bin]) -> Vec<(f64, f64)> {
    let runs = bins.chunk_by(|a, b| a.leads_to(*b));
    let runs: Vec<_> = runs.filter_map(|run| Some((run.first()?.span()?.0, run.last()?.span()?.1))).collect();
    let starts = [period.0].into_iter().chain(runs.iter().map(|run| run.1));
    let gaps = starts.zip(runs.iter().map(|run| run.0).chain([period.1])).filter(|(from, to)| from < to);
    gaps.map(|(from, to)| (share(period, from), share(period, to))).collect()
}
