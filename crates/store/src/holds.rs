//! Results that wait for a decision, the decisions, and the control runs that hold them.

use chrono::{DateTime, Utc};
use diesel::dsl::sql;
use diesel::expression::SqlLiteral;
use diesel::prelude::*;
use diesel::sql_types::{Bool, Timestamptz};
use uuid::Uuid;

use crate::documents::is_applied;
use crate::schema::{control_runs, documents, people, releases, results, stays};
use crate::{Person, Result, ResultFacts, ResultRow, Stay, Tx};

#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = releases)]
pub struct ReleaseRow {
    pub document_id: i64,
    pub stay_id: Uuid,
    pub test: String,
    pub taken_at: DateTime<Utc>,
    pub value: String,
    /// Keys of messages.
    pub grounds: Vec<String>,
}

/// A test's verdict between two of its control runs.
pub(crate) struct RunInForce {
    from: Option<DateTime<Utc>>,
    until: Option<DateTime<Utc>>,
    pub(crate) rejected: Option<(String, DateTime<Utc>)>,
}

impl RunInForce {
    pub(crate) fn holds_at(&self, at: DateTime<Utc>) -> bool {
        self.from.is_none_or(|from| from <= at) && self.until.is_none_or(|until| at < until)
    }
}

fn is_held() -> SqlLiteral<Bool> {
    sql("results.held IS NOT NULL AND results.ending IS NULL")
}

fn measured() -> SqlLiteral<Timestamptz> {
    sql("coalesce(results.measured_at, results.taken_at)")
}

impl Tx<'_> {
    /// The oldest first.
    pub fn held_results(&mut self, most: i64) -> Result<Vec<(ResultRow, Stay, Person)>> {
        let held = results::table.inner_join(stays::table.inner_join(people::table)).filter(is_held());
        let selected = (ResultRow::as_select(), Stay::as_select(), Person::as_select());
        Ok(held.order(results::id).limit(most).select(selected).load(self.db()?)?)
    }

    pub fn count_held_results(&mut self) -> Result<i64> {
        Ok(results::table.filter(is_held()).count().get_result(self.db()?)?)
    }

    /// The live results of a test that were measured from `from` and before `until`, in that order.
    pub fn results_measured(
        &mut self,
        test: &str,
        from: DateTime<Utc>,
        until: Option<DateTime<Utc>>,
    ) -> Result<Vec<(ResultRow, Stay, Person)>> {
        let all = results::table.inner_join(stays::table.inner_join(people::table)).filter(results::test.eq(test));
        let mut live = all.filter(results::ending.is_null()).filter(measured().ge(from)).into_boxed();
        if let Some(until) = until {
            live = live.filter(measured().lt(until));
        }
        let selected = (ResultRow::as_select(), Stay::as_select(), Person::as_select());
        Ok(live.order((measured(), results::id)).select(selected).load(self.db()?)?)
    }

    /// The name and time of the test's latest run by `at`, if that run was rejected.
    pub fn rejected_run_at(&mut self, test: &str, at: DateTime<Utc>) -> Result<Option<(String, DateTime<Utc>)>> {
        if let Some(mut hand) = self.at_hand() {
            return hand.rejected_run_at(test, at);
        }
        let earlier = control_runs::table.filter(control_runs::test.eq(test)).filter(control_runs::at.le(at));
        let latest = earlier.order((control_runs::at.desc(), control_runs::rejected.desc(), control_runs::run));
        let latest: Option<(bool, _)> = latest
            .select((control_runs::rejected, (control_runs::run, control_runs::at)))
            .first(self.db()?)
            .optional()?;
        Ok(latest.and_then(|(rejected, run)| rejected.then_some(run)))
    }

    pub(crate) fn run_in_force(&mut self, test: &str, at: DateTime<Utc>) -> Result<RunInForce> {
        let runs = || control_runs::table.filter(control_runs::test.eq(test));
        let from =
            runs().filter(control_runs::at.le(at)).select(diesel::dsl::max(control_runs::at)).first(self.db()?)?;
        let until =
            runs().filter(control_runs::at.gt(at)).select(diesel::dsl::min(control_runs::at)).first(self.db()?)?;
        Ok(RunInForce { from, until, rejected: self.rejected_run_at(test, at)? })
    }

    pub fn add_release(&mut self, row: &ReleaseRow) -> Result<()> {
        diesel::insert_into(releases::table).values(row).on_conflict_do_nothing().execute(self.db()?)?;
        Ok(())
    }

    /// Those in force for the result's stay, test and time; the oldest first.
    pub fn releases_of(&mut self, result: &ResultFacts) -> Result<Vec<ReleaseRow>> {
        let own = releases::table.inner_join(documents::table).filter(releases::stay_id.eq(result.stay_id));
        let own = own.filter(releases::test.eq(&result.test)).filter(releases::taken_at.eq(result.taken_at));
        Ok(own
            .filter(is_applied())
            .order(releases::document_id)
            .select(ReleaseRow::as_select())
            .load(self.connection)?)
    }
}
