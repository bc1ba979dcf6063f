//! The pages of quality control.

mod charts;
mod entry;
mod lots;
mod report;
mod run;

use askama::Template;
use chrono::NaiveDate;
use sinka_analytics::Test;
use sinka_hospital::{ControlBoard, ControlRun, Error, Privilege, Result, RunHead};
use sinka_text::message;

use crate::present::{Standing, Voice};
use crate::web::visit::address;
use crate::web::{Answer, Visit};
pub(crate) use charts::{chart, patients};
pub(crate) use entry::{enter_run, runs};
pub(crate) use lots::{lot, lots};
pub(crate) use report::{report, report_csv};
pub(crate) use run::run;

#[derive(Template)]
#[template(path = "controls/board.html")]
struct Board<'a> {
    v: &'a Voice,
    board: &'a ControlBoard,
    /// Each test that has a lot in use or a run, with its latest run.
    tests: Vec<(&'a Test, Option<&'a RunHead>)>,
    today: NaiveDate,
    may_manage: bool,
}

pub(crate) fn board(visit: &Visit) -> Result<Answer> {
    let (v, board) = (&visit.v, visit.hospital().control_board(visit.actor()?)?);
    let in_use = v.dictionaries.catalogue.tests().iter().filter(|test| !test.is_retired());
    let has_lot = |test: &Test| {
        v.dictionaries.lots.lots().iter().any(|lot| !lot.retired && lot.targets.contains_key(test.code()))
    };
    let with_run = in_use.map(|test| (test, board.latest.iter().find(|run| run.test == test.code())));
    let mut tests: Vec<_> = with_run.filter(|(test, run)| run.is_some() || has_lot(test)).collect();
    tests.sort_by_key(|(_, run)| !run.is_some_and(|run| run.verdict.is_rejected));
    let may_manage = visit.may(Privilege::ManageLaboratory);
    visit.page("control-title-board").in_laboratory().show(&Board {
        v,
        board: &board,
        tests,
        today: v.today(),
        may_manage,
    })
}

/// The day in the address, or else today.
fn asked_day(visit: &Visit) -> Result<NaiveDate> {
    let read = |day| visit.v.dictionaries.calendar.read_date(day).map_err(Error::NotFound);
    visit.query.given("day").map_or_else(|| Ok(visit.v.today()), read)
}

fn asked_test(visit: &Visit) -> Result<Option<&Test>> {
    let known = |code: &str| {
        let test = visit.v.dictionaries.catalogue.test(&code.to_uppercase());
        test.ok_or_else(|| Error::NotFound(message!("test-unknown", test = code)))
    };
    visit.query.given("test").map(known).transpose()
}

fn run_address(run: &ControlRun) -> String {
    address_of(&run.test, &run.day, &run.name)
}

fn address_of(test: &str, day: &NaiveDate, name: &str) -> String {
    address("/lab/controls/run", &[("test", test), ("day", &day.to_string()), ("run", name)])
}

/// For a page that is about one test or run, when the address names none.
fn to_board() -> Result<Answer> {
    Ok(Answer::redirect("/lab/controls"))
}
