//! The catalogue's versions, and saving one that was edited on a page.

use sinka_store::DictionaryRow;
use sinka_text::message;

use crate::{Actor, Dictionary, Error, Hospital, Privilege, Result};

impl Hospital {
    /// Whoever may see the catalogue may see any version of it.
    pub fn catalogue_text(&self, actor: &Actor, version: i32) -> Result<String> {
        actor.require(Privilege::ReadRegistry).or_else(|_| Dictionary::Tests.require_editor(actor))?;
        let newest = self.store.read(|tx| tx.dictionary_versions(Dictionary::Tests.code(), version, 1))?;
        let found = newest.into_iter().find(|row| row.version == version);
        found.map(|row| row.body).ok_or_else(|| Error::NotFound(message!("page-unknown")))
    }

    /// From version `newest` backwards.
    pub fn catalogue_versions(&self, actor: &Actor, newest: i32, most: u16) -> Result<Vec<DictionaryRow>> {
        Dictionary::Tests.require_editor(actor)?;
        Ok(self.store.read(|tx| tx.dictionary_versions(Dictionary::Tests.code(), newest, most))?)
    }

    /// Refused unless version `based_on` is still in use, so that nobody undoes a change they have not seen.
    pub fn save_catalogue(&self, actor: &Actor, text: &str, based_on: i32) -> Result<()> {
        self.replace_dictionary(actor, Dictionary::Tests, text, Some(based_on))
    }
}
