//! A dictionary in words: what an entry says, and what a new version changes.

mod cautions;
mod changes;
mod words;

use sinka_hospital::{Error, Result};
use toml::{Table, Value};

pub(crate) use changes::Change;
pub(crate) use words::{in_words, plain};

/// A dictionary as its file spells it, so that no key can go unshown.
pub(crate) struct Spelled(Table);

impl Spelled {
    /// For a text that has passed the check.
    pub(crate) fn read(text: &str) -> Result<Self> {
        text.parse().map(Self).map_err(|error| Error::Internal(error.to_string()))
    }

    /// `kind` is the word in an entry's heading, such as `test`.
    pub(crate) fn entry(&self, kind: &str, code: &str) -> Option<&Table> {
        self.entries(kind).find(|(known, _)| *known == code).map(|(_, entry)| entry)
    }

    fn entries(&self, kind: &str) -> impl Iterator<Item = (&str, &Table)> {
        let tables = self.0.get(kind).and_then(Value::as_array).into_iter().flatten().filter_map(Value::as_table);
        tables.filter_map(|entry| Some((entry.get("code")?.as_str()?, entry)))
    }
}
