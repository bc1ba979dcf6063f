//! What one row of a worklist says.

use std::collections::BTreeMap;

use sinka_text::{Cell, CellKind, Message, Row, message};

use super::columns::{Columns, ReadingColumn};
use super::habits::Habits;
use super::headings::Heading;
use super::reading::{is_same_unit, written};
use super::shifts::Shifts;
use super::{Known, ListedTest, Worklist, place};
use crate::sheet::one_line;
use crate::{Fault, Place};

#[derive(Default)]
pub(super) struct Posting {
    pub(super) line: usize,
    pub(super) head: Head,
    pub(super) head_cells: Vec<(&'static str, Place)>,
    pub(super) tests: Vec<Posted>,
    pub(super) faults: Vec<Fault>,
}

/// Times are written in one way, if they can be read.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(super) struct Head {
    pub(super) stay: String,
    pub(super) taken: String,
    pub(super) family: String,
    pub(super) author: String,
    pub(super) measured: String,
}

pub(super) struct Posted {
    pub(super) test: String,
    pub(super) readings: Vec<String>,
    /// The test's own, and its first reading's.
    pub(super) cells: (Place, Place),
}

struct Reader<'a> {
    row: &'a Row,
    columns: &'a Columns<'a>,
    habits: &'a Habits<'a>,
    known: &'a Known<'a>,
    faults: Vec<Fault>,
}

/// `None` for a row that has no reading yet.
pub(super) fn read(
    row: &Row,
    columns: &Columns,
    shifts: &Shifts,
    habits: &Habits,
    known: &Known,
    list: &mut Worklist,
) -> Option<Posting> {
    let mut reader = Reader { row, columns, habits, known, faults: Vec::new() };
    let (shift, tests) = (shifts.fault(row), reader.tests());
    if tests.is_empty() && shift.is_none() {
        return None;
    }
    if let Some(sign) = row.cells.iter().find(|cell| ["<", ">", "<=", ">=", "≤", "≥"].contains(&cell.text.as_str()))
    {
        reader.refuse(sign, message!("table-sign-apart", text = sign.text));
    }
    let head = reader.head(list);
    let cell = |headings: &[Heading]| {
        let column = headings.iter().find_map(|heading| columns.column(*heading));
        Place { line: row.line, column: column.unwrap_or(1) }
    };
    let head_cells = vec![
        ("stay", cell(&[Heading::Stay, Heading::Specimen])),
        ("time", cell(&[Heading::Taken, Heading::Date, Heading::Clock, Heading::Specimen])),
        ("author", cell(&[Heading::Author])),
        ("measured", cell(&[Heading::Measured])),
    ];
    // Whatever else seems wrong with a shifted row follows from the shift.
    Some(Posting { line: row.line, head, head_cells, tests, faults: shift.map_or(reader.faults, |shift| vec![shift]) })
}

impl Reader<'_> {
    fn refuse(&mut self, cell: &Cell, message: Message) {
        self.faults.push(Fault::at(place(self.row, cell), message));
    }

    fn text(&mut self, heading: Heading) -> String {
        let Some(cell) = self.columns.cell(self.row, heading) else { return String::new() };
        let fault = match cell.kind {
            CellKind::Error => Some(message!("table-cell-error", text = cell.text)),
            _ if heading.is_time() => self.habits.doubt_of_time(cell),
            CellKind::Time => Some(message!("table-became-date", text = cell.text)),
            _ => None,
        };
        self.faults.extend(fault.map(|message| Fault::at(place(self.row, cell), message)));
        one_line(&cell.text)
    }

    fn head(&mut self, list: &mut Worklist) -> Head {
        let (taken, measured) = (self.taken(), self.text(Heading::Measured));
        let mut head = Head {
            stay: self.text(Heading::Stay).to_uppercase(),
            taken: self.moment(taken),
            family: self.text(Heading::Family),
            author: self.text(Heading::Author),
            measured: self.moment(measured),
        };
        let number = self.text(Heading::Specimen);
        let Some(cell) = self.columns.cell(self.row, Heading::Specimen) else { return head };
        let Some((stay, taken)) = (self.known.specimen)(&number) else {
            match head.stay.is_empty() || head.taken.is_empty() {
                true => self.refuse(cell, message!("table-specimen-unknown", number = number)),
                false => list.notice(self.row.line, cell.column, message!("table-specimen-unchecked", number = number)),
            }
            return head;
        };
        match head.stay.split(' ').next().unwrap_or_default() {
            "" => head.stay = stay,
            typed if typed == stay => {}
            typed => self.refuse(cell, message!("table-specimen-differs", number = number, stay = stay, typed = typed)),
        }
        let (calendar, recorded) = (self.known.calendar, self.known.calendar.write(taken));
        let typed = calendar.read_moment(&head.taken).ok().map(|moment| moment.at);
        let is_its_day = calendar.read_date(&head.taken).is_ok_and(|day| day == calendar.local(taken).date_naive());
        // A spreadsheet drops the seconds when it saves a time as text.
        if head.taken.is_empty()
            || is_its_day
            || typed.is_some_and(|typed| (0..60).contains(&(taken - typed).num_seconds()))
        {
            head.taken = recorded;
        } else if typed.is_some() {
            let notice = message!("table-specimen-time", number = number, recorded = recorded, typed = head.taken);
            list.notice(self.row.line, cell.column, notice);
        }
        head
    }

    fn taken(&mut self) -> String {
        let parts = [Heading::Date, Heading::Taken, Heading::Clock].map(|heading| self.text(heading));
        let parts: Vec<&str> = parts.iter().map(String::as_str).filter(|part| !part.is_empty()).collect();
        let [day, clock] = parts[..] else { return parts.concat() };
        // A spreadsheet may hold the day with a midnight, and the time with its day.
        let day = day.strip_suffix(" 00:00:00").unwrap_or(day);
        let joined = format!("{day} {}", clock.strip_prefix(day).unwrap_or(clock).trim_start());
        if day.contains(':') && day != clock {
            // Read as one, the second time could pass for an offset or for seconds.
            return format!("{day} / {clock}");
        }
        joined.trim_end().to_owned()
    }

    /// A time that needs a notice stays as it was typed, so that the document gives the notice.
    fn moment(&self, text: String) -> String {
        let moment = self.known.calendar.read_moment(&text).ok().filter(|moment| moment.notice.is_none());
        moment.map_or(text, |moment| self.known.calendar.write(moment.at))
    }

    fn tests(&mut self) -> Vec<Posted> {
        let (row, columns, known) = (self.row, self.columns, self.known);
        let mut tests: BTreeMap<String, Posted> = BTreeMap::new();
        for (cell, column) in row.cells.iter().filter_map(|cell| Some((cell, columns.readings.get(&cell.column)?))) {
            let name = column.test.map_or_else(|| self.text(Heading::Test), |test| test.code.clone());
            let test = column.test.or_else(|| known.test(&name));
            let code = test.map_or(name, |test| test.code.clone());
            let own_cell = Place { line: row.line, column: columns.column(Heading::Test).unwrap_or(cell.column) };
            let cells = (own_cell, place(row, cell));
            let reading = self.reading(cell, column, test);
            let posted = tests.entry(code.clone()).or_insert(Posted { test: code, readings: Vec::new(), cells });
            // A gap stays, because readings mean something by their position.
            posted.readings.resize(posted.readings.len().max(column.position + 1), String::new());
            posted.readings[column.position] = reading;
        }
        tests.into_values().collect()
    }

    fn reading(&mut self, cell: &Cell, column: &ReadingColumn, test: Option<&ListedTest>) -> String {
        let own = test.map_or("", |test| test.readings.get(column.position).map_or(&test.unit, |(_, unit)| unit));
        let unit = self.text(Heading::Unit(column.position));
        if !unit.is_empty() && !column.unit.is_empty() && !is_same_unit(&unit, &column.unit) {
            self.refuse(cell, message!("table-two-units", text = format!("{} {unit}", cell.text), unit = column.unit));
        }
        let unit = if unit.is_empty() { &column.unit } else { &unit };
        let reading = written(&self.habits.reading(cell), unit, own, self.known.calendar);
        reading.map_err(|message| self.refuse(cell, message)).unwrap_or_default()
    }
}
