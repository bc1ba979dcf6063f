//! A bed's alarms, from their raising until nobody need look at them.

use std::sync::Arc;

use chrono::{DateTime, TimeDelta, Utc};
use sinka_ecg::monitor::Kind;
use sinka_hospital::{BedAlarm, Observation, SILENT};
use sinka_text::{Message, message, tidy};
use tokio::sync::watch;
use uuid::Uuid;

use super::Place;
use super::spool::Spool;

const SILENCE: TimeDelta = TimeDelta::minutes(2);
const LONGEST_NAME: usize = 100;

pub(crate) struct Alarms {
    place: Place,
    spool: Arc<Spool>,
    bell: watch::Sender<()>,
    /// A critical one stays until the record has it as ended and acknowledged, or the record would bring it back.
    all: Vec<BedAlarm>,
    silenced_until: Option<DateTime<Utc>>,
}

impl Alarms {
    pub(super) fn new(place: Place, spool: Arc<Spool>, bell: watch::Sender<()>) -> Self {
        Self { place, spool, bell, all: Vec::new(), silenced_until: None }
    }

    pub(super) fn raise(&mut self, kind: &str, is_critical: bool, onset_at: DateTime<Utc>, at: DateTime<Utc>) -> Uuid {
        let alarm = BedAlarm::raised(&self.place.ward, &self.place.bed, kind, is_critical, onset_at, at);
        let id = alarm.id;
        self.silenced_until.take_if(|_| is_critical);
        self.spool.add(Observation::Alarm(alarm.clone()));
        self.all.push(alarm);
        self.bell.send_replace(());
        id
    }

    pub(super) fn end(&mut self, kind: &str, at: DateTime<Utc>) {
        self.change(|alarm| alarm.kind == kind && alarm.ended_at.is_none(), |alarm| alarm.end(at));
        self.all.retain(|alarm| alarm.is_critical || alarm.ended_at.is_none());
    }

    pub(crate) fn has(&self, id: Uuid) -> bool {
        self.all.iter().any(|alarm| alarm.id == id)
    }

    /// Answers the earlier ones of its kind too, as the station shows them as one. A later one still sounds.
    pub(crate) fn acknowledge(&mut self, id: Uuid, user: &str, name: &str, now: DateTime<Utc>) -> Result<(), Message> {
        let name = tidy(name).split_whitespace().collect::<Vec<_>>().join(" ");
        if !(1..=LONGEST_NAME).contains(&name.chars().count()) {
            return Err(message!("alarm-needs-name", most = LONGEST_NAME));
        }
        let seen = self.all.iter().find(|alarm| alarm.id == id).cloned().ok_or_else(|| message!("alarm-gone"))?;
        let is_meant = |alarm: &BedAlarm| alarm.kind == seen.kind && alarm.raised_at <= seen.raised_at;
        self.change(
            |alarm| is_meant(alarm) && alarm.acknowledged_at.is_none(),
            |alarm| {
                alarm.acknowledged_at = Some(now);
                (alarm.acknowledged_by, alarm.acknowledged_name) = (Some(user.to_owned()), Some(name.clone()));
                // Someone now knows that the bed is not watched; a patient who is taken off must not sound for ever.
                if alarm.kind == SILENT {
                    alarm.end(now);
                }
            },
        );
        Ok(())
    }

    pub(crate) fn silence(&mut self, is_on: bool, now: DateTime<Utc>) {
        self.silenced_until = is_on.then(|| now + SILENCE);
        self.bell.send_replace(());
    }

    pub(super) fn silenced_for(&self, now: DateTime<Utc>) -> Option<TimeDelta> {
        self.silenced_until.map(|until| until - now).filter(|left| (TimeDelta::zero()..=SILENCE).contains(left))
    }

    /// Takes in what other servers, and earlier runs of this one, have raised and answered.
    pub(super) fn learn(&mut self, stored: BedAlarm) {
        let own = self.all.extract_if(.., |alarm| alarm.id == stored.id).next();
        self.silenced_until.take_if(|_| own.is_none());
        if !is_over(&stored) {
            let own = own.unwrap_or_else(|| stored.clone());
            let ended_at = own.ended_at.or(stored.ended_at);
            self.all.push(BedAlarm { ended_at, ..if stored.acknowledged_at.is_some() { stored } else { own } });
        }
    }

    pub(super) fn critical_ids(&self) -> impl Iterator<Item = Uuid> {
        self.all.iter().filter(|alarm| alarm.is_critical).map(|alarm| alarm.id)
    }

    /// The newest of each kind with the number of its kind, the most urgent first.
    pub(super) fn shown(&self) -> Vec<(&BedAlarm, usize)> {
        let rank = |alarm: &BedAlarm| Kind::ALL.iter().position(|kind| kind.code() == alarm.kind).unwrap_or(usize::MAX);
        let mut open: Vec<_> = self.all.iter().filter(|alarm| !is_over(alarm)).collect();
        open.sort_by_key(|alarm| (&alarm.kind, alarm.acknowledged_at.is_none(), alarm.raised_at));
        let kinds = open.chunk_by(|one, other| one.kind == other.kind);
        let mut shown: Vec<_> = kinds.filter_map(|same| Some((*same.last()?, same.len()))).collect();
        shown.sort_by_key(|(alarm, _)| (!alarm.is_critical, alarm.ended_at.is_some(), rank(alarm)));
        shown
    }

    fn change(&mut self, is_meant: impl Fn(&BedAlarm) -> bool, change: impl Fn(&mut BedAlarm)) {
        for alarm in self.all.iter_mut().filter(|alarm| is_meant(alarm)) {
            change(alarm);
            self.spool.add(Observation::Alarm(alarm.clone()));
            self.bell.send_replace(());
        }
    }
}

fn is_over(alarm: &BedAlarm) -> bool {
    alarm.ended_at.is_some() && alarm.acknowledged_at.is_some()
}
