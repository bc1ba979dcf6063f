//! Quality control.

mod lots;
mod patients;
mod rule;
mod score;
mod summary;
#[cfg(test)]
mod tests;
mod value;
mod westgard;

pub use lots::{ControlLot, ControlLots};
pub use patients::PatientAverages;
pub use rule::ControlRule;
pub use score::{ControlScore, ControlTarget};
pub use summary::ControlSummary;
pub use westgard::{ControlHistory, Violation};
