//! `sinka simulate`.

use crate::support::{ANNA, Hospital, list};

#[test]
fn simulated_stays_are_whole_agree_with_their_documents_and_can_be_worked_on() {
    let hospital = Hospital::new();
    let value = |query: &str| hospital.database().value(query).unwrap();
    assert_eq!(hospital.run(&["simulate", "--stays", "100"]).status, 0);
    assert_eq!(hospital.find("sex:F OR sex:M").len(), 100);
    let agreeing = "SELECT count(*) FROM stays JOIN people ON people.id = person_id JOIN documents ON stay_id = stays.id \
        WHERE marked_text LIKE concat_ws('*', '⌘ADM', stays.number, (admitted_at AT TIME ZONE 'Europe/Warsaw')::date || ' 08:00#' || family, given, sex, birth_date || '#%')";
    assert_eq!(value(agreeing), "100");
    let strays = "SELECT count(*) FROM results JOIN results input ON input.id = ANY (results.inputs) WHERE input.stay_id <> results.stay_id";
    assert_eq!(value(strays), "0");

    let (oldest, taken) = (
        "FROM results JOIN stays ON stays.id = stay_id ORDER BY taken_at LIMIT 1",
        "to_char(taken_at, 'YYYY-MM-DD') || ' 10:00'",
    );
    let [stay, taken] = ["number", taken].map(|column| value(&format!("SELECT {column} {oldest}")));
    assert_eq!(list(&hospital.card(&stay)["results"]).len(), 5);
    hospital.apply(&[&format!("⌘VOID*{stay}*{taken}#CREA*{taken}*A wrong tube#"), ANNA]);
    assert_eq!(list(&hospital.card(&stay)["results"]).len(), 3);
    assert_eq!(hospital.run(&["check"]).status, 0);
    hospital.serve(&["--demo"]).stranger().get("/login").shows("Demo hospital");
    assert_eq!(value("SELECT count(*) FROM stays"), "101");
}

#[test]
fn a_real_hospital_is_not_simulated_over() {
    let hospital = Hospital::with(&[ANNA]);
    assert!(hospital.run(&["simulate"]).err.contains("has documents already"));
    assert!(!hospital.serve(&[]).stranger().get("/login").body.contains("Demo hospital"));
}
