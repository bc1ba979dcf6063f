//! A patient's strips and look-back. No sample from outside their own time in the bed leaves this file.

use std::ops::Range;

use chrono::{DateTime, TimeDelta, Utc};
use rust_decimal::prelude::ToPrimitive;
use sinka_ecg::{Class, aztec};
use sinka_ecg_io::{Block, Lead};
use sinka_store::{BedAlarm, BedSpan, BedStrip, LookBack, Tx};
use sinka_text::message;
use uuid::Uuid;

use super::watched::{verdicts, watched_until};
use super::{EventVerdict, Tenancy, TimeSpan};
use crate::{Actor, Error, Hospital, Patient, Privilege, Result};

type Judged = (BedEvent, Option<EventVerdict>);

/// An alarm, or an unclassified stretch.
#[derive(Clone, Debug)]
pub struct BedEvent {
    /// When it was raised, or starts.
    pub at: DateTime<Utc>,
    pub span: BedSpan,
    pub alarm: Option<BedAlarm>,
    /// An alarm's strip comes some seconds after it, and a silent bed has none.
    pub signal: Option<BedSignal>,
}

#[derive(Clone, Debug)]
pub struct BedSignal {
    pub starts_at: DateTime<Utc>,
    pub rate_hz: f64,
    /// Each lead's name and millivolts; NaN where there is no sample.
    pub leads: Vec<(String, Vec<f32>)>,
    /// Each with its sample.
    pub beats: Vec<(usize, Class)>,
    /// A part of it lay outside the patient's time in the bed, and is left out.
    pub is_clipped: bool,
}

/// A page of the look-back.
#[derive(Clone, Debug)]
pub struct Retrospect {
    pub patient: Patient,
    pub shown: TimeSpan,
    /// Each has one lead, and comes with its place among the leads.
    pub pieces: Vec<(i16, BedSignal)>,
}

impl Hospital {
    /// Fails unless each of `ids` is this stay's.
    pub fn bed_events(&self, actor: &Actor, stay: Uuid, ids: &[Uuid]) -> Result<(Patient, Vec<Judged>)> {
        self.open_stay(actor, Privilege::ReadChart, "monitoring-strip-read", stay, |tx, patient| {
            let (tenancy, mut verdicts) = (Tenancy::of(tx, &patient.stay)?, verdicts(tx, stay)?);
            let event = |id: &Uuid| {
                let event = own_event(tx, &tenancy, *id)?;
                Ok((event.ok_or_else(|| Error::NotFound(message!("monitoring-event-unknown")))?, verdicts.remove(id)))
            };
            Ok((patient, ids.iter().map(event).collect::<Result<_>>()?))
        })
    }

    /// Without `from`, the latest stretch of this `length` that starts on a whole minute.
    pub fn look_back(
        &self,
        actor: &Actor,
        stay: Uuid,
        from: Option<DateTime<Utc>>,
        length: TimeDelta,
    ) -> Result<Retrospect> {
        self.open_stay(actor, Privilege::ReadChart, "monitoring-look-back-read", stay, |tx, patient| {
            let from = from.unwrap_or_else(|| {
                let latest = watched_until(&patient.stay) - length + TimeDelta::seconds(59);
                DateTime::from_timestamp(latest.timestamp() / 60 * 60, 0).unwrap_or(latest)
            });
            let (shown, mut pieces) = ((from, from + length), Vec::new());
            for span in Tenancy::of(tx, &patient.stay)?.within(shown).own {
                for piece in tx.look_back_in(&span)? {
                    pieces.push((piece.position, decoded(piece, &span)?));
                }
            }
            Ok(Retrospect { patient, shown, pieces })
        })
    }
}

pub(crate) fn own_event(tx: &mut Tx, tenancy: &Tenancy, id: Uuid) -> Result<Option<BedEvent>> {
    let (alarm, strip) = (tx.bed_alarm(id)?, tx.bed_strip(id)?);
    let (ward, bed, at) = match (&alarm, &strip) {
        (Some(alarm), _) => (&alarm.ward, &alarm.bed, alarm.raised_at),
        (None, Some(strip)) if strip.is_unclassified => (&strip.ward, &strip.bed, strip.starts_at),
        _ => return Ok(None),
    };
    let Some(span) = tenancy.span_at(ward, bed, at).cloned() else { return Ok(None) };
    Ok(Some(BedEvent { at, signal: strip.map(|strip| unpacked(strip, &span)).transpose()?, span, alarm }))
}

fn unpacked(strip: BedStrip, span: &BedSpan) -> Result<BedSignal> {
    let block = Block::unpack(&strip.packed).ok_or_else(|| Error::internal("a stored strip is damaged"))?;
    let scales: Vec<_> = strip.leads.iter().map(|name| Lead::new(name.clone(), strip.mv_per_count, 0.0)).collect();
    let beats: Vec<(usize, String)> = serde_json::from_value(strip.beats)?;
    let whole = BedSignal {
        starts_at: strip.starts_at,
        rate_hz: strip.rate_hz,
        leads: strip.leads.into_iter().zip(block.millivolts(&scales)).collect(),
        beats: beats.into_iter().filter_map(|(sample, code)| Some((sample, Class::from_code(&code)?))).collect(),
        is_clipped: false,
    };
    Ok(whole.within((span.from, span.to)))
}

fn decoded(piece: LookBack, span: &BedSpan) -> Result<BedSignal> {
    let pairs = aztec::unpack(&piece.pairs).ok_or_else(|| Error::internal("a stored look-back is damaged"))?;
    let leads = vec![(piece.lead, aztec::decode(&pairs).collect())];
    let whole =
        BedSignal { starts_at: piece.starts_at, rate_hz: piece.rate_hz, leads, beats: Vec::new(), is_clipped: false };
    Ok(whole.within((span.from, span.to)))
}

impl BedSignal {
    pub fn samples(&self) -> usize {
        self.leads.first().map_or(0, |(_, millivolts)| millivolts.len())
    }

    pub fn time_of(&self, sample: usize) -> DateTime<Utc> {
        let micros = (sample.to_f64().unwrap_or(0.0) / self.rate_hz * 1e6).round();
        self.starts_at + TimeDelta::microseconds(micros.to_i64().unwrap_or(0))
    }

    /// The samples that were taken in the period.
    pub fn within(&self, (from, to): TimeSpan) -> Self {
        let first_from = |at: DateTime<Utc>| {
            let sample = ((at - self.starts_at).as_seconds_f64() * self.rate_hz).ceil().max(0.0);
            sample.to_usize().unwrap_or(usize::MAX).min(self.samples())
        };
        let kept: Range<usize> = first_from(from)..first_from(to);
        let lead =
            |(name, all): &(String, Vec<f32>)| (name.clone(), all.get(kept.clone()).unwrap_or_default().to_vec());
        let beats = self.beats.iter().filter(|(sample, _)| kept.contains(sample));
        Self {
            starts_at: self.time_of(kept.start),
            rate_hz: self.rate_hz,
            leads: self.leads.iter().map(lead).collect(),
            beats: beats.map(|(sample, class)| (sample - kept.start, *class)).collect(),
            is_clipped: self.is_clipped || kept.len() < self.samples(),
        }
    }
}
