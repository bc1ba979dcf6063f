//! The evidence on forty beats: the disorder of their intervals, and the constancy of their P waves.

use super::Cycle;
use super::intervals::{self, Intervals, MEDIAN, WINDOW, judge, weigh};
use crate::classify::log;

/// Beats that share one verdict.
pub(super) const TILE: usize = 8;
pub(super) const MEASURES: usize = intervals::MEASURES + 5;
/// Log-odds count up to this size, so that no one window decides.
const MOST_ODDS: f32 = 3.0;
/// Where the atria cannot be judged, the verdict around holds, but not for ever.
const UNKNOWN_ODDS: f32 = -0.5;
/// At shorter intervals the T wave lies where the P wave would, and repeats as a P wave does.
const CROWDED_RR_S: f32 = 0.55;

/// The beats around each tile.
pub(super) fn windows(cycles: &[Cycle]) -> impl Iterator<Item = &[Cycle]> {
    (0..cycles.len()).step_by(TILE).map(|tile| {
        let first = tile.saturating_sub((WINDOW - TILE) / 2).min(cycles.len().saturating_sub(WINDOW));
        &cycles[first..cycles.len().min(first + WINDOW)]
    })
}

/// The log-odds of fibrillation, less `doubt`.
pub(super) fn odds(window: &[Cycle], weights: &[f32], doubt: f32) -> f32 {
    match judge(window.iter().filter_map(Cycle::conducted_rr)) {
        Intervals::TooFew => UNKNOWN_ODDS,
        Intervals::Regular => -MOST_ODDS,
        Intervals::Uneven(of_rr) => (weigh(&measures(window, of_rr), weights) - doubt).clamp(-MOST_ODDS, MOST_ODDS),
    }
}

pub(super) fn measures(window: &[Cycle], of_rr: [f32; intervals::MEASURES]) -> [f32; MEASURES] {
    let (mut beats, mut room_s, mut likeness) = (1e-6, 1e-6, 0.0);
    let (mut shared, mut against_qrs, mut rest) = (0.0, 0.0, 0.0);
    for (rr_s, p_wave) in window.iter().filter_map(|cycle| cycle.rr_s.zip(cycle.p_wave)) {
        // A long interval shows the atria best.
        let own_room_s = (rr_s - 0.35).clamp(0.02, 0.4);
        beats += 1.0;
        room_s += own_room_s;
        likeness += own_room_s * p_wave.likeness;
        shared += log(p_wave.shared_mv + 0.01);
        against_qrs += log(p_wave.shared_mv / (p_wave.qrs_mv + 0.01) + 0.01);
        rest += log(p_wave.rest_mv + 0.01);
    }
    let (likeness, crowding) = (likeness / room_s, (CROWDED_RR_S.ln() - of_rr[MEDIAN]).max(0.0));
    let of_p = [likeness, likeness * crowding, shared / beats, against_qrs / beats, rest / beats];
    std::array::from_fn(|place| of_rr.get(place).copied().unwrap_or_else(|| of_p[place - of_rr.len()]))
}
