//! A classification in CSV or a workbook, with a header in English or Polish or without one.

use sinka_text::{Cell, CellKind, Row, Table, fold, message, words};

use super::collector::Collector;
use super::{ClassEntry, Classification, Refusal, code};

/// The first kind that has a word of a heading takes the column, so "parent code" and "code name" are no codes.
const HEADINGS: [(Kind, &[&str]); 5] = [
    (Kind::Other, &["chapter", "block", "section", "excludes", "exclusions", "rozdzial", "rozdzialu", "blok", "bloku"]),
    (Kind::Parent, &["parent", "nadrzedny", "nadrzedna", "rodzic"]),
    (Kind::Terms, &["terms", "synonyms", "synonym", "includes", "inclusions", "synonimy", "terminy", "obejmuje"]),
    (Kind::Title, &["title", "name", "description", "desc", "label", "term", "nazwa", "opis", "tytul"]),
    (Kind::Code, &["code", "icd", "icd10", "icd10cm", "kod", "symbol"]),
];
/// Headings of a title, unless they go on with "code".
const LOOSE_TITLES: [&str; 5] = ["diagnosis", "disease", "rozpoznanie", "choroba", "jednostka"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    Other,
    Parent,
    Terms,
    Title,
    Code,
}

/// Column numbers, from 1.
struct Layout {
    code: usize,
    title: usize,
    parent: Option<usize>,
    terms: Vec<usize>,
    has_header: bool,
}

pub(super) fn read_text(text: &str) -> Result<Classification, Refusal> {
    let table = Table::from_text(text, rank).ok_or_else(unknown)?.map_err(|cause| (1, cause))?;
    read_sheets(&[table])
}

/// Every visible sheet that has codes: some editions give each chapter its own.
pub(super) fn read_sheets(sheets: &[Table]) -> Result<Classification, Refusal> {
    let (mut collector, mut is_known) = (Collector::default(), false);
    for sheet in sheets.iter().filter(|sheet| !sheet.is_hidden) {
        let Some((first, rest)) = sheet.header(rank).and_then(|index| sheet.rows[index..].split_first()) else {
            continue;
        };
        let Some(layout) = layout(first) else { continue };
        is_known = true;
        for row in [first].into_iter().chain(rest).filter(|row| headed(row).is_none() || starts_with_code(row, &layout))
        {
            check_width(row, first, &layout, sheet)?;
            if let Some(entry) = entry(row, first, &layout)? {
                collector.add(row.line, entry)?;
            }
        }
    }
    if is_known { collector.finish(None) } else { Err(unknown()) }
}

fn unknown() -> Refusal {
    (1, message!("classification-unknown"))
}

fn rank(row: &Row) -> Option<bool> {
    layout(row).map(|layout| layout.has_header)
}

fn starts_with_code(row: &Row, layout: &Layout) -> bool {
    row.cell(layout.code).is_some_and(|cell| code::is_icd(&cell.text))
}

fn layout(row: &Row) -> Option<Layout> {
    let Some(at) = row.cells.iter().position(|cell| code::is_icd(&cell.text)) else { return headed(row) };
    let is_title =
        |cell: &&Cell| cell.text.chars().filter(|c| c.is_alphabetic()).count() > 2 && !code::is_icd(&cell.text);
    let title = row.cells[at..].iter().chain(&row.cells[..at]).find(is_title)?;
    Some(Layout { code: row.cells[at].column, title: title.column, parent: None, terms: Vec::new(), has_header: false })
}

fn headed(row: &Row) -> Option<Layout> {
    // A heading is short, which also spares folding every title.
    let kinds: Vec<_> =
        row.cells.iter().filter(|cell| cell.text.len() < 50).map(|cell| (kind(&cell.text), cell)).collect();
    let cells = |wanted| kinds.iter().filter(move |(kind, _)| *kind == wanted).map(|(_, cell)| *cell);
    let is_short = |cell: &&Cell| ["short", "skroc", "krotk"].iter().any(|stem| fold(&cell.text).contains(stem));
    Some(Layout {
        code: cells(Kind::Code).next()?.column,
        title: cells(Kind::Title).min_by_key(is_short)?.column,
        parent: cells(Kind::Parent).next().map(|cell| cell.column),
        terms: cells(Kind::Terms).map(|cell| cell.column).collect(),
        has_header: true,
    })
}

fn kind(heading: &str) -> Kind {
    let words: Vec<_> = words(heading).map(|(_, word)| word).collect();
    let has = |names: &[&str]| words.iter().any(|word| names.contains(&word.as_str()));
    let loose = if has(&LOOSE_TITLES) { Kind::Title } else { Kind::Other };
    HEADINGS.iter().find(|(_, names)| has(names)).map_or(loose, |(kind, _)| *kind)
}

/// A title with an unquoted separator would lose its end.
fn check_width(row: &Row, first: &Row, layout: &Layout, sheet: &Table) -> Result<(), Refusal> {
    let ends_in_terms = first.cells.last().is_some_and(|last| layout.terms.contains(&last.column));
    let is_checked = sheet.separator.is_some() && !ends_in_terms;
    let (narrow, wide) = if layout.has_header || row.width >= first.width { (first, row) } else { (row, first) };
    match wide.cells.iter().find(|cell| cell.column > narrow.width) {
        Some(extra) if is_checked && narrow.width > 1 => {
            Err((wide.line, message!("classification-row-long", text = extra.text)))
        }
        _ => Ok(()),
    }
}

/// `None` for a chapter, a block or a remark.
fn entry(row: &Row, first: &Row, layout: &Layout) -> Result<Option<ClassEntry>, Refusal> {
    let text = |column| row.cell(column).map_or("", |cell| cell.text.as_str());
    let (code, title) = (text(layout.code), text(layout.title));
    if row.cells.iter().any(|cell| cell.text.lines().skip(1).any(is_swallowed_row)) {
        return Err((row.line, message!("classification-quote-open")));
    }
    if let Some(cell) = row.cell(layout.title).filter(|cell| cell.kind == CellKind::Error) {
        return Err((row.line, message!("table-cell-error", text = cell.text)));
    }
    let is_remark = title.is_empty() && !code.split([' ', ',', ';', '\t', '|']).next().is_some_and(code::is_icd);
    if is_remark || code::is_block(code) || is_chapter(code) {
        return Ok(None);
    }
    if !code::is_icd(code) {
        let cause = if code.is_empty() {
            message!("classification-no-code", title = title)
        } else {
            message!("classification-code-bad", text = code)
        };
        return Err((row.line, cause));
    }
    // Terms run on to the right of the last heading.
    let last = first.cells.last().map_or(0, |cell| cell.column);
    let terms = row.cells.iter().filter(|cell| layout.terms.contains(&cell.column.min(last)));
    let terms = terms.flat_map(|cell| cell.text.split([';', '|', '\n'])).map(str::to_owned).collect();
    Ok(Some(ClassEntry {
        code: code.into(),
        title: title.into(),
        terms,
        parent: layout.parent.map(|column| text(column).into()),
    }))
}

fn is_swallowed_row(line: &str) -> bool {
    line.split_once([',', ';', '\t', '|']).is_some_and(|(start, _)| code::is_icd(start.trim_matches('"')))
}

/// `IX`, `9`, `Chapter 9` or `Rozdział IX`.
fn is_chapter(code: &str) -> bool {
    let folded = fold(code);
    let number = folded.trim_start_matches("chapter").trim_start_matches("rozdzial").trim_matches([' ', '.']);
    !number.is_empty() && number.chars().all(|c| "ivx".contains(c)) || number.parse().is_ok_and(|n: u8| n <= 22)
}
