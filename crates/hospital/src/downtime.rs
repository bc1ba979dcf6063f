//! What a ward needs on paper while Sinka is down.

use sinka_store::{Person, ResultRow, Stay};

use crate::{Actor, CodedText, Hospital, Privilege, Result};

#[derive(Clone, Debug)]
pub struct DowntimePatient {
    pub stay: Stay,
    pub person: Person,
    /// For the admission.
    pub reason: Option<String>,
    /// Those of the latest `DIA`.
    pub diagnoses: Vec<CodedText>,
    /// Of each test the latest that has a value or is held.
    pub results: Vec<ResultRow>,
}

impl Hospital {
    /// Those of the dictionary, and any that has left it while patients still lie there.
    pub fn downtime_wards(&self, actor: &Actor) -> Result<Vec<String>> {
        actor.require(Privilege::ReadRegistry)?;
        self.store.read(|tx| {
            let mut wards: Vec<String> = tx.count_current_stays()?.into_iter().map(|(ward, _)| ward).collect();
            wards.extend(self.shelf.current(tx)?.profile.wards.iter().map(|ward| ward.code.clone()));
            wards.sort();
            wards.dedup();
            Ok(wards)
        })
    }

    pub fn downtime_patients(&self, actor: &Actor, ward: &str) -> Result<Vec<DowntimePatient>> {
        actor.require(Privilege::ReadChart)?;
        self.store.read(|tx| {
            let stays = tx.current_stays(Some(ward), i64::MAX)?;
            actor.audit_list(tx, "downtime-read", ward, stays.iter().map(|(stay, _)| stay.person_id))?;
            let mut patients = Vec::new();
            for (stay, person) in stays {
                let mut diagnoses = CodedText::all(&tx.coded_texts_of(&[stay.id])?)?;
                let reason = diagnoses.iter().find(|text| text.field == "reason").map(|text| text.body.clone());
                let latest = diagnoses.iter().rfind(|text| text.is_diagnosis).map(|text| text.document);
                diagnoses.retain(|text| text.is_diagnosis && Some(text.document) == latest);
                patients.push(DowntimePatient {
                    results: tx.latest_results(&[stay.id])?,
                    stay,
                    person,
                    reason,
                    diagnoses,
                });
            }
            Ok(patients)
        })
    }
}
