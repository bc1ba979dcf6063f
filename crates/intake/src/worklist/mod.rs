//! Worklists: tables of readings, which become the `LAB` documents that a typist would have typed.

mod columns;
mod gather;
mod habits;
mod headings;
mod posting;
mod reading;
mod shifts;

use std::collections::HashMap;

use chrono::{DateTime, Utc};
use sinka_text::{Calendar, Cell, Message, Row, Table, fold, message};

use crate::{Batch, Fault, Place};
use columns::Columns;
use habits::Habits;
use shifts::Shifts;

/// What a worklist needs to know of one test of the catalogue.
#[derive(Clone, Debug)]
pub struct ListedTest {
    code: String,
    names: Vec<String>,
    unit: String,
    readings: Vec<(String, String)>,
}

impl ListedTest {
    /// `readings` are names and units, and none where the result itself is typed.
    pub fn new<'a>(code: &str, names: &[&str], unit: &str, readings: impl Iterator<Item = (&'a str, &'a str)>) -> Self {
        Self {
            code: code.to_owned(),
            names: names.iter().map(|name| fold(name)).collect(),
            unit: unit.to_owned(),
            readings: readings.map(|(name, unit)| (name.to_owned(), unit.to_owned())).collect(),
        }
    }
}

/// A tube's stay number, and when it was taken.
type Origin = (String, DateTime<Utc>);

/// What the hospital knows, by which a table is understood.
struct Known<'a> {
    calendar: &'a Calendar,
    tests: &'a [ListedTest],
    specimen: &'a dyn Fn(&str) -> Option<Origin>,
}

impl Known<'_> {
    /// By its code, or by a name that no other test has.
    fn test(&self, text: &str) -> Option<&ListedTest> {
        self.tests.iter().find(|test| test.code.eq_ignore_ascii_case(text)).or_else(|| {
            let name = fold(text);
            let mut named = self.tests.iter().filter(|test| test.names.contains(&name));
            named.next().filter(|_| named.next().is_none())
        })
    }
}

/// The documents of one table.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Worklist {
    pub batch: Batch,
    /// The faults of each group of rows that could not safely be made into a document.
    pub refused: Vec<Vec<Fault>>,
    /// By the line that each draft starts on.
    sources: HashMap<usize, Sources>,
}

/// The cells that a document's fields came from.
#[derive(Debug, Default)]
struct Sources {
    head: Vec<(&'static str, Place)>,
    /// Each test's own cell, and its first reading's.
    tests: Vec<(Place, Place)>,
}

impl Worklist {
    /// The table in `text`, if it has a worklist's header.
    pub fn table_in(text: &str) -> Option<Result<Table, Message>> {
        Table::from_text(text, headings::rank)
    }

    /// `specimen` gives a tube's stay number and the time it was taken. `None` if the table has no worklist's header.
    pub fn read(
        table: &Table,
        calendar: &Calendar,
        tests: &[ListedTest],
        specimen: &dyn Fn(&str) -> Option<Origin>,
    ) -> Option<Self> {
        let known = Known { calendar, tests, specimen };
        let best = table.header(headings::rank)?;
        let first = table.rows[..best].iter().position(|row| row.cells.len() > 2 && headings::is_header(row));
        let (titles, rest) = table.rows.split_at(first.unwrap_or(best));
        let mut list = Self::default();
        for row in titles {
            list.notice(row.line, 1, message!("table-title-ignored", text = joined(row)));
        }
        let mut postings = Vec::new();
        // Exports that were joined into one file each bring their header.
        for part in rest.chunk_by(|_, next| !headings::is_header(next)) {
            let Some((header, rows)) = part.split_first() else { continue };
            let Some(columns) = Columns::read(header, rows, &known, &mut list) else { continue };
            let shifts = Shifts::new(table.separator, header, rows, &columns);
            let habits = Habits::of(table.separator, rows, &columns, calendar, &mut list);
            for row in rows {
                postings.extend(posting::read(row, &columns, &shifts, &habits, &known, &mut list));
            }
        }
        gather::write(postings, &mut list);
        Some(list)
    }

    /// The cell that `fault` is about, for the draft that stands at `draft`.
    pub fn cell_of(&self, draft: Place, fault: &Fault) -> Place {
        let Some(sources) = self.sources.get(&draft.line) else { return draft };
        let field = fault.field.as_deref();
        match fault.row.and_then(|row| sources.tests.get(row)) {
            Some((test, _)) if field == Some("test") => *test,
            Some((_, reading)) => *reading,
            None => sources.head.iter().find(|(name, _)| Some(*name) == field).map_or(draft, |(_, place)| *place),
        }
    }

    fn notice(&mut self, line: usize, column: usize, message: Message) {
        self.batch.notices.push(Fault::at(Place { line, column }, message));
    }
}

fn place(row: &Row, cell: &Cell) -> Place {
    Place { line: row.line, column: cell.column }
}

fn joined(row: &Row) -> String {
    row.cells.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join(" ")
}
