//! The record's side of a server that watches beds.

use chrono::{DateTime, TimeDelta, Utc};
use sinka_ecg::Settings;
use sinka_store::{BedAlarm, BedStream, Observation, Person, Stay, Tx};
use uuid::Uuid;

use crate::{Hospital, Result};

/// The kind of alarm for a bed that has stopped sending.
pub const SILENT: &str = "silent";
/// A bed that no server has vouched for so long is silent. Its own server tells sooner, if that still runs.
const UNSEEN: TimeDelta = TimeDelta::seconds(15);
const LOOK_BACK: TimeDelta = TimeDelta::hours(25);

#[derive(Clone, Debug)]
pub struct Occupant {
    pub stay: Stay,
    pub person: Person,
    pub settings: Settings,
}

/// What a server learns from the record each second.
#[derive(Clone, Debug)]
pub struct Round {
    pub revision: i64,
    /// Everyone in a bed; `None` if no stay has changed.
    pub occupants: Option<Vec<Occupant>>,
    /// The beds that any server watches.
    pub streams: Vec<BedStream>,
    /// The critical alarms that nobody has acknowledged, and those that were asked about.
    pub alarms: Vec<BedAlarm>,
}

impl Hospital {
    /// Vouches for the `live` beds, and raises an alarm for each that nobody vouches for any more.
    pub fn bedside_round(&self, revision: Option<i64>, live: &[BedStream], asked: &[Uuid]) -> Result<Round> {
        self.store.write(|tx| {
            tx.note_streams(live)?;
            for stream in tx.take_streams_unseen_since(Utc::now() - UNSEEN)? {
                give_up(tx, stream)?;
            }
            let newest = tx.newest_revision()?;
            let occupants = (revision != Some(newest)).then(|| occupants(tx)).transpose()?;
            Ok(Round { revision: newest, occupants, streams: tx.streams()?, alarms: tx.unanswered_alarms(asked)? })
        })
    }

    pub fn observe(&self, observations: &[Observation]) -> Result<()> {
        self.store.write(|tx| Ok(observations.iter().try_for_each(|observation| tx.add_observation(observation))?))
    }

    pub fn drop_old_look_back(&self) -> Result<()> {
        self.store.write(|tx| Ok(tx.drop_look_back_before(Utc::now() - LOOK_BACK)?))
    }
}

fn occupants(tx: &mut Tx) -> Result<Vec<Occupant>> {
    let in_beds = tx.stays_in_beds()?;
    let mut set = super::settings::in_force(tx, &in_beds.iter().map(|(stay, _)| stay.id).collect::<Vec<_>>())?;
    let occupant =
        |(stay, person): (Stay, _)| Occupant { settings: set.remove(&stay.id).unwrap_or_default(), stay, person };
    Ok(in_beds.into_iter().map(occupant).collect())
}

fn give_up(tx: &mut Tx, BedStream { ward, bed, seen_at }: BedStream) -> Result<()> {
    let lasting = tx.lasting_alarms(&ward, &bed)?;
    if !lasting.iter().any(|alarm| alarm.kind == SILENT && alarm.raised_at >= seen_at) {
        tx.add_observation(&Observation::Alarm(silence(&ward, &bed, seen_at)))?;
    }
    Ok(())
}

fn silence(ward: &str, bed: &str, since: DateTime<Utc>) -> BedAlarm {
    BedAlarm {
        id: Uuid::now_v7(),
        ward: ward.to_owned(),
        bed: bed.to_owned(),
        kind: SILENT.to_owned(),
        is_critical: true,
        onset_at: since,
        raised_at: Utc::now(),
        ended_at: None,
        acknowledged_at: None,
        acknowledged_by: None,
        acknowledged_name: None,
    }
}
