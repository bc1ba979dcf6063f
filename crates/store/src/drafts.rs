//! Forms that have been typed in and not yet sent.

use chrono::{DateTime, Utc};
use diesel::dsl::{IntervalDsl, now};
use diesel::prelude::*;
use diesel::query_dsl::methods::FilterDsl;
use uuid::Uuid;

use crate::schema::drafts;
use crate::{Result, Tx};

#[derive(Clone, Debug, Queryable)]
pub struct DraftRow {
    pub id: Uuid,
    pub address: String,
    pub fields: String,
    pub saved_at: DateTime<Utc>,
}

impl Tx<'_> {
    /// `None` ends the draft for good. False if it had ended.
    pub fn put_draft(&mut self, id: Uuid, user: Uuid, address: &str, fields: Option<&str>) -> Result<bool> {
        let long_ended = drafts::fields
            .is_null()
            .and(drafts::saved_at.lt(now.into_sql::<diesel::sql_types::Timestamptz>() - 30.days()));
        diesel::delete(QueryDsl::filter(drafts::table, drafts::user_id.eq(user).and(long_ended)))
            .execute(self.db()?)?;
        let row = (drafts::id.eq(id), drafts::user_id.eq(user), drafts::address.eq(address), drafts::fields.eq(fields));
        let update = (drafts::fields.eq(fields), drafts::saved_at.eq(now));
        let upsert = diesel::insert_into(drafts::table).values(row).on_conflict(drafts::id).do_update().set(update);
        let is_own = drafts::user_id.eq(user).and(drafts::address.eq(address));
        Ok(FilterDsl::filter(upsert, is_own.and(drafts::fields.is_not_null())).execute(self.db()?)? > 0)
    }

    /// The newest first.
    pub fn drafts_of(&mut self, user: Uuid) -> Result<Vec<DraftRow>> {
        let own = QueryDsl::filter(drafts::table, drafts::user_id.eq(user).and(drafts::fields.is_not_null()));
        let columns = (drafts::id, drafts::address, drafts::fields.assume_not_null(), drafts::saved_at);
        Ok(own.order(drafts::saved_at.desc()).select(columns).load(self.db()?)?)
    }
}
