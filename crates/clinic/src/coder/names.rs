//! The codes and their names, from the name list and the classification.

use rustc_hash::FxHashMap;
use sinka_text::{Message, message};

use super::lexicon::{Entry, Lexicon, Role};
use super::tokens::{Sense, Token};
use super::{Refusal, lines};
use crate::Classification;

const LANGUAGES: [&str; 2] = ["en", "pl"];

#[derive(Default)]
pub(super) struct Code {
    pub(super) code: String,
    /// In the order of `LANGUAGES`.
    listed_titles: [Option<String>; 2],
    official_title: Option<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Origin {
    List,
    Title,
    Inclusion,
}

pub(super) struct Name {
    pub(super) code: usize,
    pub(super) origin: Origin,
    pub(super) tokens: Vec<Token>,
    pub(super) is_unspecified: bool,
    pub(super) text: Box<str>,
}

#[derive(Default)]
pub(super) struct Codes {
    pub(super) all: Vec<Code>,
    places: FxHashMap<String, usize>,

    /// That of the classification.
    language: Option<String>,
}

impl Codes {
    pub(super) fn read(
        list: &str,
        classification: Option<&Classification>,
        lexicon: &mut Lexicon,
    ) -> Result<(Self, Vec<Name>), Refusal> {
        let mut codes = Self { language: classification.map(|all| all.language().to_owned()), ..Self::default() };
        let entries = classification.map_or(&[][..], Classification::entries);
        for entry in entries {
            let place = codes.add(&entry.code);
            codes.all[place].official_title = Some(entry.title.clone());
        }
        let mut names = Vec::new();
        for (line, text) in lines(list) {
            codes.read_line(text, lexicon, &mut names).map_err(|message| (line, message))?;
        }
        for entry in entries {
            let place = codes.add(&entry.code);
            names.extend(Name::new(&entry.title, place, Origin::Title, lexicon));
            names.extend(entry.terms.iter().filter_map(|term| Name::new(term, place, Origin::Inclusion, lexicon)));
        }
        Ok((codes, names))
    }

    fn read_line(&mut self, line: &str, lexicon: &mut Lexicon, names: &mut Vec<Name>) -> Result<(), Message> {
        let columns: Vec<_> = line.split('|').map(str::trim).collect();
        let (code, columns) = match &columns[..] {
            [code, columns @ ..] if columns.len() <= 2 && columns.iter().any(|names| !names.is_empty()) => {
                (code, columns)
            }
            _ => return Err(message!("coder-names-columns", text = line)),
        };
        if !is_code(code.split('-').next().unwrap_or(code)) || code.contains(char::is_whitespace) {
            return Err(message!("coder-code-unreadable", text = code));
        }
        let nearest = self.nearest(code);
        let place = self.add(&nearest);
        for (language, column) in columns.iter().enumerate() {
            for name in column.split(';').map(str::trim).filter(|name| !name.is_empty()) {
                // The title of a narrower code would be wrong for the one it went to.
                if nearest == *code || code.contains('-') {
                    self.all[place].listed_titles[language].get_or_insert_with(|| name.to_owned());
                }
                names.extend(Name::new(name, place, Origin::List, lexicon));
            }
        }
        Ok(())
    }

    /// The code itself, or the closest one above it that the classification has. A finding keeps its suffix.
    fn nearest(&self, code: &str) -> String {
        let (base, suffix) = code.split_at(code.find('-').unwrap_or(code.len()));
        let is_official = |code: &&str| self.official(code).is_some();
        let nearest = (3..=base.len()).rev().filter_map(|length| base.get(..length)).find(is_official);
        format!("{}{suffix}", nearest.unwrap_or(base))
    }

    fn add(&mut self, code: &str) -> usize {
        self.place(code).unwrap_or_else(|| {
            self.places.insert(code.to_owned(), self.all.len());

            self.all.push(Code { code: code.to_owned(), ..Code::default() });
            self.all.len() - 1
        })
    }

    pub(super) fn place(&self, code: &str) -> Option<usize> {
        self.places.get(code).copied()
    }

    pub(super) fn official(&self, code: &str) -> Option<usize> {
        self.place(code).filter(|at| self.all[*at].official_title.is_some())
    }

    pub(super) fn language(&self) -> Option<&str> {
        self.language.as_deref()
    }

    /// The listed diagnoses that a loaded classification has no category for.
    pub(super) fn strays(&self) -> impl Iterator<Item = usize> {
        let is_stray = |code: &Code| code.official_title.is_none() && !code.code.contains('-');
        (0..self.all.len()).filter(move |at| self.language.is_some() && is_stray(&self.all[*at]))
    }

    /// What a typed code is stored as. The name list alone is too short to refuse one that has a subdivision.
    pub(super) fn accepted(&self, typed: &str) -> Option<String> {
        let nearest = self.nearest(typed);
        let is_listed = || self.all.iter().any(|listed| category(&listed.code) == typed);
        match self.place(&nearest) {
            Some(at) => Some(self.all[at].code.clone()),
            None => (self.language.is_none() && (typed.contains('.') || is_listed())).then_some(nearest),
        }
    }

    pub(super) fn title(&self, code: &str, language: &str) -> Option<&str> {
        let code = &self.all[self.place(code)?];
        let official = code.official_title.as_deref();
        let listed = || code.listed_titles[LANGUAGES.iter().position(|known| *known == language)?].as_deref();
        let any = || code.listed_titles.iter().find_map(Option::as_deref);
        official.filter(|_| self.language.as_deref() == Some(language)).or_else(listed).or(official).or_else(any)
    }
}

impl Name {
    /// None if a word of it is out of the dictionary: the rest might name another disease.
    fn new(text: &str, code: usize, origin: Origin, lexicon: &mut Lexicon) -> Option<Self> {
        let looked = lexicon.learn_name(text);
        let is_unspecified = looked.iter().any(
            |(_, entry)| matches!(entry, Some(Entry::Numbered(number)) if lexicon.role(*number) == Role::Unspecified),
        );
        let tokens = lexicon.tokens(text, &looked);
        let is_usable = tokens.iter().all(|token| token.in_brackets || matches!(token.sense, Sense::Known(_)));
        (is_usable && !tokens.is_empty()).then(|| Self { code, origin, tokens, is_unspecified, text: text.into() })
    }
}

/// A letter, two digits (ICD-10-CM has some letters there too) and perhaps a subdivision.
pub(super) fn is_code(text: &str) -> bool {
    match text.as_bytes() {
        [b'A'..=b'Z', b'0'..=b'9', b'0'..=b'9' | b'A'..=b'Z', rest @ ..] => match rest {
            [b'.', subdivision @ ..] => {
                (1..=4).contains(&subdivision.len()) && subdivision.iter().all(u8::is_ascii_alphanumeric)
            }
            rest => rest.is_empty(),
        },
        _ => false,
    }
}

pub(super) fn category(code: &str) -> &str {
    code.get(..3).unwrap_or(code)
}
