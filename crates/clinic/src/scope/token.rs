//! Words and the punctuation that bears on scopes.

use std::ops::Range;

use sinka_text::words;

use super::cues::CUES;

#[derive(Debug)]
pub(super) struct Token {
    pub range: Range<usize>,
    /// A folded word or one mark. A `¿` is a question mark that leans on the next word.
    pub text: String,
}

impl Token {
    pub(super) fn is_word(&self) -> bool {
        self.text.starts_with(char::is_alphanumeric)
    }
}

pub(super) fn tokens(text: &str) -> Vec<Token> {
    let (mut tokens, mut from) = (Vec::new(), 0);
    for (range, word) in words(text) {
        push_marks(text, from..range.start, &mut tokens);
        from = range.end;
        tokens.push(Token { range, text: word });
    }
    push_marks(text, from..text.len(), &mut tokens);
    tokens
}

fn push_marks(text: &str, gap: Range<usize>, tokens: &mut Vec<Token>) {
    for (offset, mark) in text[gap.clone()].char_indices() {
        let range = gap.start + offset..gap.start + offset + mark.len_utf8();
        let (before, after) = (text[..range.start].chars().next_back(), &text[range.end..]);
        let between = |kind: fn(char) -> bool| before.is_some_and(kind) && after.starts_with(kind);
        let last = tokens.last().filter(|last| text[last.range.end..range.start].len() <= 2);
        let last = last.map_or("", |last| last.text.as_str());
        let kept = match mark {
            '.' | ',' | ':' if between(char::is_numeric) => continue,
            '-' | '‑' if between(char::is_alphanumeric) => continue,
            '.' if is_abbreviated(last, after) || is_dotted_title(&text[..range.start]) => continue,
            '\n' if is_wrapped(last, after) => continue,
            '?' if leans_forward(last, before, after) => '¿',
            '!' | '…' | '•' => '.',
            '–' | '—' | '−' => '-',
            '[' => '(',
            ']' => ')',
            '.' | ',' | ':' | ';' | '?' | '(' | ')' | '-' | '/' | '\n' => mark,
            _ => continue,
        };
        tokens.push(Token { range, text: kept.into() });
    }
}

/// "Hepatitis B. Cough" has two sentences and "E. coli" one, so the next letter's case has a say.
fn is_abbreviated(word: &str, after: &str) -> bool {
    let mut next = after.chars().take(4).skip_while(|c| *c == ' ');
    let (first, second) = (next.next(), next.next());
    let opens_sentence =
        first.is_none_or(|c| c == '\n' || c.is_uppercase() && second.is_none_or(|c| !c.is_uppercase() && c != '.'));
    CUES.is_title(word) || CUES.is_abbreviation(word) && !opens_sentence
}

/// Such as "e.g" or "m.in".
fn is_dotted_title(before: &str) -> bool {
    let ending = |length| before.get(before.len().checked_sub(length)?..).filter(|ending| ending.contains('.'));
    (3..=4).filter_map(ending).any(|ending| CUES.is_title(&ending.to_lowercase()))
}

/// In "pain ?ulcer" and "pain, ? ulcer" it is the ulcer that is in doubt.
fn leans_forward(last: &str, before: Option<char>, after: &str) -> bool {
    let follows_word = last.starts_with(char::is_alphanumeric) || [")", "(", "?"].contains(&last);
    let next = if follows_word { after } else { after.strip_prefix(' ').unwrap_or(after) };
    !before.is_some_and(char::is_alphanumeric) && next.starts_with(char::is_alphabetic)
}

/// A line that breaks off after a comma or "of" goes on in the next.
fn is_wrapped(last: &str, after: &str) -> bool {
    let next = after.chars().take(16).find(|c| *c != ' ');
    next.is_some_and(|c| last == "," && c.is_lowercase() || c.is_alphabetic() && CUES.is_unfinished(last))
}
