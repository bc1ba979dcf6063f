//! A recording in the record: its upload, its trace, its report and its export.

mod export;
mod report;
mod upload;
mod viewer;

use serde_json::Value;
use sinka_hospital::{Result, Review};
use sinka_intake::Kind;

use super::entry::stay_fields;
use crate::web::Visit;
pub(crate) use export::{export, export_recording};
pub(crate) use report::report;
pub(crate) use upload::upload;
pub(crate) use viewer::view;

/// How much is shown before a beat or a finding that has been jumped to.
const LEAD_IN_S: f64 = 3.0;

/// The start of a document about this recording, with the typed fields that `names` lists.
fn review_fields(visit: &Visit, review: &Review, kind: Kind, names: &str) -> Result<Value> {
    let mut fields = stay_fields(visit, &review.patient, kind, names)?;
    fields["recording"] = review.recording.document_id.into();
    Ok(fields)
}
