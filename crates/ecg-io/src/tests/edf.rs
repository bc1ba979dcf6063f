use super::*;

/// Signals of `(label, unit, samples in a record)` at one unit a count, in records of 0.01 s.
fn header(kind: &str, records: &str, signals: &[(&str, &str, usize)]) -> Vec<u8> {
    let (patient, recording) = ("0042 F 14-MAR-1960 Anna_Zak", "Startdate 02-MAR-2026 X X Holter_3");
    let (bytes, count) = (256 * (signals.len() + 1), signals.len());
    let mut text =
        format!("0       {patient:80}{recording:80}02.03.2608.15.00{bytes:<8}{kind:44}{records:8}0.01    {count:<4}");
    for (field, width) in [16, 80, 8, 8, 8, 8, 8, 80, 8, 32].into_iter().enumerate() {
        for &(label, unit, samples) in signals {
            let fields = [label, "", unit, "-900", "1100", "-1000", "1000", "", &samples.to_string(), ""];
            text += &format!("{:width$}", fields[field]);
        }
    }
    text.into_bytes()
}

fn mixed() -> Vec<u8> {
    let signals = [("Fp1", "uV", 2), ("ECG V5", "uV", 2), ("ECG V1", "uV", 1)];
    [header("EDF+C", "2", &signals), format_16(&[0, 0, 1, 2, 0, 0, 0, 3, -400, 0])].concat()
}

fn discontinuous(onsets: &[&str]) -> Vec<u8> {
    let record =
        |onset: &&str| [format_16(&[1, 2]), format!("{:\0<16}", format!("{onset}\x14\x14")).into_bytes()].concat();
    let header = header("EDF+D", &onsets.len().to_string(), &[("ECG", "uV", 2), ("EDF Annotations", "", 8)]);
    header.into_iter().chain(onsets.iter().flat_map(record)).collect()
}

#[test]
fn the_fastest_ecg_signals_are_read_with_the_patient() {
    let content = read(mixed());
    assert_eq!((content.names(), content.microvolts("V5").as_str()), (vec!["V5"], "101 102 103 -300"));
    assert_eq!(content.notices, ["ecg-signal-other", "ecg-signal-slower"]);
    let header = content.header;
    assert_eq!((header.rate_hz, header.sex, header.device.as_deref()), (200.0, Some('F'), Some("Holter 3")));
    assert_eq!((header.patient.as_deref(), header.patient_id.as_deref()), (Some("Anna Zak"), Some("0042")));
    assert_eq!((header.birth_date, header.start), ("1960-03-14".parse().ok(), "2026-03-02T08:15:00".parse().ok()));
}

#[test]
fn bdf_samples_have_24_bits() {
    let header = patched(&header("24BIT", "1", &[("ECG", "uV", 2)]), 0, b"\xffBIOSEMI");
    assert_eq!(read([header, vec![0, 0, 1, 0xfe, 0xff, 0xff]].concat()).microvolts("ECG"), "65636 98");
}

#[test]
fn time_between_records_is_a_gap() {
    let content = read(discontinuous(&["+1", "+1.01", "+1.035"]));
    assert_eq!(content.microvolts("ECG"), "101 102 101 102 - - - 101 102");
    assert_eq!(content.header.start, "2026-03-02T08:15:01".parse().ok());
}

#[test]
fn reading_ends_at_a_record_whose_time_is_impossible() {
    for onset in ["+0", "+999999999", "soon"] {
        let content = read(discontinuous(&["+0", "+0.01", onset]));
        assert_eq!((content.header.samples, content.notices), (4, vec!["ecg-edf-record-time".to_owned()]));
    }
}

#[test]
fn the_file_is_believed_rather_than_its_header() {
    for (at, patch, notice) in [
        (236, "99999999", "ecg-file-short"),
        (236, "-1", "ecg-file-unfinished"),
        (168, "31.02", "ecg-start-unreadable"),
    ] {
        let content = read(patched(&mixed(), at, patch));
        assert_eq!(content.microvolts("V5"), "101 102 103 -300");
        assert!(content.notices.contains(&notice.to_owned()), "{notice}");
    }
    assert_eq!(refusal(patched(&mixed(), 244, "0   ")), "ecg-field-bad");
    assert_eq!(refusal([header("", "1", &[("ECG", "uV", 99_999_999)]), format_16(&[5])].concat()), "ecg-field-bad");
    assert_cuts_are_honest(&mixed());
}

#[test]
fn a_missing_unit_is_asked_for() {
    let file = [header("", "1", &[("EKG", "", 1)]), format_16(&[5])].concat();
    assert_eq!(refusal(&file), "ecg-unit-unknown");
    assert_eq!(read_with(&file, &[("unit", "uV")]).unwrap().microvolts("EKG"), "105");
}
