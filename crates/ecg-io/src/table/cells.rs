//! A line as cells, and a cell as a number or a time.

use chrono::NaiveDateTime;

/// Stands for the separator of a table with one column.
pub(super) const NO_SEPARATOR: char = '\n';

/// The cells without their quotes and padding. A run of spaces is one separator.
pub(super) fn split(line: &str, separator: char) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    let cells = line.split(move |c| {
        is_quoted ^= c == '"';
        c == separator && !is_quoted
    });
    cells.filter(move |cell| separator != ' ' || !cell.is_empty()).map(bare)
}

pub(super) fn bare(cell: &str) -> &str {
    cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '"' | '\'' | '\u{feff}' | '\u{200b}' | '\u{1a}'))
}

/// A line of empty cells, as spreadsheets write an empty row.
pub(super) fn is_blank(line: &str) -> bool {
    line.split([',', ';']).all(|cell| bare(cell).is_empty())
}

/// Whether the cell says that there is no sample.
pub(super) fn is_missing(cell: &str) -> bool {
    ["", "-", "nan", "na", "n/a", "#n/a", "null", "none"].iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// A number with a decimal point or comma.
pub(super) fn number(cell: &str) -> Option<f64> {
    let typed = || cell.replace(',', ".").replace(['−', '–'], "-").parse().ok().filter(|_| !cell.ends_with(','));
    cell.parse().ok().or_else(typed).filter(|number: &f64| number.abs() < 1e20)
}

/// `2026-03-02 08:15:00.004`, with or without a zone, which is dropped.
pub(super) fn moment(cell: &str) -> Option<NaiveDateTime> {
    let (date, time) = cell.split_once([' ', 'T'])?;
    let time = time.split(['+', '-', 'Z', ' ']).next()?.replace(',', ".");
    ["%Y-%m-%d", "%d.%m.%Y"].iter().find_map(|form| crate::dates::moment(date, form, &time))
}

/// Seconds on a clock: `0:00.003`, `[08:15:00.004]` or a [`moment`].
pub(super) fn clock_s(cell: &str) -> Option<f64> {
    if let Some(moment) = moment(cell) {
        return Some((moment - NaiveDateTime::default()).as_seconds_f64());
    }
    let mut parts = cell.trim_matches(['[', ']']).split(':');
    let seconds = parts.clone().try_fold(0.0, |sum, part| Some(sum * 60.0 + number(part)?))?;
    (parts.nth(1).is_some() && parts.nth(1).is_none()).then_some(seconds)
}
