//! People, with the particulars and identifiers that their documents give.

use chrono::{DateTime, NaiveDate, Utc};
use diesel::dsl::exists;
use diesel::prelude::*;
use uuid::Uuid;

use crate::documents::is_applied;
use crate::schema::{documents, identifiers, particulars, people, stays};
use crate::stays::IsValid;
use crate::{Result, Tx};

#[derive(Clone, Debug, Queryable, Selectable)]
#[diesel(table_name = people)]
pub struct Person {
    pub id: Uuid,
    pub number: i64,
    #[diesel(embed)]
    pub facts: PersonFacts,
}

/// What a person's documents add up to.
#[derive(Clone, Debug, PartialEq, Eq, Queryable, Selectable, Insertable, AsChangeset)]
#[diesel(table_name = people, treat_none_as_null = true, treat_none_as_default_value = false)]
pub struct PersonFacts {
    pub family: String,
    pub given: String,
    pub sex: String,
    pub birth_date: Option<NaiveDate>,
    pub identifiers: Vec<String>,
    pub street: Option<String>,
    pub town: Option<String>,
    pub phone: Option<String>,
    pub allergies: Option<Vec<String>>,
    pub search_words: Vec<String>,
}

impl PersonFacts {
    /// Whole years; `None` if the birth date is not known.
    pub fn years_on(&self, day: NaiveDate) -> Option<u32> {
        self.birth_date.map(|born| day.years_since(born).unwrap_or(0))
    }

    pub fn full_name(&self) -> String {
        format!("{} {}", self.family, self.given)
    }

    /// `None` if the sex is not known.
    pub fn is_female(&self) -> Option<bool> {
        match self.sex.as_str() {
            "F" => Some(true),
            "M" => Some(false),
            _ => None,
        }
    }

    /// As a document has it.
    pub fn typed_birth_date(&self) -> String {
        self.birth_date.map_or_else(|| "?".to_owned(), |born| born.to_string())
    }
}

/// What another system calls a person.
#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = identifiers)]
pub struct IdentifierRow {
    pub document_id: i64,
    pub person_id: Uuid,
    pub identifier: String,
    pub value: String,
}

impl IdentifierRow {
    pub fn whole(authority: &str, value: &str) -> String {
        format!("{authority} {value}").trim().to_owned()
    }

    /// Empty if none was named.
    pub fn authority(&self) -> &str {
        self.identifier.strip_suffix(&self.value).unwrap_or_default().trim()
    }
}

/// What one document says of a person.
#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = particulars, treat_none_as_default_value = false)]
pub struct ParticularsRow {
    pub document_id: i64,
    pub person_id: Uuid,
    pub stated_at: DateTime<Utc>,
    pub is_correction: bool,
    pub family: String,
    pub given: String,
    pub sex: String,
    pub birth_date: Option<NaiveDate>,
    pub identifier: Option<String>,
    pub street: Option<String>,
    pub town: Option<String>,
    pub phone: Option<String>,
    pub allergies: Option<Vec<String>>,
}

/// Leaves out a person whose only admission was voided.
#[diesel::dsl::auto_type]
pub(crate) fn has_a_stay() -> _ {
    let is_valid: IsValid = IsValid;
    let own = stays::table.filter(stays::person_id.eq(people::id)).filter(is_valid);
    exists(own)
}

impl Tx<'_> {
    pub fn person(&mut self, id: Uuid) -> Result<Option<Person>> {
        Ok(people::table.find(id).select(Person::as_select()).first(self.db()?).optional()?)
    }

    pub fn person_numbered(&mut self, number: i64) -> Result<Option<Person>> {
        Ok(people::table.filter(people::number.eq(number)).select(Person::as_select()).first(self.db()?).optional()?)
    }

    pub fn people_identified_by(&mut self, identifier: &str) -> Result<Vec<Person>> {
        let found = people::table.filter(people::identifiers.contains(vec![identifier])).filter(has_a_stay());
        // Sorted here, or the planner may read everyone in that order.
        let mut found: Vec<Person> = found.select(Person::as_select()).load(self.db()?)?;
        found.sort_by_key(|person| person.number);
        Ok(found)
    }

    pub fn people_born_on(&mut self, day: NaiveDate, most: i64) -> Result<Vec<Person>> {
        let found = people::table.filter(people::birth_date.eq(day)).filter(has_a_stay());
        Ok(found.limit(most).select(Person::as_select()).load(self.db()?)?)
    }

    pub fn add_identifier(&mut self, row: &IdentifierRow) -> Result<()> {
        diesel::insert_into(identifiers::table).values(row).on_conflict_do_nothing().execute(self.db()?)?;
        Ok(())
    }

    /// Those in force of these records, the oldest first.
    pub fn identifiers_of(&mut self, records: &[Uuid]) -> Result<Vec<IdentifierRow>> {
        let own = identifiers::table.inner_join(documents::table).filter(identifiers::person_id.eq_any(records));
        Ok(own
            .filter(is_applied())
            .order(identifiers::document_id)
            .select(IdentifierRow::as_select())
            .load(self.connection)?)
    }

    /// Those in force, from any authority.
    pub fn identifiers_valued(&mut self, value: &str) -> Result<Vec<IdentifierRow>> {
        let found = identifiers::table.inner_join(documents::table).filter(identifiers::value.eq(value));
        Ok(found.filter(is_applied()).select(IdentifierRow::as_select()).load(self.db()?)?)
    }

    /// The record that a stay's admission named, which may since have joined another.
    pub fn admitted_record(&mut self, stay: Uuid) -> Result<Option<Uuid>> {
        let own = particulars::table.inner_join(documents::table).filter(documents::stay_id.eq(stay));
        Ok(own
            .filter(particulars::is_correction.eq(false))
            .select(particulars::person_id)
            .first(self.db()?)
            .optional()?)
    }

    pub fn add_person(&mut self, id: Uuid, facts: &PersonFacts) -> Result<()> {
        diesel::insert_into(people::table).values((people::id.eq(id), facts)).execute(self.db()?)?;
        Ok(())
    }

    pub fn update_person(&mut self, id: Uuid, facts: &PersonFacts) -> Result<()> {
        diesel::update(people::table.find(id)).set(facts).execute(self.db()?)?;
        let next = crate::stays::NextRevision;
        diesel::update(stays::table.filter(stays::person_id.eq(id)))
            .set(stays::revision.eq(next))
            .execute(self.db()?)?;
        Ok(())
    }

    pub fn add_particulars(&mut self, row: &ParticularsRow) -> Result<()> {
        diesel::insert_into(particulars::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    /// Those in force, the oldest first.
    pub fn particulars_of(&mut self, person: Uuid) -> Result<Vec<ParticularsRow>> {
        let rows = particulars::table.inner_join(documents::table).filter(particulars::person_id.eq(person));
        let in_order = rows.filter(is_applied()).order((
            particulars::stated_at,
            particulars::is_correction,
            particulars::document_id,
        ));
        Ok(in_order.select(ParticularsRow::as_select()).load(self.connection)?)
    }
}
