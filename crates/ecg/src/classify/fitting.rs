//! For `tools/fit-classes` only: what the model is shown of each beat.

use std::cell::RefCell;

thread_local! {
    static ROWS: RefCell<Vec<Vec<f64>>> = const { RefCell::new(Vec::new()) };
}

pub(super) fn record(sample: usize, rules: [bool; 3], features: &[f32]) {
    let place = [sample as f64].into_iter().chain(rules.map(f64::from));
    ROWS.with_borrow_mut(|rows| rows.push(place.chain(features.iter().map(|&value| value.into())).collect()));
}

/// One row for each beat classed on this thread since the last call: its sample, whether it is in a long
/// supraventricular run, paced, or in fibrillation, and then its features.
pub fn take_rows() -> Vec<Vec<f64>> {
    ROWS.take()
}
