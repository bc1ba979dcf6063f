//! Orders, readings, an ECG analyzer's measures, and their voiding.

use chrono::{DateTime, TimeDelta, Utc};
use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use sinka_text::{Message, Number, message, split_number};

use super::Reader;
use crate::{Analysis, Located, Measure, Order, Readings, Release, Series, Target, Voiding};

const LONGEST_PERIOD_MINUTES: i64 = 60 * 24 * 31;

impl Reader<'_> {
    pub(super) fn readings(&mut self) -> Vec<Readings> {
        let tests = self.sheet.all("test");
        self.refuse_repeats(&tests);
        let row = |test: &Located<String>| Readings {
            test: test.holding(test.to_uppercase()),
            readings: self.sheet.beside(test, "readings"),
        };
        tests.iter().map(row).collect()
    }

    /// A row with a remark and no value is no result.
    pub(super) fn observations(&mut self) -> Vec<crate::Observation> {
        let mut rows = Vec::new();
        for value in self.sheet.all("value") {
            let text = |field| self.sheet.beside(&value, field).pop().map(|cell| cell.value).unwrap_or_default();
            let [unit, range, flag] = ["unit", "range", "flag"].map(text);
            match self.sheet.beside(&value, "observation").pop() {
                Some(name) => {
                    rows.push(crate::Observation { name, value: value.value, unit, range, flag: flag.to_uppercase() })
                }
                None => self.sheet.refuse(&value, message!("observation-unnamed", text = *value)),
            }
        }
        self.refuse_repeats(&rows.iter().map(|row| row.name.clone()).collect::<Vec<_>>());
        rows
    }

    pub(super) fn measured(&mut self, taken: DateTime<Utc>) -> Option<Located<DateTime<Utc>>> {
        let measured = self.sheet.one("measured").and_then(|cell| self.moment(&cell))?;
        // Either time may have been typed without its seconds.
        if *measured < taken - TimeDelta::minutes(1) {
            self.sheet.refuse(&measured, message!("measured-before-taken"));
        }
        Some(measured)
    }

    pub(super) fn order(&mut self) -> Order {
        let priority = self.sheet.one("priority");
        let is = |word: &str| priority.as_ref().is_some_and(|cell| cell.eq_ignore_ascii_case(word));
        if let Some(cell) = priority.as_ref().filter(|_| !is("routine") && !is("urgent")) {
            self.sheet.refuse(cell, message!("code-unknown", text = **cell, codes = "ROUTINE, URGENT"));
        }
        let tests = self.sheet.all("tests").iter().map(|test| test.holding(test.to_uppercase())).collect();
        Order { tests, is_urgent: is("urgent") }
    }

    pub(super) fn releases(&mut self) -> Vec<Release> {
        let tests = self.sheet.all("test");
        let release = |test: &Located<String>| {
            let taken = self.sheet.beside(test, "taken").pop()?;
            Some(Release { test: test.holding(test.to_uppercase()), taken: self.moment(&taken)? })
        };
        tests.iter().filter_map(release).collect()
    }

    pub(super) fn voidings(&mut self) -> Vec<Voiding> {
        self.sheet.all("test").iter().filter_map(|test| self.voiding(test)).collect()
    }

    fn voiding(&mut self, test: &Located<String>) -> Option<Voiding> {
        let which = self.sheet.beside(test, "taken").pop()?;
        let target = if test.eq_ignore_ascii_case("DOC") {
            let number = which.parse().map_err(|_| message!("number-unreadable", text = *which));
            Target::Document(self.checked(&which, number)?)
        } else {
            Target::Result { test: test.holding(test.to_uppercase()), taken: *self.moment(&which)? }
        };
        Some(Voiding { target: which.holding(target), reason: self.sheet.beside(test, "reason").pop()?.value })
    }

    pub(super) fn series(&mut self) -> Option<Series> {
        let (from, to) = self.span()?;
        Some(Series { from, to, reason: self.sheet.text("reason")? })
    }

    pub(super) fn analysis(&mut self) -> Option<Analysis> {
        let period = self.sheet.one("period")?;
        let minutes = amount(&period, "min", (1, LONGEST_PERIOD_MINUTES), true);
        let period_minutes = self.checked(&period, minutes)?.to_i64()?;
        let names = self.sheet.all("measure");
        self.refuse_repeats(&names);
        let measures: Vec<_> = names.iter().filter_map(|name| self.measure(name, period_minutes)).collect();
        let rates = [Measure::LowestRate, Measure::Rate, Measure::HighestRate];
        if !rates.iter().filter_map(|rate| measures.iter().find(|m| m.0 == *rate)).is_sorted_by_key(|m| m.1) {
            self.sheet.refuse(names.first()?, message!("rates-out-of-order"));
        }
        Some(Analysis { period_minutes, measures })
    }

    fn measure(&mut self, name: &Located<String>, period_minutes: i64) -> Option<(Measure, Decimal)> {
        let measure: Measure = self.code(name)?;
        let cell = self.sheet.beside(name, "value").pop()?;
        let value = amount(&cell, measure.unit(), measure.possible(period_minutes), measure.is_count());
        Some((measure, self.checked(&cell, value)?))
    }

    fn refuse_repeats(&mut self, codes: &[Located<String>]) {
        for (index, code) in codes.iter().enumerate() {
            if codes[..index].iter().any(|earlier| earlier.eq_ignore_ascii_case(code)) {
                self.sheet.refuse(code, message!("code-repeated", text = **code));
            }
        }
    }
}

fn amount(text: &str, unit: &str, (low, high): (i64, i64), whole: bool) -> Result<Decimal, Message> {
    let (number, typed_unit) = split_number(text);
    let same_unit = typed_unit.eq_ignore_ascii_case(unit) || unit == "/min" && typed_unit.eq_ignore_ascii_case("bpm");
    if number.is_empty() || !(typed_unit.is_empty() || same_unit) {
        return Err(message!("number-unreadable", text = text));
    }
    let possible = |value: Decimal| (low.into()..=high.into()).contains(&value) && (!whole || value.is_integer());
    Number::read(number)?.choose(possible)?.ok_or_else(|| match whole {
        true => message!("count-impossible", text = text, low = low, high = high),
        false => message!("value-impossible", text = text, low = low, high = high, unit = unit),
    })
}
