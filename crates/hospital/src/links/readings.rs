//! A sender's value as a reading of the catalogue.

use sinka_analytics::{Catalogue, Patient, Value};

use super::codes::takes_values;
use crate::results::plain_number;

/// `None` unless the catalogue reads just that value back from it.
pub(super) fn reading(catalogue: &Catalogue, (test, unit): (&str, &str), value: &str) -> Option<String> {
    let test = catalogue.test(test).filter(|test| takes_values(test))?;
    if let Some(symbol) = test.symbol_scale().iter().find(|symbol| symbol.eq_ignore_ascii_case(value.trim())) {
        return Some(symbol.clone());
    }
    // `1,234` could be either of two numbers.
    let is_decimal_comma = value.split_once(',').is_some_and(|(_, fraction)| fraction.trim().len() != 3);
    let (sign, number) = plain_number(&if is_decimal_comma { value.replace(',', ".") } else { value.to_owned() })?;
    let typed = format!("{}{number} {unit}", sign.map_or("", |sign| sign.code())).trim().to_owned();
    let meant = number.checked_mul(test.factor_from(unit)?)?;
    let read = catalogue.assess(test, &[&typed], &[], Patient::of_unknown_age(None)).ok()?.value.ok()?;
    (read == sign.map_or(Value::Number(meant), |sign| Value::Censored(sign, meant))).then_some(typed)
}
