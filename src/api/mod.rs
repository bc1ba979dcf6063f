//! `/api/v1`: JSON for programs, with a bearer token. Programs rely on these routes: add, but never rename.

mod strict_json;

use actix_web::http::StatusCode;
use serde_json::Value;
use sinka_hospital::Result;
use sinka_text::{decode, message};

use crate::present::{Loaded, TypedFile, card_version_json, hits_json};
use crate::web::{Answer, Visit};

const MOST_HITS: usize = 1000;

/// Takes one JSON document, an array of them, marked text, or a worklist as CSV or xlsx.
pub(crate) fn send_documents(visit: &Visit) -> Result<Answer> {
    let files = if visit.sent.is_json {
        let sent: Value = strict_json::read(&decode(&visit.sent.bytes, None).text)
            .map_err(|cause| message!("json-broken", cause = cause))?;
        let documents = sent.as_array().map_or(std::slice::from_ref(&sent), Vec::as_slice);
        let file = |(index, fields): (usize, &Value)| {
            TypedFile::composed(format!("api[{index}]"), fields.to_string(), sinka_intake::compose(fields))
        };
        documents.iter().enumerate().map(file).collect()
    } else {
        let encoding = visit.query.given("encoding").map(str::parse).transpose()?;
        vec![TypedFile::new("api", Ok(visit.sent.bytes.clone()), encoding)]
    };
    let dry_run = visit.query.has("dry_run") && !matches!(visit.query.get("dry_run"), "false" | "0");
    let loaded = Loaded::take_in(visit.hospital(), visit.actor()?, &files, dry_run, &|| ())?;
    let status = if loaded.has_refusals() { StatusCode::UNPROCESSABLE_ENTITY } else { StatusCode::OK };
    Ok(Answer::json(&loaded.json(&visit.v)).status(status))
}

pub(crate) fn card(visit: &Visit) -> Result<Answer> {
    let (hospital, actor) = (visit.hospital(), visit.actor()?);
    let card = visit.chosen_card(hospital.stay_id(actor, visit.query.get("stay"))?)?;
    Ok(Answer::json(&card_version_json(&visit.v, &card)?))
}

pub(crate) fn find(visit: &Visit) -> Result<Answer> {
    let (skip, most) =
        (visit.query.number("skip").unwrap_or(0), visit.query.number("limit").unwrap_or(100).min(MOST_HITS));
    let found = visit.hospital().find(visit.actor()?, visit.query.get("q"), skip, most)?;
    Ok(Answer::json(&hits_json(&visit.v, &found)))
}
