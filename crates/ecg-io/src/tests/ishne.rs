use super::*;
use crate::binary::CRC_CCITT;

/// Two leads with the given codes, at 2 µV and 4 µV a count.
fn file(codes: [i16; 2], stated_samples: u32) -> Vec<u8> {
    let fields = [
        (0, b"ISHNE1.0".to_vec()),
        (14, [stated_samples, 522, 522].iter().flat_map(|long| long.to_le_bytes()).collect()),
        (28, b"Anna".to_vec()),
        (68, b"Nowak".to_vec()),
        (128, format_16(&[2, 0, -9, -9, -9, 2, 3, 2026, 0, 0, 0, 8, 15, 0, 2, codes[0], codes[1]])),
        (206, format_16(&[2000, 4000])),
        (272, format_16(&[200])),
    ];
    let header = fields.iter().fold(vec![0; 522], |header, (at, field)| patched(&header, *at, field));
    [patched(&header, 8, CRC_CCITT.checksum(&header[10..]).to_le_bytes()), format_16(&[1, 3, -5, 10, i16::MIN, 1])]
        .concat()
}

#[test]
fn leads_are_named_by_their_codes_and_the_limb_leads_derived() {
    let content = read(file([5, 6], 3));
    assert_eq!(content.names(), ["I", "II", "III", "aVR", "aVL", "aVF"]);
    let leads = ["I", "II", "III", "aVR", "aVL", "aVF"].map(|name| content.microvolts(name));
    assert_eq!(leads, ["2 -10 -", "12 40 4", "10 50 -", "-7 -15 -", "-4 -30 -", "11 45 -"]);
    assert_eq!((content.header.patient.as_deref(), content.header.birth_date), (Some("Anna Nowak"), None));
    assert_eq!((content.header.start, content.notices), ("2026-03-02T08:15:00".parse().ok(), vec![]));
}

#[test]
fn any_two_of_einthovens_leads_give_the_others() {
    let content = read(file([7, 6], 3));
    assert_eq!(["I", "aVF"].map(|name| content.microvolts(name)), ["10 50 -", "7 15 -"]);
}

#[test]
fn the_length_comes_from_the_file() {
    assert!(read(file([2, 3], 6)).notices.is_empty());
    let content = read(file([2, 3], u32::MAX));
    assert_eq!((content.header.samples, content.notices), (3, vec!["ecg-file-length".to_owned()]));
    assert_eq!(read(patched(&file([2, 3], 3), 206, [1])).notices, ["ecg-file-checksum"]);
    assert_cuts_are_honest(&file([2, 3], 3));
}

#[test]
fn a_nonsense_date_costs_only_the_start() {
    assert_only_the_start_is_lost(patched(&file([5, 6], 3), 138, format_16(&[31, 2])), file([5, 6], 3));
}
