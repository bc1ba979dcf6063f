//! Coding: approximate, from free text, and exact, from forms.

mod classification;
mod coder;
pub mod forms;
mod scope;
#[cfg(test)]
mod starter_tests;

pub use classification::{ClassEntry, Classification};
pub use coder::{Candidate, Coder, Conflict, Correction, Genre, Mention, Reading, Sources, stems};
pub use scope::{Scope, Status, scopes, status_at};
