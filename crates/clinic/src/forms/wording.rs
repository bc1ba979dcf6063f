//! Reads what an item says in one language: `label :: phrase`, with slots, endings and choices by sex and number.

use std::collections::HashMap;

use sinka_text::{Message, message};

use super::prose::Filling;
use super::{ItemKind, Subject};

/// What an ending becomes under a tag: `("y", "loc")` gives `ym`.
pub(super) type Endings<'a> = HashMap<(&'a str, &'a str), &'a str>;

#[derive(Debug)]
pub(super) enum Piece {
    Text(String),
    /// For a man, a woman, and either.
    BySex([String; 3]),
    /// For one and for more; in Polish for one, a few, many, and a fraction.
    ByNumber(Vec<String>),
    Slot(Slot),
    /// Printed only if one of its slots is filled.
    Optional(Vec<Piece>),
}

#[derive(Debug, Default)]
pub(super) struct Slot {
    /// `None` for the item's value, or for all the items under it that have no slot of their own.
    pub(super) child: Option<usize>,
    pub(super) has_commas_only: bool,
    /// The case or gender that it asks of what fills it.
    tag: String,
}

#[derive(Debug, Default)]
pub(super) struct Wording {
    label: Vec<Piece>,
    pub(super) phrase: Vec<Piece>,
}

type Child<'a> = &'a dyn Fn(&str) -> Option<usize>;

impl Wording {
    pub(super) fn read(
        text: &str,
        kind: ItemKind,
        tag: &str,
        endings: &Endings,
        child: Child,
    ) -> Result<Self, Message> {
        let (label, phrase) = text.split_once("::").map_or((text, text), |(label, phrase)| (label, phrase.trim()));
        let is_bare = !text.contains("::") && !text.contains('{');
        let phrase = match kind {
            ItemKind::Part if !is_bare => return Err(broken(text)),
            _ if kind.is_heading() && is_bare => format!("{{:{tag}}}"),
            ItemKind::Text if is_bare => format!("{phrase}: {{}}"),
            _ => phrase.to_owned(),
        };
        let mut wording = Self {
            label: Reader { tag: "", endings, child }.pieces(label)?,
            phrase: Reader { tag, endings, child }.pieces(&phrase)?,
        };
        // Whatever was answered must be printed, so every phrase has a place for the rest.
        if wording.slots().all(|slot| slot.child.is_some()) {
            let rest = Piece::Slot(Slot { has_commas_only: true, ..Slot::default() });
            wording.phrase.push(Piece::Optional(vec![Piece::Text(" ".into()), rest]));
        }
        let says_itself = |piece: &Piece| match piece {
            Piece::Text(text) => text.contains(char::is_alphanumeric),
            piece => matches!(piece, Piece::BySex(_)),
        };
        let is_mute = !kind.is_heading() && !kind.takes_value() && !wording.phrase.iter().any(says_itself);
        if is_mute || !wording.label.iter().any(says_itself) { Err(broken(text)) } else { Ok(wording) }
    }

    pub(super) fn label(&self, language: &str, subject: Subject) -> String {
        let filling = Filling { language, subject, number: None, fill: &|_| String::new() };
        filling.write(&self.label).trim_matches([' ', ':', ',']).to_owned()
    }

    pub(super) fn slots(&self) -> impl Iterator<Item = &Slot> {
        let pieces = self.phrase.iter().flat_map(|piece| match piece {
            Piece::Optional(pieces) => pieces.as_slice(),
            piece => std::slice::from_ref(piece),
        });
        pieces.filter_map(|piece| if let Piece::Slot(slot) = piece { Some(slot) } else { None })
    }

    pub(super) fn tag_of(&self, child: usize) -> &str {
        let slot = |child| self.slots().find(|slot| slot.child == child);
        slot(Some(child)).or_else(|| slot(None)).map_or("", |slot| &slot.tag)
    }
}

struct Reader<'a> {
    tag: &'a str,
    endings: &'a Endings<'a>,
    child: Child<'a>,
}

impl Reader<'_> {
    fn pieces(&self, text: &str) -> Result<Vec<Piece>, Message> {
        let (mut pieces, mut rest) = (Vec::new(), text);
        while let Some(at) = rest.find(['{', '}', '[', ']', '<', '>', '~']) {
            pieces.push(Piece::Text(rest[..at].to_owned()));
            let (mark, after) = rest[at..].split_at(1);
            let until = |end: char| after.split_once(end).ok_or_else(|| broken(text));
            let (inside, after) = match mark {
                "{" => until('}')?,
                "[" => until(']')?,
                "<" => until('>')?,
                "~" => after.split_at(after.find(|c: char| !c.is_alphabetic()).unwrap_or(after.len())),
                _ => return Err(broken(text)),
            };
            pieces.push(match mark {
                _ if inside.contains('[') || mark != "[" && inside.contains(['{', '<', '~']) => {
                    return Err(broken(text));
                }
                "{" if inside.contains('/') => Piece::ByNumber(inside.split('/').map(str::to_owned).collect()),
                "{" => Piece::Slot(self.slot(inside)?),
                "[" => Piece::Optional(self.pieces(inside)?),
                "<" => Piece::BySex(by_sex(inside).ok_or_else(|| broken(text))?),
                _ => Piece::Text(self.ending(inside)?.to_owned()),
            });
            rest = after;
        }
        pieces.push(Piece::Text(rest.to_owned()));
        Ok(pieces)
    }

    fn slot(&self, inside: &str) -> Result<Slot, Message> {
        let (name, tag) = inside.split_once(':').unwrap_or((inside, ""));
        let child = match name {
            "" | "," => None,
            _ => Some((self.child)(name).ok_or_else(|| message!("forms-name-unknown", text = name))?),
        };
        Ok(Slot { child, has_commas_only: name == ",", tag: tag.to_owned() })
    }

    fn ending<'a>(&'a self, ending: &'a str) -> Result<&'a str, Message> {
        let changed = if self.tag.is_empty() { Some(ending) } else { self.endings.get(&(ending, self.tag)).copied() };
        changed.ok_or_else(|| message!("forms-ending-lacks", ending = ending, tag = self.tag))
    }
}

/// Where the form gives no third word, an unknown sex gets both: `palił(a)`, `senny/senna`.
fn by_sex(inside: &str) -> Option<[String; 3]> {
    match inside.split('/').collect::<Vec<_>>()[..] {
        [male, female, either] => Some([male, female, either].map(str::to_owned)),
        [male, female] => {
            let either = female.strip_prefix(male).map_or(inside.to_owned(), |ending| format!("{male}({ending})"));
            Some([male.to_owned(), female.to_owned(), either])
        }
        _ => None,
    }
}

fn broken(text: &str) -> Message {
    message!("forms-wording-broken", text = text)
}
