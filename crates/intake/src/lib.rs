//! Documents, and the marked text they are typed in.
//!
//! [`read`] cuts a file into [`Draft`]s and [`compose`] makes one from named fields, so files, forms and the API
//! meet in [`Draft::parse`], which gives a typed [`Document`] or all its [`Fault`]s.

mod codes;
mod compose;
mod document;
mod draft;
mod fault;
mod layout;
mod marked;
mod parse;
mod pesel;
mod schema;
mod sheet;
#[cfg(test)]
mod tests;
mod worklist;

pub use codes::{CardKind, Kind, Measure, Outcome, Sex, StudyKind};
pub use compose::compose;
pub use document::{
    Address, Admission, Analysis, Beats, Body, CardSigning, CodeDecision, ControlAction, ControlReadings, Discharge,
    Document, FormAnswers, Identifier, Label, Merge, MonitorSetting, MonitorVerdict, Observation, Order, Particulars,
    Placement, Readings, Release, Series, Signature, SummaryRequest, Target, Voiding,
};
pub use draft::Draft;
pub use fault::{Fault, Located, Place};
pub use marked::{Batch, read, read_from};
pub use schema::json_schema;
pub use sheet::Entry;
pub use worklist::{ListedTest, Worklist};
