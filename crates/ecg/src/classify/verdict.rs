//! The class of one beat: the model's choice, within what physiology allows.

use super::evidence::{Features, GROUP_SHARE, RHYTHM_P_LIKENESS};
use super::model;
use super::normal::MOST_QRS_UNLIKENESS;
use super::reason::Basis;
use super::shape::log;
use super::timing::{DISORDER, TIMING};
use crate::Class;

/// In a rhythm whose calmest intervals still differ by 5 %, and whose P waves correlate less than this, the atria
/// are taken to fibrillate.
const FIBRILLATING_DISORDER: f32 = 0.03;
const FIBRILLATING_P_LIKENESS: f32 = 0.7;
/// A complex less unlike the normal one than this, in every lead, was conducted normally.
const LEAST_UNLIKENESS: f32 = 0.015;
/// Fusion is a coincidence of two rhythms, and never the prevailing shape.
const MOST_FUSION_SHARE: f32 = 0.35;

/// Which of N, S, V and F the beat can be. In fibrillation no beat is due at any time, so none is early.
pub(super) fn possible(features: &Features) -> [bool; 4] {
    let fibrillates =
        features[DISORDER] > log(FIBRILLATING_DISORDER) && features[RHYTHM_P_LIKENESS] < FIBRILLATING_P_LIKENESS;
    let differs = features[TIMING + MOST_QRS_UNLIKENESS] > log(LEAST_UNLIKENESS);
    [true, !fibrillates, differs, differs && features[GROUP_SHARE] < log(MOST_FUSION_SHARE)]
}

pub(super) fn verdict(features: &Features, in_run: bool) -> (Class, Basis) {
    let [_, can_be_early, ventricular, fusion] = possible(features);
    match model::class(features, [true, true, ventricular, fusion]) {
        Class::Normal | Class::Supraventricular if in_run => (Class::Supraventricular, Basis::Run),
        Class::Supraventricular if !can_be_early => (Class::Normal, Basis::Disorder),
        class => (class, Basis::Model),
    }
}
