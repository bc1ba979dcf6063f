//! Reads a text into mentions.

use std::ops::Range;

use super::passage::Passage;
use super::statuses::Statuses;
use super::{Candidate, Coder};
use crate::Status;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Genre {
    /// Every phrase is meant as a diagnosis, so a close match will do.
    Diagnoses,
    /// Only whole names get a code.
    Prose,
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// In the order of the text.
    pub mentions: Vec<Mention>,
    /// The words that the dictionary lacks, each once, in lower case.
    pub unknown: Vec<String>,
}

#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Mention {
    /// The bytes of the words behind it, in order. Mentions that share a head overlap.
    pub spans: Vec<Range<usize>>,
    pub status: Status,
    /// None where the coder is unsure.
    pub code: Option<String>,
    /// Never empty; an assigned code is the first.
    pub candidates: Vec<Candidate>,
}

impl Coder {
    pub fn read(&self, text: &str, genre: Genre) -> Reading {
        // In prose, a short word one letter from a disease is mostly an ordinary word: "fewer", "strike".
        let mut looked = self.lexicon.look_up(text, if genre == Genre::Prose { 7 } else { 5 });
        let typed = self.typed_codes(text, genre);
        looked.retain(|(word, _)| {
            let next = typed.get(typed.partition_point(|code| code.span.end <= word.start));
            next.is_none_or(|code| word.start < code.span.start)
        });
        let tokens = self.lexicon.tokens(text, &looked);
        let statuses = Statuses::of(text);
        let matches = self.matches(&tokens, |places, named| statuses.allow(&tokens, places, named));
        let statuses = statuses.beside(text, &tokens, &matches);
        let passage = Passage::new(text, tokens, statuses, &matches);
        let mut mentions = Vec::new();
        let (mut rest, mut before) = (&matches[..], 0..0);
        let stretches = passage.stretches(&matches);
        for stretch in if genre == Genre::Diagnoses { self.joined(&passage, &stretches) } else { stretches } {
            let (within, later) = rest.split_at(rest.partition_point(|found| found.own[0] < stretch.end));
            let ambiguous: Vec<_> = stretch.clone().filter_map(|at| self.ambiguous(&passage, at)).collect();
            match genre {
                Genre::Diagnoses if ambiguous.is_empty() => {
                    mentions.extend(self.diagnoses(&passage, stretch.clone(), &mut before, within));
                }
                _ => mentions.extend(within.iter().map(|found| self.in_prose(&passage, found)).chain(ambiguous)),
            }
            rest = later;
        }
        Reading { mentions: passage.with_typed(mentions, typed), unknown: passage.unknown() }
    }
}
