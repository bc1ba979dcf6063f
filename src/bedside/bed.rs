//! One bed: who lies in it, which device speaks for it, and whether that is still heard.

use std::sync::Arc;

use chrono::{DateTime, TimeDelta, Utc};
use sinka_ecg::Settings;
use sinka_hospital::{Occupant, SILENT};
use sinka_text::{Message, message};
use tokio::sync::watch;
use uuid::Uuid;

use super::alarms::Alarms;
use super::spool::Spool;
use super::stream::{BACKLOG, Latest, Stream, Taken};
use super::{Hello, Place};

/// Samples older than this are not live, however steadily they come.
const LIVE: TimeDelta = TimeDelta::seconds(5);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Link {
    None,
    Live,
    Silent,
    /// Another server watches it.
    Elsewhere,
}

pub(crate) struct Bed {
    place: Place,
    spool: Arc<Spool>,
    /// More than one is a clash in the record, and then the bed is nobody's.
    pub(super) occupants: Vec<Occupant>,
    /// When the present patient took the place of another.
    pub(super) changed_at: Option<DateTime<Utc>>,
    pub(super) stream: Option<Stream>,
    /// Only the newest connection may speak for the stream.
    connection: Uuid,
    link: Link,
    /// The time of the newest sample, or of the first greeting.
    heard_at: DateTime<Utc>,
    /// The newest sample that any server has vouched for.
    pub(super) vouched_at: Option<DateTime<Utc>>,
    pub(crate) alarms: Alarms,
}

impl Bed {
    pub(super) fn new(place: Place, spool: Arc<Spool>, bell: watch::Sender<()>) -> Self {
        Self {
            alarms: Alarms::new(place.clone(), Arc::clone(&spool), bell),
            place,
            spool,
            occupants: Vec::new(),
            changed_at: None,
            stream: None,
            connection: Uuid::nil(),
            link: Link::None,
            heard_at: DateTime::<Utc>::MIN_UTC,
            vouched_at: None,
        }
    }

    pub(crate) fn link(&self) -> Link {
        self.link
    }

    pub(crate) fn occupant(&self) -> Option<&Occupant> {
        self.occupants.first().filter(|_| self.occupants.len() == 1)
    }

    pub(super) fn settings(&self) -> Settings {
        self.occupant().map(|occupant| occupant.settings.clone()).unwrap_or_default()
    }

    pub(super) fn live_at(&self) -> Option<DateTime<Utc>> {
        (self.link == Link::Live).then_some(self.heard_at)
    }

    /// The number of the sample that is to come.
    pub(crate) fn next(&self) -> u64 {
        self.stream.as_ref().map_or(0, |stream| stream.tape.end)
    }

    /// Gives the connection its name.
    pub(crate) fn open(&mut self, hello: Hello, now: DateTime<Utc>) -> Result<Uuid, Message> {
        hello.check()?;
        self.listen(now);
        let is_other = self.stream.as_ref().is_some_and(|stream| stream.hello.stream != hello.stream);
        if is_other && self.link == Link::Live {
            return Err(message!("stream-bed-taken", bed = self.place.bed, ward = self.place.ward));
        }
        let goes_on = |stream: &&mut Stream| {
            stream.hello.is_same_stream(&hello) && (stream.clock.time_of(hello.next) - now).abs() < LIVE
        };
        if let Some(stream) = self.stream.as_mut().filter(goes_on) {
            stream.skip(hello.oldest, &mut self.alarms, now)?;
        } else {
            let stream = Stream::new(self.place.clone(), Arc::clone(&self.spool), hello, &self.settings(), now)?;
            self.suspend();
            self.stream = Some(stream);
        }
        if matches!(self.link, Link::None | Link::Elsewhere) {
            (self.link, self.heard_at) = (Link::Live, now);
        }
        self.connection = Uuid::new_v4();
        Ok(self.connection)
    }

    pub(crate) fn take(&mut self, connection: Uuid, frame: &[u8], now: DateTime<Utc>) -> Result<Taken, Message> {
        let (stream, alarms) = self.stream_of(connection)?;
        let before = stream.tape.end;
        let taken = stream.take(frame, alarms, now)?;
        let newest_at = stream.newest_at().min(now);
        if stream.tape.end > before && now - newest_at < LIVE {
            alarms.end(SILENT, now);
            (self.link, self.heard_at) = (Link::Live, newest_at.max(self.heard_at.min(now)));
        }
        Ok(taken)
    }

    pub(crate) fn skip(&mut self, connection: Uuid, next: u64, now: DateTime<Utc>) -> Result<(), Message> {
        let (stream, alarms) = self.stream_of(connection)?;
        stream.skip(next, alarms, now)
    }

    pub(crate) fn latest(&mut self, connection: Uuid, seconds: f64) -> Result<Latest, Message> {
        Ok(self.stream_of(connection)?.0.latest(seconds))
    }

    pub(crate) fn relearn(&mut self) -> Result<(), Message> {
        let live = self.stream.as_mut().filter(|_| self.link == Link::Live);
        live.ok_or_else(|| message!("bed-not-watched"))?.monitor.relearn()
    }

    pub(super) fn listen(&mut self, now: DateTime<Utc>) {
        // A clock that was set back must not put the alarm off.
        self.heard_at = self.heard_at.min(now);
        let is_elsewhere = self.vouched_at.is_some_and(|at| now - at < LIVE && at > self.heard_at);
        let link = match self.link {
            Link::Live if now - self.heard_at < LIVE => Link::Live,
            _ if is_elsewhere => Link::Elsewhere,
            Link::Live | Link::Silent if now - self.heard_at < BACKLOG => Link::Silent,
            _ => Link::None,
        };
        if link != self.link {
            self.suspend();
            if self.link == Link::Live && !is_elsewhere {
                self.alarms.raise(SILENT, true, self.heard_at, now);
            }
            self.stream.take_if(|_| link != Link::Silent);
            self.link = link;
        }
    }

    pub(super) fn suspend(&mut self) {
        self.stream.iter_mut().for_each(|stream| stream.suspend(&mut self.alarms));
    }

    pub(super) fn occupy(&mut self, occupants: Vec<Occupant>, now: DateTime<Utc>) {
        let stay = |bed: &Self| bed.occupant().map(|occupant| occupant.stay.id);
        let (former, former_settings) = (stay(self), self.settings());
        self.occupants = occupants;
        let (is_new, settings) = (stay(self) != former, self.settings());
        if is_new && former.is_some() {
            self.changed_at = Some(now);
            self.alarms.silence(false, now);
        }
        match &mut self.stream {
            Some(stream) if is_new => stream.begin_anew(&settings, &mut self.alarms),
            // The record holds no settings that the engine refuses.
            Some(stream) if settings != former_settings => drop(stream.monitor.set(&settings)),
            _ => {}
        }
    }

    fn stream_of(&mut self, connection: Uuid) -> Result<(&mut Stream, &mut Alarms), Message> {
        let own = self.stream.as_mut().filter(|_| self.connection == connection);
        Ok((own.ok_or_else(|| message!("stream-replaced"))?, &mut self.alarms))
    }
}
