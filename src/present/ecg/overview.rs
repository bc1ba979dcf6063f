//! The whole of a recording in one picture: its rate, and a lane for each kind of finding.

use askama::Template;
use rust_decimal::prelude::ToPrimitive;
use sinka_hospital::{OVERVIEW_PARTS, Review};
use sinka_intake::Measure;

use super::finding_name;
use crate::present::Voice;
use crate::present::trends::elapsed_axis;

const LEFT: f64 = 230.0;
const WIDTH: f64 = 960.0;
const RATE_TOP: f64 = 8.0;
const RATE_BOTTOM: f64 = 72.0;
const LANE: f64 = 17.0;
/// Each is a link.
const STRETCHES: u16 = 200;

#[derive(Template)]
#[template(path = "overview.html")]
pub(crate) struct Overview<'a> {
    v: &'a Voice,
    rate: String,
    rate_ticks: [(f64, f64); 2],
    time_ticks: Vec<(f64, String)>,
    /// Each one's line, its name with its count, and the path of its marks.
    lanes: Vec<(f64, String, String)>,
    bottom: f64,
    /// Where the stretch on the screen starts, and its width.
    window: Option<(f64, f64)>,
    /// Each one's left edge and address.
    links: Vec<(f64, String)>,
}

impl<'a> Overview<'a> {
    /// A click leads to `link` with the time added.
    pub(crate) fn new(v: &'a Voice, review: &Review, link: &str, window_s: Option<(f64, f64)>) -> Self {
        let (recording, whole) = (&review.recording, &review.tally.whole);
        let across = |at_s: f64| ((LEFT + WIDTH * (at_s / recording.seconds()).min(1.0)) * 10.0).round() / 10.0;
        let least = (whole.lowest.map_or(60.0, |(rate, _)| rate) / 20.0).floor() * 20.0;
        let most = ((whole.highest.map_or(60.0, |(rate, _)| rate) / 20.0).ceil() * 20.0).max(least + 40.0);
        let mut drawn_to = None;
        let minutes = review.trend.iter().filter(|row| row.measure == Measure::Rate.code()).map(|row| {
            let from = (row.starts_at - recording.starts_at).as_seconds_f64();
            let y =
                RATE_BOTTOM - (RATE_BOTTOM - RATE_TOP) * (row.value.to_f64().unwrap_or(0.0) - least) / (most - least);
            let to = from + f64::from(row.seconds);
            let pen = if drawn_to.replace(to) == Some(from) { 'L' } else { 'M' };
            format!("{pen}{} {y:.1}H{}", across(from), across(to))
        });
        let part = WIDTH / f64::from(OVERVIEW_PARTS);
        let lanes: Vec<_> = (1..)
            .zip(&review.tally.findings)
            .map(|(lane, finding)| {
                let y = RATE_BOTTOM + f64::from(lane) * LANE;
                let marks =
                    finding.parts.iter().map(|index| format!("M{:.1} {y}h{part}", LEFT + f64::from(*index) * part));
                (y, format!("{}: {}", finding_name(v.language, &finding.kind), finding.count), marks.collect())
            })
            .collect();
        let stretch = |index: u16| {
            let at_s = recording.seconds() * f64::from(index) / f64::from(STRETCHES);
            (across(at_s), format!("{link}{}#trace", at_s.floor()))
        };
        Self {
            v,
            rate: minutes.collect(),
            rate_ticks: [(RATE_TOP, most), (RATE_BOTTOM, least)],
            time_ticks: elapsed_axis(v, recording.seconds())
                .ticks
                .into_iter()
                .filter(|tick| tick.0 <= recording.seconds())
                .map(|(at_s, label)| (across(at_s), label))
                .collect(),
            bottom: lanes.last().map_or(RATE_BOTTOM, |lane| lane.0) + LANE / 2.0,
            lanes,
            window: window_s.map(|(from, length)| (across(from), (across(from + length) - across(from)).max(2.0))),
            links: (0..STRETCHES).map(stretch).collect(),
        }
    }
}
