use std::f64::consts::TAU;

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::detect::Detector;
use crate::heart::Chance;
use crate::numbers::single;

#[test]
fn every_beat_is_found_at_its_r_peak_at_any_sampling_rate() {
    for rate_hz in [90.0, 100.0, 128.0, 239.9, 250.0, 513.625, 1000.0, 2048.0] {
        let drawing = Heart::new(1).ventricular_every(7).draw(30.0, rate_hz);
        let analysis = analyze_at(rate_hz, &drawing.leads_mv);
        assert_eq!(errors(&analysis, rate_hz, &drawing.beats_s), (vec![], vec![]), "{rate_hz} Hz");
        assert_eq!(keys(&analysis), [""; 0], "{rate_hz} Hz");
    }
}

#[test]
fn every_beat_is_found_in_any_rhythm() {
    for seed in 0..5 {
        let heart = |per_min| Heart::new(seed).rate(per_min);
        let hearts = [
            heart(20.0),
            heart(240.0),
            heart(50.0).drifting_to(180.0),
            heart(45.0).fibrillating_atria(),
            heart(140.0).fibrillating_atria(),
            heart(75.0).ventricular_every(2),
            heart(200.0).ventricular_every(1),
            heart(80.0).noise(0.1),
        ];
        for heart in hearts {
            let drawing = heart.draw(60.0, RATE_HZ);
            assert_eq!(errors(&analyze(&drawing), RATE_HZ, &drawing.beats_s), (vec![], vec![]), "{heart:?}");
        }
    }
}

#[test]
fn polarity_size_offset_and_mains_hum_change_nothing() {
    for (scale, offset_mv, hum_mv) in
        [(-1.0, 0.0, 0.0), (0.05, 0.0, 0.0), (1000.0, 0.0, 0.0), (1.0, 300.0, 0.0), (1.0, 0.0, 0.3)]
    {
        let mut drawing = Heart::new(2).draw(30.0, RATE_HZ);
        for (sample, mv) in drawing.leads_mv.iter_mut().flat_map(|lead_mv| lead_mv.iter_mut().enumerate()) {
            *mv = *mv * scale + offset_mv + single(hum_mv * (TAU * 50.0 * sample as f64 / RATE_HZ).sin());
        }
        assert_all_found(&drawing);
    }
}

#[test]
fn one_good_lead_is_enough() {
    let mut chance = Chance::new(3);
    let mut spoilers: [&mut dyn FnMut() -> f32; 3] = [&mut || f32::NAN, &mut || 5.0, &mut || single(chance.scatter())];
    for spoiler in &mut spoilers {
        let mut drawing = Heart::new(3).draw(60.0, RATE_HZ);
        drawing.leads_mv[0][samples(&(10.0..40.0))].fill_with(spoiler);
        assert!(assert_all_found(&drawing).notices.is_empty());
    }
}

#[test]
fn ten_seconds_of_twelve_leads_give_their_beats_and_not_the_calibration_pulse_at_their_end() {
    for (seed, rate_hz) in (0..).zip([100.0, 250.0, 500.0, 1000.0, 2000.0]) {
        let drawing = Heart::new(seed).rate(60.0).draw(10.0, rate_hz);
        let pulse_s = drawing.beats_s.iter().rfind(|&&beat_s| beat_s < 9.0).unwrap() + 0.55;
        let lead = |index: usize| {
            let size = [1.0, -0.6, 0.2, -1.3, 0.05, 2.0][index / 2];
            let mut lead_mv: Vec<f32> = drawing.leads_mv[index % 2].iter().map(|mv| mv * size).collect();
            lead_mv[nearest(pulse_s * rate_hz)..].fill(0.0);
            lead_mv[nearest((pulse_s + 0.1) * rate_hz)..nearest((pulse_s + 0.3) * rate_hz)].fill(1.0);
            lead_mv
        };
        let beats_s: Vec<f64> = drawing.beats_s.iter().copied().filter(|&beat_s| beat_s < pulse_s).collect();
        let analysis = analyze_at(rate_hz, &(0..12).map(lead).collect::<Vec<_>>());
        assert_eq!(errors(&analysis, rate_hz, &beats_s), (vec![], vec![]), "{rate_hz} Hz");
    }
}

#[test]
fn beats_are_settled_within_fifteen_seconds_and_then_stay() {
    let drawing = Heart::new(6).ventricular_every(5).draw(60.0, RATE_HZ);
    let (mut detector, mut settled) = (Detector::new(RATE_HZ, 1), Vec::new());
    for piece in drawing.leads_mv[0].chunks(100) {
        detector.push(&[piece.to_vec()]);
        assert!(detector.beats().starts_with(&settled));
        settled = detector.beats().to_vec();
        let due_s = detector.samples() as f64 / RATE_HZ - 15.0;
        assert!(settled.len() >= drawing.beats_s.partition_point(|&beat_s| beat_s < due_s));
    }
    assert!(detector.finish().beats.starts_with(&settled));
}

#[test]
fn two_seconds_give_their_beats_and_rate() {
    for seed in 0..20 {
        let drawing = Heart::new(seed).draw(2.0, RATE_HZ);
        assert_rate(&assert_all_found(&drawing), 0, 60.0 / (drawing.beats_s[1] - drawing.beats_s[0]));
    }
}

#[test]
fn the_trend_has_every_started_minute_and_follows_the_rate() {
    let analysis = analyze(&Heart::new(4).rate(60.0).drifting_to(110.0).draw(150.0, RATE_HZ));
    let spans: Vec<_> = analysis.minutes.iter().map(|minute| (minute.start_s, minute.length_s)).collect();
    assert_eq!((analysis.duration_s, spans), (150.0, vec![(0.0, 60.0), (60.0, 60.0), (120.0, 30.0)]));
    for (minute, per_min) in [70.0, 90.0, 105.0].into_iter().enumerate() {
        assert_rate(&analysis, minute, per_min);
    }
}

#[test]
fn rates_and_lead_counts_that_cannot_work_are_refused() {
    for rate_hz in [50.0, 8000.0, 0.0, f64::NAN] {
        assert_eq!(Analyzer::new(rate_hz, 1).unwrap_err().key(), "ecg-rate-range");
    }
    assert_eq!(Analyzer::new(RATE_HZ, 0).unwrap_err().key(), "ecg-lead-count");
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 40,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_same_samples_in_any_pieces_give_the_same_analysis(
        seed: u64,
        rate_hz in 90.0..1000.0,
        noise_mv in 0.0..0.5,
        gap in (0..2000_usize, 0..500_usize),
        pieces in vec(prop_oneof![1..4_usize, 1..3000_usize], 1..9),
    ) {
        let mut leads_mv = Heart::new(seed).ventricular_every(5).noise(noise_mv).draw(30.0, rate_hz).leads_mv;
        leads_mv.iter_mut().for_each(|lead_mv| lead_mv[gap.0..][..gap.1].fill(f32::NAN));
        let mut analyzer = Analyzer::new(rate_hz, 2).unwrap();
        let (mut rest, mut pieces) = (0..leads_mv[0].len(), pieces.iter().cycle());
        while !rest.is_empty() {
            let piece = rest.start..rest.end.min(rest.start + pieces.next().unwrap());
            analyzer.push(&[leads_mv[0][piece.clone()].to_vec(), leads_mv[1][piece.clone()].to_vec()]);
            rest.start = piece.end;
        }
        prop_assert_eq!(analyzer.finish(), analyze_at(rate_hz, &leads_mv));
    }

    #[test]
    fn any_numbers_at_all_give_ordered_beats_and_possible_rates(
        rate_hz in 90.0..2050.0,
        leads in vec(vec((prop_oneof![prop::num::f32::ANY, -2.0..2.0_f32], 1..90_usize), 0..300), 1..4),
    ) {
        let expand = |runs: &Vec<_>| runs.iter().flat_map(|&(mv, samples)| vec![mv; samples]).collect();
        let analysis = analyze_at(rate_hz, &leads.iter().map(expand).collect::<Vec<_>>());
        prop_assert!(analysis.beats.is_sorted_by(|earlier, later| earlier.sample < later.sample));
        prop_assert!(analysis.beats.iter().all(|beat| (beat.sample as f64) < analysis.duration_s * rate_hz));
        prop_assert!(analysis.minutes.iter().filter_map(|minute| minute.rate_per_min).all(|rate| rate < 400.0));
    }
}
