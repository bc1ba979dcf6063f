use super::*;
use crate::resting::{Axis, Bounds, Lead, Statement};

fn lead(name: &str, r_uv: i32, t_uv: i32) -> Lead {
    let peak = |ms: i32, at: i32, half: i32, uv: i32| uv * (half - (ms - at).abs()).max(0) / half;
    let median_uv = (0..900).map(|ms| peak(ms, 345, 30, r_uv) + peak(ms, 600, 90, t_uv)).collect();
    Lead { name: name.to_owned(), median_uv, j_uv: Some(0), st_uv: Some(0), qrs_uv: Some(r_uv.abs()) }
}

fn axis(degrees: i32) -> Option<Axis> {
    Some(Axis { mean_deg: Some(degrees), ..Axis::default() })
}

fn normal() -> Resting {
    let bounds = Bounds { qrs_onset_ms: Some(300), qrs_end_ms: Some(390), t_end_ms: Some(700), ..Bounds::default() };
    Resting {
        rate_per_min: Some(60),
        pr_ms: Some(150),
        qrs_ms: Some(90),
        qtc_fridericia_ms: Some(400),
        bounds,
        median_rate_hz: 1000,
        leads: ["I", "II", "V5"].map(|name| lead(name, 1000, 300)).into(),
        p: axis(50),
        qrs: axis(170),
        t: axis(40),
        ..Resting::default()
    }
}

fn stating(kind: Kind, key: &str, ecg: Resting) -> Resting {
    Resting { statements: vec![Statement { kind, message: Message::new(key) }], ..ecg }
}

fn changes(now: &Resting) -> Vec<String> {
    screen(now, Some(&normal())).changes.iter().map(|change| change.key().replace("screening-change-", "")).collect()
}

#[test]
fn an_ecg_has_not_changed_from_itself() {
    assert_eq!(screen(&normal(), Some(&normal())), Screened::default());
}

#[test]
fn a_measure_changes_at_its_limit_and_an_axis_by_the_short_way_round() {
    assert!(changes(&Resting { pr_ms: Some(189), qrs: axis(-161), ..normal() }).is_empty());
    assert_eq!(changes(&Resting { pr_ms: Some(190), qrs: axis(-160), ..normal() }), ["pr", "qrs-axis"]);
}

#[test]
fn waves_change_by_polarity_and_shape_in_two_leads_and_st_in_one() {
    let with = |r_uv, t_uv, count| {
        let mut ecg = normal();
        ecg.leads.iter_mut().take(count).for_each(|own| *own = lead(&own.name, r_uv, t_uv));
        ecg
    };
    assert_eq!(changes(&with(1000, -200, 2)), ["t"]);
    assert_eq!(changes(&with(-1000, 300, 2)), ["shape"]);
    assert!([with(-1000, -200, 1), with(2000, -50, 3)].iter().all(|ecg| changes(ecg).is_empty()));
    let mut shifted = normal();
    shifted.leads[2].st_uv = Some(-100);
    assert_eq!(changes(&shifted), ["st"]);
}

#[test]
fn no_change_is_claimed_from_what_was_not_measured_or_from_swapped_leads() {
    let long = stating(Kind::Abnormal, "long", Resting { pr_ms: Some(240), ..normal() });
    let screened = screen(&long, Some(&Resting { pr_ms: None, ..normal() }));
    assert_eq!((screened.priority, screened.uncompared.len()), (Some(Priority::Abnormal), 1));
    assert_eq!(screen(&long, Some(&normal())).new, [Message::new("long")]);
    assert_eq!(screen(&normal(), Some(&long)).gone, [Message::new("long")]);
    assert_eq!(screen(&Resting::default(), Some(&long)).priority, Some(Priority::Unreadable));

    let leads = ["I", "II"].map(|name| lead(name, -1000, -300)).into();
    let swapped = stating(Kind::Warning, "resting-swapped", Resting { qrs: axis(10), leads, ..normal() });
    assert_eq!(screen(&swapped, Some(&normal())).priority, Some(Priority::Unreadable));
}

#[test]
fn a_ventricular_rhythm_st_elevation_an_extreme_rate_and_a_very_long_qt_are_urgent() {
    let urgent = [
        stating(Kind::Abnormal, "resting-vf", Resting::default()),
        stating(Kind::Abnormal, "resting-vt", normal()),
        stating(Kind::Abnormal, "resting-st-elevation", normal()),
        Resting { rate_per_min: Some(39), ..normal() },
        Resting { qtc_fridericia_ms: Some(500), ..normal() },
    ];
    assert!(urgent.iter().all(|ecg| screen(ecg, None).priority == Some(Priority::Urgent)));
}
