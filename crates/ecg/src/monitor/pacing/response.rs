//! Whether the heart answered a spike.

use std::ops::Range;

use crate::detect::{Stimuli, Stimulus};
use crate::numbers::{extremes, single};

/// An atrial spike is answered by the ventricles, or followed by their own spike, within this time.
pub(super) const WAIT_S: f64 = 0.35;
const AREA_S: f64 = 0.25;
/// A P wave has less area than this, and a paced complex several times as much.
const LEAST_AREA_MV_S: f32 = 0.02;
/// A narrow complex has little area, but moves faster than any P or T wave.
const SWING_S: f64 = 0.02;
const LEAST_SWING_MV: f32 = 0.25;
/// A spike that falls into the heart's own complex has nothing left to capture.
const COMPLEX_S: f64 = 0.1;
const MOST_LASTING: f32 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Response {
    /// A complex as large as a paced one.
    Captured,
    /// A narrow complex, noise, a step, or missing samples.
    Other,
    None,
}

/// Looks at no sample before `since`, where the spike before this one ended.
pub(super) fn response(stimuli: &Stimuli, spike: Stimulus, since: usize) -> Response {
    let after = |seconds| spike.end..spike.start + stimuli.samples(seconds);
    let sample_s = single(AREA_S / stimuli.samples(AREA_S) as f64);
    // The area of a lead with missing samples is NaN, which is passed over.
    let areas_mv_s = || stimuli.leads_mv(after(AREA_S)).map(|run_mv| deviation_mv(run_mv) * sample_s);
    if areas_mv_s().any(|area_mv_s| area_mv_s >= LEAST_AREA_MV_S) {
        return Response::Captured;
    }
    let reach = stimuli.samples(SWING_S);
    let swings = |places: Range<usize>| {
        let is_swing = |run_mv: &[f32]| (run_mv[reach] - run_mv[0]).abs() >= LEAST_SWING_MV;
        stimuli.leads_mv(places).any(|run_mv| run_mv.windows(reach + 1).any(is_swing))
    };
    let is_seen = stimuli.leads_mv(spike.start..after(WAIT_S).end).nth(spike.lead).is_some_and(comes_back);
    let before = (spike.start - stimuli.samples(COMPLEX_S)).max(since).min(spike.start)..spike.start;
    if !is_seen || swings(after(WAIT_S)) || swings(before) { Response::Other } else { Response::None }
}

/// Whether no sample is missing, and the spike was not a step, as from a moved electrode.
fn comes_back(run_mv: &[f32]) -> bool {
    let (lowest_mv, highest_mv) = extremes(run_mv);
    let (first_mv, rest_mv) = (run_mv[0], run_mv[run_mv.len() / 4]);
    run_mv.iter().all(|mv| mv.is_finite()) && (rest_mv - first_mv).abs() < MOST_LASTING * (highest_mv - lowest_mv)
}

/// The sum of the distances from the straight line that fits best, so that a wandering baseline adds nothing.
fn deviation_mv(run_mv: &[f32]) -> f32 {
    let count = run_mv.len() as f32;
    let centred = || run_mv.iter().enumerate().map(|(index, &mv)| (index as f32 - (count - 1.0) / 2.0, mv));
    let mean_mv = run_mv.iter().sum::<f32>() / count;
    let slope_mv = centred().map(|(at, mv)| at * (mv - mean_mv)).sum::<f32>() * 12.0 / (count * (count * count - 1.0));
    centred().map(|(at, mv)| (mv - mean_mv - slope_mv * at).abs()).sum()
}
