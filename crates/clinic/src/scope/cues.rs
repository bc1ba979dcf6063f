//! Reads `cues.txt`, and finds its phrases among a text's tokens.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::sync::LazyLock;

use sinka_text::fold;

use super::Status;
use super::phrase::{Phrase, fits};
use super::piece::{Piece, Reach, Role};
use super::token::Token;

pub(super) const SOURCE: &str = include_str!("../../dictionaries/cues.txt");

/// A test keeps the built-in file readable.
pub(super) static CUES: LazyLock<Cues> = LazyLock::new(|| Cues::parse(SOURCE).unwrap_or_default());

#[derive(Debug, Default)]
pub(super) struct Cues {
    phrases: Vec<(Phrase, Role)>,
    /// Indexes of phrases by [`key`] of their first word.
    by_opening: HashMap<[u8; 3], Vec<usize>>,
    /// Single words that describe a token without replacing it, by section.
    lists: HashMap<String, Vec<String>>,
}

impl Cues {
    /// Fails with the number of the line that cannot be read.
    pub(super) fn parse(source: &str) -> Result<Self, usize> {
        let (source, mut cues, mut sets, mut section) = (fold(source), Self::default(), HashMap::new(), "");
        for (number, line) in
            (1_usize..).zip(source.lines()).filter(|(_, line)| !line.is_empty() && !line.starts_with('#'))
        {
            if let Some((name, forms)) = line.split_once(" = ") {
                sets.insert(name, forms);
            } else if let Some(name) =
                line.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).filter(|name| !name.contains(']'))
            {
                section = name;
            } else if ["abbreviation", "title", "unfinished", "nominative", "with", "closer"].contains(&section) {
                cues.lists.entry(section.to_owned()).or_default().extend(line.split('|').map(str::to_owned));
            } else {
                cues.add(Phrase::parse(line, &sets).ok_or(number)?, Role::of_section(section).ok_or(number)?)
                    .ok_or(number)?;
            }
        }
        Ok(cues)
    }

    fn add(&mut self, phrase: Phrase, role: Role) -> Option<()> {
        for opening in phrase.openings() {
            let key = Some(key(opening)).filter(|key| !key.contains(&b'*'))?;
            let indexes = self.by_opening.entry(key).or_default();
            if indexes.last() != Some(&self.phrases.len()) {
                indexes.push(self.phrases.len());
            }
        }
        self.phrases.push((phrase, role));
        Some(())
    }

    fn lists(&self, section: &str, word: &str) -> bool {
        self.lists.get(section).is_some_and(|forms| forms.iter().any(|form| fits(form, word)))
    }

    pub(super) fn is_abbreviation(&self, word: &str) -> bool {
        self.lists("abbreviation", word)
    }

    pub(super) fn is_title(&self, word: &str) -> bool {
        self.lists("title", word)
    }

    pub(super) fn is_unfinished(&self, word: &str) -> bool {
        self.lists("unfinished", word) || self.lists("with", word)
    }

    pub(super) fn mark(&self, mut tokens: &[Token]) -> Vec<Piece> {
        let mut pieces = Vec::new();
        while let Some(first) = tokens.first() {
            let plain = match first.text.chars().next() {
                Some('¿') => Role::Cue(Status::Uncertain, Reach::Near),
                Some(mark) if !first.is_word() => Role::Mark(mark),
                _ => Role::Word,
            };
            let (length, role) = self.longest(tokens).unwrap_or((1, plain));
            let range = first.range.start..tokens[length - 1].range.end;
            let is_listed = |section| length == 1 && self.lists(section, &first.text);
            pieces.push(Piece { range, role, is_nominative: is_listed("nominative"), is_with: is_listed("with") });
            tokens = &tokens[length..];
        }
        pieces
    }

    fn longest(&self, tokens: &[Token]) -> Option<(usize, Role)> {
        let candidates = self.by_opening.get(&key(&tokens.first()?.text))?.iter().map(|index| &self.phrases[*index]);
        let found = candidates.filter_map(|(phrase, role)| Some((phrase.lengths_in(tokens)?, *role)));
        let fitting = found.filter(|((length, _), role)| match (role, tokens.get(*length)) {
            (Role::Cue(_, Reach::Closing), Some(next)) => next.text == "\n" || self.lists("closer", &next.text),
            (Role::Cue(_, Reach::Heading), next) => {
                next.is_some_and(|next| [":", "\n", "-"].contains(&next.text.as_str()))
            }
            _ => true,
        });
        fitting.min_by_key(|((_, matched), _)| Reverse(*matched)).map(|((length, _), role)| (length, role))
    }
}

/// A word's first three bytes; no stem may be shorter.
fn key(word: &str) -> [u8; 3] {
    std::array::from_fn(|index| word.as_bytes().get(index).copied().unwrap_or(0))
}
