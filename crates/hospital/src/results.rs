//! A stored result's value, and the one way it is written wherever it is shown.

use chrono::{DateTime, Utc};
use rust_decimal::{Decimal, RoundingStrategy};
use serde::{Deserialize, Serialize};
use sinka_analytics::{Comparator, Input, Patient, Value};
use sinka_store::{Person, ResultFacts};
use sinka_text::{Calendar, Message, message};

/// A longer text would burst a table of results. It is whole among the reports.
const LONGEST_VALUE: usize = 80;

/// What a held result keeps in place of its value. A stored format.
#[derive(Serialize, Deserialize)]
struct Held {
    value: Option<Decimal>,
    comparator: Option<String>,
    symbol: Option<String>,
    flag: Option<String>,
    grounds: Vec<Message>,
}

fn held(result: &ResultFacts) -> Option<Held> {
    serde_json::from_value(result.held.clone()?).ok()
}

/// Puts the value where only the laboratory looks.
pub(crate) fn veiled(mut result: ResultFacts, grounds: Vec<Message>) -> serde_json::Result<ResultFacts> {
    let (value, comparator) = (result.value.take(), result.comparator.take());
    let held = Held { value, comparator, symbol: result.symbol.take(), flag: result.flag.take(), grounds };
    result.why_none = Some(serde_json::to_value(message!("result-held"))?);
    Ok(ResultFacts { held: Some(serde_json::to_value(held)?), ..result })
}

/// As it would stand if it were released.
pub(crate) fn unveiled(result: &ResultFacts) -> ResultFacts {
    let Some(Held { value, comparator, symbol, flag, .. }) = held(result) else { return result.clone() };
    ResultFacts { value, comparator, symbol, flag, why_none: None, held: None, ..result.clone() }
}

/// Why it is held; empty if it is not.
pub(crate) fn grounds(result: &ResultFacts) -> Vec<Message> {
    held(result).map(|held| held.grounds).unwrap_or_default()
}

/// Held or not.
pub(crate) fn is_critical(result: &ResultFacts) -> bool {
    matches!(unveiled(result).flag.as_deref(), Some("LL" | "HH"))
}

/// Unrounded, and held or not. It is stored with a release.
pub(crate) fn exact_value(result: &ResultFacts) -> String {
    let ResultFacts { value, comparator, symbol, .. } = unveiled(result);
    [comparator, value.map(|value| value.normalize().to_string()), symbol].into_iter().flatten().collect()
}

/// What ranges and formulas know of a person at one time.
pub(crate) fn patient_of(person: &Person, calendar: &Calendar, at: DateTime<Utc>) -> Patient {
    let female = person.facts.is_female();
    person
        .facts
        .years_on(calendar.local(at).date_naive())
        .map_or(Patient::of_unknown_age(female), |age| Patient::new(female, age))
}

/// As machines write numbers: a point for decimals, and nothing for thousands.
pub(crate) fn plain_number(text: &str) -> Option<(Option<Comparator>, Decimal)> {
    let (sign, number) = Comparator::split(text.trim()).map_or((None, text), |(sign, number)| (Some(sign), number));
    let number = number.trim();
    let is_plain = number.bytes().all(|byte| byte.is_ascii_digit() || b"+-.".contains(&byte));
    Decimal::from_str_exact(number).ok().filter(|_| is_plain).map(|number| (sign, number))
}

pub(crate) fn input_of(result: &ResultFacts) -> Option<Input> {
    Some(Input::new(value_of(result)?, &result.unit))
}

/// Rounded, with its comparator and without its unit; empty if the result has no value.
pub fn shown_value(result: &ResultFacts) -> String {
    let Some(value) = result.value else { return result.symbol.clone().unwrap_or_default() };
    format!("{}{}", result.comparator.as_deref().unwrap_or_default(), rounded(value, result.decimals))
}

/// Another laboratory's text, as a result keeps it for showing.
pub(crate) fn shortened(text: String) -> String {
    if text.chars().count() > LONGEST_VALUE { text.chars().take(LONGEST_VALUE).chain(['…']).collect() } else { text }
}

/// Like [`shown_value`], but a text that was shortened is given as it was sent. For other systems.
pub fn whole_value(result: &ResultFacts) -> String {
    let was_shortened = result.symbol.as_ref().is_some_and(|text| text.chars().count() > LONGEST_VALUE);
    result.readings.first().filter(|_| was_shortened).cloned().unwrap_or_else(|| shown_value(result))
}

pub(crate) fn rounded(value: Decimal, decimals: i32) -> Decimal {
    let decimals = u32::try_from(decimals).unwrap_or(0);
    let mut rounded = value.round_dp_with_strategy(decimals, RoundingStrategy::MidpointAwayFromZero);
    rounded.rescale(decimals);
    rounded
}

pub fn shown_with_unit(result: &ResultFacts) -> String {
    with_unit(&shown_value(result), &result.unit)
}

pub(crate) fn with_unit(value: &str, unit: &str) -> String {
    // `8.7 10⁹/L` would read as two numbers.
    let times = if unit.starts_with("10") { "×" } else { "" };
    format!("{value} {times}{unit}").trim_end().to_owned()
}

pub fn shown_range(low: Option<Decimal>, high: Option<Decimal>) -> String {
    match (low, high) {
        (Some(mut low), Some(mut high)) => {
            let decimals = low.scale().max(high.scale());
            low.rescale(decimals);
            high.rescale(decimals);
            // A dash beside a minus sign would be misread.
            if low.is_sign_negative() { format!("{low} … {high}") } else { format!("{low}–{high}") }
        }
        (Some(low), None) => format!("≥ {low}"),
        (None, Some(high)) => format!("≤ {high}"),
        (None, None) => String::new(),
    }
}

pub fn why_none(result: &ResultFacts) -> Option<Message> {
    serde_json::from_value(result.why_none.clone()?).ok()
}

pub(crate) fn value_of(result: &ResultFacts) -> Option<Value> {
    let comparator = result.comparator.as_deref().and_then(Comparator::split).map(|(comparator, _)| comparator);
    let number =
        result.value.map(|number| comparator.map_or(Value::Number(number), |sign| Value::Censored(sign, number)));
    number.or_else(|| result.symbol.clone().map(Value::Symbol))
}

/// `K 6.8 mmol/L`, for messages.
pub(crate) fn described(result: &ResultFacts) -> String {
    let result = &unveiled(result);
    let value = if result.why_none.is_some() { result.readings.join(" * ") } else { shown_with_unit(result) };
    format!("{} {value}", result.test).trim().to_owned()
}
