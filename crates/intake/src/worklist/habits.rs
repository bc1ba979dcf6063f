//! What a table's own cells show of how its writer spells numbers and dates. One cell alone cannot tell.

use chrono::NaiveDate;
use sinka_text::{Calendar, Cell, CellKind, Message, Number, Row, message, split_number};

use super::columns::Columns;
use super::headings::Heading;
use super::{Worklist, place};

pub(super) struct Habits<'a> {
    calendar: &'a Calendar,
    has_decimal_commas: bool,
    /// A date that exists only with its day and month in the other order than the hospital's.
    foreign_date: Option<&'a str>,
}

impl<'a> Habits<'a> {
    /// Tells `list` how a date that has two meanings is read.
    pub(super) fn of(
        separator: Option<char>,
        rows: &'a [Row],
        columns: &Columns,
        calendar: &'a Calendar,
        list: &mut Worklist,
    ) -> Self {
        let cells = || rows.iter().flat_map(|row| row.cells.iter().map(move |cell| (row, cell)));
        let readings = || cells().map(|(_, cell)| cell).filter(|cell| columns.readings.contains_key(&cell.column));
        let shows = |mark| readings().any(|cell| decimal_mark(cell) == Some(mark));
        let times = || cells().filter(|(_, cell)| columns.heading_of(cell.column).is_some_and(Heading::is_time));
        let both_ways = |cell: &'a Cell| both_ways(&cell.text, calendar);
        let foreign_date = times().find_map(|(_, cell)| match both_ways(cell)? {
            (date, None, Some(_)) => Some(date),
            _ => None,
        });
        let is_proved = times().any(|(_, cell)| matches!(both_ways(cell), Some((_, Some(_), None))));
        let doubt = times().find_map(|(row, cell)| Some((place(row, cell), two_meanings(&cell.text, calendar)?)));
        if let Some((place, (text, date))) = doubt.filter(|_| !is_proved && foreign_date.is_none()) {
            list.notice(place.line, place.column, message!("table-date-order", text = text, date = date));
        }
        // Spreadsheets save with semicolons where the comma is the decimal mark.
        Self { calendar, has_decimal_commas: shows(',') || separator == Some(';') && !shows('.'), foreign_date }
    }

    /// Among decimal commas `1.250` may be thousands. As `1,250`, it is for the test's possible range to decide.
    pub(super) fn reading(&self, cell: &Cell) -> Cell {
        let mut cell = cell.clone();
        if self.has_decimal_commas && cell.kind == CellKind::Text && may_be_thousands(number_in(&cell.text)) {
            cell.text = cell.text.replacen('.', ",", 1);
        }
        cell
    }

    pub(super) fn doubt_of_time(&self, cell: &Cell) -> Option<Message> {
        let (other, (text, _)) = (self.foreign_date?, two_meanings(&cell.text, self.calendar)?);
        Some(message!("table-date-order-differs", text = text, other = other))
    }
}

fn number_in(text: &str) -> &str {
    split_number(text.trim_start_matches(['<', '>', '=', '≤', '≥'])).0
}

fn may_be_thousands(number: &str) -> bool {
    Number::read(number).is_ok_and(|number| number.in_small_unit().choose(|_| true).is_err())
}

/// Of a typed number that has only one meaning.
fn decimal_mark(cell: &Cell) -> Option<char> {
    let number = number_in(&cell.text);
    let mark = number.chars().rfind(|c| matches!(c, '.' | ',')).filter(|mark| number.matches(*mark).count() == 1);
    mark.filter(|_| cell.kind == CellKind::Text && Number::read(number).is_ok() && !may_be_thousands(number))
}

/// A date such as `3/4/2026` at the start of `text`, read in the hospital's order and in the other.
fn both_ways<'t>(text: &'t str, calendar: &Calendar) -> Option<(&'t str, Option<NaiveDate>, Option<NaiveDate>)> {
    let date = text.split([' ', ',', 'T']).next()?;
    let [first, second, year] = date.split(['/', '-']).collect::<Vec<_>>()[..] else { return None };
    let swapped = [first, second].iter().all(|part| part.len() <= 2).then(|| format!("{second}/{first}/{year}"))?;
    Some((date, calendar.read_date(date).ok(), calendar.read_date(&swapped).ok()))
}

/// The date as it was typed and as the hospital reads it, if others would read it otherwise.
fn two_meanings<'t>(text: &'t str, calendar: &Calendar) -> Option<(&'t str, NaiveDate)> {
    let (date, own, other) = both_ways(text, calendar)?;
    (own? != other?).then_some((date, own?))
}
