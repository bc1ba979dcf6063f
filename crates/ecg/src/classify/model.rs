//! A network of one hidden layer that weighs the evidence of a beat. `tools/fit-classes` writes its weights.

use std::array::from_fn;

use super::evidence::{FEATURES, Features};
use super::weights::{HIDDEN, OUTPUT, RANGES, UNITS};
use crate::Class;
use crate::numbers::highest;

/// The best of the classes N, S, V and F that are `possible`.
pub(super) fn class(features: &Features, possible: [bool; 4]) -> Class {
    // Beyond what it was fitted on, a network's answers are arbitrary.
    let within: Features = from_fn(|at| {
        let raised = if features[at] > RANGES[0][at] { features[at] } else { RANGES[0][at] };
        if raised < RANGES[1][at] { raised } else { RANGES[1][at] }
    });
    let mut hidden: [f32; UNITS] = HIDDEN[FEATURES];
    for (feature, weights) in within.iter().zip(&HIDDEN) {
        hidden.iter_mut().zip(weights).for_each(|(sum, weight)| *sum += feature * weight);
    }
    let mut scores = OUTPUT[UNITS];
    for (activity, weights) in std::hint::black_box(hidden).iter().zip(&OUTPUT) {
        scores = from_fn(|class| scores[class] + activity.max(0.0) * weights[class]);
    }
    let scores: [f32; 4] = from_fn(|class| if possible[class] { scores[class] } else { f32::NEG_INFINITY });
    Class::ALL[highest(&scores, |&score| score)]
}
