//! Each finding raised, and just missed.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::{Class, Reason};

/// After 17 normal beats a second apart, the last at 16 s: words such as `V420`, a class and its RR in ms. `W` is a
/// ventricular beat of another family.
fn beats(words: &str) -> Vec<Beat> {
    let mut sample = 0;
    let beat = |word: &str| {
        let (code, rr_ms) = word.split_at(1);
        sample += rr_ms.parse::<u64>().unwrap();
        Beat::new(sample, Class::from_code(code).unwrap_or(Class::Ventricular), (code == "W").into(), Reason::default())
    };
    format!("N0 {}{words}", "N1000 ".repeat(16)).split_whitespace().map(beat).collect()
}

fn spans(kind: &str, words: &str, unreadable: &[Episode], settings: &Settings) -> Vec<(f64, f64, u32)> {
    let found = episodes(&beats(words), unreadable, 1000.0, settings);
    found.iter().filter(|found| found.kind == kind).map(|found| (found.start_s, found.end_s, found.beats)).collect()
}

/// `raised` gives exactly `span`; nothing is found in those `short` of it, nor when noise lies in its last interval.
#[track_caller]
fn check(kind: &str, raised: &str, span: (f64, f64, u32), short: &[&str]) {
    let settings = Settings::default();
    assert_eq!(spans(kind, raised, &[], &settings), [span]);
    for words in short {
        assert_eq!(spans(kind, words, &[], &settings), [], "{words}");
    }
    let noise = Episode::new("noise", span.1 - 0.2, span.1 - 0.1, 0).unwrap();
    assert!(!spans(kind, raised, &[noise], &settings).contains(&span), "across noise");
}

#[test]
fn a_dropped_beat_is_a_pause_and_a_compensatory_one_is_not() {
    check("pause", "N1410", (16.0, 17.41, 2), &["N1390", "V600 N1500", "S850 N1500", "N700 N1500"]);
    check("pause", "V500 N2500", (16.5, 19.0, 2), &["V500 N2490"]);
}

#[test]
fn bigeminy_takes_three_pairs() {
    let short = ["V600 N1400 V600 N1400 N1000", "V600 N1400 N1000 V600 N1400 N1000 V600"];
    check("bigeminy", "V600 N1400 V600 N1400 S600", (16.0, 20.6, 6), &short);
    check("bigeminy", "N490 N1000 N490 N1000 N490", (16.0, 19.47, 6), &["N510 N1000 N510 N1000 N510"]);
}

#[test]
fn a_salvo_is_of_the_longest_kind_that_it_reaches() {
    check("salvo_short", "S490 V500", (16.49, 16.99, 2), &["S500 V500", "S400 N400", &"S400 ".repeat(4)]);
    check("salvo_medium", &"S490 ".repeat(4), (16.49, 17.96, 4), &[&"S490 ".repeat(3), &"S500 ".repeat(4)]);
    check("salvo_long", &"S490 ".repeat(6), (16.49, 18.94, 6), &[&"S490 ".repeat(5), &"S500 ".repeat(6)]);
}

#[test]
fn two_ventricular_beats_are_a_couplet_and_three_fast_ones_a_tachycardia() {
    check("couplet", "V600 V600", (16.6, 17.2, 2), &["V600 S600", "V600 V600 V600"]);
    check("vt", "V900 V590 V600", (16.9, 18.09, 3), &["V400 V600 V600", "V400 V400", "V400 F400 V400"]);
}

#[test]
fn multifocal_takes_two_repeated_shapes_within_a_minute() {
    let (one, other) = ("V600 N1400 ".repeat(3), "W600 N1400 ".repeat(3));
    let apart = format!("{one}{}{other}", "N1000 ".repeat(59));
    check("multifocal", &format!("{one}{other}"), (20.6, 22.6, 3), &[&format!("{one}W600 N1400 W600"), &apart]);
}

#[test]
fn r_on_t_ends_with_the_t_wave() {
    check("r_on_t", "V425", (16.0, 16.425, 2), &["V435", "S400"]);
}

#[test]
fn the_mean_rate_is_held_against_the_limits() {
    check("bradycardia", &"N1210 ".repeat(8), (16.0, 25.68, 9), &[&"N1200 ".repeat(20)]);
    check("tachycardia", &"N490 ".repeat(8), (16.0, 19.92, 9), &[&"N500 ".repeat(20)]);
    let mut settings = Settings::default();
    settings.set("rate_low", "61").unwrap();
    assert_eq!(spans("bradycardia", "", &[], &settings), [(0.0, 16.0, 17)]);
}

#[test]
fn unreadable_stretches_are_listed_among_the_findings() {
    let gap = Episode::new("gap", 20.0, 21.0, 0).unwrap();
    let found = episodes(&beats("N2000 N5000"), &[gap], 1000.0, &Settings::default());
    assert_eq!(found.iter().map(|found| found.kind).collect::<Vec<_>>(), ["pause", "gap"]);
    assert_eq!(Episode::new("flutter", 0.0, 1.0, 0), None);
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default()
    })]

    #[test]
    fn shuffled_beats_give_findings_in_order(given in prop::collection::vec((0..3000_u64, 0..5_usize), 0..60)) {
        let beat = |&(sample, class): &(u64, usize)| Beat::new(sample, Class::ALL[class], 0, Reason::default());
        let found = episodes(&given.iter().map(beat).collect::<Vec<_>>(), &[], 360.0, &Settings::default());
        prop_assert!(found.is_sorted_by_key(|found| found.start_s));
    }
}

#[test]
fn atrial_fibrillation_hides_what_presupposes_a_sinus_rhythm() {
    let (af, settings) = ([Episode::new("af", 10.0, 30.0, 0).unwrap()], Settings::default());
    let count = |kind, words, stretches: &[Episode]| spans(kind, words, stretches, &settings).len();
    for (kind, hidden, kept) in [
        ("pause", "N2400", "N2500"),
        ("salvo_short", "S400 S400", "V400 V400"),
        ("bigeminy", "N490 N1000 N490 N1000 N490", "V600 N1400 V600 N1400 V600"),
    ] {
        assert_eq!([count(kind, hidden, &[]), count(kind, hidden, &af), count(kind, kept, &af)], [1, 0, 1], "{kind}");
    }
}
