use rust_decimal::Decimal;
use serde::Deserialize;

use crate::{Comparator, Test, Value};

/// What ranges and formulas know of the person, on the day the specimen was taken.
#[derive(Clone, Copy, Debug)]
pub struct Patient {
    pub(crate) female: Option<bool>,
    pub(crate) age_years: Option<u32>,
}

impl Patient {
    /// `female` is `None` where the sex is not known.
    pub fn new(female: Option<bool>, age_years: u32) -> Self {
        Self { female, age_years: Some(age_years) }
    }

    /// No range or formula that depends on age applies.
    pub fn of_unknown_age(female: Option<bool>) -> Self {
        Self { female, age_years: None }
    }
}

/// A value on a limit is inside it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Limits {
    pub low: Option<Decimal>,
    pub high: Option<Decimal>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
enum Sex {
    F,
    M,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Range {
    sex: Option<Sex>,
    #[serde(default)]
    from_age: u32,
    below_age: Option<u32>,
    low: Option<Decimal>,
    high: Option<Decimal>,
}

impl Range {
    pub(crate) fn limits(&self) -> Limits {
        Limits { low: self.low, high: self.high }
    }

    fn fits(&self, patient: Patient) -> bool {
        self.sex.is_none_or(|sex| patient.female == Some(sex == Sex::F))
            && patient.age_years.map_or(self.from_age == 0 && self.below_age.is_none(), |age| {
                (self.from_age..self.below_age.unwrap_or(u32::MAX)).contains(&age)
            })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Flag {
    Low,
    High,
    CriticallyLow,
    CriticallyHigh,
    /// A symbol other than the normal one.
    Abnormal,
}

impl Flag {
    /// The interpretation code of HL7.
    pub fn code(self) -> &'static str {
        match self {
            Self::Low => "L",
            Self::High => "H",
            Self::CriticallyLow => "LL",
            Self::CriticallyHigh => "HH",
            Self::Abnormal => "A",
        }
    }
}

impl Test {
    /// The first reference range that fits; no limits if none does.
    pub fn range(&self, patient: Patient) -> Limits {
        self.ranges.iter().find(|range| range.fits(patient)).map(Range::limits).unwrap_or_default()
    }

    /// A censored value is flagged only if every number it may stand for would be.
    pub(crate) fn flag(&self, value: &Value, range: Limits) -> Option<Flag> {
        let (comparator, number) = match value {
            Value::Number(number) => (None, *number),
            Value::Censored(comparator, number) => (Some(*comparator), *number),
            Value::Symbol(symbol) => return (self.symbols.first() != Some(symbol)).then_some(Flag::Abnormal),
        };
        let below = |limits: Limits| match comparator {
            Some(Comparator::Above | Comparator::AtLeast) => false,
            Some(Comparator::Below) => limits.low.is_some_and(|low| number <= low),
            _ => limits.low.is_some_and(|low| number < low),
        };
        let above = |limits: Limits| match comparator {
            Some(Comparator::Below | Comparator::AtMost) => false,
            Some(Comparator::Above) => limits.high.is_some_and(|high| number >= high),
            _ => limits.high.is_some_and(|high| number > high),
        };
        let flags = [
            (below(self.critical), Flag::CriticallyLow),
            (above(self.critical), Flag::CriticallyHigh),
            (below(range), Flag::Low),
            (above(range), Flag::High),
        ];
        flags.into_iter().find_map(|(applies, flag)| applies.then_some(flag))
    }
}
