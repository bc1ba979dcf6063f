//! Keeps results that use other results true to their inputs.
//!
//! What a result should be depends only on the live results and the person, never on the order they came in. So each
//! change names the occasions it may touch, and each of those is worked out afresh and compared with what is stored.

use std::collections::BTreeSet;
use std::collections::hash_map::Entry;

use chrono::{DateTime, TimeDelta, Utc};
use sinka_analytics::Test;
use sinka_store::{Person, ResultFacts};
use uuid::Uuid;

use super::working::{Method, Posting};
use super::{Applying, Step};
use crate::Error;

/// A stay has at most one live result for a test and a time.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Occasion {
    pub(super) taken_at: DateTime<Utc>,
    pub(super) stay: Uuid,
    pub(super) test: String,
}

impl Occasion {
    pub(super) fn of(result: &ResultFacts) -> Self {
        Self { taken_at: result.taken_at, stay: result.stay_id, test: result.test.clone() }
    }
}

pub(super) struct Change {
    pub(super) occasion: Occasion,
    pub(super) ended: Option<i64>,
}

/// By depth, so that an input is settled before what uses it.
type Agenda = BTreeSet<(usize, Occasion)>;

impl Applying<'_, '_> {
    pub(super) fn follow(&mut self, person: &Person, changes: Vec<Change>) -> Step {
        let mut agenda = Agenda::new();
        changes.iter().try_for_each(|change| self.note_touched(person, change, &mut agenda))?;
        self.work_through(person, agenda)
    }

    pub(super) fn rework(&mut self, person: &Person, occasions: impl IntoIterator<Item = Occasion>) -> Step {
        let agenda = occasions.into_iter().map(|occasion| self.ranked(occasion)).collect();
        self.work_through(person, agenda)
    }

    pub(super) fn rework_all(&mut self, person: &Person) -> Step {
        let mut agenda = Agenda::new();
        for stay in self.tx.stays_of(&[person.id])? {
            let results = self.tx.results_of(stay.id)?;
            let live = results.iter().filter(|result| result.ending.is_none());
            agenda.extend(live.map(|result| self.ranked(Occasion::of(&result.facts))));
        }
        self.work_through(person, agenda)
    }

    fn work_through(&mut self, person: &Person, mut agenda: Agenda) -> Step {
        while let Some((_, occasion)) = agenda.pop_first() {
            if let Some(change) = self.settle(person, &occasion)? {
                self.note_touched(person, &change, &mut agenda)?;
            }
        }
        Ok(())
    }

    fn ranked(&self, occasion: Occasion) -> (usize, Occasion) {
        (self.dictionaries.catalogue.depth(&occasion.test), occasion)
    }

    fn note_touched(&mut self, person: &Person, change: &Change, agenda: &mut Agenda) -> Step {
        for (user, need) in self.dictionaries.catalogue.users_of(&change.occasion.test) {
            if !self.may_have(person, user)? {
                continue;
            }
            let window = need.window(change.occasion.taken_at, &self.dictionaries.calendar);
            for beside in [Some(user.code()), user.follows().filter(|_| !user.is_retired())].into_iter().flatten() {
                for result in self.tx.live_results_of_person(person.id, beside, window)? {
                    agenda
                        .insert(self.ranked(Occasion { test: user.code().to_owned(), ..Occasion::of(&result.facts) }));
                }
            }
        }
        // Later results of the same test were compared with this one.
        let Occasion { taken_at, test, .. } = &change.occasion;
        if let Some(window) = self.dictionaries.catalogue.test(test).and_then(Test::delta_window) {
            let later = (*taken_at + TimeDelta::microseconds(1), *taken_at + window);
            for result in self.tx.live_results_of_person(person.id, test, later)? {
                agenda.insert(self.ranked(Occasion::of(&result.facts)));
            }
        }
        // These may follow an older catalogue, whose needs the present one no longer lists.
        for result in change.ended.map(|id| self.tx.live_results_using(id)).transpose()?.unwrap_or_default() {
            agenda.insert(self.ranked(Occasion::of(&result.facts)));
        }
        Ok(())
    }

    /// Most formulas of a catalogue concern few patients, and asking about each would be most of a document's work.
    fn may_have(&mut self, person: &Person, test: &Test) -> Step<bool> {
        let known = match self.known_tests.entry(person.id) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(self.tx.tests_of_person(person.id)?.into_iter().collect()),
        };
        let can_appear = test.follows().is_some() && test.needs().iter().all(|need| known.contains(need.test()));
        Ok(can_appear || known.contains(test.code()))
    }

    /// A result that exists keeps to its own version of the catalogue.
    fn settle(&mut self, person: &Person, occasion: &Occasion) -> Step<Option<Change>> {
        let earlier = self.tx.results_at(occasion.stay, &occasion.test, (occasion.taken_at, occasion.taken_at))?;
        let live = earlier.iter().find(|result| result.ending.is_none());
        let version = live.map_or(self.dictionaries.catalogue_version, |live| live.facts.catalogue);
        let catalogue = &*self.reception.shelf.catalogue(self.tx, version)?;
        let Some(test) = catalogue.test(&occasion.test) else { return Ok(None) };
        let method = Method { catalogue, version, test };
        let posting = match live.map(|live| &live.facts).filter(|facts| !facts.readings.is_empty()) {
            Some(facts) => Posting {
                document: facts.document_id,
                readings: facts.readings.clone(),
                measured_at: facts.measured_at,
            },
            None => Posting { document: self.row.id, readings: Vec::new(), measured_at: None },
        };
        let inputs = self.inputs(person, occasion, test, &posting.readings)?;
        let mut fresh = None;
        if !posting.readings.is_empty() || self.appears(person, occasion, method, &inputs, &earlier)? {
            let worked = self.work_out(person, occasion, method, posting, &inputs)?;
            fresh = Some(worked.map_err(|(_, why)| Error::from(why))?.0);
        }
        let content = |facts: &ResultFacts| ResultFacts { document_id: 0, replaces: None, ..facts.clone() };
        if live.map(|live| content(&live.facts)) == fresh.as_ref().map(content) {
            return Ok(None);
        }
        self.replace(live, fresh).map(Some)
    }
}
