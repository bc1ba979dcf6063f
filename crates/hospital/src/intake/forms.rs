//! Documents from forms, which are applied at once or not kept at all; and rehearsals, which show what one would do.

use std::convert::Infallible;

use chrono::{Datelike, Utc};
use serde_json::Value;
use sinka_intake::{Draft, Fault, Kind, Place};
use sinka_store::{Person, ResultFacts, ResultRow, State, Stay, Tx};
use sinka_text::message;

use super::{Fate, Receipt, Reception};
use crate::posted::posted_by;
use crate::{Actor, Error, Hospital, Posted, Privilege, Result};

/// The documents of one form that were refused or doubted, each by its index.
pub type Objections = Vec<(usize, Error)>;

/// A result that a document ends.
#[derive(Clone, Debug)]
pub struct Touched {
    pub result: ResultRow,
    pub stay: Stay,
    pub person: Person,
    /// What stands in its place.
    pub now: Option<ResultFacts>,
}

/// Carries an answer out of a transaction that is undone.
enum Undone<T> {
    With(T),
    Failed(Error),
}

impl<T, E: Into<Error>> From<E> for Undone<T> {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

impl Hospital {
    /// Applies the document that a form describes, or keeps nothing and says why.
    ///
    /// `confirmed` holds the digests of the doubts that the user has seen. An admission with no number gets the next.
    pub fn enter(&self, actor: &Actor, mut fields: Value, confirmed: &[String]) -> Result<Receipt> {
        self.store.write(|tx| {
            let mut reception = Reception { at_form: true, confirmed, ..self.reception(tx, actor, "")? };
            if fields["kind"] == Kind::Admission.code() && fields["stay"].as_str().is_none_or(|n| n.trim().is_empty()) {
                fields["stay"] = next_stay_number(tx, reception.dictionaries.calendar.local(Utc::now()).year())?.into();
            }
            let receipt = reception.apply_now(tx, &sinka_intake::compose(&fields)?)?;
            let stay = receipt.stay.map(|stay| tx.stay(stay)).transpose()?.flatten();
            // A voided admission leaves no stay to go to.
            Ok(Receipt { stay: stay.filter(|(stay, _)| !stay.voided).map(|(stay, _)| stay.id), ..receipt })
        })
    }

    /// Applies all the documents of a form and gives their numbers, or applies none.
    pub fn enter_all(
        &self,
        actor: &Actor,
        documents: &[Value],
        confirmed: &[String],
    ) -> Result<Result<Vec<i64>, Objections>> {
        let entered = self.store.write(|tx| {
            let reception = Reception { at_form: true, confirmed, ..self.reception(tx, actor, "")? };
            reception.apply_all(tx, documents)?.map_err(Undone::With)
        });
        match entered {
            Ok(numbers) => Ok(Ok(numbers)),
            Err(Undone::With(objections)) => Ok(Err(objections)),
            Err(Undone::Failed(error)) => Err(error),
        }
    }

    /// The results that a `LAB` document would give. Nothing is kept.
    pub fn preview_results(&self, actor: &Actor, fields: Value) -> Result<Vec<Posted>> {
        actor.require(Privilege::DecideResults)?;
        self.rehearse(actor, &[fields], |tx, numbers| posted_by(tx, self, actor, numbers))
    }

    /// Every result that these voidings would end, with all that was derived from it. Nothing is kept.
    pub fn preview_voiding(&self, actor: &Actor, documents: &[Value]) -> Result<Vec<Touched>> {
        actor.require(Privilege::ReadResults)?;
        let touched = self.rehearse(actor, documents, touched_by)?;
        self.store.write(|tx| actor.audit_stays(tx, "results-read", touched.iter().map(|touched| &touched.stay)))?;
        Ok(touched)
    }

    /// The real documents are applied, with every doubt passed over, so a preview cannot differ from the deed.
    fn rehearse<T>(
        &self,
        actor: &Actor,
        documents: &[Value],
        look: impl FnOnce(&mut Tx, &[i64]) -> Result<T>,
    ) -> Result<T> {
        self.undone(|tx| {
            let reception = Reception { at_form: true, is_rehearsal: true, ..self.reception(tx, actor, "")? };
            match reception.apply_all(tx, documents)? {
                Ok(numbers) => look(tx, &numbers),
                Err(objections) => Err(objections.into_iter().next().map_or(Error::Forbidden, |(_, error)| error)),
            }
        })
    }

    pub(crate) fn undone<T>(&self, work: impl FnOnce(&mut Tx) -> Result<T>) -> Result<T> {
        let Err(undone) = self.store.write(|tx| -> Result<Infallible, Undone<T>> { Err(Undone::With(work(tx)?)) });
        match undone {
            Undone::With(answer) => Ok(answer),
            Undone::Failed(error) => Err(error),
        }
    }
}

fn touched_by(tx: &mut Tx, documents: &[i64]) -> Result<Vec<Touched>> {
    let mut touched = Vec::new();
    for (result, stay, person) in tx.results_ended_by(documents)? {
        let ResultFacts { test, taken_at, .. } = &result.facts;
        let mut there = tx.results_at(stay.id, test, (*taken_at, *taken_at))?.into_iter();
        let now = there.find(|row| row.ending.is_none()).map(|row| row.facts);
        touched.push(Touched { result, stay, person, now });
    }
    Ok(touched)
}

/// A number that a document already waits for was meant for someone else, and is passed over.
fn next_stay_number(tx: &mut Tx, year: i32) -> Result<String> {
    let mut serial = tx.highest_stay_number(year)?.unwrap_or(0);
    loop {
        serial += 1;
        let number = format!("{year}/{serial:04}");
        if tx.open_documents_for(&number)?.is_empty() {
            return Ok(number);
        }
    }
}

impl Reception<'_> {
    /// Anything short of applied is an error, so that the caller's transaction is undone.
    pub(crate) fn apply_now(&mut self, tx: &mut Tx, draft: &Draft) -> Result<Receipt> {
        if draft.kind().is_some_and(|kind| !self.actor.may_send(kind)) {
            return Err(Error::Forbidden);
        }
        let receipt = self.receive(tx, draft)?;
        match receipt.fate {
            Fate::Now(State::Applied) => Ok(receipt),
            Fate::Now(State::Held) => Err(Error::Doubted(receipt.remarks)),
            Fate::Duplicate => {
                Err(Fault::at(Place::START, message!("document-repeated", number = receipt.number.unwrap_or(0))).into())
            }
            _ => Err(Error::Refused(receipt.remarks)),
        }
    }

    fn apply_all(mut self, tx: &mut Tx, documents: &[Value]) -> Result<Result<Vec<i64>, Objections>> {
        let (mut numbers, mut objections) = (Vec::new(), Vec::new());
        for (index, fields) in documents.iter().enumerate() {
            match sinka_intake::compose(fields).map_err(Error::from).and_then(|draft| self.apply_now(tx, &draft)) {
                Ok(receipt) => numbers.extend(receipt.number),
                Err(objection @ (Error::Refused(_) | Error::Doubted(_))) => objections.push((index, objection)),
                Err(failure) => return Err(failure),
            }
        }
        Ok(if objections.is_empty() { Ok(numbers) } else { Err(objections) })
    }
}
