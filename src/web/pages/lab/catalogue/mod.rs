//! The catalogue of tests: reading it, and changing it by way of a check.

mod check;
mod edit;
mod field;
mod listing;
mod rewrite;
mod test_fields;
mod versions;

pub(crate) use edit::{edit_panel, edit_test};
pub(crate) use listing::{listing, test};
pub(crate) use versions::{download, load, versions};
