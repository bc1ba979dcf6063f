//! From the odds of each tile to the first and last beat of each episode.

use std::ops::Range;

use super::Cycle;
use super::intervals::WINDOW;
use super::window::{TILE, odds, windows};
use crate::viterbi::trace_back;

/// The log-odds that an onset or an end costs.
const CHANGE_COST: f32 = 4.0;
/// How many beats an edge may be moved.
const REACH: usize = WINDOW * 3 / 4;

/// The beats in fibrillation, in order. `doubt` is taken off the log-odds of every tile.
pub(super) fn spans(cycles: &[Cycle], weights: &[f32], doubt: f32) -> Vec<Range<usize>> {
    let verdicts = likeliest(windows(cycles).map(|window| odds(window, weights, doubt)));
    let changes = (1..verdicts.len()).filter(|&tile| verdicts[tile] != verdicts[tile - 1]);
    let mut edges: Vec<usize> = [0].into_iter().chain(changes.map(|tile| tile * TILE)).chain([cycles.len()]).collect();
    let starts_fibrillating = verdicts.first() == Some(&true);
    for at in 1..edges.len() - 1 {
        let near = edges[at].saturating_sub(REACH).max(edges[at - 1])..(edges[at] + REACH).min(edges[at + 1]);
        edges[at] = edge(cycles, near, (at % 2 == 0) == starts_fibrillating);
    }
    let parts = edges.array_windows().map(|&[first, end]| first..end);
    parts.skip(usize::from(!starts_fibrillating)).step_by(2).collect()
}

/// Whether each tile fibrillates.
fn likeliest(odds: impl Iterator<Item = f32>) -> Vec<bool> {
    let margins = odds.scan(0.0, |margin: &mut f32, odds| {
        *margin = margin.clamp(-CHANGE_COST, CHANGE_COST) + odds;
        Some(*margin)
    });
    trace_back(&margins.collect::<Vec<_>>(), CHANGE_COST)
}

/// The beat that best divides those `near` into an orderly and a disorderly part: the first of the later part.
fn edge(cycles: &[Cycle], near: Range<usize>, is_onset: bool) -> usize {
    let disorder = |beat: usize| {
        let (rr_s, before_s) = (cycles[beat].rr_s?, cycles[beat.checked_sub(1)?].rr_s?);
        let change = ((rr_s - before_s).abs() / (0.1 * before_s)).min(1.0);
        Some(0.5 * change + 1.0 - cycles[beat].p_wave?.likeness.max(0.0))
    };
    let known: Vec<(usize, f32)> = near.clone().filter_map(|beat| Some((beat, disorder(beat)?))).collect();
    let mean = known.iter().map(|beat| beat.1).sum::<f32>() / known.len() as f32;
    let (mut best, mut sum) = ((near.start.midpoint(near.end), 0.0), 0.0);
    for (before, &(beat, disorder)) in known.iter().enumerate() {
        let contrast = sum / ((before * (known.len() - before)).max(1) as f32).sqrt();
        if contrast > best.1 {
            best = (beat, contrast);
        }
        sum += if is_onset { mean - disorder } else { disorder - mean };
    }
    best.0
}
