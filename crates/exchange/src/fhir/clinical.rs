//! Observation, Condition and DiagnosticReport.

use serde_json::Value;
use sinka_intake::Kind;
use sinka_text::{Message, message};

use super::people::is_refuted;
use super::{LOINC, Reader, TESTS, list, string, words};
use crate::{Code, Event, Finding, Report, Specimen, Status, What, first_given, joined};

impl Reader<'_> {
    pub(super) fn observation(&mut self, resource: &Value) -> Result<Option<Event>, Message> {
        let Some(status) = status(resource) else { return Ok(self.leave_out("fhir-left-status", "Observation")) };
        if words(&resource["code"]).is_empty() {
            return Err(message!("fhir-element-lacking", kind = "Observation", element = "code"));
        }
        let parts = [resource].into_iter().chain(list(&resource["component"]));
        let mut findings: Vec<Finding> = parts.filter_map(|part| finding(part, status)).collect();
        let Some(first) = findings.first_mut() else { return Ok(self.leave_out("fhir-left-value", "Observation")) };
        first.remarks = list(&resource["note"]).iter().map(|note| string(&note["text"]).to_owned()).collect();
        self.clinical(resource, What::Results(Specimen { findings, ..Specimen::default() }))
    }

    pub(super) fn condition(&mut self, resource: &Value) -> Result<Option<Event>, Message> {
        let text = words(&resource["code"]);
        if is_refuted(resource) || text.is_empty() {
            return Ok(self.leave_out("fhir-left-status", "Condition"));
        }
        let is_doubted = matches!(
            string(&resource["verificationStatus"]["coding"][0]["code"]),
            "provisional" | "differential" | "unconfirmed"
        );
        let event = self.clinical(resource, What::Diagnoses(vec![if is_doubted { text + "?" } else { text }]))?;
        // An onset may lie years before the visit that records it.
        Ok(event.map(|event| Event { at: event.visit.admitted_at.unwrap_or(event.at), ..event }))
    }

    pub(super) fn report(&mut self, resource: &Value) -> Result<Option<Event>, Message> {
        let Some(status) = status(resource) else { return Ok(self.leave_out("fhir-left-status", "DiagnosticReport")) };
        let text = string(&resource["conclusion"]).to_owned();
        if text.is_empty() {
            return Ok(self.leave_out("fhir-left-grouping", "DiagnosticReport"));
        }
        let is_radiology = resource["category"][0]["coding"][0]["code"] == "RAD";
        let report = Report {
            number: string(&resource["id"]).to_owned(),
            replaces: String::new(),
            kind: if is_radiology { Kind::Radiology } else { Kind::Note },
            title: words(&resource["code"]),
            text,
            author: string(&resource["performer"][0]["display"]).to_owned(),
            status,
        };
        self.clinical(resource, What::Report(report))
    }

    fn clinical(&mut self, resource: &Value, what: What) -> Result<Option<Event>, Message> {
        let (patient, visit) = (self.subject(resource)?, self.visit_of(resource)?);
        let names = ["effectiveDateTime", "effectiveInstant", "recordedDate", "issued", "onsetDateTime"];
        let mut times = [&resource["effectivePeriod"]["start"]].into_iter().chain(names.map(|name| &resource[name]));
        let stated = self.time(times.find(|time| !time.is_null()).unwrap_or(&Value::Null))?;
        let lacking = || {
            message!("fhir-element-lacking", kind = string(&resource["resourceType"]), element = "effectiveDateTime")
        };
        Ok(Some(Event { at: stated.or(visit.admitted_at).ok_or_else(lacking)?, patient, visit, what }))
    }
}

fn status(resource: &Value) -> Option<Status> {
    match string(&resource["status"]) {
        "registered" | "cancelled" => None,
        "preliminary" | "partial" => Some(Status::Preliminary),
        "amended" | "corrected" | "appended" => Some(Status::Corrected),
        "entered-in-error" => Some(Status::Deleted),
        _ => Some(Status::Final),
    }
}

/// An Observation, or a component of one.
fn finding(part: &Value, status: Status) -> Option<Finding> {
    let (quantity, range) = (&part["valueQuantity"], &part["referenceRange"][0]);
    let plain = ["valueString", "valueInteger", "valueBoolean", "valueDateTime"].map(|name| written(&part[name]));
    let measured = Some(written(&quantity["value"])).filter(|number| !number.is_empty());
    let measured = measured.map(|number| format!("{}{number}", string(&quantity["comparator"])));
    let value = first_given(measured.into_iter().chain([words(&part["valueCodeableConcept"])]).chain(plain));
    let limits = match ["low", "high"].map(|side| written(&range[side]["value"])) {
        [low, high] if low.is_empty() && high.is_empty() => string(&range["text"]).to_owned(),
        [low, high] if low.is_empty() => format!("<={high}"),
        [low, high] if high.is_empty() => format!(">={low}"),
        both => joined(both, " - "),
    };
    let codings = list(&part["code"]["coding"]);
    let code_in = |system: &str| {
        codings.iter().find(|coding| coding["system"] == system).map_or("", |coding| string(&coding["code"]))
    };
    let name = words(&part["code"]);
    let code = first_given([code_in(TESTS), code_in(LOINC), string(&part["code"]["coding"][0]["code"]), &name]);
    (!value.is_empty() || status == Status::Deleted).then(|| Finding {
        code: Code { code, name, loinc: code_in(LOINC).to_owned() },
        value,
        unit: first_given([string(&quantity["code"]), string(&quantity["unit"])]),
        range: limits,
        flag: string(&part["interpretation"][0]["coding"][0]["code"]).to_owned(),
        status,
        ..Finding::default()
    })
}

fn written(value: &Value) -> String {
    match value {
        // JSON's own spelling may have an exponent.
        Value::Number(number) => {
            number.as_f64().filter(|_| number.is_f64()).map_or_else(|| number.to_string(), |number| number.to_string())
        }
        Value::Bool(truth) => truth.to_string(),
        other => string(other).to_owned(),
    }
}
