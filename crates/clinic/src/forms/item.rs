//! One line of a form, and the person whom the form describes.

use std::ops::RangeInclusive;
use std::str::FromStr;

use rust_decimal::Decimal;

use super::outline::Line;
use super::wording::Wording;
use super::{Both, Flaw, of_language};

/// What the checks and the grammar need to know of the patient.
#[derive(Clone, Copy, Debug)]
pub struct Subject {
    pub(super) sex: Option<Sex>,
    pub(super) years: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Sex {
    Male,
    Female,
}

impl Subject {
    /// A sex other than `F` or `M` is unknown. What is unknown rules out no finding.
    pub fn new(sex: &str, years: Option<u32>) -> Self {
        Self { sex: Sex::from_code(sex), years }
    }
}

impl Sex {
    fn from_code(code: &str) -> Option<Self> {
        [("M", Self::Male), ("F", Self::Female)].into_iter().find(|(known, _)| *known == code).map(|(_, sex)| sex)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ItemKind {
    /// A heading whose items print as sentences.
    Part,
    /// A heading over alternatives.
    One,
    /// A heading over items that may stand together.
    Any,
    /// The items under it are its details.
    Finding,
    /// Says that the rest of its list is normal or absent, and so closes it.
    Normal,
    Number,
    /// A whole number.
    Count,
    Text,
}

impl ItemKind {
    const ALL: [Self; 8] =
        [Self::Part, Self::One, Self::Any, Self::Finding, Self::Normal, Self::Number, Self::Count, Self::Text];

    /// As a form file spells it.
    pub fn code(self) -> &'static str {
        match self {
            Self::Part => "part",
            Self::One => "one",
            Self::Any => "any",
            Self::Finding => "finding",
            Self::Normal => "normal",
            Self::Number => "number",
            Self::Count => "count",
            Self::Text => "text",
        }
    }

    /// A heading is not an answer by itself.
    pub fn is_heading(self) -> bool {
        matches!(self, Self::Part | Self::One | Self::Any)
    }

    pub fn takes_value(self) -> bool {
        matches!(self, Self::Number | Self::Count | Self::Text)
    }
}

#[derive(Debug)]
pub struct Item {
    pub(super) code: String,
    pub(super) kind: ItemKind,
    pub(super) parent: Option<usize>,
    pub(super) children: Vec<usize>,
    pub(super) range: Option<RangeInclusive<Decimal>>,
    pub(super) unit: String,
    pub(super) sex: Option<Sex>,
    pub(super) years: Option<RangeInclusive<u32>>,
    pub(super) wording: Both<Wording>,
}

impl Item {
    /// Without its wording, which depends on the items around it.
    pub(super) fn read(line: &Line, code: String, parent: Option<usize>) -> Result<Self, Flaw> {
        let (children, range, unit, sex, years, wording) = Default::default();
        let mut item = Self { code, kind: ItemKind::Finding, parent, children, range, unit, sex, years, wording };
        let mut words = line.words.iter().skip(1).copied().peekable();
        let kind = |word: &str| {
            let word = if word == "absent" { "normal" } else { word };
            ItemKind::ALL.into_iter().find(|kind| kind.code() == word)
        };
        item.kind = words.next_if(|word| kind(word).is_some()).and_then(kind).unwrap_or(item.kind);
        if matches!(item.kind, ItemKind::Number | ItemKind::Count) {
            let range = words.next().and_then(span);
            item.range = Some(range.ok_or_else(|| (line.number, sinka_text::message!("forms-range-missing")))?);
            item.unit = words.next_if(|word| !word.contains('=')).unwrap_or_default().to_owned();
        }
        for word in words {
            match word.split_once('=') {
                Some(("sex", code)) if let Some(sex) = Sex::from_code(code) => item.sex = Some(sex),
                Some(("age", years)) if let Some(years) = span(years) => item.years = Some(years),
                Some(("use", _)) => {}
                _ => return Err(line.unreadable(word)),
            }
        }
        Ok(item)
    }

    /// Its own code after those of the items above it.
    pub fn code(&self) -> &str {
        &self.code
    }

    pub fn kind(&self) -> ItemKind {
        self.kind
    }

    pub fn label(&self, language: &str, subject: Subject) -> String {
        of_language(&self.wording, language).label(language, subject)
    }

    /// The possible values of a number, with their unit: `30–45 °C`.
    pub fn possible(&self, language: &str) -> Option<String> {
        let range = self.range.as_ref()?;
        let dash = if range.start().is_sign_negative() { " … " } else { "–" };
        Some(format!("{}{dash}{}", written(*range.start(), language), self.quantity(*range.end(), language)))
    }

    /// Whether the patient's sex and age allow it.
    pub fn suits(&self, subject: Subject) -> bool {
        self.suits_sex(subject) && self.years.as_ref().zip(subject.years).is_none_or(|(ages, age)| ages.contains(&age))
    }

    pub(super) fn suits_sex(&self, subject: Subject) -> bool {
        self.sex.zip(subject.sex).is_none_or(|(needed, sex)| needed == sex)
    }

    pub(super) fn quantity(&self, value: Decimal, language: &str) -> String {
        let is_joined = matches!(self.unit.as_str(), "" | "°" | "%") || self.unit.starts_with('/');
        format!("{}{}{}", written(value, language), if is_joined { "" } else { " " }, self.unit)
    }
}

fn written(value: Decimal, language: &str) -> String {
    value.to_string().replace('.', if language == "pl" { "," } else { "." })
}

fn span<T: FromStr + PartialOrd>(text: &str) -> Option<RangeInclusive<T>> {
    let text = text.replace(',', ".");
    let (low, high) = text.split_once("..")?;
    Some(low.parse().ok()?..=high.parse().ok()?).filter(|range| !range.is_empty())
}
