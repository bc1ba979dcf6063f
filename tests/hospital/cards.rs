//! Signing the discharge card, its versions, the transcript and the downtime pack.

use std::fs;
use std::os::unix::fs::PermissionsExt;

use serde_json::{Value, json};

use crate::support::{ANNA, Browser, Hospital, Page, TOM, eventually, list, text};

const POTASSIUM: &str = "⌘LAB*1*2026-03-02 09:00#K*4.1#";
const DISCHARGE: &str = "⌘DIS*1*2026-03-05 12:00*Lis#FULL*HOME#Essential hypertension*Zorblax#Went well.#Rest.#";

fn digest(page: &Page) -> String {
    page.after("name=\"digest\" value=\"")
}

/// Gives the number of the signature's document.
fn sign(physician: &Browser, card: &str) -> String {
    let page = physician.get(card);
    let signed = physician.post(card, &[("card", &page.after("name=\"card\" value=\"")), ("digest", &digest(&page))]);
    signed.location().rsplit('=').next().unwrap().to_owned()
}

fn version(hospital: &Hospital, number: &str) -> Value {
    hospital.run(&["card", "1", "--version", number, "--format", "json"]).json()
}

/// The version, its signer, and the first diagnosis's code as it is printed.
fn standing(hospital: &Hospital) -> Value {
    let (card, printed) = (hospital.card("1"), hospital.run(&["card", "1"]).out);
    json!([card["version"], card["signed_by"], printed.split(['[', ']']).nth(1)])
}

fn void(document: &str) -> String {
    format!("⌘VOID*1*2026-03-06 12:00#DOC*{document}*by mistake#")
}

#[test]
fn signing_confirms_the_codes_and_voiding_the_signature_takes_that_back() {
    let hospital = Hospital::with(&[ANNA, POTASSIUM, DISCHARGE]);
    let server = hospital.serve(&[]);
    let (physician, card) = (server.user("physician"), hospital.stay("1") + "/card");
    assert_eq!(standing(&hospital), json!([1, null, "I10?"]));
    let first = sign(&physician, &card);
    assert_eq!(standing(&hospital), json!([1, "physician", "I10"]));
    assert!(
        !physician.get(&card).shows("[I10]").shows("Version 1, signed by physician").body.contains("name=\"digest")
    );

    sign(&physician, &format!("{card}?kind=short"));
    hospital.apply(&[&void(&first)]);
    let now = hospital.card("1");
    assert_eq!((standing(&hospital), text(&now["kind"])), (json!([2, "physician", "I10"]), "SHORT".into()));
    assert_eq!(version(&hospital, "1")["voided"], true);

    hospital.apply(&[&void(&hospital.database().value("SELECT max(document_id) FROM signed_cards").unwrap())]);
    assert_eq!((standing(&hospital), hospital.told()), (json!([3, null, "I10?"]), String::new()));
    assert!(hospital.database().execute("UPDATE signed_cards SET version = 9").is_err());
}

#[test]
fn only_a_physician_signs_and_only_what_was_previewed_of_a_discharged_stay() {
    let hospital = Hospital::with(&[ANNA, TOM, DISCHARGE]);
    let server = hospital.serve(&[]);
    let (physician, card) = (server.user("physician"), hospital.stay("1") + "/card");
    let seen = digest(&physician.get(&card));
    let fields = [("card", "FULL"), ("digest", &seen)];
    assert_eq!(server.user("nurse").post(&card, &fields).status, 403);
    assert_eq!(hospital.fate(&format!("⌘CRD*1*2026-03-06 09:00#FULL*{seen}#")), "refused cards-not-typed");
    physician.post(&(hospital.stay("2") + "/card"), &fields).shows("once the patient is discharged");
    physician.post(&card, &[("card", "LAB"), ("digest", &seen)]).shows("was not signed");
    hospital.apply(&[POTASSIUM]);
    let fresh = digest(physician.post(&card, &fields).shows("was not signed"));
    assert_eq!(hospital.card("1")["signed_at"], json!(null));
    let fields = [("card", "FULL"), ("digest", &fresh)];
    assert_eq!(physician.post(&card, &fields).status, 303);
    assert_eq!((physician.post(&card, &fields).status, &hospital.card("1")["version"]), (422, &json!(1)));
    for query in ["version=2", "version=x", "version=99999999999", "kind=long"] {
        assert_eq!(physician.get(&format!("{card}.pdf?{query}")).status, 404, "{query}");
    }
}

#[test]
fn each_change_to_what_a_signed_card_says_outdates_it_and_leaves_it_as_it_was() {
    let hospital = Hospital::with(&[ANNA, POTASSIUM, DISCHARGE]);
    let server = hospital.serve(&[]);
    let (physician, card) = (server.user("physician"), hospital.stay("1") + "/card");
    let changes = [
        ("⌘LAB*1*2026-03-03 09:00#NA*140#⌘LAB*1*2026-03-03 12:00#NA*112#", "Now – Sodium: 3 Mar 2026 09:00, 140"),
        ("⌘REL*1*2026-03-06 09:00*Lis#NA*2026-03-03 12:00*checked#", "112 mmol/L LL"),
        ("⌘VOID*1*2026-03-06 10:00#K*2026-03-02 09:00*haemolysed#", "Before – Potassium"),
        ("⌘PER*1*2026-03-06 11:00#Zielona*Anna*F*14.09.1960#", "Now – Family name: Zielona"),
        ("⌘COD*1*2026-03-06 11:30#3*2*E11.9*PRESENT*CONFIRM#", "Zorblax [E11.9]"),
        (&void("3"), "Before – Discharged"),
    ];
    for (number, (change, told)) in (1..).zip(changes) {
        sign(&physician, &card);
        let mut signed = hospital.card("1");
        assert_eq!((&signed["version"], &signed["out_of_date"]), (&json!(number), &json!(false)));
        hospital.load(&[change]);
        let next = hospital.card("1");
        assert_eq!(json!([next["version"], next["replaces"], next["signed_by"]]), json!([number + 1, number, null]));
        physician.get(&card).shows(told);
        (signed["out_of_date"], signed["changes"]) = (true.into(), next["changes"].clone());
        assert_eq!(version(&hospital, &number.to_string()), signed);
    }
    let first = hospital.run(&["card", "1", "--version", "1"]).out;
    assert!(first.contains("! Out of date") && first.contains("Patient: Żółta, Anna"), "{first}");
}

#[test]
fn new_wording_a_new_dictionary_and_a_progress_note_leave_a_signed_card_current_and_unaltered() {
    let hospital = Hospital::with(&[ANNA, POTASSIUM, DISCHARGE]);
    let server = hospital.serve(&[]);
    let (physician, card) = (server.user("physician"), hospital.stay("1") + "/card");
    sign(&physician, &card);
    let printed = || (hospital.run(&["card", "1"]).out, hospital.card("1"));
    let signed = printed();
    for (dictionary, old, new) in [("tests", "Potassium", "Kalium"), ("hospital", "Internal medicine", "Medicine")] {
        let text = hospital.run(&["dictionary", "show", dictionary]).out.replace(old, new);
        assert_eq!(hospital.load_dictionary(dictionary, &text).status, 0);
    }
    let names = hospital.run(&["dictionary", "show", "names"]).out.replacen("Essential hypertension", "Zorblax", 1);
    assert_eq!(hospital.load_dictionary("names", &names).status, 0);
    hospital.apply(&["⌘NOTE*1*2026-03-06 09:00#Rang to say thanks.#"]);
    assert_eq!(printed(), signed);
    let preview = hospital.run(&["card", "1", "--kind", "lab", "--format", "json"]).json();
    assert_eq!(preview["results"][0]["name"], "Kalium");
    assert!(!list(&preview["diagnoses"][1]["codes"]).is_empty(), "{preview:#}");
    physician.get("/language/pl");
    physician.get(&card).shows("Oddział chorób wewnętrznych").shows("Wersja 1, podpis: physician");
}

#[test]
fn the_transcript_has_every_document_marks_the_voided_and_hides_a_held_value() {
    let hospital = Hospital::with(&[
        ANNA,
        "⌘NOTE*1*2026-03-02 08:30*Lis#Another patient's note.#",
        "⌘LAB*1*2026-03-02 09:00#K*4.1#NA*140#",
        "⌘LAB*1*2026-03-02 12:00#NA*112#",
        "⌘VOID*1*2026-03-02 13:00#K*2026-03-02 09:00*haemolysed#",
    ]);
    hospital.apply(&[&void("2")]);
    let transcript = hospital.run(&["card", "1", "--transcript"]).out;
    let in_order =
        ["Admission", "VOIDED", "by mistake", "Another patient", "Author: Lis", "VOIDED: haemolysed", "Held"];
    let rest = in_order.iter().try_fold(transcript.as_str(), |rest, words| Some(rest.split_once(words)?.1));
    assert!(rest.is_some() && !transcript.contains("112"), "{transcript}");
    assert_eq!(hospital.database().value("SELECT count(*) FROM audit WHERE action = 'transcript-read'").unwrap(), "1");
    assert_eq!(hospital.run(&["card", "1", "--transcript", "--format", "json"]).status, 2);
}

#[test]
fn the_server_writes_private_packs_at_its_start_and_deletes_only_its_own_stale_files() {
    let hospital = Hospital::with(&[ANNA]);
    let folder = hospital.folder().join("packs");
    fs::create_dir(&folder).unwrap();
    for name in ["downtime-GONE.pdf", "downtime-plan.pdf"] {
        fs::write(folder.join(name), "").unwrap();
    }
    let _server = hospital.serve(&["--downtime", "packs"]);
    eventually("the stale pack is deleted", || !folder.join("downtime-GONE.pdf").exists());
    let pack = folder.join("downtime-INT.pdf");
    assert_eq!((folder.read_dir().unwrap().count(), pack.metadata().unwrap().permissions().mode() & 0o777), (6, 0o600));
    assert!(fs::read(pack).unwrap().starts_with(b"%PDF") && folder.join("downtime-plan.pdf").exists());
    let audited = "SELECT string_agg(detail, ' ' ORDER BY id) FROM audit WHERE action = 'downtime-read'";
    assert_eq!(hospital.database().value(audited).unwrap(), "CARD ICU INT OUT SURG");
    assert_eq!(hospital.run(&["downtime", "packs/downtime-plan.pdf"]).status, 1);
}

#[test]
fn merging_the_patient_into_another_record_outdates_the_signed_card_and_leaves_it_as_it_was() {
    let double = "⌘ADM*5*2026-04-02 08:30#Żółta*Anna*F*14.09.1960#OUT###latex#";
    let hospital = Hospital::with(&[ANNA, POTASSIUM, DISCHARGE, double]);
    let server = hospital.serve(&[]);
    sign(&server.user("physician"), &(hospital.stay("1") + "/card"));
    hospital.apply(&["⌘MRG*5*2026-04-03 09:00#SINKA-1*Żółta#The same woman.#"]);
    let told = |card: Value| json!([card["version"], card["patient"]["number"], card["patient"]["allergies"]]);
    assert_eq!(version(&hospital, "1")["out_of_date"], true);
    assert_eq!(told(version(&hospital, "1")), json!([1, "SINKA-1", null]));
    assert_eq!(told(hospital.card("1")), json!([2, "SINKA-2", ["latex"]]));
}
