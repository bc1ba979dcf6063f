//! The exercise test: the ST segment of an averaged beat, minute by minute, and what follows from it.
//!
//! An [`ExerciseTest`] takes beats and samples as they come and keeps a minute of them, so a file and a live bed are
//! measured alike.

mod average;
mod bounds;
mod bruce;
mod cuts;
mod engine;
mod findings;
mod hum;
mod particulars;
mod reading;
mod rhythm;
mod statements;
mod summary;
#[cfg(test)]
mod tests;
mod watch;

pub use bruce::Stage;
pub use engine::ExerciseTest;
pub use findings::{AveragedBeat, Entry, Findings, Moment, Oxygen, Segment, Shift, Summary, Verdict, Warning};
pub use particulars::{Angina, Particulars, Pressure};
