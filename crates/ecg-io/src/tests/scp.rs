use super::*;
use crate::binary::CRC_CCITT;

fn long(number: usize) -> [u8; 4] {
    u32::try_from(number).unwrap().to_le_bytes()
}

fn file(sections: &[(u8, Vec<u8>)]) -> Vec<u8> {
    let framed =
        |number, body: &[u8]| [&[0, 0, number, 0][..], &long(body.len() + 16), b"\x14\x14SCPECG", body].concat();
    let (mut table, mut bodies) = (Vec::new(), Vec::new());
    for (number, body) in sections {
        let position = 23 + 10 * sections.len() + bodies.len();
        table.extend([&[*number, 0][..], &long(body.len() + 16), &long(position)].concat());
        bodies.extend(framed(*number, body));
    }
    let checked = [&long(22 + table.len() + bodies.len())[..], &framed(0, &table), &bodies].concat();
    [&CRC_CCITT.checksum(&checked).to_le_bytes()[..], &checked].concat()
}

/// V1 and V3R, of three samples each.
fn leads(flags: u8) -> (u8, Vec<u8>) {
    (3, [&[2, flags][..], &long(1), &long(3), &[3], &long(1), &long(3), &[11]].concat())
}

/// At 5 µV a count and 500 Hz; `mode` has the order of differences in its low byte and the bimodal flag in its high one.
fn rhythm(mode: i16) -> (u8, Vec<u8>) {
    (6, format_16(&[5000, 2000, mode, 6, 6, 10, 1, -2, 0, 0, 4]))
}

#[test]
fn samples_patient_and_findings_are_read() {
    let patient = b"\x00\x06\x00Nowak\0\x02\x03\x0007\0\x05\x04\x00\x07\xa8\x03\x0e\x08\x01\x00\x02\xff\0\0".to_vec();
    let measurements = format_16(&[1, 750, 29999, 29999, 29999, 250, 337, 607, 999, -44, 57, 0, 80, 0, 412]);
    let statements = b"\0\0\0\0\0\0\0\0\x02\x01\x07\x00 sinus\0\x02\x01\x00\0".to_vec();
    let bytes = file(&[(1, patient), leads(0), rhythm(1), (7, measurements), (8, statements)]);
    let content = read(&bytes);
    assert_eq!(["V1", "V3R"].map(|name| content.microvolts(name)), ["50 55 45", "0 0 20"]);
    assert_eq!(content.notices, ["ecg-birth-date-unreadable"]);
    let header = content.header;
    assert_eq!((header.rate_hz, header.patient.as_deref(), header.sex), (500.0, Some("Nowak"), Some('F')));
    let measured =
        [("hr", 80.0), ("qrs_ms", 87.0), ("qt_ms", 357.0), ("qtc_ms", 412.0), ("qrs_axis", -44.0), ("t_axis", 57.0)];
    assert_eq!((header.measurements, header.statements), (measured.to_vec(), vec!["sinus".to_owned()]));
    assert_cuts_are_honest(&bytes);
}

#[test]
fn the_padding_of_huffman_codes_is_no_sample() {
    let rhythm = [format_16(&[5000, 2000, 0, 1, 1]), vec![0b1001_0100, 0b0011_0000]].concat();
    let content = read(file(&[(2, format_16(&[19_999])), leads(0), (6, rhythm)]));
    assert_eq!(["V1", "V3R"].map(|name| content.microvolts(name)), ["5 -5 0", "0 0 10"]);
}

#[test]
fn modes_that_are_not_verified_are_refused_by_name() {
    assert_eq!(refusal(file(&[leads(1), rhythm(0)])), "ecg-scp-subtraction");
    assert_eq!(refusal(file(&[leads(0), rhythm(256)])), "ecg-scp-bimodal");
    assert_eq!(refusal(file(&[(2, format_16(&[1])), leads(0), rhythm(0)])), "ecg-scp-tables");
    assert_eq!(refusal(patched(&file(&[leads(0), rhythm(0)]), 15, [30])), "ecg-scp-version");
    assert_eq!(refusal(file(&[leads(0), (5, rhythm(0).1)])), "ecg-no-rhythm");
}

#[test]
fn the_layout_of_healforce_is_refused_by_name() {
    let interleaved = (6, format_16(&[5000, 2000, 0, 12, 10, 4, 1, 0, -2, 4]));
    for table in [None, Some(19_999), Some(1)] {
        let mut sections = vec![leads(0), interleaved.clone()];
        sections.extend(table.map(|table| (2, format_16(&[table]))));
        assert_eq!(refusal(file(&sections)), "ecg-scp-healforce");
    }
    let mut counted_from_zero = file(&[leads(0), rhythm(0)]);
    for position in [28, 38] {
        counted_from_zero[position] -= 1;
    }
    assert_eq!(refusal(counted_from_zero), "ecg-scp-healforce");
}

#[test]
fn a_single_lead_may_fill_its_section() {
    let lead = (3, [&[1, 0][..], &long(1), &long(3), &[3]].concat());
    let content = read(file(&[lead, (6, format_16(&[5000, 2000, 0, 6, 10, 1, -2]))]));
    assert_eq!((content.microvolts("V1").as_str(), content.notices), ("50 5 -10", vec![]));
}

#[test]
fn damage_and_vast_claims_give_a_notice() {
    let bytes = file(&[leads(0), rhythm(0)]);
    assert_eq!(read(patched(&bytes, bytes.len() - 1, [1])).notices, ["ecg-file-checksum"]);
    let content = read(file(&[(3, patched(&leads(0).1, 6, [0xff; 4])), rhythm(0)]));
    assert_eq!((content.header.samples, content.notices), (3, vec!["ecg-file-incomplete".to_owned()]));
}

#[test]
fn a_nonsense_date_costs_only_the_start() {
    let patient = b"\x19\x04\x00\x07\xea\x0d\x20\x1a\x03\x00\x08\x0f\x00\xff\0\0".to_vec();
    assert_only_the_start_is_lost(file(&[(1, patient), leads(0), rhythm(1)]), file(&[leads(0), rhythm(1)]));
}
