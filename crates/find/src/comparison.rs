//! Numbers, days and symbols, compared or in a range.

use chrono::NaiveDate;
use rust_decimal::Decimal;
use sinka_text::{Message, Number, message, split_number};

use crate::Scale;
use crate::condition::is_same;
use crate::entry::day_number;
use crate::terms::{Point, Series, Span};
use crate::tokens::{Condition, Mistake};

/// The first and the last number that a typed value covers. They differ for a month or a year.
type Reach = (Decimal, Decimal);

/// Both ends are included.
pub(crate) struct Interval {
    pub(crate) low: Option<Point>,
    pub(crate) high: Option<Point>,
}

impl Interval {
    pub(crate) fn holds(&self, number: Decimal) -> bool {
        let point = Point::at(number);
        self.low.as_ref().is_none_or(|low| *low <= point) && self.high.as_ref().is_none_or(|high| point <= *high)
    }

    pub(crate) fn spans(&self, field: &str) -> Vec<Span> {
        Series::Exact.spans(field, self.low.as_ref(), self.high.as_ref())
    }
}

impl Condition {
    pub(crate) fn interval(&self, read: impl Fn(&str) -> Result<Reach, Message>) -> Result<Interval, Mistake> {
        let text = self.given_value()?;
        let start = self.value.column + usize::from(self.value.is_quoted);
        let read_at = |text: &str, column: usize| read(text.trim()).map_err(|why| (column, why));
        let (low, high) = match (text.split_once(".."), self.sign.as_str()) {
            (None, ":" | "=") if text == "*" => (None, None),
            (Some(("", "")), _) => return Err(self.value_missing()),
            (Some((first, last)), ":" | "=") => {
                // A unit after the range is that of both its ends.
                let unit = Some(split_number(last))
                    .filter(|(number, unit)| number.ends_with(char::is_numeric) && !unit.starts_with('-'));
                let unit = unit.filter(|_| split_number(first).1.is_empty()).map_or("", |(_, unit)| unit);
                let high = (!last.is_empty()).then(|| read_at(last, start + first.chars().count() + 2)).transpose()?;
                let low = (!first.is_empty()).then(|| read_at(&format!("{first} {unit}"), start)).transpose()?;
                (low.map(|reach| Point::at(reach.0)), high.map(|reach| Point::at(reach.1)))
            }
            (None, ":" | "=") => {
                read_at(text, start).map(|(low, high)| (Some(Point::at(low)), Some(Point::at(high))))?
            }
            (None, "<") => (None, Some(Point::just_below(read_at(text, start)?.0))),
            (None, "<=") => (None, Some(Point::at(read_at(text, start)?.1))),
            (None, ">") => (Some(Point::just_above(read_at(text, start)?.1)), None),
            (None, ">=") => (Some(Point::at(read_at(text, start)?.0)), None),
            _ => return Err(self.wrong_sign()),
        };
        if high.is_some() && low > high { Err(self.backwards()) } else { Ok(Interval { low, high }) }
    }
}

impl Scale {
    pub(crate) fn read(&self, text: &str, factor: impl Fn(&str) -> Option<Decimal>) -> Result<Reach, Message> {
        let unreadable = || message!("query-number", text = text);
        let (number, unit) =
            Some(split_number(text)).filter(|(number, _)| !number.is_empty()).ok_or_else(unreadable)?;
        let factor = if unit.is_empty() { Some(Decimal::ONE) } else { factor(unit) };
        let factor = factor.ok_or_else(|| match self.units.as_slice() {
            [] => unreadable(),
            units => message!("query-unit", text = unit, units = units.join(", ")),
        })?;
        let is_possible = |number: Decimal| {
            let own = number.checked_mul(factor);
            self.possible.zip(own).is_none_or(|([low, high], own)| (low..=high).contains(&own))
        };
        let number = read_number(number, is_possible)?.checked_mul(factor).ok_or_else(unreadable)?;
        Ok((number, number))
    }

    /// Its place among the symbols.
    pub(crate) fn read_symbol(&self, text: &str) -> Result<Reach, Message> {
        let place = self.symbols.iter().position(|symbol| is_same(symbol, text)).map(Decimal::from);
        let unknown = || message!("code-unknown", text = text, codes = self.symbols.join(", "));
        place.map(|place| (place, place)).ok_or_else(unknown)
    }
}

/// `is_possible` only chooses between the two meanings of `1,234`: a limit need not be a possible result.
pub(crate) fn read_number(text: &str, is_possible: impl Fn(Decimal) -> bool) -> Result<Decimal, Message> {
    let number = Number::read(text).map_err(|_| message!("query-number", text = text))?;
    let chosen = number.choose(|_| true).or_else(|doubt| number.choose(is_possible)?.map(Some).ok_or(doubt))?;
    chosen.ok_or_else(|| message!("query-number", text = text))
}

pub(crate) fn read_days(text: &str) -> Result<Reach, Message> {
    let days = || {
        let parts: Vec<u16> = text.split('-').map(|part| part.parse().ok()).collect::<Option<_>>()?;
        let day = |year: u16, month: u16, day: u16| {
            NaiveDate::from_ymd_opt(year.into(), month.into(), day.into()).filter(|_| (1000..=9999).contains(&year))
        };
        match *parts.as_slice() {
            [year] => day(year, 1, 1).zip(day(year, 12, 31)),
            [year, month] => day(year, month, 1).zip((28..=31).rev().find_map(|last| day(year, month, last))),
            [year, month, only] => day(year, month, only).map(|day| (day, day)),
            _ => None,
        }
    };
    days().map(|(first, last)| (day_number(first), day_number(last))).ok_or_else(|| message!("query-date", text = text))
}
