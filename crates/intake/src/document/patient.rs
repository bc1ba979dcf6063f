//! Who a patient is, and their stay from admission to discharge.

use chrono::NaiveDate;

use crate::{CardKind, Located, Outcome, Sex};

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Admission {
    pub person: Particulars,
    pub placement: Placement,
    pub reason: Option<String>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Particulars {
    pub family: Located<String>,
    pub given: String,
    pub sex: Sex,
    /// The earliest date there is where it is not known: see [`born`](Self::born).
    pub birth_date: NaiveDate,
    /// In capitals. A PESEL has been checked against the birth date and the sex.
    pub national_id: Option<Located<String>>,
    pub address: Option<Address>,
    /// `None` if not asked; empty if the answer was "none".
    pub allergies: Option<Vec<String>>,
}

impl Particulars {
    /// In a correction it removes an identifier or a part of the address. In an admission it is as good as empty.
    pub const CLEARED: &str = "-";
    /// Typed for a birth date or a name that nobody knows.
    pub const UNKNOWN: &str = "?";

    pub fn born(&self) -> Option<NaiveDate> {
        Some(self.birth_date).filter(|date| *date != NaiveDate::MIN)
    }
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Address {
    pub street: Option<String>,
    pub town: Option<String>,
    pub phone: Option<String>,
}

/// What another system calls the patient. Both are in capitals.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Identifier {
    pub value: String,
    pub authority: Option<String>,
}

/// Another record of the stay's patient, which is to join theirs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Merge {
    /// Its patient number, in capitals.
    pub patient: Located<String>,
    /// Its family name, as a check.
    pub family: Located<String>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Placement {
    pub ward: Located<String>,
    pub bed: Option<Located<String>>,
    pub physician: Option<String>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Discharge {
    pub card: CardKind,
    pub outcome: Outcome,
    pub diagnoses: Vec<String>,
    pub epicrisis: String,
    pub recommendations: Option<String>,
}

impl Discharge {
    /// In place of the diagnoses or the epicrisis, where another system has told only that the patient has left.
    pub const UNWRITTEN: &str = "-";
}
