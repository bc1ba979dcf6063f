//! A network of one hidden layer that weighs the evidence of a beat. `tools/fit-classes` writes its weights.

use std::array::from_fn;

use super::evidence::{FEATURES, Features};
use super::weights::{HIDDEN, OUTPUT, RANGES, UNITS};
use crate::Class;
use crate::network::Network;
use crate::numbers::highest;

const NETWORK: Network<FEATURES, UNITS, 4> = Network { ranges: &RANGES, hidden: &HIDDEN, output: &OUTPUT };

/// The best of the classes N, S, V and F that are `possible`.
pub(super) fn class(features: &Features, possible: [bool; 4]) -> Class {
    let scores = NETWORK.scores(features);
    let scores: [f32; 4] = from_fn(|class| if possible[class] { scores[class] } else { f32::NEG_INFINITY });
    Class::ALL[highest(&scores, |&score| score)]
}
