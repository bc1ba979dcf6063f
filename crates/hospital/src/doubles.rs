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
    let mut name = [&facts.family, &facts.given].map(|name| name_words(name).concat()).to_vec();
    name.retain(|word| !word.is_empty());
    if !name.is_empty() {
        candidates.extend(tx.namesakes(
            id,
            &name,
            &facts.birth_date.map(days_alike).unwrap_or_default(),
            MOST_CANDIDATES,
        )?);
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
        || names_agree(names_equal) && a.birth_date.zip(b.birth_date).is_none_or(|(a, b)| days_alike(a).contains(&b))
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

/// The day itself, and those with one digit wrong, two neighbours swapped, or day and month swapped.
fn days_alike(day: NaiveDate) -> Vec<NaiveDate> {
    let whole = day.year() * 10_000 + (day.month() * 100 + day.day()).cast_signed();
    let digit = |place: i32| whole / place % 10;
    let places = (0..8).map(|power| 10_i32.pow(power));
    let wrong = places.flat_map(|place| (0..10).map(move |other| whole + (other - digit(place)) * place));
    let swapped =
        [1, 100, 10_000, 100_000, 1_000_000].map(|place| whole + (digit(place) - digit(place * 10)) * 9 * place);
    let read = |typed: i32| {
        NaiveDate::from_ymd_opt(typed / 10_000, (typed / 100 % 100).unsigned_abs(), (typed % 100).unsigned_abs())
    };
    wrong.chain(swapped).filter_map(read).chain(NaiveDate::from_ymd_opt(day.year(), day.day(), day.month())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn days_are_alike_when_one_slip_apart_as_typed() {
        for day in ["1960-09-14", "2001-12-03", "1999-01-10"].map(|day| day.parse::<NaiveDate>().unwrap()) {
            let alike = days_alike(day);
            for other in NaiveDate::from_ymd_opt(1900, 1, 1).unwrap().iter_days().take(50_000) {
                let is_turned = (day.year(), day.month(), day.day()) == (other.year(), other.day(), other.month());
                let is_slip = strsim::damerau_levenshtein(&day.to_string(), &other.to_string()) <= 1;
                assert_eq!(alike.contains(&other), is_turned || is_slip, "{day} {other}");
            }
        }
    }
}
