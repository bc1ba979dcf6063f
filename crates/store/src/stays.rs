//! Stays, with their placements, discharges and texts.

use chrono::{DateTime, Utc};
use diesel::dsl::sql;
use diesel::prelude::*;
use diesel::sql_types as sql;
use diesel::sql_types::{BigInt, Nullable, Text};
use uuid::Uuid;

use crate::documents::is_applied;
use crate::fixed::{Prepared, fixed_sql};
use crate::schema::{discharges, documents, people, placements, stays, texts};
use crate::{Person, Result, Tx};

#[derive(Clone, Debug, PartialEq, Eq, Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = stays, treat_none_as_null = true, treat_none_as_default_value = false)]
pub struct Stay {
    pub id: Uuid,
    pub number: String,
    pub person_id: Uuid,
    pub admitted_at: DateTime<Utc>,
    pub discharged_at: Option<DateTime<Utc>>,
    pub ward: String,
    pub bed: Option<String>,
    pub physician: Option<String>,
    pub voided: bool,
    pub archived_at: Option<DateTime<Utc>>,
}

#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = placements, treat_none_as_default_value = false)]
pub struct PlacementRow {
    pub document_id: i64,
    pub stay_id: Uuid,
    pub since: DateTime<Utc>,
    pub ward: String,
    pub bed: Option<String>,
    pub physician: Option<String>,
}

#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = discharges)]
pub struct DischargeRow {
    pub document_id: i64,
    pub stay_id: Uuid,
    pub discharged_at: DateTime<Utc>,
    pub card_kind: String,
    pub outcome: String,
}

#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = texts)]
pub struct TextRow {
    pub document_id: i64,
    pub stay_id: Uuid,
    pub field: String,
    pub body: String,
}

impl Tx<'_> {
    pub fn stay(&mut self, id: Uuid) -> Result<Option<(Stay, Person)>> {
        if let Some(mut hand) = self.at_hand() {
            return hand.stay(id);
        }
        let found = stays::table.inner_join(people::table).filter(stays::id.eq(id));
        Ok(found.select((Stay::as_select(), Person::as_select())).first(self.db()?).optional()?)
    }

    pub fn stays(&mut self, ids: &[Uuid]) -> Result<Vec<(Stay, Person)>> {
        let found = stays::table.inner_join(people::table).filter(stays::id.eq_any(ids));
        Ok(found.select((Stay::as_select(), Person::as_select())).load(self.db()?)?)
    }

    pub fn stay_numbered(&mut self, number: &str) -> Result<Option<(Stay, Person)>> {
        if let Some(mut hand) = self.at_hand() {
            return hand.stay_numbered(number);
        }
        let found = stays::table.inner_join(people::table).filter(stays::number.eq(number)).filter(IsValid);
        Ok(found.select((Stay::as_select(), Person::as_select())).first(self.db()?).optional()?)
    }

    /// The newest first.
    pub fn stays_of(&mut self, people: &[Uuid]) -> Result<Vec<Stay>> {
        let found = stays::table.filter(stays::person_id.eq_any(people)).filter(IsValid);
        Ok(found.order(stays::admitted_at.desc()).select(Stay::as_select()).load(self.db()?)?)
    }

    /// The newest `most` of a person's, and how many they have.
    pub fn latest_stays_of(&mut self, person: Uuid, most: i64) -> Result<(Vec<Stay>, i64)> {
        let own = || stays::table.filter(stays::person_id.eq(person)).filter(IsValid);
        let latest = own().order(stays::admitted_at.desc()).limit(most).select(Stay::as_select()).load(self.db()?)?;
        Ok((latest, own().count().get_result(self.db()?)?))
    }

    /// Who is in the hospital now, or in one ward; the newest first.
    pub fn current_stays(&mut self, ward: Option<&str>, most: i64) -> Result<Vec<(Stay, Person)>> {
        let all = stays::table.inner_join(people::table).filter(stays::discharged_at.is_null()).filter(IsValid);
        let mut found = all.order(stays::admitted_at.desc()).limit(most).into_boxed();
        if let Some(ward) = ward {
            found = found.filter(stays::ward.eq(ward));
        }
        Ok(found.select((Stay::as_select(), Person::as_select())).load(self.db()?)?)
    }

    pub fn stays_in_beds(&mut self) -> Result<Vec<(Stay, Person)>> {
        let current = stays::table.inner_join(people::table).filter(stays::discharged_at.is_null()).filter(IsValid);
        Ok(current
            .filter(stays::bed.is_not_null())
            .select((Stay::as_select(), Person::as_select()))
            .load(self.db()?)?)
    }

    pub fn count_current_stays(&mut self) -> Result<Vec<(String, i64)>> {
        let current = stays::table.filter(stays::discharged_at.is_null()).filter(IsValid);
        Ok(current.group_by(stays::ward).select((stays::ward, diesel::dsl::count_star())).load(self.db()?)?)
    }

    pub fn others_in_bed(&mut self, stay: &Stay) -> Result<Vec<Stay>> {
        let in_bed = stays::table.filter(stays::ward.eq(&stay.ward)).filter(stays::bed.eq(&stay.bed));
        let others = in_bed.filter(stays::id.ne(stay.id)).filter(stays::discharged_at.is_null()).filter(IsValid);
        Ok(others.select(Stay::as_select()).load(self.db()?)?)
    }

    /// The highest number after `year/` that any stay has had.
    pub fn highest_stay_number(&mut self, year: i32) -> Result<Option<i64>> {
        let query =
            sql::<Nullable<BigInt>>("(SELECT max(substring(number FROM '^[0-9]+/([0-9]{1,9})$')::bigint) FROM stays")
                .sql(" WHERE split_part(number, '/', 1) = ")
                .bind::<Text, _>(year.to_string())
                .sql(")");
        Ok(diesel::select(query).get_result(self.db()?)?)
    }

    pub fn add_stay(&mut self, stay: &Stay) -> Result<()> {
        diesel::insert_into(stays::table).values(stay).execute(self.db()?)?;
        Ok(())
    }

    /// Also marks the stay for the search index.
    pub fn update_stay(&mut self, stay: &Stay) -> Result<()> {
        if let Some(mut hand) = self.at_hand() {
            return hand.update_stay(stay);
        }
        let Stay { id, number, person_id, admitted_at, discharged_at, ward, bed, physician, voided, archived_at } =
            stay;
        Prepared(
            "UPDATE stays SET (number, person_id, admitted_at, discharged_at, ward, bed, physician, voided,
                archived_at) = (?, ?, ?, ?, ?, ?, ?, ?, ?), revision = nextval('revisions')
                WHERE id = ?",
            &[
                &number.into_sql::<sql::Text>(),
                &person_id.into_sql::<sql::Uuid>(),
                &admitted_at.into_sql::<sql::Timestamptz>(),
                &discharged_at.into_sql::<sql::Nullable<sql::Timestamptz>>(),
                &ward.into_sql::<sql::Text>(),
                &bed.into_sql::<sql::Nullable<sql::Text>>(),
                &physician.into_sql::<sql::Nullable<sql::Text>>(),
                &voided.into_sql::<sql::Bool>(),
                &archived_at.into_sql::<sql::Nullable<sql::Timestamptz>>(),
                &id.into_sql::<sql::Uuid>(),
            ],
        )
        .execute(self.db()?)?;
        Ok(())
    }

    pub fn newest_revision(&mut self) -> Result<i64> {
        Ok(stays::table.select(diesel::dsl::max(stays::revision)).first::<Option<i64>>(self.db()?)?.unwrap_or(0))
    }

    pub fn stays_changed_since(&mut self, revision: i64, most: i64) -> Result<Vec<(i64, Stay, Person)>> {
        let changed = stays::table.inner_join(people::table).filter(stays::revision.gt(revision));
        let first = changed.order(stays::revision).limit(most);
        Ok(first.select((stays::revision, Stay::as_select(), Person::as_select())).load(self.db()?)?)
    }

    pub fn add_placement(&mut self, row: &PlacementRow) -> Result<()> {
        diesel::insert_into(placements::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    /// Those in force: the admission, then the transfers by time.
    pub fn placements_of(&mut self, stay: Uuid) -> Result<Vec<PlacementRow>> {
        let rows = placements::table.inner_join(documents::table).filter(placements::stay_id.eq(stay));
        let order = (documents::kind.ne("ADM"), placements::since, placements::document_id);
        Ok(rows.filter(is_applied()).order(order).select(PlacementRow::as_select()).load(self.db()?)?)
    }

    pub fn add_discharge(&mut self, row: &DischargeRow) -> Result<()> {
        diesel::insert_into(discharges::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    /// The one in force.
    pub fn discharge_of(&mut self, stay: Uuid) -> Result<Option<DischargeRow>> {
        let rows = discharges::table.inner_join(documents::table).filter(discharges::stay_id.eq(stay));
        Ok(rows.filter(is_applied()).select(DischargeRow::as_select()).first(self.connection).optional()?)
    }

    pub fn add_texts(&mut self, rows: &[TextRow]) -> Result<()> {
        diesel::insert_into(texts::table).values(rows).execute(self.db()?)?;
        Ok(())
    }

    /// Those in force, by time.
    pub fn texts_of(&mut self, stays: &[Uuid]) -> Result<Vec<TextRow>> {
        let rows = texts::table.inner_join(documents::table).filter(texts::stay_id.eq_any(stays)).filter(is_applied());
        Ok(rows.order((documents::happened_at, texts::id)).select(TextRow::as_select()).load(self.db()?)?)
    }
}

fixed_sql! {
    /// Not a bound parameter, which the partial indexes do not serve.
    pub(crate) IsValid: diesel::sql_types::Bool = "NOT stays.voided"
}
fixed_sql!(pub(crate) NextRevision: BigInt = "nextval('revisions')");
