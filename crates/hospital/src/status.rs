//! The state of the installation as a whole.

use std::sync::Arc;

use chrono::{DateTime, Utc};
use sinka_store::Seal;

use crate::simulating::DEMO;
use crate::{Actor, Dictionaries, Hospital, Privilege, Result};

/// What every page shows around its content.
#[derive(Clone, Debug)]
pub struct Surroundings {
    pub dictionaries: Arc<Dictionaries>,
    pub is_demo: bool,
    pub open_documents: i64,
    pub open_messages: i64,
    pub open_notices: i64,
    pub newest_notice: i64,
    pub escalated_notices: i64,
    pub held_results: i64,
}

#[derive(Clone, Debug)]
pub struct Status {
    pub server_version: String,
    pub is_embedded: bool,
    pub patients: i64,
    /// Stays in the main store, and in the archive.
    pub stores: (i64, i64),
    pub archived_on: Option<chrono::NaiveDate>,
    pub open_documents: i64,
    pub open_notices: i64,
    pub queued_jobs: i64,
    pub job_error: Option<String>,
    pub held_results: i64,
    pub queued_messages: i64,
    pub watched_beds: usize,
    pub database_bytes: i64,
    pub last_seal: Option<Seal>,
    pub unsealed_entries: i64,
    pub backed_up_at: Option<DateTime<Utc>>,
    /// When `sinka check` last ran, and whether all was sound.
    pub checked: Option<(DateTime<Utc>, bool)>,
}

impl Hospital {
    pub fn surroundings(&self, actor: Option<&Actor>) -> Result<Surroundings> {
        let may = |privilege| actor.is_some_and(|actor| actor.may(privilege));
        self.store.write(|tx| {
            let (open_notices, newest_notice) =
                if may(Privilege::ReadInbox) { tx.count_open_notices()? } else { (0, 0) };
            Ok(Surroundings {
                dictionaries: self.shelf.current(tx)?,
                is_demo: tx.setting(DEMO)?.is_some(),
                open_documents: if may(Privilege::LoadFiles) { tx.count_open_documents()? } else { 0 },
                open_messages: match actor.map(crate::links::kinds_handled_by).filter(|kinds| !kinds.is_empty()) {
                    Some(kinds) => tx.count_open_messages(&kinds)?,
                    None => 0,
                },
                open_notices,
                newest_notice,
                escalated_notices: if may(Privilege::DecideResults) { tx.count_escalated_notices()? } else { 0 },
                held_results: if may(Privilege::DecideResults) { tx.count_held_results()? } else { 0 },
            })
        })
    }

    /// Starts the embedded database again if it has died.
    pub fn keep_alive(&self) -> Result<()> {
        Ok(self.store.keep_alive()?)
    }

    pub fn status(&self, actor: &Actor) -> Result<Status> {
        actor.require(Privilege::Administer)?;
        self.store.read(|tx| {
            let (queued_jobs, job_error) = tx.job_backlog()?;
            Ok(Status {
                server_version: tx.server_version()?,
                is_embedded: self.store.is_embedded(),
                stores: tx.count_stores()?,
                archived_on: tx.setting(crate::archive::ARCHIVED_ON)?.and_then(|day| day.parse().ok()),
                patients: tx.count_current_stays()?.iter().map(|(_, count)| count).sum(),
                open_documents: tx.count_open_documents()?,
                open_notices: tx.count_open_notices()?.0,
                queued_jobs,
                job_error,
                held_results: tx.count_held_results()?,
                queued_messages: tx
                    .receivers()?
                    .iter()
                    .map(|receiver| tx.count_queued(receiver))
                    .sum::<Result<_, _>>()?,
                watched_beds: tx.streams()?.len(),
                database_bytes: tx.database_bytes()?,
                last_seal: tx.last_seal()?,
                unsealed_entries: tx.count_unsealed()?,
                backed_up_at: tx.setting(crate::backup::BACKED_UP_AT)?.and_then(|at| at.parse().ok()),
                checked: tx.setting(crate::check::CHECKED)?.and_then(|both| serde_json::from_str(&both).ok()),
            })
        })
    }
}
