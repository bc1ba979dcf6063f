//! Results as the laboratory sees them: with the value of a held one, and each beside the one before it.

use chrono::{DateTime, TimeDelta, Utc};
use sinka_store::{Person, ResultFacts, ResultRow, Stay, Tx};
use sinka_text::Message;

use crate::results::{grounds, unveiled};
use crate::{Actor, Hospital, Privilege, Result};

const MOST_HELD: i64 = 500;

#[derive(Clone, Debug)]
pub struct Posted {
    pub id: i64,
    pub stay: Stay,
    pub person: Person,
    /// With its value, even if it is held.
    pub facts: ResultFacts,
    /// Why it is held; empty if it is not.
    pub grounds: Vec<Message>,
    pub previous: Option<ResultFacts>,
}

impl Posted {
    /// Whether both are of one drawing.
    pub fn is_beside(&self, other: &Self) -> bool {
        (self.stay.id, self.facts.taken_at) == (other.stay.id, other.facts.taken_at)
    }
    pub(crate) fn load(tx: &mut Tx, (row, stay, person): (ResultRow, Stay, Person)) -> Result<Self> {
        let previous = previous(tx, &person, &row.facts.test, row.facts.taken_at)?;
        Ok(Self { id: row.id, grounds: grounds(&row.facts), facts: unveiled(&row.facts), stay, person, previous })
    }
}

/// The person's latest released result of a test before `at`, from any stay.
pub(crate) fn previous(tx: &mut Tx, person: &Person, test: &str, at: DateTime<Utc>) -> Result<Option<ResultFacts>> {
    Ok(tx.latest_result_of_person(person.id, test, at - TimeDelta::microseconds(1))?.map(|row| row.facts))
}

/// The live results that these documents posted or caused, by stay, time and the catalogue's order.
pub(crate) fn posted_by(tx: &mut Tx, hospital: &Hospital, actor: &Actor, documents: &[i64]) -> Result<Vec<Posted>> {
    let (catalogue, mut found) = (hospital.shelf.current(tx)?.catalogue.clone(), tx.live_results_from(documents)?);
    found.sort_by_cached_key(|(row, stay, _)| {
        (stay.number.clone(), row.facts.taken_at, catalogue.rank(&row.facts.test))
    });
    actor.audit_stays(tx, "results-read", found.iter().map(|(_, stay, _)| stay))?;
    found.into_iter().map(|found| Posted::load(tx, found)).collect()
}

impl Hospital {
    pub fn posted(&self, actor: &Actor, documents: &[i64]) -> Result<Vec<Posted>> {
        actor.require(Privilege::DecideResults)?;
        self.store.read(|tx| posted_by(tx, self, actor, documents))
    }

    /// The oldest first.
    pub fn held_results(&self, actor: &Actor) -> Result<Vec<Posted>> {
        actor.require(Privilege::DecideResults)?;
        self.store.read(|tx| {
            let held = tx.held_results(MOST_HELD)?;
            actor.audit_stays(tx, "results-read", held.iter().map(|(_, stay, _)| stay))?;
            held.into_iter().map(|found| Posted::load(tx, found)).collect()
        })
    }
}
