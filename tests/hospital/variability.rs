//! Heart-rate variability and the plan of registration, from files and in the record.

use std::fs;

use serde_json::Value;
use sinka_ecg::Heart;

use crate::support::{ANNA, Hospital, TOM};

/// Six minutes in which every 40th beat is ventricular.
fn draw(hospital: &Hospital) {
    let drawing = Heart::new(5).rate(72.0).ventricular_every(40).noise(0.003).draw(360.0, 500.0);
    let leads = [("II", drawing.leads_mv[0].as_slice()), ("V5", drawing.leads_mv[1].as_slice())];
    sinka_ecg_io::write_wfdb(hospital.folder(), "rest", 500.0, &leads, "2026-03-02T10:00:00".parse().ok()).unwrap();
}

fn attach(hospital: &Hospital) -> String {
    draw(hospital);
    assert_eq!(hospital.run(&["ecg", "attach", "1", "rest.hea"]).status, 0);
    format!("/recordings/{}", hospital.database().value("SELECT id FROM recordings").unwrap())
}

fn findings(hospital: &Hospital, page: &str) -> Value {
    let query = format!("SELECT findings::text FROM studies WHERE document_id = {}", page.rsplit('=').next().unwrap());
    serde_json::from_str(&hospital.database().value(&query).unwrap()).unwrap()
}

fn file_of(page: &str) -> String {
    format!("{}/file", page.split('?').next().unwrap())
}

#[test]
fn a_file_and_the_list_exported_from_it_give_the_same_figures() {
    let hospital = Hospital::new();
    draw(&hospital);
    assert_eq!(hospital.run(&["ecg", "export", "rest.hea", "--format", "rr", "--output", "rr.csv"]).status, 0);
    let found = hospital.run(&["ecg", "hrv", "rest.hea", "--json", "--pdf", "hrv.pdf"]).json();
    assert!(
        found["lf_ms2"].is_number() && found["sdann_ms"].is_null() && found["left_out"]["ectopic"] == 20,
        "{found}"
    );
    assert_eq!(hospital.run(&["ecg", "hrv", "rr.csv", "--json"]).json(), found);
    assert!(fs::read(hospital.folder().join("hrv.pdf")).unwrap().starts_with(b"%PDF"));
    assert!(hospital.run(&["ecg", "hrv", "rr.csv"]).out.contains("Too short for SDANN"));
    fs::write(hospital.folder().join("rates.txt"), "72\n75\n71\n").unwrap();
    let refused = hospital.run(&["ecg", "hrv", "rates.txt"]);
    assert!(refused.status == 1 && refused.err.contains("no likely RR interval"), "{}", refused.err);
}

#[test]
fn a_study_follows_the_physicians_labels_and_its_list_can_be_filed_and_fetched() {
    let hospital = Hospital::with(&[ANNA, TOM]);
    let recording = attach(&hospital);
    let server = hospital.serve(&[]);
    let physician = server.user("physician");
    let study = || physician.post(&format!("{recording}/variability"), &[]).location().to_owned();
    let before = findings(&hospital, &study());
    let beat = physician.get(&format!("{recording}?seek=N&way=later&at=10")).location().replace("#trace", "");
    physician.post(&beat, &[("form", "relabel"), ("class", "S"), ("scope", "beat")]);
    let page = study();
    let after = findings(&hospital, &page);
    assert_eq!(after["left_out"]["ectopic"].as_u64(), before["left_out"]["ectopic"].as_u64().map(|count| count + 2));
    physician.get(&page).shows("RMSSD").shows("Tachogram").shows("Poincaré");

    let list = physician.get(&format!("{recording}/export?format=rr")).body;
    let upload =
        format!("/stays/{}/intervals", hospital.database().value("SELECT id FROM stays WHERE number = '2'").unwrap());
    let page = physician.upload(&upload, &[], &[("rr.csv", list.as_bytes())]).location().to_owned();
    assert_eq!(findings(&hospital, &page), after);
    assert_eq!(physician.get(&file_of(&page)).body, list);
    let measures = &hospital.card("2")["ecg"][0]["measures"];
    assert!(["SDNN", "RMSSD", "PNN50", "LF", "HF"].iter().all(|code| measures[code].is_number()), "{measures}");
}

#[test]
fn a_list_needs_its_start_and_doubtful_figures_stay_out_of_the_trends() {
    let hospital = Hospital::with(&[ANNA]);
    let server = hospital.serve(&[]);
    let upload = format!("/stays/{}/intervals", hospital.database().value("SELECT id FROM stays").unwrap());
    let (nurse, steady, start) = (server.user("nurse"), "857\n".repeat(400), [("start", "2026-03-02 11:00")]);
    nurse.upload(&upload, &[], &[("rr.txt", steady.as_bytes())]).shows("does not say when it began");
    nurse.upload(&upload, &start, &[("rr.txt", b"800\n<b>\n")]).shows("Line 2");
    nurse.get(nurse.upload(&upload, &start, &[("rr.txt", steady.as_bytes())]).location()).shows("as under a pacemaker");
    assert_eq!(hospital.database().value("SELECT count(*) FROM measures").unwrap(), "0");
}

#[test]
fn a_plan_is_the_same_from_the_file_and_the_record_and_its_copy_is_a_recording() {
    let hospital = Hospital::with(&[ANNA]);
    let form = format!("{}/plan", attach(&hospital));
    let plan = hospital.run(&["ecg", "plan", "rest.hea", "--json", "--from", "5", "--output", "small.csv"]).json();
    let copy = hospital.run(&["ecg", "analyze", "small.csv", "--json"]).json();
    assert!((copy["sampling_rate_hz"].as_f64().unwrap() - plan["advice"]["rate_hz"].as_f64().unwrap()).abs() < 0.1);
    assert!(plan["advice"]["step"].as_u64() > Some(1) && (10..=12).contains(&copy["beats"].as_array().unwrap().len()));
    assert_eq!(hospital.run(&["ecg", "plan", "rest.hea", "--output", "rest.dat"]).status, 2);

    let server = hospital.serve(&[]);
    let nurse = server.user("nurse");
    nurse.post(&form, &[("start_us", "4")]).shows("all three");
    nurse.post(&form, &[("from", "9:00")]).shows("ends after 360 s");
    let page = nurse.post(&form, &[("from", "0:05")]).location().to_owned();
    assert_eq!(findings(&hospital, &page)["advice"], plan["advice"]);
    nurse.get(&page).shows("Largest error").shows(&file_of(&page));
    assert_eq!(nurse.get(&file_of(&page)).body, fs::read_to_string(hospital.folder().join("small.csv")).unwrap());
}
