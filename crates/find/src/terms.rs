//! A stay's facts are terms that sort as their values do, so every condition is a few spans of one dictionary.

use rust_decimal::Decimal;

/// The sign, the exponent and three digits. Calculated results are nearly all different, so a wide range reads these
/// rough terms, and exact ones only at its two ends.
const ROUGH_BYTES: usize = 6;
const LOWEST: &str = "a";
const HIGHEST: &str = "z";

/// The terms from one to another, both included.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) first: String,
    pub(crate) last: String,
}

impl Span {
    pub(crate) fn only(term: String) -> Self {
        Self { first: term.clone(), last: term }
    }

    /// Up to `last` and all that starts with it.
    pub(crate) fn through(first: String, last: &str) -> Self {
        Self { first, last: format!("{last}{}", char::MAX) }
    }

    pub(crate) fn starting(start: &str) -> Self {
        Self::through(start.to_owned(), start)
    }

    pub(crate) fn holds(&self, term: &str) -> bool {
        (self.first.as_str()..=self.last.as_str()).contains(&term)
    }
}

pub(crate) fn choice(field: &str, value: &str) -> String {
    format!("{field}:{}", value.to_uppercase())
}

/// `I211` is `I21.1`.
pub(crate) fn code(code: &str) -> String {
    choice("code", &code.replace('.', ""))
}

pub(crate) fn flag(field: &str, flag: &str) -> String {
    format!("{field}!{flag}")
}

pub(crate) fn measured(field: &str) -> String {
    format!("{field}*")
}

/// A number, or the place just beside one, where `<5` ends and `>5` starts.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Point(String);

impl Point {
    pub(crate) fn just_below(number: Decimal) -> Self {
        Self(sortable(number) + "0")
    }

    pub(crate) fn at(number: Decimal) -> Self {
        Self(sortable(number) + "1")
    }

    pub(crate) fn just_above(number: Decimal) -> Self {
        Self(sortable(number) + "2")
    }
}

/// No such text starts another, so what is appended never changes their order.
fn sortable(number: Decimal) -> String {
    let digits = number.mantissa().unsigned_abs().to_string();
    let exponent = digits.len() + 40 - number.scale() as usize;
    let digits = digits.trim_end_matches('0');
    if number.is_zero() {
        "o".to_owned()
    } else if number.is_sign_positive() {
        format!("p{exponent}{digits}!")
    } else {
        let mirrored: String = digits.bytes().map(|digit| char::from(b'9' - (digit - b'0'))).collect();
        format!("m{}{mirrored}:", 99 - exponent)
    }
}

/// Censored values are kept apart, each by its one known end.
#[derive(Clone, Copy)]
pub(crate) enum Series {
    Exact,
    Below,
    Above,
}

impl Series {
    fn term(self, field: &str, is_rough: bool, point: &str) -> String {
        let sign = match self {
            Self::Exact => '=',
            Self::Below => '<',
            Self::Above => '>',
        };
        if is_rough { format!("{field}~{sign}{}", rough(point)) } else { format!("{field}{sign}{point}") }
    }

    pub(crate) fn terms(self, field: &str, point: &Point) -> [String; 2] {
        [false, true].map(|is_rough| self.term(field, is_rough, &point.0))
    }

    pub(crate) fn spans(self, field: &str, low: Option<&Point>, high: Option<&Point>) -> Vec<Span> {
        let (low, high) = (low.map_or(LOWEST, |point| &point.0), high.map_or(HIGHEST, |point| &point.0));
        let exact = |point| self.term(field, false, point);
        if rough(low) >= rough(high) {
            return vec![Span { first: exact(low), last: exact(high) }];
        }
        let mut before_high = self.term(field, true, high);
        let last = before_high.pop().and_then(|last| char::from_u32(u32::from(last) - 1));
        before_high.extend(last);
        vec![
            Span::through(exact(low), &exact(rough(low))),
            Span::through(self.term(field, true, low) + " ", &before_high),
            Span { first: exact(rough(high)), last: exact(high) },
        ]
    }
}

fn rough(point: &str) -> &str {
    point.get(..ROUGH_BYTES).unwrap_or(point)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spans_hold_exactly_the_numbers_between_their_ends() {
        let numbers = "-1000 -12.345 -12.34 -12.3 -12 -1 -0.001 0 0.00 0.0000000000000000000000000001 0.1 1 1.0 1.2 1.23 \
            1.2300001 1.239 1.24 9.99 10 100 101 79228162514264337593543950335";
        let numbers: Vec<Decimal> = numbers.split(' ').map(|number| number.parse().unwrap()).collect();
        for (low, high) in numbers.iter().flat_map(|low| numbers.iter().map(move |high| (*low, *high))) {
            let spans = Series::Exact.spans("x", Some(&Point::at(low)), Some(&Point::just_below(high)));
            for number in &numbers {
                let terms = Series::Exact.terms("x", &Point::at(*number));
                let is_held = terms.iter().any(|term| spans.iter().any(|span| span.holds(term)));
                assert_eq!(is_held, (low..high).contains(number), "{number} in {low}..{high}");
            }
        }
    }
}
