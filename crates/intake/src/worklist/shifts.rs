//! Finds the rows of a text file whose fields may not stand under their own headings.

use sinka_text::{Cell, Row, message, split_number};

use super::columns::Columns;
use super::headings::Heading;
use super::place;
use crate::{Fault, Place};

pub(super) struct Shifts<'a> {
    separator: Option<char>,
    width: usize,
    columns: &'a Columns<'a>,
    /// Some reading has whole decimals, so the file's writer knows how to keep them in one field.
    keeps_decimals: bool,
    /// The number of fields in a row proves nothing in this file.
    is_loose: bool,
}

impl<'a> Shifts<'a> {
    pub(super) fn new(separator: Option<char>, header: &Row, rows: &[Row], columns: &'a Columns<'a>) -> Self {
        let mut readings = rows.iter().flat_map(|row| &row.cells).filter(|c| columns.readings.contains_key(&c.column));
        let keeps_decimals = readings.any(|cell| split_number(&cell.text).0.contains(['.', ',']));
        let shifts = Self { separator, width: header.width, columns, keeps_decimals, is_loose: false };
        let is_split = |row: &Row| row.width > header.width && shifts.halves(row).next().is_some();
        let is_short = |row: &Row| row.width < header.width && row.cells.len() > 2;
        Self { is_loose: rows.iter().any(|row| is_split(row) || !keeps_decimals && is_short(row)), ..shifts }
    }

    pub(super) fn fault(&self, row: &Row) -> Option<Fault> {
        let separator = self.separator?;
        let holds_rows = |cell: &&Cell| cell.text.lines().skip(1).any(|line| line.matches(separator).count() > 1);
        if let Some(cell) = row.cells.iter().find(holds_rows) {
            return Some(Fault::at(place(row, cell), message!("table-quote-open")));
        }
        if let Some((whole, fraction)) = self.halves(row).find(|(_, next)| self.is_doubtful(row, next)) {
            let message = message!("table-decimal-comma", whole = whole.text, fraction = fraction.text);
            return Some(Fault::at(place(row, whole), message));
        }
        let surplus = row.cells.iter().find(|cell| cell.column > self.width);
        if let Some(cell) = surplus {
            return Some(Fault::at(place(row, cell), message!("table-row-long", text = cell.text)));
        }
        // A line with another separator would otherwise pass for one whose reading is not yet known.
        let is_foreign = |cell: &Cell| [',', ';', '\t'].iter().any(|mark| cell.text.matches(*mark).count() > 1);
        (row.width < self.width && row.width < 3 && row.cells.iter().any(is_foreign))
            .then(|| Fault::at(Place { line: row.line, column: 1 }, message!("table-row-foreign")))
    }

    /// Each reading that is a whole number and has digits in the field after it.
    fn halves<'r>(&self, row: &'r Row) -> impl Iterator<Item = (&'r Cell, &'r Cell)> {
        let is_digits = |text: &str| !text.is_empty() && text.chars().all(|c| c.is_ascii_digit());
        let is_whole = move |cell: &Cell| {
            is_digits(&cell.text.trim_start_matches(['<', '>', '=', '≤', '≥', '-', '−', '+', ' ']).replace(' ', ""))
        };
        let is_fraction = move |cell: &Cell| {
            let (number, rest) = split_number(&cell.text);
            is_digits(number) && rest.chars().next().is_none_or(|c| c.is_alphabetic() || c == '%')
        };
        let columns = self.columns.readings.keys().filter(|_| self.separator == Some(','));
        let pairs = columns.filter_map(|column| row.cell(*column).zip(row.cell(column + 1)));
        pairs.filter(move |(whole, next)| is_whole(whole) && is_fraction(next))
    }

    fn is_doubtful(&self, row: &Row, next: &Cell) -> bool {
        let expects_digits = match self.columns.heading_of(next.column) {
            Some(heading) => matches!(heading, Heading::Stay | Heading::Specimen | Heading::Date),
            None => self.columns.is_read(next.column) || self.keeps_decimals && row.width == self.width,
        };
        self.is_loose || !expects_digits
    }
}
