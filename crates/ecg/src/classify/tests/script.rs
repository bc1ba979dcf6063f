//! Draws any sequence of beats, which [`Heart`](crate::Heart) cannot.

use crate::heart::Chance;
use crate::numbers::{nearest, single};

/// A bell: its time from the R peak, its deviation, and its height in each of two leads.
type Bell = (f64, f64, [f64; 2]);

const SINUS_P: Bell = (-0.16, 0.02, [0.15, 0.08]);
const ECTOPIC_P: Bell = (-0.13, 0.018, [-0.12, 0.04]);
const NARROW: [Bell; 3] = [(0.0, 0.01, [1.1, 1.4]), (0.027, 0.009, [-0.25, -0.3]), (0.24, 0.04, [0.25, 0.3])];
const BLOCKED: [Bell; 3] = [(0.0, 0.02, [1.0, -1.4]), (0.04, 0.018, [0.6, -0.7]), (0.28, 0.05, [-0.2, 0.3])];
const WIDE: [Bell; 3] = [(0.0, 0.026, [1.6, 1.3]), (0.065, 0.025, [-0.5, -0.4]), (0.25, 0.055, [-0.5, -0.45])];
const OTHER_WIDE: [Bell; 2] = [(0.0, 0.028, [-1.5, 1.2]), (0.25, 0.055, [0.5, -0.4])];
const SPIKE: Bell = (-0.07, 0.002, [1.5, 1.0]);

/// Words such as `V500`: a kind of beat and its RR in ms. `N` is normal, `B` blocked in a bundle branch, `S` atrial,
/// `V` and `W` ventricular, and `Q` paced. Returns two leads and the classes' codes.
pub(super) fn draw(words: &str, rate_hz: f64) -> (Vec<Vec<f32>>, String) {
    let mut chance = Chance::new(1);
    let (mut bells, mut codes, mut r_s) = (Vec::new(), String::new(), 0.0);
    for word in words.split_whitespace() {
        let (kind, rr_ms) = word.split_at(1);
        r_s += rr_ms.parse::<f64>().unwrap() / 1000.0 * chance.between(0.99, 1.01);
        let (code, start, rest): (_, _, &[Bell]) = match kind {
            "N" => ('N', Some(SINUS_P), &NARROW),
            "B" => ('N', Some(SINUS_P), &BLOCKED),
            "S" => ('S', Some(ECTOPIC_P), &NARROW),
            "V" => ('V', None, &WIDE),
            "W" => ('V', None, &OTHER_WIDE),
            _ => ('Q', Some(SPIKE), &OTHER_WIDE),
        };
        codes.push(code);
        let size = chance.between(0.95, 1.05);
        bells.extend(start.iter().chain(rest).map(|bell| (r_s + bell.0, bell.1, bell.2.map(|mv| size * mv))));
    }
    let mut noise = |_| (0..nearest((r_s + 0.6) * rate_hz)).map(|_| single(0.015 * chance.scatter())).collect();
    let mut leads_mv: Vec<Vec<f32>> = (0..2).map(&mut noise).collect();
    for (peak_s, deviation_s, heights_mv) in bells {
        for sample in nearest((peak_s - 4.0 * deviation_s) * rate_hz)..nearest((peak_s + 4.0 * deviation_s) * rate_hz) {
            let height = (-0.5 * ((sample as f64 / rate_hz - peak_s) / deviation_s).powi(2)).exp();
            leads_mv.iter_mut().zip(heights_mv).for_each(|(lead_mv, mv)| lead_mv[sample] += single(mv * height));
        }
    }
    (leads_mv, codes)
}
