//! One bed, on a clock of the test's own.

use std::ops::Range;
use std::sync::Arc;

use chrono::{DateTime, TimeDelta, Utc};
use rust_decimal::prelude::ToPrimitive;
use sinka_ecg::Heart;
use sinka_hospital::{BedAlarm, Observation};
use uuid::Uuid;

use super::clock::Clock;
use super::{Bed, Hello, Link, Place, Spool, Taken};

const RATE: usize = 250;

struct Ward {
    bed: Bed,
    spool: Arc<Spool>,
    connection: Uuid,
    counts: Vec<i16>,
}

fn at(second: usize) -> DateTime<Utc> {
    DateTime::UNIX_EPOCH + TimeDelta::seconds(second.try_into().unwrap())
}

fn hello(stream: &str, oldest_s: usize, next_s: usize) -> Hello {
    let hello = serde_json::json!({"ward": "ICU", "bed": "1", "stream": stream, "rate_hz": RATE, "leads": ["II"],
        "uv_per_count": 1, "oldest": oldest_s * RATE, "next": next_s * RATE});
    serde_json::from_value(hello).unwrap()
}

impl Ward {
    /// A heart that stands still in each of `standstills`.
    fn new(standstills: &[Range<usize>]) -> Self {
        let lead_mv = &Heart::new(1).draw(200.0, RATE as f64).leads_mv[0];
        let is_still = |sample: usize| standstills.iter().any(|seconds| seconds.contains(&(sample / RATE)));
        let count = |(sample, mv): (usize, &f32)| (mv * if is_still(sample) { 15.0 } else { 1000.0 }).to_i16().unwrap();
        let spool = Arc::new(Spool::new("unused".into()));
        let mut bed = Bed::new(Place { ward: "ICU".into(), bed: "1".into() }, Arc::clone(&spool), Default::default());
        let connection = bed.open(hello("a", 0, 0), at(0)).unwrap();
        Self { bed, spool, connection, counts: lead_mv.iter().enumerate().map(count).collect() }
    }

    fn frame(&self, seconds: Range<usize>) -> Vec<u8> {
        let counts = self.counts[seconds.start * RATE..seconds.end * RATE].iter().flat_map(|count| count.to_le_bytes());
        ((seconds.start * RATE) as u64).to_le_bytes().into_iter().chain(counts).collect()
    }

    fn send_at(&mut self, seconds: Range<usize>, now_s: usize) -> Result<Taken, String> {
        self.bed.take(self.connection, &self.frame(seconds), at(now_s)).map_err(|why| why.key().to_owned())
    }

    fn live(&mut self, seconds: Range<usize>) {
        for second in seconds {
            assert_eq!(self.send_at(second..second + 1, second + 1), Ok(Taken::InOrder));
            self.bed.listen(at(second + 1));
        }
    }

    fn critical(&self) -> Vec<(BedAlarm, usize)> {
        let shown = self.bed.alarms.shown().into_iter().filter(|(alarm, _)| alarm.is_critical);
        shown.map(|(alarm, times)| (alarm.clone(), times)).collect()
    }

    fn lasting(&self) -> Vec<String> {
        self.critical().into_iter().filter(|(alarm, _)| alarm.ended_at.is_none()).map(|shown| shown.0.kind).collect()
    }
}

#[test]
fn a_critical_alarm_stays_until_acknowledged_and_a_later_one_is_not_covered() {
    let mut ward = Ward::new(&[30..36, 80..86, 130..136]);
    ward.live(0..120);
    let [(second, 2)] = &ward.critical()[..] else { panic!("{:?}", ward.critical()) };
    assert!(second.kind == "asystole" && second.ended_at.is_some());
    ward.live(120..170);
    assert_eq!(ward.bed.alarms.acknowledge(second.id, "n", " ", at(170)).unwrap_err().key(), "alarm-needs-name");
    ward.bed.alarms.acknowledge(second.id, "n", "Ward nurse", at(170)).unwrap();
    let [(third, 1)] = &ward.critical()[..] else { panic!("{:?}", ward.critical()) };
    assert!(third.raised_at > at(130) && third.acknowledged_at.is_none());
    // The record may still tell of the answered one as it was.
    ward.bed.alarms.learn(second.clone());
    assert_eq!(ward.critical(), [(third.clone(), 1)]);
}

#[test]
fn a_strip_holds_the_devices_own_samples_from_before_the_onset_to_after_the_alarm() {
    let mut ward = Ward::new(&[30..36, 190..200]);
    assert_eq!(ward.send_at(0..120, 120), Ok(Taken::InOrder));
    let alarm = ward.critical()[0].0.clone();
    let is_its = |observation| match observation {
        Observation::Strip(strip) if strip.id == alarm.id => Some(strip),
        _ => None,
    };
    let strip = ward.spool.fresh().into_iter().find_map(is_its).unwrap();
    assert_eq!((alarm.onset_at - strip.starts_at).num_seconds(), 10);
    assert_eq!((strip.ends_at - alarm.raised_at).num_seconds(), 10);
    let sample = |time: DateTime<Utc>| usize::try_from(time.timestamp_millis()).unwrap() * RATE / 1000;
    let sent = ward.counts[sample(strip.starts_at)..sample(strip.ends_at)].iter().copied().map(Some);
    assert_eq!(strip.packed, sinka_ecg_io::Block::from_counts([sent]).pack());
}

#[test]
fn silence_times_out_and_a_new_critical_alarm_breaks_it() {
    let mut ward = Ward::new(&[30..36, 190..200]);
    ward.bed.alarms.silence(true, at(0));
    assert!(ward.bed.alarms.silenced_for(at(119)).is_some() && ward.bed.alarms.silenced_for(at(121)).is_none());
    ward.live(0..36);
    assert_eq!(ward.bed.alarms.silenced_for(at(36)), None);
}

#[test]
fn a_bed_is_silent_after_five_seconds_and_an_asystole_that_outlasts_that_sounds_again() {
    let mut ward = Ward::new(&[30..100, 190..200]);
    ward.live(0..40);
    ward.bed.listen(at(44));
    assert_eq!(ward.lasting(), ["asystole"]);
    ward.bed.listen(at(45));
    assert_eq!((ward.bed.link(), ward.lasting()), (Link::Silent, vec!["silent".to_owned()]));
    ward.connection = ward.bed.open(hello("a", 38, 60), at(60)).unwrap();
    // Old samples do not make it live.
    ward.send_at(38..50, 60).unwrap();
    assert_eq!(ward.bed.link(), Link::Silent);
    ward.send_at(50..60, 60).unwrap();
    assert_eq!((ward.bed.link(), ward.lasting()), (Link::Live, vec!["asystole".to_owned()]));
}

#[test]
fn frames_out_of_turn_change_nothing() {
    let mut ward = Ward::new(&[]);
    ward.live(0..10);
    assert_eq!(ward.send_at(11..12, 12), Ok(Taken::TooSoon));
    assert_eq!(ward.send_at(2..8, 12), Ok(Taken::InOrder));
    assert_eq!(ward.send_at(10..30, 12), Err("stream-ahead".into()));
    assert_eq!(ward.bed.take(ward.connection, &[255; 10], at(12)).unwrap_err().key(), "stream-ahead");
    assert_eq!(ward.bed.take(ward.connection, &[0; 9], at(12)).unwrap_err().key(), "stream-frame");
    assert_eq!(ward.bed.open(hello("b", 0, 0), at(12)).unwrap_err().key(), "stream-bed-taken");
    ward.bed.open(hello("a", 0, 12), at(12)).unwrap();
    assert_eq!(ward.send_at(10..11, 12), Err("stream-replaced".into()));
    assert_eq!(ward.bed.next(), 10 * RATE as u64);
}

#[test]
fn the_clock_follows_a_crystal_that_is_off_for_a_day() {
    for true_rate_hz in [249.9, 250.1] {
        let mut clock = Clock::new(250.0, 0, at(0));
        let taken_by = |second: usize| (second as f64 * true_rate_hz).to_u64().unwrap();
        (0..=86_400).for_each(|second| clock.follow(taken_by(second), at(second)));
        assert!((clock.time_of(taken_by(86_400)) - at(86_400)).abs() < TimeDelta::milliseconds(100));
    }
}
