use chrono::{DateTime, NaiveDate, Utc};
use diesel::dsl::{exists, sql};
use diesel::pg::Pg;
use diesel::prelude::*;
use diesel::sql_types::{Array, Bool, Date, Text};
use uuid::Uuid;

use crate::documents::is_applied;
use crate::fixed::fixed_sql;
use crate::schema::{documents, identifiers, name_words, particulars, people, stays};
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
fn has_a_stay() -> _ {
    let is_valid: IsValid = IsValid;
    let own = stays::table.filter(stays::person_id.eq(people::id)).filter(is_valid);
    exists(own)
}

fixed_sql!(FirstWord: Text = "(left(search_words[1], 40) COLLATE \"C\")");
fixed_sql!(SecondWord: Text = "(left(search_words[2], 40) COLLATE \"C\")");

/// A beginning with more whole words than this is sought as it is.
const MOST_WHOLE_WORDS: u8 = 30;

fn quoted(word: &str) -> String {
    format!("'{}'", word.replace('\\', "\\\\").replace('\'', "''"))
}

/// All of these pieces of a `tsquery` must hold.
fn has_words(pieces: &[String]) -> Box<dyn BoxableExpression<people::table, Pg, SqlType = Bool>> {
    Box::new(sql::<Bool>("array_to_tsvector(search_words) @@ ").bind::<Text, _>(pieces.join(" & ")).sql("::tsquery"))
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

    /// Those with a name or identifier beginning with each of `words`, and born on `born` if that is given.
    pub fn search_people(&mut self, words: &[String], born: Option<NaiveDate>, most: i64) -> Result<Vec<Person>> {
        if let ([word], None) = (words, born) {
            let page = self.people_of_family(word, most)?;
            if i64::try_from(page.len()) == Ok(most) {
                return Ok(page);
            }
        }
        let mut found = people::table.filter(has_a_stay()).into_boxed();
        if !words.is_empty() {
            found = found
                .filter(has_words(&words.iter().map(|word| self.words_beginning(word)).collect::<Result<Vec<_>>>()?));
        }
        if let Some(born) = born {
            found = found.filter(people::birth_date.eq(born));
        }
        let in_order = found.order((people::search_words, people::birth_date)).limit(most);
        Ok(in_order.select(Person::as_select()).load(self.db()?)?)
    }

    /// Those with all of `words` among their names, born on one of `days` or on an unknown day. No `days` means any.
    pub fn namesakes(&mut self, but: Uuid, words: &[String], days: &[NaiveDate], most: i64) -> Result<Vec<Person>> {
        // Few are left by then, so the stays are looked at afterwards: planning that join takes longer than all of it.
        let mut found =
            people::table.filter(has_words(&words.iter().map(|word| quoted(word)).collect::<Vec<_>>())).into_boxed();
        if !days.is_empty() {
            // In a form that the index of birth dates does not serve, for it would offer everyone born on those days.
            found =
                found.filter(sql::<Bool>("coalesce(birth_date = ANY (").bind::<Array<Date>, _>(days).sql("), true)"));
        }
        let mut found: Vec<Person> = found.limit(most).select(Person::as_select()).load(self.db()?)?;
        found.retain(|person| person.id != but);
        if found.is_empty() {
            return Ok(found);
        }
        let theirs = stays::table.filter(stays::person_id.eq_any(found.iter().map(|person| person.id))).filter(IsValid);
        let with_a_stay: Vec<Uuid> = theirs.select(stays::person_id).distinct().load(self.db()?)?;
        found.retain(|person| with_a_stay.contains(&person.id));
        Ok(found)
    }

    /// As a piece of a `tsquery`.
    fn words_beginning(&mut self, beginning: &str) -> Result<String> {
        let span = name_words::word.between(beginning, format!("{beginning}{}", char::MAX));
        let first = name_words::table.filter(span).order(name_words::word).limit(i64::from(MOST_WHOLE_WORDS) + 1);
        let whole: Vec<String> = first.select(name_words::word).load(self.db()?)?;
        Ok(match (1..=MOST_WHOLE_WORDS.into()).contains(&whole.len()) {
            true => format!("({})", whole.iter().map(|word| quoted(word)).collect::<Vec<_>>().join(" | ")),
            false => quoted(beginning) + ":*",
        })
    }

    fn people_of_family(&mut self, beginning: &str, most: i64) -> Result<Vec<Person>> {
        let span = FirstWord.between(beginning.to_owned(), format!("{beginning}{}", char::MAX));
        let found = people::table.filter(span).filter(has_a_stay()).order((FirstWord, SecondWord, people::birth_date));
        Ok(found.limit(most).select(Person::as_select()).load(self.db()?)?)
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
