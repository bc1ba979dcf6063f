//! The parts that words play in opening and ending scopes.

use std::ops::Range;

use super::{Scope, Status};

/// Where a cue's words lie. The sections of the file have these names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Reach {
    /// The cue stands before them, to the end of the clause.
    Before,
    /// Likewise, but only as far as a comma or "with".
    Near,
    /// Likewise, but only as far as "with", and past a comma only in an evident list.
    Without,
    /// Likewise, but not to a Polish noun in the nominative.
    Genitive,
    After,
    /// After them, with no word following in the clause.
    Closing,
    /// Before a colon.
    Heading,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Cue(Status, Reach),
    Word,
    Mark(char),
    And,
    Or,
    /// Ends every scope.
    Stop,
    /// Ends the past.
    Now,
    /// A short duration: the item that has it is not past.
    Recent,
    /// Ends a negation: what is explained is there.
    Cause,
    /// Shows that the words since the last comma are a statement of their own.
    Clause,
    /// Is never followed by more items of a list.
    Last,
}

/// A token, or the tokens of one phrase.
#[derive(Debug)]
pub(super) struct Piece {
    pub range: Range<usize>,
    pub role: Role,
    pub is_nominative: bool,
    pub is_with: bool,
}

impl Role {
    /// The role of the phrases in a section of `cues.txt`.
    pub(super) fn of_section(name: &str) -> Option<Self> {
        let cue = |status, reach| Status::from_code(status).map(|status| Self::Cue(status, reach));
        match name.split_once(' ').unwrap_or(("", name)) {
            (status, "before") => cue(status, Reach::Before),
            (status, "near") => cue(status, Reach::Near),
            (status, "without") => cue(status, Reach::Without),
            (status, "genitive") => cue(status, Reach::Genitive),
            (status, "after") => cue(status, Reach::After),
            (status, "closing") => cue(status, Reach::Closing),
            (status, "heading") => cue(status, Reach::Heading),
            ("", "pseudo") => Some(Self::Word),
            ("", "and") => Some(Self::And),
            ("", "or") => Some(Self::Or),
            ("", "stop") => Some(Self::Stop),
            ("", "now") => Some(Self::Now),
            ("", "recent") => Some(Self::Recent),
            ("", "cause") => Some(Self::Cause),
            ("", "clause") => Some(Self::Clause),
            ("", "last") => Some(Self::Last),
            _ => None,
        }
    }
}

impl Piece {
    /// This cue's scope, from the first word of `governed` to the last. `None` if it has none.
    pub(super) fn covering(&self, governed: &[Self], status: Status) -> Option<Scope> {
        let is_word = |piece: &&Self| !matches!(piece.role, Role::Mark(_) | Role::And | Role::Or);
        let range = governed.iter().find(is_word)?.range.start..governed.iter().rfind(is_word)?.range.end;
        Some(Scope { range, cue: self.range.clone(), status })
    }
}
