use std::f64::consts::TAU;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use sinka_ecg::{Analyzer, Heart};

use super::*;

/// A heart whose interval swings by so many ms at 0.1 Hz, and by so many at 0.25 Hz.
fn swinging(seconds: f64, level_ms: f64, slow_ms: f64, quick_ms: f64) -> Vec<f64> {
    let mut at_s = 0.0;
    let next = || {
        let ms = (level_ms + slow_ms * (TAU * 0.1 * at_s).sin() + quick_ms * (TAU * 0.25 * at_s).sin()).round();
        at_s += ms / 1000.0;
        (at_s <= seconds).then_some(ms)
    };
    std::iter::from_fn(next).collect()
}

fn lines(values: &[f64], line: impl Fn(usize, f64, f64) -> String) -> String {
    let ends_s = values.iter().scan(0.0, |sum, ms| {
        *sum += ms / 1000.0;
        Some(*sum)
    });
    ends_s.zip(values).enumerate().map(|(index, (end_s, ms))| line(index + 1, end_s, *ms) + "\n").collect()
}

fn plain(values: &[f64]) -> String {
    lines(values, |_, _, ms| ms.to_string())
}

fn measure(list: &str, mode: Option<&str>) -> Variability {
    let reading = Reading::new(None, mode.map(|mode| mode.parse().unwrap()));
    Variability::of(&Series::read(list.as_bytes(), reading).unwrap_or_else(|why| panic!("{why:?} in {list:.80}")))
}

fn says(found: &Variability, key: &str) -> bool {
    found.statements.iter().any(|statement| statement.key() == key)
}

#[track_caller]
fn assert_near(found: Option<f64>, expected: f64, share: f64) {
    assert!((found.unwrap() / expected - 1.0).abs() <= share, "{found:?} is not {expected}");
}

fn of_heart(heart: Heart) -> Series {
    let mut analyzer = Analyzer::new(360.0, 2).unwrap();
    analyzer.push(&heart.draw(420.0, 360.0).leads_mv);
    let analysis = analyzer.finish();
    let beats: Vec<_> = analysis.beats.into_iter().map(|beat| (beat, false)).collect();
    Series::of_beats(&beats, &[analysis.unreadable, analysis.fibrillation].concat(), 360.0)
}

#[test]
fn the_figures_of_a_list_worked_by_hand() {
    let figures = measure(&plain(&[800.0, 820.0, 880.0, 860.0].repeat(100)), None).figures;
    assert_eq!((figures.mean_nn_ms, figures.triangular_index), (Some(840.0), Some(4.0)));
    assert_near(figures.sdnn_ms, 1000_f64.sqrt(), 0.002);
    assert_near(figures.rmssd_ms, 2000_f64.sqrt(), 0.002);
    assert_near(figures.pnn50, 50.0, 0.003);
    assert_near(figures.sd1_ms, 1000_f64.sqrt(), 0.003);
    assert_near(figures.sd2_ms, 1000_f64.sqrt(), 0.003);
}

#[test]
fn each_band_has_the_power_of_its_wave_and_deep_breathing_is_not_cut() {
    let found = measure(&plain(&swinging(1200.0, 900.0, 60.0, 90.0)), None);
    assert_eq!((found.left_out.percent, found.is_reliable, found.statements.len()), (0.0, true, 0));
    assert_near(found.figures.lf_ms2, 60.0 * 60.0 / 2.0, 0.05);
    assert_near(found.figures.hf_ms2, 90.0 * 90.0 / 2.0, 0.05);
    assert!(found.figures.vlf_ms2.unwrap() < 20.0 && found.figures.sdann_ms.unwrap() < 2.0);
    assert_eq!(measure(&plain(&swinging(300.0, 950.0, 250.0, 0.0)), None).left_out.percent, 0.0);
}

#[test]
fn ectopic_missed_and_false_beats_are_left_out() {
    let clean = swinging(400.0, 800.0, 30.0, 15.0);
    let mut spoilt = clean.clone();
    spoilt.splice(300..301, [300.0, clean[300] - 300.0]);
    spoilt.splice(200..202, [clean[200] + clean[201]]);
    spoilt.splice(100..102, [clean[100] - 200.0, clean[101] + 200.0]);
    let (found, expected) = (measure(&plain(&spoilt), None), measure(&plain(&clean), None).figures);
    assert!((5..=6).contains(&(found.left_out.ectopic + found.left_out.missing)), "{:?}", found.left_out);
    assert_near(found.figures.rmssd_ms, expected.rmssd_ms.unwrap(), 0.01);
    assert_near(found.figures.lf_ms2, expected.lf_ms2.unwrap(), 0.05);
}

#[test]
fn a_stretch_too_short_for_a_measure_gives_none_and_says_so() {
    let minute = measure(&plain(&swinging(60.0, 800.0, 30.0, 15.0)), None);
    assert!(minute.figures.rmssd_ms.is_some() && minute.figures.lf_ms2.is_none() && minute.figures.sdann_ms.is_none());
    assert!(says(&minute, "hrv-no-spectrum") && says(&minute, "hrv-no-sdann") && says(&minute, "hrv-no-index"));
    let few = measure("800\n810\n", None);
    assert!(few.figures.mean_nn_ms.is_none() && says(&few, "hrv-too-short") && !few.is_reliable);
    assert!(says(&Variability::of(&Series::of_beats(&[], &[], 360.0)), "hrv-too-short"));
}

#[test]
fn every_way_of_writing_a_list_gives_the_same_figures() {
    let values = swinging(330.0, 960.0, 50.0, 20.0);
    let comma = |text: String| text.replace('.', ",");
    let clock = |at_s: f64| {
        format!("{:02}:{:02}:{:02}", (at_s / 3600.0).floor() % 24.0, (at_s / 60.0).floor() % 60.0, at_s.floor() % 60.0)
    };
    let lists = [
        lines(&values, |_, _, ms| format!("{:.3}", ms / 1000.0)),
        lines(&values, |_, _, ms| comma(format!("{:.3}", ms / 1000.0))),
        lines(&values, |_, _, ms| format!("{ms:e}\r\n")),
        lines(&values, |_, _, ms| format!("{ms} ms")),
        lines(&values, |_, _, ms| if ms < 1000.0 { ms.to_string() } else { format!("{:.3}", ms / 1000.0) }),
        lines(&values, |index, _, ms| format!("{index},{ms}")),
        lines(&values, |_, end_s, ms| format!("{:.0},{ms}", end_s * 1000.0)),
        lines(&values, |_, end_s, ms| comma(format!("{end_s:.3} {:.3}", ms / 1000.0))),
        lines(&values, |_, end_s, ms| format!("{}\t{ms}", clock(86_300.0 + end_s))),
        lines(&values, |index, end_s, ms| format!("{end_s:.3},{ms}{}", if index == 9 { "\n," } else { "" })),
        format!("# KUBIOS\n{}", lines(&values, |_, _, ms| format!("{ms:.3}"))),
        format!("24 h recording\nRR (ms)\n{}", plain(&values)),
        format!("Time (s) RR (ms)\n{}", lines(&values, |_, end_s, ms| format!("{end_s:.3} {ms}"))),
        format!(
            "HR;Odstęp RR [s];Czas\n{}",
            lines(&values, |_, end_s, ms| comma(format!("60;{};{end_s:.3}", ms / 1000.0)))
        ),
        format!("[Params]\nInterval=238\n[IntTimes]\n0\t0\n[HRData]\n{}", plain(&values)),
    ];
    let expected = measure(&plain(&values), None).figures;
    for list in lists {
        assert_eq!(measure(&list, None).figures, expected, "{list:.80}");
    }
}

#[test]
fn what_is_ambiguous_or_no_list_is_refused_with_its_cause() {
    for (list, key) in [
        ("", "rr-none"),
        ("ECG\n995\n996\n", "rr-none"),
        ("72\n75\n71\n", "rr-unit"),
        ("RR (s)\n800\n810\n", "rr-unit"),
        ("800\n0.81\n790\n", "rr-mixed-units"),
        ("800\n8l0\n790\n", "rr-unreadable"),
        ("800\n#N/A\n790\n", "rr-cell-error"),
        ("800\n#DZIEL/0!\n790\n", "rr-cell-error"),
        (&(300..400).map(|time_s| format!("{time_s}.5\n")).collect::<String>(), "rr-beat-times"),
        ("800\n-810\n790\n", "rr-unreadable"),
        ("800;900\n810;890\n790;880\n", "rr-columns"),
        ("800\n810 820\n", "rr-ragged"),
        ("time,rr\n2,800\n1,810\n", "rr-time-back"),
        ("0.004,800\n0.008,810\n0.012,790\n", "rr-time-unlike"),
        ("[Params]\nInterval=5\n[HRData]\n72\n", "rr-polar-rates"),
    ] {
        assert_eq!(Series::read(list.as_bytes(), Reading::default()).unwrap_err().key(), key, "{list}");
    }
}

#[test]
fn no_difference_spans_two_sessions_or_a_gap() {
    // The steps between the sessions are too small to be taken for ectopic beats.
    let sessions = [800.0, 870.0, 800.0, 870.0].map(|level_ms| swinging(300.0, level_ms, 10.0, 0.0));
    let texts = sessions.each_ref().map(|session| plain(session));
    let timed = |(index, session): (usize, &Vec<f64>)| {
        lines(session, |_, end_s, ms| format!("{:.3},{ms}", end_s + 1800.0 * index as f64))
    };
    let with_marks = texts.each_ref().map(|text| text.replacen('\n', "\n65535\n", 1)).concat();
    let mut lost = sessions.clone();
    lost[1].splice(100..175, [65_535.0]);
    assert!(measure(&texts.concat(), None).figures.pnn50 > Some(0.0));
    for (list, mode, count) in [
        (texts.join("\n"), None, 4),
        (texts.join("65535\n"), None, 1),
        (sessions.iter().enumerate().map(timed).collect(), None, 4),
        (texts.concat(), Some("5/30"), 4),
        (texts.join("\n"), Some("5/30"), 4),
        (with_marks, Some("5/30"), 4),
        (plain(&lost.concat()), Some("5/30"), 4),
    ] {
        let found = measure(&list, mode);
        assert_eq!((found.figures.pnn50, found.sessions), (Some(0.0), count), "{mode:?} {list:.40}");
        assert!(found.figures.lf_ms2.unwrap() < 55.0 && (mode.is_none() || (found.duration_s - 5700.0).abs() < 2.0));
    }
}

#[test]
fn sessions_on_different_days_lie_as_far_apart_as_their_dates() {
    let values = swinging(50.0, 800.0, 10.0, 0.0);
    let session = |start: &str| lines(&values, |_, end_s, ms| format!("{start}:{end_s:06.3},{ms}"));
    for starts in [["2026-03-02 07:00", "2026-03-04 07:10"], ["02.03.2026 07:00", "04.03.2026 07:10"]] {
        let found = measure(&format!("time,rr\n{}", starts.map(session).concat()), None);
        assert_eq!(found.sessions, 2);
        assert_near(Some(found.duration_s), 2.0 * 86_400.0 + 650.0, 1e-5);
    }
}

#[test]
fn a_recording_and_its_exported_list_give_the_same_findings() {
    let series = of_heart(Heart::new(1).ventricular_every(30));
    let (found, list) = (Variability::of(&series), series.to_list(Some("2026-03-02 10:00")));
    assert!(found.is_reliable && found.figures.lf_ms2.is_some() && (6.0..7.5).contains(&found.left_out.percent));
    assert_eq!(measure(&list, None), found);
    let heading = "time_s,rr_ms,kind\n";
    assert_eq!(measure(&list.replace(heading, &format!("{heading}[s],[ms],\n")), None), found);
    let turned = |line: &str| line.rsplit(',').collect::<Vec<_>>().join(",") + "\n";
    assert_eq!(measure(&list.lines().map(turned).collect::<String>(), None), found);
    let damaged = list.replace(heading, &format!("{heading}n/a,800,normal\n"));
    assert_eq!(Series::read(damaged.as_bytes(), Reading::default()).unwrap_err().key(), "rr-unreadable");
    assert_eq!(Series::read(list.as_bytes(), Reading::default()).unwrap().start(), Some("2026-03-02 10:00"));
}

#[test]
fn fibrillation_and_pacing_are_said_to_make_the_figures_meaningless() {
    let fibrillating = of_heart(Heart::new(2).rate(95.0).fibrillating_atria());
    let bare: Vec<f64> = fibrillating.intervals.iter().map(|interval| interval.ms).collect();
    for (found, key) in [
        (Variability::of(&fibrillating), "hrv-fibrillation"),
        (Variability::of(&of_heart(Heart::new(3).paced())), "hrv-paced"),
        (measure(&plain(&bare), None), "hrv-disordered"),
        (measure(&plain(&[857.0, 858.0].repeat(50)), None), "hrv-steady"),
    ] {
        assert!(says(&found, key) && !found.is_reliable, "{key}: {:?}", found.statements);
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(8), failure_persistence: None, cases: 1500, ..ProptestConfig::default() })]

    #[test]
    fn no_bytes_cause_a_panic(
        heading in prop::sample::select(vec!["", "time,rr\n", "time_s,rr_ms,kind\n", "a (s) b\n", "Interval=238\n[HRData]\n"]),
        row in 0..4_usize,
        values in prop::collection::vec(prop::sample::select(vec![800.0, 810.0, 790.0, 805.0, 2900.0, 0.0, 65_535.0, 4e5]), 0..500),
        damage in prop::collection::vec((any::<prop::sample::Index>(), prop_oneof![any::<u8>(), prop::sample::select(b"\n,;: \"e-.9".to_vec())]), 0..4),
        noise in prop::collection::vec(any::<u8>(), 0..200),
        mode in prop::option::of(prop::sample::select(Mode::ALL.to_vec())),
    ) {
        let line = |_, end_s: f64, ms: f64| [format!("{ms}"), format!("{end_s},{ms}"), format!("{end_s},{ms},normal"), format!("0:{end_s} {ms}")][row].clone();
        let mut bytes = (heading.to_owned() + &lines(&values, line)).into_bytes();
        for (place, byte) in damage {
            bytes.insert(place.index(bytes.len() + 1), byte);
        }
        for series in [bytes, noise].iter().filter_map(|bytes| Series::read(bytes, Reading::new(None, mode)).ok()) {
            let found = Variability::of(&series);
            prop_assert!(found.duration_s.is_finite() && found.figures.mean_nn_ms.is_none_or(|ms| (200.0..=3000.0).contains(&ms)));
        }
    }
}
