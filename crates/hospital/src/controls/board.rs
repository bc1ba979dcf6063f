//! The state of every test, by its controls and by its patients' results.

use std::collections::HashSet;

use chrono::{DateTime, NaiveDate, TimeDelta, Utc};
use sinka_analytics::{ControlLots, PatientAverages, Test};
use sinka_store::{ControlVerdictRow, Tx};
use sinka_text::message;

use super::run::{ControlVerdict, day_of};
use crate::{Actor, Dictionaries, Error, Hospital, Privilege, Result};

/// How many of a test's latest results patient-based control reads.
const PATIENT_RESULTS: u16 = 600;
/// Older values with no target are no longer anyone's task.
const UNJUDGED_SHOWN: TimeDelta = TimeDelta::days(31);

pub struct ControlBoard {
    /// Rejected runs with no corrective action, the newest first.
    pub unanswered: Vec<RunHead>,
    /// Of each test that has one.
    pub latest: Vec<RunHead>,
    /// A lot, a test, and how many recent values wait for their target.
    pub unjudged: Vec<(String, String, i64)>,
    pub alarms: Vec<PatientControl>,
}

/// A judged run without its values.
pub struct RunHead {
    pub test: String,
    pub name: String,
    pub day: NaiveDate,
    pub at: DateTime<Utc>,
    pub verdict: ControlVerdict,
}

pub struct PatientControl {
    pub test: String,
    pub is_bull: bool,
    /// When each result was measured.
    pub times: Vec<DateTime<Utc>>,
    /// The error is the number of results that it takes.
    pub averages: Result<PatientAverages, usize>,
}

impl Hospital {
    pub fn control_board(&self, actor: &Actor) -> Result<ControlBoard> {
        actor.require(Privilege::DecideResults)?;
        self.store.read(|tx| {
            let dictionaries = self.shelf.current(tx)?;
            let head = |row: ControlVerdictRow| RunHead {
                day: day_of(&dictionaries.calendar, row.at),
                verdict: ControlVerdict::of(&row),
                test: row.test,
                name: row.run,
                at: row.at,
            };
            let mut unanswered: Vec<_> = tx.rejected_control_verdicts()?.into_iter().map(head).collect();
            let actions = unanswered.last().map(|oldest| tx.control_actions(None, oldest.day)).transpose()?;
            let answered: HashSet<_> = actions.iter().flatten().map(|row| (&row.test, &row.run, row.day)).collect();
            unanswered.retain(|run| !answered.contains(&(&run.test, &run.name, run.day)));
            let mut alarms = Vec::new();
            for test in dictionaries.catalogue.tests().iter().filter(|test| !test.is_retired()) {
                let is_bull = ControlLots::BULL_TESTS.contains(&test.code());
                if is_bull || test.takes_controls() && test.follows().is_none() {
                    alarms.push(patient_control(tx, &dictionaries, test, is_bull)?);
                }
            }
            alarms.retain(|control| control.averages.as_ref().is_ok_and(PatientAverages::is_alarmed));
            Ok(ControlBoard {
                unanswered,
                latest: tx.latest_control_verdicts()?.into_iter().map(head).collect(),
                unjudged: tx.control_values_without_target(Utc::now() - UNJUDGED_SHOWN)?,
                alarms,
            })
        })
    }

    /// By Bull's algorithm, or else by a moving average.
    pub fn patient_control(&self, actor: &Actor, test: &str, is_bull: bool) -> Result<PatientControl> {
        actor.require(Privilege::DecideResults)?;
        self.store.read(|tx| {
            let dictionaries = self.shelf.current(tx)?;
            let unknown = || Error::NotFound(message!("test-unknown", test = test));
            patient_control(tx, &dictionaries, dictionaries.catalogue.test(test).ok_or_else(unknown)?, is_bull)
        })
    }
}

fn patient_control(tx: &mut Tx, dictionaries: &Dictionaries, test: &Test, is_bull: bool) -> Result<PatientControl> {
    // A result must stay in its batch when newer ones come.
    let batch = is_bull.then_some(PatientAverages::BATCH.try_into()?);
    let numbers = tx.latest_numbers((test.code(), test.unit()), PATIENT_RESULTS, batch)?;
    let (times, values): (Vec<_>, Vec<_>) = numbers.into_iter().unzip();
    let averages = match is_bull {
        true => PatientAverages::bull(&values, dictionaries.lots.bull_target(test.code())),
        false => PatientAverages::moving(&values),
    };
    Ok(PatientControl { test: test.code().to_owned(), is_bull, times, averages })
}
