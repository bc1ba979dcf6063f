//! What the monitors saw of one patient in a period.

use std::collections::HashMap;

use chrono::{DateTime, TimeDelta, Utc};
use sinka_store::{BedAlarm, BedMinute, BedSpan, OpenSpan, ResultFacts, Stay, StripHead, Tx};
use sinka_text::message;
use uuid::Uuid;

use super::{MonitorSettings, Tenancy, TimeSpan, settings};
use crate::{Actor, Hospital, Patient, Privilege, Result};

const USUAL_PERIOD: TimeDelta = TimeDelta::hours(24);
/// The test that the trends are read against.
const POTASSIUM: &str = "K";

/// Every list is by time.
#[derive(Clone, Debug)]
pub struct Watched {
    pub period: TimeSpan,
    pub beds: Vec<BedSpan>,
    /// The record has another patient in the bed too, so nothing of this time is here.
    pub contested: Vec<BedSpan>,
    pub alarms: Vec<BedAlarm>,
    pub unclassified: Vec<StripHead>,
    pub minutes: Vec<BedMinute>,
}

/// With what people have added to it.
#[derive(Clone, Debug)]
pub struct Monitoring {
    pub patient: Patient,
    pub watched: Watched,
    /// The latest on each alarm or unclassified stretch.
    pub verdicts: HashMap<Uuid, EventVerdict>,
    /// All of the stay's, the latest last.
    pub settings: Vec<MonitorSettings>,
    /// Those in force that were taken in the period.
    pub potassium: Vec<ResultFacts>,
}

#[derive(Clone, Debug)]
pub struct EventVerdict {
    pub document: i64,
    pub author: String,
    pub at: DateTime<Utc>,
    pub is_true: bool,
    pub remark: Option<String>,
}

impl Hospital {
    /// A period without an end runs until now, or the discharge. One without a start is 24 hours long.
    pub fn monitoring(&self, actor: &Actor, stay: Uuid, period: OpenSpan) -> Result<Monitoring> {
        self.open_stay(actor, Privilege::ReadChart, "monitoring-read", stay, |tx, patient| {
            let watched = Watched::load(tx, &patient.stay, period)?;
            let (from, to) = watched.period;
            let results = tx.results_at(stay, POTASSIUM, (from, to))?.into_iter();
            let mut potassium: Vec<_> = results.filter(|row| row.ending.is_none()).map(|row| row.facts).collect();
            potassium.sort_by_key(|facts| facts.taken_at);
            let (verdicts, settings) = (verdicts(tx, stay)?, settings::history(tx, stay)?);
            Ok(Monitoring { patient, watched, verdicts, settings, potassium })
        })
    }

    /// The last day's alarms of a patient in hospital; `None` if they were not monitored. Audited with the chart.
    pub fn recent_alarms(&self, actor: &Actor, Patient { stay, .. }: &Patient) -> Result<Option<Vec<BedAlarm>>> {
        actor.require(Privilege::ReadChart)?;
        if stay.discharged_at.is_some() {
            return Ok(None);
        }
        self.store.read(|tx| {
            let to = watched_until(stay);
            let may_be = Tenancy::was_any_bed_watched(tx, stay, (to - USUAL_PERIOD, to))?;
            let watched = may_be.then(|| Watched::load(tx, stay, (None, None))).transpose()?;
            Ok(watched.filter(|it| !(it.minutes.is_empty() && it.alarms.is_empty())).map(|it| it.alarms))
        })
    }

    /// For a patient whose chart has just been opened, and so audited.
    pub fn watched(&self, actor: &Actor, patient: &Patient, period: OpenSpan) -> Result<Watched> {
        actor.require(Privilege::ReadChart)?;
        self.store.read(|tx| Watched::load(tx, &patient.stay, period))
    }
}

impl Watched {
    fn load(tx: &mut Tx, stay: &Stay, (from, to): OpenSpan) -> Result<Self> {
        let to = to.unwrap_or_else(|| watched_until(stay));
        let period = (from.unwrap_or(to - USUAL_PERIOD), to);
        if period.0 >= period.1 {
            return Err(message!("span-backwards").into());
        }
        let Tenancy { own: beds, contested } = Tenancy::of(tx, stay)?.within(period);
        let (mut alarms, mut unclassified, mut minutes) = (Vec::new(), Vec::new(), Vec::new());
        for span in &beds {
            alarms.extend(tx.alarms_in(span)?);
            unclassified.extend(tx.unclassified_in(span)?);
            minutes.extend(tx.minutes_in(span)?);
        }
        Ok(Self { period, beds, contested, alarms, unclassified, minutes })
    }
}

/// A device's clock may run a little ahead, and an alarm that sounds must be in the list.
pub(super) fn watched_until(stay: &Stay) -> DateTime<Utc> {
    let soon = Utc::now() + TimeDelta::seconds(15);
    stay.discharged_at.map_or(soon, |discharged| discharged.min(soon))
}

pub(super) fn verdicts(tx: &mut Tx, stay: Uuid) -> Result<HashMap<Uuid, EventVerdict>> {
    let verdicts = tx.monitor_verdicts_of(stay)?.into_iter().map(|(row, document)| {
        let (author, at) =
            (document.author.unwrap_or(document.sent_by), document.happened_at.unwrap_or(document.received_at));
        (row.event_id, EventVerdict { document: row.document_id, author, at, is_true: row.is_true, remark: row.remark })
    });
    Ok(verdicts.collect())
}
