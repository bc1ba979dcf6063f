use chrono_tz::Tz;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::json;
use sinka_text::{Calendar, DateOrder};

use crate::{Body, Draft, Kind, compose, read};

const HEAD: &str = "*1*2026-03-02 09:00#";

fn calendar() -> Calendar {
    Calendar::new(Tz::Europe__Warsaw, DateOrder::DayFirst)
}

fn draft(kind: &str, body: &str) -> Draft {
    read(&format!("⌘{kind}{HEAD}{body}")).drafts.pop().unwrap()
}

fn entered(kind: &str, body: &str) -> Vec<String> {
    let draft = draft(kind, body);
    draft.parse(&calendar()).unwrap();
    draft.entries().into_iter().map(|entry| entry.text).collect()
}

fn faults(kind: &str, body: &str) -> Vec<String> {
    let faults = draft(kind, body).parse(&calendar()).unwrap_err();
    faults.iter().map(|fault| format!("{} {}", fault.field.as_deref().unwrap_or("-"), fault.message.key())).collect()
}

#[test]
fn error_marks_drop_the_field_just_typed_whether_or_not_it_was_ended() {
    let corrected =
        ["K*7,1⌘*4,1#", "K*7,1*⌘*4,1#", "K*7,1# ⌘*4,1#", "NA*410¤#K*4,1#", "NA*410#\n⌘#K*4,1#", "N*4⌘*⌘*K*4,1#"];
    for body in corrected {
        assert_eq!(entered("LAB", body), ["K", "4,1"], "{body}");
    }
}

#[test]
fn two_adjacent_marks_drop_one_document_and_spaced_ones_drop_none() {
    let counts = |between: &str| {
        let batch = read(&format!("⌘NOTE{HEAD}a#⌘NOTE{HEAD}b#{between}NOTE{HEAD}c#"));
        (batch.drafts.len(), batch.dropped.iter().map(|draft| draft.entries()[0].text.clone()).collect::<String>())
    };
    assert_eq!(counts("⌘⌘"), (2, "b".into()));
    assert_eq!(counts("¤⌘⌘"), (2, "b".into()));
    assert_eq!(counts("⌘ ⌘"), (3, String::new()));
    assert_eq!(counts("⌘\n⌘"), (3, String::new()));
}

#[test]
fn escaped_marks_and_inner_spacing_stay_text() {
    assert_eq!(entered("NOTE", " Old \\# rib,\n  10\\*9/L \\\\ C:\\dir \\⌘ #"), ["Old # rib,\n  10*9/L \\ C:\\dir ⌘"]);
}

#[test]
fn a_surplus_mark_stays_text_in_free_text_and_is_refused_elsewhere() {
    assert_eq!(entered("NOTE", "Ulcer 2 * 3 cm#"), ["Ulcer 2 * 3 cm"]);
    assert_eq!(entered("DIA", "Old # of rib#Anaemia#"), ["Old # of rib", "Anaemia"]);
    assert_eq!(entered("RAD", "CT#Nodule 2*3 cm#"), ["CT", "Nodule 2*3 cm"]);
    assert_eq!(faults("RAD", "X-ray#Old#Rib#Healed#"), ["- field-surplus"]);
    assert_eq!(faults("RAD", "X-ray#Old # of the rib#"), ["- mark-amid-sentence"]);
    assert_eq!(faults("ADM", "A*B*F*1.01.1960#INT##Fall, # of hip#"), ["- mark-amid-sentence"]);
    assert_eq!(faults("ADM", "A*B*F*1.01.1960#INT##Fall with\n# L femur#"), ["- mark-amid-sentence"]);
    assert_eq!(faults("DIS", "FULL*HOME#Left #NOF#Nailed.#"), ["- mark-amid-sentence"]);
    assert_eq!(faults("DIS", "FULL*HOME#Leukocytosis 25*10^9/L#Well.#"), ["diagnoses field-surplus"]);
    assert_eq!(entered("NOTE", "No # L femur. Rib #5 tender. HLA-B*#"), ["No # L femur. Rib #5 tender. HLA-B*"]);
    assert_eq!(faults("TRF", "INT*1*Lis*x#"), ["- field-surplus"]);
    assert_eq!(faults("DIS", "FULL*HOME#Flu#Dose 2*500 mg#"), ["- field-surplus"]);
    assert_eq!(entered("RAD", "X-ray # clear # normal # "), ["X-ray", "clear", "normal"]);
}

#[test]
fn only_a_following_document_ends_a_field_that_lacks_its_mark() {
    assert_eq!(faults("LAB", "NA*14"), ["- document-cut-off"]);
    assert_eq!(faults("LAB", "NA*140#K*"), ["- document-cut-off"]);
    assert_eq!(faults("LAB", "NA*14⌘"), ["- document-cut-off"]);
    let is_whole = |rest: &str| read(&format!("⌘LAB{HEAD}NA*14{rest}")).drafts[0].parse(&calendar()).is_ok();
    assert!(is_whole(&format!("⌘NOTE{HEAD}a#")) && is_whole(&format!("⌘NOTE{HEAD}a⌘⌘")));
    assert!(!is_whole("⌘0#") && !is_whole(&format!("⌘ *140#⌘NOTE{HEAD}a#")));
}

#[test]
fn a_title_is_ignored_but_a_document_without_its_mark_is_refused() {
    let titled = read(&format!("Ward #3 *** Monday\n⌘NOTE{HEAD}a#"));
    assert_eq!((titled.drafts.len(), titled.notices[0].message.key()), (1, "title-ignored"));
    let unmarked = read(&format!("Monday\n?NOTE{HEAD}a#"));
    assert_eq!(unmarked.drafts[0].parse(&calendar()).unwrap_err()[0].message.key(), "mark-missing");
}

#[test]
fn a_forgotten_mark_never_makes_one_document_the_text_of_another() {
    for (kind, body) in [("NOTE", "Stable.#\n"), ("NOTE", "Stable.\n"), ("ADM", "A*B*F*1.01.1960#INT#")] {
        assert_eq!(faults(kind, &format!("{body}LAB{HEAD}K*6.9#")), ["- mark-forgotten"], "{body}");
    }
    assert_eq!(read(&format!("Day #12\nLAB{HEAD}K*6.9#")).drafts.len(), 1);
}

#[test]
fn a_fault_points_at_its_field_in_characters() {
    let batch = read("Tytuł\n⌘LAB*2026/0001 Żak* 31.02.2026 09:00#K*4.0#");
    let fault = batch.drafts[0].parse(&calendar()).unwrap_err().remove(0);
    assert_eq!((fault.place.line, fault.place.column, fault.message.key()), (2, 21, "date-impossible"));
}

#[test]
fn all_faults_of_a_document_are_told_at_once() {
    let all = ["given field-missing", "sex code-unknown", "birth_date born-later", "national_id pesel-invalid"];
    assert_eq!(faults("ADM", "Lis**X*2027-01-01*44051401358#INT#"), all);
    assert_eq!(faults("LAB", "RBF*650**1.2#K*4#k*5#"), ["readings field-missing", "test code-repeated"]);
    assert_eq!(faults("ANA", "60#QT*0.4#VEB*1.5#"), ["value value-impossible", "value count-impossible"]);
    assert_eq!(faults("ANA", "60#HRMIN*90#HR*70#"), ["measure rates-out-of-order"]);
    assert_eq!(faults("VOIDRUN", "2026-03-02*2026-03-01*drift#"), ["to span-backwards"]);
    assert_eq!(faults("ORD", "K#soon#"), ["priority code-unknown"]);
}

#[test]
fn allergies_are_unasked_denied_or_named() {
    let allergies = |field: &str| match draft("PER", &format!("A*B*F*1.01.1960##{field}#")).parse(&calendar()) {
        Ok(crate::Document { body: Body::PersonalData(person), .. }) => person.allergies,
        other => panic!("{other:?}"),
    };
    assert_eq!(allergies(""), None);
    assert_eq!(allergies("None"), Some(vec![]));
    assert_eq!(allergies("latex*iodine"), Some(vec!["latex".into(), "iodine".into()]));
    assert_eq!(faults("PER", "A*B*F*1.01.1960##none*latex#"), ["allergies allergies-contradict"]);
}

#[test]
fn a_document_is_recognised_however_it_is_spelt() {
    let print = |text: &str| read(text).drafts[0].fingerprint(&calendar());
    let plain = print("⌘LAB*2026/1*2026-03-02 09:00#GLU*99 mg/dL#");
    assert_eq!(plain, print("¤ lab * 2026/1 * 2.03.2026 8:00 Z * #\n glu * 9⌘* 99  mg/dl * # #"));
    assert_ne!(plain, print("⌘LAB*2026/1*2026-03-02 09:01#GLU*99 mg/dL#"));
    assert_ne!(plain, print("⌘LAB*2026/1*2026-03-02 09:00#GLU*99 mg/dL"));
    let fields = json!({"kind": "LAB", "stay": "2026/1", "time": "2026-03-02T09:00", "tests": [{"test": "GLU", "readings": "99 mg/dL"}]});
    assert_eq!(plain, compose(&fields).unwrap().fingerprint(&calendar()));
    let hex: String = plain.iter().take(8).map(|byte| format!("{byte:02x}")).collect();
    assert_eq!(hex, "e2423791c686b7bb", "stored fingerprints must stay valid");
}

#[test]
fn a_named_field_that_the_kind_lacks_is_a_fault() {
    let fields = json!({"kind": "TRF", "stay": "1", "time": "2026-03-02 09:00", "ward": "INT", "bad": "3"});
    assert_eq!(compose(&fields).unwrap_err().message.key(), "json-unknown-field");
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(2), ..ProptestConfig::default() })]

    #[test]
    fn any_text_in_a_form_comes_back_unchanged(text in "[aż⌘¤*#\\\\][aż⌘¤*#\\\\ \n]{0,20}[aż⌘¤*#\\\\]") {
        let fields = json!({"kind": "DIS", "stay": "1", "time": "2026-03-02 09:00", "card": "FULL", "outcome": "HOME",
            "diagnoses": [text, "b"], "epicrisis": text});
        let draft = read(compose(&fields).unwrap().text()).drafts.remove(0);
        let Body::Discharge(discharge) = draft.parse(&calendar()).unwrap().body else { panic!() };
        prop_assert_eq!((discharge.diagnoses, discharge.epicrisis), (vec![text.clone(), "b".into()], text));
    }

    #[test]
    fn any_fields_give_a_document_or_a_fault_and_survive_storing(
        kind in prop::sample::select(Kind::ALL),
        body in "(\\*|#|⌘|\\\\| |F|K|HR|DOC|1|ż|1\\.01\\.1960|2026-03-02 09:00){0,24}",
    ) {
        for draft in read(&format!("⌘{}{HEAD}{body} #", kind.code())).drafts.into_iter().filter(|draft| draft.cut_off.is_none()) {
            prop_assert!(draft.parse(&calendar()).map_or_else(|faults| !faults.is_empty(), |_| true));
            let stored = Draft::stored(draft.text(), draft.place()).unwrap();
            prop_assert_eq!(stored.fingerprint(&calendar()), draft.fingerprint(&calendar()));
        }
    }
}
