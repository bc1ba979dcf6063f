//! Two records of one person become one, and two again.

use serde_json::{Value, json};

use crate::support::{ANNA, Hospital, TOM, list};

/// Anna again, as SINKA-2: misspelt, with a passport, an allergy and a wrong birth year.
const DOUBLE: &str = "⌘ADM*5*2026-03-02 08:30#Zolta*Ana*F*14.09.1980*PASSPORT X1#OUT###latex#";
const MERGE: &str = "⌘MRG*1*2026-03-03 09:00#sinka-2*Zolta#The same woman.#";

fn merged() -> (Hospital, [Value; 2], String) {
    let results =
        ["⌘LAB*1*2026-03-02 10:00#RBF*650*1*1.2#CHOL*5.2#", "⌘LAB*5*2026-03-02 09:00#HCT*45#CREA*85#HDL*1.3#TG*1.7#"];
    let hospital = Hospital::with(&[ANNA, DOUBLE, results[0], results[1]]);
    let drawing = sinka_ecg::Heart::new(1).draw(20.0, 250.0);
    sinka_ecg_io::write_wfdb(hospital.folder(), "drawn", 250.0, &[("II", &drawing.leads_mv[0])], None).unwrap();
    assert_eq!(hospital.run(&["ecg", "attach", "5", "drawn.hea"]).status, 0);
    hospital.attach_drawn("1");
    let before = ["1", "5"].map(|stay| essence(&hospital.card(stay)));
    assert_eq!(hospital.fate(&MERGE.replace("Zolta", "Example")), "refused merge-other-family");
    assert_eq!(hospital.fate(MERGE), "held merge-births-differ merge-identifiers-differ");
    let number = hospital.database().value("SELECT id FROM documents WHERE state = 'held'").unwrap();
    let server = hospital.serve(&[]);
    let (clerk, page) = (server.user("clerk"), format!("/documents/{number}"));
    clerk.post(&page, &[("form", "release"), ("confirmed", &clerk.get(&page).after("name=\"confirmed\" value=\""))]);
    drop(server);
    (hospital, before, number)
}

fn essence(card: &Value) -> Value {
    let mut results: Vec<_> =
        list(&card["results"]).iter().map(|result| format!("{} {}", result["test"], result["value"])).collect();
    results.sort();
    json!([card["patient"], results, card["pending"], card["ecg"]])
}

#[test]
fn a_merging_keeps_everything_old_identifiers_find_the_person_and_undoing_it_restores_both() {
    let (hospital, before, number) = merged();
    let card = hospital.card("5");
    assert_eq!((&card["patient"], list(&card["ecg"]).len()), (&hospital.card("1")["patient"], 1));
    assert_eq!(hospital.card("1")["ecg"], before[0][3]);
    assert!(!list(&before[0][3]).is_empty());
    let kept = ["family", "birth_date", "identifiers", "allergies"].map(|name| &card["patient"][name]);
    assert_eq!(json!(kept), json!(["Żółta", "1960-09-14", ["PASSPORT X1", "60091412340"], ["latex"]]));
    // The age is the kept record's, and each stay lends the other its inputs.
    assert!(hospital.results("5").contains(&"EGFR 09:00 65.5".to_owned()));
    assert_eq!(hospital.results("1"), ["CHOL 10:00 5.2 H", "LDL 10:00 3.1 H", "RBF 10:00 985"]);
    assert_eq!(hospital.find("X1"), ["1", "5"]);
    assert_eq!(hospital.fate("⌘NOTE*5 Zolta*2026-03-03 10:00#Seen.#"), "applied");
    assert_eq!(hospital.fate(&MERGE.replace("09:00", "09:05")), "refused merge-needless");
    let server = hospital.serve(&[]);
    let nurse = server.user("nurse");
    for old in ["SINKA-2", "PASSPORT+X1", "Ana+Zolta"] {
        assert!(!nurse.get(&format!("/desk?q={old}")).shows("Żółta, Anna").body.contains("Zolta, Ana"), "{old}");
    }

    hospital.apply(&[&format!("⌘VOID*1*2026-03-04 09:00#DOC*{number}*two women after all#")]);
    assert_eq!(["1", "5"].map(|stay| essence(&hospital.card(stay))), before);
    assert_eq!(hospital.find("X1"), ["5"]);
}

#[test]
fn a_stay_admitted_under_the_merged_records_identifier_goes_with_it_and_a_correction_is_pointed_out() {
    let (hospital, _, number) = merged();
    hospital.apply(&[&DOUBLE.replace("ADM*5*2026-03-02", "ADM*6*2026-04-02").replace("latex", "iodine")]);
    assert_eq!(hospital.card("6")["patient"]["allergies"], json!(["latex", "iodine"]));
    assert_eq!(hospital.card("6")["patient"]["number"], "SINKA-1");
    hospital.apply(&["⌘PER*6*2026-04-03 09:00#Żółta*Anna*F*14.09.1960##iodine#"]);
    assert_eq!(hospital.card("1")["patient"]["allergies"], json!(["iodine"]));

    assert_eq!(
        hospital.fate(&format!("⌘VOID*1*2026-04-04 09:00#DOC*{number}*two women#")),
        "applied merge-entered-since"
    );
    assert_eq!(
        ["1", "5", "6"].map(|stay| hospital.card(stay)["patient"]["number"].clone()),
        ["SINKA-1", "SINKA-2", "SINKA-2"]
    );
    assert_eq!(hospital.card("6")["patient"]["allergies"], json!(["latex", "iodine"]));
}

#[test]
fn a_clerk_compares_merges_and_undoes_on_pages_and_strangers_need_a_confirmation() {
    let hospital = Hospital::with(&[ANNA, TOM]);
    let id = |number| hospital.database().value(&format!("SELECT id FROM people WHERE number = {number}")).unwrap();
    let server = hospital.serve(&[]);
    let (clerk, merge) = (server.user("clerk"), format!("/people/{}/merge?with={}", id(1), id(2)));
    clerk.get(&merge).shows("Example, Tom").shows("The record that stays");
    let typed = [("form", "merge"), ("reason", "a test")];
    let asked = clerk.post(&merge, &typed);
    let confirmed = asked
        .shows("names differ")
        .shows("a woman’s")
        .shows("Both are in hospital")
        .after("name=\"confirmed\" value=\"");
    let person = clerk.get(clerk.post(&merge, &[&typed[..], &[("confirmed", &confirmed)]].concat()).location());
    clerk.get(&format!("/people/{}", id(2))).shows("Records merged into this one");

    let undo = format!("/people/{}/unmerge{}", id(1), person.after("/unmerge"));
    assert_eq!(clerk.post(&undo, &[("reason", "two people")]).status, 303);
    assert_eq!(hospital.card("2")["patient"]["family"], "Example");
}
