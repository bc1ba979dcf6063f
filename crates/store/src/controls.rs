//! The verdicts on control runs, which are sums of control values, and the results that patient-based control reads.

use chrono::{DateTime, Utc};
use diesel::prelude::*;
use rust_decimal::Decimal;
use serde_json::Value;

use crate::bulk::ROWS_AT_ONCE;
use crate::schema::{control_runs, results};
use crate::{Result, Tx};

#[derive(Clone, Debug, PartialEq, Eq, Queryable, Selectable, Insertable)]
#[diesel(table_name = control_runs)]
pub struct ControlVerdictRow {
    pub test: String,
    pub run: String,
    pub at: DateTime<Utc>,
    pub rejected: bool,
    pub violations: Value,
}

impl Tx<'_> {
    /// From `from` and before `until`, by time. `None` stands for every test, and for no end.
    pub fn control_verdicts(
        &mut self,
        test: Option<&str>,
        from: DateTime<Utc>,
        until: Option<DateTime<Utc>>,
    ) -> Result<Vec<ControlVerdictRow>> {
        let mut runs = control_runs::table.filter(control_runs::at.ge(from)).into_boxed();
        if let Some(test) = test {
            runs = runs.filter(control_runs::test.eq(test));
        }
        if let Some(until) = until {
            runs = runs.filter(control_runs::at.lt(until));
        }
        Ok(runs.order(control_runs::at).select(ControlVerdictRow::as_select()).load(self.db()?)?)
    }

    /// Puts `rows` in place of the test's verdicts from `from` on.
    pub fn replace_control_verdicts(
        &mut self,
        test: &str,
        from: DateTime<Utc>,
        rows: &[ControlVerdictRow],
    ) -> Result<()> {
        let old = control_runs::table.filter(control_runs::test.eq(test)).filter(control_runs::at.ge(from));
        diesel::delete(old).execute(self.db()?)?;
        for rows in rows.chunks(ROWS_AT_ONCE) {
            diesel::insert_into(control_runs::table).values(rows).execute(self.db()?)?;
        }
        Ok(())
    }

    /// The times of the test's `most` latest accepted runs before `before`, the newest first.
    pub fn accepted_runs_before(&mut self, test: &str, before: DateTime<Utc>, most: u8) -> Result<Vec<DateTime<Utc>>> {
        let accepted = control_runs::table.filter(control_runs::test.eq(test)).filter(control_runs::rejected.eq(false));
        let latest = accepted.filter(control_runs::at.lt(before)).order(control_runs::at.desc()).limit(most.into());
        Ok(latest.select(control_runs::at).load(self.db()?)?)
    }

    pub fn accepted_run_after(&mut self, test: &str, after: DateTime<Utc>) -> Result<Option<DateTime<Utc>>> {
        let accepted = control_runs::table.filter(control_runs::test.eq(test)).filter(control_runs::rejected.eq(false));
        let later = accepted.filter(control_runs::at.gt(after)).order(control_runs::at);
        Ok(later.select(control_runs::at).first(self.db()?).optional()?)
    }

    /// Each test's latest; of two at one time, the rejected.
    pub fn latest_control_verdicts(&mut self) -> Result<Vec<ControlVerdictRow>> {
        let order = (control_runs::test, control_runs::at.desc(), control_runs::rejected.desc());
        let latest = control_runs::table.distinct_on(control_runs::test).order(order);
        Ok(latest.select(ControlVerdictRow::as_select()).load(self.db()?)?)
    }

    /// The newest first.
    pub fn rejected_control_verdicts(&mut self) -> Result<Vec<ControlVerdictRow>> {
        let rejected = control_runs::table.filter(control_runs::rejected).order(control_runs::at.desc());
        Ok(rejected.select(ControlVerdictRow::as_select()).load(self.db()?)?)
    }

    /// The time and value of the test's `most` latest released numbers in `unit`, the oldest first.
    ///
    /// With `batch`, the first one opens a batch of that size, counted from the test's first result ever.
    pub fn latest_numbers(
        &mut self,
        (test, unit): (&str, &str),
        most: u16,
        batch: Option<u16>,
    ) -> Result<Vec<(DateTime<Utc>, Decimal)>> {
        let live = results::table.filter(results::test.eq(test)).filter(results::ending.is_null());
        let is_number = results::value.is_not_null().and(results::comparator.is_null());
        let numbers = live.filter(is_number).filter(results::why_none.is_null()).filter(results::unit.eq(unit));
        let mut most = i64::from(most);
        if let Some(batch) = batch {
            most +=
                (numbers.count().get_result::<i64>(self.db()?)? - most).checked_rem(batch.into()).unwrap_or(0).max(0);
        }
        let latest = numbers.order((results::taken_at.desc(), results::id.desc())).limit(most);
        let rows: Vec<(Option<DateTime<Utc>>, DateTime<Utc>, Decimal)> = latest
            .select((results::measured_at, results::taken_at, results::value.assume_not_null()))
            .load(self.db()?)?;
        let mut numbers: Vec<_> =
            rows.into_iter().rev().map(|(at, taken, value)| (at.unwrap_or(taken), value)).collect();
        numbers.sort_by_key(|(at, _)| *at);
        Ok(numbers)
    }
}
