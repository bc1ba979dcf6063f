use super::*;

fn at(per_min: f64, seconds: f64) -> Bed {
    Bed::new().beating(&Heart::new(1).rate(per_min), seconds)
}

#[test]
fn the_rate_limits_sound_beyond_them_only() {
    assert_eq!(at(47.0, 15.0).kinds(), [Kind::RateLow]);
    assert_eq!(at(124.0, 15.0).kinds(), [Kind::RateHigh]);
    assert_eq!([at(54.0, 120.0).kinds(), at(116.0, 120.0).kinds()], [[], []]);
}

#[test]
fn extreme_bradycardia_takes_30_s_under_40() {
    for per_min in [20.0, 37.0] {
        assert!((30.0..40.0).contains(&at(per_min, 60.0).first(Kind::ExtremeBrady).unwrap().raised_s));
    }
    assert_eq!(at(43.0, 120.0).kinds(), [Kind::RateLow]);
    assert!(at(37.0, 24.0).beating(&Heart::new(1), 20.0).first(Kind::ExtremeBrady).is_none());
}

#[test]
fn narrow_beats_over_150_are_extreme_tachycardia() {
    for per_min in [155.0, 200.0, 240.0] {
        let bed = Bed::calm().beating(&Heart::new(1).rate(per_min), 9.0);
        assert!(bed.first(Kind::ExtremeTachy).is_some() && bed.first(Kind::Vt).is_none(), "{per_min}");
    }
    assert_eq!(at(146.0, 60.0).kinds(), [Kind::RateHigh]);
}

#[test]
fn three_fast_ventricular_beats_are_a_tachycardia() {
    let sounds = |per_min, seconds| {
        Bed::calm().beating(&ventricular(per_min), seconds).beating(&Heart::new(1), 5.0).first(Kind::Vt)
    };
    assert!(sounds(150.0, 1.35).is_some() && sounds(150.0, 0.95).is_none());
    assert!(sounds(106.0, 10.0).is_some() && sounds(94.0, 10.0).is_none());
}

#[test]
fn ventricular_tachycardia_is_never_learnt_even_from_the_start() {
    for bed in [Bed::calm(), Bed::new()] {
        let start_s = bed.now_s;
        let mut bed = bed.beating(&ventricular(160.0), 300.0);
        assert!(bed.first(Kind::Vt).unwrap().raised_s < start_s + 4.0 && !bed.has_ended(Kind::Vt));
        assert_eq!(bed.monitor.relearn().unwrap_err().key(), "ecg-relearn-ventricular");
        assert!(bed.beating(&Heart::new(1), 8.0).has_ended(Kind::Vt));
    }
}

#[test]
fn waves_in_one_lead_are_no_tachycardia_while_the_other_beats_on() {
    let mut leads_mv = Heart::new(1).draw(60.0, RATE_HZ).leads_mv;
    leads_mv[1][7500..].copy_from_slice(&ventricular(170.0).draw(30.0, RATE_HZ).leads_mv[1]);
    assert_eq!(Bed::new().fed(&leads_mv).first(Kind::Vt), None);
}

#[test]
fn fibrillation_sounds_and_has_no_rate() {
    for bed in [Bed::calm(), Bed::new()] {
        let start_s = bed.now_s;
        let bed = bed.fed(&Heart::new(1).fibrillating_ventricles().draw(30.0, RATE_HZ).leads_mv);
        assert!(bed.first(Kind::Vf).unwrap().raised_s < start_s + 10.0 && !bed.has_ended(Kind::Vf));
        assert_eq!((bed.first(Kind::Asystole), bed.monitor.vitals().rate_per_min), (None, None));
    }
    let burst_mv = Heart::new(1).fibrillating_ventricles().draw(1.5, RATE_HZ).leads_mv;
    assert_eq!(Bed::calm().fed(&burst_mv).beating(&Heart::new(1), 10.0).first(Kind::Vf), None);
}

#[test]
fn a_ventricular_beat_on_the_t_wave_sounds_and_a_later_one_does_not() {
    let sounds = |coupling_s: f64| {
        let mut drawing = Heart::new(1).rate(60.0).draw(40.0, RATE_HZ);
        let peak_s = drawing.beats_s[30] + coupling_s;
        let early_mv = signal(40.0, |_, time_s| -1.6 * bell(time_s - peak_s, 0.025));
        for (mv, early_mv) in drawing.leads_mv.iter_mut().flatten().zip(early_mv.iter().flatten()) {
            *mv += early_mv;
        }
        Bed::new().fed(&drawing.leads_mv).first(Kind::ROnT).is_some()
    };
    assert_eq!([0.3, 0.4, 0.46].map(sounds), [true, true, false]);
}

#[test]
fn new_limits_apply_at_once_and_crossed_ones_are_refused() {
    let (mut bed, mut settings) = (Bed::calm(), Settings::default());
    settings.set("rate_low", "80").unwrap();
    bed.monitor.set(&settings).unwrap();
    settings.set("rate_high", "75").unwrap();
    assert!(bed.monitor.set(&settings).is_err());
    assert_eq!(bed.flat(0.2).kinds(), [Kind::RateLow]);
}
