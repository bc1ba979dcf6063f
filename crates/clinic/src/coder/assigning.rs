//! Decides which mentions are sure enough to get a code. A wrong code is far worse than none.

use std::ops::Range;

use super::lexicon::Role;
use super::matching::Match;
use super::names::category;
use super::passage::Passage;
use super::tokens::{Gap, Sense, Token};
use super::tuning::p;
use super::whole::LONGEST_NAME;
use super::{Candidate, Coder, Mention};

const OFFERED: usize = 5;
const WORTH_OFFERING: f32 = 0.35;
/// The score of each reading of words that have several.
const AMBIGUOUS: f32 = 0.5;

impl Coder {
    /// A part of the body beside a name may make another disease of it: "ocular hypertension".
    pub(super) fn in_prose(&self, passage: &Passage, found: &Match) -> Mention {
        let (tokens, mention) = (&passage.tokens, self.whole_name(passage, found));
        let is_site = |at: usize| !passage.is_matched[at] && self.role_of(&tokens[at]) == Role::Site;
        let before = found.first() > 0 && tokens[found.first()].gap == Gap::Space && is_site(found.first() - 1);
        let after =
            tokens.get(found.last() + 1).is_some_and(|next| next.gap <= Gap::Words) && is_site(found.last() + 1);
        if !before && !after {
            return mention;
        }
        let wider: Vec<_> = (found.first() - usize::from(before)..=found.last() + usize::from(after)).collect();
        let candidates = self.ranked(passage, &wider);
        if agree(&candidates, &mention.candidates) { mention } else { passage.mention(&wider, false, candidates) }
    }

    /// `before` is the last stretch that said what is wrong; bare parts of the body share its head.
    pub(super) fn diagnoses(
        &self,
        passage: &Passage,
        stretch: Range<usize>,
        before: &mut Range<usize>,
        matches: &[Match],
    ) -> Vec<Mention> {
        let role = |at: &usize| self.role_of(&passage.tokens[*at]);
        let says_what = |at: &usize| !matches!(role(at), Role::Light | Role::Site);
        let mut places: Vec<_> = stretch.clone().collect();
        let gap = passage.tokens[stretch.start].gap;
        let is_bare = !places.iter().any(says_what);
        let is_all_matched = places.iter().all(|at| passage.is_matched[*at] || role(at) == Role::Light);
        if !is_bare || gap == Gap::Sentence {
            *before = stretch.start..stretch.end.min(stretch.start + LONGEST_NAME);
        }
        if is_all_matched || matches.len() > 1 {
            return matches.iter().map(|found| self.in_prose(passage, found)).collect();
        }
        // A word or two after a comma mostly qualifies what came before: "pneumonia, bacterial".
        let stands_alone = gap == Gap::Sentence || places.len() > 1 || is_bare;
        if is_bare && gap == Gap::Joint {
            places.extend(before.clone().filter(says_what));
        }
        let candidates = self.ranked(passage, &places);
        let whole = matches.first().map(|found| self.whole_name(passage, found));
        // The words around a whole name may make another disease of it.
        if let Some(whole) = whole.filter(|whole| agree(&candidates, &whole.candidates)) {
            return vec![whole];
        }
        let is_sure = stands_alone && places.len() <= LONGEST_NAME && is_clearly_ahead(&candidates);
        let is_close = candidates.first().is_some_and(|first| first.score >= WORTH_OFFERING);
        let is_worth = !matches.is_empty() || is_close && places.iter().any(says_what);
        Vec::from_iter(is_worth.then(|| passage.mention(&places, is_sure, candidates)))
    }

    pub(super) fn ambiguous(&self, passage: &Passage, at: usize) -> Option<Mention> {
        let Sense::Ambiguous(senses) = &passage.tokens[at].sense else { return None };
        let best = |sense: &Vec<_>| {
            let tokens: Vec<_> = sense.iter().map(|number| Token::bare(*number)).collect();
            Some(self.candidate(self.whole.get(&tokens)?.codes[0], AMBIGUOUS))
        };
        let candidates: Vec<_> = senses.iter().filter_map(best).collect();
        (!candidates.is_empty()).then(|| passage.mention(&[at], false, candidates))
    }

    fn whole_name(&self, passage: &Passage, found: &Match) -> Mention {
        let codes = &found.named.codes;
        let category_of = |code: &usize| category(&self.codes.all[*code].code);
        let is_sure = codes.iter().all(|code| category_of(code) == category_of(&codes[0]));
        let candidates =
            codes.iter().take(OFFERED).map(|code| self.candidate(*code, if is_sure { 1.0 } else { AMBIGUOUS }));
        let places: Vec<_> = found.own.iter().chain(&found.shared).copied().collect();
        passage.mention(&places, is_sure, candidates.collect())
    }

    fn ranked(&self, passage: &Passage, places: &[usize]) -> Vec<Candidate> {
        let tokens: Vec<_> = places.iter().map(|at| passage.tokens[*at].clone()).collect();
        self.rank(&self.query(passage.text, &tokens), OFFERED)
    }

    fn role_of(&self, token: &Token) -> Role {
        token.number().map_or(Role::Plain, |number| self.lexicon.role(number))
    }
}

/// Whether the ranking leaves the whole name's category in the lead.
fn agree(ranked: &[Candidate], whole: &[Candidate]) -> bool {
    ranked.iter().zip(whole).take(1).all(|(a, b)| category(&a.code) == category(&b.code))
}

fn is_clearly_ahead(candidates: &[Candidate]) -> bool {
    let Some(first) = candidates.first() else { return false };
    let rival = candidates.iter().find(|other| category(&other.code) != category(&first.code));
    first.score >= p(21, 0.65) && first.score - rival.map_or(0.0, |rival| rival.score) >= p(22, 0.12)
}
