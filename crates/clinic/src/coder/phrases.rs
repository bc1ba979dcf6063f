//! Abbreviations and phrases that stand for other words, and words that lie within broader ones.

use sinka_text::{Message, message};

use super::lexicon::{Entry, Lexicon, Number, Role};
use super::tokens::{Sense, Token, spans};
use super::word_list::items;

impl Lexicon {
    /// Takes in `phrase, phrase = words | other words`, or `word, word > broader words`.
    pub(super) fn relate(&mut self, line: &str) -> Result<(), Message> {
        let sides = line.split_once(" = ").or_else(|| line.split_once('>'));
        let is_filled = |side: &str| side.split('|').all(|part| part.contains(char::is_alphanumeric));
        let (left, right) = sides
            .filter(|(left, right)| is_filled(left) && is_filled(right))
            .ok_or_else(|| message!("coder-side-empty", text = line))?;
        let senses: Option<Vec<_>> = right.split('|').map(|sense| self.learn_all(sense)).collect();
        for phrase in items(left) {
            let (Some(phrase), Some(senses)) = (self.learn_all(phrase), &senses) else { continue };
            let Some(&first) = phrase.first() else { continue };
            if line.contains(" = ") {
                let longest = &mut self.meaning_mut(first).longest_phrase;
                *longest = phrase.len().max(*longest);
                let known = self.phrases.entry(phrase).or_default();
                let new: Vec<_> = senses.iter().filter(|sense| !known.contains(sense)).cloned().collect();
                known.extend(new);
            } else {
                self.meaning_mut(first).broader.extend(senses.iter().flatten());
            }
        }
        Ok(())
    }

    /// None if one of the words is out of the dictionary.
    fn learn_all(&mut self, text: &str) -> Option<Vec<Number>> {
        let mut numbers = Vec::new();
        for span in spans(text) {
            let start = span.start - usize::from(text[..span.start].ends_with('='));
            let Entry::Numbered(number) = self.learn(&text[start..span.end]) else { return None };
            if !matches!(self.role(number), Role::Ignored | Role::Joining | Role::Unspecified) {
                numbers.push(number);
            }
        }
        Some(numbers)
    }

    /// An abbreviation may stand for a phrase that itself stands for other words.
    pub(super) fn expand_senses(&mut self) {
        let expand = |sense: &Vec<Number>| -> Vec<Number> {
            let tokens = self.expand(sense.iter().map(|number| Token::bare(*number)).collect());
            tokens.iter().map(Token::number).collect::<Option<_>>().unwrap_or_else(|| sense.clone())
        };
        let expanded = self.phrases.iter().map(|(phrase, senses)| {
            let mut senses: Vec<_> = senses.iter().map(expand).collect();
            senses.dedup();
            (phrase.clone(), senses)
        });
        self.phrases = expanded.collect();
    }

    /// Puts the words that each phrase stands for in its place, the longest phrase first.
    pub(super) fn expand(&self, tokens: Vec<Token>) -> Vec<Token> {
        let mut expanded = Vec::with_capacity(tokens.len());
        let mut rest = &tokens[..];
        while let Some(first) = rest.first() {
            let Some((length, senses)) = self.phrase_at(rest) else {
                expanded.push(first.clone());
                rest = &rest[1..];
                continue;
            };
            let whole = Token { span: first.span.start..rest[length - 1].span.end, ..first.clone() };
            if let [only] = senses {
                expanded.extend(only.iter().enumerate().map(|(place, number)| whole.part(place, *number)));
            } else {
                expanded.push(Token { sense: Sense::Ambiguous(senses.to_vec()), ..whole });
            }
            rest = &rest[length..];
        }
        expanded
    }

    fn phrase_at(&self, tokens: &[Token]) -> Option<(usize, &[Vec<Number>])> {
        let longest = self.meaning(tokens.first()?.number()?).longest_phrase;
        let run = tokens.iter().take(longest).enumerate();
        let numbers: Vec<_> =
            run.map_while(|(at, token)| token.number().filter(|_| at == 0 || !token.gap.parts())).collect();
        (1..=numbers.len()).rev().find_map(|length| Some((length, &self.phrases.get(&numbers[..length])?[..])))
    }
}
