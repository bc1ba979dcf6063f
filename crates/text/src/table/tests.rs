use std::io::{Cursor, Write};

use proptest::prelude::*;
use zip::write::SimpleFileOptions;

use super::*;

fn width(row: &Row) -> Option<usize> {
    row.cells.iter().any(|cell| cell.text == "test").then_some(row.cells.len())
}

fn texts(table: &Table) -> Vec<String> {
    let cells = |row: &Row| row.cells.iter().map(|cell| cell.text.as_str()).collect::<Vec<_>>().join("|");
    table.rows.iter().map(|row| format!("{} {}", row.line, cells(row))).collect()
}

/// Styles 1 to 5: per cent, a printed `%`, a date, a date with its time, and four digits.
fn workbook(settings: &str, rows: &str) -> Vec<u8> {
    let link = |kind: &str, to: &str| {
        let kind = format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!(r#"<Relationships><Relationship Id="a" Type="{kind}" Target="{to}"/></Relationships>"#)
    };
    let styles = [0, 9, 164, 14, 22, 165].map(|id| format!(r#"<xf numFmtId="{id}"/>"#)).concat();
    let formats = r#"<numFmt numFmtId="164" formatCode="0&quot;%&quot;"/><numFmt numFmtId="165" formatCode="0000"/>"#;
    let sheets = r#"<sheets><sheet name="Day" sheetId="1" r:id="a"/></sheets>"#;
    let parts = [
        ("_rels/.rels", link("officeDocument", "xl/workbook.xml")),
        ("xl/_rels/workbook.xml.rels", link("worksheet", "worksheets/sheet1.xml")),
        ("xl/workbook.xml", format!("<workbook>{settings}{sheets}</workbook>")),
        ("xl/styles.xml", format!("<styleSheet><numFmts>{formats}</numFmts><cellXfs>{styles}</cellXfs></styleSheet>")),
        ("xl/worksheets/sheet1.xml", format!("<worksheet><sheetData>{rows}</sheetData></worksheet>")),
    ];
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in parts {
        archive.start_file(name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn sheet(settings: &str, rows: &str) -> Table {
    Table::from_workbook(&workbook(settings, rows)).unwrap().unwrap().remove(0)
}

fn numbers(settings: &str, cells: &[(u8, &str)]) -> String {
    let cells: String = cells.iter().map(|(style, value)| format!(r#"<c s="{style}"><v>{value}</v></c>"#)).collect();
    texts(&sheet(settings, &format!("<row>{cells}</row>"))).concat()
}

#[test]
fn the_header_chooses_the_separator_and_rows_keep_their_lines() {
    for mark in [",", ";", "\t", "|"] {
        let text =
            "A title, with; marks\n\ntest~~value\n~~\n\n\"K\"~\"two\nlines\"~\"4,1\"\n=\"007\"~~'++".replace('~', mark);
        let table = Table::from_text(&text, width).unwrap().unwrap();
        assert_eq!(table.header(width), Some(1));
        assert_eq!(texts(&table)[1..], ["3 test|value", "6 K|two\nlines|4,1", "8 007|++"]);
    }
    assert_eq!(texts(&Table::from_text("sep=^\ntest^a,b", width).unwrap().unwrap()), ["2 test|a,b"]);
    assert!(Table::from_text("no,header", width).is_none());
}

#[test]
fn numbers_are_read_as_the_sheet_means_them() {
    let cells = [(0, "4.0999999999999996"), (0, "0.30000000000000004"), (0, "1.2E-3"), (0, "-250000"), (0, "0")];
    assert_eq!(numbers("", &cells), "1 4.1|0.3|0.0012|-250000|0");
    assert_eq!(numbers("", &[(1, "0.42"), (2, "42"), (5, "7")]), "1 42 %|42|0007");
}

#[test]
fn dates_follow_the_epoch_and_are_rounded_to_the_second() {
    let cells = [(3, "46083"), (4, "46083"), (4, "46083.374999999"), (4, "0.375"), (3, "1e300")];
    assert_eq!(numbers("", &cells), "1 2026-03-02|2026-03-02 00:00:00|2026-03-02 09:00:00|09:00:00|####");
    assert_eq!(numbers(r#"<workbookPr date1904="1"/>"#, &[(3, "44621")]), "1 2026-03-02");
}

#[test]
fn an_error_or_a_formula_without_its_value_is_not_blank() {
    let row = r#"<row><c t="e"><v>#DIV/0!</v></c><c><f>1+1</f><v></v></c><c><f>1+1</f><v>2</v></c>
        <c t="str"><f>""</f><v></v></c></row>"#;
    let kinds: Vec<_> = sheet("", row).rows[0].cells.iter().map(|cell| cell.kind).collect();
    assert_eq!(kinds, [CellKind::Error, CellKind::Error, CellKind::Number]);
}

#[test]
fn a_sparse_sheet_costs_only_its_cells() {
    let rows = r#"<row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>2</v></c></row>"#;
    assert_eq!(texts(&sheet("", rows)), ["1 1", "1048576 2"]);
}

#[test]
fn what_cannot_be_read_is_refused_by_name() {
    let key = |bytes: &[u8]| Table::from_workbook(bytes).unwrap().unwrap_err().key().to_owned();
    assert_eq!(key(&workbook("", &" ".repeat(33 << 20))), "table-too-large");
    assert_eq!(key(&workbook("", "")[..300]), "table-unreadable");
    assert_eq!(key(b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"), "table-old-workbook");
}

proptest! {
    #[test]
    fn no_cell_address_or_value_brings_the_reader_down(
        address in "[A-Z]{0,9}[0-9]{0,12}", style in 0..9, kind in "(n|s|b|d|e|str)", value in "[-0-9.eE]{0,22}",
    ) {
        let row = format!(r#"<row><c r="{address}" s="{style}" t="{kind}"><v>{value}</v></c><c><v>1</v></c></row>"#);
        prop_assert!(Table::from_workbook(&workbook("", &row)).is_some());
    }
}
