//! A ward as one station sees it. The station reads the beds when it is ready, so a slow one queues nothing.

use std::collections::HashMap;

use chrono::{DateTime, Utc};
use rust_decimal::prelude::ToPrimitive;
use serde_json::{Value, json};
use sinka_hospital::{BedAlarm, Occupant, Ward};
use uuid::Uuid;

use super::look_back::SHOWN_LEADS;
use super::stream::Stream;
use super::{Bed, Bedside, Link, Place, lock};
use crate::present::Voice;

const FIRST_WAVE_S: f64 = 10.0;

pub(crate) struct Screen {
    ward: String,
    /// For each bed: its stream, and the samples and marks that were sent.
    sent: HashMap<String, (Uuid, u64, usize)>,
}

impl Screen {
    pub(crate) fn new(ward: &str) -> Self {
        Self { ward: ward.to_owned(), sent: HashMap::new() }
    }

    pub(crate) fn state(&self, bedside: &Bedside) -> Value {
        let (now, voice) = (Utc::now(), Voice::of_hospital(bedside.dictionaries()));
        let mut names = voice.dictionaries.profile.ward(&self.ward).map(Ward::beds).unwrap_or_default();
        // A bed that was struck from the ward's list is shown for as long as it needs watching.
        for (name, bed) in bedside.beds_of(&self.ward) {
            let bed = lock(&bed);
            if !names.contains(&name) && (bed.link() != Link::None || !bed.alarms.shown().is_empty()) {
                names.push(name);
            }
        }
        let tile = |name: String| {
            let bed = bedside.bed(Place { ward: self.ward.clone(), bed: name.clone() });
            tile(&name, &lock(&bed), &voice, now)
        };
        let beds: Vec<_> = names.into_iter().map(tile).collect();
        json!({"type": "state", "now": now.timestamp_millis(), "database": lock(&bedside.known).is_reached, "beds": beds})
    }

    /// What each bed has sent since the last call.
    pub(crate) fn waves(&mut self, bedside: &Bedside) -> Vec<Value> {
        let beds = bedside.beds_of(&self.ward).into_iter();
        beds.filter_map(|(name, bed)| self.wave(name, lock(&bed).stream.as_ref()?)).collect()
    }

    fn wave(&mut self, name: String, stream: &Stream) -> Option<Value> {
        let Stream { tape, hello, clock, .. } = stream;
        let sent = self.sent.insert(name.clone(), (stream.id, tape.end, tape.marks_made()));
        let (sample, mark) = sent.filter(|sent| sent.0 == stream.id).map_or((0, 0), |(_, sample, mark)| (sample, mark));
        let earliest = tape.end.saturating_sub(clock.samples(FIRST_WAVE_S));
        let samples = Some(tape.within(sample.max(earliest)..tape.end)).filter(|samples| !samples.is_empty())?;
        let microvolts = |count: Option<i16>| (f64::from(count?) * hello.uv_per_count).round().to_i32();
        let lead_uv = |lead| tape.lead(lead, samples.clone()).map(microvolts).collect::<Vec<_>>();
        let leads_uv: Vec<_> = (0..hello.leads.len().min(SHOWN_LEADS)).map(lead_uv).collect();
        let marks = || {
            let shown = tape.marks(mark).filter(|(sample, _)| *sample >= earliest);
            shown.map(|(sample, class)| (tape.end.saturating_sub(sample), class))
        };
        let beats: Vec<_> = marks().filter_map(|(ago, class)| Some((ago, class?.code()))).collect();
        let spikes: Vec<_> = marks().filter(|(_, class)| class.is_none()).map(|(ago, _)| ago).collect();
        Some(json!({"type": "wave", "bed": name, "uv": leads_uv, "beats": beats, "spikes": spikes}))
    }
}

fn tile(name: &str, bed: &Bed, voice: &Voice, now: DateTime<Utc>) -> Value {
    let link = match bed.link() {
        Link::None => "none",
        Link::Live => "live",
        Link::Silent => "silent",
        Link::Elsewhere => "elsewhere",
    };
    let hello = bed.stream.as_ref().map(|stream| &stream.hello);
    let vitals = bed.stream.as_ref().filter(|_| bed.link() == Link::Live).map(|stream| stream.monitor.vitals());
    let vitals = vitals.unwrap_or_default();
    let (settings, silenced) = (bed.settings(), bed.alarms.silenced_for(now));
    let setting = |name| settings.get(name).unwrap_or_default();
    let patient = |Occupant { stay, person, .. }: &Occupant| json!({"stay": stay.id, "number": stay.number, "name": voice.person(person)});
    let alarm = |(alarm, times): (&BedAlarm, usize)| {
        let arrived_at = bed.changed_at.max(bed.occupant().map(|occupant| occupant.stay.admitted_at));
        json!({
            "id": alarm.id, "kind": alarm.kind, "level": if alarm.is_critical { "critical" } else { "warning" },
            "raised": alarm.raised_at.timestamp_millis(), "ended": alarm.ended_at.is_some(), "times": times,
            "acknowledged": alarm.acknowledged_name, "sounds": alarm.acknowledged_at.is_none() && silenced.is_none(),
            "earlier": arrived_at.is_some_and(|at| alarm.raised_at < at),
        })
    };
    json!({
        "bed": name, "patient": bed.occupant().map(patient), "clash": bed.occupants.len() > 1, "link": link,
        "rate_hz": hello.map(|hello| hello.rate_hz),
        "leads": hello.iter().flat_map(|hello| &hello.leads).take(SHOWN_LEADS).collect::<Vec<_>>(),
        "hr": vitals.rate_per_min.and_then(|rate| rate.round().to_u16()), "learning": vitals.is_learning,
        "paced": setting("paced") == "on",
        "limits": (["rate_low", "rate_high"].map(|name| setting(name).parse::<f64>().ok())),
        "off": setting("off").split(',').map(str::trim).filter(|kind| !kind.is_empty()).collect::<Vec<_>>(),
        "silenced_s": silenced.map_or(0, |left| left.num_seconds().max(1)),
        "alarms": bed.alarms.shown().into_iter().map(alarm).collect::<Vec<_>>(),
    })
}
