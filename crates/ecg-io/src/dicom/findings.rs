//! The patient, the device, and its measurements and statements.

use sinka_text::{Encoding, decode};

use super::data_set::{DataSet, Tag};
use super::{CODE_MEANING, CODE_VALUE};
use crate::reading::Reading;
use crate::{dates, placeholder};

const CHARACTER_SET: Tag = 0x0008_0005;
const ACQUIRED: Tag = 0x0008_002a;
const MANUFACTURER: Tag = 0x0008_0070;
const MODEL: Tag = 0x0008_1090;
const PATIENT_NAME: Tag = 0x0010_0010;
const PATIENT_ID: Tag = 0x0010_0020;
const BIRTH_DATE: Tag = 0x0010_0030;
const SEX: Tag = 0x0010_0040;
const UNITS: Tag = 0x0040_08ea;
const CONCEPT_NAME: Tag = 0x0040_a043;
const CHANNELS: Tag = 0x0040_a0b0;
const TIME_RANGE_TYPE: Tag = 0x0040_a130;
const CONCEPT: Tag = 0x0040_a168;
const NUMERIC_VALUE: Tag = 0x0040_a30a;
const ANNOTATIONS: Tag = 0x0040_b020;
const TEXT: Tag = 0x0070_0006;

/// Each measurement's codes in SCP-ECG and ISO/IEEE 11073, and its usual wording.
const MEASUREMENTS: [(&str, &[&str]); 8] = [
    ("hr", &["2:16770", "8867-4", "ventricular heart rate", "ventricular rate", "heart rate"]),
    ("pr_ms", &["5.13.5-7", "2:15872", "pr interval"]),
    ("qrs_ms", &["5.13.5-9", "2:16156", "qrs duration"]),
    ("qt_ms", &["5.13.5-11", "2:16160", "qt interval"]),
    ("qtc_ms", &["5.10.2.5-5", "2:15876", "2:15880", "qtc interval"]),
    ("p_axis", &["5.10.3-11", "2:16128", "p axis"]),
    ("qrs_axis", &["5.10.3-13", "2:16132", "qrs axis"]),
    ("t_axis", &["5.10.3-15", "2:16136", "t axis"]),
];

pub(super) fn describe(object: &DataSet, reading: &mut Reading) {
    let encoding = encoding(object.word(CHARACTER_SET));
    let text = |set: &DataSet, tag| {
        let bytes = set.bytes(tag);
        decode(bytes.strip_suffix(&[0]).unwrap_or(bytes), encoding).text
    };
    // Family^given^middle, then after "=" the same in other scripts.
    let name = text(object, PATIENT_NAME);
    let mut parts = name.split('=').find(|name| !name.is_empty()).unwrap_or_default().split('^');
    let [family, given, middle] = [(); 3].map(|()| parts.next().unwrap_or_default());
    reading.person(&[given, middle, family], &text(object, PATIENT_ID));
    reading.header.sex = placeholder::sex(object.word(SEX));
    reading.birth_date(object.word(BIRTH_DATE), dates::compact_date(object.word(BIRTH_DATE)));
    reading.start(object.word(ACQUIRED), dates::compact_moment(object.word(ACQUIRED)));
    reading.device(&text(object, MANUFACTURER), &text(object, MODEL));

    for note in object.items(ANNOTATIONS) {
        // Channel 0 is all of them. What concerns one lead or one beat is no finding about the whole.
        let is_global =
            note.bytes(CHANNELS).get(2..4).is_none_or(|channel| channel == [0, 0]) || note.bytes(CHANNELS).len() > 4;
        if !note.word(TIME_RANGE_TYPE).is_empty() {
            continue;
        }
        reading.statement(&text(note, TEXT));
        note.items(CONCEPT).iter().for_each(|concept| reading.statement(&text(concept, CODE_MEANING)));
        let (code, meaning) = (note.coded(CONCEPT_NAME, CODE_VALUE), note.coded(CONCEPT_NAME, CODE_MEANING));
        let is_it = |name: &&str| *name == code || name.eq_ignore_ascii_case(meaning);
        if let Some((key, _)) = MEASUREMENTS.iter().find(|(_, names)| is_global && names.iter().any(is_it)) {
            reading.measurement_in(key, note.number(NUMERIC_VALUE), note.coded(UNITS, CODE_VALUE));
        }
    }
}

fn encoding(character_set: &str) -> Option<Encoding> {
    let label = match character_set.rsplit(' ').next()? {
        "100" => "latin1",
        "101" => "iso-8859-2",
        "126" => "iso-8859-7",
        "144" => "iso-8859-5",
        "148" => "iso-8859-9",
        "192" => "utf-8",
        other => other,
    };
    label.parse().ok()
}
