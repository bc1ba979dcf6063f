//! What analyzers and other systems say, read as [`Event`]s. A part of the program, not a library.
//!
//! Nothing here knows a patient, a ward or a test: an event holds the sender's own names and codes.
#![doc(hidden)]

pub mod astm;
mod event;
pub mod fhir;
pub mod hl7;
pub mod strict_json;
#[cfg(test)]
mod tests;
mod time;
pub mod ucum;

use chrono::{DateTime, Utc};
use sinka_text::{Calendar, Encoding, Message};

pub use event::{Attachment, Code, Event, Finding, Identifier, Order, Patient, Report, Specimen, Status, Visit, What};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Protocol {
    Hl7,
    Astm,
    Fhir,
}

/// One message as text, not yet understood.
#[derive(Clone, Debug)]
pub struct Letter {
    pub protocol: Protocol,
    pub text: String,
    /// Where it starts in its file.
    pub line: usize,
}

/// The messages of a file, and what there is to say about the file.
#[derive(Clone, Debug, Default)]
pub struct Letters {
    pub letters: Vec<Letter>,
    pub notices: Vec<Message>,
    /// Why a part of it gave no message.
    pub faults: Vec<Message>,
}

/// A message, understood.
#[derive(Clone, Debug)]
pub struct Dispatch {
    pub sender: String,
    /// Such as `ADT^A01`.
    pub kind: String,
    /// The sender's number for it.
    pub control: String,
    /// Equal for a message and its repetitions.
    pub essence: String,
    pub events: Result<Vec<Event>, Rejection>,
    /// What was left out or assumed. They name no patient.
    pub notices: Vec<Message>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Rejection {
    /// Sinka takes no such message.
    Unsupported(Message),
    Unreadable(Message),
}

impl From<Message> for Rejection {
    fn from(why: Message) -> Self {
        Self::Unreadable(why)
    }
}

impl Protocol {
    pub fn code(self) -> &'static str {
        match self {
            Self::Hl7 => "HL7",
            Self::Astm => "ASTM",
            Self::Fhir => "FHIR",
        }
    }

    pub fn from_code(code: &str) -> Option<Self> {
        [Self::Hl7, Self::Astm, Self::Fhir].into_iter().find(|protocol| protocol.code() == code)
    }

    /// `received_at` stands in where a message has no time at all.
    pub fn read(self, text: &str, calendar: &Calendar, received_at: DateTime<Utc>) -> Dispatch {
        match self {
            Self::Hl7 => hl7::read(text, calendar, received_at),
            Self::Astm => astm::read(text, calendar, received_at),
            Self::Fhir => fhir::read(text, calendar, received_at),
        }
    }
}

impl Letters {
    /// `None` for a file in none of the protocols.
    pub fn in_file(bytes: &[u8], encoding: Option<Encoding>) -> Option<Self> {
        hl7::letters(bytes, encoding).or_else(|| astm::letters(bytes, encoding)).or_else(|| fhir::letters(bytes))
    }
}

fn first_given<T: AsRef<str>>(texts: impl IntoIterator<Item = T>) -> String {
    texts.into_iter().map(|text| text.as_ref().trim().to_owned()).find(|text| !text.is_empty()).unwrap_or_default()
}

fn joined<T: AsRef<str>>(texts: impl IntoIterator<Item = T>, between: &str) -> String {
    let given = texts.into_iter().map(|text| text.as_ref().trim().to_owned()).filter(|text| !text.is_empty());
    given.collect::<Vec<_>>().join(between)
}
