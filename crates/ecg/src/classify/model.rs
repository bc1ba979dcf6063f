//! A network of one hidden layer that weighs the evidence of a beat. `tools/fit-classes` writes its weights.

use std::array::from_fn;

use super::evidence::FEATURES;
use super::weights::{HIDDEN, OUTPUT, UNITS};
use crate::Class;
use crate::numbers::highest;

pub(super) fn class(features: &[f32; FEATURES]) -> Class {
    let mut hidden: [f32; UNITS] = HIDDEN[FEATURES];
    for (feature, weights) in features.iter().zip(&HIDDEN) {
        hidden = from_fn(|unit| hidden[unit] + feature * weights[unit]);
    }
    let mut scores = OUTPUT[UNITS];
    for (activity, weights) in hidden.iter().zip(&OUTPUT) {
        scores = from_fn(|class| scores[class] + activity.max(0.0) * weights[class]);
    }
    Class::ALL[highest(&scores, |&score| score)]
}
