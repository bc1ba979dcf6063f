//! What the laboratory's reports read.

use chrono::{DateTime, Utc};
use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types::{Array, BigInt, Bool, Double, Integer, Nullable, Numeric, Text, Timestamptz};
use rust_decimal::Decimal;

use crate::schema::{people, results, stays};
use crate::{Person, Result, ResultRow, Stay, Tx};

/// Which results a report is about.
#[derive(Clone, Copy, Debug)]
pub struct ReportScope<'a> {
    pub from: DateTime<Utc>,
    pub before: DateTime<Utc>,
    pub ward: Option<&'a str>,
    pub time_zone: &'a str,
}

/// What the workload is split by. With none of them there is one row.
#[derive(Clone, Copy, Debug)]
pub struct WorkloadSplit {
    pub by_month: bool,
    pub by_ward: bool,
    pub by_test: bool,
}

#[derive(Clone, Debug, QueryableByName)]
pub struct WorkloadRow {
    #[diesel(sql_type = Bool)]
    pub is_total: bool,
    /// `2026-03`. This and the next two are `None` where the workload is not split by them.
    #[diesel(sql_type = Nullable<Text>)]
    pub month: Option<String>,
    #[diesel(sql_type = Nullable<Text>)]
    pub ward: Option<String>,
    #[diesel(sql_type = Nullable<Text>)]
    pub test: Option<String>,
    #[diesel(sql_type = BigInt)]
    pub results: i64,
    #[diesel(sql_type = BigInt)]
    pub held: i64,
    #[diesel(sql_type = BigInt)]
    pub voided: i64,
    #[diesel(sql_type = BigInt)]
    pub timed_from_taken: i64,
    /// The median and the 90th percentile.
    #[diesel(sql_type = Nullable<Array<Double>>)]
    pub minutes_from_taken: Option<Vec<f64>>,
    #[diesel(sql_type = BigInt)]
    pub timed_from_order: i64,
    #[diesel(sql_type = Nullable<Array<Double>>)]
    pub minutes_from_order: Option<Vec<f64>>,
}

/// How many people of one sex and age band have one value.
#[derive(Clone, Debug, QueryableByName)]
pub struct ValueCount {
    #[diesel(sql_type = Text)]
    pub sex: String,
    /// The age at which the band starts.
    #[diesel(sql_type = Integer)]
    pub from_age: i32,
    /// `None` for those who have results only in other units.
    #[diesel(sql_type = Nullable<Numeric>)]
    pub value: Option<Decimal>,
    #[diesel(sql_type = Nullable<Text>)]
    pub comparator: Option<String>,
    #[diesel(sql_type = BigInt)]
    pub people: i64,
}

/// SQL for the ward of the row of `stays` at the time that stands between the two parts.
/// What was taken before the admission belongs to the ward that admitted.
const WARD_AT: [&str; 2] = [
    "coalesce((SELECT p.ward FROM placements p JOIN documents d ON d.id = p.document_id \
     WHERE p.stay_id = stays.id AND d.state = 'applied' AND (d.kind = 'ADM' OR p.since <= ",
    ") ORDER BY d.kind = 'ADM', p.since DESC, p.document_id DESC LIMIT 1), stays.ward)",
];

fn with_ward(query: &str) -> String {
    query.replace("WARD_WHEN_TAKEN", &WARD_AT.join("taken_at"))
}

impl Tx<'_> {
    /// The live results, each with the ward where its patient lay as the period ended.
    pub fn results_for_wards(
        &mut self,
        scope: ReportScope,
        most: i64,
    ) -> Result<Vec<(String, ResultRow, Stay, Person)>> {
        let ward =
            || sql::<Text>(WARD_AT[0]).bind::<Timestamptz, _>(scope.before).sql(" - interval '1 us'").sql(WARD_AT[1]);
        let mut found = (results::table.inner_join(stays::table.inner_join(people::table)))
            .filter(results::taken_at.ge(scope.from).and(results::taken_at.lt(scope.before)))
            .filter(results::ending.is_null().and(stays::voided.eq(false)))
            .select((ward(), ResultRow::as_select(), Stay::as_select(), Person::as_select()))
            .into_boxed();
        if let Some(code) = scope.ward {
            found = found.filter(ward().eq(code));
        }
        Ok(found.limit(most).load(self.db()?)?)
    }

    /// With one more row for the total.
    pub fn workload(
        &mut self,
        scope: ReportScope,
        test: Option<&str>,
        split: WorkloadSplit,
    ) -> Result<Vec<WorkloadRow>> {
        let query = diesel::sql_query(with_ward(include_str!("lab_reports/workload.sql")))
            .bind::<Timestamptz, _>(scope.from)
            .bind::<Timestamptz, _>(scope.before)
            .bind::<Nullable<Text>, _>(scope.ward)
            .bind::<Text, _>(scope.time_zone)
            .bind::<Nullable<Text>, _>(test)
            .bind::<Array<Bool>, _>(vec![split.by_month, split.by_ward, split.by_test]);
        Ok(query.load(self.db()?)?)
    }

    /// Each person's first released number in each age band. `ages` ascend, and each starts a band.
    pub fn first_values(
        &mut self,
        scope: ReportScope,
        test: &str,
        unit: &str,
        ages: &[i32],
    ) -> Result<Vec<ValueCount>> {
        let query = diesel::sql_query(with_ward(include_str!("lab_reports/first_values.sql")))
            .bind::<Timestamptz, _>(scope.from)
            .bind::<Timestamptz, _>(scope.before)
            .bind::<Nullable<Text>, _>(scope.ward)
            .bind::<Text, _>(scope.time_zone)
            .bind::<Text, _>(test)
            .bind::<Text, _>(unit)
            .bind::<Array<Integer>, _>(ages);
        Ok(query.load(self.db()?)?)
    }
}
