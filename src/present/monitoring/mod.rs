//! What bedside monitors saw of a patient: in words, as trends, as a look-back and as a report.

mod bins;
mod look_back;
mod pictures;
mod report;
mod settings;
mod trends;
mod wording;

pub(crate) use look_back::LookBackRow;
pub(crate) use pictures::TrendsPicture;
pub(crate) use report::{printed_strips, report};
pub(crate) use settings::{LIMITS, OF_CRITERIA, THRESHOLDS};
pub(crate) use trends::Trends;
