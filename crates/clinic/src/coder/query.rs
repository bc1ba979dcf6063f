//! The words of a phrase, each with the features that may stand for it in a name.

use super::Coder;
use super::index::feature;
use super::lexicon::Number;
use super::stem::respell;
use super::tokens::{Sense, Token};
use super::weights;

/// Beyond this, a text is no longer one phrase.
const MOST_WORDS: usize = 40;

pub(super) struct Wanted {
    pub(super) weight: f32,
    /// Features, each with how well it stands for the word, from 0 to 1.
    pub(super) features: Vec<(usize, f32)>,
}

impl Coder {
    pub(super) fn query(&self, text: &str, tokens: &[Token]) -> Vec<Wanted> {
        let mut query: Vec<Wanted> = Vec::new();
        for token in tokens.iter().take(MOST_WORDS) {
            let written = &text[token.span.clone()];
            let mut wanted = match &token.sense {
                Sense::Known(number) => self.known(*number, token.is_lacking),
                Sense::Ambiguous(senses) => senses.iter().flatten().flat_map(|word| self.known(*word, false)).collect(),
                Sense::Unknown => self.unknown(written),
                Sense::Out => vec![Wanted { weight: weights::STRANGE, features: Vec::new() }],
            };
            if token.in_brackets || token.is_lacking {
                wanted.iter_mut().for_each(|wanted| wanted.weight *= weights::ASIDE);
            }
            wanted.retain(|new| {
                new.features.is_empty() || query.iter().all(|old| old.features.first() != new.features.first())
            });
            query.extend(wanted);
        }
        query
    }

    fn known(&self, number: Number, is_lacking: bool) -> Vec<Wanted> {
        let meaning = self.lexicon.meaning(number);
        let mut whole =
            self.wanted(number, is_lacking, if meaning.parts.is_empty() { 1.0 } else { weights::WHOLE_COMPOUND });
        let alike = self.lexicon.lookalikes(&meaning.word, 5).into_iter().filter(|(other, _)| *other != number);
        whole
            .features
            .extend(alike.map(|(other, likeness)| (feature(other, is_lacking), likeness * weights::RELATIVE)));
        let parts = meaning.parts.iter().map(|part| self.wanted(*part, is_lacking, weights::ROOT));
        std::iter::once(whole).chain(parts).collect()
    }

    fn wanted(&self, number: Number, is_lacking: bool, share: f32) -> Wanted {
        let own = feature(number, is_lacking);
        let broader =
            self.lexicon.meaning(number).broader.iter().map(|word| (feature(*word, is_lacking), weights::BROADER));
        let weight = if self.index.pools[own].is_empty() { weights::STRANGE } else { self.index.weights[own] };
        Wanted { weight: share * weight, features: std::iter::once((own, 1.0)).chain(broader).collect() }
    }

    fn unknown(&self, written: &str) -> Vec<Wanted> {
        let alike = self.lexicon.lookalikes(written, 2).into_iter();
        let features: Vec<_> =
            alike.map(|(other, likeness)| (feature(other, false), likeness * weights::LOOKALIKE)).collect();
        let mut wanted: Vec<_> =
            self.lexicon.parts_of(written).iter().flat_map(|part| self.known(*part, false)).collect();
        let weight = if features.is_empty() { weights::STRANGE } else { weights::GUESSED };
        wanted
            .push(Wanted { weight: weight * if wanted.is_empty() { 1.0 } else { weights::WHOLE_COMPOUND }, features });
        wanted
    }

    /// The words that start as one still being typed does; the more categories have one, the likelier it is.
    pub(super) fn completions(&self, written: &str) -> Wanted {
        const MOST: usize = 30;
        let forms = self.lexicon.starting_with(&respell(&sinka_text::fold(written)));
        let mut features: Vec<(usize, f32)> = Vec::new();
        for form in forms {
            let meaning = self.lexicon.meaning(form.number);
            let senses = self.lexicon.phrases.get(&[form.number][..]).into_iter().flatten().flatten();
            let numbers = std::iter::once(&form.number).chain(&meaning.parts).chain(senses);
            let strength = |place: usize| if place == 0 { 1.0 } else { 0.5 };
            features.extend(numbers.enumerate().map(|(place, number)| (feature(*number, false), strength(place))));
        }
        features.sort_by(|a, b| {
            let spread = |feature: usize| self.index.pools[feature].len();
            b.1.total_cmp(&a.1).then(spread(b.0).cmp(&spread(a.0))).then(a.0.cmp(&b.0))
        });
        features.dedup();
        features.truncate(MOST);
        Wanted { weight: weights::GUESSED, features }
    }
}
