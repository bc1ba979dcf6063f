//! The standard Bruce protocol, and the oxygen uptake that its time stands for.

use super::{Oxygen, Particulars};
use crate::numbers::{nearest, rounded};

const STAGE_S: f64 = 180.0;
const SPEEDS_KM_H: [f64; 7] = [2.7, 4.0, 5.5, 6.8, 8.0, 8.9, 9.7];
const POUNDS_PER_KG: f64 = 2.204_62;
const MET_ML_KG_MIN: f64 = 3.5;
/// Foster's curve turns back before this, and the protocol ends after it.
const FORMULA_MINUTES: std::ops::RangeInclusive<f64> = 1.6..=21.0;

/// Three minutes on the treadmill.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Stage {
    /// From 1 to 7.
    pub number: usize,
    pub speed_km_h: f64,
    pub grade_percent: usize,
}

impl Stage {
    /// After so many seconds of exercise. A stage includes its last moment, and the seventh goes on.
    pub fn at(exercise_s: f64) -> Self {
        let number = nearest((exercise_s / STAGE_S - 1e-6).ceil()).clamp(1, SPEEDS_KM_H.len());
        Self { number, speed_km_h: SPEEDS_KM_H[number - 1], grade_percent: 8 + 2 * number }
    }
}

pub(super) fn fits_protocol(exercise_s: f64) -> bool {
    exercise_s / 60.0 <= *FORMULA_MINUTES.end()
}

/// In mL/kg/min: Foster 1984 for men, Pollock 1982 for women.
fn reached(minutes: f64, is_female: bool) -> f64 {
    if is_female {
        4.38 * minutes - 3.9
    } else {
        14.76 - 1.379 * minutes + 0.451 * minutes.powi(2) - 0.012 * minutes.powi(3)
    }
}

/// In mL/kg/min: Myers 2017 where the weight is known, and else the usual line for sedentary people.
fn predicted(age: f64, is_female: bool, weight_kg: Option<f64>) -> f64 {
    match weight_kg {
        Some(kg) => 79.9 - 0.39 * age - if is_female { 13.7 } else { 0.0 } - 0.127 * kg * POUNDS_PER_KG,
        None if is_female => 42.3 - 0.356 * age,
        None => 57.8 - 0.445 * age,
    }
}

pub(super) fn oxygen(particulars: &Particulars) -> Oxygen {
    let Particulars { age, is_female, weight_kg, .. } = *particulars;
    let minutes = particulars.exercise_s().map(|s| s / 60.0).filter(|minutes| FORMULA_MINUTES.contains(minutes));
    let reached = minutes.zip(is_female).map(|(minutes, is_female)| reached(minutes, is_female));
    // Both lines were fitted to adults, and fall below a resting uptake far from them.
    let predicted =
        age.filter(|age| *age >= 18.0).zip(is_female).map(|(age, is_female)| predicted(age, is_female, weight_kg));
    let predicted = predicted.filter(|predicted| *predicted > 2.0 * MET_ML_KG_MIN);
    let litres = |uptake: Option<f64>| Some(rounded(uptake? * weight_kg? / 1000.0, 2));
    Oxygen {
        reached_ml_kg_min: reached.map(|uptake| rounded(uptake, 1)),
        predicted_ml_kg_min: predicted.map(|uptake| rounded(uptake, 1)),
        reached_l_min: litres(reached),
        predicted_l_min: litres(predicted),
        percent: reached.zip(predicted).map(|(reached, predicted)| rounded(100.0 * reached / predicted, 1)),
        mets: reached.map(|uptake| rounded(uptake / MET_ML_KG_MIN, 1)),
    }
}
