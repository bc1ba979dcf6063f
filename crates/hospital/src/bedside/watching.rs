//! The record's side of a server that watches beds.

use chrono::{TimeDelta, Utc};
use sinka_ecg::Settings;
use sinka_store::{BedAlarm, BedStream, NewAuditEntry, Observation, Person, Stay, Tx};
use uuid::Uuid;

use crate::{Actor, Hospital, Privilege, Result, Role};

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

/// What a server tells the record in each round.
#[derive(Clone, Debug, Default)]
pub struct Vouching {
    /// That of the occupants it knows.
    pub revision: Option<i64>,
    pub live: Vec<BedStream>,
    /// Streams that are new to it, each with its first sample's time. Whatever sounded before them has ended.
    pub begun: Vec<BedStream>,
    /// The critical alarms that it shows.
    pub alarms: Vec<Uuid>,
    /// Whether a bed that nobody vouches for has had time to come back.
    pub may_give_up: bool,
}

/// What it learns in return.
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
    /// Raises an alarm for each bed that nobody vouches for any more.
    pub fn bedside_round(&self, vouching: &Vouching) -> Result<Round> {
        self.store.write(|tx| {
            tx.note_streams(&vouching.live)?;
            for stream in &vouching.begun {
                end_alarms(tx, stream)?;
            }
            if vouching.may_give_up {
                for stream in tx.take_streams_unseen_since(Utc::now() - UNSEEN)? {
                    give_up(tx, &stream)?;
                }
            }
            let revision = tx.newest_revision()?;
            let occupants = (vouching.revision != Some(revision)).then(|| occupants(tx)).transpose()?;
            Ok(Round { revision, occupants, streams: tx.streams()?, alarms: tx.unanswered_alarms(&vouching.alarms)? })
        })
    }

    /// `place` is the ward, or the ward and the bed.
    pub fn note_at_station(&self, actor: &Actor, action: &str, place: &str, stay: Option<&Stay>) -> Result<()> {
        actor.require(Privilege::ReadChart)?;
        let (person_id, stay_id) = stay.map(|stay| (stay.person_id, stay.id)).unzip();
        let place: String = sinka_text::tidy(place).chars().take(100).collect();
        let entry = NewAuditEntry { person_id, stay_id, detail: Some(&place), ..actor.entry(action) };
        self.store.write(|tx| Ok(tx.audit(&entry)?))
    }

    /// A station shows the whole ward.
    pub fn note_station_opened(&self, actor: &Actor, ward: &str) -> Result<()> {
        actor.require(Privilege::ReadChart)?;
        self.store.write(|tx| {
            let stays = tx.current_stays(Some(ward), i64::MAX)?;
            actor.audit_list(tx, "station-opened", ward, stays.iter().map(|(stay, _)| stay.person_id))
        })
    }

    pub fn may_still_watch(&self, actor: &Actor) -> Result<bool> {
        let user = self.store.write(|tx| actor.login().map(|login| tx.user_of_login(login)).transpose())?.flatten();
        Ok(user.and_then(|user| Role::from_code(&user.role)).is_some_and(|role| role.has(Privilege::ReadChart)))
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

fn give_up(tx: &mut Tx, stream: &BedStream) -> Result<()> {
    let BedStream { ward, bed, seen_at } = stream;
    end_alarms(tx, stream)?;
    if !tx.has_alarm_since(ward, bed, SILENT, *seen_at)? {
        tx.add_observation(&Observation::Alarm(BedAlarm::raised(ward, bed, SILENT, true, *seen_at, Utc::now())))?;
    }
    Ok(())
}

/// Those left by a server that was stopped.
fn end_alarms(tx: &mut Tx, BedStream { ward, bed, seen_at }: &BedStream) -> Result<()> {
    for mut alarm in tx.lasting_alarms(ward, bed)?.into_iter().filter(|alarm| alarm.raised_at < *seen_at) {
        alarm.end(*seen_at);
        tx.add_observation(&Observation::Alarm(alarm))?;
    }
    Ok(())
}
