//! The charts of one test's controls, and those of patients' results.

use askama::Template;
use chrono::{NaiveDate, TimeDelta};
use sinka_analytics::{ControlLots, Test};
use sinka_hospital::{ControlRun, Privilege, Result};
use sinka_text::message;

use super::report::Month;
use super::{asked_test, run_address, to_board};
use crate::present::{ControlChart, ControlSeries, Standing, Voice};
use crate::web::{Answer, Visit};

/// What a chart shows unless a month is asked for, besides today.
const RECENT: TimeDelta = TimeDelta::days(30);

#[derive(Template)]
#[template(path = "controls/test.html")]
struct OfTest<'a> {
    v: &'a Voice,
    test: &'a Test,
    days: (NaiveDate, NaiveDate),
    month: Month,
    rules: String,
    charts: Vec<ControlChart>,
    series: Vec<ControlSeries<'a>>,
    /// The newest first.
    runs: Vec<&'a ControlRun>,
}

pub(crate) fn chart(visit: &Visit) -> Result<Answer> {
    let (v, month) = (&visit.v, Month::asked(visit)?);
    let Some(test) = asked_test(visit)? else { return to_board() };
    let days = if visit.query.given("month").is_some() { month.days() } else { (v.today() - RECENT, v.today()) };
    let runs = visit.hospital().control_runs(visit.actor()?, Some(test.code()), days)?;
    let series = ControlSeries::all(v, &runs);
    let charts = series.iter().map(|series| ControlChart::levey_jennings(v, series, days, run_address)).collect();
    let rules = test.control_rules().iter().map(|rule| rule.code()).collect::<Vec<_>>().join(", ");
    let sheet = OfTest { v, test, days, month, rules, charts, series, runs: runs.iter().rev().collect() };
    visit.page_titled(v.n("control-title-test", v.test(test.code()))).in_laboratory().show(&sheet)
}

/// A chart, or why there is none.
type Drawn = std::result::Result<ControlChart, String>;

#[derive(Template)]
#[template(path = "controls/patients.html")]
struct OfPatients<'a> {
    v: &'a Voice,
    tests: Vec<&'a Test>,
    chosen: &'a str,
    moving: Option<Drawn>,
    bull: Vec<Drawn>,
    alarms: Vec<String>,
}

pub(crate) fn patients(visit: &Visit) -> Result<Answer> {
    let (v, actor) = (&visit.v, visit.actor()?);
    actor.require(Privilege::DecideResults)?;
    let mut alarms = Vec::new();
    let mut draw = |test: &str, is_bull: bool| -> Result<Drawn> {
        let control = visit.hospital().patient_control(actor, test, is_bull)?;
        alarms.extend(control.averages.iter().filter(|averages| averages.is_alarmed()).map(|_| v.test(test)));
        Ok(match &control.averages {
            Ok(averages) => Ok(ControlChart::of_patients(v, &control, averages)),
            Err(needed) => Err(v.say(&message!(
                "control-too-few",
                test = v.test(test),
                count = control.times.len(),
                needed = needed
            ))),
        })
    };
    let catalogue = &v.dictionaries.catalogue;
    let chosen = asked_test(visit)?.map(Test::code);
    let moving = chosen.map(|test| draw(test, false)).transpose()?;
    let indices = ControlLots::BULL_TESTS.into_iter().filter(|test| catalogue.test(test).is_some());
    let bull = indices.map(|test| draw(test, true)).collect::<Result<_>>()?;
    alarms.dedup();
    let tests = catalogue.tests().iter().filter(|test| !test.is_retired() && test.gives_numbers()).collect();
    let sheet = OfPatients { v, tests, chosen: chosen.unwrap_or_default(), moving, bull, alarms };
    visit.page("control-title-patients").in_laboratory().show(&sheet)
}
