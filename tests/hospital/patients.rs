use serde_json::json;

use crate::support::{ANNA, Hospital, TOM};

const ANNA_LEAVES: &str = "⌘DIS*1*2026-03-06 11:00#FULL*HOME#Flu#Well.#";

fn number(hospital: &Hospital, stay: &str) -> serde_json::Value {
    hospital.card(stay)["patient"]["number"].clone()
}

#[test]
fn an_admission_joins_a_person_only_by_identifier_and_birth_date() {
    let hospital = Hospital::with(&["⌘ADM*1*2026-03-02 08:00#Example*Ida*F*1980-05-06*Passport X1#OUT#"]);
    let admissions = [
        ("Example*Ida*F*6.05.1980*passport x1", "applied", true),
        ("Married*Ida*F*1980-05-06*SINKA-1", "applied known-by-other-name", true),
        ("Other*Eve*F*1990-01-01*PASSPORT X1", "applied likely-double", false),
        ("Maried*Ida*F*1980-05-06", "applied likely-double", false),
        ("Ida*Married*F*1980-06-05", "applied likely-double", false),
        ("Married*Olga*F*1980-05-06", "applied", false),
    ];
    for (stay, (person, fate, is_joined)) in (2..).zip(admissions) {
        assert_eq!(hospital.fate(&format!("⌘ADM*{stay}*2026-04-0{stay} 08:00#{person}#OUT#")), fate, "{person}");
        assert_eq!(number(&hospital, &stay.to_string()) == number(&hospital, "1"), is_joined, "{person}");
    }
}

#[test]
fn an_admission_that_contradicts_the_record_is_not_applied() {
    let hospital = Hospital::with(&[ANNA, ANNA_LEAVES]);
    let admissions = [
        ("1*2026-04-02 08:00#Other*Eve*F*1990-01-01#INT", "refused stay-exists"),
        ("2*2026-04-02 08:00#Żółta*Barbara*F*14.09.1960*60091412340#INT", "held identifier-of-another"),
        ("2*2026-04-02 08:00#Żółta*Anna*F*15.09.1960*60091412340#INT", "refused pesel-other-birth-date"),
        ("2*2026-04-02 08:00#Żółta*Anna*F*15.09.1960*SINKA-1#INT", "refused patient-number-wrong"),
        ("2*2026-04-02 08:00#Other*Eve*F*1990-01-01#NOWHERE", "refused ward-unknown"),
    ];
    for (admission, fate) in admissions {
        assert_eq!(hospital.fate(&format!("⌘ADM*{admission}#")), fate, "{admission}");
    }
    assert_eq!(hospital.database().value("SELECT string_agg(given, ' ') FROM people").unwrap(), "Anna");
}

#[test]
fn a_stand_in_for_an_identifier_joins_nobody() {
    let hospital = Hospital::with(&["⌘ADM*1*2026-03-02 08:00#Example*Ida*F*1980-05-06*unknown#OUT#"]);
    assert_eq!(
        hospital.fate("⌘ADM*2*2026-03-02 08:00#Other*Ida*F*1980-05-06*unknown#OUT#"),
        "applied identifier-ignored"
    );
    assert_ne!(number(&hospital, "1"), number(&hospital, "2"));
}

#[test]
fn a_correction_that_makes_two_people_alike_is_noticed_and_can_be_voided() {
    let hospital = Hospital::with(&[ANNA, TOM]);
    assert_eq!(hospital.fate("⌘PER*2 Example*2026-03-02 07:00#Zolta*Anna*F*14.09.1960#"), "applied likely-double");
    assert_eq!(hospital.card("2")["patient"]["given"], "Anna");
    hospital.apply(&["⌘VOID*2*2026-03-02 10:00#DOC*3*wrong stay#"]);
    assert_eq!(hospital.card("2")["patient"]["given"], "Tom");
}

#[test]
fn only_a_correction_removes_an_allergy() {
    let hospital = Hospital::with(&[&format!("{ANNA}##penicillin#"), ANNA_LEAVES]);
    let again = ANNA.replace("*1*2026-03", "*2*2026-04");
    assert_eq!(hospital.fate(&format!("{again}##none#")), "applied allergies-kept");
    assert_eq!(hospital.card("2")["patient"]["allergies"], json!(["penicillin"]));
    hospital.apply(&["⌘PER*2*2026-04-03 08:00#Żółta*Anna*F*14.09.1960##none#"]);
    assert_eq!(hospital.card("2")["patient"]["allergies"], json!([]));
}

#[test]
fn a_bed_clash_is_reported_unless_the_same_file_frees_the_bed() {
    let tom = TOM.replace("CARD*3", "INT*01");
    assert_eq!(Hospital::with(&[ANNA]).fate(&tom), "applied bed-clash");
    assert_eq!(Hospital::with(&[ANNA]).apply(&[&tom, ANNA_LEAVES])["notices"], json!([]));
}

#[test]
fn a_discharge_is_replaced_only_by_voiding_it() {
    let hospital = Hospital::with(&[ANNA, ANNA_LEAVES]);
    assert_eq!(hospital.fate("⌘DIS*1*2026-03-07 11:00#SHORT*SELF#Cold#Left.#"), "held discharged-already");
    hospital.apply(&["⌘VOID*1*2026-03-07 12:00#DOC*2*too early#"]);
    let card = hospital.card("1");
    assert_eq!((&card["outcome"], &card["diagnoses"]), (&"SELF".into(), &json!([{"text": "Cold", "codes": []}])));
    hospital.apply(&[TOM]);
    assert_eq!(hospital.fate("⌘DIS*2*2026-03-02 07:00#FULL*HOME#Flu#Well.#"), "refused discharge-before-admission");
}

#[test]
fn an_admission_can_be_voided_once_its_stay_is_empty_and_frees_its_number() {
    let hospital = Hospital::with(&[ANNA, "⌘NOTE*1*2026-03-02 09:00#Seen.#"]);
    assert_eq!(hospital.fate("⌘VOID*1*2026-03-02 10:00#DOC*1*a slip#"), "refused admission-in-use");
    hospital.apply(&["⌘VOID*1*2026-03-02 10:00#DOC*2*a slip#DOC*1*a slip#", &TOM.replace("*2*", "*1*")]);
    let card = hospital.card("1");
    assert_eq!(
        (&card["patient"]["given"], &card["notes"], hospital.find("anna").len()),
        (&"Tom".into(), &json!([]), 0)
    );
}

#[test]
fn each_kind_of_card_prints_its_own_parts() {
    let parts = ["Draft", "1. Flu", "Coughs.", "Potassium", "Went well."];
    for (kind, expected) in [("", "11110"), ("FULL", "01111"), ("SHORT", "01001"), ("LAB", "00010")] {
        let stay =
            [ANNA, "⌘HIS*1*2026-03-02 09:00#Coughs.#", "⌘DIA*1*2026-03-02 09:00#Flu#", "⌘LAB*1*2026-03-02 09:00#K*4#"];
        let hospital = Hospital::with(&stay);
        if !kind.is_empty() {
            hospital.apply(&[&format!("⌘DIS*1*2026-03-06 11:00#{kind}*HOME#Flu#Went well.#")]);
        }
        let text = hospital.run(&["card", "1"]).out;
        assert_eq!(parts.map(|part| u8::from(text.contains(part)).to_string()).concat(), expected, "{kind}: {text}");
        assert_eq!(hospital.run(&["card", "1", "--format", "html", "--output", "card.html"]).out, "");
        assert!(std::fs::read_to_string(hospital.folder().join("card.html")).unwrap().contains("Żółta, Anna"));
    }
}

#[test]
fn the_hospitals_own_zone_date_order_and_language_apply() {
    let hospital = Hospital::new();
    let own = (hospital.run(&["dictionary", "show", "hospital"]).out.replace("Europe/Warsaw", "America/Chicago"))
        .replace("date_order = \"day-first\"", "date_order = \"month-first\"")
        .replace("language = \"en\"", "language = \"pl\"");
    std::fs::write(hospital.folder().join("own.toml"), own).unwrap();
    assert_eq!(hospital.run(&["dictionary", "load", "hospital", "own.toml"]).status, 0);
    hospital.apply(&["⌘ADM*1*03/04/2026 08:00#Example*Ida*F*01/02/1980#INT#"]);
    assert_eq!(hospital.card("1")["admitted"], "2026-03-04T08:00:00-06:00");
    assert!(hospital.run(&["card", "1"]).out.contains("Data urodzenia: 2 sty 1980"));
    assert_eq!(hospital.run(&["card", "2"]).err, "sinka: Nie ma pobytu 2.\n");

    let server = hospital.serve(&[]);
    let clerk = server.user("clerk");
    let person = [("family", "Other"), ("given", "Eve"), ("sex", "F"), ("birth_date", "03/04/1990")];
    let admitted = clerk.post("/admit", &[&person[..], &[("ward", "INT"), ("time", "03/04/2026 09:00")]].concat());
    clerk.open(admitted.location()).shows("4 mar 1990").shows("4 mar 2026");
}

#[test]
fn a_correction_of_everything_is_held_and_a_partial_one_leaves_the_rest() {
    let hospital = Hospital::with(&[&format!("{ANNA}Long St*Town*111#"), TOM]);
    assert_eq!(
        hospital.fate("⌘PER*1*2026-03-02 10:00#Example*Tom*M*1971-02-01#"),
        "held correction-of-all likely-double"
    );
    hospital.apply(&["⌘PER*1*2026-03-02 11:00#Żółta*Anna*F*14.09.1960*-#-**222#"]);
    let patient = &hospital.card("1")["patient"];
    assert_eq!(
        json!(["identifiers", "street", "town", "phone"].map(|name| &patient[name])),
        json!([[], null, "Town", "222"])
    );
}

#[test]
fn while_two_people_claim_a_stay_number_its_nameless_documents_are_held() {
    let hospital = Hospital::with(&[ANNA]);
    let potassium = "⌘LAB*1*2026-03-02 09:00#K*6.9#";
    hospital.load(&[potassium, &TOM.replace("*2*", "*1*"), "⌘LAB*1 Żółta*2026-03-02 10:00#K*4#"]);
    assert_eq!(hospital.results("1"), ["K 10:00 4.0"]);
    hospital.apply(&["⌘VOID*1 Żółta*2026-03-02 11:00#DOC*2*a slip#"]);
    assert_eq!(hospital.fate(potassium), "held stay-contested");
}

#[test]
fn within_a_file_documents_count_in_the_order_of_their_times() {
    let hospital = Hospital::new();
    let report = hospital.load(&[
        "⌘ADM*2*2026-04-02 08:00#Example*Ida*F*1981-01-01*X1#INT#",
        "⌘LAB*1*2026-11-02 09:00#K*6.9#",
        "⌘LAB*1*2026-03-07 09:00#K*4#",
        ANNA_LEAVES,
        "⌘PER*1*2026-03-02 10:00#Example*Ida*F*1981-01-01#",
        "⌘ADM*1*2026-03-02 08:00#Example*Ida*F*1980-01-01*X1#INT#",
    ]);
    assert_eq!((&report["held"], hospital.told().as_str()), (&1.into(), "notice-late"));
    assert_eq!(number(&hospital, "1"), number(&hospital, "2"));
}
