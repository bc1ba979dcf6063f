//! One cell as the text of a reading.

use rust_decimal::Decimal;
use sinka_text::{Calendar, Cell, CellKind, Message, Number, fold, message, split_number};

use crate::sheet::one_line;

/// `unit` is what the table says beside the cell, and `own` what the catalogue would assume.
///
/// A number is written in one way, so that a list is the same document whether it was saved as CSV or as xlsx.
pub(super) fn written(cell: &Cell, unit: &str, own: &str, calendar: &Calendar) -> Result<String, Message> {
    let text = one_line(&cell.text);
    if cell.kind == CellKind::Error {
        return Err(message!("table-cell-error", text = text));
    }
    if cell.kind == CellKind::Time || is_date(&text, calendar) {
        return Err(message!("table-became-date", text = text));
    }
    let (text, is_certain) =
        without_exponent(&text).map_or((text, cell.kind == CellKind::Number), |plain| (plain, true));
    let amount = text.trim_start_matches(['<', '>', '=', '≤', '≥']);
    let (sign, (number, typed_unit)) = (&text[..text.len() - amount.len()], split_number(amount));
    // `2+`, `3-5` and `1:40` are symbols.
    let Some(read) = Number::read(number).ok().filter(|_| !typed_unit.starts_with(['+', '-', '–', ':'])) else {
        return Ok(text);
    };
    if !typed_unit.is_empty() && !unit.is_empty() && !is_same_unit(typed_unit, unit) {
        return Err(message!("table-two-units", text = text, unit = unit));
    }
    let unit = if typed_unit.is_empty() { unit } else { typed_unit };
    // Only in another unit than the test's own can `1.234` mean thousands. A leading zero says that it does not.
    let is_foreign = !unit.is_empty() && !is_same_unit(unit, own);
    let meaning = |number: Number| if is_foreign { number.in_small_unit() } else { number }.choose(|_| true).ok()?;
    let certain = if is_certain { read.choose(|_| true)? } else { meaning(read) };
    let number = match certain.map(|value| value.normalize().to_string()) {
        Some(plain) if Number::read(&plain).ok().and_then(meaning).is_none() => with_leading_zero(&plain),
        Some(plain) => plain,
        None => number.to_owned(),
    };
    let amount = format!("{number} {unit}");
    // Digits in the unit's column must not join the number as its thousands.
    if split_number(&amount).0 != number {
        return Err(message!("table-two-units", text = text, unit = unit));
    }
    Ok(format!("{sign}{}", amount.trim_end()))
}

/// A spreadsheet saves a small number as `1.2E-05`. Without its sign, an exponent is more likely a slip of the finger.
fn without_exponent(text: &str) -> Option<String> {
    let (digits, power) = text.split_once(['E', 'e']).filter(|(_, power)| power.starts_with(['+', '-']))?;
    let digits = Number::read(&digits.replace(',', ".")).ok()?.choose(|_| true).ok()??;
    let power = power.parse::<i8>().ok().filter(|power| (-20..=20).contains(power))?;
    Some(Decimal::from_scientific(&format!("{digits}e{power}")).ok()?.to_string())
}

fn with_leading_zero(number: &str) -> String {
    number.strip_prefix('-').map_or_else(|| format!("0{number}"), |size| format!("-0{size}"))
}

/// A concentration's, which is where a wrong unit still gives a likely value.
pub(super) fn looks_like_unit(text: &str) -> bool {
    let text = fold(text.trim_matches(['[', ']', '(', ')']));
    text.starts_with(char::is_alphabetic)
        && !text.contains(' ')
        && ["/l", "/dl", "/ml", "/ul", "/μl", "g%"].iter().any(|end| text.ends_with(end))
}

pub(super) fn is_same_unit(a: &str, b: &str) -> bool {
    fold(a).replace(' ', "") == fold(b).replace(' ', "")
}

/// What a spreadsheet makes of `4.1`, once it is saved as text: `04.01.2026`, `4-Jan`, `04.sty` or `Jan-41`.
fn is_date(text: &str, calendar: &Calendar) -> bool {
    let is_named = text.chars().filter(|c| c.is_alphabetic()).count() == 3 && text.contains(['-', '.']);
    let month = text.trim_matches(|c: char| c.is_ascii_digit() || matches!(c, '-' | '.'));
    Number::read(text).is_err()
        && (calendar.read_date(text).is_ok() || is_named && calendar.read_date(&format!("1 {month} 2000")).is_ok())
}
