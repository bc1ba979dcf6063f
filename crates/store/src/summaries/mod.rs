//! Result summaries: which were made, and which are due.

mod course;

use chrono::{DateTime, Utc};
use diesel::dsl::{max, now, sql};
use diesel::expression::SqlLiteral;
use diesel::prelude::*;
use diesel::sql_types::{self, BigInt, Bool, Text, Timestamptz};
use uuid::Uuid;

use crate::schema::{results, summaries};
use crate::{Result, Tx};
pub use course::{Measured, OpenSpan, PeriodMeasure};

#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = summaries, treat_none_as_default_value = false)]
pub struct SummaryFacts {
    pub stay_id: Uuid,
    /// `request`, `interval` or `results`.
    pub cause: String,
    pub document_id: Option<i64>,
    pub from_at: Option<DateTime<Utc>>,
    pub to_at: DateTime<Utc>,
    pub made_at: DateTime<Utc>,
}

#[derive(Clone, Debug, Queryable, Selectable)]
#[diesel(table_name = summaries)]
pub struct SummaryRow {
    pub id: i64,
    #[diesel(embed)]
    pub facts: SummaryFacts,
    pub is_replaced: bool,
    pub printed_by: Option<String>,
    pub printed_at: Option<DateTime<Utc>>,
    #[diesel(select_expression = is_withdrawn(), select_expression_type = SqlLiteral<Bool>)]
    pub is_withdrawn: bool,
}

/// A stay's released results that no summary has covered.
#[derive(Clone, Debug, QueryableByName)]
pub struct NewResults {
    #[diesel(sql_type = sql_types::Uuid)]
    pub stay_id: Uuid,
    #[diesel(sql_type = Text)]
    pub ward: String,
    #[diesel(sql_type = BigInt)]
    pub count: i64,
    #[diesel(sql_type = Timestamptz)]
    pub first_at: DateTime<Utc>,
    #[diesel(sql_type = Timestamptz)]
    pub last_at: DateTime<Utc>,
}

fn is_withdrawn() -> SqlLiteral<Bool> {
    sql("coalesce((SELECT state <> 'applied' FROM documents WHERE id = summaries.document_id), false)")
}

impl Tx<'_> {
    /// Under the record lock, so that no result with a lower number is still to come.
    pub fn add_summary(&mut self, facts: &SummaryFacts) -> Result<()> {
        let newest: Option<i64> = results::table.select(max(results::id)).first(self.db()?)?;
        let row = (facts, summaries::newest_result.eq(newest.unwrap_or(0)));
        diesel::insert_into(summaries::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    /// The withdrawn too; the newest first.
    pub fn summaries_of(&mut self, stay: Uuid) -> Result<Vec<SummaryRow>> {
        let own = summaries::table.filter(summaries::stay_id.eq(stay)).order(summaries::id.desc());
        Ok(own.select(SummaryRow::as_select()).load(self.db()?)?)
    }

    /// Those requested, and those that came by themselves for patients who are still in hospital.
    pub fn unprinted_summaries(&mut self) -> Result<Vec<SummaryRow>> {
        // Each half has its index, so the unprinted summaries of past stays are never read.
        let waits = sql::<Bool>(
            "summaries.id = ANY (ARRAY(SELECT id FROM summaries WHERE cause = 'request' AND printed_at IS NULL \
             UNION SELECT id FROM summaries WHERE printed_at IS NULL AND NOT is_replaced \
             AND stay_id = ANY (ARRAY(SELECT id FROM stays WHERE discharged_at IS NULL AND NOT voided))))",
        );
        let in_force = summaries::table.filter(waits).filter(diesel::dsl::not(is_withdrawn()));
        Ok(in_force.order(summaries::id).select(SummaryRow::as_select()).load(self.db()?)?)
    }

    /// Gives the stays of those that were not marked before.
    pub fn mark_summaries_printed(&mut self, ids: &[i64], by: &str) -> Result<Vec<Uuid>> {
        let unprinted = summaries::table.filter(summaries::id.eq_any(ids)).filter(summaries::printed_at.is_null());
        let printed = (summaries::printed_by.eq(by), summaries::printed_at.eq(now));
        Ok(diesel::update(unprinted).set(printed).returning(summaries::stay_id).get_results(self.db()?)?)
    }

    /// Ends the wait of the stay's unprinted summaries that nobody asked for, and gives where their spans began.
    pub fn replace_summaries(&mut self, stay: Uuid) -> Result<Vec<Option<DateTime<Utc>>>> {
        let own = summaries::table.filter(summaries::stay_id.eq(stay)).filter(summaries::document_id.is_null());
        let waiting = own.filter(summaries::printed_at.is_null()).filter(summaries::is_replaced.eq(false));
        let replaced = diesel::update(waiting).set(summaries::is_replaced.eq(true));
        Ok(replaced.returning(summaries::from_at).get_results(self.db()?)?)
    }

    /// Of the current stays that have changed since `revision`.
    pub fn new_results(&mut self, revision: i64) -> Result<Vec<NewResults>> {
        Ok(diesel::sql_query(include_str!("new_results.sql")).bind::<BigInt, _>(revision).load(self.db()?)?)
    }
}
