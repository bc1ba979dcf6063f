//! The rows. As JSON they are also a stored format: that of the spool, where they wait for the database.

use chrono::{DateTime, Utc};
use diesel::prelude::*;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use uuid::Uuid;

use super::schema::{bed_alarms, bed_look_back, bed_minutes, bed_streams, bed_strips};

/// Storing one twice changes nothing.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Observation {
    /// An alarm as it now stands: raised, and perhaps ended or acknowledged.
    Alarm(BedAlarm),
    Strip(BedStrip),
    Minute(BedMinute),
    LookBack(LookBack),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, Queryable, Selectable, Insertable)]
#[diesel(table_name = bed_alarms, treat_none_as_default_value = false)]
pub struct BedAlarm {
    pub id: Uuid,
    pub ward: String,
    pub bed: String,
    /// One of the engine's, or `silent`: the device stopped sending.
    pub kind: String,
    pub is_critical: bool,
    pub onset_at: DateTime<Utc>,
    pub raised_at: DateTime<Utc>,
    pub ended_at: Option<DateTime<Utc>>,
    pub acknowledged_at: Option<DateTime<Utc>>,
    pub acknowledged_by: Option<String>,
    pub acknowledged_name: Option<String>,
}

impl BedAlarm {
    pub fn raised(
        ward: &str,
        bed: &str,
        kind: &str,
        is_critical: bool,
        onset_at: DateTime<Utc>,
        raised_at: DateTime<Utc>,
    ) -> Self {
        Self {
            id: Uuid::now_v7(),
            ward: ward.to_owned(),
            bed: bed.to_owned(),
            kind: kind.to_owned(),
            is_critical,
            onset_at,
            raised_at,
            ended_at: None,
            acknowledged_at: None,
            acknowledged_by: None,
            acknowledged_name: None,
        }
    }

    /// Unless it has an end already.
    pub fn end(&mut self, at: DateTime<Utc>) {
        self.ended_at.get_or_insert(at.max(self.raised_at));
    }
}

#[derive(Clone, Debug, Serialize, Deserialize, Queryable, Selectable, Insertable)]
#[diesel(table_name = bed_strips)]
pub struct BedStrip {
    /// Its alarm's, unless it is unclassified.
    pub id: Uuid,
    pub ward: String,
    pub bed: String,
    pub is_unclassified: bool,
    pub starts_at: DateTime<Utc>,
    pub ends_at: DateTime<Utc>,
    pub rate_hz: f64,
    pub leads: Vec<String>,
    pub mv_per_count: f64,
    /// The device's own counts, as `sinka_ecg_io::Block` packs them.
    pub packed: Vec<u8>,
    /// `[sample, class]` for each beat.
    pub beats: Value,
}

#[derive(Clone, Debug, Serialize, Deserialize, Queryable, Selectable, Insertable)]
#[diesel(table_name = bed_minutes, treat_none_as_default_value = false)]
pub struct BedMinute {
    pub ward: String,
    pub bed: String,
    pub starts_at: DateTime<Utc>,
    pub readable_s: f64,
    pub rate_per_min: Option<f64>,
    pub qrs_width_ms: Option<f64>,
    pub qrs_height_mv: Option<f64>,
    /// Each finding's count, where that is not 0.
    pub findings: Value,
}

/// Up to a minute of one lead.
#[derive(Clone, Debug, Serialize, Deserialize, Queryable, Selectable, Insertable)]
#[diesel(table_name = bed_look_back)]
pub struct LookBack {
    pub ward: String,
    pub bed: String,
    pub starts_at: DateTime<Utc>,
    pub position: i16,
    pub lead: String,
    pub ends_at: DateTime<Utc>,
    pub rate_hz: f64,
    /// As `sinka_ecg::aztec::pack` gives them.
    pub pairs: Vec<u8>,
}

#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = bed_streams)]
pub struct BedStream {
    pub ward: String,
    pub bed: String,
    pub seen_at: DateTime<Utc>,
}
