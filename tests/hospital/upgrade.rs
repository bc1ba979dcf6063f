//! What a released version stored opens whole.

use serde_json::Value;

use crate::support::{Hospital, PASSWORD, list};

const FIRST_MIGRATION: &str = include_str!("../../migrations/0001_hospital/up.sql");
const MIGRATIONS_RUN: &str = "CREATE TABLE __diesel_schema_migrations (version varchar(50) PRIMARY KEY, \
                              run_on timestamp NOT NULL DEFAULT now());";

/// Later versions may add names, and fill a list that was empty.
fn assert_keeps(now: &Value, then: &Value, path: &str) {
    match then {
        Value::Object(fields) => {
            fields.iter().for_each(|(name, then)| assert_keeps(&now[name], then, &format!("{path}.{name}")));
        }
        Value::Array(items) if !items.is_empty() => {
            assert_eq!(list(now).len(), items.len(), "{path}");
            list(now).iter().zip(items).for_each(|(now, then)| assert_keeps(now, then, path));
        }
        Value::Array(_) if path.ends_with(".codes") => assert!(now.is_array(), "{path}"),
        _ => assert_eq!(now, then, "{path}"),
    }
}

#[test]
fn a_hospital_of_the_first_release_gives_the_same_cards_and_work_goes_on() {
    let hospital = Hospital::new();
    hospital
        .database()
        .execute(&[FIRST_MIGRATION, MIGRATIONS_RUN, include_str!("released/0001.sql")].concat())
        .unwrap();
    let cards: Vec<Value> = serde_json::from_str(include_str!("released/0001-cards.json")).unwrap();
    for (stay, then) in ["1", "2"].into_iter().zip(&cards) {
        assert_keeps(&hospital.card(stay), then, stay);
    }

    assert_eq!(hospital.fate("⌘LAB*1*2026-03-02 12:00#NA*112#"), "duplicate");
    hospital.apply(&["⌘LAB*1*2026-03-02 18:00#HCT*45#", "⌘VOID*1*2026-03-02 19:00#CREA*2026-03-02 09:00*x#DOC*5*y#"]);
    let results = hospital.results("1").join(", ");
    // The leap in sodium was released under a catalogue without delta checks, and stays so.
    assert!(
        results.contains("RBF 09:00 985") && results.contains("NA 12:00 112") && !results.contains("EGFR"),
        "{results}"
    );
}

/// The demo, without its long recordings and with a row in nearly every table.
#[test]
fn a_backup_of_the_first_format_restores_whole() {
    let (hospital, then) =
        (Hospital::new(), serde_json::from_str::<Value>(include_str!("released/backup-1.json")).unwrap());
    let restored =
        hospital.run(&["restore", concat!(env!("CARGO_MANIFEST_DIR"), "/tests/hospital/released/backup-1.zip")]);
    assert!(restored.status == 0 && restored.out.contains("Recordings read: 3"), "{}{}", restored.out, restored.err);
    for (table, rows) in then["rows"].as_object().unwrap() {
        let now: u64 = hospital.database().value(&format!("SELECT count(*) FROM {table}")).unwrap().parse().unwrap();
        let may_grow = ["audit", "audit_seals", "audit_unsealed", "dictionaries", "settings"].contains(&table.as_str());
        assert!(Some(now) == rows.as_u64() || may_grow && Some(now) > rows.as_u64(), "{table}: {now} for {rows}");
    }
    assert_eq!(hospital.run(&["check", "--seal", then["seal"].as_str().unwrap()]).status, 0);
    for (stay, card) in then["cards"].as_object().unwrap() {
        assert_keeps(&hospital.card(stay), card, stay);
    }
    assert!(hospital.run(&["card", "2026/0104", "--version", "1"]).out.contains("Orthostatic syncope"));
    assert_eq!(hospital.find("name:wymyslona").len(), 1);
    let server = hospital.serve(&[]);
    let nurse = server.stranger();
    assert_eq!([nurse.log_in("physician", PASSWORD).status, nurse.log_in("nurse", PASSWORD).status], [422, 303]);
    nurse.get("/desk?q=marek+fik").shows("Fikcyjny, Marek");
    let strip = hospital.database().value("SELECT min(id::text) FROM bed_strips").unwrap();
    nurse.get(&format!("{}/monitoring/strips/{strip}", hospital.stay("2026/0101"))).shows("<svg");
}
