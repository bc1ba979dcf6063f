use std::f64::consts::TAU;

use super::*;
use crate::heart::Chance;
use crate::numbers::single;

fn steady(seconds: f64) -> Drawing {
    Heart::new(5).rate(60.0).draw(seconds, RATE_HZ)
}

/// From after one beat's T wave to before a later beat's P wave, leaving out the beats in `beats`.
fn between_beats(drawing: &Drawing, beats: Range<usize>) -> Range<f64> {
    drawing.beats_s[beats.start] - 0.4..drawing.beats_s[beats.end] - 0.4
}

#[test]
fn what_is_no_ecg_gives_no_beats_and_says_so() {
    let (mut white, mut brown, mut walk_mv) = (Chance::new(1), Chance::new(2), 0.0);
    let signals: [(&str, &mut dyn FnMut(f64) -> f64); 8] = [
        ("flat", &mut |_| 0.7),
        ("absent", &mut |_| f64::NAN),
        ("white noise", &mut |_| 0.3 * white.scatter()),
        ("brown noise", &mut |_| {
            walk_mv += 0.03 * brown.scatter();
            walk_mv
        }),
        ("mains hum", &mut |time_s| (TAU * 50.0 * time_s).sin()),
        ("tremor", &mut |time_s| (TAU * 9.0 * time_s).sin()),
        ("wander", &mut |time_s| (TAU * 0.7 * time_s).sin()),
        ("calibration pulses", &mut |time_s| f64::from(time_s.fract() > 0.8)),
    ];
    for (name, signal) in signals {
        for (seconds, lead_count) in [(2.0, 1), (10.0, 2), (180.0, 1)] {
            let mut lead = || samples(&(0.0..seconds)).map(|sample| single(signal(sample as f64 / RATE_HZ))).collect();
            let analysis = analyze_at(RATE_HZ, &(0..lead_count).map(|_| lead()).collect::<Vec<_>>());
            assert_eq!(
                (analysis.beats.len(), keys(&analysis).first()),
                (0, Some(&"ecg-no-beats")),
                "{seconds} s of {name}"
            );
            assert!(analysis.minutes.iter().all(|minute| minute.rate_per_min.is_none()));
        }
    }
}

#[test]
fn no_samples_give_no_minutes() {
    let analysis = analyze_at(RATE_HZ, &[vec![]]);
    assert_eq!((analysis.duration_s, analysis.minutes.len(), keys(&analysis)), (0.0, 0, vec!["ecg-no-beats"]));
}

#[test]
fn a_gap_or_a_flat_stretch_does_not_slow_the_rate() {
    for (mv, key) in [(f32::NAN, "ecg-gaps"), (0.0, "ecg-flat"), (5.0, "ecg-flat")] {
        for lost in [3, 8, 30] {
            let mut drawing = steady(60.0);
            let stretch = between_beats(&drawing, 15..15 + lost);
            spoil(&mut drawing, stretch, |_| mv);
            let analysis = assert_all_found(&drawing);
            assert_rate(&analysis, 0, 60.0);
            assert_eq!(keys(&analysis), [key]);
        }
    }
}

#[test]
fn short_dropouts_do_not_slow_the_rate() {
    for mv in [f32::NAN, 0.0] {
        let mut drawing = steady(60.0);
        for beat in [40, 30, 20, 10] {
            let stretch = between_beats(&drawing, beat..beat + 1);
            spoil(&mut drawing, stretch, |_| mv);
        }
        assert_rate(&assert_all_found(&drawing), 0, 60.0);
    }
}

#[test]
fn single_missing_samples_are_bridged() {
    let mut drawing = steady(60.0);
    drawing.leads_mv.iter_mut().flat_map(|lead_mv| lead_mv.iter_mut().step_by(50)).for_each(|mv| *mv = f32::NAN);
    assert!(assert_all_found(&drawing).notices.is_empty());
}

#[test]
fn a_minute_that_is_mostly_unreadable_has_no_rate() {
    let mut drawing = steady(180.0);
    spoil(&mut drawing, 65.0..115.0, |_| f32::NAN);
    let analysis = analyze(&drawing);
    assert_rate(&analysis, 0, 60.0);
    assert_eq!(analysis.minutes[1].rate_per_min, None);
    assert_rate(&analysis, 2, 60.0);
}

#[test]
fn a_burst_of_noise_is_left_out() {
    for seed in 0..10 {
        let (mut drawing, mut chance) = (steady(60.0), Chance::new(seed));
        let stretch = between_beats(&drawing, 20..40);
        spoil(&mut drawing, stretch, |_| single(chance.scatter()));
        let analysis = analyze(&drawing);
        assert_eq!(errors(&analysis, RATE_HZ, &drawing.beats_s).1, [0.0; 0], "seed {seed}");
        assert_rate(&analysis, 0, 60.0);
        assert_eq!(keys(&analysis), ["ecg-noise"]);
    }
}

#[test]
fn a_known_heart_is_listed_through_heavy_noise_with_a_notice() {
    let (mut drawing, mut chance) = (steady(150.0), Chance::new(8));
    for lead_mv in &mut drawing.leads_mv {
        // Like a moving electrode: slow, and in jolts.
        let (mut motion_mv, mut strength_mv) = (0.0, 0.0);
        for (sample, mv) in lead_mv[samples(&(30.0..120.0))].iter_mut().enumerate() {
            if sample % 70 == 0 {
                strength_mv = 0.17 * chance.scatter();
            }
            motion_mv = 0.97 * motion_mv + strength_mv * chance.scatter();
            *mv += single(motion_mv);
        }
    }
    let analysis = analyze(&drawing);
    let is_found =
        |beat_s: &&f64| analysis.beats.iter().any(|beat| (beat.sample as f64 / RATE_HZ - *beat_s).abs() < 0.1);
    let found = drawing.beats_s.iter().filter(is_found).count();
    assert!(
        found + 9 >= drawing.beats_s.len() && analysis.beats.len() <= found + 9,
        "{found} of {}",
        analysis.beats.len()
    );
    assert_eq!(keys(&analysis), ["ecg-noise"]);
}

/// Takes the ventricles out of `beats`, and leaves their P waves.
fn block(drawing: &mut Drawing, beats: Range<usize>) {
    let mut chance = Chance::new(7);
    for beat in beats.rev() {
        let r_s = drawing.beats_s.remove(beat);
        for lead_mv in &mut drawing.leads_mv {
            let stretch = &mut lead_mv[samples(&(r_s - 0.06..r_s + 0.5))];
            let level_mv = stretch[0];
            stretch.fill_with(|| level_mv + single(0.008 * chance.scatter()));
        }
    }
}

#[test]
fn a_real_pause_counts_and_its_p_waves_do_not() {
    let mut drawing = steady(60.0);
    block(&mut drawing, 30..37);
    block(&mut drawing, 10..11);
    let analysis = assert_all_found(&drawing);
    assert_rate(&analysis, 0, 52.0);
    assert!(analysis.notices.is_empty());
}

#[test]
fn a_long_standstill_is_told_and_not_hidden_by_a_normal_rate() {
    let mut drawing = steady(300.0);
    block(&mut drawing, 90..230);
    let analysis = assert_all_found(&drawing);
    let known: Vec<_> = analysis.minutes.iter().map(|minute| minute.rate_per_min.is_some()).collect();
    assert_eq!((known, keys(&analysis)), (vec![true, false, false, false, true], vec!["ecg-silence"]));
}

#[test]
fn a_sudden_change_of_size_never_gives_a_wrong_rate() {
    for scale in [0.01, 0.03, 0.04, 0.05, 0.06, 0.08, 0.1, 0.12, 0.15, 0.2, 0.3, 5.0, 20.0] {
        let mut drawing = steady(240.0);
        let from = samples(&between_beats(&drawing, 90..91)).start;
        drawing.leads_mv.iter_mut().flat_map(|lead_mv| &mut lead_mv[from..]).for_each(|mv| *mv *= scale);
        let analysis = analyze(&drawing);
        for minute in &analysis.minutes {
            let is_honest = minute.rate_per_min.map_or(!analysis.notices.is_empty(), |rate| (rate - 60.0).abs() < 1.5);
            assert!(is_honest, "{minute:?} at {scale}");
        }
        assert!(scale < 0.08 || analysis.minutes[3].rate_per_min.is_some(), "never recovers from {scale}");
    }
}
