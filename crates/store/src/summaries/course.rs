//! The values that summaries and trends are drawn from.

use chrono::{DateTime, Utc};
use diesel::prelude::*;
use diesel::sql_types::{self, Array, BigInt, Bool, Nullable, Numeric, Text, Timestamptz};
use rust_decimal::Decimal;
use uuid::Uuid;

use crate::schema::results;
use crate::{Result, ResultFacts, Tx};

/// From and to, both included. `None` leaves that end open.
pub type OpenSpan = (Option<DateTime<Utc>>, Option<DateTime<Utc>>);

/// A test or an ECG measure that a person has.
#[derive(Clone, Debug, QueryableByName)]
pub struct Measured {
    #[diesel(sql_type = Bool)]
    pub is_ecg: bool,
    #[diesel(sql_type = Text)]
    pub code: String,
    #[diesel(sql_type = BigInt)]
    pub count: i64,
    #[diesel(sql_type = BigInt)]
    pub flagged: i64,
}

/// An ECG measure over an analyzer's period, or over one hour of a recording.
#[derive(Clone, Debug, QueryableByName)]
pub struct PeriodMeasure {
    #[diesel(sql_type = sql_types::Uuid)]
    pub stay_id: Uuid,
    #[diesel(sql_type = Text)]
    pub measure: String,
    #[diesel(sql_type = Timestamptz)]
    pub starts_at: DateTime<Utc>,
    #[diesel(sql_type = BigInt)]
    pub seconds: i64,
    #[diesel(sql_type = Numeric)]
    pub value: Decimal,
    #[diesel(sql_type = Bool)]
    pub is_from_recording: bool,
}

impl Tx<'_> {
    /// All that `stays` have, but counted only within `counted_stay` and the span.
    pub fn measured_in(&mut self, stays: &[Uuid], counted_stay: Option<Uuid>, span: OpenSpan) -> Result<Vec<Measured>> {
        Ok(diesel::sql_query(include_str!("measured.sql"))
            .bind::<Array<sql_types::Uuid>, _>(stays)
            .bind::<Nullable<sql_types::Uuid>, _>(counted_stay)
            .bind::<Nullable<Timestamptz>, _>(span.0)
            .bind::<Nullable<Timestamptz>, _>(span.1)
            .load(self.db()?)?)
    }

    /// The live results that have a value or are held, by time. `None` means every test.
    pub fn results_within(
        &mut self,
        stays: &[Uuid],
        tests: Option<&[&str]>,
        span: OpenSpan,
    ) -> Result<Vec<ResultFacts>> {
        let live = results::table.filter(results::stay_id.eq_any(stays)).filter(results::ending.is_null());
        let mut found = live.filter(results::why_none.is_null().or(results::held.is_not_null())).into_boxed();
        if let Some(tests) = tests {
            found = found.filter(results::test.eq_any(tests));
        }
        if let Some(from) = span.0 {
            found = found.filter(results::taken_at.ge(from));
        }
        if let Some(to) = span.1 {
            found = found.filter(results::taken_at.le(to));
        }
        Ok(found.order((results::taken_at, results::id)).select(ResultFacts::as_select()).load(self.db()?)?)
    }

    /// Those in force, by time. `None` means every measure.
    pub fn measures_within(
        &mut self,
        stays: &[Uuid],
        codes: Option<&[&str]>,
        span: OpenSpan,
    ) -> Result<Vec<PeriodMeasure>> {
        Ok(diesel::sql_query(include_str!("measures.sql"))
            .bind::<Array<sql_types::Uuid>, _>(stays)
            .bind::<Nullable<Array<Text>>, _>(codes)
            .bind::<Nullable<Timestamptz>, _>(span.0)
            .bind::<Nullable<Timestamptz>, _>(span.1)
            .load(self.db()?)?)
    }
}
