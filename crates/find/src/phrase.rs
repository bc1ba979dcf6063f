//! Words that are sought, and how loosely they may match.

use sinka_text::words;

use crate::tokens::Typed;

/// The stems that a folded word may have. Two words are forms of each other if they share one.
pub type Stemmer = fn(&str) -> Vec<String>;

const LETTERS_FOR_ONE_SLIP: usize = 4;
const LETTERS_FOR_TWO_SLIPS: usize = 9;
/// No name is longer, and the automaton grows with the word.
const MOST_LETTERS: usize = 40;

/// Folded words that stand next to each other. There is at least one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Phrase {
    pub(crate) words: Vec<String>,
    /// The last word may go on.
    pub(crate) is_prefix: bool,
    pub(crate) is_quoted: bool,
    /// Sought in the patient's name alone.
    pub(crate) is_name: bool,
}

impl Phrase {
    pub(crate) fn new(typed: &Typed, is_name: bool) -> Option<Self> {
        let words: Vec<String> = words(&typed.text).map(|(_, word)| word).collect();
        let (is_prefix, is_quoted) = (typed.text.ends_with('*'), typed.is_quoted);
        (!words.is_empty()).then_some(Self { words, is_prefix, is_quoted, is_name })
    }

    /// A bare word, which may stand for its other forms or be a misspelt name.
    pub(crate) fn loose(&self) -> Option<&str> {
        match self.words.as_slice() {
            [word] if !self.is_prefix && !self.is_quoted => Some(word),
            _ => None,
        }
    }

    /// How many letters may be wrong, missing, extra or swapped with a neighbour.
    pub(crate) fn slips(&self) -> u8 {
        let word = self.loose().filter(|word| word.chars().all(char::is_alphabetic));
        match word.map_or(0, |word| word.chars().count()) {
            LETTERS_FOR_ONE_SLIP..LETTERS_FOR_TWO_SLIPS => 1,
            LETTERS_FOR_TWO_SLIPS..=MOST_LETTERS => 2,
            _ => 0,
        }
    }
}
