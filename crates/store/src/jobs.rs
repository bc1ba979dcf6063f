//! Work that follows a commit. A job is queued in the transaction that causes it, so neither exists without the other.

use chrono::{DateTime, Utc};
use diesel::dsl::now;
use diesel::prelude::*;
use serde_json::Value;

use crate::schema::jobs;
use crate::{Result, Tx};

#[derive(Clone, Debug, Queryable, Selectable)]
#[diesel(table_name = jobs)]
pub struct JobRow {
    pub id: i64,
    pub job: Value,
    pub attempts: i32,
}

impl Tx<'_> {
    /// Once for each transaction, so that voiding a long series sends a physician one mail.
    pub fn queue_job(&mut self, job: &Value) -> Result<()> {
        if let Some(mut hand) = self.at_hand() {
            let job = job.clone();
            return hand.later(move |tx| tx.queue_job(&job));
        }
        let queued = jobs::table.filter(jobs::run_at.eq(now)).filter(jobs::job.eq(job));
        if !diesel::select(diesel::dsl::exists(queued)).get_result::<bool>(self.db()?)? {
            diesel::insert_into(jobs::table).values(jobs::job.eq(job)).execute(self.db()?)?;
        }
        Ok(())
    }

    /// A job that is due. No other server can claim it until this transaction ends.
    pub fn claim_job(&mut self) -> Result<Option<JobRow>> {
        let due = jobs::table.filter(jobs::run_at.le(now)).order((jobs::run_at, jobs::id));
        Ok(due.select(JobRow::as_select()).for_update().skip_locked().first(self.db()?).optional()?)
    }

    pub fn finish_job(&mut self, id: i64) -> Result<()> {
        diesel::delete(jobs::table.find(id)).execute(self.db()?)?;
        Ok(())
    }

    pub fn postpone_job(&mut self, id: i64, until: DateTime<Utc>, error: &str) -> Result<()> {
        let later = (jobs::run_at.eq(until), jobs::attempts.eq(jobs::attempts + 1), jobs::last_error.eq(error));
        diesel::update(jobs::table.find(id)).set(later).execute(self.db()?)?;
        Ok(())
    }

    /// How many jobs are queued, and the error of the oldest that has failed.
    pub fn job_backlog(&mut self) -> Result<(i64, Option<String>)> {
        let failed = jobs::table.filter(jobs::last_error.is_not_null()).order(jobs::id).select(jobs::last_error);
        Ok((jobs::table.count().get_result(self.db()?)?, failed.first(self.db()?).optional()?.flatten()))
    }
}
