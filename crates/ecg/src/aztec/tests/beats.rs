use std::f64::consts::TAU;

use proptest::collection::vec;
use proptest::prelude::*;

use super::seeded;
use crate::aztec::Detector;
use crate::heart::Chance;
use crate::numbers::single;
use crate::{Drawing, Heart};

const RATE_HZ: f64 = 360.0;

fn detect(rate_hz: f64, leads_mv: &[Vec<f32>]) -> Vec<usize> {
    let mut detector = Detector::new(rate_hz, leads_mv.len());
    detector.push(leads_mv);
    detector.finish()
}

#[track_caller]
fn assert_all_found(rate_hz: f64, drawing: &Drawing) {
    let found_s: Vec<f64> = detect(rate_hz, &drawing.leads_mv).iter().map(|&beat| beat as f64 / rate_hz).collect();
    let unmatched = |these: &[f64], those: &[f64]| -> Vec<f64> {
        these.iter().copied().filter(|this| those.iter().all(|that| (this - that).abs() > 0.02)).collect()
    };
    let errors = (unmatched(&drawing.beats_s, &found_s), unmatched(&found_s, &drawing.beats_s));
    assert_eq!(errors, (vec![], vec![]), "missed and invented at {rate_hz} Hz");
}

fn noise(seed: u64, samples: usize, mv: f64) -> Vec<f32> {
    let mut chance = Chance::new(seed);
    (0..samples).map(|_| single(mv * chance.scatter())).collect()
}

#[test]
fn every_beat_is_found_at_any_sampling_rate_and_either_polarity() {
    for rate_hz in [100.0, 128.0, 250.0, 500.0, 2000.0] {
        let mut drawing = Heart::new(1).draw(40.0, rate_hz);
        assert_all_found(rate_hz, &drawing);
        drawing.leads_mv.iter_mut().flatten().for_each(|mv| *mv = -*mv);
        assert_all_found(rate_hz, &drawing);
    }
}

#[test]
fn slow_fast_irregular_and_ventricular_rhythms_are_followed() {
    let heart = Heart::new(2);
    for heart in [
        heart.clone().rate(25.0),
        heart.clone().rate(200.0),
        heart.clone().rate(110.0).fibrillating_atria(),
        heart.clone().ventricular_every(2),
        heart.rate(160.0).ventricular_every(1),
    ] {
        assert_all_found(RATE_HZ, &heart.draw(60.0, RATE_HZ));
    }
}

#[test]
fn a_small_beat_is_found_by_searching_back() {
    let mut drawing = Heart::new(3).draw(40.0, RATE_HZ);
    let beat_s = drawing.beats_s[20];
    for lead_mv in &mut drawing.leads_mv {
        for (sample, mv) in lead_mv.iter_mut().enumerate() {
            *mv *= single(1.0 - 0.75 * (-((sample as f64 / RATE_HZ - beat_s) / 0.3).powi(4)).exp());
        }
    }
    assert_all_found(RATE_HZ, &drawing);
}

#[test]
fn the_second_lead_stands_in_for_a_flat_noisy_or_absent_first() {
    let mut drawing = Heart::new(4).draw(40.0, RATE_HZ);
    let samples = drawing.leads_mv[0].len();
    for first_mv in [vec![0.3; samples], noise(1, samples, 0.5), Vec::new(), drawing.leads_mv[0][..5000].to_vec()] {
        drawing.leads_mv[0] = first_mv;
        assert_all_found(RATE_HZ, &drawing);
    }
}

#[test]
fn a_gap_has_no_beats_and_loses_none_around_it() {
    let mut drawing = Heart::new(5).draw(60.0, RATE_HZ);
    let gap_s = drawing.beats_s[20] + 0.5..drawing.beats_s[40] + 0.5;
    for lead_mv in &mut drawing.leads_mv {
        for (sample, mv) in lead_mv.iter_mut().enumerate().filter(|&(sample, _)| sample as f64 / RATE_HZ > gap_s.start)
        {
            *mv = if sample as f64 / RATE_HZ < gap_s.end { f32::NAN } else { *mv + 3.0 };
        }
    }
    drawing.beats_s.retain(|beat_s| !gap_s.contains(beat_s));
    assert_all_found(RATE_HZ, &drawing);
}

#[test]
fn a_flat_line_hum_and_plain_noise_have_no_beats() {
    for rate_hz in [128.0, 360.0, 1000.0] {
        let samples = 100_000;
        let wave = |hz: f64| (0..samples).map(|sample| single((TAU * hz * sample as f64 / rate_hz).sin())).collect();
        let noises = [0.01, 0.05, 0.1, 0.3, 3.0].map(|mv| noise(7, samples, mv));
        for (case, lead_mv) in [vec![1.5; samples], wave(50.0), wave(8.0)].into_iter().chain(noises).enumerate() {
            assert_eq!(detect(rate_hz, &[lead_mv]), [0_usize; 0], "case {case} at {rate_hz} Hz");
        }
    }
}

#[test]
fn beats_end_where_noise_takes_the_heart_s_place() {
    for mv in [0.02, 0.3, 1.0] {
        let mut lead_mv = Heart::new(6).draw(30.0, RATE_HZ).leads_mv.swap_remove(0);
        let end = lead_mv.len();
        lead_mv.extend(noise(8, 4 * end, mv));
        let last = detect(RATE_HZ, &[lead_mv]).pop().unwrap();
        assert!((last as f64 - end as f64).abs() < 3.0 * RATE_HZ, "{last} in noise of {mv} mV");
    }
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn any_chunking_gives_the_same_beats_within_15_s(seed in 0..1000_u64, size in 1..900_usize) {
        let mut drawing = Heart::new(seed).ventricular_every(5).noise(0.05).draw(50.0, RATE_HZ);
        drawing.leads_mv.iter_mut().for_each(|lead_mv| lead_mv[7000..14_000].fill(0.0));
        let whole = detect(RATE_HZ, &drawing.leads_mv);
        prop_assert!(whole.len() > 25);
        let mut detector = Detector::new(RATE_HZ, 2);
        for (first, second) in drawing.leads_mv[0].chunks(size).zip(drawing.leads_mv[1].chunks(size)) {
            detector.push(&[first.to_vec(), second.to_vec()]);
            let due = whole.partition_point(|beat| beat + 15 * 360 < detector.samples());
            prop_assert!(whole.starts_with(detector.beats()) && detector.beats().len() >= due);
        }
        prop_assert_eq!(detector.finish(), whole);
    }

    #[test]
    fn any_input_gives_rising_beats_within_the_recording(
        rate_hz in prop_oneof![100.0..200.0, proptest::num::f64::ANY],
        lead_count in 0..4_usize,
        leads_mv in vec(vec(prop_oneof![60 => Just(0.0), 1 => proptest::num::f32::ANY], 0..3000), 0..4),
    ) {
        let mut detector = Detector::new(rate_hz, lead_count);
        detector.push(&leads_mv);
        let samples = detector.samples();
        let beats = detector.finish();
        prop_assert!(beats.is_sorted_by(|one, next| one < next) && beats.iter().all(|&beat| beat < samples));
    }
}
