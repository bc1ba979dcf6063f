//! Keeps results that use other results true to their inputs.
//!
//! What a result should be depends only on the live results and the person, never on the order they came in. So each
//! change names the occasions it may touch, and each of those is worked out afresh and compared with what is stored.

use std::collections::BTreeSet;

use chrono::{DateTime, Utc};
use sinka_analytics::{Input, Patient, Test, Value};
use sinka_intake::Sex;
use sinka_store::{Ending, Person, ResultFacts, ResultRow};
use sinka_text::{Message, message};
use uuid::Uuid;

use super::{Applying, Step};
use crate::Error;
use crate::inbox::tell_physician;
use crate::results::{described, value_of};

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
            let window = need.window(change.occasion.taken_at, &self.dictionaries.calendar);
            for beside in [Some(user.code()), user.follows().filter(|_| !user.is_retired())].into_iter().flatten() {
                for result in self.tx.live_results_of_person(person.id, beside, window)? {
                    agenda
                        .insert(self.ranked(Occasion { test: user.code().to_owned(), ..Occasion::of(&result.facts) }));
                }
            }
        }
        // These may follow an older catalogue, whose needs the present one no longer lists.
        for result in change.ended.map(|id| self.tx.live_results_using(id)).transpose()?.unwrap_or_default() {
            agenda.insert(self.ranked(Occasion::of(&result.facts)));
        }
        Ok(())
    }

    /// A result that exists keeps to its own version of the catalogue.
    fn settle(&mut self, person: &Person, occasion: &Occasion) -> Step<Option<Change>> {
        let earlier = self.tx.results_at(occasion.stay, &occasion.test, (occasion.taken_at, occasion.taken_at))?;
        let live = earlier.iter().find(|result| result.ending.is_none());
        let version = live.map_or(self.dictionaries.catalogue_version, |live| live.facts.catalogue);
        let catalogue = self.reception.shelf.catalogue(self.tx, version)?;
        let Some(test) = catalogue.test(&occasion.test) else { return Ok(None) };
        let posted = live.map(|live| &live.facts).filter(|facts| !facts.readings.is_empty());
        let readings = posted.map(|facts| facts.readings.clone()).unwrap_or_default();
        let inputs = self.inputs(person, occasion, test, &readings)?;
        let mut fresh = None;
        if posted.is_some() || self.appears(occasion, test, &inputs, &earlier)? {
            let facts =
                self.work_out(person, occasion, version, readings, &inputs)?.map_err(|(_, why)| Error::from(why))?;
            fresh = Some(ResultFacts {
                document_id: posted.map_or(facts.document_id, |posted| posted.document_id),
                ..facts
            });
        }
        let content = |facts: &ResultFacts| ResultFacts { document_id: 0, replaces: None, ..facts.clone() };
        if live.map(|live| content(&live.facts)) == fresh.as_ref().map(content) {
            return Ok(None);
        }
        self.replace(live, fresh).map(Some)
    }

    /// Whether a result that nobody posted belongs here: all its inputs exist, and nobody has voided it.
    fn appears(
        &mut self,
        occasion: &Occasion,
        test: &Test,
        inputs: &[Option<ResultRow>],
        earlier: &[ResultRow],
    ) -> Step<bool> {
        let Some(Some(first)) = inputs.first().filter(|_| test.follows().is_some()) else { return Ok(false) };
        let mut is_forbidden = false;
        for voided in earlier.iter().filter(|result| result.ending.as_deref() == Some(Ending::Voided.code())) {
            // The input may have been flagged anew since, but it is the same measurement if the same document gave it.
            let versions =
                self.tx.results_at(occasion.stay, &first.facts.test, (occasion.taken_at, occasion.taken_at))?;
            let is_same = |id: &i64| {
                versions.iter().any(|then| then.id == *id && then.facts.document_id == first.facts.document_id)
            };
            is_forbidden |= voided.facts.inputs.first().is_none_or(is_same);
        }
        Ok(inputs.iter().all(Option::is_some)
            && (first.facts.stay_id, first.facts.taken_at) == (occasion.stay, occasion.taken_at)
            && !is_forbidden
            && self.tx.series_voided_at(&[&occasion.test], occasion.taken_at)?.is_empty())
    }

    /// For each need, the person's nearest result in time; of two as near, the earlier.
    pub(super) fn inputs(
        &mut self,
        person: &Person,
        occasion: &Occasion,
        test: &Test,
        readings: &[String],
    ) -> Step<Vec<Option<ResultRow>>> {
        let is_own_value = !readings.is_empty() && test.readings().next().is_none();
        let mut inputs = Vec::new();
        for need in test.needs().iter().filter(|_| !is_own_value) {
            let window = need.window(occasion.taken_at, &self.dictionaries.calendar);
            let found = self.tx.live_results_of_person(person.id, need.test(), window)?;
            let distance =
                |facts: &ResultFacts| ((facts.taken_at - occasion.taken_at).abs(), facts.stay_id != occasion.stay);
            inputs.push(
                found
                    .into_iter()
                    .filter(|input| input.facts.why_none.is_none())
                    .min_by_key(|input| distance(&input.facts)),
            );
        }
        Ok(inputs)
    }

    /// The inner error is a fault of the reading with that index.
    pub(super) fn work_out(
        &mut self,
        person: &Person,
        occasion: &Occasion,
        version: i32,
        readings: Vec<String>,
        inputs: &[Option<ResultRow>],
    ) -> Step<Result<ResultFacts, (usize, Message)>> {
        let catalogue = self.reception.shelf.catalogue(self.tx, version)?;
        let test = catalogue.test(&occasion.test).ok_or_else(|| Error::internal("a result's test has vanished"))?;
        let female = Sex::from_code(&person.facts.sex).filter(|sex| *sex != Sex::Unknown).map(|sex| sex == Sex::Female);
        let age = self.dictionaries.calendar.local(occasion.taken_at).date_naive().years_since(person.facts.birth_date);
        let input = |row: &Option<ResultRow>| {
            row.as_ref().and_then(|row| Some(Input::new(value_of(&row.facts)?, &row.facts.unit)))
        };
        let values: Vec<_> = inputs.iter().map(input).collect();
        let typed: Vec<&str> = readings.iter().map(String::as_str).collect();
        let outcome = match catalogue.work_out(test, &typed, &values, Patient::new(female, age.unwrap_or(0))) {
            Ok(outcome) => outcome,
            Err(fault) => return Ok(Err(fault)),
        };
        let (value, comparator, symbol) = match &outcome.value {
            Ok(Value::Number(number)) => (Some(*number), None, None),
            Ok(Value::Censored(sign, number)) => (Some(*number), Some(sign.code().to_owned()), None),
            Ok(Value::Symbol(symbol)) => (None, None, Some(symbol.clone())),
            _ => (None, None, None),
        };
        Ok(Ok(ResultFacts {
            document_id: self.row.id,
            stay_id: occasion.stay,
            test: occasion.test.clone(),
            taken_at: occasion.taken_at,
            readings,
            inputs: inputs.iter().flatten().map(|input| input.id).collect(),
            catalogue: version,
            value,
            comparator,
            symbol,
            why_none: outcome.value.err().map(serde_json::to_value).transpose()?,
            unit: test.unit().to_owned(),
            decimals: outcome.decimals.try_into()?,
            low: outcome.range.low,
            high: outcome.range.high,
            flag: outcome.flag.map(|flag| flag.code().to_owned()),
            replaces: None,
        }))
    }

    /// Ends `old` and stores `new`, and tells the physician what they may have acted on or must act on.
    pub(super) fn replace(&mut self, old: Option<&ResultRow>, mut new: Option<ResultFacts>) -> Step<Change> {
        let either = new.as_ref().or(old.map(|old| &old.facts)).ok_or_else(|| Error::internal("nothing to replace"))?;
        let occasion = Occasion::of(either);
        let valued = new.clone().filter(|new| new.why_none.is_none());
        if let Some(old) = old {
            self.tx.end_result(
                old.id,
                if valued.is_some() { Ending::Recomputed } else { Ending::Withdrawn },
                self.row.id,
                None,
            )?;
            let seen = |facts: &ResultFacts| {
                format!("{} {}", described(facts), facts.flag.as_deref().unwrap_or("")).trim().to_owned()
            };
            let notice = match valued.as_ref().map(seen) {
                _ if old.facts.why_none.is_some() => None,
                Some(now) => {
                    (now != seen(&old.facts)).then(|| message!("notice-changed", result = seen(&old.facts), now = now))
                }
                None => Some(message!("notice-withdrawn", result = described(&old.facts))),
            };
            notice.map(|notice| self.tell(occasion.stay, notice, occasion.taken_at)).transpose()?;
        }
        if let Some(new) = &mut new {
            new.replaces = old.map(|old| old.id).or(new.replaces);
            let id = self.tx.add_result(new)?;
            if matches!(new.flag.as_deref(), Some("LL" | "HH")) && old.is_none_or(|old| old.facts.flag != new.flag) {
                let notice = message!("notice-critical", result = described(new));
                tell_physician(self.tx, occasion.stay, Some(id), &notice, occasion.taken_at)?;
            }
        }
        Ok(Change { occasion, ended: old.map(|old| old.id) })
    }
}
