//! A recording in the record: findings, jumps, relabelling, signing and export.

use serde_json::{Value, json};
use sinka_ecg::Heart;

use crate::support::{ANNA, Browser, Hospital, TOM, list};

/// Attaches 70 minutes in which every 50th beat is ventricular. Gives the viewer's path and the times of all beats.
fn attach(hospital: &Hospital) -> (String, Vec<f64>) {
    let drawing = Heart::new(5).rate(60.0).ventricular_every(50).draw(4200.0, 128.0);
    let leads = [("II", drawing.leads_mv[0].as_slice()), ("V5", drawing.leads_mv[1].as_slice())];
    sinka_ecg_io::write_wfdb(hospital.folder(), "day", 128.0, &leads, "2026-03-02T10:00:00".parse().ok()).unwrap();
    assert_eq!(hospital.run(&["ecg", "attach", "1", "day.hea"]).status, 0);
    (format!("/recordings/{}", hospital.database().value("SELECT id FROM recordings").unwrap()), drawing.beats_s)
}

/// Beats in all, ventricular and supraventricular.
fn counts(hospital: &Hospital) -> Value {
    let ecg = &hospital.card("1")["ecg"][0];
    json!([ecg["beats"], ecg["measures"]["VEB"], ecg["measures"]["SVEB"]])
}

/// The address at which the nearest such beat is chosen.
fn jump(browser: &Browser, viewer: &str, query: &str) -> String {
    browser.get(&format!("{viewer}?{query}")).location().trim_end_matches("#trace").to_owned()
}

fn relabel(browser: &Browser, beat: &str, class: &str, scope: &str) -> crate::support::Page {
    browser.post(beat, &[("form", "relabel"), ("class", class), ("scope", scope)])
}

#[test]
fn the_report_counts_by_the_hour_and_jumps_lead_from_finding_to_finding() {
    let hospital = Hospital::with(&[ANNA]);
    let (viewer, beats_s) = attach(&hospital);
    assert_eq!(counts(&hospital), json!([beats_s.len(), beats_s.len() / 50, 0]));
    let first_hour = beats_s.iter().filter(|at_s| **at_s < 3600.0).count();
    let hourly = "SELECT string_agg(value::text, ' ' ORDER BY starts_at) FROM measures WHERE measure = 'VEB'";
    assert_eq!(
        hospital.database().value(hourly).unwrap(),
        format!("{} {}", first_hour / 50, beats_s.len() / 50 - first_hour / 50)
    );

    let server = hospital.serve(&[]);
    let nurse = server.user("nurse");
    let report = nurse.get(&format!("{viewer}/report"));
    assert!(
        !report
            .shows("11:00</a>")
            .shows(&format!(">{first_hour}</td>"))
            .shows("not confirmed")
            .body
            .contains("Sign the report")
    );
    let second_of = |address: String| address.rsplit('=').next().unwrap().parse::<f64>().unwrap() / 128.0;
    assert!((second_of(jump(&nurse, &viewer, "seek=V&way=later&at=60")) - beats_s[99]).abs() < 0.1);
    assert!((second_of(jump(&nurse, &viewer, "seek=V&way=earlier&at=60")) - beats_s[49]).abs() < 0.1);
    nurse.get(&format!("{viewer}?seek=S&way=later&at=0")).shows("There is no other");
}

#[test]
fn relabelling_a_family_or_a_beat_changes_every_count_and_can_be_voided() {
    let hospital = Hospital::with(&[ANNA, TOM]);
    let (viewer, beats_s) = attach(&hospital);
    let (all, early) = (beats_s.len(), beats_s.len() / 50);
    let server = hospital.serve(&[]);
    let physician = server.user("physician");
    let beat = jump(&physician, &viewer, "seek=V&way=later");
    assert_eq!(relabel(&server.user("nurse"), &beat, "N", "beat").status, 422);

    relabel(&physician, &beat, "S", "shape");
    assert_eq!(counts(&hospital), json!([all, 0, early]));
    for (class, expected) in
        [("V", json!([all, 1, early - 1])), ("X", json!([all - 1, 0, early - 1])), ("V", json!([all, 1, early - 1]))]
    {
        relabel(&physician, &beat, class, "beat");
        assert_eq!(counts(&hospital), expected, "{class}");
    }
    physician.get(&beat).shows(">V*<").shows("Relabelled");
    hospital.apply(&["⌘VOID*1*2026-03-02 12:00#DOC*4*a slip#"]);
    assert_eq!(counts(&hospital), json!([all, early, 0]));
    assert_eq!(hospital.fate("⌘LBL*2*2026-03-02 12:00#3*N**0#"), "refused recording-not-of-stay");
    assert_eq!(hospital.fate("⌘LBL*1*2026-03-02 12:00#3*N*1#"), "refused beat-unknown");
}

#[test]
fn a_signed_report_is_frozen_and_its_conclusion_is_on_the_card() {
    let hospital = Hospital::with(&[ANNA]);
    let (viewer, _) = attach(&hospital);
    let server = hospital.serve(&[]);
    let physician = server.user("physician");
    let beat = jump(&physician, &viewer, "seek=V&way=later");
    relabel(&physician, &beat, "F", "beat");
    let sign = |text| physician.post(&format!("{viewer}/report"), &[("form", "sign"), ("conclusion", text)]);
    physician.open(sign("Scattered extrasystoles.").location()).shows("Signed by physician");
    sign("Second thoughts.").shows("The report was signed").shows("Second thoughts.</textarea>");
    relabel(&physician, &beat, "N", "beat").shows("The report was signed");
    assert_eq!(hospital.fate("⌘VOID*1*2026-03-02 12:00#DOC*3*a slip#"), "refused report-signed");
    let card = hospital.run(&["card", "1"]).out;
    assert!(card.contains("Scattered extrasystoles.") && !card.contains("not confirmed"), "{card}");
    assert_eq!(hospital.find("extrasystoles"), ["1"]);

    hospital.apply(&["⌘VOID*1*2026-03-02 12:00#DOC*4*signed too soon#"]);
    assert_eq!(
        (relabel(&physician, &beat, "N", "beat").status, &hospital.card("1")["ecg"][0]["signed_by"]),
        (303, &json!(null))
    );
}

#[test]
fn exports_read_back_as_the_same_beats_and_the_record_gives_the_same_files() {
    let hospital = Hospital::with(&[ANNA]);
    let drawing = Heart::new(2).ventricular_every(7).draw(90.0, 250.0);
    sinka_ecg_io::write_wfdb(hospital.folder(), "strip", 250.0, &[("<II>", &drawing.leads_mv[0])], None).unwrap();
    let beats = |file: &str, options: &[&str]| {
        list(&hospital.run(&[&["ecg", "analyze", file, "--json"], options].concat()).json()["beats"])
    };
    let export = |format: &str| {
        let ran = hospital.run(&["ecg", "export", "strip.hea", "--format", format, "--output", format]);
        (std::fs::read(hospital.folder().join(format)).unwrap(), ran.err)
    };
    let [(csv, _), _, (svg, notice), (pdf, _)] = ["csv", "edf", "svg", "pdf"].map(export);
    assert_eq!([beats("csv", &[]), beats("edf", &[])], [beats("strip.hea", &[]), beats("strip.hea", &[])]);
    assert_eq!(beats("strip.hea", &["--detector", "aztec"]).len(), drawing.beats_s.len());
    let svg = String::from_utf8(svg).unwrap();
    assert_eq!(svg.matches("class=\"beat\"").count(), drawing.beats_s.iter().filter(|at_s| **at_s < 60.0).count());
    assert!(pdf.starts_with(b"%PDF") && !svg.contains("<II>") && notice.contains("Only 60 s of 1:30"), "{notice}");
    assert_eq!(hospital.run(&["ecg", "analyze", "csv", "--set", "rate_hihg=140"]).status, 2);

    let values: String = drawing.leads_mv[0].iter().map(|mv| format!("{:.0}\n", mv * 1000.0)).collect();
    std::fs::write(hospital.folder().join("bare.txt"), &values).unwrap();
    assert!(hospital.run(&["ecg", "attach", "1", "bare.txt"]).err.contains("rate_hz"));
    hospital.run(&["ecg", "attach", "1", "bare.txt", "--set", "rate_hz=250", "--set", "unit=uV"]);
    let server = hospital.serve(&[]);
    let (nurse, id) = (server.user("nurse"), hospital.database().value("SELECT id FROM recordings").unwrap());
    assert!(nurse.get(&format!("/recordings/{id}/export?file=bare.txt")).body == values);
    assert_eq!(
        nurse.get(&format!("/recordings/{id}/export?format=csv")).body.lines().count(),
        String::from_utf8(csv).unwrap().lines().count()
    );
    nurse.get(&format!("/recordings/{id}/export?format=svg&at=80")).shows("Żółta, Anna").shows(">1:20<");
}

#[test]
fn the_report_gives_the_burden_of_atrial_fibrillation() {
    let hospital = Hospital::with(&[ANNA]);
    let lead_mv = |heart: Heart, seconds| heart.draw(seconds, 128.0).leads_mv.swap_remove(0);
    let ii = [lead_mv(Heart::new(5), 450.0), lead_mv(Heart::new(5).rate(110.0).fibrillating_atria(), 150.0)].concat();
    let start = "2026-03-02T10:00:00".parse().ok();
    sinka_ecg_io::write_wfdb(hospital.folder(), "day", 128.0, &[("II", ii.as_slice())], start).unwrap();
    assert_eq!(hospital.run(&["ecg", "attach", "1", "day.hea"]).status, 0);

    let server = hospital.serve(&[]);
    let id = hospital.database().value("SELECT id FROM recordings").unwrap();
    let report = server.user("nurse").get(&format!("/recordings/{id}/report"));
    let (_, burden) = report.body.split_once("Atrial fibrillation, of readable time</dt><dd>").unwrap();
    let percent: f64 = burden.split_once('<').unwrap().0.parse().unwrap();
    assert!((percent - 25.0).abs() < 0.5, "{percent}");
}

#[test]
fn ventricular_fibrillation_is_stored_and_named_in_the_viewer_and_the_report() {
    let hospital = Hospital::with(&[ANNA]);
    let lead_mv = |heart: Heart, seconds| heart.draw(seconds, 128.0).leads_mv.swap_remove(0);
    let ii = [lead_mv(Heart::new(5), 90.0), lead_mv(Heart::new(5).fibrillating_ventricles(), 30.0)].concat();
    let start = "2026-03-02T10:00:00".parse().ok();
    sinka_ecg_io::write_wfdb(hospital.folder(), "day", 128.0, &[("II", ii.as_slice())], start).unwrap();
    assert_eq!(hospital.run(&["ecg", "attach", "1", "day.hea"]).status, 0);

    let server = hospital.serve(&[]);
    let id = hospital.database().value("SELECT id FROM recordings").unwrap();
    let nurse = server.user("nurse");
    nurse.get(&format!("/recordings/{id}?at=100")).shows("Ventricular fibrillation or flutter (1)");
    nurse.get(&format!("/recordings/{id}/report")).shows("Ventricular fibrillation or flutter");
}

#[test]
fn no_command_writes_over_the_recording_that_it_reads() {
    let hospital = Hospital::embedded("data");
    let drawing = Heart::new(2).draw(20.0, 250.0);
    sinka_ecg_io::write_wfdb(hospital.folder(), "strip", 250.0, &[("II", &drawing.leads_mv[0])], None).unwrap();
    let signal = || std::fs::read(hospital.folder().join("strip.dat")).unwrap();
    let before = signal();
    for command in [
        "export --format csv --output",
        "export --format pdf --output",
        "resting --pdf",
        "screen --pdf",
        "exercise --pdf",
        "hrv --pdf",
    ] {
        let line = format!("ecg {command} strip.dat strip.hea");
        let ran = hospital.run(&line.split(' ').collect::<Vec<_>>());
        assert!(ran.status == 2 && ran.err.contains("is the original") && signal() == before, "{line}: {}", ran.err);
    }
}
