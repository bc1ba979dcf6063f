//! Code systems, and the small elements that every resource has.

use chrono::{DateTime, Utc};
use rust_decimal::Decimal;
use serde_json::{Value, json};
use sinka_exchange::fhir::{LOINC, TESTS, UCUM};
use sinka_exchange::ucum;
use sinka_hospital::Listed;

use crate::present::{Voice, json};

pub(super) const ICD: &str = "http://hl7.org/fhir/sid/icd-10";

/// Each system of Sinka's own, with the family under which its codes are listed.
const OWN: [(&str, &str); 6] = [
    ("test", TESTS),
    ("measure", "urn:sinka:measure"),
    ("kind", "urn:sinka:kind"),
    ("study", "urn:sinka:study"),
    ("diagnosis", "urn:sinka:diagnosis"),
    ("icd", ICD),
];

/// Those of tests are in the catalogue.
const LOINCS: [(&str, &str); 17] = [
    ("measure HR", "8867-4"),
    ("measure PR", "8625-6"),
    ("measure QRS", "8633-0"),
    ("measure QT", "8634-8"),
    ("measure QTC", "8636-3"),
    ("measure AXIS", "8632-2"),
    ("measure PAXIS", "8626-4"),
    ("measure TAXIS", "8638-9"),
    ("measure SDNN", "80404-7"),
    ("kind LAB", "11502-2"),
    ("kind DIS", "18842-5"),
    ("kind REC", "11524-6"),
    ("study REST", "11524-6"),
    ("kind RAD", "18748-4"),
    ("kind END", "18751-8"),
    ("kind PAT", "11526-1"),
    ("kind AUT", "18743-5"),
];

/// What the item is, in every system that has a code for it.
pub(super) fn concept(listed: &Listed, test_loinc: Option<&str>, text: &str) -> Value {
    let loinc = test_loinc
        .or_else(|| LOINCS.iter().find(|(own, _)| listed.codes.iter().any(|code| code == own)).map(|it| it.1));
    let own = listed.codes.iter().filter_map(|code| {
        let (family, code) = code.split_once(' ')?;
        Some(json!({"system": OWN.iter().find(|own| own.0 == family)?.1, "code": code}))
    });
    let codings: Vec<_> = loinc.map(|code| json!({"system": LOINC, "code": code})).into_iter().chain(own).collect();
    json!({"coding": codings, "text": text})
}

/// The listed codes that a search for this one means.
pub(super) fn meant_by(v: &Voice, system: Option<&str>, code: &str) -> Vec<String> {
    let is_meant = |known: &str| system.is_none_or(|system| system == known);
    let mut meant: Vec<_> =
        OWN.iter().filter(|own| is_meant(own.1)).map(|(family, _)| format!("{family} {code}")).collect();
    if is_meant(LOINC) {
        meant.extend(LOINCS.iter().filter(|it| it.1 == code).map(|it| it.0.to_owned()));
        let tests = v.dictionaries.catalogue.tests().iter().filter(|test| test.loinc() == Some(code));
        meant.extend(tests.map(|test| format!("test {}", test.code())));
    }
    meant
}

/// In one of HL7's own code systems.
pub(super) fn term(system: &str, code: &str) -> Value {
    json!({"coding": [{"system": format!("http://terminology.hl7.org/CodeSystem/{system}"), "code": code}]})
}

pub(super) fn reference(kind: &str, id: impl std::fmt::Display) -> Value {
    json!({"reference": format!("{kind}/{id}")})
}

/// `rest`, with whose it is.
pub(super) fn of_stay(listed: &Listed, mut rest: Value) -> Value {
    rest["subject"] = reference("Patient", listed.person_id);
    rest["encounter"] = listed.stay_id.map(|stay| reference("Encounter", stay)).into();
    rest
}

pub(super) fn time(v: &Voice, at: DateTime<Utc>) -> Value {
    json!(json::time(v, at))
}

/// A unit that is not Sinka's own is passed on as text only.
pub(super) fn quantity(value: Decimal, unit: &str, is_own_unit: bool) -> Value {
    let code = (is_own_unit && !unit.is_empty()).then(|| ucum::code(unit));
    json!({"value": json::number(value), "unit": unit, "system": code.as_ref().map(|_| UCUM), "code": code})
}
