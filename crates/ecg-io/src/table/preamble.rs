//! The lines above a table that state a fact each, such as `Sample Rate,512 hertz` or `# Unit: uV`.

use chrono::NaiveDate;
use sinka_text::fold;

use super::cells::{bare, moment};
use crate::hints::typed_rate_hz;
use crate::lead::millivolts_in;
use crate::placeholder;
use crate::reading::Reading;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Fact {
    Name,
    Id,
    Born,
    Recorded,
    Classification,
    Symptoms,
    Device,
    Rate,
    Lead,
    Unit,
}

const KEYS: [(Fact, &[&str]); 10] = [
    (Fact::Name, &["name", "patient", "patient name", "pacjent"]),
    (Fact::Id, &["patient id"]),
    (Fact::Born, &["date of birth", "geburtstag", "geburtsdatum", "data urodzenia"]),
    (Fact::Recorded, &["recorded date", "aufzeichnungsdatum"]),
    (Fact::Classification, &["classification", "klassifizierung"]),
    (Fact::Symptoms, &["symptoms", "symptome"]),
    (Fact::Device, &["device", "gerat", "urzadzenie"]),
    (
        Fact::Rate,
        &[
            "sample rate",
            "sampling rate",
            "sampling frequency",
            "fs",
            "rate hz",
            "messrate",
            "abtastrate",
            "czestotliwosc probkowania",
        ],
    ),
    (Fact::Lead, &["lead", "ableitung", "odprowadzenie"]),
    (Fact::Unit, &["unit", "units", "einheit", "jednostka"]),
];
/// No form with slashes: their order of day and month is unknown.
const BIRTH_DATE_FORMS: [&str; 4] = ["%Y-%m-%d", "%d.%m.%Y", "%B %d, %Y", "%d %B %Y"];

/// The value is the whole rest of the line, since German exports do not quote a decimal comma.
pub(super) fn fact(line: &str) -> Option<(Fact, &str)> {
    let (key, value) = line.split_once([',', ';', '\t', ':', '='])?;
    let key = fold(key);
    let key = key.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect::<Vec<_>>().join(" ");
    let (fact, _) =
        KEYS.iter().find(|(_, keys)| keys.contains(&&*key) || keys.contains(&key.trim_end_matches(" hz")))?;
    Some((*fact, bare(value.trim_matches([',', ';', '\t', ' ']))))
}

pub(super) struct Preamble(pub(super) Vec<String>);

impl Preamble {
    /// Empty where the fact is not stated.
    pub(super) fn get(&self, wanted: Fact) -> &str {
        self.0.iter().filter_map(|line| fact(line)).find(|(fact, _)| *fact == wanted).map_or("", |(_, value)| value)
    }

    pub(super) fn rate_hz(&self) -> Option<f64> {
        typed_rate_hz(self.get(Fact::Rate))
    }

    pub(super) fn mv_per_unit(&self) -> Option<f64> {
        millivolts_in(self.get(Fact::Unit))
    }

    pub(super) fn describe(&self, reading: &mut Reading) {
        if self.get(Fact::Device).starts_with("Watch") {
            reading.header.format = "Apple Watch CSV";
        }
        reading.person(&[self.get(Fact::Name)], self.get(Fact::Id));
        let born = placeholder::plain(self.get(Fact::Born));
        let date = BIRTH_DATE_FORMS.iter().find_map(|form| NaiveDate::parse_from_str(&born, form).ok());
        reading.birth_date(&born, date);
        reading.start(self.get(Fact::Recorded), moment(self.get(Fact::Recorded)));
        reading.device("", self.get(Fact::Device));
        reading.statement(self.get(Fact::Classification));
        let symptoms = self
            .0
            .iter()
            .filter(|line| fact(line).is_some_and(|(fact, value)| fact == Fact::Symptoms && !value.is_empty()));
        reading.header.comments.extend(symptoms.map(|line| placeholder::plain(line)));
    }
}
