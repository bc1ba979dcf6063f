//! A peak of the blended envelope, with all that later stages need to know of the signal around it.

use super::grid::Grid;
use super::lead::Lead;
use super::quick::{bounds, higher};
use super::r_peak::RPeaks;
use super::shape::Shape;
use crate::numbers::highest;

/// A candidate of this height is most likely a beat.
const TALL: f32 = 0.5;
const SWING_REACH_S: f64 = 0.08;
const STEP_REACH_S: f64 = 0.07;
/// Paced beats also start with a jump, so a step must be nearly all that happens.
const STEP_SHARE: f32 = 0.9;

#[derive(Clone, Debug)]
pub(super) struct Candidate {
    pub(super) time_s: f64,
    /// Where its R peak is in the recording.
    pub(super) sample: usize,
    /// The blended envelope at the peak and between the beats nearby, where a usual beat is 1.
    pub(super) height: f32,
    pub(super) noise: f32,
    /// How far the unfiltered leads move here, scaled like `height`. A broad beat is low in the band, but not in this.
    pub(super) swing: f32,
    pub(super) shape: Shape,
    /// `None` until it is offered for the choice, and where no beat came before it.
    pub(super) best_match: Option<Match>,
}

/// How a candidate compares with the clean beat that is most like it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Match {
    pub(super) likeness: f32,
    pub(super) size_gap: f32,
}

impl Candidate {
    /// `None` where the peak is plainly no beat.
    pub(super) fn measure(
        grid: Grid,
        leads: &[Lead],
        r_peaks: &mut RPeaks,
        point: usize,
        height: f32,
        noise: f32,
    ) -> Option<Self> {
        let lead = &leads[highest(leads, |lead| lead.say(point))];
        if is_step(lead.trace.around(point, grid.points(STEP_REACH_S))) {
            return None;
        }
        let sample =
            r_peaks.locate(grid, leads, point, height > TALL).saturating_sub(grid.first_point(0) * grid.point_samples);
        Some(Self {
            time_s: grid.time_s(point),
            sample,
            height,
            noise,
            swing: swing(grid, leads, point),
            shape: Shape::new(grid, leads, point),
            best_match: None,
        })
    }
}

fn swing(grid: Grid, leads: &[Lead], point: usize) -> f32 {
    let weighted = |lead: &Lead| {
        let trace_mv = lead.trace.around(point, grid.points(SWING_REACH_S));
        let (lowest_mv, highest_mv) = bounds(trace_mv);
        // Wander goes one way; a wave comes back.
        let lasting_mv = (trace_mv[trace_mv.len() - 1] - trace_mv[0]).abs();
        lead.level().weight * (highest_mv - lowest_mv - 0.5 * lasting_mv) / lead.level().qrs_mv
    };
    leads.iter().map(weighted).sum::<f32>() / leads.iter().map(|lead| lead.level().weight).sum::<f32>()
}

/// A jump to a new level, as from a calibration pulse or an electrode that comes off. A QRS complex comes back.
fn is_step(trace_mv: &[f32]) -> bool {
    let (lowest_mv, highest_mv) = bounds(trace_mv);
    let least_mv = STEP_SHARE * (highest_mv - lowest_mv);
    (trace_mv[trace_mv.len() - 1] - trace_mv[0]).abs() > least_mv
        && trace_mv.array_windows().map(|[before, _, after]| (after - before).abs()).fold(0.0, higher) > least_mv
}
