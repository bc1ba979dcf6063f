//! One message being made into documents.

use std::sync::Arc;

use chrono::{DateTime, Utc};
use serde_json::{Value, json};
use sinka_exchange::{Dispatch, Event, Patient, Protocol, Rejection, What};
use sinka_intake::{Fault, Kind, Place, compose};
use sinka_store::{MessageDocument, State, Stay, Tx};
use sinka_text::{Message, message};
use uuid::Uuid;

use super::{Arrival, short};
use crate::apply::Stop;
use crate::intake::Reception;
use crate::{Dictionaries, Error, Fate, Result, doubt_digest};

pub(super) type Step<T = ()> = Result<T, Stop>;

/// A stored message, and what a person has said about it.
pub(super) struct Incoming<'a> {
    pub(super) number: i64,
    pub(super) protocol: Protocol,
    pub(super) dispatch: &'a Dispatch,
    /// The number of the stay or of the tube that it belongs to.
    pub(super) assigned: Option<&'a str>,
}

#[derive(Clone, Default)]
pub(super) struct Progress {
    pub(super) notices: Vec<Fault>,
    /// The doubts that were confirmed. They are shown again beside any new one.
    passed: Vec<Fault>,
    pub(super) documents: Vec<i64>,
    pub(super) stay: Option<Uuid>,
    /// Whose record each of the message's patients has turned out to be.
    pub(super) known: Vec<(Patient, Uuid)>,
    pub(super) stays_opened: usize,
    /// The kind, code, unit and name of each that was listed for mapping.
    pub(super) listed: Vec<[String; 4]>,
}

pub(super) struct Acting<'a, 'r, 'c> {
    pub(super) tx: &'a mut Tx<'c>,
    pub(super) reception: &'a mut Reception<'r>,
    pub(super) dictionaries: Arc<Dictionaries>,
    pub(super) incoming: &'a Incoming<'a>,
    pub(super) sender: String,
    pub(super) progress: &'a mut Progress,
    /// Of the documents that are being sent.
    pub(super) is_preliminary: bool,
}

/// Why a message voids something. It is stored as text, so it is worded in the hospital's language.
#[derive(Clone, Copy)]
pub(super) enum Reason {
    Cancelled,
    Replaced,
}

pub(super) fn act(reception: &mut Reception, tx: &mut Tx, incoming: &Incoming) -> Result<Arrival> {
    let mut progress =
        Progress { notices: incoming.dispatch.notices.iter().cloned().map(remark).collect(), ..Progress::default() };
    let done = match &incoming.dispatch.events {
        Err(Rejection::Unsupported(why) | Rejection::Unreadable(why)) => Err(why.clone().into()),
        Ok(events) => tx.attempt(|tx| Acting::new(tx, reception, incoming, &mut progress).follow_all(events)),
    };
    let Progress { notices, mut passed, documents, stay, listed, .. } = progress;
    // The message may wait for just these.
    for [kind, code, unit, name] in listed.iter().filter(|_| done.is_err()) {
        tx.add_link_code(&sinka_store::NewLinkCode {
            sender: &short(&incoming.dispatch.sender),
            kind,
            code,
            unit,
            name,
        })?;
    }
    let not = |state, remarks| Arrival {
        number: incoming.number,
        fate: Fate::Now(state),
        remarks,
        stay: None,
        documents: Vec::new(),
    };
    Ok(match done {
        Ok(()) => Arrival { stay, documents, ..not(State::Applied, notices) },
        Err(Stop::Not(State::Held, doubts)) => {
            passed.retain(|earlier| doubts.iter().all(|doubt| doubt.message != earlier.message));
            not(State::Held, [passed, doubts].concat())
        }
        Err(Stop::Not(state, faults)) => not(state, faults),
        // It is not the message's fault, so the sender is to try again.
        Err(Stop::Failed(error)) => return Err(error),
    })
}

pub(super) fn remark(message: Message) -> Fault {
    Fault::at(Place::START, message)
}

pub(super) fn waiting(why: Message) -> Stop {
    Stop::Not(State::Waiting, vec![remark(why)])
}

impl<'a, 'r, 'c> Acting<'a, 'r, 'c> {
    pub(super) fn new(
        tx: &'a mut Tx<'c>,
        reception: &'a mut Reception<'r>,
        incoming: &'a Incoming<'a>,
        progress: &'a mut Progress,
    ) -> Self {
        reception.by_message = true;
        let (dictionaries, sender) = (reception.dictionaries.clone(), short(&incoming.dispatch.sender));
        Self { tx, reception, dictionaries, incoming, sender, progress, is_preliminary: false }
    }

    fn follow_all(&mut self, events: &[Event]) -> Step {
        if self.incoming.protocol != Protocol::Fhir || events.len() == 1 {
            return events.iter().try_for_each(|event| self.follow(event));
        }
        // A bundle is a whole history, and one unfit entry is no reason to refuse the rest.
        for event in events {
            let before = self.progress.clone();
            match self.tx.attempt(|tx| Acting::new(tx, self.reception, self.incoming, self.progress).follow(event)) {
                // What this role may not send, another may: then the whole bundle must be able to come again.
                Err(Stop::Not(State::Refused, faults))
                    if !before.known.is_empty()
                        && faults.iter().all(|fault| fault.message.key() != "kind-forbidden") =>
                {
                    *self.progress = before;
                    self.notice(message!("link-entry-left-out", time = self.shown(event.at)));
                    self.progress.notices.extend(faults);
                }
                other => other?,
            }
        }
        Ok(())
    }

    fn follow(&mut self, event: &Event) -> Step {
        let event = &self.with_plausible_birth(event);
        (self.reception.handle, self.is_preliminary) = (String::new(), false);
        self.reception.brings_results = matches!(event.what, What::Results(_));
        match &event.what {
            What::Registration => self.register(event),
            What::Update => self.update(event),
            What::Merge(former) => self.merge(event, former),
            What::Admission => self.admit(event),
            What::Transfer => self.transfer(event),
            What::Discharge(outcome, diagnoses) => self.discharge(event, *outcome, diagnoses),
            What::Cancellation(kind) => self.cancel(event, *kind),
            What::Diagnoses(texts) => {
                let stay = self.clinical_stay(event)?;
                self.send(Kind::Diagnoses, &stay, event.at, json!({ "text": texts })).map(drop)
            }
            What::Order(order) => self.order(event, order),
            What::Results(specimen) => self.specimen(event, specimen),
            What::Report(report) => self.report(event, report),
        }
    }

    /// Gives the document's number, unless an equal one had been applied before.
    pub(super) fn send(&mut self, kind: Kind, stay: &Stay, at: DateTime<Utc>, fields: Value) -> Step<Option<i64>> {
        self.progress.stay = Some(stay.id);
        self.send_to(kind, json!({ "stay": stay.number }), at, fields)
    }

    pub(super) fn send_to(
        &mut self,
        kind: Kind,
        reference: Value,
        at: DateTime<Utc>,
        fields: Value,
    ) -> Step<Option<i64>> {
        let draft = self.draft(kind, reference, at, fields)?;
        let receipt = self.reception.receive(self.tx, &draft)?;
        let remarks = receipt.remarks.into_iter().map(|fault| remark(fault.message));
        match (receipt.fate, receipt.number) {
            (Fate::Now(State::Applied), Some(document_id)) => {
                let (message_id, handle) = (self.incoming.number, self.reception.handle.clone());
                self.tx.add_message_document(&MessageDocument {
                    document_id,
                    message_id,
                    handle,
                    is_preliminary: self.is_preliminary,
                })?;
                remarks.for_each(|remark| self.notice(remark.message));
                self.progress.documents.push(document_id);
                Ok(Some(document_id))
            }
            (Fate::Now(state), _) => Err(Stop::Not(state, remarks.collect())),
            (Fate::Duplicate | Fate::Dropped, _) => Ok(None),
        }
    }

    pub(super) fn draft(
        &self,
        kind: Kind,
        reference: Value,
        at: DateTime<Utc>,
        fields: Value,
    ) -> Step<sinka_intake::Draft> {
        let head = json!({ "kind": kind.code(), "time": self.shown(at), "author": self.sender });
        let parts = [head, reference, fields].into_iter().filter_map(|part| match part {
            Value::Object(fields) => Some(fields),
            _ => None,
        });
        Ok(compose(&Value::Object(parts.flatten().collect()))?)
    }

    pub(super) fn void_documents(&mut self, stay: &Stay, at: DateTime<Utc>, numbers: &[i64], reason: Reason) -> Step {
        let targets: Vec<Value> =
            numbers.iter().map(|number| json!({ "document": number, "reason": self.worded(reason) })).collect();
        if targets.is_empty() {
            Ok(())
        } else {
            self.send(Kind::Void, stay, at, json!({ "targets": targets })).map(drop)
        }
    }

    /// With the message's number, so that no voiding is taken for the repetition of an earlier one.
    pub(super) fn worded(&self, reason: Reason) -> String {
        let words = match reason {
            Reason::Cancelled => self.in_own_language("Cancelled by message", "Anulowano komunikatem"),
            Reason::Replaced => self.in_own_language("Replaced by message", "Zastąpiono komunikatem"),
        };
        format!("{words} {}", self.incoming.number)
    }

    pub(super) fn in_own_language(&self, english: &'static str, polish: &'static str) -> &'static str {
        if self.dictionaries.profile.language == "pl" { polish } else { english }
    }

    pub(super) fn notice(&mut self, message: Message) {
        if self.progress.notices.iter().all(|earlier| earlier.message != message) {
            self.progress.notices.push(remark(message));
        }
    }

    /// Holds the message, unless a person has confirmed just this.
    pub(super) fn doubt(&mut self, message: Message) -> Step {
        let doubt = remark(message);
        if !self.reception.confirmed.contains(&doubt_digest(&doubt)) {
            return Err(Stop::Not(State::Held, vec![doubt]));
        }
        if self.progress.passed.iter().all(|earlier| earlier.message != doubt.message) {
            self.progress.passed.push(doubt);
        }
        Ok(())
    }

    pub(super) fn shown(&self, at: DateTime<Utc>) -> String {
        self.dictionaries.calendar.write(at)
    }

    pub(super) fn stay(&mut self, id: Uuid) -> Step<(Stay, sinka_store::Person)> {
        Ok(self.tx.stay(id)?.ok_or_else(|| Error::internal("a stay has vanished"))?)
    }
}
