//! The capability statement, made from the table that searches are read by.

use chrono::Utc;
use serde_json::json;
use sinka_hospital::Result;

use super::terms::time;
use super::types::{TYPES, Type};
use crate::web::{Answer, Visit};

pub(crate) fn capabilities(visit: &Visit) -> Result<Answer> {
    let everything =
        json!({"name": "everything", "definition": "http://hl7.org/fhir/OperationDefinition/Patient-everything"});
    let described = |kind: &Type| {
        let interactions = ["read", "search-type"].into_iter().chain(kind.can_be_created().then_some("create"));
        json!({
            "type": kind.name,
            "interaction": interactions.map(|code| json!({"code": code})).collect::<Vec<_>>(),
            "versioning": "no-version",
            "searchParam": kind.parameters().map(|(name, it)| json!({"name": name, "type": it.kind()})).collect::<Vec<_>>(),
            "operation": [(kind.name == "Patient").then_some(&everything)],
        })
    };
    let binary = json!({"type": "Binary", "interaction": [{"code": "read"}]});
    Ok(super::answer(json!({
        "resourceType": "CapabilityStatement",
        "status": "active",
        "date": time(&visit.v, Utc::now()),
        "kind": "instance",
        "software": {"name": "Sinka", "version": env!("CARGO_PKG_VERSION")},
        "implementation": {"description": visit.v.dictionaries.profile.name, "url": format!("{}/fhir", visit.origin)},
        "fhirVersion": "4.0.1",
        "format": ["json", "application/fhir+json"],
        "rest": [{
            "mode": "server",
            "documentation": "A Bundle posted to the base is imported whole or not at all, and answered with an OperationOutcome.",
            "security": {"description": "A bearer token, from `sinka token`."},
            "resource": TYPES.iter().map(described).chain([binary]).collect::<Vec<_>>(),
        }],
    })))
}
