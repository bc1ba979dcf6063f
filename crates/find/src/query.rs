//! Words and "phrases", `word*`, `AND` (the default), `OR`, `NOT` and brackets.

use std::iter::Peekable;

use sinka_text::{Message, message, words};

/// Bounds the depth of recursion too.
const MOST_TOKENS: usize = 200;

/// A query that has been understood.
#[derive(Clone, Debug)]
pub struct Query(pub(crate) Node);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Node {
    Phrase(Phrase),
    All(Vec<Node>),
    Any(Vec<Node>),
    Not(Box<Node>),
}

/// Folded words that stand next to each other. There is at least one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Phrase {
    pub(crate) words: Vec<String>,
    /// The last word may go on.
    pub(crate) is_prefix: bool,
}

#[derive(Debug, PartialEq, Eq)]
enum Token {
    Phrase(Phrase),
    Sign(&'static str),
}

impl Query {
    /// An error names the column at fault.
    pub fn parse(text: &str) -> Result<Self, Message> {
        let tokens = tokens(text)?;
        if tokens.is_empty() {
            return Err(message!("query-empty"));
        }
        if tokens.len() > MOST_TOKENS {
            return Err(message!("query-too-long", most = MOST_TOKENS));
        }
        let mut parser = Parser { tokens: tokens.into_iter().peekable(), end: text.chars().count() + 1 };
        let root = parser.any()?;
        parser.tokens.next().map_or(Ok(Self(root)), |(column, _)| Err(message!("query-bracket", column = column)))
    }

    /// The phrases whose presence makes a hit.
    pub(crate) fn sought(&self) -> Vec<&Phrase> {
        let (mut phrases, mut nodes) = (Vec::new(), vec![&self.0]);
        while let Some(node) = nodes.pop() {
            match node {
                Node::Phrase(phrase) => phrases.push(phrase),
                Node::All(parts) | Node::Any(parts) => nodes.extend(parts),
                Node::Not(_) => {}
            }
        }
        phrases
    }
}

fn tokens(text: &str) -> Result<Vec<(usize, Token)>, Message> {
    let is_quote = |c: char| matches!(c, '"' | '„' | '“' | '”');
    let mut letters = (1..).zip(text.chars()).peekable();
    let mut tokens = Vec::new();
    while let Some((column, first)) = letters.next() {
        let mut piece = String::new();
        let mut take_while = |piece: &mut String, goes_on: &dyn Fn(char) -> bool| {
            piece.extend(std::iter::from_fn(|| letters.next_if(|(_, c)| goes_on(*c))).map(|(_, c)| c));
        };
        if is_quote(first) {
            take_while(&mut piece, &|c| !is_quote(c));
            letters.next().ok_or_else(|| message!("query-quote", column = column))?;
        } else {
            piece.push(first);
            let is_word = |c: char| !c.is_whitespace() && !is_quote(c) && !matches!(c, '(' | ')');
            take_while(&mut piece, &|c| is_word(first) && is_word(c));
            if let Some(sign) = ["(", ")", "AND", "OR", "NOT"].into_iter().find(|sign| *sign == piece) {
                tokens.push((column, Token::Sign(sign)));
                continue;
            }
            // Searching for such a condition as words would give a wrong answer that looks right.
            if piece.contains(['<', '>', '=']) || first.is_alphabetic() && piece.trim_end_matches(':').contains(':') {
                return Err(message!("query-field", column = column, text = piece));
            }
        }
        let words: Vec<String> = words(&piece).map(|(_, word)| word).collect();
        if !words.is_empty() {
            tokens.push((column, Token::Phrase(Phrase { words, is_prefix: piece.ends_with('*') })));
        }
    }
    Ok(tokens)
}

struct Parser {
    tokens: Peekable<std::vec::IntoIter<(usize, Token)>>,
    end: usize,
}

impl Parser {
    fn any(&mut self) -> Result<Node, Message> {
        let mut parts = vec![self.all()?];
        while self.skip("OR") {
            parts.push(self.all()?);
        }
        Ok(Node::Any(parts))
    }

    fn all(&mut self) -> Result<Node, Message> {
        let mut parts = vec![self.one()?];
        while self.skip("AND") || !matches!(self.tokens.peek(), None | Some((_, Token::Sign("OR" | ")")))) {
            parts.push(self.one()?);
        }
        Ok(Node::All(parts))
    }

    fn one(&mut self) -> Result<Node, Message> {
        match self.tokens.next() {
            Some((_, Token::Phrase(phrase))) => Ok(Node::Phrase(phrase)),
            Some((_, Token::Sign("NOT"))) => Ok(Node::Not(Box::new(self.one()?))),
            Some((column, Token::Sign("("))) => {
                let inner = self.any()?;
                if self.skip(")") { Ok(inner) } else { Err(message!("query-bracket", column = column)) }
            }
            other => Err(message!("query-word-missing", column = other.map_or(self.end, |(column, _)| column))),
        }
    }

    fn skip(&mut self, sign: &'static str) -> bool {
        self.tokens.next_if(|(_, token)| *token == Token::Sign(sign)).is_some()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bad_query_says_where() {
        let cases = [
            ("ból (a OR b", "query-bracket", "5"),
            ("a) b", "query-bracket", "2"),
            ("a OR", "query-word-missing", "5"),
            ("AND a", "query-word-missing", "1"),
            ("a \"b c", "query-quote", "3"),
            ("a lab.K>6", "query-field", "3"),
            ("ward:CARD", "query-field", "1"),
        ];
        for (text, key, column) in cases {
            let fault = Query::parse(text).unwrap_err();
            assert_eq!((fault.key(), fault.values().next()), (key, Some(("column", column))), "{text}");
        }
        assert_eq!(Query::parse(" * ").unwrap_err().key(), "query-empty");
        assert_eq!(Query::parse(&"(".repeat(100_000)).unwrap_err().key(), "query-too-long");
    }
}
