//! Stores what monitors saw, as the live server does. A bed is named as in `INT 1`.

use chrono::{DateTime, TimeDelta, Utc};
use serde_json::{Value, json};
use sinka_ecg::aztec::{Pair, pack};
use sinka_ecg_io::Block;
use sinka_hospital::{Actor, BedAlarm, BedMinute, BedStrip, Dictionary, LookBack, Observation, Vouching, Watched};
use uuid::Uuid;

use crate::support::Hospital;

const RATE_HZ: f64 = 250.0;
const SAMPLE: TimeDelta = TimeDelta::milliseconds(4);

pub(super) struct Monitors {
    pub(super) record: sinka_hospital::Hospital,
}

/// A whole moment, or a time of day on 2 March 2026.
pub(super) fn at(clock: &str) -> DateTime<Utc> {
    clock.parse().or_else(|_| format!("2026-03-02T{clock}+01:00").parse()).unwrap()
}

pub(crate) fn alarm_of_anna(hospital: &Hospital) -> String {
    Monitors::of(hospital).alarm_with_strip("INT 1", "vt", "09:00:00", |_| 0.0).to_string()
}

fn place(bed: &str) -> (String, String) {
    bed.split_once(' ').map(|(ward, bed)| (ward.to_owned(), bed.to_owned())).unwrap()
}

impl Monitors {
    pub(super) fn of(hospital: &Hospital) -> Self {
        let built_in = |dictionary: Dictionary| -> &'static str {
            let stored = format!("SELECT body FROM dictionaries WHERE name = '{}'", dictionary.code());
            hospital.database().value(&stored).unwrap().leak()
        };
        Self {
            record: sinka_hospital::Hospital::open(&hospital.data, Some(hospital.database().url()), built_in).unwrap(),
        }
    }

    /// The record's revision, and a setting as the live server gets it.
    pub(super) fn setting(&self, stay: &str, name: &str) -> (i64, String) {
        let round = self.record.bedside_round(&Vouching::default()).unwrap();
        let occupant = round.occupants.unwrap().into_iter().find(|occupant| occupant.stay.number == stay).unwrap();
        (round.revision, occupant.settings.get(name).unwrap())
    }

    pub(super) fn watched(&self, stay: &str) -> Watched {
        let (actor, day) = (Actor::operator("test"), (Some(at("00:00:00")), Some(at("23:59:59"))));
        self.record.monitoring(&actor, self.record.stay_id(&actor, stay).unwrap(), day).unwrap().watched
    }

    pub(super) fn alarms_of(&self, stay: &str) -> Vec<String> {
        self.watched(stay).alarms.into_iter().map(|alarm| alarm.kind).collect()
    }

    fn observe(&self, observation: Observation) {
        self.record.observe(&[observation]).unwrap();
    }

    pub(super) fn alarm(&self, bed: &str, kind: &str, clock: &str) -> Uuid {
        let ((ward, bed), id, raised_at) = (place(bed), Uuid::new_v4(), at(clock));
        self.observe(Observation::Alarm(BedAlarm {
            id,
            ward,
            bed,
            kind: kind.to_owned(),
            is_critical: kind != "salvo",
            onset_at: raised_at - TimeDelta::seconds(4),
            raised_at,
            ended_at: Some(raised_at + TimeDelta::seconds(3)),
            acknowledged_at: Some(raised_at + TimeDelta::seconds(5)),
            acknowledged_by: Some("nurse".to_owned()),
            acknowledged_name: Some("Sister Ada".to_owned()),
        }));
        id
    }

    /// From 10 s before it to 10 s after, with a beat each second.
    pub(super) fn alarm_with_strip(
        &self,
        bed: &str,
        kind: &str,
        clock: &str,
        level_mv: fn(DateTime<Utc>) -> f32,
    ) -> Uuid {
        let id = self.alarm(bed, kind, clock);
        self.observe(Observation::Strip(strip(id, bed, at(clock) - TimeDelta::seconds(10), level_mv)));
        id
    }

    pub(super) fn unclassified(&self, bed: &str, clock: &str) -> Uuid {
        let id = Uuid::new_v4();
        self.observe(Observation::Strip(BedStrip { is_unclassified: true, ..strip(id, bed, at(clock), |_| 0.0) }));
        id
    }

    pub(super) fn minute(&self, bed: &str, clock: &str, readable_s: f64, rate_per_min: Option<f64>, findings: Value) {
        let ((ward, bed), starts_at, (qrs_width_ms, qrs_height_mv)) = (place(bed), at(clock), (None, None));
        let minute =
            BedMinute { ward, bed, starts_at, readable_s, rate_per_min, qrs_width_ms, qrs_height_mv, findings };
        self.observe(Observation::Minute(minute));
    }

    /// A minute of it.
    pub(super) fn look_back(&self, bed: &str, clock: &str, level_mv: fn(DateTime<Utc>) -> f32) {
        let ((ward, bed), starts_at) = (place(bed), at(clock));
        let seconds: Vec<_> =
            (0..60).map(|second| Pair::new(level_mv(starts_at + TimeDelta::seconds(second)), 250)).collect();
        let (lead, ends_at, pairs) = ("II".to_owned(), starts_at + TimeDelta::minutes(1), pack(&seconds));
        let piece = LookBack { ward, bed, starts_at, position: 0, lead, ends_at, rate_hz: RATE_HZ, pairs };
        self.observe(Observation::LookBack(piece));
    }
}

fn strip(id: Uuid, bed: &str, starts_at: DateTime<Utc>, level_mv: fn(DateTime<Utc>) -> f32) -> BedStrip {
    let (ward, bed) = place(bed);
    let count = |sample| rust_decimal::prelude::ToPrimitive::to_i16(&level_mv(starts_at + SAMPLE * sample));
    BedStrip {
        id,
        ward,
        bed,
        is_unclassified: false,
        starts_at,
        ends_at: starts_at + TimeDelta::seconds(20),
        rate_hz: RATE_HZ,
        leads: vec!["II".to_owned()],
        mv_per_count: 1.0,
        packed: Block::from_counts([(0..20 * 250).map(count)]).pack(),
        beats: (0..20).map(|second| json!([second * 250 + 100, "N"])).collect(),
    }
}
