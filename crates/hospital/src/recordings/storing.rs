//! One pass over a recording stores it in chunks and finds its beats, so its length costs no memory.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use chrono::{DateTime, TimeDelta, Utc};
use rust_decimal::prelude::ToPrimitive;
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};
use sinka_ecg::{Analysis, Analyzer, Episode};
use sinka_ecg_io::{Header, Recording};
use sinka_store::{RecordingRow, Stay, Tx};
use sinka_text::tidy;
use uuid::Uuid;

use super::Stated;
use super::beats::store_beats;
use crate::{Error, Result};

const CHUNK_S: f64 = 10.0;
const FILE_PART_BYTES: u64 = 4 << 20;

/// A stored format.
#[derive(Serialize, Deserialize)]
pub(super) struct StoredLead {
    pub(super) name: String,
    pub(super) mv_per_count: f64,
    pub(super) baseline: f64,
}

pub(super) fn digest(file: &Recording) -> Result<String> {
    let mut digest = Sha256::new();
    for path in file.files() {
        File::open(path).and_then(|mut part| std::io::copy(&mut part, &mut digest)).map_err(Error::internal)?;
    }
    Ok(format!("{:x}", digest.finalize()))
}

pub(super) fn duration(header: &Header) -> TimeDelta {
    seconds(header.samples.to_f64().unwrap_or(0.0) / header.rate_hz)
}

pub(super) fn seconds(seconds: f64) -> TimeDelta {
    TimeDelta::seconds(seconds.round().to_i32().unwrap_or(0).into())
}

fn name_of(path: &Path) -> String {
    tidy(&path.file_name().unwrap_or_default().to_string_lossy())
        .replace(char::REPLACEMENT_CHARACTER, "?")
        .chars()
        .take(200)
        .collect()
}

pub(super) fn describe(
    file: &Recording,
    stay: &Stay,
    start: (DateTime<Utc>, bool),
    digest: String,
    hints: &[String],
) -> Result<RecordingRow> {
    let header = file.header();
    let leads = (header.leads.iter()).map(|lead| StoredLead {
        name: tidy(&lead.name),
        mv_per_count: lead.mv_per_count,
        baseline: lead.baseline,
    });
    Ok(RecordingRow {
        id: Uuid::now_v7(),
        document_id: 0,
        stay_id: stay.id,
        file_name: file.files().first().map(|path| name_of(path)).unwrap_or_default(),
        digest,
        format: header.format.to_owned(),
        starts_at: start.0,
        start_known: start.1,
        rate_hz: header.rate_hz,
        samples: header.samples.try_into()?,
        chunk_samples: (CHUNK_S * header.rate_hz).round().to_i32().unwrap_or(1).max(1),
        leads: serde_json::to_value(leads.collect::<Vec<_>>())?,
        stated: serde_json::to_value(Stated::of(header))?,
        hints: hints.to_vec(),
        unreadable: serde_json::Value::Null,
    })
}

pub(super) fn store_and_analyse(
    tx: &mut Tx,
    file: &mut Recording,
    row: &mut RecordingRow,
    progress: &dyn Fn(f64),
) -> Result<Analysis> {
    let unfit = |message| Error::in_field("files", message);
    let leads = file.header().leads.clone();
    let mut analyzer = Analyzer::new(row.rate_hz, leads.len()).map_err(unfit)?;
    let mut position = 0;
    while let Some(block) = file.read(row.chunk_samples.try_into()?).map_err(unfit)? {
        analyzer.push(&block.millivolts(&leads));
        tx.add_chunk(row.id, position, &block.pack())?;
        position += 1;
        progress(f64::from(position) * f64::from(row.chunk_samples) / row.samples.to_f64().unwrap_or(1.0));
    }
    let analysis = analyzer.finish();
    store_beats(tx, row, &analysis.beats)?;
    // Neither can be worked out again from the beats.
    let stretches = analysis.unreadable.iter().chain(&analysis.fibrillation);
    let stretches = stretches.map(|stretch| (stretch.kind, stretch.start_s, stretch.end_s));
    row.unreadable = serde_json::to_value(stretches.collect::<Vec<_>>())?;
    file.files().iter().try_for_each(|path| store_original(tx, row.id, path))?;
    Ok(analysis)
}

/// The unreadable stretches, and those of fibrillation.
pub(crate) fn stored_stretches(recording: &RecordingRow) -> Result<Vec<Episode>> {
    let stretches: Vec<(String, f64, f64)> = serde_json::from_value(recording.unreadable.clone())?;
    Ok(stretches.iter().filter_map(|(kind, from_s, to_s)| Episode::new(kind, *from_s, *to_s, 0)).collect())
}

fn store_original(tx: &mut Tx, recording: Uuid, path: &Path) -> Result<()> {
    let mut original = File::open(path).map_err(Error::internal)?;
    for position in 0.. {
        let mut part = Vec::new();
        if original.by_ref().take(FILE_PART_BYTES).read_to_end(&mut part).map_err(Error::internal)? == 0 {
            break;
        }
        tx.add_file_part(recording, &name_of(path), position, &part)?;
    }
    Ok(())
}
