use super::*;

fn intervals_s(heart: Heart) -> Vec<f64> {
    heart.draw(300.0, 100.0).beats_s.array_windows().map(|[earlier, later]| later - earlier).collect()
}

fn mean(values: impl ExactSizeIterator<Item = f64>) -> f64 {
    let count = values.len() as f64;
    values.sum::<f64>() / count
}

#[test]
fn a_seed_always_draws_the_same_and_another_does_not() {
    let draw = |seed| Heart::new(seed).draw(5.0, RATE_HZ);
    assert!(draw(1) == draw(1) && draw(1) != draw(2));
    assert_eq!(draw(1).leads_mv.iter().map(Vec::len).collect::<Vec<_>>(), [1800, 1800]);
}

#[test]
fn fibrillation_keeps_the_mean_rate_and_loses_the_order() {
    let heart = Heart::new(1).rate(100.0);
    let (sinus, fibrillating) = (intervals_s(heart.clone()), intervals_s(heart.fibrillating_atria()));
    let change_s = |rr_s: &[f64]| mean(rr_s.array_windows().map(|[earlier, later]| (later - earlier).abs()));
    assert!(change_s(&sinus) < 0.02 && change_s(&fibrillating) > 0.1);
    assert!([sinus, fibrillating].into_iter().all(|rr_s| (mean(rr_s.into_iter()) - 0.6).abs() < 0.015));
}

#[test]
fn a_ventricular_beat_is_early_and_its_pause_compensates() {
    for [_, early_s, pause_s, _] in intervals_s(Heart::new(1).rate(60.0).ventricular_every(4))[1..].as_chunks().0 {
        assert!(*early_s < 0.7 && (early_s + pause_s - 2.0).abs() < 0.15);
    }
}

#[test]
fn nonsense_settings_draw_something_possible_or_nothing() {
    let odd = Heart::new(1).rate(f64::NAN).ventricular_every(0).noise(-1.0);
    assert!(odd.draw(3.0, RATE_HZ) == Heart::new(1).noise(0.0).draw(3.0, RATE_HZ));
    assert!(Heart::new(1).draw(f64::INFINITY, RATE_HZ).leads_mv.iter().all(Vec::is_empty));
}
