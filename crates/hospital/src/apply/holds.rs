//! Holds a doubtful result back from the ward until a named person releases it.
//!
//! Like a calculated value, a hold follows from the documents in force, whatever order they came in.

use chrono::{DateTime, TimeDelta, Utc};
use sinka_analytics::Test;
use sinka_intake::Release;
use sinka_store::{Person, ReleaseRow, ResultFacts, ResultRow, Stay};
use sinka_text::{Message, message};

use super::derived::Occasion;
use super::{Applying, Step};
use crate::results::{described, exact_value, grounds, input_of, shown_with_unit, value_of, veiled};

impl Applying<'_, '_> {
    pub(super) fn hold_if_doubtful(
        &mut self,
        person: &Person,
        test: &Test,
        facts: ResultFacts,
        impossible: Option<Message>,
    ) -> Step<ResultFacts> {
        if facts.why_none.is_some() {
            return Ok(facts);
        }
        let doubts = [impossible, self.failed_delta(person, test, &facts)?, self.rejected_control(&facts)?];
        let mut doubts: Vec<Message> = doubts.into_iter().flatten().collect();
        if doubts.is_empty() {
            return Ok(facts);
        }
        let mut releases = self.tx.releases_of(&facts)?;
        releases.retain(|release| release.value == exact_value(&facts));
        doubts.retain(|doubt| !releases.iter().flat_map(|release| &release.grounds).any(|key| key == doubt.key()));
        if doubts.is_empty() {
            return Ok(ResultFacts { released_by: releases.last().map(|release| release.document_id), ..facts });
        }
        Ok(veiled(facts, doubts)?)
    }

    /// Against the latest released result, so that one wrong tube does not hold the right one after it.
    fn failed_delta(&mut self, person: &Person, test: &Test, facts: &ResultFacts) -> Step<Option<Message>> {
        let Some((window, value)) = test.delta_window().zip(value_of(facts)) else { return Ok(None) };
        let span = (facts.taken_at - window, facts.taken_at - TimeDelta::microseconds(1));
        let earlier = self.tx.live_results_of_person(person.id, &facts.test, span)?;
        let previous = earlier.iter().rev().find_map(|row| Some((&row.facts, input_of(&row.facts)?)));
        Ok(previous.filter(|(_, input)| test.fails_delta(input, &value)).map(|(previous, _)| {
            message!("held-delta", previous = shown_with_unit(previous), time = self.shown(previous.taken_at))
        }))
    }

    fn rejected_control(&mut self, facts: &ResultFacts) -> Step<Option<Message>> {
        if facts.readings.is_empty() {
            return Ok(None);
        }
        let run = self.tx.rejected_run_at(&facts.test, facts.measured_at.unwrap_or(facts.taken_at))?;
        Ok(run.map(|(run, at)| message!("held-control", run = run, time = self.shown(at))))
    }

    /// After the verdicts of a test's control runs have changed: holds or frees what was measured from then on.
    pub(super) fn recheck_series(&mut self, test: &str, from: DateTime<Utc>) -> Step {
        for (result, _, person) in self.tx.results_measured(test, from, None)? {
            let (now, known) = (self.rejected_control(&result.facts)?, grounds(&result.facts));
            if now.as_ref() != known.iter().find(|ground| ground.key() == "held-control") {
                self.rework(&person, [Occasion::of(&result.facts)])?;
            }
        }
        Ok(())
    }

    pub(super) fn release(&mut self, stay: &Stay, person: &Person, releases: &[Release]) -> Step {
        let mut occasions = Vec::new();
        for release in releases {
            let found = self.live_result(stay, &release.test, &release.taken)?;
            let Some(ResultRow { facts, .. }) = found else { continue };
            if facts.held.is_none() {
                self.notices.push(release.test.fault(message!("release-needless", result = described(&facts))));
                continue;
            }
            self.tx.add_release(&ReleaseRow {
                document_id: self.row.id,
                stay_id: stay.id,
                test: facts.test.clone(),
                taken_at: facts.taken_at,
                value: exact_value(&facts),
                grounds: grounds(&facts).iter().map(|ground| ground.key().to_owned()).collect(),
            })?;
            occasions.push(Occasion::of(&facts));
        }
        self.rework(person, occasions)
    }
}
