//! A user's unsent notes. Nobody else can read them.

use sinka_store::DraftRow;
use uuid::Uuid;

use crate::{Actor, Error, Hospital, Result};

impl Hospital {
    /// `fields` is `None` once the form has been sent or discarded. False if it had been.
    pub fn keep_draft(&self, actor: &Actor, id: Uuid, address: &str, fields: Option<&str>) -> Result<bool> {
        let user = actor.user().ok_or(Error::Forbidden)?;
        Ok(self.store.write(|tx| tx.put_draft(id, user.id, &sinka_text::tidy(address), fields))?)
    }

    /// The newest first.
    pub fn drafts(&self, actor: &Actor) -> Result<Vec<DraftRow>> {
        let user = actor.user().ok_or(Error::Forbidden)?;
        Ok(self.store.read(|tx| tx.drafts_of(user.id))?)
    }
}
