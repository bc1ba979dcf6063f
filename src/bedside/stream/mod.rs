//! One device's samples: put in order, and given to the engine.

mod keeping;

use std::ops::Range;
use std::sync::Arc;

use chrono::{DateTime, TimeDelta, Utc};
use rust_decimal::prelude::ToPrimitive;
use sinka_ecg::Settings;
use sinka_ecg::monitor::{Alarm, Event, Level, Monitor};
use sinka_hospital::Observation;
use sinka_text::{Message, message};
use uuid::Uuid;

use super::alarms::Alarms;
use super::clock::Clock;
use super::exercise::{Feed, Halt};
use super::look_back::Gathering;
use super::spool::Spool;
use super::tape::Tape;
use super::{Hello, NO_SAMPLE, Place};

pub(super) const BACKLOG: TimeDelta = TimeDelta::minutes(5);
const AHEAD: TimeDelta = TimeDelta::seconds(10);
const TAPE_S: f64 = 60.0;
const LOOK_BACK_PIECE_S: f64 = 60.0;
/// A strip has so much before the onset and after the alarm.
const STRIP_MARGIN_S: f64 = 10.0;

/// What became of a frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Taken {
    InOrder,
    /// Samples before it are lacking, so it was ignored.
    TooSoon,
}

/// A stream's rate, and each lead's name and last millivolts.
pub(crate) type Latest = (f64, Vec<(String, Vec<f32>)>);

struct DueStrip {
    id: Uuid,
    samples: Range<u64>,
    is_unclassified: bool,
}

pub(super) struct Stream {
    place: Place,
    spool: Arc<Spool>,
    pub(super) id: Uuid,
    /// The time of its first sample.
    pub(super) began_at: DateTime<Utc>,
    pub(super) hello: Hello,
    pub(super) clock: Clock,
    pub(super) tape: Tape,
    pub(super) monitor: Monitor,
    /// The sample at which the monitor's time is 0.
    monitor_start: u64,
    /// Those that the engine holds, and whether the bed has been told of each.
    lasting: Vec<(Alarm, bool)>,
    due_strips: Vec<DueStrip>,
    look_back: Gathering,
    pub(super) exercise: Option<Feed>,
}

impl Stream {
    pub(super) fn new(
        place: Place,
        spool: Arc<Spool>,
        hello: Hello,
        settings: &Settings,
        now: DateTime<Utc>,
    ) -> Result<Self, Message> {
        let monitor = Monitor::new(hello.rate_hz, hello.leads.len(), settings)?;
        let clock = Clock::new(hello.rate_hz, hello.next, now);
        let start = hello.oldest.max(hello.next.saturating_sub(clock.samples(BACKLOG.as_seconds_f64())));
        Ok(Self {
            id: Uuid::new_v4(),
            began_at: clock.time_of(start),
            tape: Tape::new(hello.leads.len(), clock.samples(TAPE_S), start),
            look_back: Gathering::new(&hello, start),
            monitor_start: start,
            lasting: Vec::new(),
            due_strips: Vec::new(),
            exercise: None,
            place,
            spool,
            hello,
            clock,
            monitor,
        })
    }

    pub(super) fn newest_at(&self) -> DateTime<Utc> {
        self.clock.time_of(self.tape.end)
    }

    /// Nothing of the bed's former patient.
    pub(super) fn latest(&self, seconds: f64) -> Latest {
        let samples = self.tape.end.saturating_sub(self.clock.samples(seconds)).max(self.monitor_start)..self.tape.end;
        let to_mv = self.hello.to_millivolts();
        let mv = |count: Option<i16>| count.map_or(f32::NAN, to_mv);
        let lead =
            |(lead, name): (usize, &String)| (name.clone(), self.tape.lead(lead, samples.clone()).map(mv).collect());
        (self.hello.rate_hz, self.hello.leads.iter().enumerate().map(lead).collect())
    }

    /// The monitor's time at the sample to come.
    pub(super) fn monitor_s(&self) -> f64 {
        (self.tape.end - self.monitor_start) as f64 / self.hello.rate_hz
    }

    pub(super) fn take(&mut self, frame: &[u8], alarms: &mut Alarms, now: DateTime<Utc>) -> Result<Taken, Message> {
        let lead_count = self.hello.leads.len();
        let whole = frame.split_first_chunk().filter(|(_, counts)| counts.len() % (2 * lead_count) == 0);
        let (first, counts) = whole.ok_or_else(|| message!("stream-frame", bytes = frame.len(), leads = lead_count))?;
        let (first, counts) = (u64::from_le_bytes(*first), counts.as_chunks().0);
        self.check_not_ahead(first.saturating_add((counts.len() / lead_count) as u64), now)?;
        let Some(known) = self.tape.end.checked_sub(first) else { return Ok(Taken::TooSoon) };
        let new = counts.iter().skip(usize::try_from(known).unwrap_or(usize::MAX).saturating_mul(lead_count));
        self.record(&new.copied().map(i16::from_le_bytes).collect::<Vec<_>>(), alarms);
        self.clock.follow(self.tape.end, now);
        Ok(Taken::InOrder)
    }

    /// The samples before `next` will never come.
    pub(super) fn skip(&mut self, next: u64, alarms: &mut Alarms, now: DateTime<Utc>) -> Result<(), Message> {
        self.check_not_ahead(next, now)?;
        let lost = usize::try_from(next.saturating_sub(self.tape.end)).unwrap_or(0);
        self.record(&vec![NO_SAMPLE; lost * self.hello.leads.len()], alarms);
        Ok(())
    }

    /// Ends the bed's alarms and keeps what was gathered. If samples come again, alarms that still hold sound anew.
    pub(super) fn suspend(&mut self, alarms: &mut Alarms) {
        let at = self.newest_at();
        for (alarm, is_told) in &mut self.lasting {
            alarms.end(alarm.kind.code(), at);
            *is_told = false;
        }
        self.keep_strips(u64::MAX);
        self.keep_look_back();
    }

    /// Forgets all that was learnt of the bed's former patient.
    pub(super) fn begin_anew(&mut self, settings: &Settings, alarms: &mut Alarms) {
        self.exercise.take().into_iter().for_each(|feed| feed.stop(Halt::PatientChanged));
        if let Ok(monitor) = Monitor::new(self.hello.rate_hz, self.hello.leads.len(), settings) {
            self.suspend(alarms);
            (self.monitor, self.monitor_start, self.lasting) = (monitor, self.tape.end, Vec::new());
        }
    }

    fn check_not_ahead(&self, end: u64, now: DateTime<Utc>) -> Result<(), Message> {
        match self.clock.time_of(end) - now > AHEAD {
            true => Err(message!("stream-ahead", seconds = AHEAD.num_seconds())),
            false => Ok(()),
        }
    }

    /// A second at a time, so that a backlog cannot push a strip off the tape before it is cut.
    fn record(&mut self, counts: &[i16], alarms: &mut Alarms) {
        let (lead_count, to_mv) = (self.hello.leads.len(), self.hello.to_millivolts());
        for piece in counts.chunks(self.hello.rate_hz.to_usize().unwrap_or(1).max(1) * lead_count) {
            let lead_mv = |lead| piece.iter().skip(lead).step_by(lead_count).copied().map(to_mv).collect();
            let leads_mv: Vec<Vec<f32>> = (0..lead_count).map(lead_mv).collect();
            self.tape.record(piece);
            self.look_back.push(&leads_mv);
            let (events, newest_at) = (self.monitor.push(&leads_mv), self.newest_at());
            self.exercise.take_if(|feed| !feed.take(&leads_mv, &events, newest_at));
            for event in events {
                self.heed(event, alarms);
            }
            self.tell(alarms);
            self.keep_strips(self.tape.end);
            if self.tape.end - self.look_back.start >= self.clock.samples(LOOK_BACK_PIECE_S) {
                self.keep_look_back();
            }
        }
    }

    fn heed(&mut self, event: Event, alarms: &mut Alarms) {
        match event {
            Event::Beat { time_s, class } => self.tape.mark(self.sample(time_s), Some(class)),
            Event::Spike { time_s } => self.tape.mark(self.sample(time_s), None),
            Event::Raised(alarm) => {
                self.sound(&alarm, self.sample(alarm.raised_s), alarms);
                self.lasting.push((alarm, true));
            }
            Event::Ended(alarm) => {
                self.lasting.retain(|(lasting, _)| lasting.kind != alarm.kind);
                alarms.end(alarm.kind.code(), self.time(alarm.ended_s.unwrap_or(alarm.raised_s)));
            }
            Event::Minute(tally) => self.spool.add(Observation::Minute(self.minute(&tally))),
            Event::Unclassified { start_s, end_s } => {
                let samples = self.sample(start_s)..self.sample(end_s);
                self.due_strips.push(DueStrip { id: Uuid::now_v7(), samples, is_unclassified: true });
            }
            _ => {}
        }
    }

    /// Sounds again what outlasted a suspension.
    fn tell(&mut self, alarms: &mut Alarms) {
        for index in 0..self.lasting.len() {
            if let (alarm, false) = self.lasting[index] {
                self.sound(&alarm, self.tape.end, alarms);
                self.lasting[index].1 = true;
            }
        }
    }

    fn sound(&mut self, alarm: &Alarm, raised: u64, alarms: &mut Alarms) {
        let (onset, margin) = (self.sample(alarm.onset_s), self.clock.samples(STRIP_MARGIN_S));
        let is_critical = alarm.kind.level() == Level::Critical;
        let id = alarms.raise(alarm.kind.code(), is_critical, self.clock.time_of(onset), self.clock.time_of(raised));
        let samples = onset.saturating_sub(margin).max(self.monitor_start)..raised + margin;
        self.due_strips.push(DueStrip { id, samples, is_unclassified: false });
    }

    fn sample(&self, monitor_s: f64) -> u64 {
        self.monitor_start + self.clock.samples(monitor_s)
    }

    fn time(&self, monitor_s: f64) -> DateTime<Utc> {
        self.clock.time_of(self.sample(monitor_s))
    }
}
