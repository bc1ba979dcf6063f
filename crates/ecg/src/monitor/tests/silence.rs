use super::*;

#[test]
fn asystole_sounds_by_four_seconds_and_ends_with_the_next_beats() {
    let bed = Bed::calm();
    let (beat_s, bed) = (bed.beat_s, bed.flat(20.0));
    let alarm = bed.first(Kind::Asystole).unwrap();
    assert!((alarm.onset_s - beat_s).abs() < 0.05 && (3.8..4.05).contains(&(alarm.raised_s - beat_s)), "{alarm:?}");
    assert_eq!((bed.kinds(), bed.monitor.vitals().rate_per_min), (vec![Kind::Asystole], Some(0.0)));
    assert!(bed.beating(&Heart::new(1), 3.0).has_ended(Kind::Asystole));
}

#[test]
fn a_pause_of_3_6_s_is_asystole_and_one_of_3_4_s_is_not() {
    let sounds = |pause_s: f64| Bed::calm().flat(pause_s - 0.75).beating(&Heart::new(1), 5.0).first(Kind::Asystole);
    assert!(sounds(3.6).is_some() && sounds(3.4).is_none());
}

#[test]
fn a_flat_start_is_asystole_with_or_without_noise() {
    for bed in [Bed::new().flat(4.1), Bed::new().showing(4.1, |_, _| 0.0)] {
        assert_eq!(bed.kinds(), [Kind::Asystole]);
    }
}

#[test]
fn p_waves_alone_are_asystole() {
    for bed in [Bed::calm(), Bed::new()] {
        let bed = bed.showing(120.0, |_, time_s| 0.25 * bell(time_s % 0.8 - 0.4, 0.02));
        assert!(bed.kinds() == [Kind::Asystole] && !bed.has_ended(Kind::Asystole), "{:?}", bed.kinds());
    }
}

#[test]
fn pacing_spikes_alone_are_asystole_at_any_sampling_rate() {
    for rate_hz in [100.0, 125.0, 250.0, 500.0, 2000.0] {
        let mut monitor = Monitor::new(rate_hz, 2, &Settings::default()).unwrap();
        monitor.push(&Heart::new(1).draw(20.0, rate_hz).leads_mv);
        let spikes_mv = (0..nearest(30.0 * rate_hz)).map(|at| if at % nearest(0.8 * rate_hz) == 9 { 3.0 } else { 0.0 });
        monitor.push(&vec![spikes_mv.collect(); 2]);
        assert_eq!(monitor.vitals().rate_per_min, Some(0.0), "{rate_hz}");
    }
}

#[test]
fn noise_in_one_lead_does_not_hide_asystole_in_the_other() {
    let leads_mv = vec![noise(60.0, 0.008).remove(0), noise(60.0, 0.8).remove(1)];
    let bed = Bed::calm().fed(&leads_mv);
    assert!(bed.first(Kind::Asystole).unwrap().raised_s < 35.0 && !bed.has_ended(Kind::Asystole));
}

#[test]
fn missing_or_railed_leads_are_off_and_have_no_rate() {
    for mv in [f64::NAN, f64::INFINITY, 5.0, -5.0] {
        for bed in [Bed::calm(), Bed::new()] {
            let bed = bed.showing(20.0, |_, _| mv);
            assert_eq!((bed.kinds(), bed.monitor.vitals().rate_per_min), (vec![Kind::LeadOff], None), "{mv}");
            assert!(bed.beating(&Heart::new(1), 3.0).has_ended(Kind::LeadOff));
        }
    }
}

#[test]
fn a_short_gap_or_one_lost_lead_sounds_nothing() {
    assert_eq!(Bed::calm().showing(0.7, |_, _| f64::NAN).beating(&Heart::new(1), 10.0).kinds(), []);
    for mv in [f32::NAN, 0.0] {
        let mut leads_mv = Heart::new(1).draw(60.0, RATE_HZ).leads_mv;
        leads_mv[0][7500..].fill(mv);
        let bed = Bed::new().fed(&leads_mv);
        assert!(bed.kinds().is_empty() && (66.0..74.0).contains(&bed.monitor.vitals().rate_per_min.unwrap()));
    }
}

#[test]
fn gaps_that_come_and_go_do_not_hide_asystole() {
    let bed = Bed::calm().showing(14.0, |_, time_s| if time_s % 1.0 < 0.3 { f64::NAN } else { 0.0 });
    assert!(bed.first(Kind::Asystole).is_some());
}

#[test]
fn lasting_noise_is_an_artefact_and_a_burst_is_not() {
    let bed = Bed::calm().fed(&noise(60.0, 0.8));
    assert_eq!((bed.kinds(), bed.monitor.vitals().rate_per_min), (vec![Kind::Artefact], None));
    assert!(bed.first(Kind::Artefact).unwrap().raised_s < 37.0 && !bed.has_ended(Kind::Artefact));
    assert!(bed.beating(&Heart::new(1), 10.0).has_ended(Kind::Artefact));
    assert_eq!(Bed::calm().fed(&noise(2.5, 0.8)).beating(&Heart::new(1), 10.0).kinds(), []);
}
