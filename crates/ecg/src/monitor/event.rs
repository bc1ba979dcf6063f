//! What a [`Monitor`](super::Monitor) tells.

use super::Alarm;
use crate::Class;

/// Times are seconds from the first sample.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Event {
    /// A QRS complex, told within about half a second.
    Beat {
        /// Of its R peak.
        time_s: f64,
        /// As far as the past shows it.
        class: Class,
    },
    /// A pacemaker's stimulus.
    Spike {
        /// Of its start.
        time_s: f64,
    },
    /// A criterion is met. One alarm of a kind lasts at a time.
    Raised(Alarm),
    /// Its condition has ceased.
    Ended(Alarm),
    /// A minute is over.
    Minute(Tally),
    /// A stretch that was neither noise nor any known rhythm, for a physician to look at.
    Unclassified {
        /// Its start.
        start_s: f64,
        /// Its end, at most 20 s later.
        end_s: f64,
    },
}

/// One entry of a bed's trends.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Tally {
    /// A whole number of minutes.
    pub start_s: f64,
    /// The seconds of it in which beats could be trusted. A count of 0 says nothing about the rest.
    pub readable_s: f64,
    /// `None` where too little was readable.
    pub rate_per_min: Option<f64>,
    /// Of the normal beats.
    pub qrs_width_ms: Option<f64>,
    /// Of the normal beats, from top to bottom.
    pub qrs_height_mv: Option<f64>,
    /// How often each of [`FINDINGS`](Self::FINDINGS) occurred, in that order.
    pub findings: Vec<(&'static str, u32)>,
}

impl Tally {
    /// What is counted. `bigeminy` counts pairs, and `irregular` the beats in atrial fibrillation.
    pub const FINDINGS: &'static [&'static str] =
        &["veb", "sveb", "multifocal", "salvo", "bigeminy", "dropped_beat", "r_on_t", "irregular", "non_capture"];
}

/// What the bed's screen shows now.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Vitals {
    /// 0 in asystole; `None` where it is not known, as in noise or fibrillation.
    pub rate_per_min: Option<f64>,
    /// The normal beat is being learnt. Asystole, fibrillation and the rate are watched meanwhile.
    pub is_learning: bool,
}
