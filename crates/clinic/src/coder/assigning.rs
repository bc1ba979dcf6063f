//! Decides which mentions are sure enough to get a code. A wrong code is far worse than none.

use std::ops::Range;

use super::lexicon::Role;
use super::matching::Match;
use super::names::category;
use super::passage::Passage;
use super::tokens::{Gap, Sense, Token};

use super::whole::LONGEST_NAME;
use super::{Candidate, Coder, Mention};

const OFFERED: usize = 5;
const WORTH_OFFERING: f32 = 0.35;
const EXPLAINS: f32 = 0.7;
const SURE: f32 = 0.75;
/// Over the best code of any other category.
const LEAD: f32 = 0.12;
/// The score of each reading of words that have several.
const AMBIGUOUS: f32 = 0.5;

impl Coder {
    /// A neighbour may make another thing of a name: "ocular hypertension", "diabetes screening".
    pub(super) fn in_prose(&self, passage: &Passage, found: &Match) -> Mention {
        let (tokens, mention) = (&passage.tokens, self.whole_name(passage, found));
        let role = |at: usize| if passage.is_matched[at] { Role::Plain } else { self.role_of(&tokens[at]) };
        let is_near = |at: usize| tokens.get(at).is_some_and(|token| !token.gap.parts());
        let before = (found.first() > 0 && is_near(found.first())).then(|| found.first() - 1);
        let after = Some(found.last() + 1).filter(|at| is_near(*at));
        let is_distanced = before.into_iter().chain(after).any(|at| role(at) == Role::Distancing);
        let before = before.filter(|at| is_distanced || tokens[at + 1].gap == Gap::Space);
        let telling = before.into_iter().chain(after).filter(|at| matches!(role(*at), Role::Site | Role::Distancing));
        let wider: Vec<_> = found.own.iter().chain(&found.shared).copied().chain(telling).collect();
        if wider.len() == found.own.len() + found.shared.len() {
            return mention;
        }
        let candidates = self.ranked(passage, &wider);
        if candidates.is_empty() || !is_distanced && agree(&candidates, &mention.candidates) {
            return mention;
        }
        passage.mention(&wider, false, candidates)
    }

    /// Joins the stretches of a short sentence where one name explains them all: "malaria, falciparum".
    pub(super) fn joined(&self, passage: &Passage, stretches: &[Range<usize>]) -> Vec<Range<usize>> {
        let sentences = stretches.chunk_by(|_, next| passage.tokens[next.start].gap < Gap::Sentence);
        let join = |sentence: &[Range<usize>]| {
            let all = sentence[0].start..sentence[sentence.len() - 1].end;
            let named =
                sentence.iter().filter(|stretch| passage.is_matched[(*stretch).clone()].contains(&true)).count();
            let is_one = sentence.len() > 1
                && all.len() <= LONGEST_NAME
                && named < 2
                && all.clone().all(|at| passage.status(at) == passage.status(all.start))
                && self
                    .ranked(passage, &Vec::from_iter(all.clone()))
                    .first()
                    .is_some_and(|first| first.score >= EXPLAINS);
            if is_one { vec![all] } else { sentence.to_vec() }
        };
        sentences.flat_map(join).collect()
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

        if is_bare && gap == Gap::Joint {
            places.extend(before.clone().filter(says_what));
        }
        let candidates = self.ranked(passage, &places);
        let whole = matches.first().map(|found| self.whole_name(passage, found));
        // The words around a whole name may make another disease of it.
        let is_distanced = places.iter().any(|at| role(at) == Role::Distancing && !passage.is_matched[*at]);
        let score = candidates.first().map_or(0.0, |first| first.score);
        if let Some(whole) = whole.filter(|whole| !is_distanced && agree(&candidates, &whole.candidates)) {
            return vec![whole];
        }
        let is_plain = places.iter().all(|at| passage.tokens[*at].number().is_some());
        let is_sure =
            is_plain && !is_distanced && (2..=LONGEST_NAME).contains(&places.len()) && is_clearly_ahead(&candidates);

        let is_worth = !matches.is_empty() || score >= WORTH_OFFERING && places.iter().any(says_what);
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
    first.score >= SURE && first.score - rival.map_or(0.0, |rival| rival.score) >= LEAD
}
