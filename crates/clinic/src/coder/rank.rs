//! Ranks codes by how much of the phrase a name covers, how much of the name the phrase covers, and how much of the
//! phrase the name's whole category covers.

use super::query::Wanted;
use super::weights;
use super::{Candidate, Coder};

#[derive(Clone, Copy, Default)]
struct Tally {
    of_phrase: f32,
    of_name: f32,
    /// The last word that counted, from 1, and how well it was matched: only its best feature counts.
    word: u32,
    strength: f32,
}

impl Tally {
    fn count(&mut self, word: u32, weight: f32, strength: f32) {
        let before = if self.word == word { self.strength } else { 0.0 };
        self.of_phrase += weight * (strength - before).max(0.0);
        (self.word, self.strength) = (word, strength.max(before));
    }
}

impl Coder {
    pub(super) fn rank(&self, query: &[Wanted], most: usize) -> Vec<Candidate> {
        let mut scored = self.score(query);
        let by_score = |a: &(usize, f32), b: &(usize, f32)| b.1.total_cmp(&a.1).then(a.0.cmp(&b.0));
        let mut best: Vec<Option<(usize, f32)>> = vec![None; self.index.categories];
        for one in &scored {
            let best = &mut best[self.index.names[one.0].category];
            *best = Some(best.filter(|best| by_score(best, one).is_le()).unwrap_or(*one));
        }
        let mut leaders: Vec<_> = best.into_iter().flatten().collect();
        leaders.sort_unstable_by(by_score);
        if leaders.len() < most {
            scored.sort_unstable_by(by_score);
            leaders.extend(scored);
        }
        let mut candidates: Vec<Candidate> = Vec::new();
        for (name, score) in leaders {
            let code = &self.codes.all[self.index.names[name].code].code;
            if candidates.len() == most {
                break;
            } else if candidates.iter().all(|candidate| candidate.code != *code) {
                candidates.push(Candidate { code: code.clone(), score: score.clamp(0.0, 1.0) });
            }
        }
        candidates
    }

    /// Every name that shares a feature with the query.
    fn score(&self, query: &[Wanted]) -> Vec<(usize, f32)> {
        let total: f32 = query.iter().map(|wanted| wanted.weight).sum();
        let mut names = vec![Tally::default(); self.index.names.len()];
        let mut pools = vec![Tally::default(); self.index.categories];
        let mut touched = Vec::new();
        let mut seen = Vec::new();
        for (word, wanted) in (1..).zip(query) {
            let weight = wanted.weight / total;
            for &(feature, strength) in &wanted.features {
                // Two words may lead to one feature, which is still only one part of a name.
                let before = seen
                    .iter()
                    .filter(|(old, _)| *old == feature)
                    .fold(0.0, |most, (_, old)| strength.min(*old).max(most));
                seen.push((feature, strength));
                for posting in &self.index.postings[feature] {
                    let tally = &mut names[posting.name as usize];
                    if tally.word == 0 {
                        touched.push(posting.name as usize);
                    }
                    tally.count(word, weight, strength);
                    tally.of_name += posting.share * (strength - before);
                }
                for &(category, typical) in &self.index.pools[feature] {
                    pools[category].count(word, weight, strength * typical);
                }
            }
        }

        let score = |name: usize| {
            let (tally, indexed) = (&names[name], &self.index.names[name]);
            let both = tally.of_phrase * tally.of_name;
            let fit =
                0.3 * tally.of_phrase + 0.1 * tally.of_name + 0.3 * both + 0.3 * pools[indexed.category].of_phrase;
            (name, (fit + indexed.preference) / (1.0 + weights::LISTED + weights::UNSPECIFIED))
        };
        touched.into_iter().map(score).collect()
    }
}
