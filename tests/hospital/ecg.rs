use std::path::PathBuf;

use serde_json::json;
use sinka_ecg::Heart;

use crate::support::{ANNA, Hospital, TOM, list};

/// Three minutes at 72 a minute, with `comment` in the header. Gives the header's path and the number of beats.
fn recording(hospital: &Hospital, start: Option<&str>, comment: &str) -> (PathBuf, usize) {
    let drawing = Heart::new(7).rate(72.0).draw(180.0, 250.0);
    let leads = [("II", drawing.leads_mv[0].as_slice()), ("V5", drawing.leads_mv[1].as_slice())];
    let path =
        sinka_ecg_io::write_wfdb(hospital.folder(), "drawn", 250.0, &leads, start.map(|start| start.parse().unwrap()))
            .unwrap();
    std::fs::write(&path, std::fs::read_to_string(&path).unwrap() + comment).unwrap();
    (path, drawing.beats_s.len())
}

#[test]
fn a_recording_lands_in_the_record_once_with_its_rate_and_its_original_files() {
    let hospital = Hospital::with(&[ANNA, "⌘ANA*1*2026-03-02 12:00#60#HR*88#VEB*142#"]);
    let (path, beats) = recording(&hospital, Some("2026-03-02T10:00:00"), "");
    for said in ["Attached to stay 1", "entered before"] {
        assert!(hospital.run(&["ecg", "attach", "1", "drawn.hea"]).out.contains(said), "{said}");
    }
    assert_eq!(hospital.find("ecg.HR=72 ecg.VEB=0 ecg.VEB=142"), ["1"]);
    let ecg = list(&hospital.card("1")["ecg"]);
    assert_eq!(
        json!([ecg[0]["start"], ecg[0]["beats"], ecg[0]["measures"]["HR"]]),
        json!(["2026-03-02T10:00:00+01:00", beats, 72])
    );
    assert_eq!((ecg.len(), &ecg[1]["measures"]), (2, &json!({"HR": 88, "VEB": 142})));
    let stored =
        hospital.database().value("SELECT encode(bytes, 'hex') FROM recording_files WHERE name = 'drawn.dat'").unwrap();
    assert!(
        stored
            == std::fs::read(path.with_extension("dat"))
                .unwrap()
                .iter()
                .map(|byte| format!("{byte:02x}"))
                .collect::<String>()
    );
    assert_eq!(hospital.fate("⌘ANA*1*2026-03-02 12:00#60#VEB*14#"), "held period-exists");
}

#[test]
fn a_recording_that_names_another_person_needs_a_confirmation() {
    let hospital = Hospital::with(&[ANNA, TOM]);
    recording(&hospital, None, "# Name: Anna Zolta\n");
    let refused = hospital.run(&["ecg", "attach", "2", "drawn.hea"]);
    assert!(refused.status == 1 && refused.err.contains("--confirm-patient"), "{}", refused.err);
    assert_eq!(hospital.database().value("SELECT count(*) FROM recording_chunks").unwrap(), "0");
    assert_eq!(hospital.run(&["ecg", "attach", "1", "drawn.hea"]).status, 0);
    assert!(
        hospital.run(&["ecg", "attach", "2", "drawn.hea", "--confirm-patient"]).err.contains("attached to stay 1 too")
    );
    assert_eq!(hospital.card("2")["ecg"][0]["start"], json!(null));
}

#[test]
fn a_voided_recording_leaves_the_card_and_can_be_attached_with_the_right_time() {
    let hospital = Hospital::with(&[ANNA]);
    recording(&hospital, Some("2001-01-01T00:00:00"), "");
    assert!(hospital.run(&["ecg", "attach", "1", "drawn.hea"]).err.contains("outside this stay"));
    hospital.apply(&["⌘VOID*1*2026-03-02 10:00#DOC*2*clock not set#"]);
    assert_eq!(hospital.card("1")["ecg"], json!([]));
    hospital.run(&["ecg", "attach", "1", "drawn.hea", "--start", "2.03.2026 9:00"]);
    assert_eq!(hospital.card("1")["ecg"][0]["start"], "2026-03-02T09:00:00+01:00");
}

#[test]
fn an_uploaded_recording_shows_any_stretch_and_a_lone_header_is_refused() {
    let hospital = Hospital::with(&[ANNA]);
    let (path, _) = recording(&hospital, Some("2026-03-02T10:00:00"), "");
    let [header, signal] = ["hea", "dat"].map(|end| std::fs::read(path.with_extension(end)).unwrap());
    let server = hospital.serve(&[]);
    let (nurse, form) = (server.user("nurse"), hospital.stay("1") + "/recording");
    assert_eq!(nurse.upload(&form, &[], &[("drawn.hea", &header)]).shows("drawn.dat").status, 422);
    let sent = nurse.upload(&form, &[], &[("../drawn.dat", &signal), ("drawn.hea", &header)]);
    let viewer = sent.location().split('?').next().unwrap();
    let last = nurse.get(&format!("{viewer}?at=99:00"));
    assert_eq!(last.shows(">2:50<").body.matches("class=\"beat\"").count(), 12);
    nurse.get(&(hospital.stay("1") + "/trends")).shows("Mean rate").shows(&format!("{viewer}?at=120"));
    assert!(
        hospital.data.read_dir().unwrap().all(|file| !file.unwrap().file_name().to_string_lossy().contains("drawn"))
    );
}

#[test]
fn analysis_gives_the_alarms_of_a_bedside_by_its_settings() {
    let hospital = Hospital::embedded("unused");
    let hearts = [Heart::new(7).ventricular_every(6), Heart::new(7)].map(|heart| heart.draw(90.0, 250.0).leads_mv);
    let ii_mv = [hearts[0][0].as_slice(), hearts[1][0].as_slice()].concat();
    sinka_ecg_io::write_wfdb(hospital.folder(), "drawn", 250.0, &[("II", ii_mv.as_slice())], None).unwrap();
    let analyze = |options: &[&str]| hospital.run(&[&["ecg", "analyze", "drawn.hea"], options].concat());

    let alarms = list(&analyze(&["--json"]).json()["alarms"]);
    assert_eq!(json!([alarms.len(), alarms[0]["kind"], alarms[0]["level"]]), json!([1, "veb_rate", "warning"]));
    assert!(["onset", "raised", "ended"].map(|name| alarms[0][name].as_f64().unwrap()).is_sorted());
    assert!(analyze(&[]).out.contains("1  Frequent ventricular beats (warning), first at 0:"));
    assert!(analyze(&["--set", "off=veb_rate"]).out.contains("no alarm"));
    let refused = analyze(&["--set", "off=asystole"]);
    assert!(refused.status == 2 && refused.err.contains("cannot be switched off"), "{}", refused.err);
}

#[test]
fn analysis_needs_no_database_and_names_what_it_cannot_read() {
    let hospital = Hospital::embedded("unused");
    let (_, beats) = recording(&hospital, None, "");
    let analysis = hospital.run(&["ecg", "analyze", "drawn.hea", "--json"]).json();
    assert_eq!((list(&analysis["beats"]).len(), &analysis["leads"]), (beats, &json!(["II", "V5"])));
    let absent = hospital.run(&["ecg", "analyze", "absent.hea"]);
    assert!(absent.status == 1 && absent.err.contains("absent.hea") && !hospital.data.exists(), "{}", absent.err);
}

#[test]
fn in_a_batch_a_birth_date_proves_nothing_where_the_record_has_none() {
    let hospital = Hospital::with(&["⌘ADM*1*2026-03-02 08:00#Example*Eve*F*?#INT*1#"]);
    let drawing = Heart::new(1).draw(20.0, 250.0);
    let leads = [("II", drawing.leads_mv[0].as_slice()), ("I", drawing.leads_mv[1].as_slice())];
    let path = sinka_ecg_io::write_wfdb(hospital.folder(), "drawn", 250.0, &leads, None).unwrap();
    let mut edf = Vec::new();
    sinka_ecg_io::Recording::open(&path).unwrap().write_edf(&mut edf).unwrap();
    let server = hospital.serve(&[]);
    let nurse = server.user("nurse");
    for (name, attached) in [("X", "0"), ("Eve_Example", "1")] {
        let patient = format!("SINKA-1 X 02-FEB-1950 {name}");
        edf[8..88].copy_from_slice(format!("{patient:80}").as_bytes());
        nurse.upload("/screening/upload", &[], &[("drawn.edf", &edf)]).shows("In the record");
        assert_eq!(hospital.database().value("SELECT count(*) FROM recordings").unwrap(), attached, "{name}");
    }
}
