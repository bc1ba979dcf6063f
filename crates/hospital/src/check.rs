//! Verifying what is stored: the audit chain, the recordings and the search index.

use std::path::Path;

use chrono::Utc;
use sinka_store::Chain;
use sinka_text::{Message, message};

use crate::recordings::verify_recording;
use crate::{Actor, Hospital, Privilege, Result};

pub(crate) const CHECKED: &str = "checked";
/// A broken chain may have any number of bad seals.
const MOST_NAMED: usize = 20;

#[derive(Clone, Debug, Default)]
pub struct Checked {
    pub audit_entries: i64,
    /// The chain's end, to be noted down and given to a later check.
    pub seal: Option<String>,
    pub recordings: usize,
    pub indexed_stays: usize,
    /// Nothing is lost by that.
    pub is_index_rebuilt: bool,
    pub faults: Vec<Message>,
}

impl Hospital {
    /// `noted` are seals that earlier checks gave. `scratch` is a folder fit for patients' data.
    pub fn check(&self, actor: &Actor, noted: &[String], scratch: &Path) -> Result<Checked> {
        actor.require(Privilege::Administer)?;
        // Not down to none: a running server never stops adding entries.
        while self.seal_audit()? > 1000 {}
        let Chain { entries, last, broken, foreign } = self.store.read(|tx| tx.verify_audit())?;
        let mut checked =
            Checked { audit_entries: entries, seal: last.map(|seal| seal.to_string()), ..Checked::default() };
        checked.faults.extend(broken.iter().take(MOST_NAMED).map(|seal| {
            let [first, last] = [seal.entries.first(), seal.entries.last()].map(|id| id.copied().unwrap_or(0));
            message!("check-seal-broken", number = seal.number, first = first, last = last)
        }));
        checked.faults.extend((foreign > 0).then(|| message!("check-entries-foreign", n = foreign)));
        for noted in noted.iter().map(|noted| noted.trim().to_lowercase()) {
            let number = noted.split(':').next().and_then(|number| number.parse().ok()).unwrap_or(0);
            if self.store.read(|tx| tx.seal(number))?.is_none_or(|seal| seal.to_string() != noted) {
                checked.faults.push(message!("check-seal-gone", seal = noted));
            }
        }
        for recording in self.store.read(|tx| tx.all_recordings())? {
            checked.faults.extend(self.store.read(|tx| verify_recording(tx, recording, scratch))?);
            checked.recordings += 1;
        }
        (checked.indexed_stays, checked.is_index_rebuilt) = self.verify_index()?;
        let is_sound = checked.faults.is_empty();
        self.store.write(|tx| {
            tx.set(CHECKED, &serde_json::to_string(&(Utc::now(), is_sound))?)?;
            actor.audit_list(tx, if is_sound { "check-passed" } else { "check-failed" }, "", [].into_iter())
        })?;
        Ok(checked)
    }
}
