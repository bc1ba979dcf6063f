//! Admission, personal data, transfer and discharge.

use chrono::{DateTime, NaiveDate, Utc};
use sinka_text::{fold, message};

use super::Reader;
use crate::{Address, Admission, Discharge, Located, Particulars, Placement, Sex, pesel};

const OLDEST_YEARS: u32 = 125;
const NO_ALLERGY: &str = "none|none known|no known allergies|no allergies|nka|nkda|no|\
                          brak|brak alergii|brak uczulen|nie|nie ma|nie podaje|neguje";
const SEX_NAMES: [(Sex, &str); 2] = [(Sex::Female, "k|kobieta|female"), (Sex::Male, "mezczyzna|male")];

impl Reader<'_> {
    pub(super) fn admission(&mut self, at: Option<DateTime<Utc>>) -> Option<Admission> {
        let (person, placement) = (self.particulars(at), self.placement());
        Some(Admission { person: person?, placement: placement?, reason: self.sheet.text("reason") })
    }

    pub(super) fn particulars(&mut self, at: Option<DateTime<Utc>>) -> Option<Particulars> {
        let named = self.sheet.one("sex").and_then(|cell| SEX_NAMES.iter().find(|(_, names)| is_among(names, &cell)));
        let sex = named.map(|(sex, _)| *sex).or_else(|| self.coded("sex"));
        let birth_date = self.birth_date(at);
        let national_id = self.national_id(birth_date.filter(|date| *date != NaiveDate::MIN), sex);
        let allergies = self.allergies();
        let [street, town, phone] = ["street", "town", "phone"].map(|field| self.sheet.text(field));
        let has_address = street.is_some() || town.is_some() || phone.is_some();
        Some(Particulars {
            family: self.sheet.one("family")?,
            given: self.sheet.text("given")?,
            sex: sex?,
            birth_date: birth_date?,
            national_id,
            address: has_address.then_some(Address { street, town, phone }),
            allergies,
        })
    }

    fn birth_date(&mut self, at: Option<DateTime<Utc>>) -> Option<NaiveDate> {
        let cell = self.sheet.one("birth_date")?;
        if *cell == Particulars::UNKNOWN {
            return Some(NaiveDate::MIN);
        }
        let born = self.checked(&cell, self.calendar.read_date(&cell))?;
        match at.map(|at| self.calendar.local(at).date_naive().years_since(born)) {
            Some(None) => self.sheet.refuse(&cell, message!("born-later", text = *cell)),
            Some(Some(age)) if age > OLDEST_YEARS => self.sheet.refuse(&cell, message!("born-too-early", age = age)),
            _ => {}
        }
        Some(born)
    }

    fn national_id(&mut self, born: Option<NaiveDate>, sex: Option<Sex>) -> Option<Located<String>> {
        let cell = self.sheet.one("national_id")?;
        if *cell == Particulars::CLEARED {
            return Some(cell);
        }
        let id = cell.to_uppercase();
        let digits: String = id.trim_start_matches("PESEL").chars().filter(|c| !" -:".contains(*c)).collect();
        if !digits.bytes().all(|byte| byte.is_ascii_digit()) || digits.len() != 11 && !id.starts_with("PESEL") {
            // Stand-ins such as "unknown" or "000" would join strangers who share a birthday.
            if !id.contains(|c| ('1'..='9').contains(&c)) {
                self.notices.push(cell.fault(message!("identifier-ignored", text = *cell)));
                return None;
            }
            if id.bytes().all(|byte| byte.is_ascii_digit()) && matches!(id.len(), 10 | 12) {
                self.notices.push(cell.fault(message!("identifier-not-pesel", text = *cell, digits = id.len())));
            }
            return Some(cell.holding(id));
        }
        self.checked(&cell, pesel::check(&digits, born, sex))?;
        Some(cell.holding(digits))
    }

    fn allergies(&mut self) -> Option<Vec<String>> {
        let (denials, named): (Vec<_>, Vec<_>) = self
            .sheet
            .all("allergies")
            .into_iter()
            .filter(|cell| **cell != Particulars::CLEARED)
            .partition(|cell| is_among(NO_ALLERGY, cell));
        if let (Some(denial), Some(_)) = (denials.first(), named.first()) {
            self.sheet.refuse(denial, message!("allergies-contradict"));
        }
        (!denials.is_empty() || !named.is_empty()).then(|| named.into_iter().map(|cell| cell.value).collect())
    }

    pub(super) fn identifiers(&self) -> Vec<crate::Identifier> {
        let row = |value: &Located<String>| crate::Identifier {
            value: value.to_uppercase(),
            authority: self.sheet.beside(value, "authority").pop().map(|authority| authority.to_uppercase()),
        };
        self.sheet.all("identifier").iter().map(row).collect()
    }

    pub(super) fn placement(&self) -> Option<Placement> {
        let code = |field| self.sheet.one(field).map(|cell| cell.holding(cell.to_uppercase()));
        // Bed 03 is bed 3.
        let bed = code("bed").map(|bed| bed.parse::<u32>().map_or(bed.clone(), |n| bed.holding(n.to_string())));
        Some(Placement { ward: code("ward")?, bed, physician: self.sheet.text("physician") })
    }

    pub(super) fn discharge(&mut self) -> Option<Discharge> {
        let diagnoses = self.sheet.all("diagnoses");
        let is_digit = |c: char| c.is_ascii_digit();
        // As in `25*10^9/L`.
        if let Some([_, rest]) = diagnoses
            .array_windows()
            .find(|[a, b]| a.ends_with(is_digit) && b.starts_with(is_digit) && a.place.line == b.place.line)
        {
            self.sheet.refuse(rest, message!("field-surplus", text = **rest, mark = '*'));
        }
        let (card, outcome) = (self.coded("card"), self.coded("outcome"));
        Some(Discharge {
            card: card?,
            outcome: outcome?,
            diagnoses: diagnoses.into_iter().map(|cell| cell.value).collect(),
            epicrisis: self.sheet.text("epicrisis")?,
            recommendations: self.sheet.text("recommendations"),
        })
    }
}

fn is_among(spellings: &str, text: &str) -> bool {
    let plain = fold(text.trim_end_matches(['.', '!'])).split_whitespace().collect::<Vec<_>>().join(" ");
    spellings.split('|').any(|spelling| spelling == plain)
}
