//! Laboratory results. One that has not ended is called live.

use chrono::{DateTime, Utc};
use diesel::deserialize::{self, FromSql, FromSqlRow};
use diesel::pg::{Pg, PgValue};
use diesel::prelude::*;
use diesel::query_builder::{AstPass, QueryFragment};
use diesel::sql_types::{self, Bool, Text};
use rust_decimal::Decimal;
use serde_json::Value;
use uuid::Uuid;

use crate::documents::is_applied;
use crate::fixed::fixed_sql;
use crate::schema::{documents, people, results, stays, voided_series};
use crate::{Person, Result, Stay, Tx};

#[derive(Clone, Copy, Debug, PartialEq, Eq, FromSqlRow)]
pub enum Ending {
    /// By a person.
    Voided,
    /// Its input was voided.
    Withdrawn,
    /// Another result replaces it.
    Recomputed,
}

impl Ending {
    pub fn code(self) -> &'static str {
        match self {
            Self::Voided => "voided",
            Self::Withdrawn => "withdrawn",
            Self::Recomputed => "recomputed",
        }
    }
}

impl FromSql<Text, Pg> for Ending {
    fn from_sql(value: PgValue<'_>) -> deserialize::Result<Self> {
        let all = [Self::Voided, Self::Withdrawn, Self::Recomputed];
        Ok(all.into_iter().find(|ending| ending.code().as_bytes() == value.as_bytes()).ok_or("unknown ending")?)
    }
}

#[derive(Clone, Debug, Queryable, Selectable)]
#[diesel(table_name = results)]
pub struct ResultRow {
    pub id: i64,
    #[diesel(embed)]
    pub facts: ResultFacts,
    pub ending: Option<Ending>,
    pub ended_by: Option<i64>,
    pub ending_reason: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq, Queryable, Selectable, Insertable)]
#[diesel(table_name = results, treat_none_as_default_value = false)]
pub struct ResultFacts {
    pub document_id: i64,
    pub stay_id: Uuid,
    pub test: String,
    pub taken_at: DateTime<Utc>,
    pub readings: Vec<String>,
    pub inputs: Vec<i64>,
    pub catalogue: i32,
    pub value: Option<Decimal>,
    pub comparator: Option<String>,
    pub symbol: Option<String>,
    pub why_none: Option<Value>,
    pub unit: String,
    pub decimals: i32,
    pub low: Option<Decimal>,
    pub high: Option<Decimal>,
    pub flag: Option<String>,
    pub replaces: Option<i64>,
    pub measured_at: Option<DateTime<Utc>>,
    /// The value that waits for a decision, and why. The result itself has none meanwhile.
    pub held: Option<Value>,
    pub released_by: Option<i64>,
}

type Attributed = (ResultRow, Stay, Person, Option<String>, String);
pub(crate) type Span = (DateTime<Utc>, DateTime<Utc>);

/// Not a join: a plan that was made while `results` was small would start there, and read every patient's results.
#[derive(Clone, Copy, diesel::query_builder::QueryId, diesel::expression::ValidGrouping)]
struct IsOfPerson(Uuid);

impl Expression for IsOfPerson {
    type SqlType = Bool;
}

impl AppearsOnTable<results::table> for IsOfPerson {}

impl QueryFragment<Pg> for IsOfPerson {
    fn walk_ast<'b>(&'b self, mut out: AstPass<'_, 'b, Pg>) -> QueryResult<()> {
        out.push_sql("stay_id = ANY (ARRAY(SELECT id FROM stays WHERE person_id = ");
        out.push_bind_param::<sql_types::Uuid, _>(&self.0)?;
        out.push_sql("))");
        Ok(())
    }
}

fixed_sql!(StayNumber: Text = "(SELECT number FROM stays WHERE id = stay_id)");
fixed_sql!(HasInputs: Bool = "results.inputs <> '{}'");

impl Tx<'_> {
    pub fn add_result(&mut self, facts: &ResultFacts) -> Result<i64> {
        if let Some(mut hand) = self.at_hand() {
            return hand.add_result(facts);
        }
        Ok(diesel::insert_into(results::table).values(facts).returning(results::id).get_result(self.db()?)?)
    }

    pub fn end_result(&mut self, id: i64, ending: Ending, document: i64, reason: Option<&str>) -> Result<()> {
        let end =
            (results::ending.eq(ending.code()), results::ended_by.eq(document), results::ending_reason.eq(reason));
        diesel::update(results::table.find(id)).set(end).execute(self.db()?)?;
        Ok(())
    }

    /// The ended ones too, by time.
    pub fn results_of(&mut self, stay: Uuid) -> Result<Vec<ResultRow>> {
        if let Some(mut hand) = self.at_hand() {
            return hand.results_of(stay);
        }
        let own = results::table.filter(results::stay_id.eq(stay)).order((results::taken_at, results::id));
        Ok(own.select(ResultRow::as_select()).load(self.db()?)?)
    }

    /// One test's results in a stay within a span, the ended ones too, in the order they were made.
    pub fn results_at(&mut self, stay: Uuid, test: &str, (from, to): Span) -> Result<Vec<ResultRow>> {
        if let Some(mut hand) = self.at_hand() {
            return hand.results_at(stay, test, (from, to));
        }
        let own = results::table.filter(results::stay_id.eq(stay)).filter(results::test.eq(test));
        let within = own.filter(results::taken_at.between(from, to)).order(results::id);
        Ok(within.select(ResultRow::as_select()).load(self.db()?)?)
    }

    /// From all the person's stays, by time.
    pub fn live_results_of_person(&mut self, person: Uuid, test: &str, (from, to): Span) -> Result<Vec<ResultRow>> {
        if let Some(mut hand) = self.at_hand() {
            return hand.live_results_of_person(person, test, (from, to));
        }
        let own = results::table.filter(IsOfPerson(person));
        let within = own.filter(results::test.eq(test)).filter(results::taken_at.between(from, to));
        let live = within.filter(results::ending.is_null()).order((results::taken_at, StayNumber));
        Ok(live.select(ResultRow::as_select()).load(self.db()?)?)
    }

    /// Those that the person has ever had a result of.
    pub fn tests_of_person(&mut self, person: Uuid) -> Result<Vec<String>> {
        if let Some(mut hand) = self.at_hand() {
            return hand.tests_of_person(person);
        }
        Ok(results::table.filter(IsOfPerson(person)).select(results::test).distinct().load(self.db()?)?)
    }

    /// The latest that has a value, from all the person's stays.
    pub fn latest_result_of_person(
        &mut self,
        person: Uuid,
        test: &str,
        by: DateTime<Utc>,
    ) -> Result<Option<ResultRow>> {
        let own = results::table.filter(IsOfPerson(person));
        let earlier = own.filter(results::test.eq(test)).filter(results::taken_at.le(by));
        let valued = earlier.filter(results::ending.is_null()).filter(results::why_none.is_null());
        Ok(valued.order(results::taken_at.desc()).select(ResultRow::as_select()).first(self.db()?).optional()?)
    }

    pub fn results(&mut self, ids: &[i64]) -> Result<Vec<ResultRow>> {
        Ok(results::table.filter(results::id.eq_any(ids)).select(ResultRow::as_select()).load(self.db()?)?)
    }

    /// Those that these documents posted or caused.
    pub fn live_results_from(&mut self, documents: &[i64]) -> Result<Vec<(ResultRow, Stay, Person)>> {
        let all = results::table.inner_join(stays::table.inner_join(people::table));
        let live = all.filter(results::document_id.eq_any(documents)).filter(results::ending.is_null());
        Ok(live.select((ResultRow::as_select(), Stay::as_select(), Person::as_select())).load(self.db()?)?)
    }

    /// Those that stood before these documents and were ended by them.
    pub fn results_ended_by(&mut self, documents: &[i64]) -> Result<Vec<(ResultRow, Stay, Person)>> {
        let all = results::table.inner_join(stays::table.inner_join(people::table));
        let ended = all.filter(results::ended_by.eq_any(documents)).filter(results::document_id.ne_all(documents));
        let in_order = ended.order((stays::number, results::taken_at, results::id));
        Ok(in_order.select((ResultRow::as_select(), Stay::as_select(), Person::as_select())).load(self.db()?)?)
    }

    /// The live and the voided, each with the author and the sender of its document.
    pub fn results_taken(&mut self, (from, to): Span) -> Result<Vec<Attributed>> {
        let all = results::table.inner_join(stays::table.inner_join(people::table));
        let all = all.inner_join(documents::table.on(documents::id.eq(results::document_id)));
        let kept = all.filter(results::ending.is_null().or(results::ending.eq(Ending::Voided.code())));
        let selected =
            (ResultRow::as_select(), Stay::as_select(), Person::as_select(), documents::author, documents::sent_by);
        Ok(kept.filter(results::taken_at.between(from, to)).order(results::id).select(selected).load(self.db()?)?)
    }

    pub fn live_results_of_series(&mut self, test: &str, (from, to): Span) -> Result<Vec<ResultRow>> {
        let series = results::table.filter(results::test.eq(test)).filter(results::taken_at.between(from, to));
        Ok(series
            .filter(results::ending.is_null())
            .order(results::id)
            .select(ResultRow::as_select())
            .load(self.db()?)?)
    }

    pub fn live_results_using(&mut self, input: i64) -> Result<Vec<ResultRow>> {
        let derived = results::table.filter(results::ending.is_null()).filter(HasInputs);
        Ok(derived.filter(results::inputs.contains(vec![input])).select(ResultRow::as_select()).load(self.db()?)?)
    }

    /// Of each test in each stay the latest live result that has a value, or a held one.
    pub fn latest_results(&mut self, stays: &[Uuid]) -> Result<Vec<ResultRow>> {
        let live = results::table.filter(results::stay_id.eq_any(stays)).filter(results::ending.is_null());
        let latest = live
            .filter(results::why_none.is_null().or(results::held.is_not_null()))
            .distinct_on((results::stay_id, results::test))
            .order((results::stay_id, results::test, results::taken_at.desc()));
        Ok(latest.select(ResultRow::as_select()).load(self.db()?)?)
    }

    /// Any one of `tests` that has ever had a result.
    pub fn test_with_results(&mut self, tests: &[&str]) -> Result<Option<String>> {
        Ok(results::table.filter(results::test.eq_any(tests)).select(results::test).first(self.db()?).optional()?)
    }

    pub fn add_voided_series(&mut self, document: i64, test: &str, (from, to): Span) -> Result<()> {
        let span = (voided_series::from_at.eq(from), voided_series::to_at.eq(to));
        let row = (voided_series::document_id.eq(document), voided_series::test.eq(test), span);
        diesel::insert_into(voided_series::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    /// Those of `tests` for which `at` lies in a voided series, each with the document that voided it.
    pub fn series_voided_at(&mut self, tests: &[&str], at: DateTime<Utc>) -> Result<Vec<(String, i64)>> {
        if let Some(mut hand) = self.at_hand() {
            return hand.series_voided_at(tests, at);
        }
        let all = voided_series::table.inner_join(documents::table).filter(voided_series::test.eq_any(tests));
        let around = all.filter(voided_series::from_at.le(at)).filter(voided_series::to_at.ge(at)).filter(is_applied());
        Ok(around.select((voided_series::test, voided_series::document_id)).load(self.db()?)?)
    }
}
