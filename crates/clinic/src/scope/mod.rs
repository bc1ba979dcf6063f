//! Which words of a text are negated, uncertain, past or about a relative.
//!
//! Cue phrases open scopes and other phrases end them, after NegEx (Chapman et al., 2001) and ConText (Harkema et
//! al., 2009). It departs from them in following lists, brackets and headings, and has no window of words.

mod cues;
mod heading;
mod phrase;
mod piece;
mod reach;
#[cfg(test)]
mod tests;
mod token;

use std::ops::Range;

use serde::{Deserialize, Serialize};

/// What a text says of a finding that it mentions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    #[default]
    Present,
    Negated,
    Uncertain,
    History,
    Family,
}

impl Status {
    /// From the strongest claim on a word to the weakest.
    const PRECEDENCE: [Self; 5] = [Self::Negated, Self::Family, Self::Uncertain, Self::History, Self::Present];

    pub fn code(self) -> &'static str {
        match self {
            Self::Present => "present",
            Self::Negated => "negated",
            Self::Uncertain => "uncertain",
            Self::History => "history",
            Self::Family => "family",
        }
    }

    pub fn from_code(code: &str) -> Option<Self> {
        Self::PRECEDENCE.into_iter().find(|status| status.code() == code)
    }
}

/// The words that one cue governs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Scope {
    /// In bytes, without the cue.
    pub range: Range<usize>,
    pub cue: Range<usize>,
    /// Never [`Status::Present`].
    pub status: Status,
}

/// The scopes of an English or Polish text, in the order in which they start. They may overlap.
pub fn scopes(text: &str) -> Vec<Scope> {
    let pieces = cues::CUES.mark(&token::tokens(text));
    let mut scopes = reach::scopes(&pieces);
    scopes.extend(heading::scopes(&pieces));
    scopes.sort_by_key(|scope| (scope.range.start, scope.range.end));
    scopes
}

/// The status of the mention at `range`, which is that of its first word: "diabetes without complications", taken
/// whole, is present. Where scopes overlap, negated comes first, then family, uncertain and history.
pub fn status_at(scopes: &[Scope], range: Range<usize>) -> Status {
    let holds =
        |status: &Status| scopes.iter().any(|scope| scope.status == *status && scope.range.contains(&range.start));
    Status::PRECEDENCE.into_iter().find(holds).unwrap_or_default()
}
