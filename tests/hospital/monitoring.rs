//! Bedside monitoring in the record. Anna lies in INT 1 and Tom in CARD 3; bare times are of 2 March 2026.

mod seen;

use serde_json::json;
use sinka_hospital::Actor;

use crate::support::{ANNA, Hospital, TOM};
pub(crate) use seen::alarm_of_anna;
use seen::{Monitors, at};

const DAY: &str = "from=2026-03-02&to=2026-03-02";

#[test]
fn the_latest_settings_reach_the_bed_and_voiding_them_restores_the_earlier() {
    let hospital = Hospital::with(&[ANNA, TOM]);
    let monitors = Monitors::of(&hospital);
    let (revision, _) = monitors.setting("1", "rate_low");
    hospital.apply(&["⌘MON*1*2026-03-02 10:00#rate_low*45#OFF*Salvo*bigeminy#"]);
    hospital.apply(&["⌘MON*1*2026-03-02 09:00#rate_low*55#"]);
    assert!(monitors.setting("1", "rate_low").0 > revision);
    assert_eq!(monitors.setting("1", "off").1, "salvo,bigeminy");
    assert_eq!(["1", "2"].map(|stay| monitors.setting(stay, "rate_low").1), ["45", "50"]);

    let (revision, _) = monitors.setting("1", "off");
    hospital.apply(&["⌘VOID*1*2026-03-02 12:00#DOC*3*a slip#"]);
    assert!(monitors.setting("1", "off").0 > revision);
    assert_eq!(["rate_low", "off"].map(|name| monitors.setting("1", name).1), ["55", ""]);
    for (settings, key) in [
        ("rate_low*100#rate_high*90", "ecg-setting-rates"),
        ("off*asystole", "ecg-setting-always-on"),
        ("rate_low", "ecg-setting-range"),
        ("rate*60", "ecg-setting-unknown"),
        ("paced*on#paced*off", "monitoring-setting-twice"),
    ] {
        assert_eq!(hospital.fate(&format!("⌘MON*1*2026-03-02 13:00#{settings}#")), format!("refused {key}"));
    }
}

#[test]
fn a_physician_changes_the_settings_at_a_form_and_a_nurse_only_reads_them() {
    let hospital = Hospital::with(&[ANNA]);
    let (monitors, server) = (Monitors::of(&hospital), hospital.serve(&[]));
    let (physician, nurse) = (server.user("physician"), server.user("nurse"));
    let path = hospital.stay("1") + "/monitoring/settings";
    let page = physician.get(&path).body;
    let attribute =
        |tag: &str, name: &str| Some(tag.split_once(&format!(" {name}=\""))?.1.split('"').next()?.to_owned());
    let tags = page.split("<input").skip(1).filter_map(|rest| rest.split('>').next());
    let filled = tags.filter_map(|tag| {
        Some((
            attribute(tag, "name")?,
            attribute(tag, "value").or_else(|| tag.contains(" checked").then(|| "on".into()))?,
        ))
    });
    let filled: Vec<_> = filled.filter(|(name, _)| name != "csrf" && name != "on.salvo").collect();
    let with = |changed: &[(&'static str, &'static str)]| {
        let kept = filled.iter().map(|(name, value)| (name.as_str(), value.as_str()));
        let kept = kept.filter(|(name, _)| changed.iter().all(|(other, _)| other != name));
        kept.chain(changed.iter().copied()).chain([("classifier", "model")]).collect::<Vec<_>>()
    };
    assert_eq!(nurse.post(&path, &with(&[])).status, 403);
    physician.post(&path, &with(&[("rate_high", "9")])).shows("href=\"#rate_high\"");
    physician.post(&path, &with(&[("wide_qrs_ms", "120")])).shows("Only the classic criteria");
    let changes = [("rate_high", "135"), ("count.veb", "on"), ("paced", "on")];
    assert_eq!(physician.post(&path, &with(&changes)).status, 303);
    let names = ["rate_high", "off", "count_findings", "paced", "classifier"];
    assert_eq!(names.map(|name| monitors.setting("1", name).1), ["135", "salvo", "veb", "on", "model"]);
    physician.post(&path, &with(&[])).shows("changed while this form was open");
    assert!(!nurse.get(&path).shows(">135<").shows(">Salvo<").body.contains("name=\"rate_high\""));
}

#[test]
fn what_a_bed_saw_follows_a_back_dated_transfer_and_returns_when_that_is_voided() {
    let hospital = Hospital::with(&[ANNA]);
    let monitors = Monitors::of(&hospital);
    for (bed, kind, time) in [
        ("INT 1", "before_admission", "07:59:59"),
        ("INT 1", "early", "09:59:59"),
        ("INT 1", "left_behind", "10:00:00"),
        ("INT 2", "not_yet", "09:59:59"),
        ("INT 2", "moved", "10:00:00"),
        ("CARD 1", "other_ward", "09:00:00"),
    ] {
        monitors.alarm(bed, kind, time);
    }
    assert_eq!(monitors.alarms_of("1"), ["early", "left_behind"]);
    hospital.apply(&["⌘TRF*1*2026-03-02 10:00#INT*2#"]);
    assert_eq!(monitors.alarms_of("1"), ["early", "moved"]);
    hospital.apply(&["⌘VOID*1*2026-03-02 12:00#DOC*2*a slip#"]);
    assert_eq!(monitors.alarms_of("1"), ["early", "left_behind"]);
}

#[test]
fn time_in_which_two_patients_have_one_bed_is_nobodys() {
    let hospital = Hospital::with(&[ANNA, TOM]);
    let monitors = Monitors::of(&hospital);
    let [_, shared, _] = [("vt", "09:00:00"), ("vf", "10:30:00"), ("salvo", "11:00:00")]
        .map(|(kind, time)| monitors.alarm("INT 1", kind, time));
    hospital.apply(&["⌘TRF*2*2026-03-02 10:00#INT*1#", "⌘TRF*2*2026-03-02 11:00#CARD*3#"]);
    assert_eq!((monitors.alarms_of("1"), monitors.alarms_of("2").len()), (vec!["vt".to_owned(), "salvo".into()], 0));
    let server = hospital.serve(&[]);
    let nurse = server.user("nurse");
    for stay in ["1", "2"].map(|number| hospital.stay(number)) {
        nurse.get(&format!("{stay}/monitoring?{DAY}")).shows("10:00 – 11:00: the record has another patient");
        assert_eq!(nurse.get(&format!("{stay}/monitoring/strips/{shared}")).status, 404);
    }
    hospital.apply(&["⌘VOID*2*2026-03-02 12:00#DOC*3*a slip#"]);
    assert_eq!(monitors.alarms_of("1"), ["vt", "vf", "salvo"]);
}

#[test]
fn the_next_patient_in_a_bed_gets_no_sample_or_minute_of_the_last() {
    let hospital = Hospital::with(&[ANNA, TOM, "⌘TRF*1*2026-03-02 09:00#INT*1*Dr New#"]);
    hospital.apply(&["⌘DIS*1*2026-03-02 10:00#FULL*HOME#Syncope#Well.#", "⌘TRF*2*2026-03-02 10:00#INT*1#"]);
    let monitors = Monitors::of(&hospital);
    // Anna's signal is 1 mV, and Tom's is 2 mV.
    let level = |time| if time < at("10:00:00") { 1.0 } else { 2.0 };
    let [hers, his] = ["09:59:55", "10:00:05"].map(|time| monitors.alarm_with_strip("INT 1", "vt", time, level));
    monitors.look_back("INT 1", "09:59:30", level);
    for (time, rate) in [("08:59:30", 60.0), ("09:59:30", 70.0), ("10:00:30", 80.0)] {
        monitors.minute("INT 1", time, 60.0, Some(rate), json!({}));
    }
    let (record, actor) = (&monitors.record, Actor::operator("test"));
    for (number, own, other, mv, rate) in [("1", hers, his, 1.0, 60.0), ("2", his, hers, 2.0, 80.0)] {
        let stay = record.stay_id(&actor, number).unwrap();
        let signal = record.bed_events(&actor, stay, &[own]).unwrap().1.remove(0).0.signal.unwrap();
        assert!(signal.is_clipped && signal.leads[0].1 == [mv; 15 * 250]);
        assert_eq!(signal.beats.len(), 15);
        assert!(record.bed_events(&actor, stay, &[other]).is_err());
        let back = record.look_back(&actor, stay, Some(at("09:58:00")), chrono::TimeDelta::minutes(5)).unwrap();
        assert!(back.pieces.len() == 1 && back.pieces[0].1.leads[0].1 == [mv; 30 * 250]);
        let rates: Vec<_> = monitors.watched(number).minutes.iter().map(|minute| minute.rate_per_min).collect();
        assert_eq!(rates, [Some(rate)]);
    }
    assert_eq!(hospital.fate(&format!("⌘MRV*2*2026-03-02 12:00#{hers}*TRUE#")), "refused monitoring-event-unknown");
}

#[test]
fn the_chart_shows_alarms_strips_and_trends_and_takes_a_physicians_verdict() {
    let hospital = Hospital::with(&[ANNA, "⌘LAB*1*2026-03-02 09:00#K*5.6#"]);
    let monitors = Monitors::of(&hospital);
    let alarm = monitors.alarm_with_strip("INT 1", "asystole", "09:00:30", |_| 0.0);
    (10..30).for_each(|minute| _ = monitors.alarm("INT 1", "salvo", &format!("08:{minute}:00")));
    let stretch = monitors.unclassified("INT 1", "09:10:00");
    monitors.minute("INT 1", "09:00:00", 60.0, Some(64.0), json!({"veb": 7}));
    monitors.minute("INT 1", "09:01:00", 0.0, None, json!({}));
    let server = hospital.serve(&[]);
    let (physician, path) = (server.user("physician"), hospital.stay("1") + "/monitoring");
    let listed =
        |query: &str| physician.get(&format!("{path}?{DAY}&{query}")).body.matches("<th scope=\"row\">").count();
    assert_eq!(["", "page=2", "list=critical", "list=unclassified", "list=unreviewed"].map(listed), [15, 6, 1, 1, 2]);
    let page = physician.get(&format!("{path}?{DAY}"));
    page.shows("2 min, of which 1 min readable").shows("mean 64").shows("Ventricular beats: 7").shows(">5.6 H<");
    page.shows("Sister Ada (nurse), 09:00:35").shows("automatic, and unconfirmed");
    physician
        .get(&format!("{path}?from=soon"))
        .shows("The last 24 hours are shown instead")
        .shows("No monitor watched");
    physician.get(&(hospital.stay("1") + "/trends")).shows("Heart rate, /min");

    let strip = format!("{path}/strips/{alarm}");
    physician.get(&strip).shows(">Onset<").shows(">Alarm</text>").shows("data-speed=\"25\"").shows(">1000<");
    let verdict = [("form", "verdict"), ("verdict", "FALSE"), ("remark", "<b>loose</b> # lead")];
    assert_eq!(server.user("nurse").post(&strip, &verdict).status, 403);
    let judged = physician.open(physician.post(&strip, &verdict).location());
    assert!(!judged.shows("False or artefact</a>").shows("# lead").body.contains("<b>loose"));
    hospital.apply(&[&format!("⌘MRV*1*2026-03-02 12:00#{stretch}*true#")]);
    assert_eq!(listed("list=unreviewed"), 0);
    hospital.apply(&["⌘VOID*1*2026-03-02 12:00#DOC*3*a slip#"]);
    assert_eq!(listed("list=unreviewed"), 1);

    assert!(physician.get(&format!("{path}/report.pdf?{DAY}")).body.starts_with("%PDF"));
    assert_eq!(physician.get(&format!("{path}/report.pdf?from=2026-03-03&to=2026-03-01")).status, 422);
    let audited = "SELECT count(DISTINCT action) FROM audit WHERE action LIKE 'monitoring-%' AND stay_id IS NOT NULL";
    assert_eq!(hospital.database().value(audited).unwrap(), "2");
}

#[test]
fn the_overview_names_the_last_days_alarms_and_the_look_back_leads_to_them() {
    let hospital = Hospital::with(&[ANNA]);
    let monitors = Monitors::of(&hospital);
    let hour_ago = (chrono::Utc::now() - chrono::TimeDelta::hours(1)).to_rfc3339();
    let alarm = monitors.alarm("INT 1", "asystole", &hour_ago);
    monitors.alarm("INT 1", "vf", "09:00:00");
    monitors.look_back("INT 1", &hour_ago, |_| 0.5);
    let (server, stay) = (hospital.serve(&[]), hospital.stay("1"));
    let nurse = server.user("nurse");
    nurse.get(&stay).shows(">Asystole: 1<");
    let latest = nurse.get(&format!("{stay}/monitoring/look-back"));
    let jump = latest.shows("There is no signal").after("class=\"jump\"><a class=\"button plain\" href=\"");
    nurse.get(&jump).shows("lossy").shows("class=\"signal\"").shows(">no signal<").shows(&format!("/strips/{alarm}"));
    let audited = "SELECT count(*) FROM audit WHERE action = 'monitoring-look-back-read'";
    assert_eq!(hospital.database().value(audited).unwrap(), "2");
}
