//! What the search index is fed, for many stays at once. Only what is in force.

use chrono::{DateTime, Utc};
use diesel::connection::SimpleConnection;
use diesel::prelude::*;
use diesel::sql_types::{self, Array, Integer, Jsonb, Nullable, Numeric, Text, Timestamptz};
use rust_decimal::Decimal;
use serde_json::Value;
use uuid::Uuid;

use crate::documents::is_applied;
use crate::schema::{discharges, documents, placements, recordings, results};
use crate::{Result, Tx};

#[derive(Clone, Debug, QueryableByName)]
pub struct IndexedText {
    #[diesel(sql_type = sql_types::Uuid)]
    pub stay_id: Uuid,
    #[diesel(sql_type = Text)]
    pub body: String,
    #[diesel(sql_type = Array<Text>)]
    pub present: Vec<String>,
    /// As JSON, and only for a long text that has codes.
    #[diesel(sql_type = Nullable<Text>)]
    pub codings: Option<String>,
}

#[derive(Clone, Debug, Queryable, Selectable)]
#[diesel(table_name = results)]
pub struct IndexedResult {
    pub stay_id: Uuid,
    pub test: String,
    pub taken_at: DateTime<Utc>,
    pub value: Option<Decimal>,
    pub comparator: Option<String>,
    pub symbol: Option<String>,
    pub unit: String,
    pub decimals: i32,
    pub flag: Option<String>,
}

#[derive(Clone, Debug, QueryableByName)]
pub struct IndexedMeasure {
    #[diesel(sql_type = sql_types::Uuid)]
    pub stay_id: Uuid,
    #[diesel(sql_type = Text)]
    pub measure: String,
    #[diesel(sql_type = Numeric)]
    pub value: Decimal,
    #[diesel(sql_type = Timestamptz)]
    pub starts_at: DateTime<Utc>,
}

impl Tx<'_> {
    /// The index reads a few stays' rows out of millions. Stale statistics must not turn that into a scan for each batch.
    pub fn prefer_indexes(&mut self) -> Result<()> {
        Ok(self.db()?.batch_execute(
            "SET LOCAL enable_seqscan = off; SET LOCAL enable_hashjoin = off; SET LOCAL enable_mergejoin = off; \
             SET LOCAL jit = off",
        )?)
    }

    /// Diagnoses first, the latest leading; then the other texts by time. One of over `long` bytes is long.
    pub fn indexed_texts(&mut self, stays: &[Uuid], long: i32) -> Result<Vec<IndexedText>> {
        let query = diesel::sql_query(
            "SELECT texts.stay_id, body, coalesce(present, '{}') AS present, \
                 CASE WHEN present <> '{}' AND octet_length(body) > $2 THEN codings::text END AS codings \
             FROM texts JOIN documents ON documents.id = document_id LEFT JOIN text_codes ON text_id = texts.id, \
                 LATERAL (SELECT field = 'diagnoses' OR kind IS NOT DISTINCT FROM 'DIA' AS is_diagnosis) genre \
             WHERE texts.stay_id = ANY ($1) AND state = 'applied' \
             ORDER BY CASE WHEN is_diagnosis THEN happened_at END DESC NULLS LAST, happened_at, texts.id",
        );
        Ok(query.bind::<Array<sql_types::Uuid>, _>(stays).bind::<Integer, _>(long).load(self.db()?)?)
    }

    /// The live ones that have a value, which a held one has not. By time.
    pub fn indexed_results(&mut self, stays: &[Uuid]) -> Result<Vec<IndexedResult>> {
        let live = results::table.filter(results::stay_id.eq_any(stays)).filter(results::ending.is_null());
        let valued = live.filter(results::why_none.is_null()).select(IndexedResult::as_select());
        let mut rows: Vec<IndexedResult> = valued.load(self.db()?)?;
        rows.sort_by_key(|row| row.taken_at);
        Ok(rows)
    }

    /// Each value once, with the first time that it was measured.
    pub fn indexed_measures(&mut self, stays: &[Uuid]) -> Result<Vec<IndexedMeasure>> {
        let query = diesel::sql_query(
            "SELECT measures.stay_id, measure, value, min(starts_at) AS starts_at \
             FROM measures JOIN documents ON documents.id = document_id \
             WHERE measures.stay_id = ANY ($1) AND state = 'applied' GROUP BY 1, 2, 3 ORDER BY 4, 3",
        );
        Ok(query.bind::<Array<sql_types::Uuid>, _>(stays).load(self.db()?)?)
    }

    /// Each recording's stay, its start and the counts of the whole of it.
    pub fn indexed_recordings(&mut self, stays: &[Uuid]) -> Result<Vec<(Uuid, DateTime<Utc>, Value)>> {
        let all = recordings::table.inner_join(documents::table);
        let own = all.filter(recordings::stay_id.eq_any(stays)).filter(is_applied()).order(recordings::starts_at);
        let whole = diesel::dsl::sql::<Jsonb>(
            "(SELECT tally -> 'whole' FROM recording_tallies WHERE recording_id = recordings.id)",
        );
        Ok(own.select((recordings::stay_id, recordings::starts_at, whole)).load(self.db()?)?)
    }

    pub fn indexed_wards(&mut self, stays: &[Uuid]) -> Result<Vec<(Uuid, String)>> {
        let own = placements::table.inner_join(documents::table).filter(placements::stay_id.eq_any(stays));
        Ok(own.filter(is_applied()).select((placements::stay_id, placements::ward)).load(self.db()?)?)
    }

    pub fn indexed_outcomes(&mut self, stays: &[Uuid]) -> Result<Vec<(Uuid, String)>> {
        let own = discharges::table.inner_join(documents::table).filter(discharges::stay_id.eq_any(stays));
        Ok(own.filter(is_applied()).select((discharges::stay_id, discharges::outcome)).load(self.db()?)?)
    }
}
