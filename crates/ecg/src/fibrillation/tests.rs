use std::f64::consts::TAU;
use std::ops::Range;

use proptest::prelude::*;

use super::Watch;
use crate::numbers::{nearest, single};
use crate::{Analysis, Analyzer, Heart};

const RATE_HZ: f64 = 250.0;
const SEEDS: Range<u64> = 0..8;

type Leads = Vec<Vec<f32>>;

fn drawn(heart: &Heart, seconds: f64) -> Leads {
    heart.draw(seconds, RATE_HZ).leads_mv
}

/// Sinus rhythm, with `heart` in its place `during` some seconds.
fn interrupted(seed: u64, heart: &Heart, during: Range<f64>, seconds: f64) -> Leads {
    let samples = nearest(during.start * RATE_HZ)..nearest(during.end * RATE_HZ);
    let mut leads = drawn(&Heart::new(seed), seconds);
    for (lead, other) in leads.iter_mut().zip(drawn(heart, seconds)) {
        lead[samples.clone()].copy_from_slice(&other[samples.clone()]);
    }
    leads
}

/// `change` is given the time and the old value.
fn changed(leads: &Leads, change: impl Fn(f64, f64) -> f64) -> Leads {
    let one = |(sample, mv): (usize, &f32)| single(change(sample as f64 / RATE_HZ, f64::from(*mv)));
    leads.iter().map(|lead| lead.iter().enumerate().map(one).collect()).collect()
}

/// Each change of the watch's answer, with the time at which it was given.
fn answers(leads: &Leads, rate_hz: f64, piece: usize) -> Vec<(f64, Option<f64>)> {
    let (mut watch, mut answers) = (Watch::new(rate_hz, leads.len()), Vec::<(f64, Option<f64>)>::new());
    for start in (0..leads[0].len()).step_by(piece) {
        let end = leads[0].len().min(start + piece);
        watch.push(&leads.iter().map(|lead| &lead[start..end]).collect::<Vec<_>>());
        if watch.onset_s() != answers.last().and_then(|answer| answer.1) {
            answers.push((end as f64 / rate_hz, watch.onset_s()));
        }
    }
    answers
}

fn analyze(leads: &Leads) -> Analysis {
    let mut analyzer = Analyzer::new(RATE_HZ, leads.len()).unwrap();
    analyzer.push(leads);
    analyzer.finish()
}

#[track_caller]
fn assert_raised(leads: &Leads) {
    let answers = answers(leads, RATE_HZ, 25);
    assert!(matches!(answers[..], [(at_s, Some(_))] if at_s <= 7.0), "{answers:?}");
}

#[track_caller]
fn assert_quiet(leads: &Leads) {
    assert_eq!(answers(leads, RATE_HZ, 25), []);
    assert!(analyze(leads).episodes.iter().all(|episode| episode.kind != "vf"));
}

#[test]
fn fibrillation_and_flutter_are_raised_after_about_four_seconds_and_end_with_beats() {
    for seed in SEEDS {
        for heart in [Heart::new(seed).fibrillating_ventricles(), Heart::new(seed).fluttering_ventricles()] {
            let answers = answers(&interrupted(seed, &heart, 20.0..40.0, 60.0), RATE_HZ, 25);
            let [(raised_s, Some(onset_s)), (ended_s, None)] = answers[..] else { panic!("{answers:?}") };
            assert!((23.9..=25.5).contains(&raised_s) && (onset_s - 20.0).abs() < 1.5, "{seed}: {answers:?}");
            assert!((41.0..46.0).contains(&ended_s), "{seed}: {answers:?}");
        }
    }
}

#[test]
fn a_burst_of_three_seconds_raises_nothing() {
    for seed in SEEDS {
        let leads = interrupted(seed, &Heart::new(seed).fibrillating_ventricles(), 20.0..23.0, 40.0);
        assert_eq!(answers(&leads, RATE_HZ, 25), [], "{seed}");
    }
}

#[test]
fn every_sampling_rate_is_served() {
    for rate_hz in [90.0, 128.0, 257.3, 360.0, 1000.0, 2050.0] {
        let leads = Heart::new(1).fibrillating_ventricles().draw(20.0, rate_hz).leads_mv;
        assert!(matches!(answers(&leads, rate_hz, 10)[..], [(at_s, Some(_))] if at_s < 6.0), "{rate_hz}");
    }
}

#[test]
fn fibrillation_is_seen_when_fine_or_under_hum_or_pacemaker_spikes() {
    for seed in SEEDS {
        let leads = drawn(&Heart::new(seed).fibrillating_ventricles(), 30.0);
        assert_raised(&changed(&leads, |_, mv| 0.15 * mv));
        assert_raised(&changed(&leads, |at_s, mv| mv + (TAU * 50.0 * at_s).sin()));
        assert_raised(&changed(&leads, |at_s, mv| {
            0.3 * mv + if nearest(at_s * RATE_HZ) % 210 == 9 { 4.0 } else { 0.0 }
        }));
    }
}

#[test]
fn a_lead_with_beats_vetoes_but_a_flat_or_missing_one_does_not() {
    for seed in SEEDS {
        let fibrillating = drawn(&Heart::new(seed).fibrillating_ventricles(), 30.0).remove(0);
        assert_quiet(&vec![fibrillating.clone(), drawn(&Heart::new(seed), 30.0).remove(1)]);
        for mv in [0.0, f32::NAN, f32::INFINITY] {
            assert_raised(&vec![vec![mv; fibrillating.len()], fibrillating.clone()]);
        }
    }
}

#[test]
fn fast_and_wide_rhythms_and_atrial_flutter_are_not_fibrillation() {
    for heart in SEEDS.map(Heart::new) {
        assert_quiet(&drawn(&heart.clone().rate(190.0), 30.0));
        assert_quiet(&drawn(&heart.clone().rate(150.0).fibrillating_atria(), 30.0));
        assert_quiet(&drawn(&heart.clone().rate(70.0).ventricular_every(1), 30.0));
        assert_quiet(&drawn(&heart.clone().rate(160.0).ventricular_every(1), 30.0));
        assert_quiet(&changed(&drawn(&heart.rate(75.0), 30.0), |at_s, mv| mv + 0.15 * (TAU * 5.0 * at_s).sin()));
    }
}

#[test]
fn muscle_noise_and_hum_are_not_fibrillation() {
    for seed in SEEDS {
        assert_quiet(&drawn(&Heart::new(seed).noise(0.3), 30.0));
        assert_quiet(&drawn(&Heart::new(seed).noise(2.0), 30.0));
    }
    for hum_hz in [49.8, 50.0, 60.0] {
        assert_quiet(&changed(&drawn(&Heart::new(1), 30.0), |at_s, _| 3.0 * (TAU * hum_hz * at_s).sin()));
    }
}

#[test]
fn within_an_episode_nothing_else_is_claimed() {
    for seed in SEEDS {
        let leads = interrupted(seed, &Heart::new(seed).fibrillating_ventricles(), 70.0..100.0, 180.0);
        let analysis = analyze(&leads);
        let [episode] = &analysis.fibrillation[..] else { panic!("{:?}", analysis.fibrillation) };
        assert!(episode.kind == "vf" && (episode.start_s - 70.0).abs() < 2.0 && (episode.end_s - 100.0).abs() <= 2.0);
        let within = analysis.episodes.iter().filter(|other| other.start_s < 98.0 && other.end_s > 72.0);
        assert_eq!(within.collect::<Vec<_>>(), [episode]);
        assert!(analysis.beats.iter().all(|beat| !(72.0..98.0).contains(&(beat.sample as f64 / RATE_HZ))));
        let rated: Vec<_> = analysis.minutes.iter().map(|minute| minute.rate_per_min.is_some()).collect();
        assert_eq!(rated, [true, false, true]);
        assert_eq!(analysis.notices[0].key(), "ecg-ventricular-fibrillation");
    }
}

#[test]
fn atrial_fibrillation_does_not_run_through_an_episode() {
    let atrial = Heart::new(1).rate(100.0).fibrillating_atria();
    let mut leads = drawn(&atrial, 150.0);
    for (lead, arrest) in leads.iter_mut().zip(drawn(&atrial.fibrillating_ventricles(), 8.0)) {
        lead[nearest(70.0 * RATE_HZ)..][..arrest.len()].copy_from_slice(&arrest);
    }
    let kinds: Vec<_> = analyze(&leads).fibrillation.iter().map(|episode| episode.kind).collect();
    assert_eq!(kinds, ["af", "vf", "af"]);
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(32))]

    #[test]
    fn cutting_changes_nothing(seed in SEEDS, piece in 1_usize..3000, spoilt in 0_usize..7500, mv in prop::num::f32::ANY) {
        let mut leads = interrupted(seed, &Heart::new(seed).fibrillating_ventricles(), 10.0..30.0, 30.0);
        leads[0][spoilt] = mv;
        let last = |piece| answers(&leads, RATE_HZ, piece).last().and_then(|answer| answer.1);
        prop_assert!(last(1).is_some());
        prop_assert_eq!(last(piece), last(1));
    }
}
