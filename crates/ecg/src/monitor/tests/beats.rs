use proptest::prelude::*;

use super::*;

#[test]
fn every_beat_is_told_soon_at_any_rate_and_number_of_leads() {
    for (rate_hz, lead_count) in
        [(90.0, 1), (95.0, 2), (103.0, 2), (128.0, 2), (239.0, 3), (360.0, 2), (500.0, 12), (2050.0, 2)]
    {
        let drawing = Heart::new(2).ventricular_every(7).draw(30.0, rate_hz);
        let mut monitor = Monitor::new(rate_hz, lead_count, &Settings::default()).unwrap();
        let mut due_s = drawing.beats_s.iter();
        for sample in 0..drawing.leads_mv[0].len() {
            let leads_mv: Leads = (0..lead_count).map(|lead| vec![drawing.leads_mv[lead % 2][sample]]).collect();
            for event in monitor.push(&leads_mv) {
                let Event::Beat { time_s, .. } = event else { continue };
                assert!((time_s - due_s.next().unwrap()).abs() < 0.03, "{rate_hz} Hz, {time_s} s");
                assert!(sample as f64 / rate_hz - time_s < 0.55, "{rate_hz} Hz, {time_s} s");
            }
        }
        assert!(due_s.len() <= 1);
    }
}

#[test]
fn the_normal_beat_is_learnt_in_bigeminy() {
    for seed in 1..6 {
        let classes = Bed::new().beating(&Heart::new(seed).ventricular_every(2), 60.0).classes(20.0);
        let is_pair = |pair: &[Class]| pair.contains(&Class::Normal) && pair.contains(&Class::Ventricular);
        assert!(classes.len() > 40 && classes.windows(2).all(is_pair), "{classes:?}");
    }
}

#[test]
fn a_slow_ventricular_rhythm_is_never_learnt() {
    let mut bed = Bed::calm().beating(&ventricular(70.0), 300.0);
    assert!(bed.classes(32.0).iter().all(|&class| class == Class::Ventricular));
    assert!(bed.monitor.relearn().is_err());
}

#[test]
fn moved_electrodes_are_learnt_on_request_or_in_time() {
    let mut moved_mv = Heart::new(1).draw(90.0, RATE_HZ).leads_mv;
    moved_mv.iter_mut().flatten().for_each(|mv| *mv *= -0.6);
    let mut asked = Bed::calm();
    asked.monitor.relearn().unwrap();
    assert!(asked.monitor.vitals().is_learning);
    for (bed, from_s) in [(asked, 40.0), (Bed::calm(), 90.0)] {
        let bed = bed.fed(&moved_mv);
        assert!(bed.classes(from_s).iter().all(|&class| class == Class::Normal) && !bed.monitor.vitals().is_learning);
    }
}

#[test]
fn paced_beats_count_and_are_not_ventricular() {
    let settings = Settings { paced: true, ..Settings::default() };
    let bed = Bed::with(&settings).beating(&Heart::new(1), 20.0).beating(&Heart::new(1).rate(110.0).paced(), 30.0);
    assert!(bed.kinds().is_empty() && !bed.classes(0.0).contains(&Class::Ventricular), "{:?}", bed.kinds());
    assert!((105.0..115.0).contains(&bed.monitor.vitals().rate_per_min.unwrap()));
}

proptest! {
    #![proptest_config(ProptestConfig::with_cases(24))]

    #[test]
    fn the_events_are_the_same_however_the_samples_are_cut(
        rate_hz in 90.0..2050.0,
        lengths in prop::collection::vec(prop_oneof![1..40_usize, 1..9000_usize], 1..20),
        oddities in prop::collection::vec((0.0..1.0, 1..600_usize, prop::num::f32::ANY), 0..4),
    ) {
        let hearts = [Heart::new(1).ventricular_every(5), Heart::new(2).paced(), ventricular(170.0)];
        let drawings = hearts.map(|heart| heart.draw(15.0, rate_hz).leads_mv);
        let mut leads_mv: Leads = (0..2).map(|lead| drawings.iter().flat_map(|mv| mv[lead].clone()).collect()).collect();
        let samples = leads_mv[0].len();
        for (place, length, mv) in oddities {
            leads_mv[length % 2].iter_mut().skip(nearest(place * samples as f64)).take(length).for_each(|old| *old = mv);
        }
        let monitor = || Monitor::new(rate_hz, 2, &Settings::default()).unwrap();
        let (mut cut, mut events, mut start) = (monitor(), Vec::new(), 0);
        for length in lengths.iter().cycle() {
            let end = samples.min(start + length);
            events.extend(cut.push(&[leads_mv[0][start..end].to_vec(), leads_mv[1][start..end].to_vec()]));
            start = end;
            if end == samples {
                break;
            }
        }
        prop_assert!(events.len() > 30);
        prop_assert_eq!(events, monitor().push(&leads_mv));
    }
}
