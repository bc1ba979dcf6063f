//! What a chart shows of the person's other stays.

use sinka_store::Stay;
use uuid::Uuid;

use crate::{Actor, Hospital, Patient, Privilege, Result};

/// Another stay of the same person.
#[derive(Clone, Debug)]
pub struct OtherStay {
    pub stay: Stay,
    /// Those of its discharge.
    pub diagnoses: Vec<String>,
}

impl Hospital {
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
}
