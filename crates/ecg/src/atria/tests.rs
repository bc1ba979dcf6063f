//! Drawn hearts that fibrillate, and uneven ones that do not.

use super::{Disorder, af_burden};
use crate::heart::Chance;
use crate::numbers::nearest;
use crate::{Analysis, Analyzer, Class, Drawing, Episode, Heart};

const RATE_HZ: f64 = 250.0;

fn fibrillating(seed: u64, per_min: f64) -> Heart {
    Heart::new(seed).rate(per_min).fibrillating_atria()
}

/// Appends `heart` up to its last beat's T wave, but for no more than `seconds`. Its first beat follows within 0.5 s.
fn append(whole: &mut Drawing, heart: &Heart, seconds: f64) {
    let (part, from_s) = (heart.draw(seconds + 1.0, RATE_HZ), whole.leads_mv[0].len() as f64 / RATE_HZ);
    let beats_s: Vec<f64> = part.beats_s.into_iter().filter(|&beat_s| beat_s < seconds).collect();
    let samples = nearest((beats_s[beats_s.len() - 1] + 0.38) * RATE_HZ);
    whole.leads_mv.iter_mut().zip(part.leads_mv).for_each(|(lead_mv, part_mv)| lead_mv.extend(&part_mv[..samples]));
    whole.beats_s.extend(beats_s.iter().map(|beat_s| from_s + beat_s));
}

/// Two minutes of sinus rhythm on either side of fibrillation, and when that starts and ends.
fn paroxysm(seed: u64, per_min: f64, seconds: f64) -> (Drawing, [f64; 2]) {
    let mut drawing = Heart::new(seed).draw(0.0, RATE_HZ);
    let parts = [(Heart::new(seed), 120.0), (fibrillating(seed, per_min), seconds), (Heart::new(seed), 120.0)];
    let [onset_s, end_s, _] = parts.map(|(heart, seconds)| {
        append(&mut drawing, &heart, seconds);
        drawing.beats_s[drawing.beats_s.len() - 1]
    });
    (drawing, [onset_s, end_s])
}

/// Sinus beats, each with its P wave, at the intervals that `rr_s` gives for their numbers.
fn sinus_at(mut rr_s: impl FnMut(usize) -> f64) -> Drawing {
    let slow = Heart::new(1).rate(30.0).draw(420.0, RATE_HZ);
    let mut drawing = Heart::new(1).draw(0.0, RATE_HZ);
    for (number, beat_s) in slow.beats_s[1..200].iter().enumerate() {
        let (first, length) = (nearest((beat_s - 0.3) * RATE_HZ), nearest(rr_s(number) * RATE_HZ));
        drawing.beats_s.push(drawing.leads_mv[0].len() as f64 / RATE_HZ + 0.3);
        for (lead_mv, slow_mv) in drawing.leads_mv.iter_mut().zip(&slow.leads_mv) {
            let cycle_mv = &slow_mv[first..first + length];
            let drift_mv = (cycle_mv[length - 1] - cycle_mv[0]) / length as f32;
            lead_mv.extend(cycle_mv.iter().enumerate().map(|(at, mv)| mv - cycle_mv[0] - drift_mv * at as f32));
        }
    }
    drawing
}

/// Sinus arrhythmia, atrial bigeminy, and one atrial beat in five at random.
fn uneven_sinus() -> [Drawing; 3] {
    let mut chance = Chance::new(1);
    [
        sinus_at(|beat| 0.95 + 0.18 * (1.1 * beat as f64).sin()),
        sinus_at(|beat| [0.62, 1.1][beat % 2] + chance.between(-0.015, 0.015)),
        sinus_at(|_| if chance.between(0.0, 5.0) < 1.0 { 0.62 } else { 0.9 } + chance.between(-0.015, 0.015)),
    ]
}

fn analyze(leads_mv: &[Vec<f32>]) -> Analysis {
    let mut analyzer = Analyzer::new(RATE_HZ, leads_mv.len()).unwrap();
    analyzer.push(leads_mv);
    analyzer.finish()
}

fn found(leads_mv: &[Vec<f32>]) -> Vec<[f64; 2]> {
    let episodes = analyze(leads_mv).episodes.into_iter().filter(|episode| episode.kind == "af");
    episodes.map(|episode| [episode.start_s, episode.end_s]).collect()
}

#[track_caller]
fn assert_spans(found: &[[f64; 2]], expected: &[[f64; 2]], within_s: f64) {
    let mut edges = found.as_flattened().iter().zip(expected.as_flattened());
    let is_near = edges.all(|(found_s, expected_s)| (found_s - expected_s).abs() < within_s);
    assert!(found.len() == expected.len() && is_near, "{found:?} for {expected:?}");
}

#[test]
fn a_paroxysm_is_found_with_its_onset_and_its_end() {
    for (seed, per_min, seconds) in [(1, 60.0, 90.0), (2, 90.0, 40.0), (3, 120.0, 300.0), (4, 150.0, 60.0)] {
        let (drawing, span) = paroxysm(seed, per_min, seconds);
        assert_spans(&found(&drawing.leads_mv), &[span], 3.0);
    }
    assert_spans(&found(&paroxysm(2, 90.0, 20.0).0.leads_mv), &[], 0.0);
}

#[test]
fn nine_seconds_of_one_lead_are_enough() {
    for seed in 1..6 {
        assert_spans(&found(&fibrillating(seed, 100.0).draw(9.0, RATE_HZ).leads_mv[..1]), &[[0.0, 9.0]], 1.5);
        assert_spans(&found(&Heart::new(seed).draw(9.0, RATE_HZ).leads_mv[..1]), &[], 0.0);
    }
}

#[test]
fn ectopy_breathing_and_noise_are_not_fibrillation() {
    let hearts = [2, 3, 5].map(|beats| Heart::new(1).ventricular_every(beats));
    let noisy = [0.05, 0.15, 0.4].map(|mv| Heart::new(2).noise(mv));
    let drawn = hearts.iter().chain(&noisy).map(|heart| heart.draw(180.0, RATE_HZ));
    for (number, drawing) in drawn.chain(uneven_sinus()).enumerate() {
        assert!(found(&drawing.leads_mv).is_empty(), "drawing {number}");
    }
}

#[test]
fn disorder_with_constant_p_waves_is_not_fibrillation() {
    let beats_s = fibrillating(1, 55.0).draw(300.0, RATE_HZ).beats_s;
    assert_spans(&found(&sinus_at(|beat| (beats_s[beat + 1] - beats_s[beat]).min(1.8)).leads_mv), &[], 0.0);
}

#[test]
fn fibrillation_has_ventricular_beats_but_no_early_or_dropped_ones() {
    let analysis = analyze(&fibrillating(1, 80.0).ventricular_every(7).draw(300.0, RATE_HZ).leads_mv);
    let kinds: Vec<&str> = analysis.episodes.iter().map(|episode| episode.kind).collect();
    assert!(kinds[0] == "af" && !kinds[1..].iter().any(|kind| ["af", "pause"].contains(kind)), "{kinds:?}");
    let count = |class| analysis.beats.iter().filter(|beat| beat.class == class).count();
    assert!(count(Class::Supraventricular) == 0 && count(Class::Ventricular) > 50);
}

#[test]
fn an_episode_bridges_a_short_gap_and_not_a_long_one() {
    let mut leads_mv = fibrillating(1, 100.0).draw(400.0, RATE_HZ).leads_mv;
    for (lead, (from_s, to_s)) in [0, 1].into_iter().flat_map(|lead| [(lead, (60.0, 70.0)), (lead, (200.0, 260.0))]) {
        leads_mv[lead][nearest(from_s * RATE_HZ)..nearest(to_s * RATE_HZ)].fill(f32::NAN);
    }
    assert_spans(&found(&leads_mv), &[[0.0, 200.0], [260.0, 400.0]], 3.0);
}

#[test]
fn the_episodes_are_the_same_however_the_samples_are_cut() {
    // Longer than a batch of the classifier.
    let (drawing, span) = paroxysm(1, 130.0, 1600.0);
    let whole = analyze(&drawing.leads_mv);
    assert_spans(&found(&drawing.leads_mv), &[span], 3.0);
    for size in [37, 9001] {
        let mut analyzer = Analyzer::new(RATE_HZ, 2).unwrap();
        let pieces = drawing.leads_mv[0].chunks(size).zip(drawing.leads_mv[1].chunks(size));
        pieces.for_each(|(first, second)| analyzer.push(&[first.to_vec(), second.to_vec()]));
        assert!(analyzer.finish() == whole);
    }
}

#[test]
fn the_burden_is_a_share_of_the_readable_time() {
    let stretches = [("af", 0.0, 40.0), ("noise", 30.0, 50.0), ("flat", 45.0, 60.0), ("vf", 90.0, 100.0)];
    let stretches = stretches.map(|(kind, start_s, end_s)| Episode::new(kind, start_s, end_s, 0).unwrap());
    assert_eq!(af_burden(&stretches, 100.0), Some(0.5));
    assert_eq!(af_burden(&stretches[1..], 100.0), None);
}

/// Each time that the bedside's finding changes, and its onset from then on.
fn changes(beats_s: &[f64], is_ventricular: impl Fn(usize) -> bool) -> Vec<(f64, Option<f64>)> {
    let (mut disorder, mut changes) = (Disorder::default(), Vec::new());
    for (number, &[earlier_s, later_s]) in beats_s.array_windows().enumerate() {
        let before = disorder.onset_s();
        disorder.add(later_s, Some(later_s - earlier_s), is_ventricular(number + 2));
        changes.extend((disorder.onset_s() != before).then_some((later_s, disorder.onset_s())));
    }
    changes
}

#[test]
fn the_bedside_finds_a_paroxysm_once_and_sees_it_end() {
    for (seed, per_min) in [(1, 60.0), (2, 90.0), (3, 120.0), (4, 150.0)] {
        let (drawing, [onset_s, end_s]) = paroxysm(seed, per_min, 600.0);
        let changes = changes(&drawing.beats_s, |_| false);
        let [(sounded_s, Some(said_s)), (ended_s, None)] = changes[..] else { panic!("{changes:?}") };
        assert!((15.0..65.0).contains(&(sounded_s - onset_s)) && (said_s - onset_s).abs() < 15.0, "{changes:?}");
        assert!((15.0..60.0).contains(&(ended_s - end_s)), "{changes:?}");
    }
}

#[test]
fn the_bedside_passes_over_ectopy_and_breathing() {
    for drawing in uneven_sinus() {
        assert_eq!(changes(&drawing.beats_s, |_| false), []);
    }
    let slight_bigeminy_s: Vec<f64> =
        (0..400_u32).map(|beat| 0.6 * f64::from(beat) + 0.05 * f64::from(beat % 2)).collect();
    assert_eq!(changes(&slight_bigeminy_s, |_| false), []);
    for every in 2..6 {
        let beats_s = Heart::new(1).ventricular_every(u32::try_from(every).unwrap()).draw(300.0, RATE_HZ).beats_s;
        assert_eq!(changes(&beats_s, |number| number % every == 0), []);
    }
}

#[test]
fn the_bedside_lets_go_when_no_interval_can_be_trusted() {
    let mut disorder = Disorder::default();
    for &[earlier_s, later_s] in fibrillating(1, 100.0).draw(100.0, RATE_HZ).beats_s.array_windows() {
        disorder.add(later_s, Some(later_s - earlier_s), false);
    }
    let odd = [None, Some(f64::NAN), Some(-1.0)];
    (100..120_u8).for_each(|second| disorder.add(second.into(), odd[usize::from(second % 3)], false));
    assert!(disorder.onset_s().is_some());
    (120..200).for_each(|second| disorder.add(second.into(), None, false));
    assert_eq!(disorder.onset_s(), None);
}
