//! Approximate coding: free text in, codes out. The method is in docs/coder.md.

mod assigning;
mod correction;
mod index;
mod lexicon;
mod matching;
mod names;
mod passage;
mod phrases;
mod query;
mod rank;
mod reading;
mod rehoming;
mod roots;
mod slips;
mod statuses;
mod stem;
#[cfg(test)]
mod tests;
mod tokens;
mod typed;
mod weights;
mod whole;
mod word_list;

use sinka_text::Message;

pub use correction::Correction;
pub use reading::{Genre, Mention, Reading};
pub use stem::stems;
pub use word_list::Conflict;

use crate::Classification;
use index::Index;
use lexicon::{Entry, Key, Lexicon};
use names::Codes;
use tokens::{Sense, Token};
use whole::WholeNames;

/// The line of a source, from 1, and what is wrong with it.
type Refusal = (usize, Message);

/// What a [`Coder`] is built from.
#[derive(Clone, Copy)]
pub struct Sources<'a> {
    names: &'a str,
    words: &'a str,
    corrections: &'a str,
    classification: Option<&'a Classification>,
}

impl<'a> Sources<'a> {
    pub fn new(names: &'a str, words: &'a str) -> Self {
        Self { names, words, corrections: "", classification: None }
    }

    /// One [`Correction`] a line; a later one overrules an earlier.
    #[must_use]
    pub fn corrections(self, corrections: &'a str) -> Self {
        Self { corrections, ..self }
    }

    #[must_use]
    pub fn classification(self, classification: &'a Classification) -> Self {
        Self { classification: Some(classification), ..self }
    }
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Candidate {
    pub code: String,
    /// From 0 to 1; not a probability.
    pub score: f32,
}

/// The word dictionary and the names of the codes, ready to read texts.
pub struct Coder {
    lexicon: Lexicon,
    codes: Codes,
    index: Index,
    whole: WholeNames,
    conflicts: Vec<Conflict>,
}

impl Coder {
    /// Raised whenever the same sources would code a text differently, so that stored texts are coded again.
    pub const METHOD: u32 = 1;

    /// A refusal gives the line, within the source that its message names.
    pub fn new(sources: &Sources) -> Result<Self, (usize, Message)> {
        let (mut lexicon, conflicts) = word_list::build(sources.words, sources.corrections)?;
        let (codes, names) = Codes::read(sources.names, sources.classification, &mut lexicon)?;
        lexicon.finish();
        let index = Index::new(&names, &codes, &lexicon);
        let whole = WholeNames::new(names, &codes, &lexicon);
        let mut coder = Self { lexicon, codes, index, whole, conflicts };
        coder.rehome();
        Ok(coder)
    }

    /// The likeliest codes for one phrase, the best of each category before any second one.
    pub fn candidates(&self, phrase: &str, most: usize) -> Vec<Candidate> {
        self.rank(&self.query(phrase, &self.phrase(phrase)), most)
    }

    /// As [`candidates`](Self::candidates), for a phrase whose last word may be unfinished.
    pub fn suggest(&self, unfinished: &str, most: usize) -> Vec<Candidate> {
        let start = unfinished.trim_end_matches(char::is_alphanumeric);
        let last = &unfinished[start.len()..];
        let mut completions = self.completions(last);
        let is_short_form = last.chars().count() < 5 && !last.contains(char::is_lowercase);
        if last.is_empty() || completions.features.is_empty() || is_short_form && self.number_of(last).is_some() {
            return self.candidates(unfinished, most);
        }
        let mut query = self.query(start, &self.phrase(start));
        if last.chars().count() < 3 && !query.is_empty() {
            completions.weight /= 2.0;
        }
        query.push(completions);
        self.rank(&query, most)
    }

    /// In `language` if there is one, else in another.
    pub fn title(&self, code: &str, language: &str) -> Option<&str> {
        self.codes.title(code, language)
    }

    /// Every stem with its number, in alphabetical order.
    pub fn words(&self) -> impl Iterator<Item = (&str, u32)> {
        let numbered = self.lexicon.entries.iter().filter_map(|(key, entry)| match (key, entry) {
            (Key::Stem(word) | Key::Whole(word), Entry::Numbered(number)) => Some((word.as_str(), *number)),
            (_, Entry::Out) => None,
        });
        let mut words: Vec<_> = numbered.collect();
        words.sort_unstable();
        words.into_iter()
    }

    /// The number of a word in any of its forms. Slips are not mended.
    pub fn number_of(&self, word: &str) -> Option<u32> {
        if let Entry::Numbered(number) = self.lexicon.find(word.trim())? { Some(number) } else { None }
    }

    /// A word that has this number, for a [`Correction`] to be `like`.
    pub fn word_numbered(&self, number: u32) -> Option<&str> {
        let first = self.lexicon.meanings.get(number as usize).map(|meaning| meaning.word.as_str());
        let forms = self.lexicon.forms.iter().filter(|form| form.number == number).map(|form| form.spelt.as_str());
        let stems = self.words().filter(|(_, other)| *other == number).map(|(word, _)| word);
        first.into_iter().chain(forms).chain(stems).find(|word| self.number_of(word) == Some(number))
    }

    /// Those that no correction has decided yet.
    pub fn conflicts(&self) -> &[Conflict] {
        &self.conflicts
    }

    fn candidate(&self, code: usize, score: f32) -> Candidate {
        Candidate { code: self.codes.all[code].code.clone(), score }
    }

    fn phrase(&self, text: &str) -> Vec<Token> {
        let mut tokens = self.lexicon.tokens(text, &self.lexicon.look_up(text, 5));
        tokens.retain(|token| token.sense != Sense::Unknown || token.span.len() > 1);
        tokens
    }
}

/// The lines that say something, each with its number from 1.
fn lines(source: &str) -> impl Iterator<Item = (usize, &str)> {
    let numbered = (1..).zip(source.trim_start_matches('\u{feff}').lines().map(str::trim));
    numbered.filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
}
