//! One quantity in one unit, whether a test or an ECG measure.

use std::collections::BTreeMap;

use chrono::{DateTime, TimeDelta, Utc};
use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use sinka_hospital::{Course, PeriodMeasure, ResultFacts, shown_value};
use sinka_intake::Measure;
use uuid::Uuid;

use crate::present::Voice;

/// ECG periods that lie further apart are not joined by a line.
const LONGEST_UNWATCHED: TimeDelta = TimeDelta::minutes(30);

pub(crate) struct Series {
    pub(super) name: String,
    pub(super) unit: String,
    pub(super) is_ecg: bool,
    /// By time.
    pub(super) values: Vec<Value>,
}

#[derive(Default)]
pub(super) struct Value {
    pub(super) at: DateTime<Utc>,
    pub(super) stay: Uuid,
    /// `None` for a symbol, and for a held result.
    pub(super) number: Option<f64>,
    pub(super) shown: String,
    pub(super) flag: String,
    pub(super) comparator: Option<char>,
    pub(super) range: (Option<Decimal>, Option<Decimal>),
    pub(super) is_held: bool,
    /// Nothing is known of the time just before it.
    pub(super) follows_gap: bool,
}

impl Series {
    /// The tests in the catalogue's order, then the ECG measures. A test whose unit has changed gives one for each unit.
    pub(crate) fn all(v: &Voice, course: &Course) -> Vec<Self> {
        let mut tests = BTreeMap::<_, Vec<Value>>::new();
        let held = v.t("summary-held");
        for facts in &course.results {
            tests.entry((&facts.test, &facts.unit)).or_default().push(Value::of_result(facts, &held));
        }
        let mut tests: Vec<_> = tests.into_iter().collect();
        tests.sort_by_cached_key(|((test, _), values)| {
            (v.dictionaries.catalogue.rank(test), *test, values.first().map(|value| value.at))
        });
        let tests = tests.into_iter().map(|((test, unit), values)| Self {
            name: v.test(test),
            unit: unit.clone(),
            is_ecg: false,
            values,
        });
        tests.chain(Measure::ALL.iter().filter_map(|measure| Self::of_measure(v, *measure, &course.measures))).collect()
    }

    fn of_measure(v: &Voice, measure: Measure, periods: &[PeriodMeasure]) -> Option<Self> {
        let mut watched_until = None;
        let value = |period: &PeriodMeasure| {
            let number =
                if measure.is_count() { crate::present::per_hour(period.value, period.seconds) } else { period.value };
            let before = watched_until.replace(period.starts_at + TimeDelta::seconds(period.seconds));
            Value {
                at: period.starts_at,
                stay: period.stay_id,
                number: number.to_f64(),
                shown: format!("{}{}", number.normalize(), if period.is_from_recording { "*" } else { "" }),
                follows_gap: before.is_none_or(|end| period.starts_at - end > LONGEST_UNWATCHED),
                ..Value::default()
            }
        };
        let values: Vec<_> = periods.iter().filter(|period| period.measure == measure.code()).map(value).collect();
        let unit = if measure.is_count() { v.t("per-hour") } else { measure.unit().to_owned() };
        (!values.is_empty()).then(|| Self { name: v.name("measure", measure.code()), unit, is_ecg: true, values })
    }

    /// Whether a chart would say more than the table.
    pub(crate) fn has_course(&self) -> bool {
        let numbers = || self.values.iter().filter_map(|value| value.number);
        numbers().count() > 1 && (!self.is_ecg || numbers().any(|number| number != 0.0))
    }
}

impl Value {
    fn of_result(facts: &ResultFacts, held: &str) -> Self {
        Self {
            at: facts.taken_at,
            stay: facts.stay_id,
            number: facts.value.and_then(|value| value.to_f64()),
            shown: if facts.held.is_some() { held.to_owned() } else { shown_value(facts) },
            flag: facts.flag.clone().unwrap_or_default(),
            comparator: facts.comparator.as_ref().and_then(|sign| sign.chars().next()),
            range: (facts.low, facts.high),
            is_held: facts.held.is_some(),
            follows_gap: false,
        }
    }
}
