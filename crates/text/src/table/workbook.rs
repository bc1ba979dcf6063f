//! xlsx. Cells are read one by one, so a sheet costs what it holds, however far apart that lies.

use std::collections::{BTreeMap, HashSet};
use std::fmt::Display;
use std::io::{self, Cursor, Read};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use chrono::{NaiveDate, NaiveTime, TimeDelta};
use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

use super::{Cell, CellKind, MOST_CELLS, Row, Table, too_large};
use crate::{Message, message};

pub(super) const MOST_UNPACKED_BYTES: u64 = 32 << 20;
/// Each style grows a hundredfold when it is read.
const MOST_STYLE_BYTES: u64 = 2 << 20;
const MOST_SHEETS: usize = 100;
const DAY_S: i64 = 86_400;

type Book<'a> = Xlsx<Cursor<&'a [u8]>>;

pub(super) fn read(bytes: &[u8]) -> Result<Vec<Table>, Message> {
    check_size(bytes)?;
    let mut book = Xlsx::new(Cursor::new(bytes)).map_err(unreadable)?;
    let sheets: Vec<_> = book.sheets_metadata().iter().filter(|s| s.typ == SheetType::WorkSheet).cloned().collect();
    if sheets.is_empty() || sheets.len() > MOST_SHEETS {
        return Err(message!("table-sheets", most = MOST_SHEETS));
    }
    let mut room = MOST_CELLS;
    let table = |sheet: calamine::Sheet| {
        let rows = rows(&mut book, &sheet.name, &mut room)?;
        Ok(Table { sheet: sheet.name, is_hidden: sheet.visible != SheetVisible::Visible, separator: None, rows })
    };
    sheets.into_iter().map(table).collect()
}

/// Unpacks into nothing, because the sizes that an archive states may lie.
fn check_size(bytes: &[u8]) -> Result<(), Message> {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    let mut room = MOST_UNPACKED_BYTES;
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(unreadable)?;
        let is_styles = part.name_raw().to_ascii_lowercase().ends_with(b"styles.xml");
        let most = if is_styles { room.min(MOST_STYLE_BYTES) } else { room };
        let size = io::copy(&mut part.take(most + 1), &mut io::sink()).map_err(unreadable)?;
        if size > most {
            return Err(too_large());
        }
        room -= size;
    }
    Ok(())
}

fn rows(book: &mut Book, sheet: &str, room: &mut usize) -> Result<Vec<Row>, Message> {
    let (formulas, is_1904) = (bare_formulas(book, sheet)?, book.has_1904_epoch());
    let mut reader = book.worksheet_cells_reader(sheet).map_err(unreadable)?;
    let mut lines: BTreeMap<usize, Vec<Cell>> = BTreeMap::new();
    while let Some((found, style)) = reader.next_cell_with_style_id().map_err(unreadable)? {
        let format = reader.styles().get(style).and_then(|style| style.number_format.as_ref());
        let (text, kind) = match found.get_value() {
            DataRef::Empty if formulas.contains(&found.get_position()) => ("=…".to_owned(), CellKind::Error),
            value => written(value, format.map_or("", |format| &format.format_code), is_1904),
        };
        let (line, column) = found.get_position();
        if let Some(cell) = Cell::new(column as usize + 1, &text, kind) {
            // Many cells can share one long text.
            *room = room.checked_sub(1 + text.len() / 100).ok_or_else(too_large)?;
            lines.entry(line as usize + 1).or_default().push(cell);
        }
    }
    let row = |(line, mut cells): (usize, Vec<Cell>)| {
        cells.sort_by_key(|cell| cell.column);
        Row { line, width: cells.last().map_or(0, |cell| cell.column), cells }
    };
    Ok(lines.into_iter().map(row).collect())
}

/// A program may save a formula without its value, and that cell must not pass for blank.
fn bare_formulas(book: &mut Book, sheet: &str) -> Result<HashSet<(u32, u32)>, Message> {
    let mut reader = book.worksheet_cells_reader(sheet).map_err(unreadable)?;
    let mut places = HashSet::new();
    while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(unreadable)? {
        if cell.formula.is_some() && cell.value == DataRef::Empty {
            places.insert(cell.pos);
        }
    }
    Ok(places)
}

fn written(value: &DataRef, format: &str, is_1904: bool) -> (String, CellKind) {
    match value {
        DataRef::Int(number) => (number.to_string(), CellKind::Number),
        DataRef::Float(number) => {
            self::number(*number, format).map_or((format!("{number:e}"), CellKind::Error), |n| (n, CellKind::Number))
        }
        DataRef::String(text) => (text.clone(), CellKind::Text),
        DataRef::SharedString(text) => ((*text).to_owned(), CellKind::Text),
        DataRef::Bool(truth) => (truth.to_string().to_uppercase(), CellKind::Text),
        DataRef::DateTime(at) => {
            (time(at.as_f64(), format, is_1904).unwrap_or_else(|| "####".to_owned()), CellKind::Time)
        }
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => (text.clone(), CellKind::Time),
        DataRef::Error(error) => (error.to_string(), CellKind::Error),
        DataRef::Empty => (String::new(), CellKind::Text),
    }
}

/// A spreadsheet keeps 15 digits; the rest is the noise of binary fractions.
fn number(value: f64, format: &str) -> Option<String> {
    let number = Decimal::from_scientific(&format!("{value:.14e}")).ok()?.normalize();
    Some(if codes(format).contains('%') {
        format!("{} %", number.checked_mul(Decimal::ONE_HUNDRED)?.normalize())
    } else if number.is_integer() && number.is_sign_positive() && format.bytes().all(|code| code == b'0') {
        format!("{:0>width$}", number.to_string(), width = format.len().min(20))
    } else {
        number.to_string()
    })
}

/// Midnight is a time only in a cell that shows hours.
fn time(days: f64, format: &str, is_1904: bool) -> Option<String> {
    let seconds = (days * 86_400.0).round().to_i64()?;
    let epoch = if is_1904 { NaiveDate::from_ymd_opt(1904, 1, 1) } else { NaiveDate::from_ymd_opt(1899, 12, 30) }?;
    let at = epoch.and_time(NaiveTime::MIN).checked_add_signed(TimeDelta::try_seconds(seconds)?)?;
    let layout = match seconds {
        0..DAY_S => "%H:%M:%S",
        _ if seconds % DAY_S == 0 && !codes(format).contains(['h', 'H']) => "%Y-%m-%d",
        _ => "%Y-%m-%d %H:%M:%S",
    };
    Some(at.format(layout).to_string())
}

/// A number format without the text that it only prints: `0"%"` does not multiply.
fn codes(format: &str) -> String {
    let mut letters = format.chars().take(255);
    let mut codes = String::new();
    while let Some(letter) = letters.next() {
        match letter {
            '"' => _ = letters.find(|letter| *letter == '"'),
            '\\' | '_' | '*' => _ = letters.next(),
            _ => codes.push(letter),
        }
    }
    codes
}

fn unreadable(cause: impl Display) -> Message {
    message!("table-unreadable", cause = cause)
}
