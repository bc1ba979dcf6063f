//! Marking discharged stays as archived.

use chrono::{DateTime, Utc};
use diesel::dsl::{now, sql};
use diesel::prelude::*;
use diesel::sql_types::Bool;
use uuid::Uuid;

use crate::schema::{order_lines, stays};
use crate::{LineState, Result, Tx};

const IS_UNDRAWN: &str = "NOT EXISTS (SELECT FROM specimens WHERE id = specimen_id AND collected_at IS NOT NULL)";

impl Tx<'_> {
    /// Gives the stays that it archived. What was ordered for them and never drawn lapses.
    pub fn archive_stays(&mut self, discharged_before: DateTime<Utc>, most: i64) -> Result<Vec<Uuid>> {
        let due = stays::table.filter(stays::archived_at.is_null()).filter(stays::discharged_at.lt(discharged_before));
        let due: Vec<Uuid> = due.order(stays::discharged_at).limit(most).select(stays::id).load(self.db()?)?;
        diesel::update(stays::table.filter(stays::id.eq_any(&due)))
            .set(stays::archived_at.eq(now))
            .execute(self.db()?)?;
        let lines = order_lines::table.filter(order_lines::stay_id.eq_any(&due));
        let lapsed = lines.filter(order_lines::state.eq(LineState::Open.code())).filter(sql::<Bool>(IS_UNDRAWN));
        diesel::update(lapsed).set(order_lines::state.eq(LineState::Cancelled.code())).execute(self.db()?)?;
        Ok(due)
    }

    /// How many stays the main store has, and how many the archive.
    pub fn count_stores(&mut self) -> Result<(i64, i64)> {
        let valid = || stays::table.filter(crate::stays::IsValid);
        let main = valid().filter(stays::archived_at.is_null()).count().get_result(self.db()?)?;
        Ok((main, valid().filter(stays::archived_at.is_not_null()).count().get_result(self.db()?)?))
    }
}
