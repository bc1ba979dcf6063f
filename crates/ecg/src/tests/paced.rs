use super::*;
use crate::heart::Chance;
use crate::numbers::single;

const RATES_HZ: [f64; 5] = [250.0, 360.0, 500.0, 1000.0, 2000.0];

/// Adds a spike of 2 ms, or one sample, to every lead. It then swings back by `overshoot` of its height for as long.
fn add_spike(drawing: &mut Drawing, rate_hz: f64, time_s: f64, mv: f32, overshoot: f32) {
    let (start, width) = (nearest(time_s * rate_hz), nearest(0.002 * rate_hz).max(1));
    for lead_mv in &mut drawing.leads_mv {
        for (index, sample_mv) in lead_mv.iter_mut().skip(start).take(2 * width).enumerate() {
            *sample_mv += if index < width { mv } else { -overshoot * mv };
        }
    }
}

#[test]
fn a_paced_beat_is_marked_at_its_qrs_and_not_at_its_atrial_or_ventricular_spike() {
    for rate_hz in RATES_HZ {
        for (mv, overshoot) in [(2.0, 0.0), (-8.0, 0.0), (5.0, 0.5), (100.0, 0.1)] {
            let mut drawing = Heart::new(1).ventricular_every(1).draw(30.0, rate_hz);
            for beat_s in drawing.beats_s.clone() {
                add_spike(&mut drawing, rate_hz, beat_s - 0.25, mv, overshoot);
                add_spike(&mut drawing, rate_hz, beat_s - 0.07, mv, overshoot);
            }
            let found = errors(&analyze_at(rate_hz, &drawing.leads_mv), rate_hz, &drawing.beats_s);
            assert_eq!(found, (vec![], vec![]), "{mv} mV at {rate_hz} Hz");
        }
    }
}

#[test]
fn spikes_that_fail_to_capture_do_not_hide_a_slow_heart() {
    for rate_hz in RATES_HZ {
        let mut drawing = Heart::new(2).rate(30.0).draw(60.0, rate_hz);
        for beat_s in drawing.beats_s.clone() {
            add_spike(&mut drawing, rate_hz, beat_s + 1.0, 6.0, 0.2);
        }
        let analysis = analyze_at(rate_hz, &drawing.leads_mv);
        assert_eq!(errors(&analysis, rate_hz, &drawing.beats_s), (vec![], vec![]), "{rate_hz} Hz");
        assert_rate(&analysis, 0, 30.0);
    }
}

#[test]
fn a_pacemaker_in_a_standstill_gives_no_beats() {
    for rate_hz in RATES_HZ {
        let (mut drawing, mut chance) = (Heart::new(3).draw(60.0, rate_hz), Chance::new(3));
        drawing.leads_mv.iter_mut().for_each(|lead_mv| lead_mv.fill_with(|| single(0.01 * chance.scatter())));
        (1..60).for_each(|second| add_spike(&mut drawing, rate_hz, f64::from(second), 3.0, 0.0));
        assert_eq!(analyze_at(rate_hz, &drawing.leads_mv).beats.len(), 0, "{rate_hz} Hz");
    }
}

#[test]
fn an_infants_narrow_tall_complexes_are_not_taken_for_spikes() {
    for rate_hz in [100.0, 128.0, 200.0].into_iter().chain(RATES_HZ) {
        // Drawn at half the speed and played at the full, every wave is half as wide.
        let mut drawing = Heart::new(4).rate(75.0).draw(60.0, rate_hz / 2.0);
        drawing.leads_mv.iter_mut().flatten().for_each(|mv| *mv *= 3.0);
        let beats_s: Vec<f64> = drawing.beats_s.iter().map(|beat_s| beat_s / 2.0).collect();
        let found = errors(&analyze_at(rate_hz, &drawing.leads_mv), rate_hz, &beats_s);
        assert_eq!(found, (vec![], vec![]), "{rate_hz} Hz");
    }
}

#[test]
fn a_spike_is_removed_alike_wherever_the_samples_are_cut() {
    let mut drawing = Heart::new(5).ventricular_every(1).noise(0.03).draw(60.0, RATE_HZ);
    for beat_s in drawing.beats_s.clone() {
        add_spike(&mut drawing, RATE_HZ, beat_s - 0.05, 4.0, 0.5);
    }
    for piece in [1, 7, 90, 1441] {
        let mut analyzer = Analyzer::new(RATE_HZ, 2).unwrap();
        for (ii, v5) in drawing.leads_mv[0].chunks(piece).zip(drawing.leads_mv[1].chunks(piece)) {
            analyzer.push(&[ii.to_vec(), v5.to_vec()]);
        }
        assert_eq!(analyzer.finish(), analyze(&drawing), "pieces of {piece}");
    }
}
