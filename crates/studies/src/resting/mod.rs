//! The resting study.

mod findings;

use sinka_ecg::{Beat, Episode};

pub use findings::{Axis, Bounds, Kind, Lead, Resting, Statement};

/// Measures the first ten seconds or so of a recording: named leads in millivolts, with NaN for gaps. Beats and
/// episodes past the end of the samples are ignored.
pub fn measure(_rate_hz: f64, _leads: &[(String, Vec<f32>)], _beats: &[Beat], _episodes: &[Episode]) -> Resting {
    Resting::default()
}
