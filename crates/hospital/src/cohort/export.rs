//! All the hits of a query as CSV. The headings are the same in every language, for scripts rely on them.

use std::collections::HashMap;

use chrono::Datelike;
use sinka_text::{Calendar, message, tidy, write_csv};
use uuid::Uuid;

use super::Case;
use super::series::Series;
use crate::{Actor, Hospital, Result, patient_number};

pub const MOST_EXPORTED: usize = 20_000;
const STAYS_AT_ONCE: usize = 1000;
/// So few are older that an age would point to a person.
const OLDEST: u32 = 90;

const IDENTIFYING: [&str; 10] =
    ["stay", "patient", "family", "given", "birth_date", "age", "admitted", "discharged", "physician", "diagnoses"];
const IN_THEIR_PLACE: [&str; 3] = ["person_key", "age", "admission_year"];
const COMMON: [&str; 6] = ["sex", "ward", "days", "outcome", "diagnosis_codes", "codes"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Identifiers {
    Included,
    LeftOut,
}

impl Hospital {
    /// More than `most` hits are refused, for a file that is cut short would pass for the whole.
    pub fn export_hits(&self, actor: &Actor, query: &str, identifiers: Identifiers, most: usize) -> Result<String> {
        let query = tidy(query);
        let (total, mut stays) = self.find_stays(actor, &query, most.max(1))?;
        if total > most {
            return Err(message!("find-export-too-large", total = total, most = most).into());
        }
        let (action, own) = match identifiers {
            Identifiers::Included => ("find-exported", &IDENTIFYING[..]),
            Identifiers::LeftOut => {
                // The order of the hits would tell who was admitted after whom.
                stays.sort_by_cached_key(|_| Uuid::new_v4());
                ("find-exported-without-identifiers", &IN_THEIR_PLACE[..])
            }
        };
        let (dictionaries, series) = (self.dictionaries()?, Series::named_in(&query));
        let calendar = &dictionaries.calendar;
        let mut rows = vec![own.iter().chain(&COMMON).map(ToString::to_string).chain(series.headings()).collect()];
        let mut keys = HashMap::new();
        self.store.read(|tx| {
            actor.audit(tx, action, &query)?;
            for stays in stays.chunks(STAYS_AT_ONCE) {
                let mut values = series.cells(tx, &dictionaries.catalogue, stays)?;
                for case in Case::load(tx, calendar, stays)? {
                    actor.audit_stay(tx, action, &case.stay)?;
                    let mut row: Vec<String> = match identifiers {
                        Identifiers::Included => identifying(&case, calendar).into(),
                        Identifiers::LeftOut => in_their_place(&case, calendar, &mut keys).into(),
                    };
                    row.extend(common(&case));
                    row.extend(values.remove(&case.stay.id).unwrap_or_default());
                    rows.push(row);
                }
            }
            Ok(write_csv::<Vec<String>>(rows))
        })
    }
}

fn identifying(Case { stay, person, age, diagnoses, .. }: &Case, calendar: &Calendar) -> [String; IDENTIFYING.len()] {
    [
        stay.number.clone(),
        patient_number(person),
        person.facts.family.clone(),
        person.facts.given.clone(),
        person.facts.typed_birth_date(),
        age.map(|age| age.to_string()).unwrap_or_default(),
        calendar.write(stay.admitted_at),
        stay.discharged_at.map(|at| calendar.write(at)).unwrap_or_default(),
        stay.physician.clone().unwrap_or_default(),
        diagnoses.iter().map(|text| text.body.as_str()).collect::<Vec<_>>().join(" | "),
    ]
}

/// `keys` joins the stays of one person within one file, and is then forgotten.
fn in_their_place(case: &Case, calendar: &Calendar, keys: &mut HashMap<Uuid, Uuid>) -> [String; IN_THEIR_PLACE.len()] {
    let key = keys.entry(case.person.id).or_insert_with(Uuid::new_v4);
    let age = case.age.map(|age| if age < OLDEST { age.to_string() } else { format!("{OLDEST}+") }).unwrap_or_default();
    [key.to_string(), age, calendar.local(case.stay.admitted_at).year().to_string()]
}

fn common(case: &Case) -> [String; COMMON.len()] {
    [
        case.person.facts.sex.clone(),
        case.stay.ward.clone(),
        case.days.map(|days| days.to_string()).unwrap_or_default(),
        case.outcome.clone().unwrap_or_default(),
        case.diagnosis_codes().collect::<Vec<_>>().join(" "),
        case.codes.keys().map(String::as_str).collect::<Vec<_>>().join(" "),
    ]
}
