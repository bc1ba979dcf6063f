use rust_decimal::Decimal;

use crate::{Message, message};

const SPACES: [char; 4] = [' ', '\u{a0}', '\u{202f}', '\u{2009}'];

/// A typed number. `1,234` has two meanings, and only the range of what is measured can choose between them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Number {
    typed: String,
    value: Decimal,
    as_thousands: Option<Decimal>,
}

impl Number {
    /// Reads a decimal point or comma, and thousands that are grouped in threes.
    pub fn read(text: &str) -> Result<Self, Message> {
        let typed = text.trim();
        let unreadable = || message!("number-unreadable", text = typed);
        let (sign, body) = match typed.strip_prefix(['-', '−', '–']) {
            Some(rest) => ("-", rest),
            None => ("", typed.strip_prefix('+').unwrap_or(typed)),
        };
        let is_only = |mark: char| body.matches(mark).count() == 1;
        let last_mark = body.chars().rev().find(|c| matches!(c, '.' | ',')).filter(|mark| is_only(*mark));
        let (whole, fraction) = last_mark.and_then(|mark| body.split_once(mark)).unwrap_or((body, ""));
        let digits = ungrouped(whole).ok_or_else(unreadable)?;
        let complete = if last_mark.is_some() { !fraction.is_empty() } else { !digits.is_empty() };
        if !complete || !fraction.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(unreadable());
        }
        let exact = |text: String| Decimal::from_str_exact(text.trim_end_matches('.')).map_err(|_| unreadable());
        let could_be_thousands = last_mark == Some(',') && digits == whole && ungrouped(body).is_some();
        Ok(Self {
            typed: typed.to_owned(),
            value: exact(format!("{sign}0{digits}.{fraction}"))?,
            as_thousands: could_be_thousands.then(|| exact(format!("{sign}{digits}{fraction}"))).transpose()?,
        })
    }

    /// For a unit so small that nobody writes fractions of it, where `250.000` is as doubtful as `250,000`.
    #[must_use]
    pub fn in_small_unit(self) -> Self {
        let with_comma = Self::read(&self.typed.replace('.', ",")).ok().and_then(|number| number.as_thousands);
        Self { as_thousands: self.as_thousands.or(with_comma), ..self }
    }

    /// The one meaning that is `possible`, or `None` if neither is. Two possible meanings are an error.
    pub fn choose(&self, possible: impl Fn(Decimal) -> bool) -> Result<Option<Decimal>, Message> {
        match (possible(self.value).then_some(self.value), self.as_thousands.filter(|other| possible(*other))) {
            (Some(small), Some(large)) => {
                Err(message!("number-ambiguous", text = self.typed, small = small, large = large))
            }
            (small, large) => Ok(small.or(large)),
        }
    }
}

/// The digits of a whole number, if any separators in it stand between groups of three.
fn ungrouped(whole: &str) -> Option<String> {
    let Some(separator) = whole.chars().find(|c| !c.is_ascii_digit()) else { return Some(whole.to_owned()) };
    let groups: Vec<&str> = whole.split(separator).collect();
    let (first, others) = groups.split_first()?;
    let grouped = (SPACES.contains(&separator) || matches!(separator, '.' | ',' | '\''))
        && (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && others.iter().all(|group| group.len() == 3)
        && groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()));
    grouped.then(|| groups.concat())
}

/// Parts `1 250,5 mg/dL` into the number and what follows it.
pub fn split_number(text: &str) -> (&str, &str) {
    let text = text.trim();
    let belongs = |(at, c): &(usize, char)| {
        let rest = &text[at + c.len_utf8()..];
        // A space may group thousands, or stand before a unit such as 10^9/L, which may have lost its raised digit.
        let groups = SPACES.contains(c)
            && rest.bytes().take_while(u8::is_ascii_digit).count() == 3
            && !["103/", "106/", "109/"].iter().any(|power| rest.starts_with(power));
        c.is_ascii_digit() || matches!(c, '.' | ',' | '\'') || groups || *at == 0 && "+-−–".contains(*c)
    };
    let end = text.char_indices().find(|letter| !belongs(letter)).map_or(text.len(), |(at, _)| at);
    (&text[..end], text[end..].trim_start())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn within(text: &str, low: i64, high: i64) -> Result<Option<String>, String> {
        let chosen = Number::read(text).and_then(|n| n.choose(|v| v >= low.into() && v <= high.into()));
        chosen.map(|value| value.map(|v| v.to_string())).map_err(|fault| fault.key().to_owned())
    }

    #[test]
    fn spellings_give_one_value() {
        let spellings = [
            ("1,5", "1.5"),
            ("1.5", "1.5"),
            (",5", "0.5"),
            ("0,420", "0.420"),
            ("1.234", "1.234"),
            ("−2,5", "-2.5"),
            ("+3", "3"),
            ("0", "0"),
            ("1 234,5", "1234.5"),
            ("1,234.5", "1234.5"),
            ("1.234,5", "1234.5"),
            ("1234,567", "1234.567"),
            ("1,234,567", "1234567"),
        ];
        for (typed, value) in spellings {
            assert_eq!(within(typed, -9, 9_999_999), Ok(Some(value.into())), "{typed}");
        }
    }

    #[test]
    fn broken_numbers_are_refused() {
        for typed in ["1.5.2", "1,5,2", "", "-", ".", "4.", "4 1", "1e3", "NaN", "12,34.5", "4.1O", &"9".repeat(40)] {
            assert_eq!(within(typed, 0, 9999), Err("number-unreadable".into()), "{typed}");
        }
    }

    #[test]
    fn the_possible_range_decides_a_comma_before_three_digits() {
        assert_eq!(within("1,234", 1, 10), Ok(Some("1.234".into())));
        assert_eq!(within("1,234", 10, 5000), Ok(Some("1234".into())));
        assert_eq!(within("1,234", 0, 5000), Err("number-ambiguous".into()));
        assert_eq!(within("1,234", 2, 10), Ok(None));
    }

    #[test]
    fn a_unit_is_parted_from_its_number() {
        assert_eq!(split_number("99mg/dL"), ("99", "mg/dL"));
        assert_eq!(split_number("1 250,5 U/L"), ("1 250,5", "U/L"));
        assert_eq!(split_number("250 10^9/L"), ("250", "10^9/L"));
        assert_eq!(split_number("neg"), ("", "neg"));
    }
}
