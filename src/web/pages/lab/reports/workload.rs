//! How much the laboratory did, and how fast.

use askama::Template;
use chrono::Datelike;
use rust_decimal::prelude::ToPrimitive;
use sinka_hospital::{Privilege, Result, WorkloadRow, WorkloadSplit};

use super::filter::{Field, Filter, covered};
use super::{Report, show};
use crate::present::Voice;
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "reports/workload.html")]
struct Workload<'a> {
    v: &'a Voice,
    covered: String,
    split: WorkloadSplit,
    rows: Vec<WorkloadRow>,
}

pub(crate) fn workload(visit: &Visit) -> Result<Answer> {
    let (v, actor) = (&visit.v, visit.actor()?);
    actor.require(Privilege::ManageLaboratory)?;
    let filter = Filter::new(visit, v.today().with_day(1).zip(Some(v.today())), "");
    let by = Field::codes(visit, "by", &["test", "ward", "month", "all"]);
    let test = Field::test(visit, "reports-all-tests");
    let is_by = |code: &str| by.value == code || by.value == "all";
    let split = WorkloadSplit { by_month: is_by("month"), by_ward: is_by("ward"), by_test: is_by("test") };
    let report = filter.selection(v).and_then(|selection| {
        let rows = visit.hospital().workload(actor, selection, test.given(), split)?;
        let tests = test.given().map_or_else(|| v.t("reports-all-tests"), |code| v.test(code));
        Ok(Some(Workload { v, covered: format!("{tests} · {}", covered(v, selection)), split, rows }))
    });
    show(visit, "workload", filter.after([by, test]), report)
}

impl Workload<'_> {
    fn headings(&self) -> Vec<String> {
        let WorkloadSplit { by_month, by_ward, by_test } = self.split;
        let all = [(by_month, "reports-by-month"), (by_ward, "label-ward"), (by_test, "label-test")];
        all.into_iter().filter(|(is_shown, _)| *is_shown).map(|(_, key)| self.v.t(key)).collect()
    }

    fn names(&self, row: &WorkloadRow) -> Vec<String> {
        let (ward, test) = (row.ward.as_deref(), row.test.as_deref());
        let names = [row.month.clone(), ward.map(|code| self.v.ward(code)), test.map(|code| self.v.test(code))];
        names.into_iter().flatten().collect()
    }

    /// For each start: how many were timed, the median and the 90th percentile, as hours and minutes.
    fn times(&self, row: &WorkloadRow) -> Vec<String> {
        let clock = |minutes: f64| minutes.round().to_u64().map(|all| format!("{}:{:02}", all / 60, all % 60));
        turnaround(row, |minutes| minutes.and_then(clock).unwrap_or_else(|| "–".to_owned()))
    }
}

fn turnaround(row: &WorkloadRow, written: impl Fn(Option<f64>) -> String) -> Vec<String> {
    let three = |count: i64, minutes: &Option<Vec<f64>>| {
        let at = |index: usize| written(minutes.as_ref().and_then(|minutes| minutes.get(index).copied()));
        [count.to_string(), at(0), at(1)]
    };
    [three(row.timed_from_taken, &row.minutes_from_taken), three(row.timed_from_order, &row.minutes_from_order)]
        .concat()
}

impl Report for Workload<'_> {
    /// Without the total, which a spreadsheet would add to the rest.
    fn table(&self) -> Vec<Vec<String>> {
        let head = "month ward test results held voided timed_from_taken median_min_from_taken p90_min_from_taken \
                    timed_from_order median_min_from_order p90_min_from_order";
        let row = |row: &WorkloadRow| {
            let codes = [&row.month, &row.ward, &row.test].map(|code| code.clone().unwrap_or_default());
            let counts = [row.results, row.held, row.voided].map(|count| count.to_string());
            let times = turnaround(row, |minutes| minutes.map(|minutes| format!("{minutes:.0}")).unwrap_or_default());
            codes.into_iter().chain(counts).chain(times).collect()
        };
        let rows = self.rows.iter().filter(|row| !row.is_total).map(row);
        [head.split(' ').map(str::to_owned).collect()].into_iter().chain(rows).collect()
    }
}
