//! For `tools/fit-classes` only: what the model is shown of each beat.

use std::cell::RefCell;

use super::evidence::Features;
use super::verdict::possible;
pub use crate::fibrillation::fitting::window_rows;

thread_local! {
    static ROWS: RefCell<Vec<Vec<f64>>> = const { RefCell::new(Vec::new()) };
}

pub(super) fn record(sample: usize, in_run: bool, is_paced: bool, features: &Features) {
    let rules = [in_run, is_paced].into_iter().chain(possible(features)).map(f64::from);
    let row = [sample as f64].into_iter().chain(rules).chain(features.map(f64::from));
    ROWS.with_borrow_mut(|rows| rows.push(row.collect()));
}

/// One row for each beat classed on this thread since the last call: its sample; whether it is in a long
/// supraventricular run, and paced; whether it can be N, S, V and F; and its features.
pub fn take_rows() -> Vec<Vec<f64>> {
    ROWS.take()
}
