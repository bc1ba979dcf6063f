//! Reading any stretch of a stored recording, without touching the rest.

use rust_decimal::prelude::ToPrimitive;
use sinka_ecg_io::{Block, Lead};
use sinka_store::{MeasureRow, RecordingRow};
use sinka_text::message;
use uuid::Uuid;

use super::storing::StoredLead;
use crate::{Actor, Error, Filed, Hospital, Patient, Privilege, Result};

/// A stretch of a recording, with what is needed to show it.
#[derive(Clone, Debug)]
pub struct Strip {
    pub patient: Patient,
    pub recording: RecordingRow,
    pub document: Filed,
    pub trend: Vec<MeasureRow>,
    pub from_s: f64,
    /// Each lead's name and millivolts; NaN where there is no sample.
    pub leads: Vec<(String, Vec<f32>)>,
    /// Samples from `from_s`.
    pub beats: Vec<i32>,
}

impl Hospital {
    /// Stretches of ten seconds from the one around `at_s`: as many as `chunks` gives for the number of leads.
    pub fn strip(&self, actor: &Actor, id: Uuid, at_s: f64, chunks: impl Fn(usize) -> u8) -> Result<Strip> {
        actor.require(Privilege::ReadChart)?;
        self.store.read(|tx| {
            let unknown = || Error::NotFound(message!("recording-unknown"));
            let recording = tx.recording(id)?.ok_or_else(unknown)?;
            let stay = tx.stay(recording.stay_id)?.ok_or_else(unknown)?;
            actor.audit_stay(tx, "recording-read", &stay.0)?;
            let chunk_s = f64::from(recording.chunk_samples) / recording.rate_hz;
            let last = i32::try_from((recording.samples - 1) / i64::from(recording.chunk_samples))?;
            let first = (at_s / chunk_s + 0.01).to_i32().unwrap_or(0).clamp(0, last.max(0));
            let stored: Vec<StoredLead> = serde_json::from_value(recording.leads.clone())?;
            let positions = first..=first + i32::from(chunks(stored.len())) - 1;
            let scales: Vec<Lead> =
                stored.iter().map(|lead| Lead::new(lead.name.clone(), lead.mv_per_count, lead.baseline)).collect();
            let mut leads: Vec<_> = stored.into_iter().map(|lead| (lead.name, Vec::new())).collect();
            for packed in tx.chunks(id, &positions)? {
                let block = Block::unpack(&packed).ok_or_else(|| Error::internal("a stored recording is damaged"))?;
                leads.iter_mut().zip(block.millivolts(&scales)).for_each(|((_, samples), more)| samples.extend(more));
            }
            let beats = tx.beats(id, &positions)?.into_iter().flat_map(|(position, offsets)| {
                offsets.into_iter().map(move |offset| (position - first) * recording.chunk_samples + offset)
            });
            let mut trend = tx.measures_of(recording.stay_id)?;
            trend.retain(|row| row.document_id == recording.document_id);
            let document = Filed::new(tx.document(recording.document_id)?.ok_or_else(unknown)?);
            let (patient, from_s, beats) = (Patient::load(tx, stay)?, f64::from(first) * chunk_s, beats.collect());
            Ok(Strip { patient, recording, document, trend, from_s, leads, beats })
        })
    }
}
