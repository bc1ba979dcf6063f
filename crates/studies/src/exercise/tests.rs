use proptest::prelude::*;
use sinka_ecg::Class;

use super::*;
use crate::numbers::single;

const RATE_HZ: f64 = 250.0;

/// Straight lines between corners, so that J is at 40 ms beyond doubt. The ST level is that 80 ms later.
fn beat(s: f64, (level, slope): (f64, f64)) -> f64 {
    let (j, st_end) = (level - 0.08 * slope, level + 0.02 * slope);
    let corners = [(-0.16, 0.0), (-0.12, 0.12), (-0.08, 0.0), (-0.04, 0.0), (-0.025, -0.1), (0.0, 1.4), (0.022, -0.5)];
    let corners = [corners.as_slice(), &[(0.04, j), (0.14, st_end), (0.21, 0.3), (0.28, 0.0)]].concat();
    let piece = corners.windows(2).find(|pair| (pair[0].0..pair[1].0).contains(&s));
    piece.map_or(0.0, |pair| pair[0].1 + (pair[1].1 - pair[0].1) * (s - pair[0].0) / (pair[1].0 - pair[0].0))
}

/// Three minutes at 120 a minute, with drift and hum; the ST segment changes after the first.
fn run(
    rest: (f64, f64),
    later: (f64, f64),
    particulars: &Particulars,
    piece: usize,
    spoil: impl Fn(f64) -> f64,
) -> Findings {
    let mut test = ExerciseTest::new(RATE_HZ, vec!["V5".to_owned()]).unwrap();
    test.start_at(0.0);
    particulars.end_s.into_iter().for_each(|end_s| test.end_at(end_s));
    (0..360).for_each(|number| test.beat(0.2 + 0.5 * f64::from(number), Class::Normal));
    let sample = |number: u32| {
        let s = f64::from(number) / RATE_HZ;
        let background = 0.5 * (1.3 * s).sin() + 0.1 * (100.0 * std::f64::consts::PI * s).sin();
        single(beat(s % 0.5 - 0.2, if s < 60.0 { rest } else { later }) + background + spoil(s))
    };
    (0..45_000).map(sample).collect::<Vec<_>>().chunks(piece).for_each(|mv| test.push(&[mv.to_vec()]));
    test.finish(particulars)
}

fn clean(rest: (f64, f64), later: (f64, f64), particulars: &Particulars) -> Findings {
    run(rest, later, particulars, 1000, |_| 0.0)
}

#[test]
fn level_slope_and_integral_are_those_drawn_in_spite_of_drift_and_hum() {
    for (level, slope) in [(0.0, 0.0), (-0.15, 0.0), (-0.12, 1.5), (-0.2, -1.0), (0.2, 0.5)] {
        let findings = clean((0.0, 0.0), (level, slope), &Particulars::default());
        let moment = &findings.minutes[2].moment;
        let found = moment.lead(0).unwrap();
        assert_eq!((moment.hr, found.beats), (Some(120.0), 16));
        assert!((found.st_mv - level).abs() < 0.012 && (found.st_slope_mv_s - slope).abs() < 0.15, "{found:?}");
        assert!((found.st_integral_uvs - 80.0 * (level - 0.04 * slope)).abs() < 1.0, "{found:?}");
    }
}

#[test]
fn only_flat_or_falling_depression_beyond_rest_is_positive() {
    let (usual, two_mm) = (Particulars::default(), Particulars { is_two_mm: true, ..Particulars::default() });
    let old = Particulars { age: Some(50.0), ..Particulars::default() };
    for (rest, later, particulars, verdict) in [
        (0.0, (-0.12, 0.0), &usual, Verdict::Positive),
        (0.0, (-0.12, -1.0), &usual, Verdict::Positive),
        (0.0, (-0.12, 1.5), &usual, Verdict::Negative),
        (-0.08, (-0.14, 0.0), &usual, Verdict::Negative),
        (0.08, (-0.05, 0.0), &usual, Verdict::Negative),
        (0.0, (-0.15, 0.0), &two_mm, Verdict::Negative),
        (0.0, (-0.22, 0.0), &two_mm, Verdict::Positive),
        (0.0, (0.15, 0.0), &usual, Verdict::Elevation),
        (0.0, (0.0, 0.0), &old, Verdict::Inconclusive),
    ] {
        assert_eq!(clean((rest, 0.0), later, particulars).summary.verdict, verdict, "{rest} {later:?}");
    }
}

#[test]
fn elevation_and_a_run_are_each_warned_of_once_and_soon() {
    let warnings = clean((0.0, 0.0), (0.2, 0.0), &Particulars::default()).warnings;
    assert!(matches!(warnings[..], [Warning::StElevation { time_s: 60.0..75.0, .. }]), "{warnings:?}");

    let mut test = ExerciseTest::new(RATE_HZ, vec!["II".to_owned()]).unwrap();
    test.start_at(0.0);
    for (number, code) in (1..).zip("NNVVNSNVVVVN".chars()) {
        test.beat(0.5 * f64::from(number), Class::from_code(&code.to_string()).unwrap());
    }
    test.push(&[vec![0.0; 2000]]);
    let findings = test.finish(&Particulars::default());
    assert_eq!(findings.warnings, [Warning::VentricularRun { time_s: 5.0 }]);
    assert_eq!((findings.summary.veb, findings.summary.sveb, findings.summary.verdict), (6, 1, Verdict::Inconclusive));
}

#[test]
fn a_noisy_or_missing_peak_gives_no_number_no_score_and_no_negative() {
    let particulars = Particulars { end_s: Some(180.0), angina: Some(Angina::None), ..Particulars::default() };
    for size in [1.0, f64::NAN] {
        let spoil = |s: f64| if s > 119.0 { size * ((17.3 * s).sin() + (29.1 * s).sin()) } else { 0.0 };
        let findings = run((0.0, 0.0), (0.0, 0.0), &particulars, 1000, spoil);
        assert_eq!(findings.unmeasured_minutes().collect::<Vec<_>>(), [3]);
        assert_eq!((findings.summary.verdict, findings.summary.duke), (Verdict::Inconclusive, None));
    }
}

#[test]
fn the_final_items_follow_their_formulas_however_the_samples_came() {
    let particulars = Particulars {
        age: Some(49.0),
        end_s: Some(180.0),
        angina: Some(Angina::Limiting),
        pressures: vec![Pressure::read("180/90", None).unwrap(), Pressure::read("150", None).unwrap()],
        ..Particulars::default()
    };
    let findings = clean((0.0, 0.0), (-0.3, 0.0), &particulars);
    let summary = &findings.summary;
    assert_eq!((summary.target_hr, summary.target_reached_percent), (Some(171.0), Some(70.2)));
    assert_eq!((summary.double_product, summary.duke), (Some(21_600.0), Some(3.0 - 15.0 - 8.0)));
    assert_eq!(findings, run((0.0, 0.0), (-0.3, 0.0), &particulars, 7, |_| 0.0));
}

#[test]
fn oxygen_uptake_and_stages_agree_with_the_published_examples() {
    let uptake = |is_female, minutes: f64, weight_kg| {
        let (age, is_female, end_s) = (Some(50.0), Some(is_female), Some(60.0 * minutes));
        bruce::oxygen(&Particulars { age, is_female, weight_kg, end_s, ..Particulars::default() })
    };
    let man = uptake(false, 13.0, Some(79.8));
    assert_eq!((man.reached_ml_kg_min, man.mets, man.reached_l_min), (Some(46.7), Some(13.3), Some(3.73)));
    assert_eq!(man.predicted_ml_kg_min, Some(38.1));
    let woman = uptake(true, 9.0, None);
    assert_eq!(
        (woman.reached_ml_kg_min, woman.predicted_ml_kg_min, woman.reached_l_min),
        (Some(35.5), Some(24.5), None)
    );
    assert_eq!(uptake(false, 1.0, None).mets, None);
    assert_eq!([0.0, 180.0, 181.0, 9999.0].map(|s| Stage::at(s).grade_percent), [10, 10, 12, 22]);
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(24))]

    #[test]
    fn no_signal_makes_it_panic(mv in prop::collection::vec(any::<f32>(), 1..50), apart_s in 0.05..1.0, scale in 0.0..1.0_f32) {
        let mut test = ExerciseTest::new(100.0, vec!["a".to_owned(), "b".to_owned()]).unwrap();
        test.start_at(0.0);
        (0..200).for_each(|number| test.beat(apart_s * f64::from(number), Class::Normal));
        let tame = mv.iter().map(|mv| mv.sin() * scale).cycle().take(6100).collect();
        test.push(&[tame, mv.into_iter().cycle().take(3000).collect()]);
        prop_assert_eq!(test.finish(&Particulars::default()).minutes.len(), 1);
    }
}
