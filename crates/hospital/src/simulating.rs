//! Marking a hospital as fictitious, and making it large.

use chrono::{DateTime, Utc};
use sinka_store::{Stay, StayCopy};
use sinka_text::message;
use uuid::Uuid;

use crate::dictionaries::in_use;
use crate::doubles::name_words;
use crate::{Actor, Dictionary, Error, Hospital, Person, Privilege, Result};

pub(crate) const DEMO: &str = "demo made";
const SIMULATED: &str = "simulated";
const COPIES_AT_ONCE: usize = 20_000;

/// What tells a copy from its model.
pub struct Disguise {
    pub number: String,
    pub family: String,
    pub given: String,
    /// How much earlier it was.
    pub days: i32,
}

impl Hospital {
    /// Marks an empty hospital as a demo for ever, and tells when that was. Any other hospital is refused.
    pub fn become_demo(&self) -> Result<DateTime<Utc>> {
        self.store.write(|tx| {
            tx.lock_record()?;
            if let Some(made) = tx.setting(DEMO)? {
                return made.parse().map_err(Error::internal);
            }
            let mut is_real = tx.has_documents()? || !tx.users()?.is_empty();
            for dictionary in Dictionary::ALL {
                is_real |= in_use(tx, dictionary)?.loaded_by.is_some();
            }
            if is_real {
                return Err(message!("demo-refused").into());
            }
            let now = Utc::now();
            tx.set(DEMO, &now.to_rfc3339())?;
            Ok(now)
        })
    }

    /// Like [`become_demo`](Self::become_demo), but not even a demo may have documents.
    pub fn become_simulation(&self) -> Result<()> {
        if self.store.read(|tx| tx.has_documents())? {
            return Err(message!("simulate-refused").into());
        }
        self.become_demo()?;
        Ok(self.store.write(|tx| tx.set(SIMULATED, ""))?)
    }

    pub fn is_simulation(&self) -> Result<bool> {
        Ok(self.store.read(|tx| tx.setting(SIMULATED))?.is_some())
    }

    /// Adds `count` copies of the stays that there are, each of a new person. Only for a hospital that is a demo.
    pub fn copy_stays(
        &self,
        actor: &Actor,
        count: usize,
        mut disguise: impl FnMut(&Stay, &Person) -> Disguise,
    ) -> Result<()> {
        actor.require(Privilege::Administer)?;
        self.become_demo()?;
        self.store.write(|tx| {
            tx.lock_record()?;
            let (models, zone) = (tx.stays_changed_since(0, i64::MAX)?, self.shelf.current(tx)?.profile.time_zone);
            let rounds = (1..).flat_map(|round| models.iter().map(move |model| (round, model)));
            let mut copies =
                rounds.take(if models.is_empty() { 0 } else { count }).map(|(round, (_, stay, person))| {
                    let Disguise { number, family, given, days } = disguise(stay, person);
                    let words = [name_words(&family), name_words(&given)].concat();
                    StayCopy {
                        model: stay.id,
                        round,
                        stay: Uuid::now_v7(),
                        person: Uuid::now_v7(),
                        number,
                        family,
                        given,
                        words,
                        days,
                    }
                });
            let batches = std::iter::from_fn(|| Some(copies.by_ref().take(COPIES_AT_ONCE).collect::<Vec<_>>()));
            tx.copy_stays(zone.name(), batches.take_while(|batch| !batch.is_empty()))?;
            Self::skip_recoding(tx)?;
            actor.audit(tx, "stays-simulated", &count.to_string())
        })?;
        Ok(self.store.vacuum()?)
    }
}
