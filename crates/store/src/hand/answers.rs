//! The queries that a hand can answer. Each gives what the database would if nothing had been kept back.

use std::collections::HashMap;

use chrono::{DateTime, Utc};
use uuid::Uuid;

use super::fetching::hull;
use super::{AtHand, Patient};
use crate::results::Span;
use crate::{DocumentRow, Lines, OrderLine, Person, Result, ResultRow, SpecimenRow, Stay};

impl AtHand<'_> {
    pub(crate) fn document(&mut self, id: i64) -> Result<Option<DocumentRow>> {
        self.stored.document(id)?.map(Some).ok_or_else(|| self.hand.miss())
    }

    pub(crate) fn document_with_fingerprint(&mut self, fingerprint: &[u8]) -> Result<Option<DocumentRow>> {
        self.hand.fingerprints.remove(fingerprint).ok_or_else(|| self.hand.miss())
    }

    pub(crate) fn open_documents_for(&mut self, number: &str) -> Result<Vec<DocumentRow>> {
        self.hand.stays.contains_key(number).then(Vec::new).ok_or_else(|| self.hand.miss())
    }

    pub(crate) fn stay_numbered(&mut self, number: &str) -> Result<Option<(Stay, Person)>> {
        let id = self.hand.stays.get(number).copied().ok_or_else(|| self.hand.miss())?;
        self.stay(id)
    }

    pub(crate) fn stay(&mut self, id: Uuid) -> Result<Option<(Stay, Person)>> {
        self.patient(id).map(|patient| Some((patient.stay.clone(), patient.person.clone())))
    }

    pub(crate) fn tests_of_person(&mut self, person: Uuid) -> Result<Vec<String>> {
        let tests = self.hand.results.get(&person).map(|series| series.keys().cloned().collect());
        tests.ok_or_else(|| self.hand.miss())
    }

    pub(crate) fn results_at(&mut self, stay: Uuid, test: &str, span: Span) -> Result<Vec<ResultRow>> {
        let person = self.patient(stay)?.person.id;
        self.results(person, test, span, |row| row.facts.stay_id == stay)
    }

    pub(crate) fn live_results_of_person(&mut self, person: Uuid, test: &str, span: Span) -> Result<Vec<ResultRow>> {
        let mut rows = self.results(person, test, span, |row| row.ending.is_none())?;
        rows.sort_by_key(|row| row.facts.taken_at);
        // Two stays' results of one moment are ordered by the database's collation.
        let is_plain = rows.is_sorted_by(|a, b| a.facts.taken_at < b.facts.taken_at);
        is_plain.then_some(rows).ok_or_else(|| self.hand.miss())
    }

    pub(crate) fn results_of(&mut self, stay: Uuid) -> Result<Vec<ResultRow>> {
        let mut rows = self.stored.results_of(stay)?;
        rows.extend(self.hand.unwritten.results.iter().filter(|row| row.facts.stay_id == stay).cloned());
        rows.sort_by_key(|row| (row.facts.taken_at, row.id));
        Ok(rows)
    }

    pub(crate) fn order_lines(&mut self, stay: Uuid) -> Result<Vec<(OrderLine, Option<SpecimenRow>)>> {
        let lines = match self.patient(stay)?.lines.take() {
            Some(lines) => lines,
            None => self.stored.order_lines(Lines::OfStay(stay))?,
        };
        Ok(self.patient(stay)?.lines.insert(lines).clone())
    }

    pub(crate) fn rejected_run_at(&mut self, test: &str, at: DateTime<Utc>) -> Result<Option<(String, DateTime<Utc>)>> {
        if !self.hand.runs.get(test).is_some_and(|run| run.holds_at(at)) {
            self.hand.runs.insert(test.to_owned(), self.stored.run_in_force(test, at)?);
        }
        Ok(self.hand.runs.get(test).and_then(|run| run.rejected.clone()))
    }

    pub(crate) fn series_voided_at(&mut self, tests: &[&str], at: DateTime<Utc>) -> Result<Vec<(String, i64)>> {
        if self.hand.unvoided_from.is_some_and(|from| at >= from) {
            Ok(Vec::new())
        } else {
            self.stored.series_voided_at(tests, at)
        }
    }

    pub(super) fn patient(&mut self, stay: Uuid) -> Result<&mut Patient> {
        self.hand.has_missed |= !self.hand.patients.contains_key(&stay);
        self.hand.patients.get_mut(&stay).ok_or(crate::Error::NotAtHand)
    }

    /// In the order they were made.
    fn results(
        &mut self,
        person: Uuid,
        test: &str,
        span: Span,
        keep: impl Fn(&ResultRow) -> bool,
    ) -> Result<Vec<ResultRow>> {
        let known = self.hand.results.get(&person).map(|all| all.get(test).map(|series| series.span));
        let Some(known) = known.ok_or_else(|| self.hand.miss())? else { return Ok(Vec::new()) };
        let needed = known.map_or(span, |known| hull(known, span));
        if known != Some(needed) {
            self.stored.fetch_results(self.hand, &HashMap::from([((person, test), needed)]))?;
        }
        let rows = self
            .hand
            .results
            .get(&person)
            .and_then(|all| all.get(test))
            .into_iter()
            .flat_map(|series| series.rows.values());
        Ok(rows.filter(|row| (span.0..=span.1).contains(&row.facts.taken_at) && keep(row)).cloned().collect())
    }
}
