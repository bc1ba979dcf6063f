use std::collections::BTreeMap;
use std::fmt::Display;

use serde::{Deserialize, Serialize};

/// Something to tell a person, not yet put into a language: a key of the message files and its values.
///
/// Messages are stored with refused documents and results, so a released key keeps its meaning and its values.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Message {
    key: String,
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    values: BTreeMap<String, String>,
}

impl Message {
    /// Prefer [`message!`](crate::message), whose keys the tests check against the message files.
    pub fn new(key: &str) -> Self {
        Self { key: key.to_owned(), values: BTreeMap::new() }
    }

    #[must_use]
    pub fn with(mut self, name: &str, value: impl Display) -> Self {
        // A message may quote a field of any length and content; it must stay readable and storable.
        const LONGEST: usize = 400;
        let whole = value.to_string();
        let mut shown: String = whole.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
        if whole.chars().nth(LONGEST).is_some() {
            shown.push('…');
        }
        self.values.insert(name.to_owned(), shown);
        self
    }

    pub fn key(&self) -> &str {
        &self.key
    }

    pub fn values(&self) -> impl Iterator<Item = (&str, &str)> {
        self.values.iter().map(|(name, value)| (name.as_str(), value.as_str()))
    }
}

/// Of a dictionary's names for one thing, the one in `language`, else the English one, else any.
pub fn in_language<'a>(names: &'a BTreeMap<String, String>, language: &str) -> Option<&'a str> {
    names.get(language).or(names.get("en")).or(names.values().next()).map(String::as_str)
}

/// `message!("date-impossible", text = typed)` makes a [`Message`].
#[macro_export]
macro_rules! message {
    ($key:literal $(, $name:ident = $value:expr)* $(,)?) => {
        $crate::Message::new($key)$(.with(stringify!($name), &$value))*
    };
}
