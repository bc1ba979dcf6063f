//! Sending what is queued for other systems, and the state of every link.

use chrono::{TimeDelta, Utc};
use sinka_exchange::hl7;
use sinka_store::{Outgoing, SenderTally};
use sinka_text::message;

use crate::{Actor, Error, Hospital, Privilege, Result};

const LONGEST_PAUSE_S: i64 = 60;
const SHOWN: i64 = 10;

/// One receiver's.
#[derive(Clone, Debug)]
pub struct Queue {
    pub receiver: String,
    pub length: i64,
    /// The next to go, then those that have left, the newest first. Their bodies are left out.
    pub messages: Vec<Outgoing>,
}

/// Nothing in it names a patient.
#[derive(Clone, Debug)]
pub struct Traffic {
    /// Each with what kind of fault its last refused message had.
    pub senders: Vec<(SenderTally, Option<sinka_text::Message>)>,
    pub queues: Vec<Queue>,
}

impl Hospital {
    /// From now on it is told of movements and released results, even while no server runs.
    pub fn add_receiver(&self, address: &str) -> Result<()> {
        Ok(self.store.write(|tx| tx.add_receiver(address))?)
    }

    pub fn remove_receiver(&self, actor: &Actor, address: &str) -> Result<()> {
        actor.require(Privilege::Administer)?;
        self.store.write(|tx| {
            tx.lock_record()?;
            tx.remove_receiver(address)?;
            actor.audit(tx, "receiver-removed", address)
        })
    }

    /// Hands the oldest message to `send` with its control number, unless it failed just now. Whether one went.
    ///
    /// Nothing overtakes a message that fails, and only one server sends at a time.
    pub fn send_next(&self, receiver: &str, send: &mut dyn FnMut(&str, &str) -> Result<(), String>) -> Result<bool> {
        let dictionaries = self.dictionaries()?;
        self.store.write(|tx| {
            let next = if tx.try_lock_receiver(receiver)? { tx.next_outgoing(receiver)? } else { None };
            let pause =
                |next: &Outgoing| TimeDelta::seconds((1_i64 << next.attempts.clamp(1, 8) >> 1).min(LONGEST_PAUSE_S));
            let Some(next) = next.filter(|next| next.tried_at.is_none_or(|tried| Utc::now() >= tried + pause(next)))
            else {
                return Ok(false);
            };
            let text = hl7::with_header(
                &dictionaries.profile.name,
                &next.kind,
                &next.body,
                next.id,
                &dictionaries.calendar,
                next.queued_at,
            );
            let error = send(&text, &next.id.to_string()).err().map(|error| super::short(&error));
            tx.record_sending(next.id, error.as_deref())?;
            Ok(error.is_none())
        })
    }

    /// Sends a message again, or with `is_wanted` false lets those behind it go without it.
    pub fn requeue(&self, actor: &Actor, number: i64, is_wanted: bool) -> Result<()> {
        actor.require(Privilege::Administer)?;
        self.store.write(|tx| {
            if !(if is_wanted { tx.resend_outgoing(number) } else { tx.skip_outgoing(number) })? {
                return Err(Error::NotFound(message!("link-message-unknown", number = number)));
            }
            actor.audit(tx, if is_wanted { "message-resent" } else { "message-skipped" }, &number.to_string())
        })
    }

    pub fn traffic(&self, actor: &Actor) -> Result<Traffic> {
        actor.require(Privilege::Administer)?;
        self.store.read(|tx| {
            let mut traffic = Traffic { senders: Vec::new(), queues: Vec::new() };
            for tally in tx.sender_tallies()? {
                let refused = tally.last_refused.map(|number| tx.message(number)).transpose()?.flatten();
                let faults =
                    refused.and_then(|row| serde_json::from_value::<Vec<sinka_intake::Fault>>(row.remarks).ok());
                traffic
                    .senders
                    .push((tally, faults.into_iter().flatten().next().map(|fault| without_patient(&fault.message))));
            }
            for receiver in tx.receivers()? {
                let messages = tx.next_outgoing(&receiver)?.into_iter().chain(tx.last_outgoing(&receiver, SHOWN)?);
                let messages = messages.map(|message| Outgoing { body: String::new(), ..message }).collect();
                traffic.queues.push(Queue { length: tx.count_queued(&receiver)?, receiver, messages });
            }
            Ok(traffic)
        })
    }
}

/// Only the values that tell of the message's form are kept.
fn without_patient(fault: &sinka_text::Message) -> sinka_text::Message {
    let is_of_form = |name: &str| ["kind", "event", "version", "segment", "field", "element"].contains(&name);
    fault.values().fold(sinka_text::Message::new(fault.key()), |kept, (name, value)| {
        kept.with(name, if is_of_form(name) { value } else { "…" })
    })
}
