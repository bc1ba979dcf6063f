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

    /// Whether two files are of one person: the same identifier, nothing that differs, and a name or birth date in
    /// common unless neither file has any.
    pub fn is_same_person(&self, other: &Self) -> bool {
        let sorted_name = |stated: &Self| {
            let mut words = name_words(stated.name.as_ref()?);
            words.sort();
            Some(words)
        };
        let name = sorted_name(self).zip(sorted_name(other)).map(|(own, theirs)| own == theirs);
        let born = self.birth_date.zip(other.birth_date).map(|(own, theirs)| own == theirs);
        let sex = self.sex.zip(other.sex).map(|(own, theirs)| own == theirs);
        let are_nameless = [self, other].iter().all(|stated| stated.name.is_none() && stated.birth_date.is_none());
        self.has_identifier_of(other)
            && ![name, born, sex].contains(&Some(false))
            && (name.is_some() || born.is_some() || are_nameless)
    }

    pub fn has_identifier_of(&self, other: &Self) -> bool {
        self.identifier
            .as_ref()
            .zip(other.identifier.as_ref())
            .is_some_and(|(own, theirs)| own.eq_ignore_ascii_case(theirs))
    }

    /// Whether it gives the person's full name or birth date, and nothing that is not theirs.
    pub(super) fn vouches_for(&self, person: &Person) -> bool {
        let facts = &person.facts;
        let words = self.name.as_deref().map(name_words).unwrap_or_default();
        let mut full_name = name_words(&facts.family).into_iter().chain(name_words(&facts.given).into_iter().take(1));
        let is_born_then = self.birth_date.is_some() && self.birth_date == facts.birth_date;
        !self.contradicts(person) && (is_born_then || !words.is_empty() && full_name.all(|word| words.contains(&word)))
    }

    /// A device may number patients in its own way, so an unknown identifier counts only where no name vouches.
    pub(super) fn is_of_another(&self, stay: &Stay, person: &Person) -> bool {
        let is_their_number = |id: &String| {
            let mut known = person.facts.identifiers.iter().chain([&stay.number]);
            known.any(|known| names_equal(known, id)) || names_equal(&patient_number(person), id)
        };
        self.contradicts(person)
            || self.name.is_none() && self.identifier.as_ref().is_some_and(|id| !is_their_number(id))
    }

    fn contradicts(&self, person: &Person) -> bool {
        let facts = &person.facts;
        self.name.as_ref().is_some_and(|name| !name_words(name).iter().all(|word| facts.search_words.contains(word)))
            || self.birth_date.zip(facts.birth_date).is_some_and(|(stated, known)| stated != known)
            || self.sex.is_some_and(|sex| facts.sex != "U" && !facts.sex.starts_with(sex))
    }
}
