//! How far a cue reaches within its sentence.

use super::piece::{Piece, Reach, Role};
use super::{Scope, Status};

/// No list is longer, and the bound keeps the work linear.
const MOST_PIECES: usize = 120;
/// In words, of an item in a list that a later cue governs.
const LONGEST_ITEM: usize = 3;

pub(super) fn scopes(pieces: &[Piece]) -> Vec<Scope> {
    let scope = |(at, cue): (usize, &Piece)| {
        let Role::Cue(status, reach) = cue.role else { return None };
        let governed = match reach {
            Reach::Heading => return None,
            Reach::After | Reach::Closing => backward(&pieces[at.saturating_sub(MOST_PIECES)..at], status),
            _ => forward(clause(&pieces[at + 1..pieces.len().min(at + MOST_PIECES)]), status, reach),
        };
        cue.covering(governed, status)
    };
    pieces.iter().enumerate().filter_map(scope).collect()
}

/// Each piece with its index, but for those in brackets that open here.
fn unbracketed(pieces: &[Piece]) -> impl Iterator<Item = (usize, &Piece)> {
    let mut depth = 0_usize;
    pieces.iter().enumerate().filter(move |(_, piece)| {
        let outside = depth == 0;
        match piece.role {
            Role::Mark('(') => depth += 1,
            Role::Mark(')') => depth = depth.saturating_sub(1),
            // A bracket that is never closed ends with its sentence.
            Role::Mark('.' | '\n') => return true,
            _ => {}
        }
        outside
    })
}

/// From after a cue to the end of its sentence or bracket, or to a word such as "but".
fn clause(pieces: &[Piece]) -> &[Piece] {
    let lead = pieces.iter().take_while(|piece| matches!(piece.role, Role::Mark(':' | '-'))).count();
    let pieces = &pieces[lead..];
    let end = unbracketed(pieces).find(|(at, piece)| {
        matches!(piece.role, Role::Mark('.' | ';' | '\n' | ')')) || piece.role == Role::Stop && *at > 0
    });
    &pieces[..end.map_or(pieces.len(), |(at, _)| at)]
}

fn forward(pieces: &[Piece], status: Status, reach: Reach) -> &[Piece] {
    let (is_negated, is_past) = (status == Status::Negated, status == Status::History);
    let own =
        || unbracketed(pieces).take_while(|(_, piece)| !matches!(piece.role, Role::Cue(other, _) if other == status));
    // Whatever stands before an "or" is an item of the list.
    let last_or = own().filter(|(_, piece)| piece.role == Role::Or).last().map_or(0, |(at, _)| at);
    let is_list =
        last_or > 0 || own().filter(|(_, piece)| matches!(piece.role, Role::Mark(',') | Role::And)).count() > 1;
    // The last comma or "and": where the scope ends if what follows turns out to be a new statement.
    let (mut joint, mut is_complete) = (None, false);
    for (at, piece) in unbracketed(pieces) {
        let before = pieces[..at].last();
        let opens_item = before.is_some_and(|before| matches!(before.role, Role::Mark(',') | Role::And | Role::Or));
        let follows_comma = before.is_some_and(|before| before.role == Role::Mark(','));
        let is_with = piece.is_with && at > 0 && at > last_or;
        let end = match (piece.role, reach) {
            (Role::Now, _) if is_past && (opens_item || before.is_some_and(|before| before.is_with)) => Some(at - 1),
            (Role::Recent, _) if is_past => joint.or(Some(0)),
            (Role::Cause, _) if is_negated => Some(at + 1),
            (Role::Mark(':'), _) if is_negated || status == Status::Uncertain => {
                joint.or(at.checked_sub(1).filter(|_| is_negated && at > 2))
            }
            (Role::Clause, _)
                if at > last_or && (is_negated || status == Status::Uncertain || reach == Reach::Near) =>
            {
                joint
            }
            (Role::Mark(','), Reach::Near) => Some(at),
            (Role::Mark(','), Reach::Without) if is_complete || !is_list => Some(at),
            (Role::Mark(',') | Role::And, Reach::Genitive)
                if is_complete || pieces.get(at + 1).is_some_and(|next| next.is_nominative) =>
            {
                Some(at)
            }
            (Role::Cue(_, Reach::After | Reach::Closing), _) => joint.or(Some(at)),
            (Role::Cue(other, _), _)
                if other == status && opens_item || is_negated && follows_comma && at > last_or =>
            {
                Some(at)
            }
            (_, Reach::Near | Reach::Without) if is_with && status != Status::Uncertain => Some(at),
            _ => None,
        };
        if let Some(end) = end {
            return &pieces[..end];
        }
        match piece.role {
            Role::Mark(',') | Role::And => joint = Some(at),
            Role::Or => joint = None,
            Role::Last => is_complete = true,
            _ => {}
        }
    }
    pieces
}

/// The item before a cue, and further ones if they are short and joined as a list.
fn backward(pieces: &[Piece], status: Status) -> &[Piece] {
    let trail = pieces.iter().rev().take_while(|piece| matches!(piece.role, Role::Mark(':' | '-' | '(' | ','))).count();
    let pieces = &pieces[..pieces.len() - trail];
    // Where the items taken so far start.
    let (mut list, mut depth) = (None::<usize>, 0_usize);
    let extended =
        |list: Option<usize>, edge: usize| list.filter(|list| list - edge > LONGEST_ITEM + 1).unwrap_or(edge);
    for (at, piece) in pieces.iter().enumerate().rev() {
        let edge = extended(list, at + 1);
        match piece.role {
            Role::Mark(')') => depth += 1,
            Role::Mark('(') if depth > 0 => depth -= 1,
            Role::Mark('.' | ';' | '\n' | '(' | ':' | '-') | Role::Stop | Role::Cause => return &pieces[edge..],
            Role::Cue(other, reach) if other == status || matches!(reach, Reach::After | Reach::Closing) => {
                return &pieces[edge..];
            }
            _ if depth > 0 => {}
            Role::Mark(',') if list.is_none() => return &pieces[edge..],
            Role::Mark(',') | Role::And | Role::Or if edge > at + 1 => return &pieces[edge..],
            Role::Mark(',') | Role::And | Role::Or => list = Some(edge),
            // "Has pneumonia and troponin was negative" is no list.
            Role::Clause if list.is_some() => return &pieces[list.unwrap_or(edge)..],
            // The short Polish "z" also means "from", as in "krwawienie z nosa".
            _ if piece.is_with && (list.is_some() || piece.range.len() > 2) && status != Status::Family => {
                return &pieces[list.unwrap_or(edge)..];
            }
            _ => {}
        }
    }
    &pieces[extended(list, 0)..]
}
