//! Tables as people save them: separated text in any encoding, and xlsx workbooks.

mod separated;
#[cfg(test)]
mod tests;
mod workbook;

use crate::{Message, message, tidy};

/// With the limit on a cell's length, it bounds the memory that any file can claim.
const MOST_CELLS: usize = 500_000;
const LONGEST_CELL: usize = 1000;
/// How far down titles may push the header.
const MOST_TITLE_ROWS: usize = 50;

/// A text file's rows, or one sheet's.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Table {
    /// Empty for a text file.
    pub sheet: String,
    pub is_hidden: bool,
    /// `None` for a sheet.
    pub separator: Option<char>,
    /// Without the blank ones.
    pub rows: Vec<Row>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// The line of the file or the row of the sheet, from 1.
    pub line: usize,
    /// How many fields it has, blank ones too.
    pub width: usize,
    /// From left to right, without the blank ones.
    pub cells: Vec<Cell>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cell {
    /// From 1.
    pub column: usize,
    pub text: String,
    pub kind: CellKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum CellKind {
    Text,
    /// Written with a decimal point, and never in groups of thousands.
    Number,
    /// `2026-03-02`, `09:00:00` or both.
    Time,
    /// Such as `#DIV/0!`, or a formula that was saved without its value.
    Error,
}

impl Table {
    /// Cuts text at the separator that gives the best [`header`](Self::header). `None` if none gives any.
    pub fn from_text<R: Ord>(text: &str, rank: impl Fn(&Row) -> Option<R>) -> Option<Result<Self, Message>> {
        separated::read(text, rank)
    }

    /// Each sheet of a workbook. `None` if the bytes are no workbook.
    pub fn from_workbook(bytes: &[u8]) -> Option<Result<Vec<Self>, Message>> {
        match bytes {
            [b'P', b'K', 3, 4, ..] => Some(workbook::read(bytes)),
            // The container of .xls, and of any workbook that has a password.
            [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1, ..] => Some(Err(message!("table-old-workbook"))),
            _ => None,
        }
    }

    /// The index of the row near the top that `rank` puts highest; of equals, the first.
    pub fn header<R: Ord>(&self, rank: impl Fn(&Row) -> Option<R>) -> Option<usize> {
        let top = self.rows.iter().take(MOST_TITLE_ROWS).enumerate().rev();
        top.filter_map(|(index, row)| Some((index, rank(row)?))).max_by(|a, b| a.1.cmp(&b.1)).map(|(index, _)| index)
    }
}

impl Row {
    pub fn cell(&self, column: usize) -> Option<&Cell> {
        self.cells.get(self.cells.binary_search_by_key(&column, |cell| cell.column).ok()?)
    }
}

impl Cell {
    /// `None` if it is blank.
    fn new(column: usize, text: &str, kind: CellKind) -> Option<Self> {
        let text = unguarded(text.trim());
        let end = text.char_indices().nth(LONGEST_CELL).map_or(text.len(), |(at, _)| at);
        let kept = tidy(&text[..end]).trim().to_owned() + if end < text.len() { "…" } else { "" };
        (!kept.is_empty()).then_some(Self { column, text: kept, kind })
    }
}

/// Without what keeps a spreadsheet from taking text for a formula (`'++`) or a number (`="007"`).
fn unguarded(text: &str) -> &str {
    let quoted = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"')).filter(|rest| !rest.contains('"'));
    quoted.or(text.strip_prefix('\'').filter(|rest| rest.starts_with(['=', '+', '-', '@']))).unwrap_or(text)
}

fn too_large() -> Message {
    message!("table-too-large", cells = MOST_CELLS, megabytes = workbook::MOST_UNPACKED_BYTES >> 20)
}
