//! What a recording's file says of its patient and its own findings.

use chrono::NaiveDate;
use serde::{Deserialize, Serialize};
use sinka_ecg_io::Header;
use sinka_store::{Person, Stay};
use sinka_text::tidy;

use crate::doubles::{name_words, names_equal};
use crate::patient_number;

/// A stored format.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Stated {
    pub name: Option<String>,
    pub identifier: Option<String>,
    pub birth_date: Option<NaiveDate>,
    pub sex: Option<char>,
    pub device: Option<String>,
    pub measurements: Vec<(String, f64)>,
    pub statements: Vec<String>,
    pub comments: Vec<String>,
}

impl Stated {
    pub fn of(header: &Header) -> Self {
        let lines = |lines: &[String]| lines.iter().map(|line| tidy(line)).collect();
        let measured = header.measurements.iter().filter(|(_, value)| value.is_finite());
        Self {
            name: header.patient.as_deref().map(tidy),
            identifier: header.patient_id.as_deref().map(tidy),
            birth_date: header.birth_date,
            sex: header.sex,
            device: header.device.as_deref().map(tidy),
            measurements: measured.map(|(name, value)| ((*name).to_owned(), *value)).collect(),
            statements: lines(&header.statements),
            comments: lines(&header.comments),
        }
    }

    /// All that the file says of its patient, in one line.
    pub fn patient(&self) -> String {
        let parts = [
            self.name.clone(),
            self.birth_date.map(|date| date.to_string()),
            self.sex.map(String::from),
            self.identifier.clone(),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(", ")
    }

    /// A device may number patients in its own way, so an unknown identifier counts only where no name vouches.
    pub(super) fn is_of_another(&self, stay: &Stay, person: &Person) -> bool {
        let facts = &person.facts;
        let is_their_name = |name: &String| name_words(name).iter().all(|word| facts.search_words.contains(word));
        let is_their_number = |id: &String| {
            facts.identifiers.iter().chain([&stay.number, &patient_number(person)]).any(|known| names_equal(known, id))
        };
        self.name.as_ref().map_or_else(
            || self.identifier.as_ref().is_some_and(|id| !is_their_number(id)),
            |name| !is_their_name(name),
        ) || self.birth_date.is_some_and(|date| date != facts.birth_date)
            || self.sex.is_some_and(|sex| facts.sex != "U" && !facts.sex.starts_with(sex))
    }
}
