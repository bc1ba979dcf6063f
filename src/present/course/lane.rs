//! One series on a shared time axis, as SVG.

use askama::Template;
use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use sinka_hospital::shown_range;

use super::series::Value;
use super::timeline::LEFT;
use super::{Series, Timeline};
use crate::present::Voice;
use crate::present::plot::{Axis, tenths};
use crate::present::ticks::half_width;

const TOP: f64 = 20.0;
const BOTTOM: f64 = 116.0;
/// Beyond these many values, only the lowest and the highest of each narrow column are drawn.
const MOST_MARKS: usize = 200;
const COLUMN: f64 = 6.0;
const MOST_LABELS: usize = 40;
const MOST_RANGES: usize = 3;

#[derive(Template)]
#[template(path = "summaries/lane.html")]
pub(crate) struct Lane {
    title: String,
    caption: String,
    width: f64,
    right: f64,
    names: Vec<(f64, String)>,
    x_ticks: Vec<(f64, String)>,
    y_ticks: Vec<(f64, String)>,
    cuts: Vec<f64>,
    /// These three are SVG paths.
    stays: String,
    band: String,
    line: String,
    marks: Vec<Mark>,
}

struct Mark {
    x: f64,
    y: f64,
    class: &'static str,
    /// A path from the mark's centre.
    shape: &'static str,
    label: String,
    when: String,
    is_written: bool,
}

#[derive(Clone, Copy)]
struct Placed<'a> {
    value: &'a Value,
    x: f64,
    number: f64,
    /// A line joins only the values of one run.
    run: usize,
}

impl Lane {
    /// `None` if the series has no number to draw.
    pub(crate) fn new(v: &Voice, series: &Series, timeline: &Timeline) -> Option<Self> {
        let all = Some(placed(series, timeline)).filter(|all| !all.is_empty())?;
        let limits = all.iter().flat_map(|one| [one.value.range.0, one.value.range.1]).flatten();
        let y = Axis::around(all.iter().map(|one| one.number).chain(limits.filter_map(|limit| limit.to_f64())));
        let down = |number: f64| tenths(BOTTOM - (BOTTOM - TOP) * y.share(number));
        let drawn = if all.len() > MOST_MARKS { thinned(&all) } else { all.clone() };
        let step = |one: &Placed| format!("{} {}", one.x, down(one.number));
        let run = |run: &[Placed]| format!("M{}", run.iter().map(step).collect::<Vec<_>>().join("L"));
        let mut stays: Vec<_> = timeline.stays.values().map(|(left, right)| area(*left, *right, TOP, BOTTOM)).collect();
        stays.sort();
        Some(Self {
            title: series.name.clone(),
            caption: caption(v, series, drawn.len() < all.len()),
            width: timeline.width,
            right: timeline.right,
            names: timeline.names.clone(),
            x_ticks: timeline.ticks.clone(),
            y_ticks: y.ticks.iter().map(|(number, label)| (down(*number), label.clone())).collect(),
            cuts: timeline.cuts(),
            stays: stays.concat(),
            band: band(&all, timeline, &down),
            line: drawn.chunk_by(|a, b| a.run == b.run).filter(|run| run.len() > 1).map(run).collect(),
            marks: with_labels(drawn.iter().map(|one| Mark::new(v, one, down(one.number))).collect()),
        })
    }
}

impl Mark {
    fn new(v: &Voice, Placed { value, x, .. }: &Placed, y: f64) -> Self {
        let (class, shape) = match (value.comparator, value.flag.as_str()) {
            (Some('<' | '≤'), _) => ("censored", "m-5 -4h10l-5 9z"),
            (Some(_), _) => ("censored", "m-5 4h10l-5 -9z"),
            (None, "") => ("usual", "m-3 0a3 3 0 1 0 6 0a3 3 0 1 0 -6 0"),
            (None, "LL" | "HH") => ("critical", "m-4 -4h8v8h-8z"),
            (None, _) => ("flagged", "m0 -5l5 5l-5 5l-5 -5z"),
        };
        let label = format!("{} {}", value.shown, value.flag).trim_end().to_owned();
        Self { x: *x, y, class, shape, label, when: v.time(&value.at), is_written: false }
    }
}

/// A line ends with its stay, and never leads to a value that is known only by its limit.
fn placed<'a>(series: &'a Series, timeline: &Timeline) -> Vec<Placed<'a>> {
    let (mut run, mut before) = (0, None::<&Value>);
    let place = |value: &'a Value| {
        let number = value.number?;
        let goes_on = before.replace(value).is_some_and(|last| last.stay == value.stay && last.comparator.is_none());
        run += usize::from(!goes_on || value.follows_gap || value.comparator.is_some());
        Some(Placed { value, x: timeline.x(value.at), number, run })
    };
    series.values.iter().filter_map(place).collect()
}

/// Keeps each column's extremes, and the latest value.
fn thinned<'a>(all: &[Placed<'a>]) -> Vec<Placed<'a>> {
    let numbered: Vec<_> = all.iter().enumerate().collect();
    let columns = numbered.chunk_by(|a, b| (a.1.x / COLUMN).floor() == (b.1.x / COLUMN).floor());
    let by_number = |a: &&(usize, &Placed), b: &&(usize, &Placed)| a.1.number.total_cmp(&b.1.number);
    let extremes = columns.flat_map(|column| [column.iter().min_by(by_number), column.iter().max_by(by_number)]);
    let mut kept: Vec<_> = extremes.chain([numbered.last()]).flatten().collect();
    kept.sort_by_key(|(index, _)| *index);
    kept.dedup_by_key(|(index, _)| *index);
    kept.into_iter().map(|(_, one)| **one).collect()
}

/// Within a stay, each range holds from its first value until the first of the next.
fn band(all: &[Placed], timeline: &Timeline, down: &dyn Fn(f64) -> f64) -> String {
    let limit = |limit: Option<Decimal>, open: f64| limit.and_then(|limit| limit.to_f64()).map_or(open, down);
    let mut path = String::new();
    for stay in all.chunk_by(|a, b| a.value.stay == b.value.stay) {
        let edges = stay.first().and_then(|first| timeline.stays.get(&first.value.stay));
        let (mut left, end) = edges.copied().unwrap_or((LEFT, timeline.right));
        let mut firsts = stay.chunk_by(|a, b| a.value.range == b.value.range).filter_map(<[_]>::first).peekable();
        while let Some(first) = firsts.next() {
            let ((low, high), right) = (first.value.range, firsts.peek().map_or(end, |next| next.x));
            if low.or(high).is_some() {
                path += &area(left, right, limit(high, TOP), limit(low, BOTTOM));
            }
            left = right;
        }
    }
    path
}

fn area(left: f64, right: f64, top: f64, bottom: f64) -> String {
    format!("M{left} {top}H{right}V{bottom}H{left}z")
}

/// The highest, the lowest and the latest value come first; among few, each other one that has room follows.
fn with_labels(mut marks: Vec<Mark>) -> Vec<Mark> {
    let indexes = || 0..marks.len();
    let by_height = |a: &usize, b: &usize| marks[*a].y.total_cmp(&marks[*b].y);
    let first = [indexes().next_back(), indexes().min_by(by_height), indexes().max_by(by_height)];
    let mut others: Vec<_> = indexes().rev().filter(|_| marks.len() <= MOST_LABELS).collect();
    others.sort_by_key(|index| marks[*index].class == "usual");
    for index in first.into_iter().flatten().chain(others) {
        let own = &marks[index];
        let touches = |other: &Mark| {
            (other.x - own.x).abs() < half_width(&other.label) + half_width(&own.label) + 3.0
                && (other.y - own.y).abs() < 14.0
        };
        if !marks.iter().any(|other| other.is_written && touches(other)) {
            marks[index].is_written = true;
        }
    }
    marks
}

fn caption(v: &Voice, series: &Series, is_thinned: bool) -> String {
    let mut ranges: Vec<_> = series.values.iter().filter(|value| !value.is_held).map(|value| value.range).collect();
    ranges.dedup();
    let latest = ranges.iter().skip(ranges.len().saturating_sub(MOST_RANGES));
    let latest: Vec<_> = latest.map(|(low, high)| shown_range(*low, *high)).filter(|text| !text.is_empty()).collect();
    let held = series.values.iter().filter(|value| value.is_held).count();
    let parts = [
        (!series.unit.is_empty()).then(|| series.unit.clone()),
        (!latest.is_empty()).then(|| v.n("range-is", latest.join(" → "))),
        (held > 0).then(|| v.n("summary-held-count", held)),
        is_thinned.then(|| v.t("course-thinned")),
    ];
    parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
}
