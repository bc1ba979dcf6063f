//! The word dictionary: every stem has a number, and synonyms share one.

use rustc_hash::FxHashMap;
use sinka_text::fold;

use super::roots::Roots;
use super::stem::{hardened, is_vowel, respell, stem};

pub(super) type Number = u32;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Role {
    #[default]
    Plain,
    Ignored,
    /// Stands between findings, or between the parts that share a head.
    Joining,
    /// Marks the name to prefer when the text says no more.
    Unspecified,
    Without,
    /// Turns the next word into its opposite.
    Opposite,
    /// Does not make another disease of a name: "left", "severe".
    Light,
    /// Says that the disease beside it is only feared or looked for: "screening".
    Distancing,
    /// A part of the body, which is no finding by itself.
    Site,
}

#[derive(Default)]
pub(super) struct Meaning {
    /// The first word that got the number.
    pub(super) word: String,
    pub(super) role: Role,
    /// What the word is a part or a kind of.
    pub(super) broader: Vec<Number>,
    /// The roots of a compound.
    pub(super) parts: Vec<Number>,
    /// How many words the longest phrase has that starts with this one and stands for others.
    pub(super) longest_phrase: usize,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) enum Key {
    Stem(String),
    /// Matched as written: an abbreviation in capitals, or a word that must not be stemmed or folded.
    Whole(String),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Entry {
    Numbered(Number),
    /// In conflict, or removed by the editor.
    Out,
}

pub(super) struct Form {
    pub(super) spelt: String,
    pub(super) stem: String,
    pub(super) number: Number,
}

#[derive(Default)]
pub(super) struct Lexicon {
    pub(super) entries: FxHashMap<Key, Entry>,
    pub(super) meanings: Vec<Meaning>,
    /// The senses of each abbreviation and phrase.
    pub(super) phrases: FxHashMap<Vec<Number>, Vec<Vec<Number>>>,
    pub(super) roots: Roots,
    /// In alphabetical order once the dictionary is finished.
    pub(super) forms: Vec<Form>,
    /// Names repeat their words many times over.
    learnt: FxHashMap<String, Entry>,
}

impl Lexicon {
    pub(super) fn meaning(&self, number: Number) -> &Meaning {
        &self.meanings[number as usize]
    }

    pub(super) fn meaning_mut(&mut self, number: Number) -> &mut Meaning {
        &mut self.meanings[number as usize]
    }

    pub(super) fn role(&self, number: Number) -> Role {
        self.meaning(number).role
    }

    pub(super) fn new_number(&mut self, word: &str) -> Number {
        self.meanings.push(Meaning { word: word.to_owned(), ..Meaning::default() });
        Number::try_from(self.meanings.len() - 1).unwrap_or(Number::MAX)
    }

    /// Where a word of a dictionary file is kept.
    pub(super) fn key(&self, written: &str) -> Key {
        if let Some(whole) = written.strip_prefix('=') {
            return Key::Whole(whole.to_owned());
        }
        if is_abbreviation(written) {
            return Key::Whole(written.to_uppercase());
        }
        let mut whole = [written.to_owned(), written.to_lowercase()].into_iter().map(Key::Whole);
        whole.find(|key| self.entries.contains_key(key)).unwrap_or_else(|| Key::Stem(stem(&fold(written))))
    }

    /// What the dictionary has for a word of a text.
    pub(super) fn find(&self, written: &str) -> Option<Entry> {
        let get = |key: Key| self.entries.get(&key).copied();
        get(self.key(written)).or_else(|| {
            let folded = fold(written);
            // Shorter abbreviations may be ordinary words that the dictionary lacks.
            let is_distinct = folded.len() > 3 || folded.len() == 3 && !folded.contains(is_vowel);
            get(Key::Whole(folded.clone()))
                .or_else(|| get(Key::Stem(stem(&folded))))
                .or_else(|| get(Key::Stem(hardened(&folded)?)))
                .or_else(|| get(Key::Whole(written.to_uppercase())).filter(|_| is_distinct))
        })
    }

    /// As `find`, for a word of a dictionary file: a new one gets the next number.
    pub(super) fn learn(&mut self, written: &str) -> Entry {
        if let Some(entry) = self.learnt.get(written) {
            return *entry;
        }
        let key = self.key(written);
        let lower = || self.entries.get(&self.key(&written.to_lowercase())).filter(|_| written.len() > 5);
        let locative = || hardened(&fold(written)).filter(|_| matches!(key, Key::Stem(_))).map(Key::Stem);
        let entry = self.entries.get(&key).or_else(lower).or_else(|| self.entries.get(&locative()?)).copied();
        let entry = entry.unwrap_or_else(|| Entry::Numbered(self.new_number(written.trim_start_matches('='))));
        self.enter(key, written, entry);
        self.learnt.insert(written.to_owned(), entry);
        entry
    }

    pub(super) fn enter(&mut self, key: Key, written: &str, entry: Entry) {
        if let (Entry::Numbered(number), false) = (entry, is_abbreviation(written)) {
            let folded = fold(written.trim_start_matches('='));
            self.forms.push(Form { spelt: respell(&folded), stem: stem(&folded), number });
        }
        self.entries.insert(key, entry);
    }

    /// Corrections change what words mean.
    pub(super) fn forget_learnt(&mut self) {
        self.learnt = FxHashMap::default();
    }

    pub(super) fn finish(&mut self) {
        self.forget_learnt();
        let mut forms = std::mem::take(&mut self.forms);
        forms.sort_by(|a, b| a.spelt.cmp(&b.spelt));
        forms.dedup_by(|a, b| a.spelt == b.spelt && a.number == b.number);
        forms.retain(|form| {
            let keys = [Key::Stem(form.stem.clone()), Key::Whole(form.spelt.clone())];
            keys.iter().any(|key| self.entries.get(key) == Some(&Entry::Numbered(form.number)))
        });
        for form in &forms {
            if self.meaning(form.number).parts.is_empty() && !self.roots.means(form.number) {
                self.meaning_mut(form.number).parts = self.roots.split(&form.spelt);
            }
        }
        self.forms = forms;
    }

    pub(super) fn starting_with(&self, prefix: &str) -> &[Form] {
        let from = &self.forms[self.forms.partition_point(|form| form.spelt.as_str() < prefix)..];
        &from[..from.partition_point(|form| form.spelt.starts_with(prefix))]
    }
}

fn is_abbreviation(written: &str) -> bool {
    written.chars().filter(|letter| letter.is_uppercase()).count() >= 2
}
