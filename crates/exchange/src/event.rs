//! What a message says, whichever protocol it came in. An empty text is one that was not given.

use chrono::{DateTime, NaiveDate, Utc};
use sinka_intake::{Kind, Outcome, Sex};

#[derive(Clone, Debug, PartialEq)]
pub struct Event {
    pub patient: Patient,
    pub visit: Visit,
    pub at: DateTime<Utc>,
    pub what: What,
}

#[derive(Clone, Debug, PartialEq)]
pub enum What {
    /// The person is to be known; nothing known of them changes.
    Registration,
    Update,
    /// These identifiers are of the same person.
    Merge(Vec<Identifier>),
    Admission,
    Transfer,
    Discharge(Outcome, Vec<String>),
    /// Of an admission, a transfer or a discharge.
    Cancellation(Kind),
    Diagnoses(Vec<String>),
    Order(Order),
    Results(Specimen),
    Report(Report),
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Patient {
    /// Sinka's own key, where the sender refers to a record that it has read.
    pub key: String,
    pub identifiers: Vec<Identifier>,
    pub family: String,
    pub given: String,
    pub sex: Option<Sex>,
    pub birth_date: Option<NaiveDate>,
    /// Each is `-` where the sender removes it.
    pub street: String,
    pub town: String,
    pub phone: String,
    pub allergies: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Identifier {
    pub value: String,
    /// Who gave it. Two authorities may give two people the same value.
    pub authority: String,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Visit {
    /// As for [`Patient::key`].
    pub key: String,
    pub number: String,
    pub is_outpatient: bool,
    pub ward: String,
    pub room: String,
    pub bed: String,
    pub physician: String,
    pub reason: String,
    pub admitted_at: Option<DateTime<Utc>>,
    pub discharged_at: Option<DateTime<Utc>>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Code {
    pub code: String,
    pub name: String,
    pub loinc: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Order {
    pub number: String,
    pub tests: Vec<Code>,
    pub is_urgent: bool,
    /// A corrected order takes the place of the one with its number.
    pub status: Status,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Specimen {
    /// The number of the order, by which a correction finds what it corrects.
    pub order: String,
    /// Whatever might be the number on its tube.
    pub labels: Vec<String>,
    pub is_control: bool,
    /// All results of the order are taken back.
    pub is_withdrawn: bool,
    pub findings: Vec<Finding>,
    pub remarks: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Finding {
    pub code: Code,
    /// Tells apart the findings that share a code, such as two organisms.
    pub part: String,
    pub value: String,
    pub unit: String,
    pub range: String,
    pub flag: String,
    pub status: Status,
    pub taken_at: Option<DateTime<Utc>>,
    pub measured_at: Option<DateTime<Utc>>,
    pub remarks: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    #[default]
    Final,
    Preliminary,
    Corrected,
    Deleted,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    pub number: String,
    /// The number of another that it takes the place of.
    pub replaces: String,
    /// A note, or one of the reports.
    pub kind: Kind,
    pub title: String,
    pub text: String,
    pub author: String,
    pub status: Status,
}

/// A file inside a message.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Attachment {
    /// As the sender says, such as `PDF`.
    pub format: String,
    pub bytes: Vec<u8>,
}
