//! The dictionaries that the coder is built from, and their editor's work.

use std::sync::Arc;

use sinka_clinic::{Classification, Coder, Correction, Sources};
use sinka_store::{Tx, UnknownWord};
use sinka_text::message;

use super::{edition_number, recoded_until};
use crate::dictionaries::{at_line, in_use};
use crate::{Actor, Dictionary, Error, Hospital, Privilege, Result};

pub(crate) const SOURCES: [Dictionary; 4] =
    [Dictionary::Names, Dictionary::Words, Dictionary::Corrections, Dictionary::Classification];
/// Unknown words are counted in so many of the latest texts.
const LATEST_TEXTS: i64 = 20_000;

/// What the editor of the word dictionary sees.
pub struct WordDesk {
    pub coder: Arc<Coder>,
    /// One to a line.
    pub corrections: String,
    /// The commonest first.
    pub unknown: Vec<UnknownWord>,
    pub texts_to_recode: i64,
}

/// From the dictionaries in use, but for one that is to be replaced.
pub(crate) fn build_coder(tx: &mut Tx, replaced: Option<(Dictionary, &str)>) -> Result<Coder> {
    let [names, words, corrections, classification] = SOURCES.map(|source| match replaced {
        Some((dictionary, text)) if dictionary == source => Ok(text.to_owned()),
        _ => in_use(tx, source).map(|row| row.body),
    });
    let (names, words, corrections, classification) = (names?, words?, corrections?, classification?);
    let classification = (!classification.is_empty()).then(|| Classification::read(classification.as_bytes()));
    let classification = classification.transpose().map_err(at_line)?;
    let sources = Sources::new(&names, &words).corrections(&corrections);
    let sources = match &classification {
        Some(classification) => sources.classification(classification),
        None => sources,
    };
    Coder::new(&sources).map_err(at_line)
}

impl Hospital {
    pub fn word_desk(&self, actor: &Actor, most_unknown: u16) -> Result<WordDesk> {
        actor.require(Privilege::EditWords)?;
        self.store.read(|tx| {
            let edition = edition_number(tx)?;
            let done = recoded_until(tx, edition)?;
            Ok(WordDesk {
                coder: self.shelf.edition(tx)?.coder,
                corrections: in_use(tx, Dictionary::Corrections)?.body,
                unknown: tx.unknown_words(LATEST_TEXTS, most_unknown.into())?,
                texts_to_recode: tx.count_texts_after(done)?,
            })
        })
    }

    pub fn correct_word(&self, actor: &Actor, correction: &Correction) -> Result<()> {
        self.change_corrections(actor, |lines| {
            lines.push(correction.to_string());
            Ok(())
        })
    }

    pub fn withdraw_correction(&self, actor: &Actor, line: &str) -> Result<()> {
        self.change_corrections(actor, |lines| {
            let place = lines.iter().rposition(|known| known == line.trim());
            lines.remove(place.ok_or_else(|| Error::from(message!("correction-gone")))?);
            Ok(())
        })
    }

    fn change_corrections(&self, actor: &Actor, change: impl FnOnce(&mut Vec<String>) -> Result<()>) -> Result<()> {
        let old = self.store.read(|tx| in_use(tx, Dictionary::Corrections))?;
        let mut lines = old.body.lines().map(|line| line.trim().to_owned()).collect();
        change(&mut lines)?;
        self.replace_dictionary(actor, Dictionary::Corrections, &(lines.join("\n") + "\n"), Some(old.version))
    }

    /// The coder that the hospital would have with this dictionary. Nothing is kept.
    pub fn try_dictionary(&self, actor: &Actor, dictionary: Dictionary, text: &str) -> Result<Coder> {
        dictionary.require_editor(actor)?;
        self.store.read(|tx| build_coder(tx, Some((dictionary, text))))
    }
}

impl Dictionary {
    pub fn is_for_coding(self) -> bool {
        SOURCES.contains(&self)
    }

    /// The text that a file gives, with a notice if its encoding had to be guessed.
    pub fn text_of(self, file: &[u8]) -> Result<(String, Option<sinka_text::Message>)> {
        if self == Self::Classification {
            let classification = Classification::read(file).map_err(at_line)?;
            return Ok((classification.to_text(), classification.notice().cloned()));
        }
        let decoded = sinka_text::decode(file, None);
        // What a failed export leaves would take every automatic code away.
        let is_entry = |line: &str| !line.trim().is_empty() && !line.trim_start().starts_with('#');
        if matches!(self, Self::Names | Self::Words) && !decoded.text.lines().any(is_entry) {
            return Err(message!("words-file-empty").into());
        }
        // Text that was copied from a page brings spaces that look like any other.
        Ok((decoded.text.replace(['\u{a0}', '\u{202f}'], " "), decoded.notice))
    }
}
