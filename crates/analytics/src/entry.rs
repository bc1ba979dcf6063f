//! A catalogue entry, as its file spells it.

use std::collections::BTreeMap;

use chrono::TimeDelta;
use rust_decimal::Decimal;
use serde::Deserialize;
use sinka_text::in_language;

use crate::delta::Delta;
use crate::formula::Formula;
use crate::range::Range;
use crate::{ControlRule, Limits, Need};

/// One test of the catalogue.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Test {
    pub(crate) code: String,
    pub(crate) name: BTreeMap<String, String>,
    pub(crate) loinc: Option<String>,
    #[serde(default)]
    pub(crate) unit: String,
    #[serde(default)]
    pub(crate) other_units: BTreeMap<String, Decimal>,
    #[serde(default)]
    pub(crate) decimals: u8,
    pub(crate) possible: Option<[Decimal; 2]>,
    #[serde(default)]
    pub(crate) ranges: Vec<Range>,
    #[serde(default)]
    pub(crate) critical: Limits,
    /// The first is the normal one.
    #[serde(default)]
    pub(crate) symbols: Vec<String>,
    #[serde(default)]
    pub(crate) readings: Vec<Reading>,
    #[serde(default)]
    pub(crate) needs: Vec<Need>,
    pub(crate) formula: Option<Formula>,
    pub(crate) valid_if: Option<Formula>,
    #[serde(default)]
    pub(crate) retired: bool,
    #[serde(default)]
    pub(crate) other_loinc: BTreeMap<String, String>,
    pub(crate) specimen: Option<String>,
    #[serde(default)]
    pub(crate) volume_ml: Decimal,
    pub(crate) bench: Option<String>,
    pub(crate) routine_hours: Option<u16>,
    pub(crate) urgent_hours: Option<u16>,
    pub(crate) delta: Option<Delta>,
    pub(crate) control_rules: Option<Vec<ControlRule>>,
    #[serde(default)]
    pub(crate) note: BTreeMap<String, String>,
    pub(crate) appears_if: Option<Formula>,
    #[serde(default)]
    pub(crate) on_order: bool,
    #[serde(default)]
    pub(crate) example_ranges: bool,
}

/// What an instrument shows, where that is not yet the result.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Reading {
    /// As the formula calls it.
    pub(crate) name: String,
    #[serde(default)]
    label: BTreeMap<String, String>,
    #[serde(default)]
    pub(crate) unit: String,
    #[serde(default)]
    pub(crate) other_units: BTreeMap<String, Decimal>,
    pub(crate) possible: [Decimal; 2],
}

impl Test {
    pub fn code(&self) -> &str {
        &self.code
    }

    /// In `language` if the catalogue has it, else in English.
    pub fn name(&self, language: &str) -> &str {
        in_language(&self.name, language).unwrap_or(&self.code)
    }

    pub fn loinc(&self) -> Option<&str> {
        self.loinc.as_deref()
    }

    /// Mass and molar concentrations have different codes.
    pub fn loinc_in(&self, unit: &str) -> Option<&str> {
        if unit == self.unit { self.loinc() } else { self.other_loinc.get(unit).map(String::as_str) }
    }

    pub fn unit(&self) -> &str {
        &self.unit
    }

    /// Each unit that may be typed, its own first, with the factor that turns a value in it into one in its own.
    pub fn unit_factors(&self) -> impl Iterator<Item = (&str, Decimal)> {
        [(self.unit(), Decimal::ONE)].into_iter().chain(self.other_units.iter().map(|(unit, by)| (unit.as_str(), *by)))
    }

    /// The factor for `unit`, however it is spelt.
    pub fn factor_from(&self, unit: &str) -> Option<Decimal> {
        if unit == self.unit { Some(Decimal::ONE) } else { crate::unit::factor(unit, &self.unit, &self.other_units) }
    }

    /// The lowest and the highest result that can be true.
    pub fn possible_values(&self) -> Option<[Decimal; 2]> {
        self.possible
    }

    /// Empty unless its results are symbols. The first is the normal one.
    pub fn symbol_scale(&self) -> &[String] {
        &self.symbols
    }

    /// The wording printed with each result.
    pub fn note(&self, language: &str) -> Option<&str> {
        in_language(&self.note, language)
    }

    pub fn bench(&self) -> Option<&str> {
        self.bench.as_deref()
    }

    /// Whether the laboratory has yet to confirm the ranges.
    pub fn has_example_ranges(&self) -> bool {
        self.example_ranges
    }

    pub fn control_rules(&self) -> &[ControlRule] {
        self.control_rules.as_deref().unwrap_or(ControlRule::USUAL)
    }

    /// How long after an order its result is overdue.
    pub fn due_after(&self, is_urgent: bool) -> TimeDelta {
        let hours = if is_urgent { self.urgent_hours.unwrap_or(2) } else { self.routine_hours.unwrap_or(24) };
        TimeDelta::hours(hours.into())
    }

    /// The fewest that a result is shown with.
    pub fn decimals(&self) -> u32 {
        self.decimals.into()
    }

    /// The units and symbols that may be typed besides the test's own unit.
    pub fn also_accepts(&self) -> impl Iterator<Item = &str> {
        self.other_units.keys().chain(&self.symbols).map(String::as_str)
    }

    /// The names and units of the readings, in the order they are typed. Empty where the result itself is typed.
    pub fn readings(&self) -> impl Iterator<Item = (&str, &str)> {
        self.readings.iter().map(|reading| (reading.name.as_str(), reading.unit.as_str()))
    }

    /// What people call the reading that formulas call `name`.
    pub fn reading_label<'a>(&'a self, name: &'a str, language: &str) -> &'a str {
        let reading = self.readings.iter().find(|reading| reading.name == name);
        reading.and_then(|reading| in_language(&reading.label, language)).unwrap_or(name)
    }

    pub fn formula(&self) -> Option<&str> {
        self.formula.as_ref().map(|formula| formula.text.as_str())
    }

    pub fn needs(&self) -> &[Need] {
        &self.needs
    }

    pub fn is_retired(&self) -> bool {
        self.retired
    }

    /// Whether it is calculated only where the ward has ordered it.
    pub fn is_on_order(&self) -> bool {
        self.on_order
    }

    /// For a test that appears by itself: the test beside whose results it appears.
    pub fn follows(&self) -> Option<&str> {
        self.needs.first().filter(|_| self.readings.is_empty()).map(Need::test)
    }
}
