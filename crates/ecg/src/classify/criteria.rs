//! The classic criteria: prematurity, width, area and fifteen points of shape.

use crate::{Class, Settings};

const COMPARED_POINTS: f64 = 15.0;

/// What a physician can check on the strip.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Measures {
    pub(super) width_ms: f32,
    /// Against the normal beat.
    pub(super) area_ratio: f32,
    pub(super) differing_points: u8,
}

/// `rr_share` is the interval as a share of the mean, or NaN.
pub(super) fn class(measures: Measures, rr_share: f64, settings: &Settings) -> Class {
    let is_wide = f64::from(measures.width_ms) > settings.wide_qrs_ms;
    let is_large = f64::from(measures.area_ratio) > 1.0 + settings.area_margin;
    let differs = f64::from(measures.differing_points) / COMPARED_POINTS > settings.shape_share + 1e-9;
    if differs || is_wide && is_large && rr_share < settings.premature_ventricular {
        Class::Ventricular
    } else if rr_share < settings.premature_supraventricular {
        Class::Supraventricular
    } else {
        Class::Normal
    }
}
