//! Finds whole names in a sentence.

use std::ops::Range;

use super::Coder;
use super::lexicon::Role;
use super::tokens::{Gap, Token};
use super::whole::{LONGEST_NAME, Named};

pub(super) struct Match<'a> {
    /// Places among the tokens, in order.
    pub(super) own: Vec<usize>,
    /// The head that it shares with a neighbour.
    pub(super) shared: Vec<usize>,
    pub(super) named: &'a Named,
}

impl Match<'_> {
    pub(super) fn first(&self) -> usize {
        self.own[0]
    }

    pub(super) fn last(&self) -> usize {
        self.own[self.own.len() - 1]
    }
}

impl Coder {
    /// The longest names win. `may_join` has the last word on each.
    pub(super) fn matches(&self, tokens: &[Token], may_join: impl Fn(&[usize], &Named) -> bool) -> Vec<Match<'_>> {
        let mut found = Vec::new();
        for start in 0..tokens.len() {
            let run = tokens[start..].iter().take(LONGEST_NAME).enumerate();
            let run = run.take_while(|(at, token)| token.number().is_some() && (*at == 0 || token.gap < Gap::Sentence));
            for end in (start + 1..=start + run.count()).filter(|end| keeps_parts_whole(tokens, start..*end)) {
                let places: Vec<_> = (start..end).collect();
                found.extend(self.named(tokens, &places).filter(|(own, named)| may_join(own, named)));
            }
        }
        found.sort_by_key(|(own, _)| (std::cmp::Reverse(own.len()), own[0]));
        let mut taken = vec![false; tokens.len()];
        let mut matches = Vec::new();
        for (own, named) in found {
            if own.iter().all(|at| !taken[*at]) {
                own.iter().for_each(|at| taken[*at] = true);
                matches.push(Match { own, shared: Vec::new(), named });
            }
        }
        let borrowed: Vec<_> = matches.iter().flat_map(|lender| self.sharers(tokens, lender, &mut taken)).collect();
        matches.extend(borrowed);
        matches.sort_by_key(Match::first);
        matches
    }

    /// The name that the tokens make, if need be without the light words among them.
    fn named(&self, tokens: &[Token], places: &[usize]) -> Option<(Vec<usize>, &Named)> {
        let get =
            |places: Vec<usize>| self.whole.get(places.iter().map(|at| &tokens[*at])).map(|named| (places, named));
        let is_light = |at: &usize| tokens[*at].number().is_some_and(|number| self.lexicon.role(number) == Role::Light);
        get(places.to_vec())
            .or_else(|| {
                let mut light = places.iter().filter(|at| is_light(at));
                light.clone().next()?;
                let but_one =
                    light.find_map(|left_out| get(places.iter().copied().filter(|at| at != left_out).collect()));
                but_one.or_else(|| get(places.iter().copied().filter(|at| !is_light(at)).collect()))
            })
            .filter(|(places, _)| !places.is_empty())
    }

    /// "Fracture of radius and ulna" lends its start to what follows; "mitral and aortic stenosis" lends its end.
    fn sharers(&self, tokens: &[Token], lender: &Match, taken: &mut [bool]) -> Vec<Match<'_>> {
        let mut sharers = Vec::new();
        let is_joint = |at: usize| tokens.get(at).is_some_and(|token| token.gap == Gap::Joint);
        let mut next = lender.last() + 1;
        while is_joint(next) {
            let length =
                1 + tokens[next + 1..].iter().take(LONGEST_NAME).take_while(|token| !token.gap.parts()).count();
            let heads = (1..lender.own.len()).rev().map(|length| &lender.own[..length]);
            let Some(sharer) = self.share(tokens, next..next + length, heads, taken) else { break };
            sharers.push(sharer);
            next += length;
        }
        let mut end = lender.first();
        while is_joint(end) && end > 0 {
            let length =
                1 + tokens[..end].iter().rev().take(LONGEST_NAME).take_while(|token| !token.gap.parts()).count();
            let heads = (1..lender.own.len()).map(|start| &lender.own[start..]);
            let Some(sharer) = self.share(tokens, end.saturating_sub(length)..end, heads, taken) else { break };
            sharers.push(sharer);
            end = end.saturating_sub(length);
        }
        sharers
    }

    fn share<'a>(
        &self,
        tokens: &[Token],
        part: Range<usize>,
        mut heads: impl Iterator<Item = &'a [usize]>,
        taken: &mut [bool],
    ) -> Option<Match<'_>> {
        if taken[part.clone()].contains(&true) {
            return None;
        }
        let sharer = heads.find_map(|head| {
            let (places, named) = self.named(tokens, &head.iter().copied().chain(part.clone()).collect::<Vec<_>>())?;
            let (own, shared): (Vec<_>, Vec<_>) = places.iter().partition(|at| part.contains(at));
            (!own.is_empty()).then_some(Match { own, shared, named })
        })?;
        taken[part].fill(true);
        Some(sharer)
    }
}

/// "Pneumonia, bacterial" is one name, but there is no back pain in "chest pain, back injury".
fn keeps_parts_whole(tokens: &[Token], run: Range<usize>) -> bool {
    let is_edge = |at: usize| tokens.get(at).is_none_or(|token| token.gap.parts());
    !(run.start + 1..run.end).any(is_edge) || is_edge(run.start) && is_edge(run.end)
}
