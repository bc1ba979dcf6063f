//! Which words of a text are negated, uncertain, past or a relative's, where names may hold such cues themselves.

use super::matching::Match;
use super::tokens::Token;
use super::whole::Named;
use crate::{Status, scopes};

/// One for each byte of the text.
pub(super) struct Statuses(Vec<Status>);

impl Statuses {
    pub(super) fn of(text: &str) -> Self {
        let mut statuses = vec![Status::Present; text.len()];
        for scope in scopes(text) {
            statuses[scope.range].fill(scope.status);
        }
        Self(statuses)
    }

    pub(super) fn at(&self, byte: usize) -> Status {
        self.0.get(byte).copied().unwrap_or(Status::Present)
    }

    /// Words of different status make a name only if the cue is a part of that name.
    pub(super) fn allow(&self, tokens: &[Token], places: &[usize], named: &Named) -> bool {
        let status = |at: &usize| self.at(tokens[*at].span.start);
        places.iter().all(|at| status(at) == status(&places[0])) || holds_cue(named)
    }

    /// The statuses once the cues within names are blotted out: "old myocardial infarction" is a present diagnosis.
    pub(super) fn beside(self, text: &str, tokens: &[Token], matches: &[Match]) -> Self {
        let mut blotted = text.as_bytes().to_vec();
        for found in matches {
            let is_scoped = found.own.iter().any(|at| self.at(tokens[*at].span.end - 1) != Status::Present);
            if is_scoped && holds_cue(found.named) {
                found.own.iter().for_each(|at| blotted[tokens[*at].span.clone()].fill(b'x'));
            }
        }
        match String::from_utf8(blotted) {
            Ok(blotted) if blotted != text => Self::of(&blotted),
            _ => self,
        }
    }
}

fn holds_cue(named: &Named) -> bool {
    !scopes(&named.text).is_empty()
}
