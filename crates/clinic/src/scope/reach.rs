//! How far a cue reaches within its sentence.

use super::cues::{Piece, Reach, Role};
use super::{Scope, Status};

/// No list is longer, and the bound keeps the work linear.
const MOST_PIECES: usize = 120;
/// An item of a list that a later cue governs is no longer.
const LONGEST_ITEM: usize = 3;

pub(super) fn scopes(pieces: &[Piece]) -> Vec<Scope> {
    let scope = |(at, cue): (usize, &Piece)| {
        let Role::Cue(status, reach) = cue.role else { return None };
        let governed = match reach {
            Reach::Heading => return None,
            Reach::After | Reach::Closing => backward(&pieces[at.saturating_sub(MOST_PIECES)..at], status),
            _ => forward(&pieces[at + 1..pieces.len().min(at + MOST_PIECES)], status, reach),
        };
        covering(governed, cue, status)
    };
    pieces.iter().enumerate().filter_map(scope).collect()
}

/// From the first word of `governed` to the last. `None` if it has none.
pub(super) fn covering(governed: &[Piece], cue: &Piece, status: Status) -> Option<Scope> {
    let is_word = |piece: &&Piece| !matches!(piece.role, Role::Mark(_) | Role::Joiner);
    let range = governed.iter().find(is_word)?.range.start..governed.iter().rfind(is_word)?.range.end;
    Some(Scope { range, cue: cue.range.clone(), status })
}

fn forward(pieces: &[Piece], status: Status, reach: Reach) -> &[Piece] {
    let lead = pieces.iter().take_while(|piece| matches!(piece.role, Role::Mark(':' | '-'))).count();
    let pieces = &pieces[lead..];
    // The last comma or "and": where the scope ends if what follows turns out to be a new statement.
    let (mut joint, mut depth) = (None, 0_usize);
    for (at, piece) in pieces.iter().enumerate() {
        let next = pieces.get(at + 1);
        let end = match piece.role {
            Role::Mark('(') => {
                depth += 1;
                None
            }
            Role::Mark(')') if depth > 0 => {
                depth -= 1;
                None
            }
            Role::Mark('.' | ';' | '\n' | ')') => Some(at),
            _ if depth > 0 => None,
            Role::Stop if at > 0 => Some(at),
            Role::Now if status == Status::History && at > 0 => joint.filter(|joint| joint + 1 == at),
            Role::Cause if status == Status::Negated => Some(at + 1),
            Role::Mark(':') | Role::Clause if status == Status::Negated || status == Status::Uncertain => joint,
            Role::Last if status == Status::Negated && joint.is_none() => Some(at + 1),
            Role::Mark(',') if reach == Reach::Near => Some(at),
            Role::Mark(',') if reach == Reach::Genitive && next.is_some_and(|next| next.is_nominative) => Some(at),
            Role::Mark(',') | Role::Joiner => {
                joint = Some(at);
                None
            }
            Role::Cue(_, Reach::After | Reach::Closing) => joint.or(Some(at)),
            Role::Cue(other, _) if joint.is_some_and(|joint| joint + 1 == at) && ends(status, other, pieces, at) => {
                joint
            }
            _ if piece.is_with && reach == Reach::Near && status == Status::History => Some(at),
            _ => None,
        };
        if let Some(end) = end {
            return &pieces[..end];
        }
    }
    pieces
}

/// Whether a cue that opens an item of a list takes over from the scope in force.
fn ends(status: Status, other: Status, pieces: &[Piece], at: usize) -> bool {
    let follows_comma = pieces[..at].last().is_some_and(|piece| piece.role == Role::Mark(','));
    status == other || status == Status::Negated && follows_comma
}

fn backward(pieces: &[Piece], status: Status) -> &[Piece] {
    let trail = pieces.iter().rev().take_while(|piece| matches!(piece.role, Role::Mark(':' | '-' | '('))).count();
    let pieces = &pieces[..pieces.len() - trail];
    let (mut start, mut is_list, mut depth) = (None, false, 0_usize);
    for (at, piece) in pieces.iter().enumerate().rev() {
        match piece.role {
            Role::Mark(')') => depth += 1,
            Role::Mark('(') if depth > 0 => depth -= 1,
            Role::Mark('.' | ';' | '\n' | '(' | ':') | Role::Stop | Role::Cause => return from(pieces, start, at + 1),
            Role::Cue(other, reach) if other == status || matches!(reach, Reach::After | Reach::Closing) => {
                return from(pieces, start, at + 1);
            }
            _ if depth > 0 => {}
            Role::Joiner => is_list = true,
            Role::Mark(',') if !is_list || start.is_some_and(|start| start - at > LONGEST_ITEM + 2) => {
                return from(pieces, start, at + 1);
            }
            Role::Mark(',') => start = Some(at + 1),
            _ => {}
        }
    }
    from(pieces, start, 0)
}

/// From `edge`, unless the words between it and the `list` found so far are too many for one more item.
fn from(pieces: &[Piece], list: Option<usize>, edge: usize) -> &[Piece] {
    &pieces[list.filter(|list| list - edge > LONGEST_ITEM + 1).unwrap_or(edge)..]
}
