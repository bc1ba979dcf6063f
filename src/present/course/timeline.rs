//! The time axis that a stack of charts shares.

use std::collections::HashMap;

use chrono::{DateTime, TimeDelta, Utc};
use rust_decimal::prelude::ToPrimitive;
use sinka_hospital::{OpenSpan, Stay};
use uuid::Uuid;

use super::Series;
use crate::present::Voice;
use crate::present::plot::tenths;
use crate::present::ticks::{half_width, seconds, spaced, time_ticks};

pub(super) const LEFT: f64 = 48.0;
/// With more stays than this each would be too narrow, and time runs evenly instead.
const MOST_STRETCHES: usize = 8;
const CUT: f64 = 14.0;
const INSET: f64 = 14.0;
const SHORTEST: TimeDelta = TimeDelta::hours(2);

type Span = (DateTime<Utc>, DateTime<Utc>);

pub(crate) struct Timeline {
    pub(super) width: f64,
    pub(super) right: f64,
    stretches: Vec<Stretch>,
    /// The left and right edge of each stay.
    pub(super) stays: HashMap<Uuid, (f64, f64)>,
    pub(super) names: Vec<(f64, String)>,
    pub(super) ticks: Vec<(f64, String)>,
}

/// A part of the axis in which time runs evenly.
struct Stretch {
    span: Span,
    left: f64,
    width: f64,
}

impl Timeline {
    /// Narrow, and only as long as the values.
    pub(crate) fn of_values(v: &Voice, series: &[Series]) -> Self {
        let spans = extents(series).into_values().collect();
        Self::over(v, joined(spans), 440.0)
    }

    /// With each stay that reaches into the period shaded and named. A few have the time between them cut out.
    pub(crate) fn of_stays(v: &Voice, series: &[Series], stays: &[&Stay], (from, to): OpenSpan) -> Self {
        let extents = extents(series);
        let shown = |stay: &&Stay| {
            let (start, end) = (stay.admitted_at, stay.discharged_at.unwrap_or(stay.admitted_at));
            let (start, end) = extents.get(&stay.id).map_or((start, end), |own| (start.min(own.0), end.max(own.1)));
            let (start, end) = (from.map_or(start, |from| from.max(start)), to.map_or(end, |to| to.min(end)));
            (start <= end).then(|| ((start, end), stay.id, stay.number.clone()))
        };
        let mut stays: Vec<_> = stays.iter().filter_map(shown).collect();
        stays.sort();
        let mut timeline = Self::over(v, joined(stays.iter().map(|stay| stay.0).collect()), 860.0);
        let inset = if timeline.stretches.len() < stays.len() { 1.0 } else { INSET };
        let mut names = Vec::new();
        for ((start, end), id, number) in stays {
            let (left, right) = (tenths(timeline.x(start) - inset), tenths(timeline.x(end) + inset));
            let dated = format!("{number} · {}", v.day(&start));
            let name = if half_width(&dated) * 2.0 <= right - left { dated } else { number };
            names.push((tenths(f64::midpoint(left, right).min(timeline.width - half_width(&name))), name));
            timeline.stays.insert(id, (left, right));
        }
        names.sort_by(|a, b| a.0.total_cmp(&b.0));
        Self { names: spaced(names.into_iter()), ..timeline }
    }

    fn over(v: &Voice, spans: Vec<Span>, width: f64) -> Self {
        let right = width - 20.0;
        let length = |span: &Span| seconds(span.1) - seconds(span.0);
        let (count, total) = (spans.len().to_f64().unwrap_or(1.0), spans.iter().map(length).sum::<f64>());
        let room = right - LEFT - CUT * (count - 1.0) - 2.0 * INSET * count;
        let mut left = LEFT + INSET;
        let stretch = |span: Span| {
            // Half of the room is shared evenly, so that a short stay stays readable beside a long one.
            let stretch = Stretch { span, left, width: room * f64::midpoint(1.0 / count, length(&span) / total) };
            left += stretch.width + CUT + 2.0 * INSET;
            stretch
        };
        let stretches: Vec<_> = spans.into_iter().map(stretch).collect();
        let ticks = spaced(stretches.iter().flat_map(|stretch| stretch.ticks(v, stretches.len() > 1)));
        Self { width, right, stretches, stays: HashMap::new(), names: Vec::new(), ticks }
    }

    pub(super) fn x(&self, at: DateTime<Utc>) -> f64 {
        self.stretches.iter().rfind(|stretch| stretch.span.0 <= at).map_or(LEFT, |stretch| stretch.x(at))
    }

    /// Where time has been cut out.
    pub(crate) fn cuts(&self) -> Vec<f64> {
        self.stretches.iter().skip(1).map(|stretch| tenths(stretch.left - INSET - CUT / 2.0)).collect()
    }
}

impl Stretch {
    fn x(&self, at: DateTime<Utc>) -> f64 {
        let (from, to) = (seconds(self.span.0), seconds(self.span.1));
        tenths(self.left + self.width * (seconds(at) - from) / (to - from))
    }

    /// A narrow one among others has room for one date only, and that must give the year.
    fn ticks(&self, v: &Voice, is_among_others: bool) -> Vec<(f64, String)> {
        let ticks = time_ticks(v, self.span.0, self.span.1, self.width);
        if ticks.is_empty() || is_among_others && self.width < 150.0 {
            let middle = self.span.0 + (self.span.1 - self.span.0) / 2;
            return vec![(self.x(middle), v.day(&middle))];
        }
        ticks.into_iter().map(|(at, label)| (self.x(at), label)).collect()
    }
}

/// The first and the last time of each stay's values.
fn extents(series: &[Series]) -> HashMap<Uuid, Span> {
    let mut extents = HashMap::<Uuid, Span>::new();
    for value in series.iter().flat_map(|series| &series.values) {
        let extent = extents.entry(value.stay).or_insert((value.at, value.at));
        *extent = (extent.0.min(value.at), extent.1.max(value.at));
    }
    extents
}

/// In order, with those that overlap made one; or all made one, if there are too many. None is without length.
fn joined(mut spans: Vec<Span>) -> Vec<Span> {
    spans.sort();
    let mut joined: Vec<Span> = Vec::new();
    for (from, to) in spans {
        let lacking = (SHORTEST - (to - from)).max(TimeDelta::zero()) / 2;
        let (from, to) = (from - lacking, to + lacking);
        match joined.last_mut() {
            Some(last) if from <= last.1 => *last = (last.0.min(from), last.1.max(to)),
            _ => joined.push((from, to)),
        }
    }
    match joined[..] {
        [first, .., last] if joined.len() > MOST_STRETCHES => vec![(first.0, last.1)],
        _ => joined,
    }
}
