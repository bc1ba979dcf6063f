//! The daily run, and life after a discharge.

use crate::support::{ANNA, Hospital, TOM, eventually};

const DISCHARGE: &str = "⌘DIS*1*2026-03-06 11:00#FULL*HOME#Pneumonia#Well.#";

fn archived(hospital: &Hospital) -> String {
    let numbers = "SELECT string_agg(number, ' ' ORDER BY number) FROM stays WHERE archived_at IS NOT NULL";
    hospital.database().value(numbers).unwrap()
}

#[test]
fn archiving_changes_no_card_or_search_and_a_second_run_does_nothing() {
    let just_left = format!("⌘DIS*2*{}#SHORT*HOME#Gout#Well.#", chrono::Utc::now().to_rfc3339());
    let documents = [ANNA, TOM, "⌘ORD*1*2026-03-05 09:00#NA#", "⌘LAB*1*2026-03-02 09:00#K*4#", DISCHARGE];
    let hospital = Hospital::with(&documents);
    hospital.database().execute("UPDATE stays SET admitted_at = now() - interval '1 day' WHERE number = '2'").unwrap();
    hospital.apply(&[&just_left]);
    let card = hospital.card("1");
    assert_eq!([(); 2].map(|()| hospital.run(&["archive"]).out), ["Stays archived: 1\n", "Stays archived: 0\n"]);
    assert_eq!(
        (archived(&hospital).as_str(), hospital.card("1"), hospital.find("pneumonia")),
        ("1", card, vec!["1".into()])
    );
    assert_eq!(hospital.database().value("SELECT state FROM order_lines").unwrap(), "cancelled");
}

#[test]
fn runs_that_overlap_or_are_killed_archive_each_stay_once() {
    let hospital = Hospital::with(&[ANNA]);
    let many = "INSERT INTO stays (id, number, person_id, admitted_at, discharged_at, ward, voided) \
                SELECT gen_random_uuid(), 'OLD' || n, person_id, admitted_at, admitted_at, ward, false \
                FROM stays, generate_series(1, 1500) n";
    hospital.database().execute(many).unwrap();
    let mut killed = hospital.command(&["archive"]).spawn().unwrap();
    eventually("a batch is archived", || !archived(&hospital).is_empty());
    killed.kill().unwrap();
    killed.wait().unwrap();
    let runs = [(); 2].map(|()| hospital.command(&["archive"]).spawn().unwrap());
    assert!(runs.into_iter().all(|mut run| run.wait().unwrap().success()));
    let counts = "SELECT count(*) || ' ' || count(DISTINCT stay_id) FROM audit WHERE action = 'stay-archived'";
    assert_eq!(
        (hospital.database().value(counts).unwrap().as_str(), archived(&hospital).split(' ').count()),
        ("1500 1500", 1500)
    );
}

#[test]
fn a_late_result_joins_an_archived_stay_a_readmission_shows_it_and_its_discharge_can_be_cancelled() {
    let hospital = Hospital::with(&[ANNA, DISCHARGE]);
    hospital.run(&["archive"]);
    hospital.apply(&["⌘LAB*1*2026-03-05 09:00#K*4#", &ANNA.replace("ADM*1*2026-03-02", "ADM*3*2026-05-02")]);
    assert_eq!(
        (hospital.results("1"), hospital.told(), archived(&hospital)),
        (vec!["K 09:00 4.0".into()], "notice-late".into(), "1".into())
    );

    let server = hospital.serve(&[]);
    server.user("physician").get(&hospital.stay("3")).shows("Other stays: 1").shows("Pneumonia");
    let (clerk, cancel) = (server.user("clerk"), format!("{}/cancel-discharge", hospital.stay("1")));
    let asked = clerk.post(&cancel, &[("reason", "wrong patient")]);
    let confirmed = asked.shows("in hospital already").shows("in bed 1 too").after("name=\"confirmed\" value=\"");
    assert_eq!(clerk.post(&cancel, &[("reason", "wrong patient"), ("confirmed", &confirmed)]).status, 303);
    assert_eq!((archived(&hospital).as_str(), &hospital.card("1")["draft"]), ("", &true.into()));
}
