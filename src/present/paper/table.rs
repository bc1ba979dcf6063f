use serde::{Deserialize, Serialize};

use crate::present::{ResultTable, Voice};

/// The first cell of a row names it.
#[derive(Serialize, Deserialize)]
pub(in crate::present) struct Table {
    /// A line break in a heading is kept.
    pub(in crate::present) head: Vec<String>,
    pub(in crate::present) rows: Vec<Vec<Cell>>,
    /// The columns from this one on are set to the right.
    pub(in crate::present) first_number: usize,
}

#[derive(Serialize, Deserialize)]
pub(in crate::present) struct Cell {
    pub(in crate::present) text: String,
    /// Empty for none.
    pub(in crate::present) flag: String,
}

impl From<String> for Cell {
    fn from(text: String) -> Self {
        Self { text, flag: String::new() }
    }
}

impl Cell {
    pub(super) fn written(&self) -> String {
        format!("{} {}", self.text, self.flag).trim().to_owned()
    }
}

impl Table {
    pub(in crate::present) fn of_results(v: &Voice, table: ResultTable) -> Self {
        let names = [v.t("label-test"), v.t("label-unit"), v.t("label-range")];
        let times = table.times.iter().map(|at| format!("{}\n{}", v.day(at), v.clock(at)));
        let rows = table.rows.into_iter().map(|row| {
            let values = row.cells.into_iter().map(|(text, flag)| Cell { text, flag });
            [row.name, row.unit, row.range].into_iter().map(Cell::from).chain(values).collect()
        });
        Self { first_number: names.len(), head: names.into_iter().chain(times).collect(), rows: rows.collect() }
    }

    /// Each column is as wide as its widest cell.
    pub(super) fn text(&self) -> String {
        let depth = self.head.iter().map(|heading| heading.lines().count()).max().unwrap_or(0);
        let head = |line| self.head.iter().map(|text| text.lines().nth(line).unwrap_or_default().to_owned()).collect();
        let rows = self.rows.iter().map(|row| row.iter().map(Cell::written).collect());
        let lines: Vec<Vec<String>> = (0..depth).map(head).chain(rows).collect();
        let width =
            |column| lines.iter().filter_map(|line| line.get(column)).map(|cell: &String| cell.chars().count()).max();
        let widths: Vec<usize> = (0..self.head.len()).filter_map(width).collect();
        let padded = |line: &Vec<String>| -> String {
            let pad = |(cell, width): (&String, &usize)| cell.clone() + &" ".repeat(width + 2 - cell.chars().count());
            line.iter().zip(&widths).map(pad).collect()
        };
        lines.iter().map(|line| padded(line).trim_end().to_owned() + "\n").collect()
    }
}
