//! Quality control, as the laboratory reads it. `apply/controls.rs` is where its documents take effect.

mod board;
mod judge;
mod lots;
mod run;

use chrono::{DateTime, NaiveDate, Utc};
use sinka_store::{Person, ResultRow, Stay};

use crate::{Actor, Hospital, Privilege, Result};
pub use board::{ControlBoard, PatientControl, RunHead};
pub(crate) use judge::judge_from;
pub(crate) use lots::lot_lost;
pub use run::{ControlRun, ControlValue, ControlVerdict, FiredRule};
pub(crate) use run::{day_of, load_runs};

/// The patients' results that a rejected run puts in doubt.
pub struct SuspectResults {
    /// The accepted run before it.
    pub from: Option<DateTime<Utc>>,
    /// The accepted run after it.
    pub until: Option<DateTime<Utc>>,
    pub results: Vec<(ResultRow, Stay, Person)>,
}

impl Hospital {
    /// The runs of the days `first` to `last`, of one test or of all, by time.
    pub fn control_runs(
        &self,
        actor: &Actor,
        test: Option<&str>,
        (first, last): (NaiveDate, NaiveDate),
    ) -> Result<Vec<ControlRun>> {
        actor.require(Privilege::DecideResults)?;
        self.store.read(|tx| {
            let dictionaries = self.shelf.current(tx)?;
            load_runs(tx, &dictionaries.calendar, test, (first, Some(last)))
        })
    }

    /// Those measured between the accepted runs on either side of `run`.
    pub fn suspect_results(&self, actor: &Actor, run: &ControlRun) -> Result<SuspectResults> {
        actor.require(Privilege::DecideResults)?;
        self.store.read(|tx| {
            let from = tx.accepted_runs_before(&run.test, run.at, 1)?.pop();
            let until = tx.accepted_run_after(&run.test, run.at)?;
            let results = tx.results_measured(&run.test, from.unwrap_or(DateTime::UNIX_EPOCH), until)?;
            actor.audit_stays(tx, "control-results-read", results.iter().map(|(_, stay, _)| stay))?;
            Ok(SuspectResults { from, until, results })
        })
    }
}
