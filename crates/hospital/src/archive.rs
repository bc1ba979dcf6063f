//! The daily run that archives discharged stays.

use chrono::{TimeDelta, Timelike, Utc};
use sinka_store::NewAuditEntry;

use crate::{Actor, Hospital, Privilege, Result};

/// The setting that holds the local date of the last whole run.
pub(crate) const ARCHIVED_ON: &str = "archived on";
const RUN_FROM_HOUR: u32 = 2;
const STAYS_AT_ONCE: i64 = 200;

impl Hospital {
    /// Archives one batch in one transaction, so a run can stop anywhere, or run twice at once. 0 at the end.
    pub fn archive_some(&self, actor: &Actor) -> Result<usize> {
        actor.require(Privilege::Administer)?;
        self.store.write(|tx| {
            tx.lock_record()?;
            let dictionaries = self.shelf.current(tx)?;
            let before = Utc::now() - TimeDelta::days(dictionaries.profile.archive_after_days.into());
            let archived = tx.archive_stays(before, STAYS_AT_ONCE)?;
            for stay in &archived {
                tx.audit(&NewAuditEntry { stay_id: Some(*stay), ..actor.entry("stay-archived") })?;
            }
            if archived.is_empty() {
                tx.set(ARCHIVED_ON, &dictionaries.calendar.local(Utc::now()).date_naive().to_string())?;
            }
            Ok(archived.len())
        })
    }

    /// Whether today's run is still to be done. A server that was off at night makes it up when it starts.
    pub fn is_archiving_due(&self) -> Result<bool> {
        self.store.write(|tx| {
            let now = self.shelf.current(tx)?.calendar.local(Utc::now());
            Ok(now.hour() >= RUN_FROM_HOUR && tx.setting(ARCHIVED_ON)? != Some(now.date_naive().to_string()))
        })
    }
}
