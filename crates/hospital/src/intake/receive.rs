//! Stores a document, has it applied, records the verdict, and wakes what waited for it.

use std::sync::Arc;

use chrono::{TimeDelta, Utc};
use sha2::{Digest, Sha256};
use sinka_intake::{Draft, Fault, Kind};
use sinka_store::{DocumentRow, NewAuditEntry, NewDocument, State, Tx, Verdict};
use sinka_text::message;
use uuid::Uuid;

use super::report::{place_of, remarks_of};
use crate::apply::{Attachment, Stop, apply};
use crate::card::CardSigning;
use crate::shelf::Shelf;
use crate::{Actor, Dictionaries, Error, Fate, Hospital, Receipt, Result, Role};

/// By then the number that a document waits for may have been given to someone else.
pub(super) const LONGEST_WAIT: TimeDelta = TimeDelta::days(2);

/// The circumstances in which documents arrive. While it exists its transaction holds the record lock.
pub(crate) struct Reception<'a> {
    pub(crate) actor: &'a Actor,
    pub(crate) shelf: &'a Shelf,
    pub(crate) dictionaries: Arc<Dictionaries>,
    pub(crate) source: &'a str,
    pub(crate) original: Option<&'a str>,
    pub(crate) delivery: Uuid,
    pub(crate) mends: Option<i64>,
    /// A person is there to be asked, so what a file gets a notice for is put to them first.
    pub(crate) at_form: bool,
    /// The documents are made of another system's message.
    pub(crate) by_message: bool,
    /// The message brings results, which need a patient and a visit even if their sender admits nobody.
    pub(crate) brings_results: bool,
    /// That system's number of the order that they belong to.
    pub(crate) handle: String,
    pub(crate) receivers: std::cell::OnceCell<Vec<String>>,
    /// It will all be undone.
    pub(crate) is_rehearsal: bool,
    pub(crate) confirmed: &'a [String],
    pub(crate) attachment: Option<&'a Attachment<'a>>,
    pub(crate) card_signing: Option<&'a CardSigning<'a>>,
    /// The documents that had been open and were applied meanwhile.
    pub(crate) woken: Vec<i64>,
}

/// Stands for one doubt, so that confirming it does not confirm another that nobody has seen.
pub fn doubt_digest(doubt: &Fault) -> String {
    let values = doubt.message.values().fold(Sha256::new(), |digest, (_, value)| digest.chain_update(value));
    format!("{:.16x}", values.chain_update(doubt.message.key()).finalize())
}

impl Hospital {
    pub(crate) fn reception<'a>(&'a self, tx: &mut Tx, actor: &'a Actor, source: &'a str) -> Result<Reception<'a>> {
        tx.lock_record()?;
        Ok(Reception {
            actor,
            shelf: &self.shelf,
            dictionaries: self.shelf.current(tx)?,
            source,
            original: None,
            delivery: Uuid::now_v7(),
            mends: None,
            at_form: false,
            by_message: false,
            brings_results: false,
            handle: String::new(),
            receivers: Default::default(),
            is_rehearsal: false,
            confirmed: &[],
            attachment: None,
            card_signing: None,
            woken: Vec::new(),
        })
    }
}

impl Reception<'_> {
    pub(crate) fn may_send(&self, kind: Kind) -> bool {
        let is_implied = self.brings_results && matches!(kind, Kind::Admission | Kind::Identifiers);
        self.actor.may_send(kind) || is_implied && self.actor.may_send(Kind::Readings)
    }

    /// The systems that are told of movements and results.
    pub(crate) fn receivers(&self, tx: &mut Tx) -> Result<&[String]> {
        let read = if self.receivers.get().is_none() { tx.receivers()? } else { Vec::new() };
        Ok(self.receivers.get_or_init(|| read))
    }

    pub(crate) fn receive(&mut self, tx: &mut Tx, draft: &Draft) -> Result<Receipt> {
        let mut receipt = Receipt::new(draft, Fate::Duplicate);
        if let Some(kind) = draft.kind().filter(|kind| !self.may_send(*kind)) {
            receipt.remarks.push(Fault::at(draft.place(), message!("kind-forbidden", kind = kind.code())));
            return Ok(Receipt { fate: Fate::Now(State::Refused), ..receipt });
        }
        let (fingerprint, earlier) = self.recognise(tx, draft)?;
        let source = sinka_text::tidy(self.source);
        let received = NewDocument {
            fingerprint: &fingerprint,
            kind: draft.kind().map(Kind::code),
            reference: &receipt.reference,
            marked_text: draft.text(),
            original: self.original,
            line: draft.place().line.try_into()?,
            col: draft.place().column.try_into()?,
            source: &source,
            delivery: self.delivery,
            sent_by: self.actor.name(),
            sender_role: self.actor.role().map(Role::code),
            mends: self.mends.filter(|mended| earlier.as_ref().is_none_or(|row| row.id != *mended)),
        };
        let row = match earlier {
            None => {
                let row = tx.add_document(&received)?;
                self.decide(tx, row, draft)?
            }
            Some(row) if !row.state.is_open() => {
                let is_void = row.state == State::Voided;
                receipt.remarks.extend(
                    is_void.then(|| Fault::at(draft.place(), message!("document-was-voided", number = row.id))),
                );
                return Ok(Receipt { number: Some(row.id), ..receipt });
            }
            Some(row) if self.by_message => self.decide(tx, row, draft)?,
            // What it was refused for, such as an unknown test, may have been put right since.
            Some(row) if row.state == State::Refused || self.at_form => {
                let row = tx.receive_again(row.id, &received)?;
                self.decide(tx, row, draft)?
            }
            Some(row) => self.try_again(tx, row)?,
        };
        self.wake(tx, &row)?;
        receipt.take_from(&row);
        Ok(receipt)
    }

    /// At a form, or in a new message, what has been voided or dismissed may be meant again. A file never does.
    fn recognise(&self, tx: &mut Tx, draft: &Draft) -> Result<([u8; 32], Option<DocumentRow>)> {
        let mut fingerprint = draft.fingerprint(&self.dictionaries.calendar);
        loop {
            match tx.document_with_fingerprint(&fingerprint)? {
                Some(row)
                    if (self.at_form || self.by_message)
                        && (matches!(
                            draft.kind(),
                            Some(Kind::Label | Kind::Coding | Kind::MonitorSettings | Kind::MonitorVerdict)
                        ) || is_undone(tx, &row)?) =>
                {
                    fingerprint = Sha256::digest(fingerprint).into()
                }
                earlier => return Ok((fingerprint, earlier)),
            }
        }
    }

    /// With nobody looking at it, and so with nothing confirmed.
    pub(super) fn try_again(&mut self, tx: &mut Tx, row: DocumentRow) -> Result<DocumentRow> {
        // Once the rival admission is mended, nothing else would show that this may be the other patient's.
        if remarks_of(&row).iter().any(|remark| remark.message.key() == "stay-contested") {
            return Ok(row);
        }
        if Utc::now() - row.received_at > LONGEST_WAIT {
            let too_long = Fault::at(place_of(&row), message!("waited-too-long", days = LONGEST_WAIT.num_days()));
            return if row.state == State::Held { Ok(row) } else { self.record(tx, row, State::Held, vec![too_long]) };
        }
        let circumstances = (self.at_form, self.by_message, self.confirmed);
        (self.at_form, self.by_message, self.confirmed) = (false, false, &[]);
        let row = stored_draft(&row).and_then(|draft| self.decide(tx, row, &draft));
        (self.at_form, self.by_message, self.confirmed) = circumstances;
        row
    }

    pub(super) fn decide(&self, tx: &mut Tx, mut row: DocumentRow, draft: &Draft) -> Result<DocumentRow> {
        let document = match draft.parse(&self.dictionaries.calendar) {
            Ok(document) => document,
            Err(faults) => return self.record(tx, row, State::Refused, faults),
        };
        (row.happened_at, row.author) = (Some(*document.at), document.author.clone());
        let (state, remarks) = match tx.attempt(|tx| apply(tx, self, &row, &document)) {
            Ok((stay, notices)) => {
                row.stay_id = stay;
                (State::Applied, notices)
            }
            Err(Stop::Not(state, faults)) => (state, faults),
            // A full disk is not the document's fault, and its sender must try again.
            Err(Stop::Failed(Error::Store(error))) if error.is_of_the_server() => return Err(error.into()),
            // If the connection is lost, recording this fails too; otherwise the others go on.
            Err(Stop::Failed(error)) => {
                (State::Refused, vec![Fault::at(draft.place(), message!("document-failed", cause = error))])
            }
        };
        self.record(tx, row, state, remarks)
    }

    fn record(&self, tx: &mut Tx, mut row: DocumentRow, state: State, remarks: Vec<Fault>) -> Result<DocumentRow> {
        // A new row stands as applied, and needs its audit entry whatever the verdict.
        let is_news = state != row.state || row.state == State::Applied;
        (row.state, row.remarks) = (state, serde_json::to_value(remarks)?);
        let (stay_id, happened_at, author) = (row.stay_id, row.happened_at, row.author.as_deref());
        tx.record_verdict(
            row.id,
            &Verdict {
                state: state.code(),
                delivery: self.delivery,
                remarks: row.remarks.clone(),
                stay_id,
                happened_at,
                author,
            },
        )?;
        if is_news {
            audit_document(tx, self.actor, &format!("document-{}", state.code()), &row)?;
        }
        Ok(row)
    }

    /// Tries the open documents that `cause` may have cleared the way for, until none moves.
    pub(super) fn wake(&mut self, tx: &mut Tx, cause: &DocumentRow) -> Result<()> {
        let kind = cause.kind.as_deref().and_then(Kind::from_code).filter(|_| cause.state == State::Applied);
        let mut held_too = matches!(kind, Some(Kind::Admission | Kind::PersonalData | Kind::Void));
        let mut has_moved = held_too || kind == Some(Kind::Readings);
        while std::mem::take(&mut has_moved) {
            for open in tx.open_documents_for(&cause.reference)? {
                // An earlier one in this round may have voided it.
                let open = if has_moved { tx.document(open.id)?.unwrap_or(open) } else { open };
                if (open.state == State::Waiting || open.state == State::Held && held_too)
                    && let row @ DocumentRow { state: State::Applied, .. } = self.try_again(tx, open)?
                {
                    self.woken.push(row.id);
                    has_moved = true;
                }
            }
            held_too = true;
        }
        Ok(())
    }
}

pub(super) fn audit_document(tx: &mut Tx, actor: &Actor, action: &str, row: &DocumentRow) -> Result<()> {
    let entry = NewAuditEntry {
        stay_id: row.stay_id,
        document_id: Some(row.id),
        detail: row.kind.as_deref(),
        ..actor.entry(action)
    };
    Ok(tx.audit(&entry)?)
}

pub(crate) fn stored_draft(row: &DocumentRow) -> Result<Draft> {
    Draft::stored(&row.marked_text, place_of(row)).ok_or_else(|| Error::internal("a stored document is empty"))
}

fn is_undone(tx: &mut Tx, row: &DocumentRow) -> Result<bool> {
    let results = row.stay_id.map(|stay| tx.results_of(stay)).transpose()?.unwrap_or_default();
    Ok(matches!(row.state, State::Voided | State::Dismissed | State::Mended)
        || results
            .iter()
            .any(|result| result.facts.document_id == row.id && result.ending == Some(sinka_store::Ending::Voided)))
}
