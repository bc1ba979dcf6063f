//! Reading a stored recording: its findings, and any stretch of it without touching the rest.

use std::ops::RangeInclusive;

use rust_decimal::prelude::ToPrimitive;
use sinka_ecg::Episode;
use sinka_ecg_io::{Block, Lead};
use sinka_store::{MeasureRow, Person, RecordingRow, Stay, Tx};
use sinka_text::message;
use uuid::Uuid;

use super::beats::load_beats;
use super::storing::StoredLead;
use super::{Marked, Stated, Tally};
use crate::{Actor, Error, Filed, Hospital, Patient, Privilege, Result};

/// An hour.
const CHUNKS_SCANNED_AT_ONCE: i32 = 360;

/// All that is known of a recording but its samples.
#[derive(Clone, Debug)]
pub struct Review {
    pub patient: Patient,
    pub recording: RecordingRow,
    pub lead_count: usize,
    pub stated: Stated,
    pub document: Filed,
    pub trend: Vec<MeasureRow>,
    pub tally: Tally,
    /// The documents that relabel its beats.
    pub labels: Vec<i64>,
    pub signature: Option<Filed>,
    pub file_names: Vec<String>,
}

/// A stretch of signal.
#[derive(Clone, Debug)]
pub struct Strip {
    pub rate_hz: f64,
    pub first_sample: u64,
    /// Each lead's name and millivolts; NaN where there is no sample.
    pub leads: Vec<(String, Vec<f32>)>,
    /// With the last one before the stretch, if that is near, for the first interval.
    pub beats: Vec<Marked>,
    /// Those of a stored recording have no count of beats.
    pub episodes: Vec<Episode>,
}

/// What to look for in a recording.
#[derive(Clone, Copy, Debug)]
pub enum Seeking<'a> {
    /// The code of a class, or the kind of an episode.
    Finding(&'a str),
    Family(u16),
}

impl Hospital {
    /// `spans` says which stretches to read with it: each one's start and length in seconds.
    pub fn review(
        &self,
        actor: &Actor,
        id: Uuid,
        spans: impl FnOnce(&Review) -> Vec<(f64, f64)>,
    ) -> Result<(Review, Vec<Strip>)> {
        actor.require(Privilege::ReadChart)?;
        self.store.read(|tx| {
            let (recording, stay, person) = recording_with_patient(tx, id)?;
            actor.audit_stay(tx, "recording-read", &stay)?;
            let review = Review {
                patient: Patient::load(tx, (stay, person))?,
                lead_count: recording.leads.as_array().map_or(0, Vec::len),
                stated: serde_json::from_value(recording.stated.clone())?,
                document: Filed::new(tx.document(recording.document_id)?.ok_or_else(unknown)?),
                trend: tx.measures_of_document(recording.document_id)?,
                tally: serde_json::from_value(tx.tally_of(id)?)?,
                labels: tx.labels_of(id)?.iter().map(|label| label.document_id).collect(),
                signature: tx.signature_of(id)?.map(Filed::new),
                file_names: tx.recording_file_names(id)?,
                recording,
            };
            let strips =
                spans(&review).into_iter().map(|span| strip(tx, &review.recording, span)).collect::<Result<_>>()?;
            Ok((review, strips))
        })
    }

    /// When the nearest such thing after `at_s`, or before it, occurs; and the sample, if it is a beat.
    pub fn seek(
        &self,
        actor: &Actor,
        id: Uuid,
        seeking: Seeking,
        at_s: f64,
        is_later: bool,
    ) -> Result<Option<(f64, Option<u64>)>> {
        actor.require(Privilege::ReadChart)?;
        self.store.read(|tx| {
            let recording = recording_in_force(tx, id)?;
            if let Seeking::Finding(kind) = seeking
                && Episode::ALL_KINDS.contains(&kind)
            {
                return Ok(tx.nearest_episode(id, kind, at_s, is_later)?.map(|start_s| (start_s, None)));
            }
            let is_sought = |marked: &&Marked| {
                let beat_s = recording.second_of(marked.beat.sample);
                (if is_later { beat_s > at_s } else { beat_s < at_s })
                    && match seeking {
                        Seeking::Finding(code) => marked.code() == code,
                        Seeking::Family(family) => marked.beat.family == family,
                    }
            };
            let (mut near, last) = (chunk_at(&recording, at_s), chunk_at(&recording, recording.seconds()));
            while (0..=last).contains(&near) {
                let far = near + if is_later { CHUNKS_SCANNED_AT_ONCE } else { -CHUNKS_SCANNED_AT_ONCE };
                let beats = load_beats(tx, &recording, &(near.min(far)..=near.max(far)))?;
                if let Some(found) = if is_later { beats.iter().find(is_sought) } else { beats.iter().rfind(is_sought) }
                {
                    return Ok(Some((recording.second_of(found.beat.sample), Some(found.beat.sample))));
                }
                near = far;
            }
            Ok(None)
        })
    }
}

pub(crate) fn recording_in_force(tx: &mut Tx, id: Uuid) -> Result<RecordingRow> {
    tx.recording(id)?.ok_or_else(unknown)
}

pub(crate) fn recording_with_patient(tx: &mut Tx, id: Uuid) -> Result<(RecordingRow, Stay, Person)> {
    let recording = recording_in_force(tx, id)?;
    let (stay, person) = tx.stay(recording.stay_id)?.ok_or_else(unknown)?;
    Ok((recording, stay, person))
}

fn unknown() -> Error {
    Error::NotFound(message!("recording-unknown"))
}

/// The nearest that exists.
fn sample_at(recording: &RecordingRow, at_s: f64) -> i64 {
    (at_s.clamp(0.0, recording.seconds()) * recording.rate_hz)
        .round()
        .to_i64()
        .unwrap_or(0)
        .min(recording.samples - 1)
        .max(0)
}

fn chunk_at(recording: &RecordingRow, at_s: f64) -> i32 {
    (sample_at(recording, at_s) / i64::from(recording.chunk_samples)).try_into().unwrap_or(0)
}

pub(crate) fn strip(tx: &mut Tx, recording: &RecordingRow, (from_s, length_s): (f64, f64)) -> Result<Strip> {
    let first = sample_at(recording, from_s);
    let first_sample = u64::try_from(first)?;
    let from_s = recording.second_of(first_sample);
    let positions: RangeInclusive<i32> = chunk_at(recording, from_s)..=chunk_at(recording, from_s + length_s);
    let stored: Vec<StoredLead> = serde_json::from_value(recording.leads.clone())?;
    let scales: Vec<Lead> =
        stored.iter().map(|lead| Lead::new(lead.name.clone(), lead.mv_per_count, lead.baseline)).collect();
    let mut leads: Vec<_> = stored.into_iter().map(|lead| (lead.name, Vec::new())).collect();
    for packed in tx.chunks(recording.id, &positions)? {
        let block = Block::unpack(&packed).ok_or_else(|| Error::internal("a stored recording is damaged"))?;
        leads.iter_mut().zip(block.millivolts(&scales)).for_each(|((_, samples), more)| samples.extend(more));
    }
    let skipped = usize::try_from(first % i64::from(recording.chunk_samples))?;
    let length = (length_s * recording.rate_hz).round().to_usize().unwrap_or(0);
    for (_, samples) in &mut leads {
        *samples = samples.iter().skip(skipped).take(length).copied().collect();
    }
    let mut beats = load_beats(tx, recording, &(positions.start() - 1..=*positions.end()))?;
    beats.retain(|marked| marked.beat.sample < first_sample + length as u64);
    let rows = tx.episodes_within(recording.id, from_s, from_s + length_s)?;
    let episodes = rows.iter().filter_map(|row| Episode::new(&row.kind, row.start_s, row.end_s, 0)).collect();
    Ok(Strip { rate_hz: recording.rate_hz, first_sample, leads, beats, episodes })
}
