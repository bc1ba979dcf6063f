//! Exercise tests on live beds.
//!
//! A test belongs to one stay and is fed by one stream. It takes no sample after the bed's patient or stream has
//! changed, and what it took stays here until it is filed or discarded.

use std::sync::{Arc, Mutex};

use chrono::{DateTime, TimeDelta, Utc};
use sinka_ecg::monitor::{Event, Kind};
use sinka_studies::exercise::{ExerciseTest, Particulars, Pressure};
use sinka_text::{Message, message};
use uuid::Uuid;

use super::stream::Stream;
use super::{Bed, Bedside, Link, lock};

const LONGEST_S: f64 = 3600.0;
/// A signal that is further behind is not live.
const FRESH: TimeDelta = TimeDelta::seconds(5);
const MOST_PRESSURES: usize = 200;

/// Why a test takes no more samples.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Halt {
    Finished,
    PatientChanged,
    StreamEnded,
    Full,
}

pub(crate) struct LiveTest {
    /// So that a form left open cannot act on a later test.
    pub(crate) id: Uuid,
    pub(crate) began_at: DateTime<Utc>,
    pub(crate) rate_hz: f64,
    pub(crate) leads: Vec<String>,
    pub(crate) leads_mv: Vec<Vec<f32>>,
    pub(crate) engine: ExerciseTest,
    /// The marks and the pressures.
    pub(crate) particulars: Particulars,
    pub(crate) halt: Option<Halt>,
    /// How many of the warnings someone has seen.
    pub(crate) acknowledged: usize,
    pub(crate) is_being_filed: bool,
    newest_at: DateTime<Utc>,
}

/// A stream's hold on a test. However the stream ends, the test learns of it.
pub(super) struct Feed {
    test: Arc<Mutex<LiveTest>>,
    /// The monitor's time at the test's first sample.
    offset_s: f64,
}

impl Bedside {
    pub(crate) fn exercise_test(&self, stay: Uuid) -> Option<Arc<Mutex<LiveTest>>> {
        lock(&self.exercise_tests).get(&stay).cloned()
    }

    pub(crate) fn can_test(&self, stay: Uuid, now: DateTime<Utc>) -> bool {
        self.beds().iter().any(|(_, bed)| lock(bed).live_stream_of(stay, now).is_some())
    }

    pub(crate) fn begin_exercise_test(&self, stay: Uuid, now: DateTime<Utc>) -> Result<(), Message> {
        let mut tests = lock(&self.exercise_tests);
        if tests.contains_key(&stay) {
            return Err(message!("exercise-running"));
        }
        for (_, bed) in self.beds() {
            let mut bed = lock(&bed);
            let Some(stream) = bed.live_stream_of(stay, now) else { continue };
            let test = Arc::new(Mutex::new(LiveTest::new(stream)?));
            stream.exercise = Some(Feed { test: Arc::clone(&test), offset_s: stream.monitor_s() });
            tests.insert(stay, test);
            return Ok(());
        }
        Err(message!("exercise-no-bed"))
    }

    pub(crate) fn forget_exercise_test(&self, stay: Uuid, id: Uuid) {
        let mut tests = lock(&self.exercise_tests);
        if tests.get(&stay).is_some_and(|test| lock(test).id == id) {
            tests.remove(&stay).iter().for_each(|test| lock(test).stop(Halt::Finished));
        }
    }
}

impl Bed {
    /// A backlog that is still coming may be the former patient's, so the stream must have caught up.
    fn live_stream_of(&mut self, stay: Uuid, now: DateTime<Utc>) -> Option<&mut Stream> {
        let is_theirs = self.link() == Link::Live && self.occupant().is_some_and(|occupant| occupant.stay.id == stay);
        let since = self.changed_at.unwrap_or(DateTime::<Utc>::MIN_UTC).max(now - FRESH);
        self.stream.as_mut().filter(|stream| is_theirs && stream.newest_at() >= since)
    }
}

impl Feed {
    /// Tells whether the test wants more.
    pub(super) fn take(&self, leads_mv: &[Vec<f32>], events: &[Event], newest_at: DateTime<Utc>) -> bool {
        let test = &mut *lock(&self.test);
        if test.engine.seconds() >= LONGEST_S {
            test.stop(Halt::Full);
        }
        if test.halt.is_some() {
            return false;
        }
        for event in events {
            match event {
                Event::Beat { time_s, class } => test.engine.beat(time_s - self.offset_s, *class),
                Event::Raised(alarm) if matches!(alarm.kind, Kind::Vt | Kind::Vf) => {
                    test.engine.ventricular_run(alarm.raised_s - self.offset_s);
                }
                _ => {}
            }
        }
        test.engine.push(leads_mv);
        test.leads_mv.iter_mut().zip(leads_mv).for_each(|(kept, new)| kept.extend(new));
        test.newest_at = newest_at;
        true
    }

    pub(super) fn stop(self, halt: Halt) {
        lock(&self.test).stop(halt);
    }
}

impl Drop for Feed {
    fn drop(&mut self) {
        lock(&self.test).stop(Halt::StreamEnded);
    }
}

impl LiveTest {
    fn new(stream: &Stream) -> Result<Self, Message> {
        let (rate_hz, leads) = (stream.hello.rate_hz, stream.hello.leads.clone());
        Ok(Self {
            id: Uuid::new_v4(),
            began_at: stream.newest_at(),
            leads_mv: vec![Vec::new(); leads.len()],
            engine: ExerciseTest::new(rate_hz, leads.clone())?,
            particulars: Particulars::default(),
            halt: None,
            acknowledged: 0,
            is_being_filed: false,
            newest_at: stream.newest_at(),
            rate_hz,
            leads,
        })
    }

    pub(crate) fn stop(&mut self, halt: Halt) {
        self.halt.get_or_insert(halt);
    }

    pub(crate) fn is_live(&self, now: DateTime<Utc>) -> bool {
        self.halt.is_none() && now - self.newest_at < FRESH
    }

    /// Seconds from the first sample. The treadmill goes on while a device is cut off, so this does too.
    pub(crate) fn clock_s(&self, now: DateTime<Utc>) -> f64 {
        let unheard_s = if self.halt.is_none() { (now - self.newest_at).as_seconds_f64().max(0.0) } else { 0.0 };
        ((self.engine.seconds() + unheard_s) * 10.0).round() / 10.0
    }

    pub(crate) fn begin_exercise(&mut self, now: DateTime<Utc>) {
        if self.halt.is_none() && self.particulars.start_s.is_none() {
            self.particulars.start_s = Some(self.clock_s(now));
            self.engine.start_at(self.clock_s(now));
        }
    }

    pub(crate) fn begin_recovery(&mut self, now: DateTime<Utc>) {
        let now_s = self.clock_s(now);
        if self.particulars.end_s.is_none() && self.particulars.start_s.is_some_and(|start_s| start_s < now_s) {
            self.particulars.end_s = Some(now_s);
            self.engine.end_at(now_s);
        }
    }

    pub(crate) fn add_pressure(&mut self, text: &str, now: DateTime<Utc>) -> Result<(), Message> {
        if self.particulars.pressures.len() >= MOST_PRESSURES {
            return Err(message!("exercise-too-many", most = MOST_PRESSURES));
        }
        self.particulars.pressures.push(Pressure::read(text, Some(self.clock_s(now)))?);
        Ok(())
    }
}
