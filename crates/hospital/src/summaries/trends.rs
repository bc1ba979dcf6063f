//! Chosen tests and ECG measures of one person, over all their stays.

use std::cmp::Reverse;

use sinka_intake::Measure;
use sinka_store::{Measured, NewAuditEntry, OpenSpan, Person, Stay};
use sinka_text::message;
use uuid::Uuid;

use super::Course;
use crate::doubles::likely_doubles;
use crate::{Actor, Error, Hospital, Privilege, Result};

const USUAL_ABNORMAL: usize = 4;
const USUAL_TESTS: usize = 6;

#[derive(Clone, Debug)]
pub struct TrendChoice<'a> {
    /// The codes of tests, and of ECG measures. `None` asks for the abnormal and the most measured.
    pub codes: Option<(Vec<&'a str>, Vec<&'a str>)>,
    pub stay: Option<Uuid>,
    pub span: OpenSpan,
}

#[derive(Clone, Debug)]
pub struct Trends {
    pub person: Person,
    pub doubles: Vec<Person>,
    /// All of them, the newest first.
    pub stays: Vec<Stay>,
    /// All that the person has, each with whether it is chosen.
    pub offered: Vec<(Measured, bool)>,
    pub course: Course,
}

impl Hospital {
    pub fn trends(&self, actor: &Actor, id: Uuid, choice: &TrendChoice) -> Result<Trends> {
        actor.require(Privilege::ReadResults)?;
        self.store.read(|tx| {
            let person = tx.person(id)?.ok_or_else(|| Error::NotFound(message!("person-unknown")))?;
            let stays = tx.stays_of(&[id])?;
            let mut ids: Vec<Uuid> = stays.iter().map(|stay| stay.id).collect();
            if choice.stay.is_some_and(|stay| !ids.contains(&stay)) {
                return Err(Error::NotFound(message!("stay-gone")));
            }
            tx.audit(&NewAuditEntry { person_id: Some(id), stay_id: choice.stay, ..actor.entry("trends-read") })?;
            let mut measured = tx.measured_in(&ids, choice.stay, choice.span)?;
            measured.retain(|one| !one.is_ecg || actor.may(Privilege::ReadChart));
            let (tests, mut measures) = choice.codes.clone().unwrap_or_else(|| usual(&measured));
            measures.retain(|_| actor.may(Privilege::ReadChart));
            ids.retain(|id| choice.stay.is_none_or(|stay| stay == *id));
            let course = Course {
                results: tx.results_within(&ids, Some(&tests), choice.span)?,
                measures: tx.measures_within(&ids, Some(&measures), choice.span)?,
            };
            let is_chosen = |one: &Measured| if one.is_ecg { &measures } else { &tests }.contains(&one.code.as_str());
            let offered = measured.iter().map(|one| (one.clone(), is_chosen(one))).collect();
            Ok(Trends { doubles: likely_doubles(tx, id, &person.facts)?, person, stays, offered, course })
        })
    }
}

/// The tests that were most often abnormal, then the most measured; and the heart rate.
fn usual(measured: &[Measured]) -> (Vec<&str>, Vec<&str>) {
    let (ecg, mut tests): (Vec<_>, Vec<_>) = measured.iter().filter(|one| one.count > 0).partition(|one| one.is_ecg);
    tests.sort_by_key(|one| (Reverse(one.flagged), Reverse(one.count), &one.code));
    let abnormal = tests.iter().take(USUAL_ABNORMAL).filter(|one| one.flagged > 0).count();
    let mut others = tests.split_off(abnormal);
    others.sort_by_key(|one| Reverse(one.count));
    let tests = tests.into_iter().chain(others).take(USUAL_TESTS).map(|one| one.code.as_str());
    let rate = ecg.into_iter().map(|one| one.code.as_str()).filter(|code| *code == Measure::Rate.code());
    (tests.collect(), rate.collect())
}
