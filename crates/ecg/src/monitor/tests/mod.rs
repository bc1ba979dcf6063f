mod beats;
mod rhythms;
mod silence;

use super::{Alarm, Event, Kind, Monitor};
use crate::numbers::nearest;
use crate::{Class, Heart, Settings};

const RATE_HZ: f64 = 250.0;

type Leads = Vec<Vec<f32>>;

/// A monitor, and all that it has told.
struct Bed {
    monitor: Monitor,
    events: Vec<Event>,
    now_s: f64,
    /// The last beat that was drawn.
    beat_s: f64,
}

impl Bed {
    fn new() -> Self {
        Self::with(&Settings::default())
    }

    fn with(settings: &Settings) -> Self {
        Self { monitor: Monitor::new(RATE_HZ, 2, settings).unwrap(), events: Vec::new(), now_s: 0.0, beat_s: 0.0 }
    }

    /// After 30 s of sinus rhythm.
    fn calm() -> Self {
        Self::new().beating(&Heart::new(1), 30.0)
    }

    fn fed(mut self, leads_mv: &Leads) -> Self {
        self.events.extend(self.monitor.push(leads_mv));
        self.now_s += leads_mv[0].len() as f64 / RATE_HZ;
        self
    }

    /// About so many seconds, cut between beats so that the next rhythm follows on.
    fn beating(mut self, heart: &Heart, seconds: f64) -> Self {
        let drawing = heart.draw(seconds + 5.0, RATE_HZ);
        let count = drawing.beats_s.partition_point(|&beat_s| beat_s < seconds);
        let (first_s, last_s) = (drawing.beats_s[0], drawing.beats_s[count - 1]);
        let rr_s = drawing.beats_s[count] - last_s;
        let (start_s, end_s) = (first_s - (0.35 * rr_s).min(0.25), last_s + (0.65 * rr_s).min(0.5));
        self.beat_s = self.now_s + last_s - start_s;
        let part = nearest(start_s * RATE_HZ)..nearest(end_s * RATE_HZ);
        self.fed(&drawing.leads_mv.iter().map(|mv| mv[part.clone()].to_vec()).collect())
    }

    fn showing(self, seconds: f64, mv: impl FnMut(usize, f64) -> f64) -> Self {
        self.fed(&signal(seconds, mv))
    }

    fn flat(self, seconds: f64) -> Self {
        self.fed(&noise(seconds, 0.008))
    }

    fn raised(&self) -> impl Iterator<Item = Alarm> {
        self.events.iter().filter_map(|event| if let Event::Raised(alarm) = event { Some(*alarm) } else { None })
    }

    fn kinds(&self) -> Vec<Kind> {
        self.raised().map(|alarm| alarm.kind).collect()
    }

    fn first(&self, kind: Kind) -> Option<Alarm> {
        self.raised().find(|alarm| alarm.kind == kind)
    }

    fn has_ended(&self, kind: Kind) -> bool {
        self.events.iter().any(|event| matches!(event, Event::Ended(alarm) if alarm.kind == kind))
    }

    fn classes(&self, from_s: f64) -> Vec<Class> {
        let class = |event: &Event| match *event {
            Event::Beat { time_s, class } if time_s > from_s => Some(class),
            _ => None,
        };
        self.events.iter().filter_map(class).collect()
    }
}

fn signal(seconds: f64, mut mv: impl FnMut(usize, f64) -> f64) -> Leads {
    let samples = nearest(seconds * RATE_HZ);
    (0..2).map(|lead| (0..samples).map(|at| crate::numbers::single(mv(lead, at as f64 / RATE_HZ))).collect()).collect()
}

fn noise(seconds: f64, size_mv: f64) -> Leads {
    let mut chance = crate::heart::Chance::new(7);
    signal(seconds, |_, _| size_mv * chance.scatter())
}

fn bell(from_peak_s: f64, deviation_s: f64) -> f64 {
    (-0.5 * (from_peak_s / deviation_s).powi(2)).exp()
}

fn ventricular(per_min: f64) -> Heart {
    Heart::new(1).rate(per_min).ventricular_every(1)
}
