//! What physicians must be told.

use chrono::{DateTime, Utc};
use diesel::dsl::{count_star, now, sql};
use diesel::prelude::*;
use diesel::sql_types::{Bool, Text};
use serde_json::Value;
use uuid::Uuid;

use crate::fixed::fixed_sql;
use crate::schema::{notices, people, results, stays};
use crate::{Person, Result, ResultRow, Stay, Tx};

#[derive(Clone, Debug, Queryable, Selectable)]
#[diesel(table_name = notices)]
pub struct NoticeRow {
    pub id: i64,
    pub message: Value,
    pub about_at: DateTime<Utc>,
    pub escalated_at: Option<DateTime<Utc>>,
    #[diesel(select_expression = IsVoid, select_expression_type = IsVoid)]
    pub is_void: bool,
}

fixed_sql! {
    /// Whether the result that the notice reports has since been voided or withdrawn.
    pub IsVoid: Bool = "EXISTS (SELECT FROM results told JOIN results later USING (stay_id, test, taken_at) \
        WHERE told.id = notices.result_id AND later.id >= told.id AND later.ending IN ('voided', 'withdrawn'))"
}

impl Tx<'_> {
    pub fn add_notice(
        &mut self,
        stay: Uuid,
        result: Option<i64>,
        message: &Value,
        about_at: DateTime<Utc>,
    ) -> Result<()> {
        if let Some(mut hand) = self.at_hand() {
            let message = message.clone();
            return hand.later(move |tx| tx.add_notice(stay, result, &message, about_at));
        }
        let row = (
            notices::stay_id.eq(stay),
            notices::result_id.eq(result),
            notices::message.eq(message),
            notices::about_at.eq(about_at),
        );
        diesel::insert_into(notices::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    /// Those not yet acknowledged, of one stay or of all; the newest first.
    pub fn open_notices(&mut self, stay: Option<Uuid>) -> Result<Vec<(NoticeRow, Stay, Person)>> {
        let all = notices::table.inner_join(stays::table.inner_join(people::table));
        let mut open = all.filter(notices::acknowledged_at.is_null()).order(notices::id.desc()).into_boxed();
        if let Some(stay) = stay {
            open = open.filter(notices::stay_id.eq(stay));
        }
        Ok(open.select((NoticeRow::as_select(), Stay::as_select(), Person::as_select())).load(self.db()?)?)
    }

    /// Those about these results of the stay.
    pub fn acknowledged_notices(&mut self, stay: Uuid, results: &[i64]) -> Result<Vec<NoticeRow>> {
        let seen = notices::table.filter(notices::acknowledged_at.is_not_null()).order(notices::id.desc());
        let seen = seen.filter(notices::stay_id.eq(stay));
        Ok(seen.filter(notices::result_id.eq_any(results)).select(NoticeRow::as_select()).load(self.db()?)?)
    }

    /// Whether a notice has reported this result, or one of the same stay, test and time.
    pub fn was_told_of(&mut self, ResultRow { facts, .. }: &ResultRow) -> Result<bool> {
        let told = results::table.inner_join(notices::table.on(notices::result_id.eq(results::id.nullable())));
        let own = told.filter(results::stay_id.eq(facts.stay_id)).filter(results::test.eq(&facts.test));
        Ok(diesel::select(diesel::dsl::exists(own.filter(results::taken_at.eq(facts.taken_at))))
            .get_result(self.db()?)?)
    }

    /// How many are not acknowledged, and the number of the newest of them.
    pub fn count_open_notices(&mut self) -> Result<(i64, i64)> {
        let open = notices::table.filter(notices::acknowledged_at.is_null());
        let (count, newest): (_, Option<i64>) =
            open.select((count_star(), diesel::dsl::max(notices::id))).first(self.db()?)?;
        Ok((count, newest.unwrap_or(0)))
    }

    pub fn count_escalated_notices(&mut self) -> Result<i64> {
        let open = notices::table.filter(notices::acknowledged_at.is_null());
        Ok(open.filter(notices::escalated_at.is_not_null()).count().get_result(self.db()?)?)
    }

    /// Marks the open notices raised before `before`, but for those with these keys, and gives their stays.
    pub fn escalate_notices(&mut self, before: DateTime<Utc>, but: &[&str]) -> Result<Vec<Uuid>> {
        let open = notices::table.filter(notices::acknowledged_at.is_null()).filter(notices::escalated_at.is_null());
        let due = open.filter(notices::raised_at.lt(before)).filter(sql::<Text>("message->>'key'").ne_all(but));
        Ok(diesel::update(due)
            .set(notices::escalated_at.eq(now))
            .returning(notices::stay_id)
            .get_results(self.db()?)?)
    }

    /// The notice's stay, unless someone had acknowledged it already.
    pub fn acknowledge_notice(&mut self, id: i64, by: &str) -> Result<Option<Uuid>> {
        let open = diesel::update(notices::table.find(id).filter(notices::acknowledged_at.is_null()));
        let done = open.set((notices::acknowledged_by.eq(by), notices::acknowledged_at.eq(now)));
        Ok(done.returning(notices::stay_id).get_result(self.db()?).optional()?)
    }
}
