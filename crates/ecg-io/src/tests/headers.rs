use super::*;

const HEADER: &str =
    "r 1 360/720(5) 2 8:26:04 3/4/1994\nr.dat 16 200 16 0 1 3 0 ii\n# Name: Zażółć Gęślą\n#  on digoxin\n";

fn record(header: impl AsRef<[u8]>) -> Record {
    Record::new(header, format_16(&[1, 2]))
}

#[test]
fn a_header_gives_rate_start_patient_and_comments() {
    let header = record(HEADER).read().header;
    assert_eq!((header.format, header.rate_hz, header.samples), ("WFDB", 360.0, 2));
    assert_eq!(header.start.unwrap().to_string(), "1994-04-03 08:26:04");
    assert_eq!(header.patient.as_deref(), Some("Zażółć Gęślą"));
    assert_eq!(header.comments, ["Name: Zażółć Gęślą", "on digoxin"]);
}

#[test]
fn a_header_reads_the_same_however_it_was_saved() {
    let clean = record(HEADER).read();
    let utf16: Vec<u8> = format!("\u{feff}{HEADER}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let saved = [
        HEADER.replace('\n', "\r\n").into_bytes(),
        HEADER.replace('\n', "\r").into_bytes(),
        HEADER.replace('\n', " \t\n\n  ").into_bytes(),
        HEADER.replace(' ', "\t").into_bytes(),
        format!("\u{feff}{HEADER}\u{1a}").into_bytes(),
        utf16,
    ];
    for bytes in saved {
        let content = record(&bytes).read();
        assert_eq!((&content.header, &content.leads_mv), (&clean.header, &clean.leads_mv));
    }
}

#[test]
fn a_nonsense_date_costs_only_the_start() {
    for moment in ["8:26:04 31/02/2020", "25:00:00 1/1/2020", "0:0:0 0/0/0", "8:26:04 3/4/94", "soon enough"] {
        let content = record(format!("r 1 360 2 {moment}\nr.dat 16 1")).read();
        assert_eq!((content.header.start, content.header.samples), (None, 2));
        assert_eq!(content.notices, ["ecg-start-impossible"]);
    }
    let time_only = record("r 1 360 2 8:26:04\nr.dat 16 1").read();
    assert_eq!((time_only.header.start, time_only.notices.len()), (None, 0));
}

#[test]
fn a_record_opens_by_header_signal_file_name_or_content() {
    let record = record(HEADER).with("upload", HEADER);
    for name in ["r.hea", "r.dat", "r", "upload"] {
        assert_eq!(Content::of(Recording::open(&record.path(name)).unwrap(), 3), record.read());
    }
}

#[test]
fn other_files_are_refused_plainly() {
    let record = record(HEADER).with("r.pdf", "%PDF-1.4 1 0 obj").with("lone.dat", [1, 2]).with("empty", "");
    let refusal = |name| Recording::open(&record.path(name)).unwrap_err().key().to_owned();
    assert_eq!(
        ["r.pdf", "empty", "lone.dat", "absent"].map(refusal),
        ["ecg-format-unknown", "ecg-format-unknown", "ecg-header-missing", "ecg-file-missing"]
    );
}

#[test]
fn a_refusal_names_its_cause_and_line() {
    let faults = [
        ("# only this", "ecg-header-empty", None),
        ("# note\r\n\r\nhello world", "ecg-header-record", Some("3")),
        ("r/3 1 360\na 10\nb 10", "ecg-header-segment-count", Some("1")),
        ("r 4000000000 360\nr.dat 16", "ecg-header-signals", Some("1")),
        ("r 1 0\nr.dat 16", "ecg-header-rate", Some("1")),
        ("r 1 NaN\nr.dat 16", "ecg-header-rate", Some("1")),
        ("r 1 360 -5\nr.dat 16", "ecg-header-number", Some("1")),
        ("r 1 360\nr.dat", "ecg-header-format-absent", Some("2")),
        ("r 1 360\nr.dat 516", "ecg-header-format", Some("2")),
        ("r 1 360\nr.dat 16x4000000000", "ecg-header-layout", Some("2")),
        ("r 1 360\nr.dat 16:4000000000", "ecg-header-layout", Some("2")),
        ("r 1 360\nr.dat 16 200,5", "ecg-header-gain", Some("2")),
        ("r 1 360\nr.dat 16 inf", "ecg-header-gain", Some("2")),
        ("r 1 360\n../r.dat 16", "ecg-header-path", Some("2")),
        ("r 1 360\n/r.dat 16", "ecg-header-path", Some("2")),
        ("r 1 360\nsub\\r.dat 16", "ecg-header-path", Some("2")),
        ("r 1 360\nr.hea 16", "ecg-header-file-shared", Some("2")),
        ("r 2 360\nr.dat 16\nr.dat 80", "ecg-header-file-shared", Some("2")),
        ("r 1 360\ns.dat 16", "ecg-signal-file-missing", Some("2")),
        ("r 1 360\nr.dat 16 1/mmHg", "ecg-no-leads", None),
        ("r 1 360\nr.dat 16+999", "ecg-no-samples", None),
    ];
    for (header, key, line) in faults {
        let refusal = record(header).open().unwrap_err();
        let named_line = refusal.values().find_map(|(name, value)| (name == "line").then_some(value));
        assert_eq!((refusal.key(), named_line), (key, line), "{header}");
    }
}
