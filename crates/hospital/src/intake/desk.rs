//! Where people look at documents, and mend, confirm or dismiss those that were not applied.

use chrono::Utc;
use sinka_intake::{Entry, Fault, Kind, Place};
use sinka_store::{DocumentRow, State, Tx};
use sinka_text::{message, tidy};

use super::receive::{LONGEST_WAIT, audit_document, stored_draft};
use super::report::{moved, place_of, remarks_of};
use super::{Fate, Receipt, Reception};
use crate::{Actor, Error, Hospital, Patient, Privilege, Result};

/// A stored document, ready to be shown.
#[derive(Clone, Debug)]
pub struct Filed {
    pub row: DocumentRow,
    pub kind: Option<Kind>,
    pub entries: Vec<Entry>,
    /// Their places count from the start of the document's own text.
    pub remarks: Vec<Fault>,
    /// Worded only for the chart, the card and the document's own page.
    pub form: Option<crate::FilledForm>,
}

impl Filed {
    pub(crate) fn new(row: DocumentRow) -> Self {
        let mut remarks = remarks_of(&row);
        remarks.iter_mut().for_each(|remark| remark.place = moved(remark.place, place_of(&row), Place::START));
        let entries = stored_draft(&row).map(|draft| draft.entries()).unwrap_or_default();
        Self { kind: row.kind.as_deref().and_then(Kind::from_code), entries, remarks, row, form: None }
    }

    pub fn texts(&self, field: &str) -> impl Iterator<Item = String> {
        self.entries.iter().filter(move |entry| entry.field == field).map(|entry| entry.text.clone())
    }

    pub fn is_handled_by(&self, actor: &Actor) -> bool {
        // A document of no known kind could hold anything, so it is for those who may send anything.
        actor.may(Privilege::LoadFiles) && actor.may_send(self.kind.unwrap_or(Kind::Note))
    }

    fn is_readable_by(&self, actor: &Actor) -> bool {
        let privilege = match self.kind {
            Some(Kind::Admission | Kind::PersonalData | Kind::Transfer | Kind::Merge | Kind::Identifiers)
                if self.is_handled_by(actor) =>
            {
                Privilege::ReadRegistry
            }
            Some(
                Kind::Readings
                | Kind::Observations
                | Kind::Control
                | Kind::ControlAction
                | Kind::VoidSeries
                | Kind::Order
                | Kind::Collection
                | Kind::Release,
            ) => Privilege::ReadResults,
            _ => Privilege::ReadChart,
        };
        let is_in_record = matches!(self.row.state, State::Applied | State::Voided);
        let had_a_hand = self.row.sent_by == actor.name() || !is_in_record && self.is_handled_by(actor);
        had_a_hand || actor.may(privilege)
    }
}

impl Hospital {
    /// The waiting, held and refused that `actor` may deal with, among the `most` newest below the number `before`.
    ///
    /// The number that comes with them is where the next page starts.
    pub fn open_documents(&self, actor: &Actor, before: i64, most: u16) -> Result<(Vec<Filed>, Option<i64>)> {
        actor.require(Privilege::LoadFiles)?;
        let rows = self.store.read(|tx| -> Result<_> {
            let (rows, mut people) = (tx.open_documents(before, most.into())?, Vec::new());
            for row in &rows {
                people.extend(tx.stay_numbered(&row.reference)?.map(|(_, person)| person.id));
            }
            actor.audit_list(tx, "documents-listed", "", people.into_iter()).map(|()| rows)
        })?;
        let next = rows.last().filter(|_| rows.len() == usize::from(most)).map(|row| row.id);
        Ok((rows.into_iter().map(Filed::new).filter(|filed| filed.is_handled_by(actor)).collect(), next))
    }

    /// With the patient whose stay it belongs to or names, and the number of the document that mended it.
    pub fn document(&self, actor: &Actor, number: i64) -> Result<(Filed, Option<Patient>, Option<i64>)> {
        self.store.read(|tx| {
            let mut filed = filed(tx, number)?;
            if !filed.is_readable_by(actor) {
                return Err(Error::Forbidden);
            }
            audit_document(tx, actor, "document-read", &filed.row)?;
            let stay = match filed.row.stay_id {
                Some(stay) => tx.stay(stay)?,
                None if filed.kind.is_none_or(Kind::belongs_to_stay) => tx.stay_numbered(&filed.row.reference)?,
                None => None,
            };
            if let Some((_, person)) = &stay {
                self.word_forms(tx, std::slice::from_mut(&mut filed), person)?;
            }
            Ok((filed, stay.map(|stay| Patient::load(tx, stay)).transpose()?, tx.document_mending(number)?))
        })
    }

    /// Sends `text` in place of an open document. If any of it is refused, nothing changes.
    pub fn mend(&self, actor: &Actor, number: i64, text: &str) -> Result<Vec<Receipt>> {
        let batch = sinka_intake::read(&tidy(text));
        if batch.drafts.is_empty() {
            return Err(message!("file-empty").into());
        }
        // What stands before the first mark would be lost without a trace.
        if let Some(title) = batch.notices.first() {
            return Err(Fault::at(title.place, message!("mark-missing")).into());
        }
        self.store.write(|tx| {
            let mut reception = Reception { mends: Some(number), ..self.reception(tx, actor, "mended")? };
            let row = open_row(tx, actor, number)?;
            let calendar = reception.dictionaries.calendar;
            let is_unchanged = |draft: &sinka_intake::Draft| -> Result<bool> {
                Ok(tx.document_with_fingerprint(&draft.fingerprint(&calendar))?.is_some_and(|same| same.id == number))
            };
            if !batch.drafts.iter().map(is_unchanged).collect::<Result<Vec<_>>>()?.contains(&true) {
                // First, or the mended text could wake the very document it replaces.
                tx.close_document(number, State::Mended, actor.name(), None)?;
                audit_document(tx, actor, "document-mended", &row)?;
            }
            let receipts = batch.drafts.iter().map(|draft| reception.receive(tx, draft)).collect::<Result<Vec<_>>>()?;
            let refused = receipts.iter().filter(|receipt| receipt.fate == Fate::Now(State::Refused));
            let faults: Vec<Fault> = refused.flat_map(|receipt| receipt.remarks.clone()).collect();
            if faults.is_empty() { Ok(receipts) } else { Err(Error::Refused(faults)) }
        })
    }

    /// Applies a held document in spite of the doubts in `confirmed`. Any other doubt holds it again.
    pub fn release(&self, actor: &Actor, number: i64, confirmed: &[String]) -> Result<State> {
        self.store.write(|tx| {
            let mut reception = Reception { confirmed, ..self.reception(tx, actor, "released")? };
            let row = open_row(tx, actor, number)?;
            if row.state != State::Held {
                return Err(message!("document-settled").into());
            }
            audit_document(tx, actor, "document-confirmed", &row)?;
            let draft = stored_draft(&row)?;
            let row = reception.decide(tx, row, &draft)?;
            reception.wake(tx, &row)?;
            Ok(row.state)
        })
    }

    /// The document stays on file, with who dismissed it and why.
    pub fn dismiss(&self, actor: &Actor, number: i64, reason: &str) -> Result<()> {
        if reason.trim().is_empty() {
            return Err(Error::in_field("reason", message!("field-missing")));
        }
        self.store.write(|tx| {
            tx.lock_record()?;
            let row = open_row(tx, actor, number)?;
            tx.close_document(number, State::Dismissed, actor.name(), Some(&tidy(reason.trim())))?;
            audit_document(tx, actor, "document-dismissed", &row)
        })
    }

    /// Hands to a clerk the documents that have waited too long.
    pub fn hold_overdue(&self) -> Result<()> {
        let clock = Actor::operator("clock");
        self.store.write(|tx| {
            let mut reception = self.reception(tx, &clock, "clock")?;
            let overdue = tx.documents_waiting_since(Utc::now() - LONGEST_WAIT)?;
            overdue.into_iter().try_for_each(|row| reception.try_again(tx, row).map(drop))
        })
    }
}

fn filed(tx: &mut Tx, number: i64) -> Result<Filed> {
    tx.document(number)?.map(Filed::new).ok_or_else(|| Error::NotFound(message!("document-unknown", number = number)))
}

fn open_row(tx: &mut Tx, actor: &Actor, number: i64) -> Result<DocumentRow> {
    match filed(tx, number)? {
        filed if !filed.is_handled_by(actor) => Err(Error::Forbidden),
        filed if !filed.row.state.is_open() => Err(message!("document-settled").into()),
        filed => Ok(filed.row),
    }
}
