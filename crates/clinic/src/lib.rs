//! Coding: approximate, from free text, and exact, from forms.

mod classification;
mod scope;

pub use classification::{ClassEntry, Classification};
pub use scope::{Scope, Status, scopes, status_at};
