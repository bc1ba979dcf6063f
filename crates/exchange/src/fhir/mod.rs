//! FHIR R4 in JSON: a Patient, an Observation, or a Bundle.

mod clinical;
mod people;

use std::collections::{BTreeMap, HashMap};

use chrono::{DateTime, NaiveDate, NaiveDateTime, NaiveTime, Utc};
use serde_json::Value;
use sinka_text::{Calendar, Message, decode, message};

use crate::{Dispatch, Event, Letter, Letters, Protocol, Rejection, Visit, What, first_given};

pub const LOINC: &str = "http://loinc.org";
pub const UCUM: &str = "http://unitsofmeasure.org";
/// Sinka's own numbers for people and stays, and its own codes.
pub const PATIENTS: &str = "urn:sinka:patient";
pub const STAYS: &str = "urn:sinka:stay";
pub const TESTS: &str = "urn:sinka:test";

/// One resource or bundle being read.
struct Reader<'a> {
    calendar: &'a Calendar,
    received_at: DateTime<Utc>,
    resources: Vec<&'a Value>,
    /// By each name that a reference may give them. `None` where two patients share the name.
    named: HashMap<String, Option<&'a Value>>,
    /// How many of each type, for each cause.
    left_out: BTreeMap<(&'static str, String), usize>,
}

pub(crate) fn letters(bytes: &[u8]) -> Option<Letters> {
    bytes.iter().take(64).find(|byte| byte.is_ascii_graphic()).filter(|first| **first == b'{')?;
    let text = decode(bytes, None).text;
    let letter = text.contains("\"resourceType\"").then_some(Letter { protocol: Protocol::Fhir, text, line: 1 })?;
    Some(Letters { letters: vec![letter], ..Letters::default() })
}

pub(crate) fn read(text: &str, calendar: &Calendar, received_at: DateTime<Utc>) -> Dispatch {
    let parsed = crate::strict_json::read(text).map_err(|cause| message!("json-broken", cause = cause));
    let sent = parsed.as_ref().unwrap_or(&Value::Null);
    let mut reader =
        Reader { calendar, received_at, resources: Vec::new(), named: HashMap::new(), left_out: BTreeMap::new() };
    let events = parsed.as_ref().map_err(|why| why.clone().into()).and_then(|sent| reader.events(sent));
    let told =
        |((cause, kind), count): ((&str, String), usize)| Message::new(cause).with("kind", kind).with("count", count);
    Dispatch {
        sender: first_given([string(&sent["meta"]["source"]), "FHIR"]),
        kind: string(&sent["resourceType"]).to_owned(),
        control: string(&sent["id"]).to_owned(),
        essence: if sent.is_null() { text.to_owned() } else { sent.to_string() },
        events,
        notices: reader.left_out.into_iter().map(told).collect(),
    }
}

impl<'a> Reader<'a> {
    fn events(&mut self, sent: &'a Value) -> Result<Vec<Event>, Rejection> {
        match string(&sent["resourceType"]) {
            "Bundle" => list(&sent["entry"]).iter().for_each(|entry| self.take(entry)),
            "Patient" | "Observation" => self.resources.push(sent),
            kind => return Err(Rejection::Unsupported(message!("fhir-type-untaken", kind = kind))),
        }
        let (mut events, mut endings) = (Vec::new(), Vec::new());
        let mut encounters = self.of_type("Encounter");
        encounters.sort_by_key(|encounter| self.time(&encounter["period"]["start"]).ok().flatten());
        for encounter in encounters {
            let Some((admission, discharge)) = self.encounter(encounter)? else { continue };
            events.push(admission);
            endings.extend(discharge);
        }
        for resource in self.resources.clone() {
            let kind = string(&resource["resourceType"]);
            let event = match kind {
                "Patient" | "Encounter" | "AllergyIntolerance" => continue,
                "Observation" => self.observation(resource)?,
                "Condition" => self.condition(resource)?,
                "DiagnosticReport" => self.report(resource)?,
                _ => self.leave_out("fhir-left-type", kind),
            };
            event.into_iter().for_each(|event| gather(&mut events, event));
        }
        for patient in self.of_type("Patient").into_iter().map(|resource| self.patient(resource)) {
            if events.iter().all(|event| event.patient != patient) {
                let visit = Visit { is_outpatient: true, ..Visit::default() };
                events.push(Event { patient, visit, at: self.received_at, what: What::Registration });
            }
        }
        // Last, or the results would count as having come after the discharge.
        events.append(&mut endings);
        Ok(events)
    }

    fn take(&mut self, entry: &'a Value) {
        let resource = &entry["resource"];
        if resource.is_null() {
            self.leave_out("fhir-left-type", string(&entry["request"]["method"]));
            return;
        }
        let relative = format!("{}/{}", string(&resource["resourceType"]), string(&resource["id"]));
        for name in [string(&entry["fullUrl"]).to_owned(), relative] {
            let named = self.named.entry(name).or_insert(Some(resource));
            *named = named.filter(|earlier| !are_two_patients(earlier, resource)).map(|_| resource);
        }
        self.resources.push(resource);
    }

    fn of_type(&self, kind: &str) -> Vec<&'a Value> {
        self.resources.iter().copied().filter(|resource| resource["resourceType"] == kind).collect()
    }

    /// What a reference names within the bundle.
    fn target(&self, reference: &Value) -> Option<&'a Value> {
        self.named.get(Some(string(&reference["reference"])).filter(|name| !name.is_empty())?).copied().flatten()
    }

    /// `cause` is the key of a message.
    fn leave_out(&mut self, cause: &'static str, kind: &str) -> Option<Event> {
        *self.left_out.entry((cause, kind.to_owned())).or_default() += 1;
        None
    }

    fn time(&self, value: &Value) -> Result<Option<DateTime<Utc>>, Message> {
        let Some(text) = value.as_str() else { return Ok(None) };
        let local = || {
            text.parse::<NaiveDateTime>().or_else(|_| text.parse::<NaiveDate>().map(|day| day.and_time(NaiveTime::MIN)))
        };
        let exact = DateTime::parse_from_rfc3339(text).map(|at| at.to_utc());
        let at = exact.or_else(|_| local().map(|local| self.calendar.moment(local).at)).ok();
        // The record keeps whole seconds.
        let whole =
            at.and_then(|at| DateTime::from_timestamp(at.timestamp(), 0)).filter(|at| at.timestamp().abs() < 1 << 33);
        whole.map(Some).ok_or_else(|| message!("link-time-unreadable", text = text))
    }
}

/// An id is unique only on its own server, and a bundle may draw on several.
fn are_two_patients(one: &Value, other: &Value) -> bool {
    one["resourceType"] == "Patient" && ["identifier", "name", "birthDate"].iter().any(|part| one[part] != other[part])
}

/// The results of one time go together, as do the diagnoses of one visit.
fn gather(events: &mut Vec<Event>, event: Event) {
    let is_beside =
        |other: &&mut Event| (other.at, &other.visit, &other.patient) == (event.at, &event.visit, &event.patient);
    for other in events.iter_mut().filter(is_beside) {
        match (&mut other.what, &event.what) {
            (What::Results(known), What::Results(new)) => return known.findings.extend(new.findings.iter().cloned()),
            (What::Diagnoses(known), What::Diagnoses(new)) => return known.extend(new.iter().cloned()),
            _ => {}
        }
    }
    events.push(event);
}

fn string(value: &Value) -> &str {
    value.as_str().unwrap_or_default().trim()
}

fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

/// A CodeableConcept in words.
fn words(concept: &Value) -> String {
    first_given([&concept["text"], &concept["coding"][0]["display"], &concept["coding"][0]["code"]].map(string))
}

/// Sinka's key, from a reference to one of its own resources.
fn key_in<'v>(reference: &'v Value, kind: &str) -> &'v str {
    let path = string(&reference["reference"]);
    path.rsplit_once('/').filter(|(before, _)| before.ends_with(kind)).map_or(path, |(_, key)| key)
}

/// As HL7 v2 would name the same giver of identifiers.
pub fn authority(system: &str) -> &str {
    system.split_once("://").map_or(system.trim_start_matches("urn:oid:"), |(_, rest)| rest)
}
