//! Reads what a technician typed for one test.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use sinka_text::{Message, Number, fold, message, split_number};

use crate::{Test, unit};

/// What a strip shows, as people write it.
const SYMBOL_SPELLINGS: [&[&str]; 6] = [
    &["neg", "negative", "ujemny", "ujemna", "ujemne"],
    &["trace", "slad"],
    &["+", "1+"],
    &["++", "2+"],
    &["+++", "3+"],
    &["++++", "4+"],
];

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Value {
    Number(Decimal),
    /// Beyond what the method can measure, such as `<0.1`.
    Censored(Comparator, Decimal),
    Symbol(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparator {
    Below,
    AtMost,
    Above,
    AtLeast,
}

impl Comparator {
    pub fn code(self) -> &'static str {
        match self {
            Self::Below => "<",
            Self::AtMost => "<=",
            Self::Above => ">",
            Self::AtLeast => ">=",
        }
    }

    /// The comparator that `text` starts with, and the rest.
    pub fn split(text: &str) -> Option<(Self, &str)> {
        let signs = [Self::AtMost, Self::AtLeast, Self::Below, Self::Above].map(|known| (known.code(), known));
        let mut signs = signs.into_iter().chain([("≤", Self::AtMost), ("≥", Self::AtLeast)]);
        signs.find_map(|(sign, comparator)| Some((comparator, text.strip_prefix(sign)?)))
    }
}

/// A reading in the unit the catalogue wants.
pub(crate) struct Typed {
    pub(crate) value: Value,
    /// How many decimals were typed, unless the unit was converted.
    pub(crate) decimals: Option<u32>,
    /// Says that it lies outside the possible range.
    pub(crate) impossible: Option<Message>,
}

impl Test {
    /// An error tells which of the readings is at fault.
    pub(crate) fn read(&self, typed: &[&str]) -> Result<Vec<Typed>, (usize, Message)> {
        let wanted = self.readings.len().max(1);
        if typed.len() != wanted {
            let names = self.readings().map(|(name, _)| name).collect::<Vec<_>>().join(", ");
            let message = match self.readings.is_empty() {
                true => message!("readings-one", test = self.code, given = typed.len()),
                false => message!("readings-count", test = self.code, given = typed.len(), names = names),
            };
            return Err((wanted.min(typed.len().saturating_sub(1)), message));
        }
        let read = |(index, text): (usize, &&str)| {
            let read = match self.readings.get(index) {
                Some(reading) => amount(text, &reading.unit, &reading.other_units, reading.possible),
                None => self.own_value(text),
            };
            read.map_err(|message| (index, message))
        };
        typed.iter().enumerate().map(read).collect()
    }

    fn own_value(&self, text: &str) -> Result<Typed, Message> {
        let named = |text: &str| self.symbols.iter().find(|symbol| symbol.to_lowercase() == text.to_lowercase());
        let symbol = named(text).or_else(|| {
            let spellings = SYMBOL_SPELLINGS.iter().find(|spellings| spellings.contains(&fold(text).as_str()))?;
            spellings.iter().find_map(|spelling| named(spelling))
        });
        match (symbol, self.possible) {
            (Some(symbol), _) => Ok(Typed { value: Value::Symbol(symbol.clone()), decimals: None, impossible: None }),
            (None, Some(possible)) => amount(text, &self.unit, &self.other_units, possible),
            (None, None) => Err(message!("code-unknown", text = text, codes = self.symbols.join(", "))),
        }
    }
}

fn amount(
    text: &str,
    own: &str,
    others: &BTreeMap<String, Decimal>,
    [low, high]: [Decimal; 2],
) -> Result<Typed, Message> {
    let (comparator, rest) = Comparator::split(text).map_or((None, text), |(sign, rest)| (Some(sign), rest));
    let (number, typed_unit) = split_number(rest);
    // A scanner types into whichever field has the focus, and tube 00000133 would pass for a sodium.
    if number.len() == 8 && number.starts_with("00") && number.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(message!("reading-is-tube", text = text));
    }
    let number = Number::read(number).map_err(|_| message!("number-unreadable", text = text))?;
    let factor = if typed_unit.is_empty() { Some(Decimal::ONE) } else { unit::factor(typed_unit, own, others) };
    let factor = factor.ok_or_else(|| {
        let units = [own].into_iter().chain(others.keys().map(String::as_str)).collect::<Vec<_>>().join(", ");
        message!("unit-unknown", text = typed_unit, units = if units.is_empty() { "–" } else { &units })
    })?;
    let number = if factor <= Decimal::new(1, 3) { number.in_small_unit() } else { number };
    let converted = |value: Decimal| value.checked_mul(factor).filter(|value| (low..=high).contains(value));
    let impossible = || message!("value-impossible", text = text, low = low, high = high, unit = own);
    let possible = number.choose(|value| converted(value).is_some())?.and_then(converted);
    // Two meanings that are both impossible leave no value for anyone to decide on.
    let anyway = || number.choose(|_| true).ok()??.checked_mul(factor);
    let value = possible.or_else(anyway).ok_or_else(impossible)?;
    Ok(Typed {
        impossible: possible.is_none().then(impossible),
        value: comparator.map_or(Value::Number(value), |comparator| Value::Censored(comparator, value)),
        decimals: (factor == Decimal::ONE).then(|| value.scale()),
    })
}
