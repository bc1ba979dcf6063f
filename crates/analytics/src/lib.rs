//! The laboratory's arithmetic: from what the instrument shows to a result with its unit, range and flag.

mod catalogue;
mod check;
mod control;
mod delta;
mod entry;
mod exact;
mod formula;
mod interval;
mod need;
mod order;
mod range;
mod reading;
mod result;
#[cfg(test)]
mod tests;
mod unit;

pub use catalogue::Catalogue;
pub use control::{
    ControlHistory, ControlLot, ControlLots, ControlRule, ControlScore, ControlSummary, ControlTarget, PatientAverages,
    Violation,
};
pub use entry::Test;
pub use interval::{Estimate, ReferenceInterval, ReferenceLimit};
pub use need::Need;
pub use order::{Bench, Panel, Specimen, Tube};
pub use range::{Flag, Limits, Patient};
pub use reading::{Comparator, Value};
pub use result::{Input, Outcome};
