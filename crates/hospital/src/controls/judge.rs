//! Works out the verdicts on a test's runs from the documents in force.

use chrono::{DateTime, NaiveDate, Utc};
use sinka_analytics::{ControlHistory, Violation};
use sinka_store::{ControlVerdictRow, Tx};

use super::run::{FiredRule, day_of, load_runs, start_of};
use crate::{Dictionaries, Result};

/// Judges the runs of `first` and all later days again. Gives the time from which a verdict has changed, if any has.
pub(crate) fn judge_from(
    tx: &mut Tx,
    dictionaries: &Dictionaries,
    test: &str,
    first: NaiveDate,
) -> Result<Option<DateTime<Utc>>> {
    let calendar = &dictionaries.calendar;
    let Some(rules) = dictionaries.catalogue.test(test).map(|test| test.control_rules()) else { return Ok(None) };
    let from = start_of(calendar, first);
    let looked_back = tx.accepted_runs_before(test, from, ControlHistory::RUNS)?.pop();
    let (mut history, mut fresh) = (ControlHistory::default(), Vec::new());
    for run in load_runs(tx, calendar, Some(test), (looked_back.map_or(first, |at| day_of(calendar, at)), None))? {
        let (ids, scores) = run.scores();
        if run.day < first {
            if !run.is_rejected() {
                history.accept(scores);
            }
        } else if !scores.is_empty() {
            let fired = |found: Violation| FiredRule {
                rule: found.rule.code().to_owned(),
                across: found.is_across,
                rejects: found.rejects(),
                values: found.scores.iter().filter_map(|position| ids.get(*position).copied()).collect(),
            };
            let fired: Vec<_> = history.judge(rules, scores).into_iter().map(fired).collect();
            let (rejected, violations) = (fired.iter().any(|rule| rule.rejects), serde_json::to_value(&fired)?);
            fresh.push(ControlVerdictRow { test: run.test, run: run.name, at: run.at, rejected, violations });
        }
    }
    let old = tx.control_verdicts(Some(test), from, None)?;
    tx.replace_control_verdicts(test, from, &fresh)?;
    let first_missing = |these: &[ControlVerdictRow], those: &[ControlVerdictRow]| {
        these.iter().find(|row| !those.contains(row)).map(|row| row.at)
    };
    Ok(first_missing(&old, &fresh).into_iter().chain(first_missing(&fresh, &old)).min())
}
