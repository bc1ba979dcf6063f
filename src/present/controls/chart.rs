//! Levey-Jennings charts, and those of patients' averages, as SVG.

use askama::Template;
use chrono::{Datelike, NaiveDate, Timelike};
use rust_decimal::Decimal;
use sinka_analytics::PatientAverages;
use sinka_hospital::{ControlRun, PatientControl};
use sinka_text::message;

use super::{ControlSeries, Standing, Voice, fixed};
use crate::present::float;

const WIDTH: f64 = 620.0;
const LEFT: f64 = 52.0;
const RIGHT: f64 = WIDTH - 62.0;
const TOP: f64 = 24.0;
const BOTTOM: f64 = 200.0;
/// The picture reaches this many SD to each side; a value further out is drawn at the edge, and written.
const REACH: f64 = 4.0;
const MOST_TICKS: usize = 7;
/// Beyond these many points, dots for the ordinary ones would only blot the line.
const MOST_DOTS: usize = 100;

#[derive(Template)]
#[template(path = "controls/chart.html")]
pub(crate) struct ControlChart {
    title: String,
    caption: String,
    unit: String,
    lines: Vec<Line>,
    ticks: Vec<(f64, String)>,
    marks: Vec<Mark>,
}

struct Line {
    y: f64,
    sds: u8,
    value: Decimal,
    name: String,
}

struct Mark {
    x: f64,
    y: f64,
    standing: Standing,
    tip: String,
    /// Stands beside the mark.
    written: String,
    link: Option<String>,
}

impl ControlChart {
    pub(crate) fn levey_jennings(
        v: &Voice,
        series: &ControlSeries,
        (first, last): (NaiveDate, NaiveDate),
        link: impl Fn(&ControlRun) -> String,
    ) -> Self {
        let days_in = |day: NaiveDate| f64::from(day.num_days_from_ce() - first.num_days_from_ce());
        let x = |days: f64| across(days / (days_in(last) + 1.0));
        let target = series.target;
        let line = |sds: i8| Line {
            y: down(sds.into()),
            sds: sds.unsigned_abs(),
            value: fixed(target.limit(sds), target.sd().normalize().scale().max(target.mean().normalize().scale())),
            name: if sds == 0 { v.t("control-mean") } else { format!("{sds:+} SD") },
        };
        let mut marks = Vec::new();
        for (run, value, number) in &series.values {
            let fired = run.verdict.iter().flat_map(|verdict| &verdict.fired);
            let fired: Vec<_> = fired.filter(|fired| fired.values.contains(&value.id)).cloned().collect();
            let (local, z) = (v.dictionaries.calendar.local(value.row.at), float(target.z(*number)));
            let tip = [v.time(&value.row.at), v.control_value(value), v.control_z(value), v.fired(&fired)];
            marks.push(Mark {
                x: x(days_in(run.day) + f64::from(local.num_seconds_from_midnight()) / 86_400.0),
                y: down(z),
                standing: Standing::by(fired.iter()),
                tip: tip.join(" · ").trim_end_matches([' ', '·']).to_owned(),
                written: if z.abs() > REACH { v.control_value(value) } else { String::new() },
                link: Some(link(run)),
            });
        }
        let days: Vec<_> = first.iter_days().take_while(|day| *day <= last).collect();
        let ticks = days.iter().step_by(days.len().div_ceil(MOST_TICKS).max(1));
        Self {
            title: v.lot(series.lot),
            caption: v.dictionaries.lots.lot(series.lot).map(|lot| lot.name.clone()).unwrap_or_default(),
            unit: series.unit.to_owned(),
            lines: (-3..=3).map(line).collect(),
            ticks: ticks.map(|day| (x(days_in(*day)), v.day_and_month(day))).collect(),
            marks,
        }
    }

    /// The averages stand evenly spaced, since results come in bursts.
    pub(crate) fn of_patients(v: &Voice, control: &PatientControl, averages: &PatientAverages) -> Self {
        let shown = |number: Decimal| fixed(number, v.decimals(&control.test) + 1);
        let off = |value: Decimal| float(value) - float(averages.centre);
        let farthest = averages.points.iter().map(|it| off(it.1).abs()).fold(off(averages.high) * 1.2, f64::max);
        let y = |value: Decimal| down(off(value) / farthest.max(f64::EPSILON) * REACH * 0.9);
        let count = averages.points.len();
        let x = |index: usize| across((float(index.into()) + 0.5) / float(count.into()));
        let time = |position: &usize| control.times.get(*position);
        let mark = |(index, (position, average)): (usize, &(usize, Decimal))| Mark {
            x: x(index),
            y: y(*average),
            standing: if averages.is_outside(*average) { Standing::Warned } else { Standing::Accepted },
            tip: format!("{} · {}", time(position).map(|at| v.time(at)).unwrap_or_default(), shown(*average)),
            written: if index + 1 == count { shown(*average).to_string() } else { String::new() },
            link: None,
        };
        let limit = |percent: &str| if control.is_bull { percent.to_owned() } else { v.t("control-limit") };
        let middle = v.t(if averages.baseline == 0 { "control-target" } else { "control-mean" });
        let lines =
            [(-3, averages.low, limit("-3 %")), (0, averages.centre, middle), (3, averages.high, limit("+3 %"))];
        let line =
            |(sds, value, name): (i8, _, _)| Line { y: y(value), sds: sds.unsigned_abs(), value: shown(value), name };
        let ticks = averages.points.iter().enumerate().step_by(count.div_ceil(MOST_TICKS - 1).max(1));
        let mut ticks: Vec<_> = ticks.filter_map(|(index, it)| Some((x(index), v.recent_day(time(&it.0)?)))).collect();
        ticks.dedup_by(|later, earlier| later.1 == earlier.1);
        Self {
            title: v.test(&control.test),
            caption: match averages.baseline {
                0 => v.t("control-target-stated"),
                baseline => v.say(&message!("control-baseline", baseline = baseline, count = control.times.len())),
            },
            unit: v.dictionaries.catalogue.test(&control.test).map_or("", |test| test.unit()).to_owned(),
            lines: lines.into_iter().map(line).collect(),
            ticks,
            marks: averages.points.iter().enumerate().map(mark).collect(),
        }
    }
}

fn across(share: f64) -> f64 {
    ((LEFT + (RIGHT - LEFT) * share) * 10.0).round() / 10.0
}

fn down(sds: f64) -> f64 {
    ((BOTTOM - (BOTTOM - TOP) * (sds.clamp(-REACH, REACH) + REACH) / (2.0 * REACH)) * 10.0).round() / 10.0
}
