//! The checks that entries pass, whatever their format.

use std::collections::{HashMap, HashSet};

use sinka_text::{message, tidy, words};

use super::{ClassEntry, Classification, MOST_BYTES, Refusal, code, too_large};

pub(super) const MOST_ENTRIES: usize = 300_000;
/// More levels than this can only be a circle.
pub(super) const MOST_LEVELS: usize = 32;

#[derive(Default)]
pub(super) struct Collector {
    entries: Vec<ClassEntry>,
    lines: Vec<usize>,
    by_code: HashMap<String, usize>,
    /// The stored form must itself be small enough to read.
    stored_bytes: usize,
}

impl Collector {
    /// `entry` is as the file has it. A parent that is not an entry, such as a block, is dropped later.
    pub(super) fn add(&mut self, line: usize, entry: ClassEntry) -> Result<(), Refusal> {
        let (code, title) = (code::tidy(&entry.code), one_line(&entry.title));
        let mut seen = HashSet::new();
        let terms = entry.terms.iter().map(|term| one_line(term));
        let terms: Vec<_> =
            terms.filter(|term| !term.is_empty() && *term != title && seen.insert(term.clone())).collect();
        let texts = || terms.iter().chain([&title]);
        self.stored_bytes += texts().map(|text| text.len() + text.matches('"').count() + 3).sum::<usize>() + 48;
        let fault = if !code::is_well_formed(&code) {
            message!("classification-code-bad", text = entry.code)
        } else if title.is_empty() {
            message!("classification-no-title", code = code)
        } else if texts().any(|text| text.contains(char::REPLACEMENT_CHARACTER)) {
            message!("classification-letters-damaged", code = code)
        } else if let Some(earlier) = self.by_code.get(&code) {
            message!("classification-code-repeated", code = code, line = self.lines[*earlier])
        } else if self.entries.len() == MOST_ENTRIES || self.stored_bytes > MOST_BYTES - 1024 {
            too_large()
        } else {
            self.by_code.insert(code.clone(), self.entries.len());
            self.entries.push(ClassEntry { code, title, terms, parent: entry.parent.as_deref().map(code::tidy) });
            self.lines.push(line);
            return Ok(());
        };
        Err((line, fault))
    }

    pub(super) fn finish(mut self, declared_language: Option<&str>) -> Result<Classification, Refusal> {
        if self.entries.is_empty() {
            return Err((1, message!("classification-empty")));
        }
        let parent_of = |entry: &ClassEntry| {
            let named = entry.parent.as_deref().filter(|parent| *parent != entry.code);
            named.into_iter().chain(code::ancestors(&entry.code)).find_map(|code| self.by_code.get(code).copied())
        };
        let parents: Vec<_> = self.entries.iter().map(parent_of).collect();
        for (index, parent) in parents.iter().enumerate() {
            if std::iter::successors(*parent, |above| parents[*above]).nth(MOST_LEVELS).is_some() {
                return Err((self.lines[index], message!("classification-circle", code = self.entries[index].code)));
            }
            self.entries[index].parent = parent.map(|parent| self.entries[parent].code.clone());
        }
        let language = declared_language.and_then(primary_tag).unwrap_or_else(|| guess_language(&self.entries).into());
        Ok(Classification { entries: self.entries, language, notice: None })
    }
}

fn one_line(text: &str) -> String {
    let join = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let is_plain = text.bytes().all(|byte| (b' '..=b'~').contains(&byte));
    if is_plain { join(text) } else { join(&tidy(text)) }
}

/// `pl` of `pl-PL`.
fn primary_tag(tag: &str) -> Option<String> {
    let primary = tag.trim().split(['-', '_']).next()?.to_ascii_lowercase();
    ((2..=3).contains(&primary.len()) && primary.bytes().all(|byte| byte.is_ascii_lowercase())).then_some(primary)
}

/// By spellings that English lacks, so that it works without diacritics too.
fn guess_language(entries: &[ClassEntry]) -> &'static str {
    let is_polish = |word: &str| {
        ["cz", "sz", "rz", "dz", "wy"].iter().any(|pair| word.contains(pair)) && !word.contains("eczem")
            || ["nie", "ego", "ych", "owe", "owa", "owy", "osc", "ca"].iter().any(|ending| word.ends_with(ending))
    };
    let sample = || entries.iter().step_by(entries.len() / 500 + 1);
    let polish = sample().filter(|entry| {
        entry.title.contains(['ą', 'ę', 'ł', 'ż', 'ź', 'ś', 'ć', 'ń'])
            || words(&entry.title).any(|(_, word)| is_polish(&word))
    });
    if polish.count() * 3 > sample().count() { "pl" } else { "en" }
}
