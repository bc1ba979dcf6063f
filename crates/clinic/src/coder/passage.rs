//! A text on its way to becoming mentions.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::matching::Match;
use super::statuses::Statuses;
use super::tokens::{Sense, Token};
use super::{Candidate, Mention};
use crate::Status;

pub(super) struct Passage<'a> {
    pub(super) text: &'a str,
    pub(super) tokens: Vec<Token>,
    pub(super) statuses: Statuses,
    /// For each token, whether a whole name took it.
    pub(super) is_matched: Vec<bool>,
}

impl<'a> Passage<'a> {
    pub(super) fn new(text: &'a str, tokens: Vec<Token>, statuses: Statuses, matches: &[Match]) -> Self {
        let mut is_matched = vec![false; tokens.len()];
        matches.iter().flat_map(|found| &found.own).for_each(|at| is_matched[*at] = true);
        Self { text, tokens, statuses, is_matched }
    }

    pub(super) fn status(&self, at: usize) -> Status {
        self.statuses.at(self.tokens[at].span.start)
    }

    /// The runs of tokens between commas, conjunctions, brackets and changes of status. None cuts a name.
    pub(super) fn stretches(&self, matches: &[Match]) -> Vec<Range<usize>> {
        let is_start = |at: usize| at == 0 || self.tokens[at].gap.parts() || self.status(at) != self.status(at - 1);
        let mut starts: Vec<_> = (0..self.tokens.len()).map(is_start).collect();
        matches.iter().for_each(|found| starts[found.first() + 1..=found.last()].fill(false));
        let starts: Vec<_> = (0..starts.len()).filter(|at| starts[*at]).chain([starts.len()]).collect();
        starts.windows(2).map(|pair| pair[0]..pair[1]).collect()
    }

    /// Has the first status among `places` that is not `Present`.
    pub(super) fn mention(&self, places: &[usize], is_sure: bool, candidates: Vec<Candidate>) -> Mention {
        let mut spans: Vec<_> = places.iter().map(|at| self.tokens[*at].span.clone()).collect();
        spans.sort_by_key(|span| span.start);
        spans.dedup();
        let status = places.iter().map(|at| self.status(*at)).find(|status| *status != Status::Present);
        let code = candidates.first().filter(|_| is_sure).map(|first| first.code.clone());
        Mention { spans, status: status.unwrap_or(Status::Present), code, candidates }
    }

    pub(super) fn unknown(&self) -> Vec<String> {
        let mut seen = FxHashSet::default();
        let tokens = self.tokens.iter().filter(|token| matches!(token.sense, Sense::Unknown | Sense::Out));
        tokens
            .map(|token| self.text[token.span.clone()].to_lowercase())
            .filter(|word| (2..=40).contains(&word.chars().count()) && !word.contains(char::is_numeric))
            .filter(|word| seen.insert(word.clone()))
            .collect()
    }
}
