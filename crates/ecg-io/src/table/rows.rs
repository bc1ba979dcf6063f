//! The rows of a table as numbers, and as counts.

use std::collections::VecDeque;
use std::path::Path;

use sinka_text::{Message, message};

use super::cells::{clock_s, is_blank, is_missing, number, split};
use super::clock::Gap;
use super::columns::Columns;
use super::layout::Layout;
use super::lines::Lines;
use super::marks::Marks;
use crate::block::NO_SAMPLE;
use crate::counts::{Counts, nearest_count};
use crate::fault::changed;

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Time,
    Lead(usize),
    Unused,
}

pub(super) struct Rows {
    pub(super) lines: Lines,
    separator: char,
    roles: Vec<Role>,
    /// The row last read: its time, and each lead in the table's unit, NaN where there is no sample.
    pub(super) time: Option<f64>,
    pub(super) values: Vec<f64>,
    pub(super) marks: Marks,
    /// The first line that is not all numbers, and how many there are.
    pub(super) unreadable: Option<(u64, u64)>,
    /// The first empty line that a row follows.
    pub(super) blank_line: Option<u64>,
    /// The last line, if nothing follows its last sample, which may therefore have lost digits.
    pub(super) open_line: Option<u64>,
}

pub(super) fn time(cell: &str) -> Option<f64> {
    number(cell).or_else(|| clock_s(cell))
}

impl Rows {
    pub(super) fn open(path: &Path, layout: &Layout, columns: &Columns) -> Result<Self, Message> {
        let mut lines = Lines::open(path)?;
        while lines.number + 1 < layout.first_line && lines.advance()? {}
        let mut roles = vec![Role::Unused; layout.headings.len()];
        columns.time.iter().for_each(|(place, _)| roles[*place] = Role::Time);
        columns.leads.iter().enumerate().for_each(|(lead, column)| roles[column.place] = Role::Lead(lead));
        let (separator, values) = (layout.separator, vec![f64::NAN; columns.leads.len()]);
        Ok(Self {
            lines,
            separator,
            roles,
            time: None,
            values,
            marks: Marks::default(),
            unreadable: None,
            blank_line: None,
            open_line: None,
        })
    }

    /// Reads the next row; `false` at the end. In a table with times, a line without one is no row.
    pub(super) fn advance(&mut self) -> Result<bool, Message> {
        let mut blank_line = None;
        while self.lines.advance()? {
            let (text, line) = (String::from_utf8_lossy(&self.lines.bytes), self.lines.number);
            if is_blank(&text) {
                blank_line.get_or_insert(line);
                continue;
            }
            self.time = None;
            self.values.fill(f64::NAN);
            let (mut cells, mut is_whole) = (split(&text, self.separator), true);
            for role in &self.roles {
                match (role, cells.next()) {
                    (Role::Unused, _) => {}
                    (_, None) => is_whole = false,
                    (Role::Time, Some(cell)) => {
                        self.time = time(cell);
                        is_whole &= self.time.is_some();
                    }
                    (&Role::Lead(lead), Some(cell)) => match number(cell) {
                        Some(value) => self.marks.see(cell, line).map(|()| self.values[lead] = value)?,
                        None => is_whole &= is_missing(cell),
                    },
                }
            }
            if cells.any(|cell| number(cell).is_some()) {
                return Err(message!("ecg-table-cells", line = line));
            }
            if !is_whole {
                self.unreadable.get_or_insert((line, 0)).1 += 1;
            }
            if self.time.is_some() || !self.roles.contains(&Role::Time) {
                self.blank_line = self.blank_line.or(blank_line);
                self.open_line = (self.lines.is_unended && self.ends_in_sample(&text)).then_some(line);
                return Ok(true);
            }
        }
        Ok(false)
    }

    fn ends_in_sample(&self, line: &str) -> bool {
        split(line, self.separator).enumerate().last().is_some_and(|(place, cell)| {
            matches!(self.roles.get(place), Some(Role::Lead(_))) && number(cell).is_some() && line.ends_with(cell)
        })
    }
}

/// The second reading of a table.
pub(super) struct Samples {
    pub(super) rows: Rows,
    pub(super) rows_read: u64,
    /// For each lead, one count in the table's unit.
    pub(super) steps: Vec<f64>,
    pub(super) gaps: VecDeque<Gap>,
}

impl Counts for Samples {
    fn next(&mut self, samples: usize) -> Result<Vec<Vec<i32>>, Message> {
        let mut leads = vec![vec![NO_SAMPLE; samples]; self.steps.len()];
        for sample in 0..samples {
            self.gaps.pop_front_if(|gap| gap.samples == 0);
            if let Some(gap) = self.gaps.front_mut().filter(|gap| gap.before_row == self.rows_read && gap.samples > 0) {
                gap.samples -= 1;
                continue;
            }
            if !self.rows.advance()? {
                return Err(changed(&self.rows.lines.path));
            }
            self.rows_read += 1;
            for ((counts, value), step) in leads.iter_mut().zip(&self.rows.values).zip(&self.steps) {
                counts[sample] = nearest_count(value / step);
            }
        }
        Ok(leads)
    }
}
