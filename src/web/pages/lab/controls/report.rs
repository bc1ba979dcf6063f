//! The monthly report.

use std::fmt;

use askama::Template;
use chrono::{Datelike, Months, NaiveDate};
use sinka_hospital::{ControlRun, Error, Result};
use sinka_text::{message, write_csv};

use super::run_address;
use crate::present::{ControlSeries, Standing, Voice};
use crate::web::{Answer, Visit};

/// By its first day. Written as `2026-03`.
#[derive(Clone, Copy)]
pub(super) struct Month(NaiveDate);

impl Month {
    /// The one in the address, or else the present one.
    pub(super) fn asked(visit: &Visit) -> Result<Self> {
        let typed = visit.query.given("month");
        let first = typed.map_or_else(|| visit.v.today().with_day(1), |month| format!("{month}-01").parse().ok());
        let unreadable = || Error::NotFound(message!("control-month-unreadable", text = typed.unwrap_or_default()));
        first.filter(|first| (1900..=9999).contains(&first.year())).map(Self).ok_or_else(unreadable)
    }

    pub(super) fn previous(&self) -> Self {
        Self(self.0 - Months::new(1))
    }

    pub(super) fn next(&self) -> Self {
        Self(self.0 + Months::new(1))
    }

    pub(super) fn days(self) -> (NaiveDate, NaiveDate) {
        (self.0, self.next().0.pred_opt().unwrap_or(self.0))
    }

    pub(super) fn name(&self, v: &Voice) -> String {
        v.date(&self.0).split_once(' ').map(|(_, month)| month.to_owned()).unwrap_or_default()
    }
}

impl fmt::Display for Month {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}-{:02}", self.0.year(), self.0.month())
    }
}

#[derive(Template)]
#[template(path = "controls/report.html")]
struct Report<'a> {
    v: &'a Voice,
    month: Month,
    series: Vec<ControlSeries<'a>>,
    /// Those that were rejected or have an action.
    runs: Vec<&'a ControlRun>,
}

pub(crate) fn report(visit: &Visit) -> Result<Answer> {
    let (v, month) = (&visit.v, Month::asked(visit)?);
    let all = visit.hospital().control_runs(visit.actor()?, None, month.days())?;
    let runs = all.iter().filter(|run| run.is_rejected() || !run.actions.is_empty()).collect();
    let report = Report { v, month, series: ControlSeries::all(v, &all), runs };
    visit.page_titled(v.n("control-title-month", month.name(v))).in_laboratory().show(&report)
}

pub(crate) fn report_csv(visit: &Visit) -> Result<Answer> {
    let (v, month) = (&visit.v, Month::asked(visit)?);
    let runs = visit.hospital().control_runs(visit.actor()?, None, month.days())?;
    let head = ["month", "test", "lot", "level", "unit"].into_iter().chain(ControlSeries::COLUMNS).map(str::to_owned);
    let row = |series: &ControlSeries| -> Vec<String> {
        let level = v.dictionaries.lots.lot(series.lot).map(|lot| lot.level.to_string()).unwrap_or_default();
        let names = [month.to_string(), series.test.to_owned(), series.lot.to_owned(), level, series.unit.to_owned()];
        names.into_iter().chain(series.figures(v).map(|it| it.map(|it| it.to_string()).unwrap_or_default())).collect()
    };
    let series = ControlSeries::all(v, &runs);
    let rows = [head.collect()].into_iter().chain(series.iter().map(row));
    Ok(Answer::csv(write_csv(rows)).saved_as(&format!("quality-control-{month}.csv")))
}
