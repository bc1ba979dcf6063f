//! How alike two stays are. The weights are a judgement, not a fit to outcomes.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// Ages this far apart add nothing.
const YEARS_APART: u32 = 15;
const NEAR_YEARS: u32 = 10;
/// What the present patient came for matters more than what else they have.
const MAIN_DIAGNOSIS: u32 = 4;
const SAME_SEX: u32 = 5;
/// One abnormal result in common is chance.
const FEWEST_RESULTS: usize = 2;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Feature {
    Code(String),
    /// A test with `L`, `H` or `A`.
    Abnormal(String, char),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Picture {
    pub(super) features: BTreeSet<Feature>,
    /// The codes that stand among the diagnoses, the main one first.
    pub(super) diagnoses: Vec<String>,
    pub(super) age: Option<u32>,
    /// `None` where it is not known.
    pub(super) is_female: Option<bool>,
}

/// How many stays there are, and how many have each feature of the present one.
#[derive(Default)]
pub(super) struct Frequencies {
    pub(super) stays: usize,
    pub(super) of: BTreeMap<Feature, usize>,
}

#[derive(Debug)]
pub(super) struct Likeness {
    /// Which of the candidates.
    pub(super) index: usize,
    /// As the candidate has them, the weightiest first.
    pub(super) shared: Vec<Feature>,
    pub(super) is_near_in_age: bool,
    pub(super) is_same_sex: bool,
    score: u32,
}

/// The first three characters. Physicians agree on these far more often than on the whole code.
pub(super) fn category(code: &str) -> &str {
    code.get(..3).unwrap_or(code)
}

impl Frequencies {
    /// 1 for what most stays have, and 1 more for each halving.
    pub(super) fn rarity(&self, feature: &Feature) -> u32 {
        let having = self.of.get(feature).copied().unwrap_or(self.stays);
        1 + (self.stays / having.max(1)).max(1).ilog2()
    }
}

/// The most alike first. Candidates that are alike in too little are left out, and equals keep their order.
pub(super) fn rank(present: &Picture, candidates: &[Picture], frequencies: &Frequencies) -> Vec<Likeness> {
    let compared = candidates.iter().enumerate().filter_map(|(index, it)| compare(present, index, it, frequencies));
    let mut ranked: Vec<Likeness> = compared.collect();
    ranked.sort_by_key(|likeness| Reverse(likeness.score));
    ranked
}

fn compare(present: &Picture, index: usize, other: &Picture, frequencies: &Frequencies) -> Option<Likeness> {
    let best_match = |theirs: &Feature| {
        let weights = present.features.iter().map(|own| weight(present, own, other, theirs) * frequencies.rarity(own));
        weights.max().filter(|weight| *weight > 0)
    };
    let mut shared: Vec<_> = other.features.iter().filter_map(|it| Some((best_match(it)?, it.clone()))).collect();
    shared.sort_by_key(|(weight, _)| Reverse(*weight));
    // A category counts once, however many of its codes a stay has.
    let mut categories = BTreeSet::new();
    shared.retain(
        |(_, it)| if let Feature::Code(code) = it { categories.insert(category(code).to_owned()) } else { true },
    );
    if categories.is_empty() && shared.len() < FEWEST_RESULTS {
        return None;
    }
    let years = present.age.zip(other.age).map_or(u32::MAX, |(own, theirs)| own.abs_diff(theirs));
    let is_same_sex = present.is_female.is_some() && present.is_female == other.is_female;
    let person = YEARS_APART.saturating_sub(years) + if is_same_sex { SAME_SEX } else { 0 };
    Some(Likeness {
        index,
        score: shared.iter().map(|(weight, _)| weight).sum::<u32>() + person,
        shared: shared.into_iter().map(|(_, feature)| feature).collect(),
        is_near_in_age: years <= NEAR_YEARS,
        is_same_sex,
    })
}

fn weight(present: &Picture, own: &Feature, other: &Picture, theirs: &Feature) -> u32 {
    match (own, theirs) {
        (Feature::Code(own), Feature::Code(theirs)) if category(own) == category(theirs) => {
            let diagnosed = u32::from(present.diagnoses.contains(own)) + u32::from(other.diagnoses.contains(theirs));
            let main = if present.diagnoses.first() == Some(own) { MAIN_DIAGNOSIS } else { 1 };
            // One category can hold opposites, such as too much potassium and too little.
            main * (1 + diagnosed) * if own == theirs { 10 } else { 4 }
        }
        _ if own == theirs => 4,
        _ => 0,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `I21.1!` is a diagnosis, `I10` another finding and `K:H` an abnormal result.
    fn picture(features: &str, age: u32, is_female: bool) -> Picture {
        let diagnoses = features.split(' ').filter_map(|it| it.strip_suffix('!')).map(str::to_owned).collect();
        Picture {
            features: features.split(' ').map(feature).collect(),
            diagnoses,
            age: Some(age),
            is_female: Some(is_female),
        }
    }

    fn feature(text: &str) -> Feature {
        match text.split_once(':') {
            Some((test, flag)) => Feature::Abnormal(test.into(), flag.parse().unwrap()),
            None => Feature::Code(text.trim_end_matches('!').into()),
        }
    }

    fn order(present: &str, candidates: &[(&str, u32, bool)]) -> Vec<usize> {
        let frequencies = Frequencies { stays: 1000, of: [(feature("I10"), 400), (feature("E85.4"), 3)].into() };
        let candidates: Vec<_> = candidates.iter().map(|(features, age, sex)| picture(features, *age, *sex)).collect();
        rank(&picture(present, 60, true), &candidates, &frequencies).iter().map(|likeness| likeness.index).collect()
    }

    #[test]
    fn a_rare_code_outweighs_a_common_one_and_age_and_sex() {
        assert_eq!(order("I10 E85.4", &[("I10", 60, true), ("E85.4", 20, false)]), [1, 0]);
    }

    #[test]
    fn a_diagnosis_outweighs_a_mention_and_the_same_code_its_category() {
        assert_eq!(order("I21.1!", &[("I21.0!", 60, true), ("I21.1", 60, true), ("I21.1!", 60, true)]), [2, 1, 0]);
    }

    #[test]
    fn the_category_of_the_main_diagnosis_outweighs_a_further_diagnosis() {
        assert_eq!(order("I21.1! E87.6!", &[("E87.6!", 60, true), ("I21.0!", 60, true)]), [1, 0]);
    }

    #[test]
    fn a_category_counts_once() {
        assert_eq!(order("I21.1", &[("I21.0 I21.2 I21.3 I21.4", 60, true), ("I21.1", 60, true)]), [1, 0]);
    }

    #[test]
    fn results_age_and_sex_part_equals() {
        let candidates = [("I10", 90, false), ("I10", 90, true), ("I10", 62, true), ("I10 K:H", 62, true)];
        assert_eq!(order("I10 K:H", &candidates), [3, 2, 1, 0]);
    }

    #[test]
    fn age_sex_and_one_result_make_no_likeness_and_high_is_not_low() {
        let candidates = [("J18.9", 60, true), ("K:H", 60, true), ("K:L NA:L", 60, true), ("K:H NA:L", 20, false)];
        assert_eq!(order("I10 K:H NA:L", &candidates), [3]);
    }
}
