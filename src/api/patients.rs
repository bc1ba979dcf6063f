//! People, their stays and their results.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use sinka_hospital::Result;
use sinka_text::fold;

use super::operation::{Call, Json, NoQuery};
use super::stay_id;
use crate::present::Voice;
use crate::present::json::{Identity, Person, Results, Time, time};
use crate::web::Visit;

pub(crate) const SEARCH: Call<Searching, Json<Matches>> =
    Call { name: "searchPatients", summary: "Look for a person, as the admission desk does", work: search };

pub(crate) const ONE: Call<NoQuery, Json<Patient>> =
    Call { name: "getPatient", summary: "One person by their id, with their stays", work: one };

pub(crate) const RESULTS: Call<Choice, Json<StayResults>> =
    Call { name: "listResults", summary: "A stay's laboratory results", work: results };

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Searching {
    /// The beginnings of names, a birth date, an identifier, or the number of a person or a stay.
    q: String,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Choice {
    /// The number of the stay.
    stay: String,
    /// Only those of the test with this code.
    test: Option<String>,
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct Matches {
    patients: Vec<Match>,
    /// There are more than these 50.
    more: bool,
}

#[derive(Serialize, JsonSchema)]
struct Match {
    id: String,
    #[serde(flatten)]
    identity: Identity,
    stays: Vec<Stay>,
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct Patient {
    /// The same as in FHIR. For a record that was merged, that of the kept one.
    id: String,
    #[serde(flatten)]
    person: Person,
    /// The newest first.
    stays: Vec<Stay>,
}

#[derive(Serialize, JsonSchema)]
struct Stay {
    /// That of its FHIR Encounter.
    id: String,
    /// Its number.
    stay: String,
    admitted: Time,
    discharged: Option<Time>,
    ward: String,
    bed: Option<String>,
    physician: Option<String>,
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct StayResults {
    stay: String,
    patient: Person,
    #[serde(flatten)]
    results: Results,
}

fn search(visit: &Visit, Searching { q }: Searching) -> Result<Json<Matches>> {
    let found = visit.hospital().search_people(visit.actor()?, &q)?;
    let patients = found.people.into_iter().map(|(person, own)| Match {
        id: person.id.to_string(),
        identity: Identity::new(&person),
        stays: stays(&visit.v, own),
    });
    Ok(Json(Matches { patients: patients.collect(), more: found.has_more }))
}

fn one(visit: &Visit, _: NoQuery) -> Result<Json<Patient>> {
    let (person, own, _) = visit.hospital().person(visit.actor()?, visit.part("id")?)?;
    Ok(Json(Patient { id: person.id.to_string(), person: Person::new(&person), stays: stays(&visit.v, own) }))
}

fn results(visit: &Visit, Choice { stay, test }: Choice) -> Result<Json<StayResults>> {
    let (patient, mut rows) = visit.hospital().results(visit.actor()?, stay_id(visit, &stay)?)?;
    if let Some(test) = test.map(|test| fold(test.trim())) {
        rows.retain(|row| fold(&row.facts.test) == test);
    }
    let results = Results::new(&visit.v, &rows);
    Ok(Json(StayResults { stay: patient.stay.number, patient: Person::new(&patient.person), results }))
}

fn stays(v: &Voice, stays: Vec<sinka_hospital::Stay>) -> Vec<Stay> {
    let brief = |stay: sinka_hospital::Stay| Stay {
        id: stay.id.to_string(),
        stay: stay.number,
        admitted: time(v, stay.admitted_at),
        discharged: stay.discharged_at.map(|at| time(v, at)),
        ward: stay.ward,
        bed: stay.bed,
        physician: stay.physician,
    };
    stays.into_iter().map(brief).collect()
}
