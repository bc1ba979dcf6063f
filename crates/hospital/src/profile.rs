//! The hospital itself, as `dictionaries/hospital.toml` describes it.

use std::collections::BTreeMap;
use std::num::NonZeroU16;

use chrono_tz::Tz;
use serde::Deserialize;
use sinka_store::Stay;
use sinka_text::{Calendar, DateOrder, Message, in_language, message};

const MOST_BEDS: u16 = 1000;

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Profile {
    pub name: String,
    pub time_zone: Tz,
    #[serde(default)]
    date_order: DateOrder,
    #[serde(default = "english")]
    pub language: String,
    #[serde(default = "a_month")]
    pub(crate) days_after_discharge: u16,
    #[serde(default = "a_week")]
    pub archive_after_days: u16,
    #[serde(default = "half_an_hour")]
    pub escalate_after_minutes: u16,
    #[serde(default = "a_day")]
    pub(crate) summary_hours: u16,
    #[serde(default = "before_the_round")]
    pub(crate) summary_at_hour: u8,
    #[serde(default = "a_sheetful")]
    pub(crate) summary_results: u16,
    #[serde(default = "an_hour")]
    pub downtime_minutes: NonZeroU16,
    #[serde(rename = "ward")]
    pub wards: Vec<Ward>,
}

fn a_week() -> u16 {
    7
}

fn english() -> String {
    "en".to_owned()
}

fn an_hour() -> NonZeroU16 {
    NonZeroU16::new(60).unwrap_or(NonZeroU16::MIN)
}

fn half_an_hour() -> u16 {
    30
}

fn a_day() -> u16 {
    24
}

fn before_the_round() -> u8 {
    6
}

fn a_sheetful() -> u16 {
    40
}

fn a_month() -> u16 {
    30
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Ward {
    pub code: String,
    name: BTreeMap<String, String>,
    beds: Option<Beds>,
    #[serde(default)]
    pub outpatients: bool,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(untagged, expecting = "expected a number of beds, or a list of their names in quotes")]
enum Beds {
    Count(u16),
    Named(Vec<String>),
}

/// Where other systems' outpatients go if the hospital has no such ward.
pub(crate) const OUTPATIENTS: &str = "OUT";

impl Profile {
    /// An error comes with its line.
    pub(crate) fn read(text: &str) -> Result<Self, (usize, Message)> {
        let line = |offset: usize| sinka_text::line_at(text, offset);
        let line_of = |value: &str| line(text.rfind(&format!("\"{value}\"")).unwrap_or(0));
        let mut profile: Self = toml::from_str(text).map_err(|error| {
            (line(error.span().map_or(0, |span| span.start)), message!("dictionary-syntax", cause = error.message()))
        })?;
        profile.language.make_ascii_lowercase();
        if !["en", "pl"].contains(&profile.language.as_str()) {
            return Err((
                line_of(&profile.language),
                message!("code-unknown", text = profile.language, codes = "en, pl"),
            ));
        }
        if profile.summary_at_hour > 23 {
            return Err((line(text.rfind("summary_at_hour").unwrap_or(0)), message!("summary-hour-unfit")));
        }
        for (index, ward) in profile.wards.iter().enumerate() {
            let is_code =
                !ward.code.is_empty() && ward.code.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit());
            let is_first = profile.wards.iter().position(|other| other.code == ward.code) == Some(index);
            if !is_code || !is_first || matches!(ward.beds, Some(Beds::Count(count)) if count > MOST_BEDS) {
                return Err((line_of(&ward.code), message!("ward-unfit", ward = ward.code, most = MOST_BEDS)));
            }
        }
        Ok(profile)
    }

    pub fn calendar(&self) -> Calendar {
        Calendar::new(self.time_zone, self.date_order)
    }

    pub fn ward(&self, code: &str) -> Option<&Ward> {
        self.wards.iter().find(|ward| ward.code == code)
    }

    pub fn known_ward(&self, code: &str) -> Result<&Ward, Message> {
        let codes = || self.wards.iter().map(|ward| ward.code.as_str()).collect::<Vec<_>>().join(", ");
        self.ward(code).ok_or_else(|| message!("ward-unknown", text = code, codes = codes()))
    }

    pub fn is_inpatient_ward(&self, code: &str) -> bool {
        self.ward(code).map_or(code != OUTPATIENTS, |ward| !ward.outpatients)
    }

    /// Whether the stay is open, and in a ward with beds.
    pub(crate) fn is_inpatient_now(&self, stay: &Stay) -> bool {
        stay.discharged_at.is_none() && self.is_inpatient_ward(&stay.ward)
    }
}

impl Ward {
    /// In `language` if the file has it, else in English.
    pub fn name(&self, language: &str) -> &str {
        in_language(&self.name, language).unwrap_or(&self.code)
    }

    /// Spelt as documents' beds are: in capitals, and numbers without leading zeros.
    pub fn beds(&self) -> Vec<String> {
        let plain = |name: &String| name.parse::<u32>().map_or_else(|_| name.to_uppercase(), |n| n.to_string());
        match &self.beds {
            Some(Beds::Count(count)) => (1..=*count).map(|number| number.to_string()).collect(),
            Some(Beds::Named(names)) => names.iter().map(plain).collect(),
            None => Vec::new(),
        }
    }
}
