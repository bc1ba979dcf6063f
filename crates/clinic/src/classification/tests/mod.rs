use std::io::Write;

use flate2::{Compression, write::GzEncoder};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;

mod workbook;

const TABULAR: &str = include_str!("samples/tabular.xml");
const CLAML_2: &str = include_str!("samples/claml2.xml");
const CLAML_3: &str = include_str!("samples/claml3.xml");

/// Each entry as `code|title|parent|terms…`, once it has survived storing.
fn lines(bytes: impl AsRef<[u8]>) -> Vec<String> {
    let read = Classification::read(bytes.as_ref()).unwrap();
    assert_eq!(Classification::read(read.to_text().as_bytes()).as_ref(), Ok(&read));
    let line = |e: ClassEntry| [vec![e.code, e.title, e.parent.unwrap_or_default()], e.terms].concat().join("|");
    read.entries.into_iter().map(line).collect()
}

fn refusal(bytes: impl AsRef<[u8]>) -> String {
    let (line, cause) = Classification::read(bytes.as_ref()).unwrap_err();
    format!("{line} {}", cause.key().trim_start_matches("classification-"))
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

fn order_file() -> String {
    format!("00001 X10     0 {0:61}{0}\r\n00002 X101    1 {1:61}Sore left paw\r\n", "Sore paw", "Sore l paw")
}

#[test]
fn the_tabular_list_gives_titles_and_inclusions_but_no_exclusions() {
    let expected = ["X10|Sore paw||aching paw", "X10.1|Sore paw & claw|X10|Müller's paw", "X11|Wet nose|"];
    assert_eq!(lines(TABULAR), expected);
    assert_eq!(lines(gzip(TABULAR.as_bytes())), expected);
}

#[test]
fn the_order_file_gives_long_titles_and_dotted_codes() {
    assert_eq!(lines(order_file()), ["X10|Sore paw|", "X10.1|Sore left paw|X10"]);
}

#[test]
fn claml_2_joins_fragments_drops_references_and_applies_modifiers() {
    let expected = [
        "X10|Ból łapy||łapa obolała|łapa kłująca",
        "X10.0|Ból łapy: lewej|X10",
        "X10.1|Ból łapy: prawej|X10|po prawej",
        "X11|Świąd ucha||swędzenie małżowiny|swędzenie płatka",
        "X11.1|Świąd ucha: prawej|X11|po prawej",
        "X12|Mokry nos|",
        "X12.0|Mokry nos zimą|X12|Mokry nos od rosy",
    ];
    assert_eq!(lines(CLAML_2), expected);
    assert_eq!(Classification::read(CLAML_2.as_bytes()).unwrap().language(), "pl");
}

#[test]
fn claml_3_takes_the_labels_of_its_language() {
    assert_eq!(lines(CLAML_3), ["X10|Sore paw||aching paw", "X10.1|Sore paw: right|X10"]);
}

#[test]
fn xml_is_read_in_the_encoding_that_it_declares() {
    let file = |name: &str| {
        format!("<?xml version='1.0' encoding='{name}'?><ClaML><Class code='X10'><Rubric kind='preferred'><Label>")
    };
    let end = "</Label></Rubric></Class></ClaML>";
    assert_eq!(lines([file("ISO-8859-2").as_bytes(), b"\xb1", end.as_bytes()].concat()), ["X10|ą|"]);
    assert_eq!(lines([file("windows-1250").as_bytes(), b"\xb1", end.as_bytes()].concat()), ["X10|±|"]);
    let wide: Vec<u8> = format!("\u{feff}{}ą{end}", file("UTF-16")).encode_utf16().flat_map(u16::to_be_bytes).collect();
    assert_eq!(lines(wide), ["X10|ą|"]);
    assert_eq!(refusal([file("UTF-8").as_bytes(), b"\xb1", end.as_bytes()].concat()), "1 letters-damaged");
}

#[test]
fn tables_read_alike_with_either_header_or_none() {
    for table in [
        "code,title\nX10,Ból łapy\nX10.1,\"Ból, lewa\"",
        "\u{feff}Wykaz\r\n\r\nLp.;Nazwa rozpoznania;Kod ICD-10\r\n1;Łapy;X10-X19\r\n2;Ból łapy;x10.-\r\n3;Ból, lewa;X101†\r\n",
        "IX\tŁapy\nX10\tBól łapy\nX10.1*\tBól, lewa\n",
        "Diagnosis code|Short description|Long description\nX10|B|Ból łapy\nX101|B l|Ból, lewa\n",
    ] {
        assert_eq!(lines(table), ["X10|Ból łapy|", "X10.1|Ból, lewa|X10"], "{table}");
        assert_eq!(Classification::read(table.as_bytes()).unwrap().language(), "pl");
    }
}

#[test]
fn a_guessed_code_page_is_noticed() {
    let read = Classification::read(b"X10;B\xf3l \xb3apy").unwrap();
    assert_eq!((read.entries()[0].title.as_str(), read.notice().unwrap().key()), ("Ból łapy", "encoding-guessed"));
}

#[test]
fn a_table_may_give_terms_and_parents() {
    let table = "code,parent code,title,synonyms\nX10,,Sore paw,ache; throb\nY20,X10,Sore claw,\n";
    assert_eq!(lines(table), ["X10|Sore paw||ache|throb", "Y20|Sore claw|X10"]);
    assert_eq!(Classification::read(table.as_bytes()).unwrap().language(), "en");
}

#[test]
fn a_faulty_file_is_refused_with_its_line_and_cause() {
    let order = order_file();
    for (file, expected) in [
        (" \n", "1 empty"),
        ("code,title\n", "1 empty"),
        ("Dear colleague", "1 unknown"),
        ("code,title\nX10,Paw\nx10,Claw\n", "3 code-repeated"),
        ("code,title\nX10,Paw\nX11,\n", "3 no-title"),
        ("code,title\nX10,Paw\n,Claw\n", "3 no-code"),
        ("code,title\nX1O.,Paw\nclaw,Claw\n", "3 code-bad"),
        ("code,title\nX10,Paw, left\n", "2 row-long"),
        ("X10,Paw, left\nX11,Claw\n", "1 row-long"),
        ("code,title\nX10,\"Paw\nX11,Claw\n", "2 quote-open"),
        ("code,title,parent\nX10,Paw,X11\nX11,Claw,X10\n", "2 circle"),
        ("Sinka classification 1,en,2\ncode,title,parent,terms\nX10,Paw,\n", "3 count"),
        (&order[..order.len() - 5], "2 line-unended"),
        (&format!("{order}end\n"), "3 order-line"),
        ("<?xml version='1.0'?>\n<ICD10CM.index/>", "2 index"),
        ("<html/>", "1 xml-foreign"),
        ("<ClaML>\n<Class>\n</Rubric>", "3 xml-broken"),
        ("<ClaML>\n<Class>\n", "3 truncated"),
        ("<ClaML>\n<Class code='X", "2 truncated"),
        ("<ClaML/>\n<ClaML/>", "2 xml-second-root"),
        ("<!DOCTYPE ClaML [<!ENTITY a 'b'>]>\n<ClaML>&a;</ClaML>", "2 xml-entity"),
        (&"<ClaML>".repeat(100), "1 xml-deep"),
        (&TABULAR.replace("X11", "X10"), "18 code-repeated"),
    ] {
        assert_eq!(refusal(file), expected, "{file}");
    }
}

#[test]
fn gzip_is_refused_when_cut_short_or_too_large() {
    let packed = gzip(b"X10,Paw");
    assert_eq!(refusal(&packed[..packed.len() - 4]), "1 gzip-damaged");
    assert_eq!(refusal(gzip(&vec![b' '; 1 << 20]).repeat(65)), "1 too-large");
}

proptest! {
    #![proptest_config(Config { cases: 2000, rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..Config::default() })]

    #[test]
    fn a_damaged_file_is_refused_or_survives_storing(sample in 0..5_usize, at: usize, cut in 0..20_usize, patch in "[<>&\",;\nż.0]{0,3}") {
        let mut bytes = [TABULAR, CLAML_2, CLAML_3, &order_file(), "kod;nazwa\nX10;Ból\nX10.1;Łapa\n"][sample].as_bytes().to_vec();
        let at = at % bytes.len();
        bytes.splice(at..bytes.len().min(at + cut), patch.bytes());
        match Classification::read(&bytes) {
            Ok(read) => prop_assert_eq!(Classification::read(read.to_text().as_bytes()), Ok(read)),
            Err((line, _)) => prop_assert!((1..=line_at(&bytes, bytes.len()) + 1).contains(&line)),
        }
    }
}
