//! Annuls results, series and whole documents. Nothing is deleted.

use std::collections::BTreeMap;

use chrono::{DateTime, TimeDelta, Utc};
use sinka_intake::{Fault, Kind, Located, Series, Target, Voiding};
use sinka_store::{Ending, ResultRow, State, Stay};
use sinka_text::message;

use super::derived::{Change, Occasion};
use super::outgoing::News;
use super::{Applying, Step, Stop};
use crate::card::is_result;
use crate::results::described;
use crate::{Filed, Privilege, Role};

impl Applying<'_, '_> {
    pub(super) fn void(&mut self, stay: &mut Stay, voidings: &[Voiding]) -> Step {
        let mut changes = Vec::new();
        for voiding in voidings {
            let results = match &*voiding.target {
                Target::Result { test, taken } => {
                    self.require_right(voiding, Kind::Readings)?;
                    self.live_result(stay, test, &voiding.target.holding(*taken))?.into_iter().collect()
                }
                Target::Document(number) => self.void_document(stay, voiding, *number)?,
            };
            for result in &results {
                changes.push(self.void_result(result, &voiding.reason)?);
            }
        }
        // As the person stands now: one of the documents may have been a correction.
        let (_, now) = self.stay_and_person(stay.id)?;
        self.follow(&now, changes)
    }

    pub(super) fn void_series(&mut self, series: &Series) -> Step {
        let test = &self.document.reference;
        self.require_test(test)?;
        self.tx.add_voided_series(self.row.id, test, (series.from, series.to))?;
        let results = self.tx.live_results_of_series(test, (series.from, series.to))?;
        let mut by_stay = BTreeMap::<_, Vec<_>>::new();
        for result in &results {
            by_stay.entry(result.facts.stay_id).or_default().push(self.void_result(result, &series.reason)?);
        }
        for (stay, changes) in by_stay {
            let (_, person) = self.stay_and_person(stay)?;
            self.follow(&person, changes)?;
        }
        let told = test.fault(message!("series-voids", test = **test, count = results.len()));
        if results.is_empty() {
            self.notices.push(told)
        } else {
            self.warn(told)
        }
        Ok(())
    }

    /// So that a dry run shows all that a voiding reaches.
    pub(super) fn list_ended(&mut self) -> Step {
        let may_read = self.reception.actor.may(Privilege::ReadResults);
        for (ResultRow { facts, .. }, stay, _) in self.tx.results_ended_by(&[self.row.id])? {
            let (result, time) =
                (if may_read { described(&facts) } else { facts.test.clone() }, self.shown(facts.taken_at));
            let told = message!("void-reaches", result = result, time = time, stay = stay.number);
            self.notices.push(self.document.reference.fault(told));
        }
        Ok(())
    }

    /// A test of the catalogue, or the name of a result that stands as it was sent.
    fn test_of_stay(&mut self, stay: &Stay, test: &Located<String>) -> Step<Located<String>> {
        let Err(unknown) = self.require_test(test) else { return Ok(test.clone()) };
        let mut results = self.tx.results_of(stay.id)?;
        results.sort_by_key(|row| row.ending.is_some());
        let mut names = results.into_iter().map(|row| row.facts.test);
        names.find(|name| name.to_uppercase() == **test).map(|name| test.holding(name)).ok_or(unknown)
    }

    fn require_test(&self, test: &Located<String>) -> Step {
        let known = self.dictionaries.catalogue.test(test).map(drop);
        Ok(known.ok_or_else(|| test.fault(message!("test-unknown", test = **test)))?)
    }

    fn require_right(&self, voiding: &Voiding, kind: Kind) -> Step {
        // The sender's right counts, not that of whoever woke the document.
        if self.row.sender_role.as_deref().and_then(Role::from_code).is_none_or(|role| role.sends(kind)) {
            return Ok(());
        }
        Err(voiding.target.fault(message!("void-forbidden", kind = kind.code())).into())
    }

    /// A time without seconds names its whole minute, if only one result lies in it.
    pub(super) fn live_result(
        &mut self,
        stay: &Stay,
        test: &Located<String>,
        target: &Located<DateTime<Utc>>,
    ) -> Step<Option<ResultRow>> {
        let test = &self.test_of_stay(stay, test)?;
        let taken = **target;
        let until = taken + TimeDelta::seconds(if taken.timestamp() % 60 == 0 { 59 } else { 0 });
        let mut found = self.tx.results_at(stay.id, test, (taken, until))?;
        if found.iter().any(|result| result.facts.taken_at == taken) {
            found.retain(|result| result.facts.taken_at == taken);
        }
        let time = self.shown(taken);
        if found.is_empty() {
            return Err(Stop::Not(
                State::Waiting,
                vec![target.fault(message!("result-awaited", test = **test, time = time))],
            ));
        }
        found.retain(|result| result.ending.is_none());
        match found.len() {
            // Left waiting, it would strike the correction when that comes.
            0 => self.notices.push(target.fault(message!("result-voided-already", test = **test, time = time))),
            1 => {}
            _ => return Err(target.fault(message!("result-ambiguous", test = **test, time = time)).into()),
        }
        Ok(found.pop())
    }

    fn void_result(&mut self, result: &ResultRow, reason: &str) -> Step<Change> {
        self.tx.end_result(result.id, Ending::Voided, self.row.id, Some(reason))?;
        let notice = message!("notice-voided", result = described(&result.facts), reason = reason);
        self.tell(result.facts.stay_id, notice, result.facts.taken_at)?;
        self.touched.insert(result.facts.stay_id);
        self.news.push(News::Result(Box::new([Some(result.facts.clone()), None])));
        Ok(Change { occasion: Occasion::of(&result.facts), ended: Some(result.id) })
    }

    /// Gives the live results that the document posted, which are still to be voided.
    fn void_document(&mut self, stay: &mut Stay, voiding: &Voiding, number: i64) -> Step<Vec<ResultRow>> {
        let fault = |message| voiding.target.fault(message);
        let is_of_stay =
            |row: &sinka_store::DocumentRow| row.stay_id.map_or(row.reference == stay.number, |id| id == stay.id);
        let row = self.tx.document(number)?.filter(is_of_stay);
        let row = row.ok_or_else(|| fault(message!("document-not-of-stay", number = number, stay = stay.number)))?;
        let kind =
            row.kind.as_deref().and_then(Kind::from_code).filter(|kind| *kind != Kind::Void && kind.belongs_to_stay());
        let kind = kind.ok_or_else(|| fault(message!("document-not-voidable", number = number)))?;
        self.require_right(voiding, kind)?;
        if row.state != State::Applied && !row.state.is_open() {
            return Err(fault(message!("document-settled")).into());
        }
        if let Some(recording) =
            self.tx.recordings_of(stay.id)?.iter().find(|recording| recording.document_id == number)
        {
            self.void_studies_of(stay, recording.id, &voiding.reason)?;
        }
        let by = self.row.sent_by.as_str();
        self.tx.close_document(number, State::Voided, by, Some(&voiding.reason))?;
        if row.state.is_open() {
            return Ok(Vec::new());
        }
        self.news.push(News::Cancelled(kind));
        match kind {
            Kind::Admission => {
                let documents = self.tx.documents_of(stay.id)?;
                // What was said of the person holds for their other stays.
                let counts = |kind: Option<&str>| match kind.and_then(Kind::from_code) {
                    Some(Kind::Void | Kind::Identifiers) => false,
                    Some(Kind::PersonalData) => !self.reception.by_message,
                    _ => true,
                };
                if let Some(other) =
                    documents.iter().find(|row| row.state == State::Applied && counts(row.kind.as_deref()))
                {
                    return Err(fault(message!("admission-in-use", number = other.id)).into());
                }
                stay.voided = true;
            }
            Kind::Transfer => self.refresh_stay(stay)?,
            Kind::Discharge => self.cancel_discharge(stay)?,
            Kind::Merge => self.unmerge(stay, number, fault)?,
            Kind::Study => self.void_study_signature(number, &voiding.reason)?,
            Kind::Label => self.unlabel(voiding, number)?,
            Kind::Order => {
                let (_, person) = self.stay_and_person(stay.id)?;
                self.cancel_order(stay, &person, number)?;
            }
            Kind::Coding | Kind::CardSignature => self.code_texts(stay, None)?,
            Kind::Collection => {
                self.tx.undo_collection(stay.id, number)?;
                self.touched.insert(stay.id);
            }
            Kind::Release => {
                let (_, person) = self.stay_and_person(stay.id)?;
                self.rework_all(&person)?;
            }
            Kind::Readings | Kind::Observations => {
                for other in self
                    .tx
                    .documents_of(stay.id)?
                    .into_iter()
                    .filter(|other| other.state == State::Applied)
                    .map(Filed::new)
                {
                    let rests_on_it = |remark: &Fault| {
                        remark.message.key() == "result-repeated"
                            && remark.message.values().any(|value| value == ("number", &number.to_string()))
                    };
                    if other.remarks.iter().any(rests_on_it) {
                        self.warn(fault(message!("repeat-goes-too", number = other.row.id)));
                    }
                }
                let mut results = self.tx.results_of(stay.id)?;
                results.retain(|result| {
                    result.ending.is_none() && result.facts.document_id == number && !result.facts.readings.is_empty()
                });
                return Ok(results);
            }
            _ if is_result(kind) => {
                let notice =
                    message!("notice-document-voided", kind = kind.code(), number = number, reason = voiding.reason);
                self.tell(stay.id, notice, row.happened_at.unwrap_or(row.received_at))?;
            }
            _ => {}
        }
        if matches!(kind, Kind::Admission | Kind::PersonalData | Kind::Identifiers) {
            let (_, person) = self.stay_and_person(stay.id)?;
            self.refresh_person(&person)?;
        }
        Ok(Vec::new())
    }
}
