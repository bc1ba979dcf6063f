//! Patient and Encounter.

use serde_json::{Value, json};
use sinka_exchange::fhir::{PATIENTS, STAYS};
use sinka_hospital::{IdentifierRow, Listed, Person, PlacementRow, Stay, patient_number};
use sinka_intake::{Outcome, Particulars};
use uuid::Uuid;

use super::terms::{reference, term, time};
use crate::present::Voice;

pub(super) const NATIONAL: &str = "urn:sinka:national-id";

pub(super) fn patient(
    listed: &Listed,
    person: &Person,
    others: &[IdentifierRow],
    kept: Option<Uuid>,
    merged: &[Uuid],
) -> Value {
    let facts = &person.facts;
    let own =
        json!({"use": "usual", "type": term("v2-0203", "MR"), "system": PATIENTS, "value": patient_number(person)});
    let national = facts.identifiers.iter().map(|value| json!({"system": NATIONAL, "value": value}));
    let other = |identifier: &IdentifierRow| {
        let (authority, value) = (identifier.authority(), &identifier.value);
        let is_oid = authority.contains('.') && authority.chars().all(|c| c.is_ascii_digit() || c == '.');
        json!({"system": is_oid.then(|| format!("urn:oid:{authority}")), "value": value, "assigner": {"display": authority}})
    };
    let identifiers: Vec<_> = [own].into_iter().chain(national).chain(others.iter().map(other)).collect();
    let link = |kind: &str, id: &Uuid| json!({"other": reference("Patient", id), "type": kind});
    let links = kept.iter().map(|id| link("replaced-by", id)).chain(merged.iter().map(|id| link("replaces", id)));
    let [family, given] =
        [&facts.family, &facts.given].map(|name| if name == Particulars::UNKNOWN { "" } else { name });
    json!({
        "identifier": identifiers,
        "active": listed.status == "active",
        "name": [{"family": family, "given": given.split(' ').collect::<Vec<_>>()}],
        "telecom": [facts.phone.as_ref().map(|number| json!({"system": "phone", "value": number}))],
        "gender": listed.category,
        "birthDate": facts.birth_date.map(|born| born.to_string()),
        "address": [{"line": [facts.street], "city": facts.town}],
        "link": links.collect::<Vec<_>>(),
    })
}

pub(super) fn encounter(
    v: &Voice,
    listed: &Listed,
    stay: &Stay,
    placements: &[PlacementRow],
    outcome: Option<Outcome>,
) -> Value {
    let is_outpatient = !v.dictionaries.profile.is_inpatient_ward(&stay.ward);
    let ends = placements.iter().skip(1).map(|next| Some(next.since)).chain([stay.discharged_at]);
    let places = placements.iter().zip(ends).map(|(place, end)| {
        let display =
            [Some(v.ward(&place.ward)), place.bed.clone()].into_iter().flatten().collect::<Vec<_>>().join(", ");
        json!({
            "location": {"identifier": {"system": "urn:sinka:ward", "value": place.ward}, "display": display},
            "period": {"start": time(v, place.since), "end": end.map(|end| time(v, end))},
        })
    });
    let disposition = |outcome| match outcome {
        Outcome::Home => "home",
        Outcome::Transfer => "other-hcf",
        Outcome::OwnRequest => "aadvice",
        Outcome::Died => "exp",
        _ => "oth",
    };
    json!({
        "identifier": [{"system": STAYS, "value": stay.number}],
        "status": listed.status,
        "class": term("v3-ActCode", if is_outpatient { "AMB" } else { "IMP" })["coding"][0],
        "subject": reference("Patient", listed.person_id),
        "participant": [{"individual": {"display": stay.physician}}],
        "period": {"start": time(v, stay.admitted_at), "end": stay.discharged_at.map(|at| time(v, at))},
        "hospitalization": {"dischargeDisposition": outcome.map(|outcome| term("discharge-disposition", disposition(outcome)))},
        "location": places.collect::<Vec<_>>(),
    })
}
