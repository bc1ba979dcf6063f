//! A physician's review of a recording, of a card, or of a text's codes.

use crate::{CardKind, Located};

/// A physician's class for some beats of a recording.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Label {
    /// The number of the recording's document.
    pub recording: Located<i64>,
    pub class: Located<String>,
    pub beats: Located<Beats>,
}

#[derive(Clone, Copy, Debug)]
pub enum Beats {
    /// The one at this sample.
    One(u64),
    /// All of this family of shapes.
    Family(u16),
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Signature {
    /// The number of the recording's document, or of the study's.
    pub recording: Located<i64>,
    pub conclusion: String,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CardSigning {
    pub card: CardKind,
    /// Stands for the card as its signer saw it.
    pub digest: Located<String>,
}

/// A physician's word on one code of one text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CodeDecision {
    pub document: Located<i64>,
    /// Which of the document's texts, from 1.
    pub part: usize,
    /// In capitals.
    pub code: Located<String>,
    /// In small letters, such as `present` or `family`.
    pub status: Located<String>,
    pub is_confirmed: bool,
}
