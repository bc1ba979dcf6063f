//! Where people look at messages, and confirm, assign or dismiss those that were not applied.

use sinka_exchange::{Event, Protocol, What};
use sinka_intake::{Fault, Kind};
use sinka_store::{DocumentRow, MessageRow, State, Tx};
use sinka_text::{Calendar, message, tidy};

use super::acting::{Incoming, act};
use crate::intake::Reception;
use crate::{Actor, Error, Fate, Hospital, Privilege, Result, doubt_digest};

/// A stored message, ready to be shown.
#[derive(Clone, Debug)]
pub struct Correspondence {
    pub row: MessageRow,
    pub remarks: Vec<Fault>,
    /// Empty if it cannot be read.
    pub events: Vec<Event>,
}

impl Correspondence {
    fn new(row: MessageRow, calendar: &Calendar) -> Self {
        let dispatch =
            Protocol::from_code(&row.protocol).map(|protocol| protocol.read(&row.body, calendar, row.received_at));
        let events = dispatch.and_then(|dispatch| dispatch.events.ok()).unwrap_or_default();
        Self { remarks: serde_json::from_value(row.remarks.clone()).unwrap_or_default(), events, row }
    }

    /// Whether all that it tells could go to one stay that a person names.
    pub fn is_assignable(&self) -> bool {
        let is_clinical = |event: &Event| match &event.what {
            What::Results(specimen) => !specimen.is_control,
            what => matches!(what, What::Order(_) | What::Report(_)),
        };
        self.events
            .first()
            .is_some_and(|first| self.events.iter().all(|event| is_clinical(event) && event.patient == first.patient))
    }
}

pub(crate) fn kinds_handled_by(actor: &Actor) -> Vec<&'static str> {
    Kind::ALL
        .iter()
        .filter(|kind| actor.may(Privilege::LoadFiles) && actor.may_send(**kind))
        .map(|kind| kind.code())
        .collect()
}

impl Hospital {
    /// The waiting, held and refused that `actor` may deal with: the `most` newest below the number `before`.
    pub fn open_messages(&self, actor: &Actor, before: i64, most: u16) -> Result<Vec<Correspondence>> {
        actor.require(Privilege::LoadFiles)?;
        let calendar = self.dictionaries()?.calendar;
        let rows = self.store.read(|tx| -> Result<_> {
            tx.audit(&actor.entry("messages-listed"))?;
            Ok(tx.open_messages(&kinds_handled_by(actor), before, most.into())?)
        })?;
        Ok(rows.into_iter().map(|row| Correspondence::new(row, &calendar)).collect())
    }

    /// With the documents that were made of it.
    pub fn message(&self, actor: &Actor, number: i64) -> Result<(Correspondence, Vec<DocumentRow>)> {
        let calendar = self.dictionaries()?.calendar;
        self.store.read(|tx| {
            let (row, documents) = (stored(tx, number)?, tx.documents_of_message(number)?);
            let is_handler = kinds_handled_by(actor).contains(&row.handled_as.as_str());
            let may_read = match Kind::from_code(&row.handled_as) {
                Some(Kind::Readings) => actor.may(Privilege::ReadResults),
                Some(Kind::Admission) if is_handler => true,
                _ => actor.may(Privilege::ReadChart),
            };
            let had_a_hand = row.state != State::Applied && is_handler;
            if !(had_a_hand || may_read && row.state == State::Applied) {
                return Err(Error::Forbidden);
            }
            let entry = sinka_store::NewAuditEntry {
                stay_id: documents.iter().find_map(|row| row.stay_id),
                ..actor.entry("message-read")
            };
            tx.audit(&sinka_store::NewAuditEntry { detail: Some(&number.to_string()), ..entry })?;
            Ok((Correspondence::new(row, &calendar), documents))
        })
    }

    /// The number of the message that a document was made of.
    pub fn message_of(&self, document: i64) -> Result<Option<i64>> {
        Ok(self.store.read(|tx| tx.origin_of(document))?.map(|origin| origin.message_id))
    }

    /// Applies an open message in spite of the doubts in `confirmed`, to the stay or tube `assigned` if one is named.
    ///
    /// If it cannot be applied, nothing changes.
    pub fn settle_message(&self, actor: &Actor, number: i64, assigned: &str, confirmed: &[String]) -> Result<()> {
        let assigned = Some(assigned.trim().to_uppercase()).filter(|number| !number.is_empty());
        self.store.write(|tx| {
            let mut reception = Reception { confirmed, ..self.reception(tx, actor, "message")? };
            let open = Correspondence::new(open_row(tx, actor, number)?, &reception.dictionaries.calendar);
            if assigned.is_some() && !open.is_assignable() {
                return Err(Error::in_field("stay", message!("link-not-assignable")));
            }
            match try_again(&mut reception, tx, &open.row, assigned.as_deref())? {
                (State::Applied, _) => actor.audit(tx, "message-confirmed", &number.to_string()),
                (State::Held, doubts) if doubts.iter().any(|doubt| !confirmed.contains(&doubt_digest(doubt))) => {
                    Err(Error::Doubted(doubts))
                }
                (_, faults) => Err(Error::Refused(faults)),
            }
        })
    }

    /// The message stays on file, with who dismissed it and why.
    pub fn dismiss_message(&self, actor: &Actor, number: i64, reason: &str) -> Result<()> {
        if reason.trim().is_empty() {
            return Err(Error::in_field("reason", message!("field-missing")));
        }
        self.store.write(|tx| {
            tx.lock_record()?;
            open_row(tx, actor, number)?;
            tx.dismiss_message(number, actor.name(), &tidy(reason.trim()))?;
            actor.audit(tx, "message-dismissed", &number.to_string())
        })
    }
}

pub(super) fn try_again(
    reception: &mut Reception,
    tx: &mut Tx,
    row: &MessageRow,
    assigned: Option<&str>,
) -> Result<(State, Vec<Fault>)> {
    let protocol =
        Protocol::from_code(&row.protocol).ok_or_else(|| Error::internal("a message has an unknown protocol"))?;
    let dispatch = protocol.read(&row.body, &reception.dictionaries.calendar, row.received_at);
    let arrival = act(reception, tx, &Incoming { number: row.id, protocol, dispatch: &dispatch, assigned })?;
    let state = if let Fate::Now(state) = arrival.fate { state } else { State::Applied };
    tx.settle_message(row.id, state, &serde_json::to_value(&arrival.remarks)?)?;
    Ok((state, arrival.remarks))
}

pub(super) fn stored(tx: &mut Tx, number: i64) -> Result<MessageRow> {
    tx.message(number)?.ok_or_else(|| Error::NotFound(message!("link-message-unknown", number = number)))
}

fn open_row(tx: &mut Tx, actor: &Actor, number: i64) -> Result<MessageRow> {
    match stored(tx, number)? {
        row if !kinds_handled_by(actor).contains(&row.handled_as.as_str()) => Err(Error::Forbidden),
        row if !row.state.is_open() => Err(message!("link-message-settled").into()),
        row => Ok(row),
    }
}
