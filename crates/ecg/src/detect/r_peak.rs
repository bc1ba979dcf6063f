//! Finds the sample of a candidate's R peak.
//!
//! Peaks differ between leads, and between the R and S waves of one lead. Changing from one to another would jolt the
//! RR intervals, so both choices are kept for as long as they serve.

use super::grid::Grid;
use super::lead::Lead;
use super::quick::bounds;
use crate::numbers::highest;

/// The R peak lies this near to the peak of the envelope, and the baseline is taken this far from it.
const PEAK_REACH_S: f64 = 0.06;
const BASELINE_REACH_S: f64 = 0.11;
/// The lead is changed when it shows a beat less well than this, against the best lead.
const LEAST_SAY: f32 = 0.2;
/// Balance runs from -1, all downward, to 1. Beyond this a complex decides for itself which way it points.
const CLEAR_BALANCE: f32 = 0.4;
/// Otherwise it is marked at its R wave, unless the lead's usual balance is below this.
const MAINLY_DOWNWARD: f32 = -0.15;
const BALANCE_LEARNING: f32 = 0.05;

#[derive(Debug, Default)]
pub(super) struct RPeaks {
    lead: usize,
    usual_balance: Option<f32>,
}

impl RPeaks {
    /// The R peak near `point`, as a place on the tapes of samples. Only candidates that are `tall` change the choices.
    pub(super) fn locate(&mut self, grid: Grid, leads: &[Lead], point: usize, tall: bool) -> usize {
        let best = highest(leads, |lead| lead.say(point));
        let is_kept = leads[self.lead].say(point) >= LEAST_SAY * leads[best].say(point);
        if tall && !is_kept {
            *self = Self { lead: best, usual_balance: None };
        }
        let lead = &leads[if is_kept { self.lead } else { best }];

        let (reach, baseline_reach) = (grid.points(PEAK_REACH_S), grid.points(BASELINE_REACH_S));
        let trace_mv = lead.trace.around(point, reach);
        let baseline_mv = f32::midpoint(lead.trace.at(point - baseline_reach), lead.trace.at(point + baseline_reach));
        let (lowest_mv, highest_mv) = bounds(trace_mv);
        let balance = ((highest_mv + lowest_mv - 2.0 * baseline_mv) / (highest_mv - lowest_mv + 1e-9)).clamp(-1.0, 1.0);
        let usual = self.usual_balance.unwrap_or(balance);
        if tall {
            self.usual_balance = Some(usual + BALANCE_LEARNING * (balance - usual));
        }
        let is_downward = if balance.abs() > CLEAR_BALANCE { balance < 0.0 } else { usual < MAINLY_DOWNWARD };
        let height = |&mv: &f32| if is_downward { -mv } else { mv };

        let top = point - reach + highest(trace_mv, height);
        let middle = top * grid.point_samples + grid.point_samples / 2;
        middle - grid.point_samples + highest(lead.samples.around(middle, grid.point_samples), height)
    }
}
