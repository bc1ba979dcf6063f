//! For `tools/fit-atria` only: the last recording analysed on this thread, judged again with other weights.

use std::cell::RefCell;

use super::intervals::{Intervals, judge};
use super::window::{measures, windows};
use super::{Cycle, Disorder};

thread_local! {
    static CYCLES: RefCell<Vec<Cycle>> = const { RefCell::new(Vec::new()) };
}

pub(super) fn record(cycles: &[Cycle]) {
    CYCLES.set(cycles.to_vec());
}

/// For each window that the model is asked about: its start and end in seconds, then its measures.
pub fn rows() -> Vec<Vec<f64>> {
    let row = |window: &[Cycle]| {
        let Intervals::Uneven(of_rr) = judge(window.iter().filter_map(Cycle::conducted_rr)) else { return None };
        let times_s = [window.first()?.time_s, window.last()?.time_s];
        Some(times_s.into_iter().chain(measures(window, of_rr).map(f64::from)).collect())
    };
    CYCLES.with_borrow(|cycles| windows(cycles).filter_map(row).collect())
}

/// The start and end of each episode.
pub fn episodes(weights: &[f32]) -> Vec<[f64; 2]> {
    let found = CYCLES.with_borrow(|cycles| super::episodes(cycles, &[], weights));
    found.iter().map(|episode| [episode.start_s, episode.end_s]).collect()
}

/// The first and last beat of each time that the bedside would call the rhythm irregular.
pub fn alarms(weights: &[f32]) -> Vec<[f64; 2]> {
    let (mut disorder, mut alarms) = (Disorder::default(), Vec::<[f64; 2]>::new());
    for cycle in CYCLES.with_borrow(Clone::clone) {
        let was_on = disorder.onset_s().is_some();
        disorder.add_weighing(cycle.time_s, cycle.rr_s.map(f64::from), cycle.p_wave.is_none(), weights);
        match alarms.last_mut() {
            Some(open) if was_on => open[1] = cycle.time_s,
            _ => alarms.extend(disorder.onset_s().map(|_| [cycle.time_s; 2])),
        }
    }
    alarms
}
