use super::*;

const TABLE: &str = "Time (s),V5 (mV)\n0.000,0.1\n0.004,-0.25\n0.008,1.5\n";
const WATCH: &str = "Name,Anna Żak\nDate of Birth,\"Mar 14, 1960\"\nRecorded Date,2020-01-01 12:58:58 +0800\n\
    Classification,Sinus Rhythm\nSoftware Version,1.51\nDevice,\"Watch4,2\"\nSample Rate,513.625 hertz\n\n\n\
    Lead,Lead I\nUnit,µV\n\n57.992\n162.414\n-66.602\n";
const GERMAN_WATCH: &str = "Name,Anna Żak\nGeburtstag,\"14.03.1960\"\nAufzeichnungsdatum,2020-01-01 12:58:58 +0100\n\
    Klassifizierung,Sinus Rhythm\nSoftwareversion,1.51\nGerät,\"Watch4,2\"\nMessrate,513,625\u{a0}Hertz\n\n\n\
    Ableitung,Ableitung I\nEinheit,µV\n\n57,992\n162,414\n-66,602\n";

#[test]
fn apple_watch_exports_read_alike_in_english_and_german() {
    let content = read(WATCH);
    assert_eq!((content.microvolts("I").as_str(), content.header.rate_hz), ("58 162 -67", 513.625));
    assert_eq!(
        (content.header.patient.as_deref(), content.header.birth_date),
        (Some("Anna Żak"), "1960-03-14".parse().ok())
    );
    assert_eq!((&content.header.statements, &content.notices), (&vec!["Sinus Rhythm".to_owned()], &vec![]));
    assert_eq!(read(GERMAN_WATCH), content);
    assert_eq!(refusal(GERMAN_WATCH.replace("2\n", "2,\n").replace("4\n", "4,\n")), "ecg-table-cells");
}

#[test]
fn a_table_reads_alike_however_it_is_saved() {
    let texts = [
        TABLE.to_owned(),
        TABLE.replace(',', ";").replace('.', ","),
        TABLE.replace(',', "\t").replace('\n', "\r\n"),
        TABLE.replace(',', "   ").replace('\n', "\r"),
        format!("\u{feff}Ward 3, bed 2\n\n{TABLE},\n"),
        "V5 [uV];time_ms\n100;0\n-250;4\n1500;8".to_owned(),
        "'Elapsed time','V5'\n'hh:mm:ss.mmm','mV'\n'0:00.000',0.1\n'0:00.004',-0.25\n'0:00.008',1.5\n".to_owned(),
        "# Sampling rate: 250 Hz\nsample,V5_mV\n0,\"0,1\"\n1,\"-0,25\"\n2,\"1,5\"\n".to_owned(),
        "time_s,V5\n0,0.1\n0.004,-0.25\n0.008,1.5\n".to_owned(),
    ];
    for text in texts {
        for content in [read(&text), read(utf16(&text))] {
            assert_eq!((content.microvolts("V5").as_str(), content.header.rate_hz), ("100 -250 1500", 250.0), "{text}");
            assert_eq!((content.names().len(), content.notices), (1, vec![]), "{text}");
        }
    }
}

#[test]
fn a_table_may_have_the_extension_of_a_signal_file() {
    let folder = Record::new("", "").with("table.dat", TABLE);
    assert_eq!(Recording::open(&folder.path("table.dat")).unwrap().header().samples, 3);
}

#[test]
fn an_unknown_rate_or_unit_is_asked_for() {
    let bare = "II\n100\n-250\n";
    assert_eq!(refusal(bare), "ecg-rate-unknown");
    assert_eq!(refusal("time,II (mV)\n0,1\n1,1\n2,1\n"), "ecg-rate-unknown");
    assert_eq!(read_with(bare, &[("rate_hz", "250")]).unwrap_err(), "ecg-unit-unknown");
    assert_eq!(read_with(bare, &[("rate_hz", "250"), ("unit", "uV")]).unwrap().microvolts("II"), "100 -250");
    assert_eq!(refusal("time_s,II\n0,100\n0.004,-250\n"), "ecg-unit-unknown");
}

#[test]
fn what_the_file_states_comes_before_a_hint() {
    let content = read_with(TABLE, &[("rate_hz", "500"), ("unit", "uV")]).unwrap();
    assert_eq!((content.microvolts("V5").as_str(), content.header.rate_hz), ("100 -250 1500", 250.0));
    assert_eq!(content.notices, ["ecg-hint-unit-unused", "ecg-hint-rate-unused"]);
    assert_eq!(refusal(format!("Sample rate,500\n{TABLE}")), "ecg-table-rates");
}

#[test]
fn rounded_times_give_the_true_rate_and_left_out_rows_a_gap() {
    let rows = (0..720).filter(|row| !(400..410).contains(row)).map(|row| format!("{:.3},1\n", f64::from(row) / 360.0));
    let content = read("time_s,II\n".to_owned() + &rows.collect::<String>());
    let missing: Vec<usize> = (0..720).filter(|&at| content.leads_mv[0][at].is_none()).collect();
    assert_eq!((content.header.rate_hz, missing), (360.0, (400..410).collect()));
}

#[test]
fn times_that_go_back_or_leap_for_years_are_refused_unless_the_rate_is_given() {
    for time in ["0.004", "99999999"] {
        let table = format!("{TABLE}{time},1\n");
        assert_eq!(refusal(&table), "ecg-table-time");
        assert_eq!(read_with(&table, &[("rate_hz", "250")]).unwrap().notices, ["ecg-table-time-unused"]);
    }
}

#[test]
fn a_spoilt_cell_is_a_missing_sample_and_other_columns_are_left_out() {
    let content = read("t (ms);II (uV);Resp\n0;#REF!;7\n4;NaN;7\n8;3;7\n12;4;7\nTotal;7;28\n");
    assert_eq!((content.names(), content.microvolts("II").as_str()), (vec!["II"], "- - 3 4"));
    assert_eq!(content.notices, ["ecg-signal-other", "ecg-table-unreadable"]);
    assert_eq!(read("t (ms);II (uV)\n0;#REF!\n4;2\n8;3\n").microvolts("II"), "- 2 3");
}

#[test]
fn a_table_that_ends_inside_a_sample_gives_a_notice() {
    for (table, lead, last) in [(TABLE, "V5", "1.5\n"), (WATCH, "I", "602\n")] {
        for lost in 1..last.len() {
            let cut = &table[..table.len() - lost];
            assert_eq!([read(cut).notices, read(utf16(cut)).notices], [["ecg-table-unended"]; 2], "{cut}");
        }
        assert_eq!(read(table.trim_end()).microvolts(lead), read(table).microvolts(lead));
    }
    for closed in [TABLE.replace("1.5\n", "\"1.5\""), TABLE.replace("1.5\n", "1.5 ")] {
        assert_eq!(read(closed), read(TABLE));
    }
}

#[test]
fn doubtful_commas_are_refused() {
    assert_eq!(refusal("t (ms);II (uV)\n0;980\n4;1,250\n8;990\n"), "ecg-table-mark");
    assert_eq!(refusal("t (ms);II (uV)\n0;0.5\n4;1,25\n"), "ecg-table-mark");
    assert_eq!(refusal("512,498\n513,499\n"), "ecg-table-mark");
    assert_eq!(refusal(TABLE.replace('.', ",")), "ecg-table-cells");
}
