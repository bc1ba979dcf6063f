//! Creating a Patient or an Observation, and importing a Bundle. Each is a message like any other system's.

use actix_web::http::StatusCode;
use sinka_exchange::strict_json;
use sinka_exchange::{Letter, Protocol};
use sinka_hospital::{Arrival, Error, Fate, Privilege, Result, Source, State};
use sinka_text::{decode, message};

use super::searching::{item, kind};
use super::types::of_source;
use super::{answer, failure, issue, outcome, resource};
use crate::web::{Answer, Visit};

pub(crate) fn import(visit: &Visit) -> Result<Answer> {
    take(visit, "Bundle", |arrival| {
        let told = match arrival.fate {
            Fate::Duplicate => message!("fhir-imported-before", number = arrival.number),
            _ => message!("fhir-imported", number = arrival.number, count = arrival.documents.len()),
        };
        let report = report(visit, arrival, &visit.v.say(&told));
        let Some(stay) = arrival.stay else { return Ok(report) };
        let person = visit.hospital().patient(visit.actor()?, stay)?.person.id;
        Ok(report.header("Location", &format!("{}/fhir/Patient/{person}", visit.origin)))
    })
}

pub(crate) fn create(visit: &Visit) -> Result<Answer> {
    if visit.part::<String>("type")? == "Bundle" {
        return import(visit);
    }
    let kind = kind(visit)?;
    if !kind.can_be_created() {
        return Ok(failure(
            StatusCode::METHOD_NOT_ALLOWED,
            &[visit.v.say(&message!("fhir-type-untaken", kind = kind.name))],
        ));
    }
    take(visit, kind.name, |arrival| {
        if kind.name == "Observation" && !visit.actor()?.may(Privilege::ReadResults) {
            let status = if arrival.fate == Fate::Duplicate { StatusCode::OK } else { StatusCode::CREATED };
            return Ok(report(visit, arrival, &visit.v.t("fhir-stored")).status(status));
        }
        let Some((source, key)) = made(visit, kind.name, arrival)? else {
            return Ok(report(visit, arrival, &visit.v.t("fhir-nothing-new")));
        };
        let is_new = arrival.fate != Fate::Duplicate && !arrival.documents.is_empty();
        let address = format!("{}/fhir/{}/{key}", visit.origin, of_source(source).unwrap_or_default());
        let stored = answer(resource(visit, &item(visit, &[source], &key)?)?).header("Location", &address);
        Ok(stored.status(if is_new { StatusCode::CREATED } else { StatusCode::OK }))
    })
}

/// Of an Observation with components, the first.
fn made(visit: &Visit, kind: &str, arrival: &Arrival) -> Result<Option<(Source, String)>> {
    let (hospital, actor, Some(stay)) = (visit.hospital(), visit.actor()?, arrival.stay) else { return Ok(None) };
    if kind == "Patient" {
        return Ok(Some((Source::Person, hospital.patient(actor, stay)?.person.id.to_string())));
    }
    let (_, rows) = hospital.results(actor, stay)?;
    let own =
        rows.iter().filter(|row| arrival.documents.contains(&row.facts.document_id) && !row.facts.readings.is_empty());
    let first_version = own.min_by_key(|row| row.id).and_then(|own| {
        let versions =
            rows.iter().filter(|row| (&row.facts.test, row.facts.taken_at) == (&own.facts.test, own.facts.taken_at));
        versions.map(|row| row.id).min()
    });
    Ok(first_version.map(|id| (Source::Result, format!("result-{id}"))))
}

fn take(visit: &Visit, kind: &str, when_applied: impl FnOnce(&Arrival) -> Result<Answer>) -> Result<Answer> {
    let (v, text) = (&visit.v, decode(&visit.sent.bytes, None).text);
    let why_not = match strict_json::member(&text, "resourceType") {
        Ok(sent) if sent == kind => None,
        Ok(_) => Some(message!("fhir-type-other", kind = kind)),
        Err(_) if text.trim_start().starts_with('<') => Some(message!("fhir-json-only")),
        Err(cause) => Some(message!("json-broken", cause = cause)),
    };
    if let Some(why) = why_not {
        return Ok(failure(StatusCode::BAD_REQUEST, &[v.say(&why)]));
    }
    let arrival =
        visit.hospital().receive_letter(visit.actor()?, "FHIR", &Letter { protocol: Protocol::Fhir, text, line: 1 })?;
    match arrival.fate {
        Fate::Now(State::Refused) => Err(Error::Refused(arrival.remarks)),
        Fate::Now(State::Held | State::Waiting) => {
            Ok(report(visit, &arrival, &v.t("link-held")).status(StatusCode::ACCEPTED))
        }
        _ => when_applied(&arrival),
    }
}

fn report(visit: &Visit, arrival: &Arrival, summary: &str) -> Answer {
    let remarks = arrival.remarks.iter().map(|remark| issue("warning", "incomplete", &visit.v.fault(remark)));
    answer(outcome([issue("information", "informational", summary)].into_iter().chain(remarks)))
}
