//! A patient's monitor settings: those of the latest `MON` document in force, or else the defaults.

use std::collections::HashMap;

use chrono::{DateTime, Utc};
use sinka_ecg::Settings;
use sinka_store::{MonitorSettingsRow, Tx};
use uuid::Uuid;

use crate::{Actor, Error, Hospital, Patient, Privilege, Result};

/// One `MON` document in force.
#[derive(Clone, Debug)]
pub struct MonitorSettings {
    pub document: i64,
    pub since: DateTime<Utc>,
    pub author: String,
    pub settings: Settings,
}

impl Hospital {
    /// The latest last.
    pub fn monitor_settings(&self, actor: &Actor, stay: Uuid) -> Result<(Patient, Vec<MonitorSettings>)> {
        self.open_stay(actor, Privilege::ReadChart, "monitoring-read", stay, |tx, patient| {
            Ok((patient, history(tx, stay)?))
        })
    }
}

pub(super) fn history(tx: &mut Tx, stay: Uuid) -> Result<Vec<MonitorSettings>> {
    let rows = tx.monitor_settings_of(&[stay])?;
    let documents = tx.documents(&rows.iter().map(|row| row.document_id).collect::<Vec<_>>())?;
    let one = |row: &MonitorSettingsRow| {
        let document = documents.iter().find(|document| document.id == row.document_id);
        let author = document.map(|row| row.author.as_ref().unwrap_or(&row.sent_by).clone()).unwrap_or_default();
        Ok(MonitorSettings { document: row.document_id, since: row.since, author, settings: read(row)? })
    };
    rows.iter().map(one).collect()
}

/// Of those of `stays` that have any.
pub(super) fn in_force(tx: &mut Tx, stays: &[Uuid]) -> Result<HashMap<Uuid, Settings>> {
    let latest: HashMap<_, _> = tx.monitor_settings_of(stays)?.into_iter().map(|row| (row.stay_id, row)).collect();
    latest.into_iter().map(|(stay, row)| Ok((stay, read(&row)?))).collect()
}

fn read(row: &MonitorSettingsRow) -> Result<Settings> {
    let mut settings = Settings::default();
    for (name, value) in serde_json::from_value::<Vec<(String, String)>>(row.settings.clone())? {
        let damaged = |_| Error::internal(format!("the setting {name} of document {} is damaged", row.document_id));
        settings.set(&name, &value).map_err(damaged)?;
    }
    Ok(settings)
}
