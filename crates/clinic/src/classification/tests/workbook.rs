use std::io::{Cursor, Write};

use zip::{ZipWriter, write::SimpleFileOptions};

use super::lines;

/// Each sheet is its state and its rows, with `;` between cells.
fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let mut add = |name: &str, text: String| {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    };
    let link = |id: usize, kind: &str, to: &str| {
        let kind = format!("http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}");
        format!(r#"<Relationship Id="r{id}" Type="{kind}" Target="{to}"/>"#)
    };
    let cell = |text: &str| format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#);
    let row = |line: &str| format!("<row>{}</row>", line.split(';').map(cell).collect::<String>());
    let (mut links, mut listed) = (String::new(), String::new());
    for (id, (state, rows)) in (1..).zip(sheets) {
        let rows: String = rows.lines().map(row).collect();
        add(&format!("xl/worksheets/{id}.xml"), format!("<worksheet><sheetData>{rows}</sheetData></worksheet>"));
        links += &link(id, "worksheet", &format!("worksheets/{id}.xml"));
        listed += &format!(r#"<sheet name="S{id}" sheetId="{id}" state="{state}" r:id="r{id}"/>"#);
    }
    add("_rels/.rels", format!("<Relationships>{}</Relationships>", link(0, "officeDocument", "xl/workbook.xml")));
    add("xl/_rels/workbook.xml.rels", format!("<Relationships>{links}</Relationships>"));
    add("xl/workbook.xml", format!("<workbook><sheets>{listed}</sheets></workbook>"));
    archive.finish().unwrap().into_inner()
}

#[test]
fn every_visible_sheet_with_codes_is_read() {
    let sheets = [
        ("visible", "Wykaz zmyślony"),
        ("visible", "Kod;Nazwa\nX10;Ból łapy\nX101;Ból lewej łapy"),
        ("visible", "Y20;Mokry nos"),
        ("hidden", "X10;Dawna nazwa"),
    ];
    assert_eq!(lines(workbook(&sheets)), ["X10|Ból łapy|", "X10.1|Ból lewej łapy|X10", "Y20|Mokry nos|"]);
}
