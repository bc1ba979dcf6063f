//! CSV and its kin.

use csv::{ReaderBuilder, StringRecord};

use super::{Cell, CellKind, MOST_CELLS, MOST_TITLE_ROWS, Row, Table, too_large};
use crate::Message;

const SEPARATORS: [u8; 4] = *b",|;\t";

pub(super) fn read<R: Ord>(text: &str, rank: impl Fn(&Row) -> Option<R>) -> Option<Result<Table, Message>> {
    let declared = declared_separator(text);
    let best_rank = |separator| cut(text, separator, MOST_TITLE_ROWS).ok()?.rows.iter().filter_map(&rank).max();
    let ranked =
        declared.into_iter().chain(SEPARATORS).filter_map(|separator| Some((best_rank(separator)?, separator)));
    let (_, separator) = ranked.max_by(|a, b| a.0.cmp(&b.0))?;
    Some(cut(text, separator, usize::MAX).map(|mut table| {
        table.rows.retain(|row| declared.is_none() || row.line > 1);
        table
    }))
}

/// Excel's first line, `sep=;`.
fn declared_separator(text: &str) -> Option<u8> {
    let line = text.lines().next()?.trim_matches(['"', ' ']);
    let (_, rest) = line.split_at_checked(4).filter(|(start, _)| start.eq_ignore_ascii_case("sep="))?;
    rest.bytes().next().filter(|byte| byte.is_ascii_punctuation() || *byte == b'\t')
}

fn cut(text: &str, separator: u8, most_rows: usize) -> Result<Table, Message> {
    let mut reader =
        ReaderBuilder::new().delimiter(separator).has_headers(false).flexible(true).from_reader(text.as_bytes());
    let mut table = Table { separator: Some(separator.into()), ..Table::default() };
    let (mut record, mut count) = (StringRecord::new(), 0);
    // Text in memory, cut at an ASCII character, gives the reader nothing to fail on.
    while table.rows.len() < most_rows && reader.read_record(&mut record).unwrap_or(false) {
        let cells = (1..).zip(&record).filter_map(|(column, field)| Cell::new(column, field, CellKind::Text));
        let cells: Vec<Cell> = cells.take(MOST_CELLS + 1).collect();
        count += cells.len();
        if count > MOST_CELLS {
            return Err(too_large());
        }
        if !cells.is_empty() {
            table.rows.push(Row { line: line_of(text, &record).unwrap_or(1), width: record.len(), cells });
        }
    }
    Ok(table)
}

/// The reader counts a record from the empty lines before it.
fn line_of(text: &str, record: &StringRecord) -> Option<usize> {
    let start = record.position()?;
    let rest = text.as_bytes().get(usize::try_from(start.byte()).ok()?..)?;
    Some(usize::try_from(start.line()).ok()? + rest.iter().take_while(|byte| **byte == b'\n').count())
}
