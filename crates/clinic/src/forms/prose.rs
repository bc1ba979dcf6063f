//! Prints answers as sentences. An item that was not answered prints nothing.

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

use super::answers::Value;
use super::item::Sex;
use super::wording::{Piece, Slot};
use super::{Answers, ItemKind, Subject, of_language};

/// What one part of a form says.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Paragraph {
    pub title: String,
    pub text: String,
}

impl Answers<'_> {
    pub fn prose(&self, language: &str, subject: Subject) -> Vec<Paragraph> {
        let parts =
            self.form.items.iter().enumerate().filter(|(index, item)| item.parent.is_none() && self.has(*index));
        parts
            .map(|(index, part)| Paragraph {
                title: part.label(language, subject),
                text: self.phrase(index, language, subject),
            })
            .collect()
    }

    fn phrase(&self, index: usize, language: &str, subject: Subject) -> String {
        if !self.has(index) {
            return String::new();
        }
        let (item, value) = (&self.form.items[index], self.given.get(&index));
        let wording = of_language(&item.wording, language);
        let fill = |slot: &Slot| match (slot.child, value) {
            (Some(child), _) => self.phrase(child, language, subject),
            (None, Some(Value::Number(number))) => item.quantity(*number, language),
            (None, Some(Value::Text(text))) => text.clone(),
            (None, _) => {
                let is_rest =
                    |child: &usize| self.has(*child) && wording.slots().all(|slot| slot.child != Some(*child));
                let rest = item.children.iter().copied().filter(is_rest);
                let phrases: Vec<_> = rest.map(|child| self.phrase(child, language, subject)).collect();
                match item.kind {
                    ItemKind::Part => phrases.iter().map(|phrase| sentence(phrase)).collect::<Vec<_>>().join(" "),
                    _ => listed(&phrases, slot.has_commas_only, language),
                }
            }
        };
        Filling { language, subject, number: self.number(index), fill: &fill }.write(&wording.phrase).trim().to_owned()
    }
}

pub(super) struct Filling<'a> {
    pub(super) language: &'a str,
    pub(super) subject: Subject,
    pub(super) number: Option<Decimal>,
    pub(super) fill: &'a dyn Fn(&Slot) -> String,
}

impl Filling<'_> {
    pub(super) fn write(&self, pieces: &[Piece]) -> String {
        let mut text = String::new();
        self.append(&mut text, pieces);
        text
    }

    /// Tells whether any slot was filled.
    fn append(&self, text: &mut String, pieces: &[Piece]) -> bool {
        let mut is_filled = false;
        for piece in pieces {
            match piece {
                Piece::Text(words) => join(text, words),
                Piece::BySex([male, female, either]) => text.push_str(match self.subject.sex {
                    Some(Sex::Male) => male,
                    Some(Sex::Female) => female,
                    None => either,
                }),
                Piece::ByNumber(words) => {
                    let word = self.number.and_then(|number| words.get(plural(number, self.language)));
                    text.extend(word.or(words.last()).map(String::as_str));
                }
                Piece::Slot(slot) => {
                    let words = (self.fill)(slot);
                    is_filled |= !words.is_empty();
                    if self.language == "pl" && needs_vowel(text, &words) {
                        text.insert(text.len() - 1, 'e');
                    }
                    text.push_str(&words);
                }
                Piece::Optional(pieces) => {
                    let mut longer = text.clone();
                    if self.append(&mut longer, pieces) {
                        *text = longer;
                    }
                }
            }
        }
        is_filled
    }
}

/// Closes the gap that an empty slot leaves.
fn join(text: &mut String, words: &str) {
    if words.starts_with([' ', ',', ';', ':', ')']) {
        text.truncate(text.trim_end().len());
    }
    text.push_str(if text.is_empty() { words.trim_start_matches([' ', ',']) } else { words });
}

/// `we wpuście`, `ze smugami`
fn needs_vowel(before: &str, words: &str) -> bool {
    let alike = match before.strip_suffix(' ').and_then(|before| before.rsplit(' ').next()) {
        Some("w") => "wf",
        Some("z") => "szśźż",
        _ => return false,
    };
    let mut letters = words.chars().skip(if words.starts_with("sz") { 2 } else { 1 });
    words.starts_with(|c| alike.contains(c)) && letters.next().is_some_and(|c| "bcćdfghjklłmnprstwzż".contains(c))
}

fn plural(number: Decimal, language: &str) -> usize {
    match number.abs().to_u64().filter(|_| number.is_integer()) {
        Some(1) => 0,
        _ if language != "pl" => 1,
        Some(whole) if (2..=4).contains(&(whole % 10)) && !(12..=14).contains(&(whole % 100)) => 1,
        Some(_) => 2,
        None => 3,
    }
}

fn listed(phrases: &[String], has_commas_only: bool, language: &str) -> String {
    let holds = |words: &str| phrases.iter().any(|phrase| phrase.contains(words));
    // A list within a list needs the stronger word or mark.
    let [and, as_well] = of_language(&[[" and ", ", and "], [" i ", " oraz "]], language);
    match phrases.split_last() {
        _ if has_commas_only => phrases.join(", "),
        _ if holds(", ") => phrases.join("; "),
        Some((last, others)) if !others.is_empty() => {
            format!("{}{}{last}", others.join(", "), if holds(and) { as_well } else { and })
        }
        _ => phrases.concat(),
    }
}

fn sentence(phrase: &str) -> String {
    let mut letters = phrase.chars();
    let first = letters.next().into_iter();
    // `pH` and `aVR` keep their case.
    let start: String = match letters.as_str().starts_with(char::is_uppercase) {
        true => first.collect(),
        false => first.flat_map(char::to_uppercase).collect(),
    };
    format!("{start}{}{}", letters.as_str(), if phrase.ends_with(['.', '!', '?']) { "" } else { "." })
}
