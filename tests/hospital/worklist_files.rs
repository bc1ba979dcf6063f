use serde_json::Value;

use crate::support::{ANNA, Hospital, TOM, counts, eventually, list, text};

const CSV: &str = "stay,taken,test,reading,unit\n1,2026-03-02 09:00,K,4.10,\n2,2026-03-02 09:00,GLU,90,mg/dL\n\
                   1,2026-03-02 09:00,HCT,42,%\n";
/// The same rows, with a title, date cells, a per cent cell, a sheet of notes and a hidden copy.
const WORKBOOK: &[u8] = include_bytes!("files/worklist.xlsx");
/// By row: a result that became a date, an error, a formula with no value, and 1.234 as a number.
const FAULTY_WORKBOOK: &[u8] = include_bytes!("files/faulty.xlsx");

fn load(hospital: &Hospital, file: impl AsRef<[u8]>) -> Value {
    hospital.run_with(&["intake", "-", "--json"], file.as_ref()).json()
}

/// Such as `3:4 number-unreadable`.
fn said(remarks: &Value) -> Vec<String> {
    list(remarks)
        .iter()
        .map(|remark| format!("{}:{} {}", remark["line"], remark["column"], text(&remark["code"])))
        .collect()
}

#[test]
fn one_list_is_the_same_documents_however_it_was_saved() {
    let hospital = Hospital::with(&[ANNA, TOM]);
    assert_eq!(counts(&load(&hospital, CSV)), [2, 0, 0, 0, 0]);
    assert_eq!(hospital.results("1"), ["HCT 09:00 42", "K 09:00 4.1"]);
    let polish = "sep=;\r\nLista z 2 marca\r\n\r\nPOBYT;Data;Godzina;Badanie;Wartość;Jednostka\r\n\
                  1;2.03.2026;9:00;hematokryt;42;%\r\n;;;;;\r\n1;2.03.2026;9:00;k;4,1;\r\n2;2.03.2026;9:00;Glukoza;90 mg/dL;";
    let wide =
        "Stay\tTaken\tPotassium\tGLU [mg/dL]\thct (%)\n1\t2 Mar 2026 9:00\t4.1E+00\t\t42\n2\t2 Mar 2026 9:00\t\t90\t";
    let utf16: Vec<u8> = wide.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for file in [&encoding_rs::WINDOWS_1250.encode(polish).0, utf16.as_slice(), WORKBOOK] {
        let report = load(&hospital, file);
        assert_eq!(counts(&report), [0, 2, 0, 0, 0], "{report:#}");
    }
    let notices = ["1:1 table-title-ignored", "1:1 table-sheet-skipped", "1:1 table-sheet-hidden"];
    assert_eq!(said(&load(&hospital, WORKBOOK)["notices"]), notices);
}

#[test]
fn readings_go_by_their_names_or_positions_and_a_gap_is_not_closed() {
    let hospital = Hospital::with(&[ANNA, TOM]);
    let wide = "stay;taken;RBF.plasma_pah;HCT;RBF.urine_flow;RBF.urine_pah\n\
                1;2026-03-02 09:00;2;40;1;1200\n2;2026-03-02 09:00;2;40;;1200";
    assert_eq!(said(&load(&hospital, wide)["problems"]), ["3:3 field-missing"]);
    let long =
        "stay;taken;test;reading;reading 2;reading 3\n2;2026-03-02 09:00;RBF;1200;1;2\n2;2026-03-02 09:00;HCT;40";
    load(&hospital, long);
    assert_eq!([hospital.results("1"), hospital.results("2")], [["HCT 09:00 40", "RBF 09:00 1000"]; 2]);
}

#[test]
fn a_number_cell_is_never_thousands_and_a_symbol_stays_as_it_is() {
    let hospital = Hospital::with(&[ANNA]);
    let catalogue = "[[test]]\ncode='N'\nname.en='Count'\nunit='G/L'\nother_units={'/µL'=0.001}\npossible=[0,9]\n\
                     [[test]]\ncode='S'\nname.en='Strip'\nsymbols=['neg','++','3+']";
    std::fs::write(hospital.folder().join("tests.toml"), catalogue).unwrap();
    assert_eq!(hospital.run(&["dictionary", "load", "tests", "tests.toml"]).status, 0);
    let file = "stay;taken;N [/µL];S\n1;2026-03-02 09:00;1.234;\n1;2026-03-02 10:00;;'++\n1;2026-03-02 11:00;;3+";
    assert_eq!(said(&load(&hospital, file)["problems"]), ["2:3 number-ambiguous"]);
    load(&hospital, include_bytes!("files/small-unit.xlsx"));
    assert_eq!(hospital.results("1")[1..], ["S 10:00 ++ A", "S 11:00 3+ A"]);
    assert_eq!(hospital.card("1")["results"][0]["value"], 0.001234);
}

#[test]
fn a_point_among_decimal_commas_may_mark_thousands() {
    let hospital = Hospital::with(&[ANNA]);
    for rest in [";K;CK\n1;2026-03-02 09:00;4,1;1.250", ";K;CK\n1;2026-03-02 10:00;4;1.250"] {
        assert_eq!(said(&load(&hospital, format!("stay;taken{rest}"))["problems"]), ["2:4 number-ambiguous"], "{rest}");
    }
    load(&hospital, "stay\ttaken\tK\tUGRAV\n1\t2026-03-02 11:00\t4,1\t1.020");
    load(&hospital, "stay;taken;K;CRP\n1;2026-03-02 12:00;4.2;1.125");
    let mut results = hospital.results("1");
    results.sort();
    assert_eq!(results, ["CRP 12:00 1.125", "K 11:00 4.1", "K 12:00 4.2", "UGRAV 11:00 1.020"]);
}

#[test]
fn a_date_with_two_meanings_is_explained_or_refused_if_another_shows_a_foreign_order() {
    let hospital = Hospital::with(&[ANNA]);
    let report = load(&hospital, "stay,taken,K\n1,3/4/2026 9:00,4.1\n1,3/13/2026 9:00,4.2");
    assert_eq!(said(&report["problems"]), ["2:2 table-date-order-differs", "3:2 date-impossible"]);
    assert_eq!(hospital.results("1"), [""; 0]);
    let report = load(&hospital, "stay,taken,K\n1,3/3/2026 9:00,4.1\n1,4/3/2026 9:00,4.2\n1,5/3/2026 9:00,4.3");
    assert_eq!((counts(&report), said(&report["notices"])), ([3, 0, 0, 0, 0], vec!["3:2 table-date-order".into()]));
    let report = load(&hospital, "stay,taken,K\n1,6/3/2026 9:00,4.1\n1,13/3/2026 9:00,4.2");
    assert_eq!((counts(&report), said(&report["notices"])), ([2, 0, 0, 0, 0], vec![]));
}

#[test]
fn a_fault_points_at_its_cell_and_the_document_is_kept_for_mending() {
    let hospital = Hospital::with(&[ANNA, TOM]);
    let file = "test,value,stay,family,taken,colour\nNA,140,1,,2026-03-02 09:00,red\nK,4.1,2,Other,2026-03-02 09:00,\n\n\
                K,4.x,1,Żółta,2026-03-02 09:00,\nNA,140,2,,2026-03-02 09:00,\nK,4.1,1,,2026-03-02,\nK,4.1,9,,2026-03-02 09:00,";
    let report = load(&hospital, file);
    assert_eq!(said(&report["problems"]), ["5:2 number-unreadable", "3:3 family-differs", "7:5 time-missing"]);
    assert_eq!(said(&report["notices"]), ["1:6 table-column-unknown", "8:3 stay-awaited"]);
    let kept = hospital.database().value("SELECT marked_text FROM documents WHERE line = 2 AND kind = 'LAB'").unwrap();
    assert_eq!(kept, "⌘LAB*1 Żółta*2026-03-02 09:00#\nK*4.x#\nNA*140#");
    assert_eq!([hospital.results("1").len(), hospital.results("2").len()], [0, 0]);
}

#[test]
fn nothing_that_could_be_misread_gives_a_result() {
    let hospital = Hospital::with(&[ANNA]);
    let cases = [
        ("test,reading\n@,K,4,1", "2:4 table-decimal-comma"),
        ("test,reading,unit\n@,K,4,1", "2:4 table-decimal-comma"),
        ("test,reading,author\n@,K,4,1", "2:4 table-decimal-comma"),
        ("test,reading,remark\n@,K,4,1", "2:4 table-decimal-comma"),
        ("test,reading,\n@,K,4,1", "2:4 table-decimal-comma"),
        ("K,GLU\n@,4,1,", "2:3 table-decimal-comma"),
        ("K,GLU,NA\n@,4,1", "2:3 table-decimal-comma"),
        ("test,reading\n@,K,4.1,high", "2:5 table-row-long"),
        ("test,reading\n1;2026-03-02 09:00;K;4.1", "2:1 table-row-foreign"),
        ("test,reading,remark\n@,K,4.1,\"open\n@,NA,140,", "2:5 table-quote-open"),
        ("test,unit,reading\n@,ALT,100,4", "2:5 table-two-units"),
        ("test,reading,unit\n@,GLU,9 mg/dL,mmol/L", "2:4 table-two-units"),
        ("test,reading,in\n@,GLU,90,mg/dL", "2:5 table-unit-apart"),
        ("GLU\n,,mg/dL\n@,90", "2:3 table-unit-apart"),
        ("test,operator,reading\n@,CRP,<,0.6", "2:4 table-sign-apart"),
        ("test,reading\n@,K,04.sty", "2:4 table-became-date"),
        ("test,reading\n@,K,04.01.2026", "2:4 table-became-date"),
        ("test,reading,result\n@,K,4.1,4.2", "1:5 table-column-repeated"),
        ("K,Potassium\n@,4.1,4.2", "1:4 table-column-repeated"),
        ("K,Sodum\n@,,140", "1:4 table-column-no-test"),
        ("test,amount\n@,K,4.1", "1:1 table-no-reading-column"),
        ("time,K\n@,10:00,4.1", "2:2 time-unreadable"),
        ("test,reading\n@,K,", "1:1 table-no-readings"),
    ];
    for (rest, fault) in cases {
        let report = load(&hospital, format!("stay,taken,{}", rest.replace('@', "1,2026-03-02 09:00")));
        assert_eq!(said(&report["problems"]), [fault], "{rest}");
    }
    let pair = "stay,taken,test,reading\n1,2026-03-02 09:00,NA,140\n1,2026-03-02 09:00,K,4,1";
    assert_eq!(said(&load(&hospital, pair)["problems"]), ["3:4 table-decimal-comma", "2:1 table-rows-withheld"]);
    assert_eq!(hospital.results("1"), [""; 0]);
    let faults = ["2:4 table-became-date", "3:4 table-cell-error", "4:4 table-cell-error"];
    assert_eq!(said(&load(&hospital, FAULTY_WORKBOOK)["problems"]), faults);
    assert_eq!(hospital.results("1"), ["ALT 12:00 1.234"]);
}

#[test]
fn the_benchs_list_comes_back_and_a_tube_names_its_stay() {
    let hospital = Hospital::with(&[ANNA, TOM, "⌘ORD*1*2026-03-02 09:00#K*NA*CL#"]);
    let tube = sinka_hospital::specimen_number(1);
    let head = "\u{feff}specimen,stay,family,given,taken,test,name,unit,reading\r\n";
    let wrong = load(&hospital, format!("{head}{tube},2,Example,Tom,2026-03-02 09:00,K,Potassium,mmol/L,4.1"));
    assert_eq!(said(&wrong["problems"]), ["2:1 table-specimen-differs"]);
    let row = |rest: &str| format!("{tube},1,Żółta,Anna,2026-03-02 09:00,{rest}\r\n");
    let report = load(&hospital, [head, &row("K,Potassium,mmol/L,4.1"), &row("NA,Sodium,mmol/L,")].concat());
    assert_eq!((counts(&report), said(&report["notices"]).len()), ([1, 0, 0, 0, 0], 0));
    let short = format!("próbka;NA;zmierzono\n{};140;2026-03-02 09:30\n999;141;", tube.trim_start_matches('0'));
    assert_eq!(said(&load(&hospital, short)["problems"]), ["3:1 table-specimen-unknown"]);
    assert_eq!(hospital.results("1"), ["K 09:00 4.1", "NA 09:00 140"]);
    let waited = hospital.database().value("SELECT max(measured_at - taken_at) FROM results").unwrap();
    assert_eq!(waited, "00:30:00");
}

#[test]
fn the_exported_worklist_loads_once_it_is_filled_in() {
    let hospital = Hospital::with(&[ANNA, "⌘ORD*1*2026-03-02 09:00#K*NA*HCT*RBF#"]);
    let server = hospital.serve(&[]);
    let exported = server.user("lab").get("/lab/worklist.csv").body;
    let fill = |line: &str| {
        let readings = [(",K,", ",\"4,1\",,"), (",HCT,", ",40,,"), (",RBF,", ",1200,1,2")];
        let typed = readings.iter().find(|(test, _)| line.contains(test));
        typed.map_or(line.to_owned(), |(_, typed)| line.strip_suffix(",,,").unwrap().to_owned() + typed) + "\r\n"
    };
    let report = load(&hospital, exported.lines().map(fill).collect::<String>());
    assert_eq!(counts(&report), [1, 0, 0, 0, 0], "{exported}{report:#}");
    let values: Vec<_> = list(&hospital.card("1")["results"]).iter().map(|result| text(&result["shown"])).collect();
    assert!(["4.1", "40", "1000"].iter().all(|value| values.contains(&(*value).to_owned())), "{values:?}");
}

#[test]
fn marked_text_that_quotes_a_table_is_still_marked_text() {
    let hospital = Hospital::with(&[ANNA]);
    let note = "stay,taken,test,reading\n⌘NOTE*1*2026-03-02 09:00#From home:\n1,2026-03-02 09:00,K,4.1\n#";
    assert_eq!((hospital.fate(note).as_str(), hospital.results("1").len()), ("applied title-ignored", 0));
}

#[test]
fn the_page_the_api_and_the_folder_take_worklists() {
    let hospital = Hospital::with(&[ANNA, TOM, "⌘LAB*1*2026-03-02 08:10#K*3.9#"]);
    let server = hospital.serve(&[]);
    let page = server.user("lab").upload("/intake", &[("form", "load")], &[("day.xlsx", WORKBOOK)]);
    page.shows("4.1 mmol/L").shows("3.5–5.1").shows("3.9 mmol/L");
    let later = CSV.replace("09:00", "10:00");
    let page = server.user("clerk").upload("/intake", &[("form", "load")], &[("day.csv", later.as_bytes())]);
    assert!(page.status == 200 && !page.body.contains("mmol/L"), "{}", page.body);
    let bearer = format!("Bearer {}", hospital.run(&["token", "lab"]).out.trim());
    let xlsx = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
    for (kind, body) in [("text/csv", CSV.as_bytes()), (xlsx, WORKBOOK)] {
        let headers = [("authorization", bearer.as_str()), ("content-type", kind)];
        server.stranger().send("POST", "/api/v1/documents", &headers, body).shows("\"duplicate\": 2");
    }
    std::fs::write(hospital.data.join("incoming/day.csv"), CSV.replace("09:00", "11:00")).unwrap();
    eventually("the folder's file is loaded", || hospital.results("2").len() == 3);
}
