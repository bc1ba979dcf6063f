//! Words and "phrases", `word*`, conditions on fields, `AND` (the default), `OR`, `NOT` and brackets.

use std::iter::Peekable;

use sinka_text::{Message, message};

use crate::Vocabulary;
use crate::phrase::Phrase;
use crate::terms::Span;
use crate::tokens::{Condition, Mistake, Token, Tokens};

/// Bounds the depth of recursion too.
const MOST_TOKENS: usize = 200;

/// A query that has been understood.
#[derive(Clone, Debug)]
pub struct Query(pub(crate) Node);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Node {
    Phrase(Phrase),
    /// Met by any fact within any of the spans.
    Facts(Vec<Span>),
    All(Vec<Node>),
    Any(Vec<Node>),
    Not(Box<Node>),
}

impl Node {
    fn joined(parts: Vec<Self>, join: fn(Vec<Self>) -> Self) -> Self {
        <[Self; 1]>::try_from(parts).map_or_else(join, |[only]| only)
    }
}

#[derive(PartialEq, Eq)]
enum Part {
    Sought(Node),
    Sign(&'static str),
}

impl Query {
    /// A query of words alone. An error names the column at fault.
    pub fn parse(text: &str) -> Result<Self, Message> {
        // Searching for a condition as words would give a wrong answer that looks right.
        let refuse = |Condition { field, sign, value, .. }: &Condition| {
            let text = format!("{}{sign}{}", field.text, value.text);
            Err((field.column, message!("query-field", column = field.column, text = text)))
        };
        Self::build(text, &refuse).map_err(|(_, message)| message)
    }

    /// A query that may have conditions on fields. An error comes with its column, in characters from 1.
    pub fn read(text: &str, vocabulary: &dyn Vocabulary) -> Result<Self, (usize, Message)> {
        Self::build(text, &|condition| condition.understand(vocabulary))
    }

    fn build(text: &str, understand: &dyn Fn(&Condition) -> Result<Node, Mistake>) -> Result<Self, Mistake> {
        let (mut tokens, mut parts) = (Tokens::new(text), Vec::new());
        while let Some((column, token)) = tokens.take()? {
            let part = match token {
                Token::Sign(sign) => Some(Part::Sign(sign)),
                Token::Words(typed) => Phrase::new(&typed, false).map(Node::Phrase).map(Part::Sought),
                Token::Condition(condition) => Some(Part::Sought(understand(&condition)?)),
            };
            parts.extend(part.map(|part| (column, part)));
            if parts.len() > MOST_TOKENS {
                return Err((column, message!("query-too-long", most = MOST_TOKENS)));
            }
        }
        if parts.is_empty() {
            return Err((1, message!("query-empty")));
        }
        let mut parser = Parser { tokens: parts.into_iter().peekable(), end: text.chars().count() + 1 };
        let root = parser.any()?;
        let unopened = parser.tokens.next().map(|(column, _)| (column, message!("query-bracket", column = column)));
        unopened.map_or(Ok(Self(root)), Err)
    }

    /// The phrases and the conditions whose presence makes a hit, as typed.
    pub(crate) fn sought(&self) -> (Vec<&Phrase>, Vec<&[Span]>) {
        let (mut phrases, mut conditions, mut nodes) = (Vec::new(), Vec::new(), vec![&self.0]);
        while let Some(node) = nodes.pop() {
            match node {
                Node::Phrase(phrase) => phrases.push(phrase),
                Node::Facts(spans) => conditions.push(spans.as_slice()),
                Node::All(parts) | Node::Any(parts) => nodes.extend(parts.iter().rev()),
                Node::Not(_) => {}
            }
        }
        (phrases, conditions)
    }
}

struct Parser {
    tokens: Peekable<std::vec::IntoIter<(usize, Part)>>,
    end: usize,
}

impl Parser {
    fn any(&mut self) -> Result<Node, Mistake> {
        let mut parts = vec![self.all()?];
        while self.skip("OR") {
            parts.push(self.all()?);
        }
        Ok(Node::joined(parts, Node::Any))
    }

    fn all(&mut self) -> Result<Node, Mistake> {
        let mut parts = vec![self.one()?];
        while self.skip("AND") || !matches!(self.tokens.peek(), None | Some((_, Part::Sign("OR" | ")")))) {
            parts.push(self.one()?);
        }
        Ok(Node::joined(parts, Node::All))
    }

    fn one(&mut self) -> Result<Node, Mistake> {
        match self.tokens.next() {
            Some((_, Part::Sought(node))) => Ok(node),
            Some((_, Part::Sign("NOT"))) => Ok(Node::Not(Box::new(self.one()?))),
            Some((column, Part::Sign("("))) => {
                let inner = self.any()?;
                if self.skip(")") { Ok(inner) } else { Err((column, message!("query-bracket", column = column))) }
            }
            other => {
                let column = other.map_or(self.end, |(column, _)| column);
                Err((column, message!("query-word-missing", column = column)))
            }
        }
    }

    fn skip(&mut self, sign: &'static str) -> bool {
        self.tokens.next_if(|(_, token)| *token == Part::Sign(sign)).is_some()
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
