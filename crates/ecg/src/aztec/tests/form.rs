use proptest::collection::vec;
use proptest::prelude::*;

use super::seeded;
use crate::aztec::{Encoder, Pair, Thresholds, decode};

fn encode<'a>(rate_hz: f64, thresholds: Thresholds, pieces: impl IntoIterator<Item = &'a [f32]>) -> Vec<Pair> {
    let mut encoder = Encoder::with_thresholds(rate_hz, thresholds).unwrap();
    let mut pairs: Vec<Pair> = pieces.into_iter().flat_map(|piece| encoder.push(piece)).collect();
    pairs.extend(encoder.finish());
    pairs
}

/// A random walk, with gaps and with floats of every kind strewn in.
fn lead() -> impl Strategy<Value = Vec<f32>> {
    let odd = prop_oneof![40 => Just(None), 2 => Just(Some(f32::NAN)), 1 => proptest::num::f32::ANY.prop_map(Some)];
    vec((-0.12_f32..0.12, odd), 0..600).prop_map(|steps| {
        let mut level_mv = 0.0;
        let walk = steps.into_iter().map(|(step_mv, odd_mv)| {
            level_mv += step_mv;
            odd_mv.unwrap_or(level_mv)
        });
        walk.collect()
    })
}

fn thresholds() -> impl Strategy<Value = Thresholds> {
    (0..300_u16, 0..50_u16).prop_map(|(aperture_uv, plateau_ms)| Thresholds { aperture_uv, plateau_ms })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn length_and_gaps_are_kept(lead_mv in lead(), rate_hz in 100.0..2000.0, thresholds in thresholds()) {
        let pairs = encode(rate_hz, thresholds, [&lead_mv[..]]);
        let present: Vec<bool> = lead_mv.iter().map(|mv| mv.abs() <= 1e6).collect();
        prop_assert_eq!(decode(&pairs).map(f32::is_finite).collect::<Vec<_>>(), present);
    }

    #[test]
    fn no_sample_of_a_line_is_over_half_the_aperture_from_it(lead_mv in lead(), thresholds in thresholds()) {
        let mut rest_mv = &lead_mv[..];
        for pair in encode(360.0, thresholds, [&lead_mv[..]]) {
            let own_mv = rest_mv.split_off(..usize::from(pair.samples())).unwrap();
            if !pair.is_slope() && !pair.value_mv.is_nan() {
                let most_mv = f32::from(thresholds.aperture_uv) / 2000.0;
                prop_assert!(own_mv.iter().all(|mv| (mv - pair.value_mv).abs() <= most_mv), "{pair:?} for {own_mv:?}");
            }
        }
    }

    #[test]
    fn a_slope_is_the_difference_of_the_lines_around_it(lead_mv in lead(), thresholds in thresholds()) {
        let pairs = encode(360.0, thresholds, [&lead_mv[..]]);
        for (index, slope) in pairs.iter().enumerate().filter(|(_, pair)| pair.is_slope()) {
            let (before, after) = (pairs[index - 1], pairs[index + 1]);
            prop_assert!(!before.is_slope() && !after.is_slope());
            prop_assert_eq!(slope.value_mv, after.value_mv - before.value_mv);
        }
    }

    #[test]
    fn any_chunking_gives_the_same_pairs(lead_mv in lead(), thresholds in thresholds(), size in 1..70_usize) {
        prop_assert_eq!(encode(500.0, thresholds, lead_mv.chunks(size)), encode(500.0, thresholds, [&lead_mv[..]]));
    }
}

#[test]
fn a_wave_becomes_plateaus_slopes_and_an_extremum() {
    let lead_mv = [0.0, 0.0625, 0.0, 0.5, 1.0, 1.5, 2.0, 1.0, 0.5, 0.5, 0.5, 0.0, f32::NAN, f32::NAN, 1.0];
    let pairs = encode(100.0, Thresholds::default(), [&lead_mv[..]]);
    let expected = [(0.03125, 3), (1.96875, -3), (2.0, 1), (-1.5, -1), (0.5, 3), (0.0, 1), (f32::NAN, 2), (1.0, 1)];
    assert_eq!(pairs, expected.map(|(value_mv, duration)| Pair::new(value_mv, duration)));
    assert_eq!(decode(&pairs).skip(6).take(3).collect::<Vec<_>>(), [2.0, 1.25, 0.5]);
}

#[test]
fn stretches_too_long_for_one_pair_keep_their_length() {
    let ramp_mv: Vec<f32> = (0..70_000_u32).map(|step| step as f32).collect();
    for lead_mv in [vec![0.5; 70_000], vec![f32::NAN; 70_000], ramp_mv] {
        let pairs = encode(2000.0, Thresholds::default(), [&lead_mv[..]]);
        assert!(pairs.len() < 9);
        assert_eq!(decode(&pairs).count(), lead_mv.len());
        assert!(decode(&pairs).zip(lead_mv).all(|(decoded_mv, mv)| decoded_mv.total_cmp(&mv).is_eq()));
    }
}

#[test]
fn a_slope_without_a_line_before_it_has_no_samples() {
    let pairs = [Pair::new(1.0, i16::MIN), Pair::new(9.0, 0), Pair::new(2.0, 1)];
    assert_eq!(decode(&pairs).position(|mv| !mv.is_nan()), Some(32_768));
}

#[test]
fn a_rate_that_is_no_ecg_s_is_refused() {
    for rate_hz in [f64::NAN, -360.0, 50.0, 1e9] {
        assert_eq!(Encoder::new(rate_hz).unwrap_err().key(), "ecg-rate-range");
    }
}
