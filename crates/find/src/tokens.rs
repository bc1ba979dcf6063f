//! Cuts a query into signs, words and conditions.

use sinka_text::{Message, message};

/// The column at fault, in characters from 1, and what is wrong there.
pub(crate) type Mistake = (usize, Message);

pub(crate) enum Token {
    Sign(&'static str),
    Words(Typed),
    Condition(Condition),
}

#[derive(Clone)]
pub(crate) struct Typed {
    pub(crate) column: usize,
    pub(crate) text: String,
    pub(crate) is_quoted: bool,
}

pub(crate) struct Condition {
    pub(crate) field: Typed,
    /// `:`, `=`, `<`, `<=`, `>` or `>=`.
    pub(crate) sign: String,
    pub(crate) sign_column: usize,
    pub(crate) value: Typed,
}

fn is_quote(letter: char) -> bool {
    matches!(letter, '"' | '„' | '“' | '”')
}

fn is_comparison(letter: char) -> bool {
    matches!(letter, '<' | '>' | '=' | '≤' | '≥')
}

fn is_in_word(letter: char) -> bool {
    !letter.is_whitespace() && !is_quote(letter) && !matches!(letter, '(' | ')')
}

pub(crate) struct Tokens {
    letters: Vec<char>,
    done: usize,
}

impl Tokens {
    pub(crate) fn new(text: &str) -> Self {
        Self { letters: text.chars().collect(), done: 0 }
    }

    /// With its column.
    pub(crate) fn take(&mut self) -> Result<Option<(usize, Token)>, Mistake> {
        self.take_while(char::is_whitespace);
        let start = self.done;
        let token = match self.letters.get(start).copied() {
            None => return Ok(None),
            Some(bracket @ ('(' | ')')) => {
                self.done += 1;
                Token::Sign(if bracket == '(' { "(" } else { ")" })
            }
            Some(_) => {
                let typed = self.typed()?;
                match ["AND", "OR", "NOT"].into_iter().find(|sign| *sign == typed.text) {
                    _ if typed.is_quoted => Token::Words(typed),
                    Some(sign) => Token::Sign(sign),
                    None if self.is_condition(&typed.text) => {
                        self.done = start;
                        Token::Condition(self.condition()?)
                    }
                    None => Token::Words(typed),
                }
            }
        };
        Ok(Some((start + 1, token)))
    }

    /// `10:30` and `Conclusion:` are words, as they may be pasted from a note.
    fn is_condition(&self, piece: &str) -> bool {
        let has_value = piece.trim_end_matches(':').contains(':')
            || piece.ends_with(':') && self.ahead().next().is_some_and(|next| is_quote(next) || next == '(');
        let is_compared = self.ahead().find(|next| !next.is_whitespace()).is_some_and(|next| "<>=".contains(next));
        let is_named = piece.starts_with(char::is_alphabetic);
        piece.contains(['<', '>', '=']) || is_named && (has_value || is_compared || piece.contains(is_comparison))
    }

    fn condition(&mut self) -> Result<Condition, Mistake> {
        let column = self.done + 1;
        let text = self.take_while(|letter| is_in_word(letter) && letter != ':' && !is_comparison(letter));
        self.take_while(char::is_whitespace);
        let sign_column = self.done + 1;
        self.take_while(|letter| letter == ':');
        let sign = self.take_while(is_comparison).replace('≤', "<=").replace('≥', ">=");
        if !sign.is_empty() {
            self.take_while(char::is_whitespace);
        }
        let sign = if sign.is_empty() { ":".to_owned() } else { sign };
        Ok(Condition { field: Typed { column, text, is_quoted: false }, sign, sign_column, value: self.typed()? })
    }

    fn typed(&mut self) -> Result<Typed, Mistake> {
        let column = self.done + 1;
        if !self.ahead().next().is_some_and(is_quote) {
            return Ok(Typed { column, text: self.take_while(is_in_word), is_quoted: false });
        }
        self.done += 1;
        let text = self.take_while(|letter| !is_quote(letter));
        self.ahead().next().ok_or_else(|| (column, message!("query-quote", column = column)))?;
        self.done += 1;
        Ok(Typed { column, text, is_quoted: true })
    }

    fn ahead(&self) -> impl Iterator<Item = char> {
        self.letters.get(self.done..).unwrap_or_default().iter().copied()
    }

    fn take_while(&mut self, goes_on: impl Fn(char) -> bool) -> String {
        let taken: String = self.ahead().take_while(|letter| goes_on(*letter)).collect();
        self.done += taken.chars().count();
        taken
    }
}
