//! A peak of the blended envelope, with all that later stages need to know of the signal around it.

use super::grid::Grid;
use super::lead::Lead;
use super::shape::Shape;
use crate::numbers::extremes;

/// The R peak lies this near to the peak of the envelope.
const R_REACH_S: f64 = 0.05;
/// A complex is marked at its R wave unless it goes down this much further than up.
const MAINLY_NEGATIVE: f32 = 1.4;
const SWING_REACH_S: f64 = 0.08;
const STEP_REACH_S: f64 = 0.07;

#[derive(Clone, Debug)]
pub(super) struct Candidate {
    pub(super) time_s: f64,
    /// Where its R peak is in the recording.
    pub(super) sample: usize,
    /// The blended envelope at the peak and between the beats nearby, where a usual beat is 1.
    pub(super) height: f32,
    pub(super) noise: f32,
    /// How far the unfiltered leads move here, on the scale of `height`. A broad beat is low in the band, but not in this.
    pub(super) swing: f32,
    pub(super) shape: Shape,
}

impl Candidate {
    /// `None` where the peak is plainly no beat.
    pub(super) fn measure(grid: Grid, leads: &[Lead], point: usize, height: f32, noise: f32) -> Option<Self> {
        let say = |lead: &Lead| lead.level().weight * lead.envelope.at(point) / lead.level().qrs_mv;
        let most = leads.iter().map(say).fold(0.0, f32::max);
        // The first good lead rather than the best: R peaks differ between leads, and changing would jolt RR.
        let lead = leads.iter().find(|lead| say(lead) >= 0.3 * most)?;
        if is_step(lead.trace.around(point, grid.points(STEP_REACH_S))) {
            return None;
        }
        let sample = r_peak(grid, lead, point).saturating_sub(grid.first_point(0) * grid.point_samples);
        Some(Self {
            time_s: grid.time_s(point),
            sample,
            height,
            noise,
            swing: swing(grid, leads, point),
            shape: Shape::new(grid, leads, point),
        })
    }
}

fn swing(grid: Grid, leads: &[Lead], point: usize) -> f32 {
    let weighted = |lead: &Lead| {
        let trace_mv = lead.trace.around(point, grid.points(SWING_REACH_S));
        let (lowest_mv, highest_mv) = extremes(trace_mv);
        // Wander goes one way; a wave comes back.
        let lasting_mv = (trace_mv[trace_mv.len() - 1] - trace_mv[0]).abs();
        lead.level().weight * (highest_mv - lowest_mv - 0.5 * lasting_mv) / lead.level().qrs_mv
    };
    leads.iter().map(weighted).sum::<f32>() / leads.iter().map(|lead| lead.level().weight).sum::<f32>()
}

/// A jump to a new level, as from a calibration pulse or an electrode that comes off. A QRS complex comes back.
fn is_step(trace_mv: &[f32]) -> bool {
    let (lowest_mv, highest_mv) = extremes(trace_mv);
    let jump_mv = trace_mv.array_windows().map(|[before, _, after]| (after - before).abs()).fold(0.0, f32::max);
    let lasting_mv = (trace_mv[trace_mv.len() - 1] - trace_mv[0]).abs();
    jump_mv.min(lasting_mv) > 0.75 * (highest_mv - lowest_mv)
}

/// Narrows down from the band, which ignores wander and pacing spikes, to the sample itself.
fn r_peak(grid: Grid, lead: &Lead, point: usize) -> usize {
    let reach = grid.points(R_REACH_S);
    let band_mv = lead.band.around(point, reach);
    let (lowest_mv, highest_mv) = extremes(band_mv);
    let sign = if -lowest_mv > MAINLY_NEGATIVE * highest_mv { -1.0 } else { 1.0 };
    let point = point - reach + highest(band_mv, |mv| sign * mv);
    let (middle, reach) = (point * grid.point_samples + grid.point_samples / 2, 3 * grid.point_samples / 2);
    middle - reach + highest(lead.samples.around(middle, reach), |mv| sign * mv)
}

/// The index of the first value that measures highest.
pub(super) fn highest(values: &[f32], measure: impl Fn(f32) -> f32) -> usize {
    (1..values.len()).fold(0, |best, index| if measure(values[index]) > measure(values[best]) { index } else { best })
}
