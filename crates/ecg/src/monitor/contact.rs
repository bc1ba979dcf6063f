//! Whether a lead is on the patient at all.

use crate::detect::bounds;

/// A signal that stands still this far from its baseline is at the end of the amplifier's range.
const RAIL_MV: f32 = 1.5;
const BASELINE_SHARE: f32 = 0.05;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) enum Contact {
    #[default]
    Live,
    /// Without even noise. That may be a detached lead, or a stopped heart on a coarse recorder.
    Still,
    /// Without samples, or at a rail.
    Off,
}

#[derive(Debug, Default)]
pub(super) struct Electrode {
    baseline_mv: f32,
}

impl Electrode {
    pub(super) fn contact(&mut self, step_mv: &[f32], has_gap: bool) -> Contact {
        if has_gap {
            return Contact::Off;
        }
        let (lowest_mv, highest_mv) = bounds(step_mv);
        if lowest_mv == highest_mv {
            return if (lowest_mv - self.baseline_mv).abs() > RAIL_MV { Contact::Off } else { Contact::Still };
        }
        let away_mv = 0.5 * (lowest_mv + highest_mv) - self.baseline_mv;
        if away_mv.abs() < 1e5 {
            self.baseline_mv += BASELINE_SHARE * away_mv;
        }
        Contact::Live
    }
}
