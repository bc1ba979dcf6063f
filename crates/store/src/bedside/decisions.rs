//! What physicians decide about a patient's monitoring: its settings, and their verdicts on what it found.

use chrono::{DateTime, Utc};
use diesel::prelude::*;
use serde_json::Value;
use uuid::Uuid;

use crate::documents::is_applied;
use crate::schema::{documents, monitor_settings, monitor_verdicts};
use crate::{DocumentRow, Result, Tx};

#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = monitor_settings)]
pub struct MonitorSettingsRow {
    pub document_id: i64,
    pub stay_id: Uuid,
    pub since: DateTime<Utc>,
    /// `[name, value]` for each, to be set in this order over the defaults.
    pub settings: Value,
}

#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = monitor_verdicts, treat_none_as_default_value = false)]
pub struct MonitorVerdictRow {
    pub document_id: i64,
    pub stay_id: Uuid,
    /// An alarm, or an unclassified strip.
    pub event_id: Uuid,
    pub is_true: bool,
    pub remark: Option<String>,
}

impl Tx<'_> {
    pub fn add_monitor_settings(&mut self, row: &MonitorSettingsRow) -> Result<()> {
        diesel::insert_into(monitor_settings::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    /// Those in force, the latest last.
    pub fn monitor_settings_of(&mut self, stays: &[Uuid]) -> Result<Vec<MonitorSettingsRow>> {
        use monitor_settings::{document_id, since, stay_id, table};
        let own = table.inner_join(documents::table).filter(stay_id.eq_any(stays)).filter(is_applied());
        Ok(own.order((since, document_id)).select(MonitorSettingsRow::as_select()).load(self.db()?)?)
    }

    pub fn add_monitor_verdict(&mut self, row: &MonitorVerdictRow) -> Result<()> {
        diesel::insert_into(monitor_verdicts::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    /// Those in force, the latest last.
    pub fn monitor_verdicts_of(&mut self, stay: Uuid) -> Result<Vec<(MonitorVerdictRow, DocumentRow)>> {
        let own = monitor_verdicts::table.inner_join(documents::table).filter(monitor_verdicts::stay_id.eq(stay));
        let ordered = own.filter(is_applied()).order((documents::happened_at, documents::id));
        Ok(ordered.select((MonitorVerdictRow::as_select(), DocumentRow::as_select())).load(self.db()?)?)
    }
}
