//! FHIR R4 in JSON, with a bearer token.

mod capabilities;
mod creating;
mod observations;
mod parameters;
mod people;
mod reports;
mod searching;
mod terms;
mod types;

use actix_web::http::StatusCode;
use serde_json::{Value, json};
use sinka_hospital::{Content, Item, Result};

use crate::web::{Answer, Visit};
pub(crate) use capabilities::capabilities;
pub(crate) use creating::{create, import};
pub(crate) use searching::{binary, everything, read, search};

fn answer(resource: Value) -> Answer {
    Answer::new("application/fhir+json; charset=utf-8", pruned(resource).unwrap_or_default().to_string())
}

/// FHIR allows no null, and nothing that is empty.
fn pruned(value: Value) -> Option<Value> {
    match value {
        Value::Null => None,
        Value::String(text) if text.trim().is_empty() => None,
        Value::Array(items) => {
            let kept: Vec<_> = items.into_iter().filter_map(pruned).collect();
            (!kept.is_empty()).then_some(kept.into())
        }
        Value::Object(members) => {
            let kept: serde_json::Map<_, _> =
                members.into_iter().filter_map(|(name, value)| Some((name, pruned(value)?))).collect();
            (!kept.is_empty()).then_some(kept.into())
        }
        other => Some(other),
    }
}

fn outcome(issues: impl IntoIterator<Item = Value>) -> Value {
    json!({"resourceType": "OperationOutcome", "issue": Vec::from_iter(issues)})
}

fn issue(severity: &str, code: &str, text: &str) -> Value {
    json!({"severity": severity, "code": code, "details": {"text": text}, "diagnostics": text})
}

pub(crate) fn failure(status: StatusCode, lines: &[String]) -> Answer {
    let code = match status.as_u16() {
        400 => "invalid",
        401 => "login",
        403 => "forbidden",
        404 => "not-found",
        405 | 406 | 415 => "not-supported",
        413 => "too-long",
        422 => "processing",
        503 => "transient",
        _ => "exception",
    };
    answer(outcome(lines.iter().map(|line| issue("error", code, line)))).status(status)
}

fn resource(visit: &Visit, Item { listed, content }: &Item) -> Result<Value> {
    let v = &visit.v;
    let mut body = match content {
        Content::Person { person, identifiers, kept, merged } => {
            people::patient(listed, person, identifiers, *kept, merged)
        }
        Content::Stay { stay, placements, outcome } => people::encounter(v, listed, stay, placements, *outcome),
        Content::Result(row) => observations::result(v, listed, &row.facts),
        Content::Ecg(summary) if listed.part.is_some() => observations::measure(v, listed, summary.as_ref()),
        Content::Ecg(summary) => reports::ecg(v, listed, summary.as_ref()),
        Content::Strip(strip) => observations::strip(v, listed, strip.as_ref()),
        Content::Specimen { first, results } => reports::specimen(v, listed, first, results),
        Content::Order { line, author, specimen } => reports::order(v, listed, line, author.as_deref(), *specimen),
        Content::Report(filed) => reports::written(v, listed, filed),
        Content::Diagnosis { text, document } => reports::condition(v, listed, text, document),
        Content::Card(version) => reports::card(visit, listed, version)?,
    };
    body["resourceType"] = types::of_source(listed.source).into();
    body["id"] = listed.position.key.as_str().into();
    Ok(body)
}
