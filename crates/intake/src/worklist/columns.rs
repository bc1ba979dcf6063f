//! What each column of a worklist holds.

use std::collections::{BTreeMap, HashMap};

use sinka_text::{Cell, Message, Number, Row, message, split_number};

use super::headings::{Heading, heading, split_unit};
use super::reading::looks_like_unit;
use super::{Known, ListedTest, Worklist, place};
use crate::sheet::one_line;
use crate::{Fault, Place};

pub(super) struct Columns<'a> {
    named: HashMap<Heading, usize>,
    /// By column.
    pub(super) readings: BTreeMap<usize, ReadingColumn<'a>>,
}

pub(super) struct ReadingColumn<'a> {
    /// `None` in the long form, where each row names its test.
    pub(super) test: Option<&'a ListedTest>,
    /// Among the test's readings, from 0.
    pub(super) position: usize,
    /// As the header gives it.
    pub(super) unit: String,
}

impl<'a> Columns<'a> {
    /// Tells `list` of each column that is not read, and of why none can be.
    pub(super) fn read(header: &Row, rows: &[Row], known: &'a Known, list: &mut Worklist) -> Option<Self> {
        let is_long = header.cells.iter().any(|cell| heading(&cell.text) == Some(Heading::Test));
        let mut columns = Self { named: HashMap::new(), readings: BTreeMap::new() };
        let mut faults = Vec::new();
        for cell in &header.cells {
            let text = one_line(&cell.text);
            let reading = if is_long { long_column(&text) } else { wide_column(&text, known) };
            let is_repeated = match (reading, heading(&text)) {
                (Some(reading), _) => columns.add(cell.column, reading),
                (None, None | Some(Heading::Caption | Heading::Aside | Heading::Reading(_))) => false,
                (None, Some(heading)) => columns.named.insert(heading, cell.column).is_some(),
            };
            if is_repeated {
                faults.push(Fault::at(place(header, cell), message!("table-column-repeated", name = text)));
                break;
            }
        }
        let start = Place { line: header.line, column: 1 };
        if faults.is_empty() {
            faults.extend(columns.lacks(is_long).map(|message| Fault::at(start, message)));
        }
        faults.extend(columns.stray_unit(rows));
        if !faults.is_empty() {
            list.refused.push(faults);
            return None;
        }
        columns.name_unread(header, rows, is_long, list);
        Some(columns)
    }

    /// Whether another column holds the same.
    fn add(&mut self, column: usize, new: ReadingColumn<'a>) -> bool {
        let code = |reading: &ReadingColumn<'a>| reading.test.map(|test| &test.code);
        let is_same = |old: &ReadingColumn<'a>| (code(old), old.position) == (code(&new), new.position);
        let is_repeated = self.readings.values().any(is_same);
        self.readings.insert(column, new);
        is_repeated
    }

    fn lacks(&self, is_long: bool) -> Option<Message> {
        let has = |headings: &[Heading]| headings.iter().any(|heading| self.named.contains_key(heading));
        if !has(&[Heading::Stay, Heading::Specimen]) {
            Some(message!("table-no-stay-column"))
        } else if !has(&[Heading::Specimen, Heading::Taken, Heading::Date, Heading::Clock]) {
            Some(message!("table-no-time-column"))
        } else if has(&[Heading::Taken]) && has(&[Heading::Date]) && has(&[Heading::Clock]) {
            Some(message!("table-two-times"))
        } else if self.readings.is_empty() || !is_long && has(&[Heading::Unit(0)]) && self.readings.len() > 1 {
            Some(message!("table-no-reading-column"))
        } else {
            None
        }
    }

    /// In a row under the header, or in a column that is not read. The readings would be taken in another unit.
    fn stray_unit(&self, rows: &[Row]) -> Option<Fault> {
        let has_units = self.column(Heading::Unit(0)).is_some();
        let is_stray = |index: usize, cell: &Cell| match self.readings.contains_key(&cell.column) {
            true => index == 0,
            false => !has_units && !self.is_read(cell.column),
        };
        rows.iter().enumerate().find_map(|(index, row)| {
            let cell = row.cells.iter().find(|cell| is_stray(index, cell) && looks_like_unit(&cell.text))?;
            Some(Fault::at(place(row, cell), message!("table-unit-apart", text = cell.text)))
        })
    }

    /// In the wide form, numbers under an unknown name are most likely a misspelt test's, so they count as refused.
    fn name_unread(&self, header: &Row, rows: &[Row], is_long: bool, list: &mut Worklist) {
        let mut unread: BTreeMap<usize, (&Row, &Cell, bool)> = BTreeMap::new();
        for (row, cell) in rows.iter().flat_map(|row| row.cells.iter().map(move |cell| (row, cell))) {
            if !self.is_read(cell.column) {
                unread.entry(cell.column).or_insert((row, cell, false)).2 |= looks_measured(&cell.text);
            }
        }
        for (column, (row, first, has_numbers)) in unread {
            let Some(title) = header.cell(column) else {
                list.notice(row.line, column, message!("table-column-unnamed", text = first.text));
                continue;
            };
            match heading(&title.text) {
                Some(Heading::Caption) if is_long => {}
                None | Some(Heading::Reading(_)) if has_numbers && !is_long => {
                    let message = message!("table-column-no-test", name = title.text);
                    list.refused.push(vec![Fault::at(place(header, title), message)]);
                }
                _ => list.notice(header.line, column, message!("table-column-unknown", name = title.text)),
            }
        }
    }

    pub(super) fn is_read(&self, column: usize) -> bool {
        self.readings.contains_key(&column) || self.heading_of(column).is_some()
    }

    pub(super) fn heading_of(&self, column: usize) -> Option<Heading> {
        self.named.iter().find(|(_, at)| **at == column).map(|(heading, _)| *heading)
    }

    pub(super) fn column(&self, heading: Heading) -> Option<usize> {
        self.named.get(&heading).copied()
    }

    pub(super) fn cell<'r>(&self, row: &'r Row, heading: Heading) -> Option<&'r Cell> {
        row.cell(self.column(heading)?)
    }
}

fn looks_measured(text: &str) -> bool {
    let (number, rest) = split_number(text.trim_start_matches(['<', '>', '=', '≤', '≥']));
    Number::read(number).is_ok() && !rest.starts_with(['-', '/', ':'])
}

fn long_column<'a>(text: &str) -> Option<ReadingColumn<'a>> {
    let (name, unit) = split_unit(text).unwrap_or((text, ""));
    let Heading::Reading(position) = heading(name)? else { return None };
    Some(ReadingColumn { test: None, position, unit: unit.to_owned() })
}

/// A test's name may itself end in brackets, so the whole is tried first.
fn wide_column<'a>(text: &str, known: &'a Known) -> Option<ReadingColumn<'a>> {
    let column = |(name, unit): (&str, &str)| {
        let (test, position) = known.test(name).map(|test| (test, 0)).or_else(|| {
            let (test, reading) = name.rsplit_once('.')?;
            let test = known.test(test)?;
            Some((test, test.readings.iter().position(|(name, _)| name.eq_ignore_ascii_case(reading))?))
        })?;
        Some(ReadingColumn { test: Some(test), position, unit: unit.to_owned() })
    };
    column((text, "")).or_else(|| column(split_unit(text)?))
}
