//! Other systems' messages. Each becomes ordinary documents, all of them or none.

mod acting;
mod codes;
mod desk;
mod identity;
mod mapping;
mod movements;
mod orders;
mod outbox;
mod readings;
mod reports;
mod results;
mod specimens;
mod told;
mod visits;

use chrono::Utc;
use sha2::{Digest, Sha256};
use sinka_exchange::{Dispatch, Letter, Letters, Rejection, What};
use sinka_intake::{Fault, Kind, Place};
use sinka_store::{NewMessage, State, Tx};
use sinka_text::tidy;
use uuid::Uuid;

use crate::intake::Reception;
use crate::{Actor, Delivery, Fate, Hospital, Receipt, Report, Result};
use acting::{Incoming, act};
pub use desk::Correspondence;
pub(crate) use desk::kinds_handled_by;
pub use mapping::{CodeKind, may_map};
pub use outbox::{Queue, Traffic};
pub(crate) use told::{own_identifier, patient_as_told, visit_as_told};

/// Enough to spread the cost of a commit, and few enough that nobody else waits long for the record.
const MESSAGES_PER_COMMIT: usize = 25;
/// In letters, of a sender's name, code or number.
const LONGEST_NAME: usize = 90;

/// What became of a message.
#[derive(Clone, Debug)]
pub struct Arrival {
    pub number: i64,
    pub fate: Fate,
    /// Why it was not applied; else what was left out or assumed.
    pub remarks: Vec<Fault>,
    /// Of the last thing that it told, or that it told when it first came.
    pub stay: Option<Uuid>,
    /// Those that were made of it, now or when it first came.
    pub documents: Vec<i64>,
}

impl Hospital {
    /// Stores the message and applies it if it can be. It is committed when this returns.
    pub fn receive_letter(&self, actor: &Actor, source: &str, letter: &Letter) -> Result<Arrival> {
        actor.require_sending_any()?;
        self.store.write(|tx| receive(&mut self.reception(tx, actor, source)?, tx, letter))
    }

    /// The messages of a file, in its order, each with one receipt. `progress` is told each time one is done.
    pub fn take_in_letters(
        &self,
        actor: &Actor,
        delivery: Delivery,
        file: &Letters,
        progress: &dyn Fn(),
    ) -> Result<Report> {
        actor.require_sending_any()?;
        let at_start = |message: &sinka_text::Message| Fault::at(Place::START, message.clone());
        let mut report = Report { notices: file.notices.iter().map(at_start).collect(), ..Report::default() };
        report.receipts.extend(file.faults.iter().map(at_start).map(Receipt::unreadable));
        let mut take = |tx: &mut Tx, letters: &[Letter]| -> Result<()> {
            let mut reception =
                Reception { is_rehearsal: delivery.dry_run, ..self.reception(tx, actor, delivery.source)? };
            for letter in letters {
                report.receipts.push(receipt(letter, receive(&mut reception, tx, letter)?));
                progress();
            }
            report.released += reception.woken.len();
            Ok(())
        };
        if delivery.dry_run {
            self.undone(|tx| take(tx, &file.letters))?;
        } else {
            file.letters
                .chunks(MESSAGES_PER_COMMIT)
                .try_for_each(|letters| self.store.write(|tx| take(tx, letters)))?;
        }
        Ok(report)
    }
}

fn receive(reception: &mut Reception, tx: &mut Tx, letter: &Letter) -> Result<Arrival> {
    let body = letter.text.replace('\0', "");
    let dispatch = letter.protocol.read(&body, &reception.dictionaries.calendar, Utc::now());
    let fingerprint = Sha256::new().chain_update(letter.protocol.code()).chain_update(&dispatch.essence).finalize();
    let [sender, kind, control] = [&dispatch.sender, &dispatch.kind, &dispatch.control].map(|text| short(text));
    let new = NewMessage {
        fingerprint: &fingerprint,
        protocol: letter.protocol.code(),
        sender: &sender,
        kind: &kind,
        control: &control,
        body: &body,
        source: &tidy(reception.source),
        sent_by: reception.actor.name(),
        handled_as: handled_as(&dispatch).code(),
    };
    let (number, state) = match tx.add_message(&new)? {
        Some(number) => (number, State::Applied),
        None => match tx.message_with_fingerprint(&fingerprint)? {
            // What stood in its way may have been put right since.
            earlier if earlier.state.is_open() => (earlier.id, earlier.state),
            earlier => return repetition(tx, earlier.id, &dispatch),
        },
    };
    let arrival =
        act(reception, tx, &Incoming { number, protocol: letter.protocol, dispatch: &dispatch, assigned: None })?;
    if let Fate::Now(now) = arrival.fate
        && (now != state || !arrival.remarks.is_empty())
    {
        tx.settle_message(number, now, &serde_json::to_value(&arrival.remarks)?)?;
    }
    Ok(arrival)
}

fn repetition(tx: &mut Tx, number: i64, dispatch: &Dispatch) -> Result<Arrival> {
    let rows = tx.documents_of_message(number)?;
    let mut stay = rows.iter().rev().find_map(|row| row.stay_id);
    // A known person's registration has left no document.
    if let (None, Ok([event @ sinka_exchange::Event { what: What::Registration, .. }])) =
        (stay, dispatch.events.as_deref())
        && let Some(found) = identity::search(tx, &event.patient)?.people.first()
    {
        stay = tx.stays_of(&[found.id])?.first().map(|stay| stay.id);
    }
    Ok(Arrival {
        number,
        fate: Fate::Duplicate,
        remarks: Vec::new(),
        stay,
        documents: rows.iter().map(|row| row.id).collect(),
    })
}

/// The kind of document whose senders may read the message and deal with it.
fn handled_as(dispatch: &Dispatch) -> Kind {
    let kind_of = |what: &What| match what {
        What::Results(_) | What::Order(_) => Kind::Readings,
        // Either could hold anything, so it is for those who may send anything.
        What::Report(_) | What::Diagnoses(_) => Kind::Note,
        _ => Kind::Admission,
    };
    let mut kinds: Vec<Kind> = dispatch.events.iter().flatten().map(|event| kind_of(&event.what)).collect();
    kinds.dedup();
    match (&kinds[..], &dispatch.events) {
        ([only], _) => *only,
        (_, Err(Rejection::Unreadable(_))) if ["ORU", "OUL"].iter().any(|kind| dispatch.kind.starts_with(kind)) => {
            Kind::Readings
        }
        _ => Kind::Note,
    }
}

fn receipt(letter: &Letter, arrival: Arrival) -> Receipt {
    let place = Place { line: letter.line, column: 1 };
    Receipt {
        number: None,
        message: Some(arrival.number),
        place,
        kind: None,
        reference: String::new(),
        stay: arrival.stay,
        fate: arrival.fate,
        remarks: arrival.remarks.into_iter().map(|remark| Fault::at(place, remark.message)).collect(),
    }
}

/// On one line, and short enough for a field. The message itself keeps the whole.
fn short(text: &str) -> String {
    let line = tidy(text).split_whitespace().collect::<Vec<_>>().join(" ");
    if line.chars().count() <= LONGEST_NAME {
        return line;
    }
    // Two long names that start alike must stay apart.
    format!("{}…{:.8x}", line.chars().take(LONGEST_NAME - 9).collect::<String>(), Sha256::digest(&line))
}
