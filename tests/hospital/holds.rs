//! Results that wait for a decision, and what physicians are told.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::support::{ANNA, Hospital, TOM, eventually, list, text};

const USUAL: &str = "⌘LAB*1*2026-03-02 09:00#NA*140#";
const LEAP: &str = "⌘LAB*1*2026-03-02 12:00#NA*112#";
const RELEASE: &str = "⌘REL*1*2026-03-02 12:30*Lis#NA*2026-03-02 12:00*measured again#";

/// Such as `NA 12:00`.
fn held(hospital: &Hospital, stay: &str) -> Vec<String> {
    let pending = list(&hospital.card(stay)["pending"]).into_iter().filter(|result| result["held"] == true);
    let mut held: Vec<_> =
        pending.map(|result| format!("{} {}", text(&result["test"]), &text(&result["taken"])[11..16])).collect();
    held.sort();
    held
}

#[test]
fn an_impossible_value_is_held_feeds_no_formula_and_is_released_only_under_a_name() {
    let hospital = Hospital::with(&[ANNA]);
    assert_eq!(hospital.fate("⌘LAB*1*2026-03-02 09:00#CREA*4#"), "applied result-now-held value-impossible");
    assert_eq!((hospital.results("1").len(), held(&hospital, "1")), (0, vec!["CREA 09:00".to_owned()]));
    assert_eq!(hospital.fate("⌘REL*1*2026-03-02 10:00#CREA*2026-03-02 09:00*checked#"), "refused field-missing");
    hospital.apply(&["⌘REL*1*2026-03-02 10:00*Lis#CREA*2026-03-02 09:00*checked#"]);
    assert_eq!(hospital.results("1"), ["CREA 09:00 4 L", "EGFR 09:00 185.6"]);
    assert_eq!(hospital.told(), "");
}

#[test]
fn a_held_critical_value_stays_on_the_chart_after_its_acknowledgement() {
    let hospital = Hospital::with(&[ANNA, USUAL, LEAP]);
    let (server, chart) = (hospital.serve(&[]), hospital.stay("1"));
    let physician = server.user("physician");
    physician.post("/inbox", &[("notice", &physician.get(&chart).after("name=\"notice\" value=\""))]);
    let is_told = || physician.get(&chart).shows("112 mmol/L").body.contains("Acknowledged, and still held");
    assert!(is_told());
    hospital.apply(&[RELEASE]);
    assert!(!is_told());
}

#[test]
fn a_leap_is_held_but_told_at_once_if_critical_and_does_not_hold_the_right_result_after_it() {
    let hospital =
        Hospital::with(&[ANNA, TOM, USUAL, LEAP, "⌘LAB*1*2026-03-02 13:00#NA*139#", &LEAP.replace("*1*", "*2*")]);
    assert_eq!(hospital.results("1"), ["NA 09:00 140", "NA 13:00 139"]);
    assert_eq!(hospital.results("2"), ["NA 12:00 112 LL"]);
    assert_eq!(hospital.told(), "notice-critical-held notice-critical");

    hospital.apply(&[RELEASE]);
    assert_eq!(
        (hospital.results("1")[1].as_str(), held(&hospital, "1")),
        ("NA 12:00 112 LL", vec!["NA 13:00".to_owned()])
    );
    assert!(hospital.told().ends_with("notice-released notice-held"), "{}", hospital.told());
}

#[test]
fn a_release_covers_one_value_and_can_be_voided() {
    let hospital = Hospital::with(&[ANNA, USUAL, LEAP, RELEASE]);
    assert_eq!(hospital.fate(&RELEASE.replace("12:30", "12:35")), "applied release-needless");
    hospital.apply(&["⌘VOID*1*2026-03-02 13:00#DOC*4*wrong line#"]);
    assert_eq!(held(&hospital, "1"), ["NA 12:00"]);
    hospital.apply(&[&RELEASE.replace("12:30", "13:10"), "⌘VOID*1*2026-03-02 14:00#NA*2026-03-02 12:00*misread#"]);
    hospital.apply(&[&LEAP.replace("112", "111")]);
    assert_eq!(held(&hospital, "1"), ["NA 12:00"]);
}

#[test]
fn an_older_value_never_stands_in_for_a_held_input() {
    let readings = ["⌘LAB*1*2026-03-02 08:10#HCT*45#", "⌘LAB*1*2026-03-02 15:00#HCT*4.5#RBF*650*1*1.2#"];
    let hospital = Hospital::with(&[&[ANNA], &readings[..]].concat());
    assert_eq!(hospital.results("1"), ["HCT 08:10 45"]);
    hospital.apply(&["⌘VOID*1*2026-03-02 16:00#HCT*2026-03-02 15:00*slip#"]);
    assert_eq!(hospital.results("1"), ["HCT 08:10 45", "RBF 15:00 985"]);
}

#[test]
fn the_ward_sees_that_a_result_is_held_and_only_the_laboratory_sees_it_and_decides() {
    let hospital = Hospital::with(&[ANNA, USUAL, "⌘LAB*1*2026-03-02 12:00#NA*121.7#"]);
    let (server, stay) = (hospital.serve(&[]), hospital.stay("1"));
    let (nurse, lab) = (server.user("nurse"), server.user("lab"));
    for path in ["/wards/INT".to_owned(), stay.clone(), format!("{stay}/results"), format!("{stay}/card")] {
        assert!(!nurse.get(&path).shows("Held by the laboratory").body.contains("121.7"), "{path}");
    }
    let tick = format!("result.{}", lab.get("/lab/held").shows("121.7").shows("140 mmol/L").after("name=\"result."));
    let decision = |reason| [(tick.as_str(), "on"), ("decision", "release"), ("reason", reason)];
    assert_eq!(lab.post("/lab/held", &decision("")).status, 422);
    assert_eq!(nurse.post("/lab/held", &decision("looks right")).status, 403);
    assert_eq!(lab.post("/lab/held", &decision("measured again")).status, 303);
    nurse.get(&format!("{stay}/results")).shows("121.7");
    assert_eq!(hospital.database().value("SELECT author FROM documents WHERE kind = 'REL'").unwrap(), "lab");
    lab.post("/lab/held", &decision("measured again")).shows("decided on meanwhile");
}

#[test]
fn a_voiding_shows_all_that_it_will_touch_and_the_showing_changes_nothing() {
    let hospital = Hospital::with(&[ANNA, TOM, "⌘LAB*1*2026-03-02 09:00#CREA*85#", "⌘LAB*2*2026-03-02 10:00#CREA*91#"]);
    let server = hospital.serve(&[]);
    let lab = server.user("lab");
    lab.get(&format!("{}/void?result=1", hospital.stay("1")))
        .shows("will touch: 2")
        .shows("65.5 mL/min")
        .shows("Withdrawn");
    let series = [("test", "CREA"), ("from", "2026-03-02"), ("to", "2026-03-02"), ("reason", "reagent")];
    let asked = lab.post("/lab/void-series", &series);
    asked.shows("will touch: 4").shows("Example, Tom").shows("85.8 mL/min");
    let dry = hospital
        .run_with(&["intake", "-", "--dry-run"], "⌘VOID*1*2026-03-02 11:00#CREA*2026-03-02 09:00*x#".as_bytes());
    assert!(dry.err.contains("It reaches EGFR 65.5"), "{}", dry.err);
    assert_eq!((hospital.results("1").len(), hospital.told().as_str()), (2, ""));

    let confirmed = asked.after("name=\"confirmed\" value=\"");
    assert_eq!(lab.post("/lab/void-series", &[&series[..], &[("confirmed", &confirmed)]].concat()).status, 303);
    assert_eq!((hospital.results("1").len(), hospital.results("2").len()), (0, 0));
}

#[test]
fn a_notice_that_nobody_acknowledges_in_time_goes_to_every_physician_and_the_laboratory() {
    let hospital = Hospital::with(&[ANNA, TOM, "⌘LAB*1*2026-03-02 09:00#K*6.8#", "⌘LAB*2*2026-03-02 09:00#K*6.9#"]);
    hospital.add_user("physician", &["--email", "surgeon@hospital.example", "--ward", "SURG"]);
    hospital.add_user("labhead", &["--email", "head@hospital.example"]);
    hospital
        .database()
        .execute("UPDATE notices SET raised_at = now() - make_interval(mins => 42 - 11 * id::int)")
        .unwrap();
    let server = hospital.serve(&[]);
    let mails = || {
        hospital
            .data
            .join("mail")
            .read_dir()
            .into_iter()
            .flatten()
            .map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap())
    };
    eventually("both are mailed", || mails().filter(|mail| mail.contains("has not been acknowledged")).count() == 2);
    assert!(mails().all(|mail| !mail.contains("Anna") && !mail.contains("mmol")));
    let to_phone = server.user("lab").get("/lab/held");
    assert!(to_phone.shows("telephone the ward").shows("K 6.8").body.find("K 6.9").is_none());
}

/// Inputs, leaps, an impossible value, and the voiding of an input, a calculated value's base and a leap's base.
const A_DAY: [&str; 11] = [
    "⌘LAB*1*2026-03-02 09:00#NA*140#CHOL*5.2#CREA*85#",
    "⌘LAB*1*2026-03-02 10:00#NA*112#HDL*1.3#",
    "⌘LAB*1*2026-03-02 11:00#NA*113#TG*1.7#RBF*650*1*1.2#",
    "⌘LAB*1*2026-03-02 12:00#NA*141#HCT*30#",
    "⌘LAB*1*2026-03-02 13:00#HCT*35#TG*1.1#K*41#",
    "⌘LAB*1*2026-03-02 14:00#NA*114#CREA*90#",
    "⌘VOID*1*2026-03-02 15:00#NA*2026-03-02 09:00*wrong tube#",
    "⌘VOID*1*2026-03-02 15:01#HCT*2026-03-02 12:00*clotted#",
    "⌘VOID*1*2026-03-02 15:02#TG*2026-03-02 11:00*not fasting#",
    "⌘VOID*1*2026-03-02 15:03#CREA*2026-03-02 14:00*drip arm#",
    "⌘REL*1*2026-03-02 15:04*Lis#K*2026-03-02 13:00*a test of the rule#",
];

proptest! {
    #![proptest_config(ProptestConfig { cases: 8, max_shrink_iters: 0, rng_seed: RngSeed::Fixed(4), ..ProptestConfig::default() })]

    #[test]
    fn any_order_of_arrival_and_voiding_ends_in_the_same_results_and_holds(day in Just(A_DAY.to_vec()).prop_shuffle()) {
        let hospital = Hospital::with(&[ANNA]);
        // One delivery each, or they would be sorted by time.
        day.iter().for_each(|document| drop(hospital.load(&[document])));
        let expected = [
            "CHOL 09:00 5.2 H", "CREA 09:00 85", "EGFR 09:00 65.5", "HCT 13:00 35 L", "HDL 10:00 1.3", "K 13:00 41.0 HH",
            "LDL 09:00 3.4 H", "NA 10:00 112 LL", "NA 11:00 113 LL", "NA 14:00 114 LL", "RBF 11:00 833", "TG 13:00 1.1",
        ];
        prop_assert_eq!(hospital.results("1"), expected);
        prop_assert_eq!(held(&hospital, "1"), ["NA 12:00"]);
    }
}
