//! For `tools/fit-fibrillation` only: what the model is shown of each step.

use super::features::{FEATURES, evenness_and_step_mv, features};
use super::windows::Windows;

/// One row for each lead of each step: its evenness, the size of its steps, and its features, or NaN for them.
pub fn window_rows(rate_hz: f64, leads_mv: &[Vec<f32>]) -> Vec<Vec<f64>> {
    let mut rows = Vec::new();
    Windows::new(rate_hz, leads_mv.len()).push(leads_mv, |_, windows| {
        for window in windows {
            let features = features(window).unwrap_or([f32::NAN; FEATURES]);
            let gate = <[f32; 2]>::from(evenness_and_step_mv(window));
            rows.push(gate.into_iter().chain(features).map(f64::from).collect());
        }
    });
    rows
}
