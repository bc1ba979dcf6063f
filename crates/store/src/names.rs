//! Finding people by the words of their names.

use chrono::NaiveDate;
use diesel::dsl::sql;
use diesel::pg::Pg;
use diesel::prelude::*;
use diesel::sql_types::{Array, Bool, Date, Text};
use uuid::Uuid;

use crate::fixed::fixed_sql;
use crate::people::has_a_stay;
use crate::schema::{name_words, people, stays};
use crate::stays::IsValid;
use crate::{Person, Result, Tx};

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
}
