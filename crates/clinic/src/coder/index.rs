//! For each word's number, the names and the categories that have it.

use rustc_hash::FxHashMap;

use super::lexicon::{Lexicon, Number, Role};
use super::names::{Codes, Name, Origin, category};
use super::tokens::Gap;
use super::weights;

/// A word's number, told apart where the word follows "without".
pub(super) fn feature(number: Number, is_lacking: bool) -> usize {
    number as usize * 2 + usize::from(is_lacking)
}

pub(super) struct Posting {
    pub(super) name: u32,
    /// How much of the name this word is, from 0 to 1.
    pub(super) share: f32,
}

pub(super) struct Indexed {
    pub(super) code: usize,
    pub(super) category: usize,
    /// Added to the score, to settle near ties.
    pub(super) preference: f32,
}

pub(super) struct Index {
    pub(super) names: Vec<Indexed>,
    pub(super) postings: Vec<Vec<Posting>>,
    /// For each feature, the categories that have it, and how typical of them it is.
    pub(super) pools: Vec<Vec<(usize, f32)>>,
    pub(super) weights: Vec<f32>,
    pub(super) categories: usize,
}

impl Index {
    pub(super) fn new(names: &[Name], codes: &Codes, lexicon: &Lexicon) -> Self {
        let mut categories = FxHashMap::default();
        let mut place = |name: &Name| {
            let next = categories.len();
            *categories.entry(category(&codes.all[name.code].code)).or_insert(next)
        };
        let indexed: Vec<_> = names
            .iter()
            .map(|name| Indexed { code: name.code, category: place(name), preference: preference(name, codes) })
            .collect();
        let features: Vec<_> = names.iter().map(|name| features(name, lexicon)).collect();
        let pools = pools(&indexed, &features, categories.len(), lexicon.meanings.len() * 2);
        let weight = |(feature, pool): (usize, &Vec<_>)| {
            let rarity = (1.0 + categories.len() as f32 / (pool.len() as f32 + weights::SMOOTHING)).ln();
            rarity * if lexicon.meanings[feature / 2].role == Role::Light { weights::LIGHT } else { 1.0 }
        };
        let weights: Vec<_> = pools.iter().enumerate().map(weight).collect();
        let mut postings: Vec<Vec<Posting>> = pools.iter().map(|_| Vec::new()).collect();
        for (name, features) in (0..).zip(&features) {
            let total: f32 = features.iter().map(|(feature, need)| need * weights[*feature]).sum();
            for (feature, need) in features {
                postings[*feature].push(Posting { name, share: need * weights[*feature] / total.max(f32::EPSILON) });
            }
        }
        Self { names: indexed, postings, pools, weights, categories: categories.len() }
    }

    pub(super) fn move_names(&mut self, from: usize, to: usize) {
        let Some(category) = self.names.iter().find(|name| name.code == to).map(|name| name.category) else { return };
        for name in self.names.iter_mut().filter(|name| name.code == from) {
            (name.code, name.category) = (to, category);
        }
    }
}

/// Each feature of a name once, with how much a text needs it to match the name.
fn features(name: &Name, lexicon: &Lexicon) -> Vec<(usize, f32)> {
    let mut features = Vec::with_capacity(name.tokens.len());
    for (at, token) in name.tokens.iter().enumerate() {
        let Some(number) = token.number() else { continue };
        // One of "abscess, furuncle and carbuncle" is enough.
        let is_listed =
            name.origin != Origin::List && name.tokens[at..].iter().take(2).any(|token| token.gap == Gap::Joint);
        let need = if token.in_brackets || token.is_lacking {
            weights::OPTIONAL
        } else if is_listed {
            weights::ONE_OF_SEVERAL
        } else {
            1.0
        };
        let parts = &lexicon.meaning(number).parts;
        let own = if parts.is_empty() { 1.0 } else { weights::WHOLE_COMPOUND };
        features.push((feature(number, token.is_lacking), need * own));
        features.extend(parts.iter().map(|part| (feature(*part, token.is_lacking), need * weights::ROOT)));
    }
    features.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
    features.dedup_by_key(|(feature, _)| *feature);
    features
}

fn pools(names: &[Indexed], features: &[Vec<(usize, f32)>], categories: usize, count: usize) -> Vec<Vec<(usize, f32)>> {
    let mut members = vec![Vec::new(); categories];
    names.iter().zip(features).for_each(|(name, features)| members[name.category].push(features));
    let mut pools: Vec<Vec<(usize, f32)>> = vec![Vec::new(); count];
    for (category, members) in members.iter().enumerate() {
        let share = 1.0 / members.len() as f32;
        for (feature, _) in members.iter().copied().flatten() {
            match pools[*feature].last_mut() {
                Some((last, sum)) if *last == category => *sum += share,
                _ => pools[*feature].push((category, share)),
            }
        }
    }
    pools.iter_mut().flatten().for_each(|(_, share)| *share = share.powf(weights::TYPICAL));
    pools
}

/// A text that says no more means the common, unspecified form, and not that of a pregnancy, a newborn or an accident.
fn preference(name: &Name, codes: &Codes) -> f32 {
    let code = &codes.all[name.code].code;
    let chapter = match code.as_bytes().first() {
        Some(b'V'..=b'Y') => -weights::EXTERNAL_CAUSE,
        Some(b'O' | b'P' | b'Q') => -weights::OF_BIRTH,
        _ => 0.0,
    };
    let listed = if name.origin == Origin::List { weights::LISTED } else { 0.0 };
    let unspecified = if name.is_unspecified { weights::UNSPECIFIED } else { 0.0 };
    // The finest subdivisions are mostly rare cases, though a subdivision is better than none.
    let depth = match code.split('-').next().map_or(0, str::len) {
        3 => -0.001,
        5 => 0.0,
        _ => -weights::FINE_SUBDIVISION,
    };
    chapter + listed + unspecified + depth
}
