//! What other systems' messages do to the record.

mod identity;
mod wires;

use crate::support::{ANNA, Hospital, TOM, counts};

const ANNAS_PID: &str = "PID|1||60091412340||Żółta^Anna||19600914|F";
const EVES_PID: &str = "PID|1||77^^^HIS||Example^Eve||19800101|F";

fn message(kind: &str, control: &str, rest: &[&str]) -> String {
    format!("MSH|^~\\&|LAB|A|||202603021200||{kind}|{control}|P|2.5\r{}\r", rest.join("\r"))
}

fn results_of(pid: &str, control: &str, observations: &str) -> String {
    message("ORU^R01", control, &[pid, "OBR|1||F1|X|||202603021100", observations])
}

/// Anna's, taken at 11:00.
pub(crate) fn results(control: &str, observations: &str) -> String {
    results_of(ANNAS_PID, control, observations)
}

fn potassium(value: &str, status: &str) -> String {
    format!("OBX|1|NM|2823-3^Potassium^LN||{value}|mmol/L|||||{status}")
}

fn movement(event: &str, time: &str, place: &str) -> String {
    let visit = format!("PV1|1|I|{place}{}V7", "|".repeat(16));
    message(
        &format!("ADT^{event}"),
        &format!("{event}{time}"),
        &[&format!("EVN|{event}|20260302{time}"), EVES_PID, &visit],
    )
}

fn value(hospital: &Hospital, query: &str) -> String {
    hospital.database().value(query).unwrap()
}

#[test]
fn a_result_joins_the_open_stay_and_is_corrected_and_deleted_and_a_repetition_changes_nothing() {
    let hospital = Hospital::with(&[ANNA, TOM]);
    let first = results("1", &potassium("6.8", "F"));
    hospital.apply(&[&first]);
    assert_eq!((hospital.results("1"), hospital.results("2").len()), (vec!["K 11:00 6.8 HH".to_owned()], 0));
    assert!(hospital.told().contains("critical"));
    hospital.apply(&[&results("2", &potassium("4.1", "C"))]);
    assert_eq!(counts(&hospital.load(&[&first])), [0, 1, 0, 0, 0]);
    assert_eq!(hospital.results("1"), ["K 11:00 4.1"]);
    hospital.apply(&[&results("3", &potassium("", "D"))]);
    assert!(hospital.results("1").is_empty());
}

#[test]
fn a_dry_run_keeps_nothing() {
    let hospital = Hospital::with(&[ANNA]);
    let report =
        hospital.run_with(&["intake", "-", "--json", "--dry-run"], results("1", &potassium("4", "F")).as_bytes());
    assert_eq!(counts(&report.json()), [1, 0, 0, 0, 0]);
    assert_eq!(value(&hospital, "SELECT (SELECT count(*) FROM messages) + count(*) FROM results"), "0");
}

#[test]
fn a_time_zone_is_honoured() {
    let hospital = Hospital::with(&[ANNA]);
    hospital.apply(&[&results("1", &potassium("4", "F")).replace("202603021100", "202603020600-0500")]);
    assert_eq!(value(&hospital, "SELECT to_char(taken_at AT TIME ZONE 'UTC', 'HH24:MI') FROM results"), "11:00");
}

#[test]
fn a_result_with_another_birth_date_is_held_until_a_person_assigns_it() {
    let hospital = Hospital::with(&[ANNA, TOM]);
    let doubtful = results_of(&ANNAS_PID.replace("19600914", "19710201"), "1", &potassium("4", "F"));
    assert_eq!(hospital.fate(&doubtful), "held link-patient-differs");
    assert_eq!(value(&hospital, "SELECT count(*) FROM results"), "0");
    let server = hospital.serve(&[]);
    let lab = server.user("lab");
    lab.get("/messages").shows("/messages/1").shows("Żółta Anna");
    assert_eq!(server.user("nurse").get("/messages/1").status, 403);
    let asked = lab.post("/messages/1", &[("form", "assign"), ("stay", "2")]);
    asked.shows("Example");
    assert!(hospital.results("2").is_empty());
    let confirmed = asked.after("name=\"confirmed\" value=\"");
    assert_eq!(lab.post("/messages/1", &[("form", "assign"), ("stay", "2"), ("confirmed", &confirmed)]).status, 303);
    assert_eq!((hospital.results("1").len(), hospital.results("2")), (0, vec!["K 11:00 4.0".to_owned()]));
}

#[test]
fn an_unknown_patient_gets_an_outpatient_visit_and_a_namesake_nothing() {
    let hospital = Hospital::with(&["⌘ADM*1*2026-03-02 08:00#Example*Eve*F*1955-05-05#INT*1#"]);
    hospital.apply(&[&results_of(EVES_PID, "1", &potassium("4", "F"))]);
    assert_eq!((hospital.results("1").len(), hospital.results("V/1").len()), (0, 1));
    assert_eq!(value(&hospital, "SELECT count(*) FROM people"), "2");
    hospital.serve(&[]).user("clerk").get("/desk?q=77").shows("V/1");
}

#[test]
fn an_unknown_code_stands_as_sent_until_it_is_mapped_and_its_unit_is_never_guessed() {
    let hospital = Hospital::with(&[ANNA]);
    hospital.apply(&[&results("1", "OBX|1|NM|c1^Creat||177|UMOLL|49 - 92|H|||F\rNTE|1||Lipaemic \\T\\ <b>")]);
    assert_eq!(hospital.results("1"), ["Creat [c1] 11:00 177 H"]);
    let server = hospital.serve(&[]);
    let chart = server.user("physician").get(&hospital.stay("1"));
    chart.shows("177 UMOLL H (49 - 92)").shows("Lipaemic &#38; &#60;b&#62;");
    let head = server.user("labhead");
    head.get("/link-codes").shows("not mapped");
    assert_eq!(head.post("/link-codes/1", &[("target", "CREA")]).shows("UMOLL").status, 422);
    head.open(head.post("/link-codes/1", &[("target", "CREA"), ("unit", "µmol/L")]).location()).shows("catalogue: 1");
    let tests: Vec<_> = hospital.results("1").iter().map(|line| line.split(' ').next().unwrap().to_owned()).collect();
    assert_eq!(tests, ["CREA", "EGFR"]);

    let in_another_unit =
        results("2", "OBX|1|NM|c1^Creat||2|MGDL|||||F").replace("F1|X|||202603021100", "F2|X|||202603021130");
    hospital.apply(&[&in_another_unit]);
    assert!(hospital.results("1").contains(&"Creat [c1] 11:30 2".to_owned()));
}

#[test]
fn of_tests_outside_the_catalogue_only_the_latest_results_are_shown_as_such() {
    let both = |first, second| format!("OBX|1|NM|c1^One||{first}|U|||||F\rOBX|2|NM|c2^Two||{second}|U|||||F");
    let later = results("2", &both(333, 444)).replace("F1|X|||202603021100", "F2|X|||202603021130");
    let hospital = Hospital::with(&[ANNA]);
    hospital.apply(&[&results("1", &both(111, 222)), &later]);
    let chart = hospital.serve(&[]).user("physician").get(&hospital.stay("1"));
    let (_, latest) = chart.body.split_once("<h2>Latest results").unwrap();
    assert_eq!(["111", "222", "333", "444"].map(|value| latest.contains(value)), [false, false, true, true]);
}

#[test]
fn movements_and_their_cancellations_end_in_the_right_place() {
    let hospital = Hospital::new();
    let place = "SELECT coalesce(string_agg(concat_ws(' ', ward, bed, discharged_at IS NULL), ','), '') FROM stays WHERE NOT voided";
    let steps = [
        ("A01", "0800", "INT^^1", "INT 1 t"),
        ("A02", "0900", "Ward 9/b^4^B", "WARD 9/B 4-B t"),
        ("A12", "0910", "INT^^1", "INT 1 t"),
        ("A03", "1000", "INT^^1", "INT 1 f"),
        ("A13", "1010", "INT^^1", "INT 1 t"),
        ("A11", "1020", "INT^^1", ""),
    ];
    for (event, time, ward, expected) in steps {
        hospital.apply(&[&movement(event, time, ward)]);
        assert_eq!(value(&hospital, place), expected, "{event}");
    }
}

#[test]
fn a_patient_on_an_unknown_ward_is_on_a_board_and_a_reported_discharge_can_be_written() {
    let hospital = Hospital::with(&[ANNA]);
    hospital.apply(&[&movement("A01", "0800", "Ward 9/b")]);
    let server = hospital.serve(&[]);
    let (physician, stay) = (server.user("physician"), hospital.stay("V7"));
    physician.get(&format!("/wards?ward={}", physician.get("/wards").after("/wards?ward="))).shows("Example");
    assert!(hospital.run(&["downtime", "packs"]).out.contains("packs/downtime-WARD9B"));
    hospital.apply(&[&movement("A03", "1000", "Ward 9/b")]);
    physician.get(&stay).shows("Write the discharge");
    physician.get(&format!("{stay}/discharge")).shows("2026-03-02 10:00");
    hospital.apply(&["⌘DIS*V7*2026-03-02 10:00#FULL*HOME#Pneumonia#Went home well.#"]);
    assert!(!physician.get(&stay).body.contains("Write the discharge"));
}

#[test]
fn an_update_changes_the_person_and_a_merge_joins_two() {
    let hospital = Hospital::new();
    let double = results_of("PID|1||78^^^HIS||Example^Ewe||19800101|F", "1", &potassium("4", "F"));
    let update = message("ADT^A08", "2", &["EVN|A08|202603021200", &format!("{EVES_PID}|||1 High Street^^Town")]);
    let merge = message("ADT^A40", "3", &["EVN|A40|202603021200", EVES_PID, "MRG|78^^^HIS"]);
    hospital.apply(&[&movement("A01", "0800", "INT"), &double, &update, &merge]);
    let people = "SELECT string_agg(DISTINCT concat_ws(' ', given, street), ',') FROM stays JOIN people ON people.id = person_id";
    assert_eq!(value(&hospital, people), "Eve 1 High Street");
}

#[test]
fn an_order_is_placed_and_cancelled_and_a_report_filed() {
    let hospital = Hospital::with(&[ANNA]);
    let order =
        |what: &str| message("ORM^O01", what, &[ANNAS_PID, &format!("ORC|{what}|P1"), "OBR|1|P1||2823-3^Potassium^LN"]);
    let lines = || value(&hospital, "SELECT string_agg(test || ' ' || (state = 'cancelled'), ',') FROM order_lines");
    hospital.apply(&[&order("NW")]);
    assert_eq!(lines(), "K false");
    hospital.apply(&[&order("CA")]);
    assert_eq!(lines(), "K true");
    let text = ["TXA|1|CN||202603021100||||||||D1", "OBX|1|TX|1||Pneumonia * of the # left lung"];
    hospital.apply(&[&message("MDM^T02", "1", &[ANNAS_PID, text[0], text[1]])]);
    assert!(value(&hospital, "SELECT string_agg(body, ' ') FROM texts").contains("Pneumonia * of the # left lung"));
}

#[test]
fn a_hospital_without_an_outpatient_ward_does_not_take_a_visit_for_a_bed() {
    let hospital = Hospital::new();
    let usual = include_str!("../../dictionaries/hospital.toml");
    let without = usual.replace("outpatients = true", "").replace("\"OUT\"", "\"DAY\"");
    assert_eq!(hospital.load_dictionary("hospital", &without).status, 0);
    hospital.apply(&[&results_of(EVES_PID, "1", &potassium("4", "F"))]);
    assert_eq!(value(&hospital, "SELECT ward FROM stays"), "OUT");
    hospital.apply(&["⌘ADM*1*2026-03-02 12:00#Example*Eve*F*1980-01-01*SINKA-1#INT*1#"]);
}

#[test]
fn an_oul_has_its_specimens_time_and_an_a34_changes_an_identifier() {
    let hospital = Hospital::new();
    let changed = EVES_PID.replace("77^", "88^");
    let specimen = format!("SPM|1|S1{}202603020930", "|".repeat(15));
    hospital.apply(&[
        &movement("A01", "0800", "INT"),
        &message("ADT^A34", "1", &["EVN|A34|202603020900", &changed, "MRG|77^^^HIS"]),
        &message("OUL^R22", "2", &[&changed, &specimen, "OBR|1||F1|X", "OBX|1|SN|2823-3^^LN||>^5.9|mmol/L|||||F"]),
    ]);
    assert_eq!(hospital.results("V7"), ["K 09:30 >5.9 H"]);
}
