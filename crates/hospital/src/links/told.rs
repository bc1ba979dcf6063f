//! A person and a stay as other systems are told of them.

use sinka_exchange::{Identifier, Patient, Visit};
use sinka_intake::Sex;
use sinka_store::{Person, Stay, Tx};

use crate::registry::patient_number;
use crate::{Profile, Result};

/// Of our own patient numbers.
pub(super) const AUTHORITY: &str = "SINKA";

pub(crate) fn own_identifier(value: String) -> Identifier {
    Identifier { value, authority: AUTHORITY.to_owned() }
}

pub(crate) fn patient_as_told(tx: &mut Tx, person: &Person) -> Result<Patient> {
    let facts = &person.facts;
    let records = tx.records_of(person.id)?;
    let national = facts.identifiers.iter().map(|value| {
        let is_pesel = value.len() == 11 && value.bytes().all(|byte| byte.is_ascii_digit());
        Identifier { value: value.clone(), authority: if is_pesel { "PESEL" } else { "" }.to_owned() }
    });
    let others = tx
        .identifiers_of(&records)?
        .into_iter()
        .map(|row| Identifier { authority: row.authority().to_owned(), value: row.value });
    let mut identifiers = vec![own_identifier(patient_number(person))];
    for identifier in national.chain(others) {
        if !identifiers.contains(&identifier) {
            identifiers.push(identifier);
        }
    }
    let [street, town, phone] = [&facts.street, &facts.town, &facts.phone].map(|text| text.clone().unwrap_or_default());
    Ok(Patient {
        key: person.id.to_string(),
        identifiers,
        family: facts.family.clone(),
        given: facts.given.clone(),
        sex: Sex::from_code(&facts.sex),
        birth_date: facts.birth_date,
        street,
        town,
        phone,
        allergies: facts.allergies.clone().unwrap_or_default(),
    })
}

pub(crate) fn visit_as_told(stay: &Stay, profile: &Profile) -> Visit {
    Visit {
        key: stay.id.to_string(),
        number: stay.number.clone(),
        is_outpatient: !profile.is_inpatient_ward(&stay.ward),
        ward: stay.ward.clone(),
        bed: stay.bed.clone().unwrap_or_default(),
        physician: stay.physician.clone().unwrap_or_default(),
        admitted_at: Some(stay.admitted_at),
        discharged_at: stay.discharged_at,
        ..Visit::default()
    }
}
