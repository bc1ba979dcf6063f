//! Why a stay was found, in its own words and values.

use std::ops::Range;

use sinka_text::words;
use tantivy::TantivyDocument;
use tantivy::schema::Value;

use crate::phrase::Phrase;
use crate::schema::{NAME, SHOWN, Stems, WORDS};
use crate::terms::Span;
use crate::{Error, Query, Reader};

const WORDS_BEFORE: usize = 8;
const WORDS_IN_ALL: usize = 26;
const MOST_FACTS: usize = 4;

type Word = (Range<usize>, String);

/// The stretch of a stay's texts, and the values, that show why it was found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Snippet {
    /// Each piece of text, and whether the query matched it.
    pub pieces: Vec<(String, bool)>,
}

impl Snippet {
    pub fn text(&self) -> String {
        self.pieces.iter().map(|(text, _)| text.as_str()).collect()
    }
}

struct Sought<'a> {
    phrase: &'a Phrase,
    stems: Vec<String>,
    slips: u8,
}

pub(crate) struct Marker<'a> {
    phrases: Vec<Sought<'a>>,
    conditions: Vec<&'a [Span]>,
    stems: Stems,
}

impl<'a> Marker<'a> {
    pub(crate) fn new(reader: &Reader, query: &'a Query) -> Result<Self, Error> {
        let (phrases, conditions) = query.sought();
        let sought = |phrase| Ok(Sought { phrase, stems: reader.stems(phrase), slips: reader.slips(phrase)? });
        let phrases = phrases.into_iter().map(sought).collect::<Result<_, Error>>()?;
        Ok(Self { phrases, conditions, stems: Stems::new(reader.stemmer) })
    }

    pub(crate) fn snippet(&mut self, stored: &TantivyDocument) -> Snippet {
        let texts = |field| stored.get_all(field).filter_map(|value| value.as_str());
        let all = texts(NAME).map(|name| (name, true)).chain(texts(WORDS).map(|text| (text, false)));
        let mut snippet = self.best_text(all).unwrap_or_default();
        let mut facts = Vec::new();
        for spans in &self.conditions {
            let is_met = |terms: &str| terms.split('\t').any(|term| spans.iter().any(|span| span.holds(term)));
            let met = texts(SHOWN).filter_map(|fact| fact.rsplit_once('\t')).find(|(terms, _)| is_met(terms));
            facts.extend(met.map(|(_, shown)| shown).filter(|shown| !facts.contains(shown)));
        }
        for fact in facts.into_iter().take(MOST_FACTS) {
            snippet.pieces.extend((!snippet.pieces.is_empty()).then(|| (" · ".to_owned(), false)));
            snippet.pieces.push((fact.to_owned(), true));
        }
        match texts(WORDS).next() {
            Some(first) if snippet.pieces.is_empty() => cut(first, &words(first).collect::<Vec<_>>(), &[]),
            _ => snippet,
        }
    }

    /// From the text that holds most of the query's phrases; of equals, the first.
    fn best_text<'t>(&mut self, texts: impl Iterator<Item = (&'t str, bool)>) -> Option<Snippet> {
        let (mut most, mut best) = (0, None);
        for (text, is_name) in texts {
            if most == self.phrases.len() {
                break;
            }
            let words: Vec<Word> = words(text).collect();
            let matches = self.phrases.iter().map(|sought| sought.matches(&words, is_name, &mut self.stems));
            let matches: Vec<_> = matches.filter(|places| !places.is_empty()).collect();
            if matches.len() > most {
                (most, best) = (matches.len(), Some(cut(text, &words, &matches.concat())));
            }
        }
        best
    }
}

impl Sought<'_> {
    /// The indices of the words that belong to an occurrence.
    fn matches(&self, words: &[Word], is_name: bool, stems: &mut Stems) -> Vec<usize> {
        let Self { phrase, slips, .. } = self;
        if phrase.is_name && !is_name {
            return Vec::new();
        }
        let length = phrase.words.len();
        let mut fits = |(index, (sought, (_, word))): (usize, (&String, &Word))| {
            word == sought
                || phrase.is_prefix && index + 1 == length && word.starts_with(sought.as_str())
                || is_name && *slips > 0 && strsim::osa_distance(word, sought) <= usize::from(*slips)
                || !is_name
                    && !self.stems.is_empty()
                    && stems.of(word.clone()).iter().any(|stem| self.stems.contains(stem))
        };
        let runs = words.windows(length).enumerate();
        let found = runs.filter(|(_, run)| phrase.words.iter().zip(*run).enumerate().all(&mut fits));
        found.flat_map(|(start, _)| start..start + length).collect()
    }
}

fn cut(text: &str, words: &[Word], matched: &[usize]) -> Snippet {
    let first = matched.iter().min().map_or(0, |first| first.saturating_sub(WORDS_BEFORE));
    let mut pieces = Vec::new();
    let mut done = 0;
    for (index, (place, _)) in words.iter().enumerate().skip(first).take(WORDS_IN_ALL) {
        let between = if index == first && first > 0 { "… " } else { &text[done..place.start] };
        pieces.push((between.replace('\n', " "), false));
        pieces.push((text[place.clone()].to_owned(), matched.contains(&index)));
        done = place.end;
    }
    let rest = if first + WORDS_IN_ALL < words.len() { " …" } else { &text[done..] };
    pieces.push((rest.replace('\n', " "), false));
    Snippet { pieces }
}
