//! Finding people, and seeing who lies where.

use std::collections::HashMap;

use sinka_store::{DocumentRow, NewAuditEntry, Person, ResultRow, Stay, Tx};
use sinka_text::{message, tidy};
use uuid::Uuid;

use crate::doubles::{likely_doubles, name_words};
use crate::{Actor, Error, Hospital, Privilege, Result};

/// Makes the hospital's own number for a person an identifier that no passport or national number can equal.
const PATIENT_NUMBER: &str = "SINKA-";
const MOST_FOUND: i64 = 50;
const MOST_ON_A_BOARD: i64 = 1000;
const MOST_WORDS: usize = 12;

pub fn patient_number(person: &Person) -> String {
    format!("{PATIENT_NUMBER}{}", person.number)
}

pub(crate) fn read_patient_number(identifier: &str) -> Option<i64> {
    identifier.strip_prefix(PATIENT_NUMBER)?.parse().ok()
}

/// The record that a patient number names. It may since have joined another.
pub(crate) fn record_numbered(tx: &mut Tx, identifier: &str) -> Result<Option<Person>> {
    let Some(number) = read_patient_number(identifier) else { return Ok(None) };
    Ok(tx.person_numbered(number)?)
}

#[derive(Clone, Debug, Default)]
pub struct Matches {
    /// Each with their stays, the newest first.
    pub people: Vec<(Person, Vec<Stay>)>,
    pub has_more: bool,
}

/// The patients now in a ward, or in all.
#[derive(Clone, Debug)]
pub struct Board {
    /// The newest first.
    pub stays: Vec<(Stay, Person)>,
    /// Each test's latest result per stay; empty for those who may not read results.
    pub latest_results: Vec<ResultRow>,
    /// How many patients each ward has.
    pub occupancy: HashMap<String, i64>,
}

impl Hospital {
    /// By the beginnings of names in any order, a birth date, an identifier, or a stay's number.
    pub fn search_people(&self, actor: &Actor, text: &str) -> Result<Matches> {
        actor.require(Privilege::ReadRegistry)?;
        let text = tidy(text.trim());
        self.store.read(|tx| {
            let calendar = self.shelf.current(tx)?.calendar;
            let mut people: Vec<Person> =
                tx.stay_numbered(&text.to_uppercase())?.map(|(_, person)| person).into_iter().collect();
            if let Some(record) = record_numbered(tx, &text.to_uppercase())? {
                people.extend(tx.kept_person(record.id)?);
            }
            let mut pieces: Vec<&str> = text.split_whitespace().take(MOST_WORDS).collect();
            let dated = [3, 1].into_iter().find_map(|length| {
                let mut runs = pieces.windows(length).enumerate();
                runs.find_map(|(at, run)| Some((at..at + length, calendar.read_date(&run.join(" ")).ok()?)))
            });
            let born = dated.map(|(run, born)| {
                pieces.drain(run);
                born
            });
            let words: Vec<String> =
                name_words(&pieces.join(" ")).iter().map(|word| word.chars().take(100).collect()).collect();
            if people.is_empty() && (born.is_some() || !words.is_empty()) {
                people = tx.search_people(&words, born, MOST_FOUND + 1)?;
            }
            // Eight digits may be an identifier as well as a date.
            if people.is_empty() && born.is_some() && !text.contains(' ') {
                people = tx.people_identified_by(&text.to_uppercase())?;
            }
            let has_more = people.split_off(people.len().min(MOST_FOUND.try_into()?)).len() == 1;
            actor.audit_list(tx, "people-searched", &text, people.iter().map(|person| person.id))?;
            let stays = tx.stays_of(&people.iter().map(|person| person.id).collect::<Vec<_>>())?;
            let with_stays = |person: Person| {
                let own = stays.iter().filter(|stay| stay.person_id == person.id).cloned().collect();
                (person, own)
            };
            Ok(Matches { people: people.into_iter().map(with_stays).collect(), has_more })
        })
    }

    /// With their stays, the newest first, and the people who may be the same. A merged record gives the kept one.
    pub fn person(&self, actor: &Actor, id: Uuid) -> Result<(Person, Vec<Stay>, Vec<Person>)> {
        actor.require(Privilege::ReadRegistry)?;
        self.store.read(|tx| {
            let id = tx.kept_record(id)?;
            let person = tx.person(id)?.ok_or_else(|| Error::NotFound(message!("person-unknown")))?;
            tx.audit(&NewAuditEntry { person_id: Some(id), ..actor.entry("person-read") })?;
            let doubles = likely_doubles(tx, id, &person.facts)?;
            Ok((person, tx.stays_of(&[id])?, doubles))
        })
    }

    /// The records that have joined this one, each with the document that merged it.
    pub fn merged_records(&self, actor: &Actor, id: Uuid) -> Result<Vec<(DocumentRow, Person)>> {
        actor.require(Privilege::ReadRegistry)?;
        self.store.read(|tx| {
            let mut merged = Vec::new();
            for row in tx.merges_into(id)? {
                merged.extend(tx.document(row.document_id)?.zip(tx.person(row.merged)?));
            }
            Ok(merged)
        })
    }

    /// The `most` that came last, or all.
    pub fn board(&self, actor: &Actor, ward: Option<&str>, most: Option<u16>) -> Result<Board> {
        actor.require(Privilege::ReadRegistry)?;
        self.store.read(|tx| {
            let stays = tx.current_stays(ward, most.map_or(MOST_ON_A_BOARD, i64::from))?;
            let mut latest_results = Vec::new();
            actor.audit_list(
                tx,
                "board-read",
                ward.unwrap_or_default(),
                stays.iter().map(|(stay, _)| stay.person_id),
            )?;
            if ward.is_some() && actor.may(Privilege::ReadResults) {
                latest_results = tx.latest_results(&stays.iter().map(|(stay, _)| stay.id).collect::<Vec<_>>())?;
            }
            Ok(Board { stays, latest_results, occupancy: tx.count_current_stays()?.into_iter().collect() })
        })
    }
}
