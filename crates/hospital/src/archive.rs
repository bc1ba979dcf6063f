//! The daily run that archives discharged stays, and what a later stay shows of them.

use chrono::{TimeDelta, Timelike, Utc};
use sinka_store::{NewAuditEntry, Stay};
use sinka_text::message;
use uuid::Uuid;

use crate::{Actor, Error, Hospital, Patient, Privilege, Result};

/// The setting that holds the local date of the last whole run.
pub(crate) const ARCHIVED_ON: &str = "archived on";
const RUN_FROM_HOUR: u32 = 2;
const STAYS_AT_ONCE: i64 = 200;

/// Another stay of the same person.
#[derive(Clone, Debug)]
pub struct OtherStay {
    pub stay: Stay,
    /// Those of its discharge.
    pub diagnoses: Vec<String>,
}

impl Hospital {
    /// Archives one batch in one transaction, so a run can stop anywhere, or run twice at once. 0 at the end.
    pub fn archive_some(&self, actor: &Actor) -> Result<usize> {
        actor.require(Privilege::Administer)?;
        self.store.write(|tx| {
            tx.lock_record()?;
            let dictionaries = self.shelf.current(tx)?;
            let before = Utc::now() - TimeDelta::days(dictionaries.profile.archive_after_days.into());
            let archived = tx.archive_stays(before, STAYS_AT_ONCE)?;
            for stay in &archived {
                tx.audit(&NewAuditEntry { stay_id: Some(*stay), ..actor.entry("stay-archived") })?;
            }
            if archived.is_empty() {
                tx.set(ARCHIVED_ON, &dictionaries.calendar.local(Utc::now()).date_naive().to_string())?;
            }
            Ok(archived.len())
        })
    }

    /// Whether today's run is still to be done. A server that was off at night makes it up when it starts.
    pub fn is_archiving_due(&self) -> Result<bool> {
        self.store.write(|tx| {
            let now = self.shelf.current(tx)?.calendar.local(Utc::now());
            Ok(now.hour() >= RUN_FROM_HOUR && tx.setting(ARCHIVED_ON)? != Some(now.date_naive().to_string()))
        })
    }

    /// The `most` latest, and how many there are.
    pub fn other_stays(&self, actor: &Actor, patient: &Patient, most: usize) -> Result<(Vec<OtherStay>, usize)> {
        actor.require(Privilege::ReadChart)?;
        self.store.read(|tx| {
            let (mut stays, all) = tx.latest_stays_of(patient.person.id, i64::try_from(most)? + 1)?;
            stays.retain(|stay| stay.id != patient.stay.id);
            let count = usize::try_from(all)?.saturating_sub(1);
            stays.truncate(most);
            let ids: Vec<Uuid> = stays.iter().map(|stay| stay.id).collect();
            let texts = if ids.is_empty() { Vec::new() } else { tx.texts_of(&ids)? };
            let with_diagnoses = |stay: Stay| {
                let own = texts.iter().filter(|text| text.stay_id == stay.id && text.field == "diagnoses");
                OtherStay { diagnoses: own.map(|text| text.body.clone()).collect(), stay }
            };
            Ok((stays.into_iter().map(with_diagnoses).collect(), count))
        })
    }

    /// The number of the discharge in force.
    pub fn discharge_number(&self, actor: &Actor, stay: Uuid) -> Result<i64> {
        actor.require(Privilege::ReadRegistry)?;
        let discharge = self.store.read(|tx| tx.discharge_of(stay))?;
        discharge.map(|row| row.document_id).ok_or_else(|| Error::NotFound(message!("discharge-none")))
    }
}
