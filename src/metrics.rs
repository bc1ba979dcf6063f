//! What Prometheus is told. The readings are taken in the background, so a scrape never waits for the database.

use std::path::Path;
use std::sync::Mutex;
use std::time::Duration;

use prometheus_client::encoding::text::encode;
use prometheus_client::metrics::family::Family;
use prometheus_client::metrics::gauge::ConstGauge;
use prometheus_client::metrics::histogram::{Histogram, exponential_buckets};
use prometheus_client::registry::Registry;
use sinka_hospital::{Actor, Hospital, Result, Status};

use crate::background::Troubles;
use crate::locking::lock;

pub(crate) const CONTENT_TYPE: &str = "application/openmetrics-text; version=1.0.0; charset=utf-8";

type Labels = [(&'static str, String); 2];
/// Its name, what it means, and its value.
type Reading = (&'static str, &'static str, i64);

pub(crate) struct Metrics {
    requests: Family<Labels, Histogram, fn() -> Histogram>,
    readings: Mutex<Vec<Reading>>,
}

impl Metrics {
    pub(crate) fn new() -> Self {
        Self {
            requests: Family::new_with_constructor(|| Histogram::new(exponential_buckets(0.004, 2.0, 11))),
            readings: Mutex::default(),
        }
    }

    /// `route` is the pattern, since an address may hold a name.
    pub(crate) fn note_request(&self, route: &str, status: u16, took: Duration) {
        self.requests
            .get_or_create(&[("route", route.to_owned()), ("status", status.to_string())])
            .observe(took.as_secs_f64());
    }

    pub(crate) fn take_readings(&self, hospital: &Hospital, troubles: &Troubles, data: &Path) -> Result<()> {
        let status = hospital.status(&Actor::operator("metrics"));
        let mut readings = vec![
            ("database_up", "Whether the database answers", status.is_ok().into()),
            ("failing_tasks", "Background tasks whose last round failed", count(troubles.list().len())),
        ];
        readings.extend(free_bytes(data).map(|free| ("data_free_bytes", "Room left for the data folder", count(free))));
        readings.extend(status.iter().flat_map(of_hospital));
        *lock(&self.readings) = readings;
        status.map(drop)
    }

    pub(crate) fn text(&self) -> String {
        let mut all = Registry::with_prefix("sinka");
        lock(&self.readings).iter().for_each(|(name, help, value)| all.register(*name, *help, ConstGauge::new(*value)));
        all.register("request_duration_seconds", "Time to answer, by route and status", self.requests.clone());
        let mut text = String::new();
        encode(&mut text, &all).map(|()| text).unwrap_or_default()
    }
}

fn of_hospital(status: &Status) -> Vec<Reading> {
    vec![
        ("database_bytes", "The size of the database", status.database_bytes),
        ("stays", "In the main store and the archive", status.stores.0 + status.stores.1),
        ("patients", "In hospital now", status.patients),
        ("watched_beds", "Beds that stream to any server", count(status.watched_beds)),
        ("open_documents", "Waiting, held or refused", status.open_documents),
        ("open_notices", "Not acknowledged by a physician", status.open_notices),
        ("held_results", "Waiting for the laboratory's decision", status.held_results),
        ("queued_mails", "Not yet sent", status.queued_jobs),
        ("queued_messages", "Not yet taken by other systems", status.queued_messages),
        ("unsealed_audit_entries", "Not yet in the hash chain", status.unsealed_entries),
        (
            "backup_timestamp_seconds",
            "When the last backup was made, or 0",
            status.backed_up_at.map_or(0, |at| at.timestamp()),
        ),
        (
            "check_failed",
            "Whether the last check found damage",
            status.checked.is_some_and(|(_, is_sound)| !is_sound).into(),
        ),
    ]
}

fn count(number: impl TryInto<i64>) -> i64 {
    number.try_into().unwrap_or(i64::MAX)
}

pub(crate) fn free_bytes(folder: &Path) -> Option<u128> {
    nix::sys::statvfs::statvfs(folder)
        .ok()
        .map(|disk| u128::from(disk.blocks_available()) * u128::from(disk.fragment_size()))
}
