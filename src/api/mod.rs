//! `/api/v1`: JSON for programs, with a bearer token. Programs rely on these routes: add, but never rename.

pub(crate) mod cards;
pub(crate) mod documents;
pub(crate) mod find;
mod openapi;
mod operation;
pub(crate) mod patients;
pub(crate) mod recordings;
pub(crate) mod strips;

use serde_json::json;
use sinka_hospital::Result;
use uuid::Uuid;

use crate::web::{Answer, Visit};
pub(crate) use openapi::description;
pub(crate) use operation::Operation;

/// The body of every answer that tells of a failure.
#[derive(serde::Serialize, schemars::JsonSchema)]
struct Failure {
    error: String,
}

pub(crate) fn failure(error: String) -> Answer {
    Answer::json(&json!(Failure { error }))
}

#[derive(serde::Deserialize, schemars::JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct OfStay {
    /// The number of the stay.
    stay: String,
}

fn stay_id(visit: &Visit, number: &str) -> Result<Uuid> {
    visit.hospital().stay_id(visit.actor()?, number)
}
