use std::ops::Range;

use sinka_text::words;

use crate::Query;
use crate::query::Phrase;

const WORDS_BEFORE: usize = 8;
const WORDS_IN_ALL: usize = 26;

/// The stretch of a stay's texts that shows why it was found.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Snippet {
    /// Each piece of text, and whether the query matched it.
    pub pieces: Vec<(String, bool)>,
}

impl Snippet {
    /// From the text that holds most of the query's phrases; of equals, the first.
    pub(crate) fn choose<'a>(query: &Query, texts: impl DoubleEndedIterator<Item = &'a str>) -> Self {
        let sought = query.sought();
        let marked = texts.rev().map(|text| {
            let words: Vec<_> = words(text).collect();
            let matches: Vec<_> =
                sought.iter().map(|phrase| matches(phrase, &words)).filter(|m| !m.is_empty()).collect();
            (matches.len(), text, words, matches.concat())
        });
        marked
            .max_by_key(|found| found.0)
            .map(|(_, text, words, matched)| cut(text, &words, &matched))
            .unwrap_or_default()
    }

    pub fn text(&self) -> String {
        self.pieces.iter().map(|(text, _)| text.as_str()).collect()
    }
}

/// The indices of the words that belong to an occurrence of `phrase`.
fn matches(phrase: &Phrase, words: &[(Range<usize>, String)]) -> Vec<usize> {
    let length = phrase.words.len();
    let fits = |(index, (sought, (_, word))): (usize, (&String, &(Range<usize>, String)))| {
        word == sought || phrase.is_prefix && index + 1 == length && word.starts_with(sought.as_str())
    };
    let found =
        words.windows(length).enumerate().filter(|(_, run)| phrase.words.iter().zip(*run).enumerate().all(fits));
    found.flat_map(|(start, _)| start..start + length).collect()
}

fn cut(text: &str, words: &[(Range<usize>, String)], matched: &[usize]) -> Snippet {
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
