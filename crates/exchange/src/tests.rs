use chrono::{DateTime, Utc};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sinka_text::{Calendar, DateOrder};

use crate::astm::{ENQ, Heard, Query, Receiver, frames};
use crate::hl7::{Acknowledgement, Verdict, acknowledge, attachments, body, with_header};
use crate::*;

const RESULT: &str = "MSH|^~\\&|LAB|A|||20260302100000||ORU^R01|7|P|2.5||||||8859/2\r\
    PID|1||77^^^H^MR||Zmy\\XB6\\lona^Anna||19600914|F\r\
    OBR|1||F1|X|||202603020900-0500\r\
    OBX|1|NM|K^Potassium^L^2823-3^^LN||+04.10|mmol/L|3.5-5.1|N|||F\r\
    NTE|1||a \\F\\ b\\.br\\c \\ d\r\
    OBX|2|SN|CRP||<^0.6|mg/L|||||C\r\
    OBX|3|ED|R||^AP^PDF^Base64^JVBERg==||||||F\r";
const SPECIMENS: [&str; 7] = [
    "H|\\^&|||Box^1|||||||P|1|20260302100000",
    "P|1",
    "O|1|00000018||^^^K|R",
    "R|1|^^^K^1|4.1|10^9/L||N||F||||20260302093000",
    "O|2|00000026||^^^NA|R",
    "R|1|^^^NA^2951-2|140|mmol/L||N||W",
    "L|1|N",
];
const BUNDLE: &str = r#"{"resourceType": "Bundle", "entry": [
    {"fullUrl": "urn:uuid:1", "resource": {"resourceType": "Patient", "name": [{"family": "Example"}]}},
    {"resource": {"resourceType": "Claim"}},
    {"resource": {"resourceType": "Observation", "status": "final", "subject": {"reference": "urn:uuid:1"},
     "code": {"text": "Mass"}, "effectiveDateTime": "2026-03-02", "valueQuantity": {"value": 1e-7, "unit": "g"}}}]}"#;

fn calendar() -> Calendar {
    Calendar::new(chrono_tz::Europe::Warsaw, DateOrder::DayFirst)
}

fn at(text: &str) -> DateTime<Utc> {
    text.parse().unwrap()
}

fn read_all(bytes: &[u8]) -> Vec<Dispatch> {
    let letters = Letters::in_file(bytes, None).unwrap_or_default().letters;
    letters.iter().map(|letter| letter.protocol.read(&letter.text, &calendar(), at("2026-03-03T00:00:00Z"))).collect()
}

fn events(text: &str) -> Vec<Event> {
    read_all(text.as_bytes()).into_iter().flat_map(|dispatch| dispatch.events.unwrap()).collect()
}

fn findings(event: &Event) -> &[Finding] {
    let What::Results(specimen) = &event.what else { panic!("{event:?}") };
    &specimen.findings
}

fn capture() -> Vec<Vec<u8>> {
    frames(&SPECIMENS.map(str::to_owned))
}

#[test]
fn escapes_character_sets_zones_and_structured_numbers_are_honoured() {
    let found = events(RESULT);
    assert_eq!((found[0].patient.family.as_str(), found[0].at), ("Zmyślona", at("2026-03-02T14:00:00Z")));
    let [potassium, protein] = findings(&found[0]) else { panic!("{found:?}") };
    assert_eq!((potassium.value.as_str(), potassium.code.loinc.as_str()), ("4.10", "2823-3"));
    assert_eq!(potassium.remarks, ["a | b\nc \\ d"]);
    assert_eq!((protein.value.as_str(), protein.status), ("<0.6", Status::Corrected));
    assert_eq!(attachments(&RESULT.replace('\r', "\n"))[0].bytes, b"%PDF");
    let raw: Vec<u8> =
        RESULT.replace("\\XB6\\", "?").bytes().map(|byte| if byte == b'?' { 0xb6 } else { byte }).collect();
    assert_eq!(read_all(&raw)[0].events, Ok(found));
}

#[test]
fn a_time_without_a_zone_has_the_headers_or_else_the_hospitals() {
    let bare = RESULT.replace("-0500", "");
    assert_eq!(events(&bare)[0].at, at("2026-03-02T08:00:00Z"));
    assert_eq!(events(&bare.replace("20260302100000", "20260302100000+0300"))[0].at, at("2026-03-02T06:00:00Z"));
    let impossible = read_all(bare.replace("202603020900", "202602300900").as_bytes());
    assert!(matches!(&impossible[0].events, Err(Rejection::Unreadable(why)) if why.key() == "link-time-unreadable"));
}

#[test]
fn a_file_reads_alike_however_it_was_saved_or_framed() {
    let wide: Vec<u8> = format!("\u{feff}{RESULT}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    let texts = [RESULT.replace('\r', "\r\n"), format!("\u{feff}\n{RESULT}\n\n"), format!("\u{b}{RESULT}\u{1c}\r")];
    for bytes in texts.map(String::into_bytes).into_iter().chain([wide]) {
        assert_eq!(read_all(&bytes)[0].essence, read_all(RESULT.as_bytes())[0].essence);
    }
    let batch = Letters::in_file(format!("BHS|^~\\&\r{RESULT}{RESULT}BTS|3\r").as_bytes(), None).unwrap();
    assert_eq!((batch.letters.len(), batch.notices[0].key()), (2, "hl7-batch-count"));
}

#[test]
fn what_is_written_is_read_back_whatever_marks_its_texts_hold() {
    let mut event = events(RESULT).remove(0);
    event.patient.family = "A|B^C~D\\E&F".to_owned();
    let (kind, segments) = body(&event, &calendar()).unwrap();
    let message = with_header("A & E", kind, &segments, 9, &calendar(), event.at);
    let read = events(&message).remove(0);
    assert_eq!((&read.patient, read.at), (&event.patient, event.at));
    assert_eq!(findings(&read).iter().map(|one| one.value.as_str()).collect::<Vec<_>>(), ["4.10", "<0.6"]);
    let answer = acknowledge(&message.replace('\r', "\n"), Verdict::Error(102), "a|b\rc", "1", &calendar(), event.at);
    let answer = Acknowledgement::read(&answer.replace('\r', "\n")).unwrap();
    assert_eq!((answer.control.as_str(), answer.is_accepted, answer.text.as_str()), ("9", false, "AE a|b c"));
}

#[test]
fn each_specimen_of_a_transmission_is_a_message_of_its_own() {
    let found = events(&String::from_utf8(capture().concat()).unwrap());
    assert_eq!(found, events(&SPECIMENS.join("\r\n")));
    let [first, second] = [0, 1].map(|index| &findings(&found[index])[0]);
    assert_eq!((first.code.code.as_str(), first.unit.as_str()), ("K", "10^9/L"));
    assert_eq!((second.code.loinc.as_str(), second.status), ("2951-2", Status::Preliminary));
}

#[test]
fn a_damaged_frame_counts_only_if_it_comes_again_and_a_repeated_one_once() {
    let mut all = capture();
    let damaged = String::from_utf8(all[3].clone()).unwrap().replace("4.1", "7.1").into_bytes();
    all.splice(3..3, [damaged, all[3].clone()]);
    assert_eq!(read_all(&all.concat())[0].essence, read_all(&capture().concat())[0].essence);
    all.drain(4..6);
    let lost = Letters::in_file(&all.concat(), None).unwrap();
    assert_eq!((lost.letters.len(), lost.faults[0].key()), (0, "astm-checksum"));
    assert_eq!(Letters::in_file(&capture()[..4].concat(), None).unwrap().faults[0].key(), "astm-unfinished");
}

#[test]
fn a_long_record_goes_over_several_frames_and_a_last_frame_can_be_taken_back() {
    let records = [SPECIMENS[0].to_owned(), format!("Q|1|^{}||ALL", "7".repeat(600)), "L|1".to_owned()];
    let (sent, mut receiver) = (frames(&records), Receiver::default());
    let mut hear = |bytes: &[u8]| bytes.iter().filter_map(|byte| receiver.hear(*byte)).last();
    assert_eq!((sent.len(), hear(&[ENQ])), (5, Some(Heard::Enquiry)));
    let Some(Heard::Frame(Some(whole))) = hear(&sent.concat()) else { panic!("no message") };
    let query = Query::read(&String::from_utf8_lossy(&whole).replace('\r', "\n")).unwrap();
    assert_eq!(query.tubes, [["7".repeat(600)]]);
    receiver.take_back(whole.clone());
    assert_eq!(sent[4].iter().find_map(|byte| receiver.hear(*byte)), Some(Heard::Frame(Some(whole))));
}

#[test]
fn a_bundle_says_what_it_leaves_out() {
    let dispatch = read_all(BUNDLE.as_bytes()).remove(0);
    assert_eq!(dispatch.notices.iter().map(|notice| notice.key()).collect::<Vec<_>>(), ["fhir-left-type"]);
    let [event] = &dispatch.events.unwrap()[..] else { panic!("not one event") };
    assert_eq!((event.patient.family.as_str(), findings(event)[0].value.as_str()), ("Example", "0.0000001"));
}

/// With the files of the folders in `SINKA_FUZZ_SEEDS`, for a long run.
fn seeds() -> &'static [Vec<u8>] {
    static SEEDS: std::sync::LazyLock<Vec<Vec<u8>>> = std::sync::LazyLock::new(|| {
        let folders = std::env::var_os("SINKA_FUZZ_SEEDS").unwrap_or_default();
        let folders = std::env::split_paths(&folders).filter(|folder| !folder.as_os_str().is_empty());
        let files = folders
            .flat_map(|folder| folder.read_dir().unwrap())
            .map(|file| std::fs::read(file.unwrap().path()).unwrap());
        [RESULT.into(), capture().concat(), SPECIMENS.join("\r").into(), BUNDLE.into()]
            .into_iter()
            .chain(files)
            .collect()
    });
    &SEEDS
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn no_damage_makes_a_reader_panic(
        seed in any::<prop::sample::Index>(),
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..40_usize, "[|^~&\\\\\r\n\u{2}\u{3}\u{17}+.0-9A-Zż€\"{}-]{0,4}", any::<u8>()), 1..8),
    ) {
        let mut bytes = seed.get(seeds()).clone();
        for (place, length, text, byte) in edits {
            let from = place.index(bytes.len() + 1);
            let to = (from + length * usize::from(byte % 4 == 0)).min(bytes.len());
            bytes.splice(from..to, text.bytes().chain((byte % 8 == 1).then_some(byte.rotate_left(5))));
        }
        for letter in Letters::in_file(&bytes, None).unwrap_or_default().letters {
            let now = at("2026-03-03T00:00:00Z");
            let dispatch = letter.protocol.read(&letter.text, &calendar(), now);
            dispatch.events.iter().flatten().for_each(|event| drop(body(event, &calendar())));
            drop((attachments(&letter.text), Query::read(&letter.text)));
            let answer = acknowledge(&letter.text, Verdict::Accepted, "", "1", &calendar(), now);
            prop_assert!(Acknowledgement::read(&answer.replace('\r', "\n")).is_some_and(|answer| answer.is_accepted));
        }
    }
}

#[test]
fn a_capture_is_read_after_an_editor_has_changed_its_line_ends() {
    let records = ["H|\\^&|||A", "O|1|7", "R|1|^^^K|4.1", "L|1"].map(str::to_owned);
    let capture = String::from_utf8(crate::astm::frames(&records).concat()).unwrap();
    for end in ["\n", "\r\n"] {
        let saved = capture.replace("\r\n", "\r").replace('\r', end);
        let read = |text: &str| crate::Letters::in_file(text.as_bytes(), None).unwrap();
        assert_eq!(read(&saved).letters[0].text, records.join("\n"));
        assert!(read(&saved.replace("4.1", "4.2")).letters.is_empty());
    }
}
