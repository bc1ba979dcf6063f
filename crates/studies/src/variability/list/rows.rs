//! Cuts a list into its heading and its rows of cells.

use sinka_text::{Message, message};

use super::Unit;
use super::columns::is_table_heading;

const MOST_TITLE_LINES: usize = 100;

#[derive(Default)]
pub(super) struct Rows<'a> {
    /// The last line before the values, cut as they are.
    pub(super) heading: Vec<&'a str>,
    /// Never empty, and all of one width.
    pub(super) all: Vec<Row<'a>>,
    pub(super) start: Option<String>,
}

pub(super) struct Row<'a> {
    pub(super) line: usize,
    pub(super) cells: Vec<&'a str>,
    pub(super) follows_blank: bool,
}

impl<'a> Rows<'a> {
    pub(super) fn of(text: &'a str) -> Result<Self, Message> {
        let (mut heading, mut start, mut lines, mut follows_blank) = ("", None, Vec::new(), false);
        for (number, line) in (1..).zip(text.lines()) {
            let bare = line.trim_matches(|c: char| c.is_whitespace() || ",;|\"".contains(c));
            if bare.is_empty() {
                follows_blank = !lines.is_empty();
            } else if is_cell_error(bare) {
                return Err(message!("rr-cell-error", line = number, text = bare));
            } else if let Some(remark) = bare.strip_prefix(['#', '%']).or(bare.strip_prefix("//")) {
                let stated = remark.trim().strip_prefix("Start:").filter(|_| start.is_none());
                start = stated.map(|stated| stated.trim().to_owned()).or(start);
            } else if !lines.is_empty() || is_values(bare) {
                lines.push((number, line, std::mem::take(&mut follows_blank)));
            } else if is_table_heading(heading) && !is_table_heading(line) {
                // Were this line taken for the heading, the columns would lose their names.
                if !is_units(bare) {
                    lines.push((number, line, false));
                }
            } else if number > MOST_TITLE_LINES {
                break;
            } else {
                heading = line;
            }
        }
        let separator = separator(heading, &lines.iter().map(|(_, line, _)| *line).take(50).collect::<Vec<_>>());
        // A blank line after nearly every value is a matter of line ends, and parts no sessions.
        let is_spaced = 2 * lines.iter().filter(|(.., follows_blank)| *follows_blank).count() > lines.len();
        let row = |&(line, text, follows_blank): &(usize, &'a str, bool)| Row {
            line,
            cells: cells(text, separator),
            follows_blank: follows_blank && !is_spaced,
        };
        let all: Vec<Row> = lines.iter().map(row).collect();
        let mut heading = cells(heading, separator);
        let width = all.first().ok_or_else(|| message!("rr-none"))?.cells.len();
        if let Some(odd) = all.iter().find(|row| row.cells.len() != width) {
            return Err(message!("rr-ragged", line = odd.line, found = odd.cells.len(), usual = width));
        }
        if separator.is_none() && heading.len() != width {
            heading = with_units(heading, text);
        }
        Ok(Self { heading, all, start })
    }
}

/// `Time (s) RR (ms)` has two names, not four. The words are parts of `text`.
fn with_units<'a>(words: Vec<&'a str>, text: &'a str) -> Vec<&'a str> {
    let offset = |word: &str| word.as_ptr().addr() - text.as_ptr().addr();
    let names = words.chunk_by(|_, next| next.starts_with(['(', '[']) || next.to_lowercase().starts_with("interval"));
    names.filter_map(|name| text.get(offset(name.first()?)..offset(name.last()?) + name.last()?.len())).collect()
}

/// A spreadsheet's `#DIV/0!` or `#N/A` stands for a lost value, and must not pass for a remark.
fn is_cell_error(line: &str) -> bool {
    let Some(name) = line.strip_prefix('#').and_then(|rest| rest.split([',', ';', '\t', '|', '"']).next()) else {
        return false;
    };
    name == "N/A" || name.ends_with(['!', '?']) && !name.contains(|c: char| c.is_lowercase() || c == ' ')
}

/// Such as `s;ms` or `[hh:mm:ss],[ms],-`, or a rule.
fn is_units(line: &str) -> bool {
    let mut words = line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty());
    words.all(|word| word.parse::<Unit>().is_ok() || ["hh", "mm", "ss", "bpm"].contains(&word))
}

/// A title may start with a number too, as `24 h recording` and `2026-03-02` do.
fn is_values(line: &str) -> bool {
    let mut parts = line.split(|c: char| c.is_whitespace() || ",;|\"".contains(c)).filter(|part| !part.is_empty());
    let starts_well = line.starts_with(|c: char| c.is_ascii_digit() || "+-.'".contains(c));
    let is_number = |part: &str| part.trim_start_matches('\'').trim_end_matches(['m', 's']).parse::<f64>().is_ok();
    let is_prose = line.split(' ').skip(1).any(|word| word.len() > 2 && word.chars().all(char::is_alphabetic))
        && !line.contains([',', ';', '\t', '|']);
    starts_well && !is_prose && parts.any(is_number)
}

/// `None` for spaces, or a single column.
fn separator(heading: &str, lines: &[&str]) -> Option<char> {
    let everywhere = |mark: char| lines.iter().all(|line| line.contains(mark));
    if let Some(mark) = [';', '\t', '|'].into_iter().find(|mark| everywhere(*mark)) {
        return Some(mark);
    }
    // `0,812` is one number. In `1,812` and `2,790` the comma parts two, as what stands before it keeps rising.
    let first = |line: &str| line.split(',').next()?.trim().parse::<f64>().ok();
    let rises = lines.len() > 5
        && lines.array_windows().all(|[one, next]| first(one).zip(first(next)).is_some_and(|(one, next)| one < next));
    let is_two = |line: &&str| {
        line.contains(['.', ':', '"'])
            || line.contains(", ")
            || line.trim().ends_with(',')
            || line.trim().starts_with(',')
            || line.split_whitespace().any(|word| word.matches(',').count() > 1)
    };
    let is_spaced = lines
        .iter()
        .all(|line| line.split_whitespace().count() > 1 && !line.contains(", ") && !line.contains([':', '"']));
    let names_two = heading.contains(',') && !heading.contains(", ");
    (everywhere(',') && !is_spaced && (names_two || rises || lines.iter().all(is_two))).then_some(',')
}

fn cells(line: &str, separator: Option<char>) -> Vec<&str> {
    let mut is_quoted = false;
    let parts = |c: char| {
        is_quoted ^= c == '"';
        !is_quoted && separator.map_or(matches!(c, ' ' | '\t'), |separator| c == separator)
    };
    let mut cells: Vec<&str> =
        line.split(parts).map(|cell| cell.trim().trim_matches('"').trim().trim_start_matches('\'')).collect();
    if separator.is_none() {
        // The unit in `812 ms` is no column.
        cells.retain(|cell| !matches!(*cell, "" | "ms" | "s"));
    }
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}
