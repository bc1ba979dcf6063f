//! Works one result out from its readings, its inputs and the person, and decides whether it belongs in the record.

use chrono::{DateTime, Utc};
use sinka_analytics::{Catalogue, Input, Test, Value};
use sinka_store::{Ending, Person, ResultFacts, ResultRow};
use sinka_text::Message;

use super::derived::Occasion;
use super::{Applying, Step};
use crate::results::{input_of, patient_of};

/// A test as one version of the catalogue has it.
#[derive(Clone, Copy)]
pub(super) struct Method<'a> {
    pub(super) catalogue: &'a Catalogue,
    pub(super) version: i32,
    pub(super) test: &'a Test,
}

/// What the laboratory gave. A result that appears by itself has no readings.
pub(super) struct Posting {
    pub(super) document: i64,
    pub(super) readings: Vec<String>,
    pub(super) measured_at: Option<DateTime<Utc>>,
}

/// What is wrong with the reading of that index.
pub(super) type ReadingFault = (usize, Message);

impl Applying<'_, '_> {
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
            // A held one counts, or an older value would stand in for it unnoticed.
            let usable = found.into_iter().filter(|row| row.facts.why_none.is_none() || row.facts.held.is_some());
            inputs.push(usable.min_by_key(|row| distance(&row.facts)).filter(|row| row.facts.held.is_none()));
        }
        Ok(inputs)
    }

    /// Whether a result that nobody posted belongs here: it is wanted, all its inputs exist, and nobody has voided it.
    pub(super) fn appears(
        &mut self,
        person: &Person,
        occasion: &Occasion,
        method: Method,
        inputs: &[Option<ResultRow>],
        earlier: &[ResultRow],
    ) -> Step<bool> {
        let Some(Some(first)) = inputs.first().filter(|_| method.test.follows().is_some()) else { return Ok(false) };
        let is_beside = (first.facts.stay_id, first.facts.taken_at) == (occasion.stay, occasion.taken_at);
        if !is_beside || inputs.iter().any(Option::is_none) {
            return Ok(false);
        }
        let is_usual = method.catalogue.appears_unordered(
            method.test,
            &values(inputs),
            patient_of(person, &self.dictionaries.calendar, occasion.taken_at),
        );
        Ok((is_usual || self.is_ordered(occasion)?)
            && !self.was_voided(first, earlier)?
            && self.tx.series_voided_at(&[&occasion.test], occasion.taken_at)?.is_empty())
    }

    fn was_voided(&mut self, first: &ResultRow, earlier: &[ResultRow]) -> Step<bool> {
        let voided: Vec<_> = earlier.iter().filter(|result| result.ending == Some(Ending::Voided)).collect();
        if voided.is_empty() {
            return Ok(false);
        }
        // The input may have been flagged anew since, but it is the same measurement if the same document gave it.
        let ResultFacts { stay_id, test, taken_at, document_id, .. } = &first.facts;
        let versions = self.tx.results_at(*stay_id, test, (*taken_at, *taken_at))?;
        let is_same = |id: &i64| versions.iter().any(|then| then.id == *id && then.facts.document_id == *document_id);
        Ok(voided.iter().any(|voided| voided.facts.inputs.first().is_none_or(is_same)))
    }

    /// The result, held if it must be, and with it what makes it impossible, if anything does.
    pub(super) fn work_out(
        &mut self,
        person: &Person,
        occasion: &Occasion,
        Method { catalogue, version, test }: Method,
        posting: Posting,
        inputs: &[Option<ResultRow>],
    ) -> Step<Result<(ResultFacts, Option<ReadingFault>), ReadingFault>> {
        let typed: Vec<&str> = posting.readings.iter().map(String::as_str).collect();
        let outcome = match catalogue.assess(
            test,
            &typed,
            &values(inputs),
            patient_of(person, &self.dictionaries.calendar, occasion.taken_at),
        ) {
            Ok(outcome) => outcome,
            Err(fault) => return Ok(Err(fault)),
        };
        let (value, comparator, symbol) = match &outcome.value {
            Ok(Value::Number(number)) => (Some(*number), None, None),
            Ok(Value::Censored(sign, number)) => (Some(*number), Some(sign.code().to_owned()), None),
            Ok(Value::Symbol(symbol)) => (None, None, Some(symbol.clone())),
            _ => (None, None, None),
        };
        let facts = ResultFacts {
            document_id: posting.document,
            stay_id: occasion.stay,
            test: occasion.test.clone(),
            taken_at: occasion.taken_at,
            readings: posting.readings,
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
            measured_at: posting.measured_at,
            held: None,
            released_by: None,
        };
        let impossible = outcome.impossible.as_ref().map(|(_, why)| why.clone());
        Ok(Ok((self.hold_if_doubtful(person, test, facts, impossible)?, outcome.impossible)))
    }
}

fn values(inputs: &[Option<ResultRow>]) -> Vec<Option<Input>> {
    inputs.iter().map(|row| input_of(&row.as_ref()?.facts)).collect()
}
