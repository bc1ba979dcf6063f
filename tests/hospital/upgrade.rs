//! What a released version stored opens whole.

use serde_json::Value;

use crate::support::{Hospital, list};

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
        _ if path.ends_with(".codes") => assert!(now.is_array(), "{path}"),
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
