//! Finds where a table's samples begin, what parts its cells, and what stands above them.

use std::path::Path;

use sinka_text::{Message, decode, message};

use super::cells::{NO_SEPARATOR, clock_s, is_blank, is_missing, number, split};
use super::columns::{Heading, is_unit};
use super::lines::Lines;
use super::marks::unclear;
use super::preamble::{Fact, Preamble, fact};

const HEAD_LINES: u64 = 300;
/// The comma comes last, as it may be a decimal mark among any of the others.
const SEPARATORS: [char; 6] = ['\t', ';', '|', ' ', ',', NO_SEPARATOR];

pub(super) struct Layout {
    pub(super) separator: char,
    /// The number of the line with the first samples.
    pub(super) first_line: u64,
    /// One for each column; without names where the table has no header row.
    pub(super) headings: Vec<Heading>,
    pub(super) has_header: bool,
    pub(super) preamble: Preamble,
    /// The first rows of samples.
    pub(super) rows: Vec<String>,
    /// That the code page of the lines above had to be guessed.
    pub(super) notice: Option<Message>,
}

impl Layout {
    /// `None` where the file is no table of numbers.
    pub(super) fn find(path: &Path) -> Result<Option<Self>, Message> {
        let (mut lines, mut head) = (Lines::open(path)?, Vec::new());
        while lines.number < HEAD_LINES && lines.advance().unwrap_or(false) {
            head.push((lines.number, lines.bytes.clone(), String::from_utf8_lossy(&lines.bytes).into_owned()));
        }
        head.retain(|(_, _, text)| !is_blank(text));
        let texts: Vec<&str> = head.iter().map(|(_, _, text)| text.as_str()).collect();
        let Some((start, mut separator)) = (0..texts.len()).find_map(|at| Some((at, separator_from(&texts[at..])?)))
        else {
            return Ok(None);
        };
        let start = start - damaged_rows(&texts[..start], texts[start], separator);
        let above = head[..start].iter().map(|(_, bytes, _)| bytes.as_slice()).collect::<Vec<_>>().join(&b'\n');
        if above.iter().any(|byte| *byte < b'\t') {
            return Ok(None);
        }
        let decoded = decode(&above, None);
        let mut above: Vec<String> = decoded.text.lines().map(str::to_owned).collect();
        let (first_line, rows) = (head[start].0, &texts[start..]);
        if separator == ',' && is_one_column(rows, above.last()).ok_or_else(|| unclear(rows[0], first_line))? {
            separator = NO_SEPARATOR;
        }
        let width = without_empty_end(split(rows[0], separator).map(str::to_owned).collect()).len();
        let headings = take_headings(&mut above, separator, width, first_line)?;
        let widths = rows.iter().map(|row| without_empty_end(split(row, separator).map(str::to_owned).collect()).len());
        Ok(Some(Self {
            separator,
            first_line,
            has_header: headings.is_some(),
            headings: headings.unwrap_or_else(|| vec![Heading::default(); widths.take(4).max().unwrap_or(width)]),
            preamble: Preamble(above),
            rows: rows.iter().map(|&row| row.to_owned()).collect(),
            notice: decoded.notice,
        }))
    }
}

/// The separator, if the first of the lines is a row of samples and a like one soon follows.
fn separator_from(lines: &[&str]) -> Option<char> {
    SEPARATORS.into_iter().find(|&separator| {
        let width = |line: &str| {
            let cells: Vec<&str> = split(line, separator).collect();
            let is_value = |cell: &&&str| is_missing(cell) || number(cell).or_else(|| clock_s(cell)).is_some();
            let is_samples = is_value(&cells.first()?) && cells.iter().filter(is_value).count() * 2 > cells.len();
            (is_samples && (cells.len() > 1 || separator == NO_SEPARATOR)).then_some(cells.len())
        };
        width(lines[0]).is_some_and(|first| lines[1..].iter().take(3).any(|line| width(line) == Some(first)))
    })
}

/// How many rows with a spoilt cell stand between a header row and the first sound row.
fn damaged_rows(above: &[&str], sound: &str, separator: char) -> usize {
    let is_like =
        |line: &&&str| fact(line).is_none() && split(line, separator).count() == split(sound, separator).count();
    let mut like = above.iter().rev().take_while(is_like);
    like.position(|line| split(line, separator).all(|cell| number(cell).is_none())).unwrap_or(0)
}

/// Whether `57,992` is one number rather than two; `None` where nothing tells.
fn is_one_column(rows: &[&str], above: Option<&String>) -> Option<bool> {
    let above = above.map_or("", String::as_str);
    let numbers = rows.iter().filter(|row| number(row.trim()).is_some()).count();
    if numbers * 2 <= rows.len() || fact(above).is_none() && split(above, ',').count() > 1 {
        return Some(false);
    }
    let has_fraction =
        |row: &&str| row.starts_with("-0,") || row.split_once(",0").is_some_and(|(_, rest)| !rest.trim().is_empty());
    let names_one_lead = fact(above).is_some_and(|(fact, _)| fact == Fact::Unit) || Heading::new(above, "").is_ecg();
    if rows.iter().any(|row| row.contains(",-")) {
        Some(false)
    } else {
        (names_one_lead || rows.iter().any(has_fraction)).then_some(true)
    }
}

/// Takes the header row, and a row of units under it, off the lines above the samples.
fn take_headings(
    above: &mut Vec<String>,
    separator: char,
    width: usize,
    line: u64,
) -> Result<Option<Vec<Heading>>, Message> {
    let mut rows = above.iter().rev().take_while(|row| fact(row).is_none()).map(|row| labels(row, separator));
    let Some(last) = rows.next() else { return Ok(None) };
    let before =
        rows.next().filter(|names| names.len() >= last.len() && last.iter().any(|cell| is_unit(cell) || cell == "-"));
    let (names, units) = match before {
        Some(names) if !last.iter().any(|cell| Heading::new(cell, "").has_ecg_name() && !is_unit(cell)) => {
            (names, last)
        }
        _ => (last, Vec::new()),
    };
    let is_title = if separator == ' ' { names.len() != width } else { names.len() == 1 && width > 1 };
    if is_title {
        return Ok(None);
    } else if names.len() < width {
        return Err(message!("ecg-table-cells", line = line));
    }
    above.truncate(above.len() - 1 - usize::from(!units.is_empty()));
    let units = units.iter().map(String::as_str).chain(std::iter::repeat(""));
    Ok(Some(names.iter().zip(units).map(|(name, unit)| Heading::new(name, unit)).collect()))
}

fn labels(row: &str, separator: char) -> Vec<String> {
    let mut labels: Vec<String> = Vec::new();
    for cell in split(row.strip_prefix("# ").unwrap_or(row), separator) {
        match labels.last_mut() {
            Some(name) if separator == ' ' && cell.starts_with(['(', '[']) && !name.ends_with([')', ']']) => {
                *name += cell
            }
            _ => labels.push(cell.replace("\"\"", "\"")),
        }
    }
    without_empty_end(labels)
}

fn without_empty_end(mut cells: Vec<String>) -> Vec<String> {
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}
