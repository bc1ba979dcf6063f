//! Headings, which govern more than a sentence.

use super::piece::{Piece, Reach, Role};
use super::{Scope, Status};

pub(super) fn scopes(pieces: &[Piece]) -> Vec<Scope> {
    let (mut scopes, mut at) = (Vec::new(), 0);
    while let Some((cue, rest)) = pieces[at..].split_first() {
        at += 1;
        if let Some(status) = heading(cue, rest) {
            let length = section(rest, status);
            scopes.extend(cue.covering(&rest[..length], status));
            at += length;
        }
    }
    scopes
}

/// Any cue is a heading if a colon after it ends the line.
fn heading(cue: &Piece, rest: &[Piece]) -> Option<Status> {
    match (cue.role, rest) {
        (Role::Cue(status, Reach::Heading), _) => Some(status),
        (Role::Cue(status, Reach::Before | Reach::Near | Reach::Without | Reach::Genitive), [colon, end, ..]) => {
            (colon.role == Role::Mark(':') && end.role == Role::Mark('\n')).then_some(status)
        }
        _ => None,
    }
}

/// How many pieces follow under the heading: to an empty line, another heading, or a sentence about the present.
/// A heading with words on its own line governs further lines only if they start with a dash.
fn section(pieces: &[Piece], status: Status) -> usize {
    let lead = pieces.iter().take_while(|piece| matches!(piece.role, Role::Mark(':' | '-' | '\n'))).count();
    let is_block = pieces[..lead].iter().any(|piece| piece.role == Role::Mark('\n'));
    let mut sentence = lead;
    for (at, piece) in pieces.iter().enumerate().skip(lead) {
        let next = pieces.get(at + 1).map(|next| next.role);
        match piece.role {
            Role::Mark('\n') if next == Some(Role::Mark('\n')) || !is_block && next != Some(Role::Mark('-')) => {
                return at;
            }
            Role::Mark('\n' | '.' | ';') => sentence = at + 1,
            Role::Cue(_, Reach::Heading) => return at,
            Role::Mark(':') if sentence > lead || is_block && next == Some(Role::Mark('\n')) => return sentence,
            Role::Stop | Role::Now if sentence > lead && at <= sentence + 2 && status != Status::Family => {
                return sentence;
            }
            Role::Stop if sentence > lead && at == sentence => return sentence,
            _ => {}
        }
    }
    pieces.len()
}
