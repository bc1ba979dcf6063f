//! Drawn rhythms, through the public interface.

mod script;

use std::collections::BTreeSet;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::{Analysis, Analyzer, Class, Heart, Settings};
use script::draw;

const RATE_HZ: f64 = 360.0;

fn analyze(leads_mv: &[Vec<f32>], rate_hz: f64, settings: &Settings) -> Analysis {
    let mut analyzer = Analyzer::with_settings(rate_hz, leads_mv.len(), settings).unwrap();
    analyzer.push(leads_mv);
    analyzer.finish()
}

fn codes(analysis: &Analysis) -> String {
    analysis.beats.iter().map(|beat| beat.class.code()).collect()
}

fn script(parts: &[(&str, usize)]) -> String {
    parts.iter().map(|(words, times)| format!("{words} ").repeat(*times)).collect()
}

fn mixed() -> String {
    let round = script(&[("N800", 12), ("S520 N950", 1), ("N800", 9), ("V500 N1100", 1), ("N800", 3)]);
    round.repeat(3)
}

#[track_caller]
fn assert_classed(parts: &[(&str, usize)]) -> Analysis {
    let (leads_mv, expected) = draw(&script(parts), RATE_HZ);
    let analysis = analyze(&leads_mv, RATE_HZ, &Settings::default());
    assert_eq!(codes(&analysis), expected);
    analysis
}

#[test]
fn classes_depend_on_neither_rate_nor_polarity_nor_the_number_of_leads() {
    for (rate_hz, lead_count, gain) in [(100.0, 2, 1.0), (128.0, 1, -1.0), (500.0, 12, 0.5), (2000.0, 2, -2.0)] {
        let (drawn_mv, expected) = draw(&mixed(), rate_hz);
        let scaled = |lead_mv: &Vec<f32>| lead_mv.iter().map(|mv| gain * mv).collect();
        let leads_mv: Vec<_> = drawn_mv.iter().cycle().take(lead_count).map(scaled).collect();
        assert_eq!(codes(&analyze(&leads_mv, rate_hz, &Settings::default())), expected, "{rate_hz} Hz");
    }
}

#[test]
fn the_criteria_class_by_the_physicians_thresholds() {
    let (leads_mv, expected) = draw(&mixed().replace("S520", "S600"), RATE_HZ);
    let mut settings = Settings::default();
    settings.set("classifier", "criteria").unwrap();
    assert_eq!(codes(&analyze(&leads_mv, RATE_HZ, &settings)), expected);
    settings.set("premature_supraventricular", "0.7").unwrap();
    assert_eq!(codes(&analyze(&leads_mv, RATE_HZ, &settings)), expected.replace('S', "N"));
}

#[test]
fn a_reason_gives_what_was_drawn() {
    let analysis = assert_classed(&[("N1000", 30), ("V600 N1400", 1), ("N1000", 10)]);
    let value = |beat: usize, name: &str| -> u32 {
        analysis.beats[beat].reason.message().values().find(|value| value.0 == name).unwrap().1.parse().unwrap()
    };
    assert!(value(30, "rr").abs_diff(60) <= 2 && value(30, "width") > 120 && value(30, "points") > 5);
    assert!(value(20, "rr").abs_diff(100) <= 2 && value(20, "width") < 100 && value(20, "points") == 0);
    assert!(value(30, "area") > 150 && value(20, "area").abs_diff(100) < 15);
}

#[test]
fn a_bundle_branch_block_is_the_patients_normal_beat() {
    assert_classed(&[("B800", 40), ("V500 B1100", 1), ("B800", 20)]);
}

#[test]
fn the_commonest_shape_need_not_be_the_normal_one() {
    assert_classed(&[("N1200 V500 N1200 V500 V450", 30), ("N1200", 1)]);
}

#[test]
fn each_shape_has_its_family() {
    let analysis = assert_classed(&[("N800", 20), ("V500 N1100 N800 N800 W520 N1080 N800 N800", 5)]);
    let families: BTreeSet<_> = analysis.beats.iter().map(|beat| (beat.family, beat.class.code())).collect();
    assert_eq!(Vec::from_iter(families), [(0, "N"), (1, "V"), (2, "V")]);
    assert!(analysis.episodes.iter().any(|episode| episode.kind == "multifocal"));
}

#[test]
fn a_sudden_tachycardia_is_supraventricular_and_a_gradual_one_is_not() {
    assert_classed(&[("N850", 60), ("S420", 400), ("N850", 60)]);
    let drawing = Heart::new(1).rate(70.0).drifting_to(170.0).draw(240.0, RATE_HZ);
    assert_eq!(codes(&analyze(&drawing.leads_mv, RATE_HZ, &Settings::default())), "N".repeat(drawing.beats_s.len()));
}

#[test]
fn atrial_runs_over_a_slow_sinus_are_supraventricular_and_sinus_pauses_are_not() {
    assert_classed(&[("N1900 S750 S750 S750 S750 N2000 S750 S750", 20), ("N1900", 1)]);
    let (leads_mv, _) = draw(&script(&[("N1900 N750 N750 N750 N750 N750 N750", 20)]), RATE_HZ);
    let analysis = analyze(&leads_mv, RATE_HZ, &Settings::default());
    assert!(analysis.beats.iter().all(|beat| beat.reason.message().key() != "ecg-reason-run"));
}

#[test]
fn a_ventricular_tachycardia_of_an_hour_is_never_learnt_as_normal() {
    let (leads_mv, expected) = draw(&script(&[("N800", 3200), ("V400", 9000)]), 128.0);
    assert!(codes(&analyze(&leads_mv, 128.0, &Settings::default())) == expected);
}

#[test]
fn fibrillating_atria_make_few_beats_premature() {
    let drawing = Heart::new(3).rate(90.0).fibrillating_atria().draw(300.0, RATE_HZ);
    let codes = codes(&analyze(&drawing.leads_mv, RATE_HZ, &Settings::default()));
    assert!(20 * codes.matches('S').count() < codes.len() && !codes.contains('V'), "{codes}");
}

#[test]
fn a_beat_cut_off_by_the_start_of_a_short_recording_is_not_its_normal_beat() {
    let (leads_mv, _) = draw(&script(&[("B45", 1), ("B1000", 8)]), RATE_HZ);
    let codes = codes(&analyze(&leads_mv, RATE_HZ, &Settings::default()));
    assert_eq!(codes.trim_start_matches('Q'), "NNNNNNNN");
}

#[test]
fn paced_beats_are_unclassed() {
    let analysis = assert_classed(&[("N800", 30), ("Q1000", 30), ("N800", 10)]);
    assert_eq!(analysis.beats[40].reason.message().key(), "ecg-reason-paced");
}

#[test]
fn a_lost_lead_changes_no_class_and_a_gap_is_no_pause() {
    let (mut leads_mv, expected) = draw(&mixed(), RATE_HZ);
    leads_mv[0][9000..16000].fill(f32::NAN);
    assert_eq!(codes(&analyze(&leads_mv, RATE_HZ, &Settings::default())), expected);
    leads_mv[1][9500..10600].fill(f32::NAN);
    let analysis = analyze(&leads_mv, RATE_HZ, &Settings::default());
    assert!(analysis.unreadable.iter().any(|stretch| stretch.kind == "gap"));
    assert_eq!(analysis.episodes, analysis.unreadable);
    assert_eq!(analysis.beats.iter().filter(|beat| beat.class == Class::Ventricular).count(), 3);
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 8, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    /// Long enough for two batches, with samples that are lacking or absurd.
    #[test]
    fn any_chunking_gives_the_same_analysis(
        seed: u64,
        sizes in prop::collection::vec(prop_oneof![1..40_usize, 1..9000_usize], 1..8),
        spoilt in prop::collection::vec((0..190_000_usize, 1..900_usize, any::<f32>()), 0..6),
    ) {
        let mut leads_mv = Heart::new(seed).rate(130.0).ventricular_every(7).noise(0.05).draw(1500.0, 128.0).leads_mv;
        for (number, (start, length, mv)) in spoilt.into_iter().enumerate() {
            leads_mv[number % 2][start..start + length].fill(if number % 3 == 0 { f32::NAN } else { mv });
        }
        let (mut analyzer, mut start) = (Analyzer::new(128.0, 2).unwrap(), 0);
        for size in sizes.iter().cycle() {
            let end = leads_mv[0].len().min(start + size);
            if start == end {
                break;
            }
            analyzer.push(&leads_mv.iter().map(|lead_mv| lead_mv[start..end].to_vec()).collect::<Vec<_>>());
            start = end;
        }
        prop_assert!(analyzer.finish() == analyze(&leads_mv, 128.0, &Settings::default()));
    }
}
