//! Earlier patients who resemble the present one. The index proposes them, and `likeness` ranks them.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use sinka_store::Tx;
use uuid::Uuid;

use super::likeness::{Feature, Frequencies, Picture, category, rank};
use super::{Case, by_key};
use crate::{Actor, Error, Hospital, Named, Patient, Privilege, Result};

const MOST_SHOWN: usize = 10;
const MOST_FEATURES: usize = 40;
/// How many of the most telling features fetch candidates in combination.
const MOST_COMBINED: usize = 6;
const CANDIDATES_A_QUERY: usize = 25;

#[derive(Clone, Debug)]
pub struct Similar {
    pub case: Case,
    /// Those that the present patient has too, the weightiest first.
    pub codes: Vec<Named>,
    /// Codes of which the present patient has another in the same category.
    pub related_codes: Vec<Named>,
    /// Each test with its flag: `L`, `H` or `A`.
    pub results: Vec<(String, char)>,
    pub is_near_in_age: bool,
    pub is_same_sex: bool,
}

impl Hospital {
    /// Other people's stays that began before this one, the most alike first.
    pub fn similar(&self, actor: &Actor, stay: Uuid) -> Result<(Patient, Vec<Similar>)> {
        let dictionaries = self.dictionaries()?;
        let calendar = &dictionaries.calendar;
        actor.require(Privilege::Find)?;
        let (patient, present) =
            self.open_stay(actor, Privilege::ReadChart, "similar-sought", stay, |tx, patient| {
                let own = Case::load(tx, calendar, &[stay])?;
                Ok((patient, pictures(tx, &own)?.pop().unwrap_or_default()))
            })?;
        let earlier = format!("admitted<={}", calendar.local(patient.stay.admitted_at).date_naive());
        let (candidates, frequencies) = self.candidates(actor, &present, &earlier)?;
        let similar = self.store.read(|tx| -> Result<_> {
            let mut cases = Case::load(tx, calendar, &candidates)?;
            cases.retain(|it| it.person.id != patient.person.id && it.stay.admitted_at < patient.stay.admitted_at);
            cases.sort_by_key(|case| Reverse(case.stay.admitted_at));
            let mut similar = Vec::new();
            for likeness in rank(&present, &pictures(tx, &cases)?, &frequencies).into_iter().take(MOST_SHOWN) {
                let Some(case) = cases.get(likeness.index).cloned() else { continue };
                actor.audit_stay(tx, "similar-shown", &case.stay)?;
                let (mut codes, mut related_codes, mut results) = (Vec::new(), Vec::new(), Vec::new());
                for feature in likeness.shared {
                    let list = if present.features.contains(&feature) { &mut codes } else { &mut related_codes };
                    match feature {
                        Feature::Code(code) => list.extend(case.codes.get(&code).cloned()),
                        Feature::Abnormal(test, flag) => results.push((test, flag)),
                    }
                }
                let (is_near_in_age, is_same_sex) = (likeness.is_near_in_age, likeness.is_same_sex);
                similar.push(Similar { case, codes, related_codes, results, is_near_in_age, is_same_sex });
            }
            Ok(similar)
        })?;
        Ok((patient, similar))
    }

    /// Some stays for each feature, and some for ever longer combinations of the most telling ones.
    fn candidates(&self, actor: &Actor, present: &Picture, earlier: &str) -> Result<(Vec<Uuid>, Frequencies)> {
        let mut frequencies = Frequencies { stays: self.find_stays(actor, earlier, 1)?.0, ..Default::default() };
        let mut candidates = BTreeSet::new();
        let mut fetch = |conditions: &str| match self.find_stays(actor, conditions, CANDIDATES_A_QUERY) {
            Ok((total, stays)) => {
                candidates.extend(stays);
                Ok(total)
            }
            // A hospital's own code may be one that no query can name.
            Err(Error::Refused(_)) => Ok(0),
            Err(failure) => Err(failure),
        };
        let is_diagnosis = |it: &Feature| matches!(it, Feature::Code(code) if present.diagnoses.contains(code));
        let mut features: Vec<&Feature> = present.features.iter().collect();
        features.sort_by_key(|feature| !is_diagnosis(feature));
        features.truncate(MOST_FEATURES);
        for feature in &features {
            let having = fetch(&format!("{earlier} {}", condition(feature)))?;
            frequencies.of.extend((having > 0).then(|| ((*feature).clone(), having)));
        }
        features.retain(|feature| frequencies.of.contains_key(feature));
        features.sort_by_key(|feature| (!is_diagnosis(feature), Reverse(frequencies.rarity(feature))));
        let mut combined = earlier.to_owned();
        for feature in features.into_iter().take(MOST_COMBINED) {
            let longer = format!("{combined} {}", condition(feature));
            let having = fetch(&longer)?;
            if let Some(age) = present.age.filter(|_| having > CANDIDATES_A_QUERY) {
                fetch(&format!("{longer} age:{}..{}", age.saturating_sub(5), age + 5))?;
            }
            // The present stay is always one of them.
            if having > 1 {
                combined = longer;
            }
        }
        Ok((candidates.into_iter().collect(), frequencies))
    }
}

fn condition(feature: &Feature) -> String {
    match feature {
        Feature::Code(code) => format!("code:{}*", category(code)),
        Feature::Abnormal(test, 'A') => format!("lab.{test}:abnormal"),
        Feature::Abnormal(test, flag) => format!("lab.{test}:{flag}"),
    }
}

fn pictures(tx: &mut Tx, cases: &[Case]) -> Result<Vec<Picture>> {
    let stays: Vec<Uuid> = cases.iter().map(|case| case.stay.id).collect();
    let mut flags = by_key(tx.cohort_flags(&stays)?, |(stay, ..)| *stay);
    let picture = |case: &Case| {
        // Critically high is high too.
        let abnormal = |(_, test, flag): (Uuid, String, String)| Some(Feature::Abnormal(test, flag.chars().next()?));
        let abnormal = flags.remove(&case.stay.id).unwrap_or_default().into_iter().filter_map(abnormal);
        Picture {
            features: case.codes.keys().cloned().map(Feature::Code).chain(abnormal).collect(),
            diagnoses: case.diagnosis_codes().map(str::to_owned).collect(),
            age: case.age,
            is_female: case.person.facts.is_female(),
        }
    };
    Ok(cases.iter().map(picture).collect())
}
