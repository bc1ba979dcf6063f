//! Finds people who are likely to be one person registered twice.

use chrono::{Datelike, NaiveDate};
use sinka_store::{Person, PersonFacts, Tx};
use sinka_text::words;
use uuid::Uuid;

use crate::Result;

const MOST_CANDIDATES: i64 = 2000;

pub(crate) fn likely_doubles(tx: &mut Tx, id: Uuid, facts: &PersonFacts) -> Result<Vec<Person>> {
    let mut candidates =
        facts.birth_date.map(|born| tx.people_born_on(born, MOST_CANDIDATES)).transpose()?.unwrap_or_default();
    let name = [name_words(&facts.family), name_words(&facts.given)].concat();
    if !name.is_empty() {
        candidates.extend(tx.search_people(&name, None, MOST_CANDIDATES)?);
    }
    for identifier in &facts.identifiers {
        candidates.extend(tx.people_identified_by(identifier)?);
    }
    candidates.retain(|other| other.id != id && may_be_one(facts, &other.facts));
    candidates.sort_by_key(|person| person.number);
    candidates.dedup_by_key(|person| person.number);
    Ok(candidates)
}

fn may_be_one(a: &PersonFacts, b: &PersonFacts) -> bool {
    let names_agree = |same: fn(&str, &str) -> bool| {
        same(&a.family, &b.family) && same(&a.given, &b.given) || same(&a.family, &b.given) && same(&a.given, &b.family)
    };
    a.identifiers.iter().any(|identifier| b.identifiers.contains(identifier))
        || a.birth_date == b.birth_date && names_agree(names_alike)
        || a.birth_date.zip(b.birth_date).is_none_or(|(a, b)| dates_alike(a, b)) && names_agree(names_equal)
}

pub(crate) fn name_words(name: &str) -> Vec<String> {
    words(name).map(|(_, word)| word).collect()
}

/// Case, diacritics, spaces and punctuation aside.
pub(crate) fn names_equal(a: &str, b: &str) -> bool {
    name_words(a).concat() == name_words(b).concat()
}

/// Equal but for a slip of the finger, or sharing one part of a double name.
pub(crate) fn names_alike(a: &str, b: &str) -> bool {
    let (a, b) = (name_words(a), name_words(b));
    let slips = a.concat().chars().count().min(b.concat().chars().count()).div_ceil(7);
    strsim::damerau_levenshtein(&a.concat(), &b.concat()) <= slips
        || a.iter().any(|word| word.chars().count() > 2 && b.contains(word))
}

/// One slip apart, or with day and month swapped.
fn dates_alike(a: NaiveDate, b: NaiveDate) -> bool {
    strsim::damerau_levenshtein(&a.to_string(), &b.to_string()) <= 1
        || (a.year(), a.month(), a.day()) == (b.year(), b.day(), b.month())
}
