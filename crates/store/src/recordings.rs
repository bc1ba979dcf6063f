//! ECG recordings: their samples, their beats and their original files.

use std::ops::RangeInclusive;

use chrono::{DateTime, Utc};
use diesel::prelude::*;
use rust_decimal::prelude::ToPrimitive;
use serde_json::Value;
use uuid::Uuid;

use crate::bulk::ROWS_AT_ONCE;
use crate::documents::is_applied;
use crate::schema::{documents, recording_beats, recording_chunks, recording_files, recordings};
use crate::{Result, Tx};

#[derive(Clone, Debug, Queryable, Selectable, Insertable)]
#[diesel(table_name = recordings)]
pub struct RecordingRow {
    pub id: Uuid,
    pub document_id: i64,
    pub stay_id: Uuid,
    pub file_name: String,
    pub digest: String,
    pub format: String,
    pub starts_at: DateTime<Utc>,
    pub start_known: bool,
    pub rate_hz: f64,
    pub samples: i64,
    pub chunk_samples: i32,
    pub leads: Value,
    pub stated: Value,
    pub hints: Vec<String>,
    /// The stretches found in the signal itself: the unreadable ones, and fibrillation.
    pub unreadable: Value,
}

impl RecordingRow {
    pub fn second_of(&self, sample: u64) -> f64 {
        sample.to_f64().unwrap_or(0.0) / self.rate_hz
    }

    pub fn seconds(&self) -> f64 {
        self.samples.to_f64().unwrap_or(0.0) / self.rate_hz
    }
}

impl Tx<'_> {
    pub fn add_recording(&mut self, row: &RecordingRow) -> Result<()> {
        diesel::insert_into(recordings::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    /// Unless it was voided.
    pub fn recording(&mut self, id: Uuid) -> Result<Option<RecordingRow>> {
        let found = recordings::table.inner_join(documents::table).filter(recordings::id.eq(id)).filter(is_applied());
        Ok(found.select(RecordingRow::as_select()).first(self.db()?).optional()?)
    }

    /// The voided too, each with its stay's number.
    pub fn all_recordings(&mut self) -> Result<Vec<(Uuid, String)>> {
        let all = recordings::table.inner_join(documents::table).order(recordings::id);
        Ok(all.select((recordings::id, documents::reference)).load(self.db()?)?)
    }

    pub fn any_recording(&mut self, id: Uuid) -> Result<RecordingRow> {
        Ok(recordings::table.find(id).select(RecordingRow::as_select()).first(self.db()?)?)
    }

    /// Those in force, by time.
    pub fn recordings_of(&mut self, stay: Uuid) -> Result<Vec<RecordingRow>> {
        let own = recordings::table.inner_join(documents::table).filter(recordings::stay_id.eq(stay));
        Ok(own.filter(is_applied()).order(recordings::starts_at).select(RecordingRow::as_select()).load(self.db()?)?)
    }

    /// The recordings in force that were made from the same files, in any stay.
    pub fn recordings_with_digest(&mut self, digest: &str) -> Result<Vec<RecordingRow>> {
        let same = recordings::table.inner_join(documents::table).filter(recordings::digest.eq(digest));
        Ok(same.filter(is_applied()).select(RecordingRow::as_select()).load(self.db()?)?)
    }

    pub fn add_chunk(&mut self, recording: Uuid, position: i32, packed: &[u8]) -> Result<()> {
        use recording_chunks as chunks;
        let row = (chunks::recording_id.eq(recording), chunks::position.eq(position), chunks::packed.eq(packed));
        diesel::insert_into(chunks::table).values(row).execute(self.db()?)?;
        Ok(())
    }

    pub fn chunks(&mut self, recording: Uuid, positions: &RangeInclusive<i32>) -> Result<Vec<Vec<u8>>> {
        use recording_chunks as chunks;
        let own = chunks::table.filter(chunks::recording_id.eq(recording)).order(chunks::position);
        Ok(own
            .filter(chunks::position.between(positions.start(), positions.end()))
            .select(chunks::packed)
            .load(self.db()?)?)
    }

    /// For each chunk that has beats, those beats packed.
    pub fn add_beats(&mut self, recording: Uuid, chunks: &[(i32, Vec<u8>)]) -> Result<()> {
        use recording_beats as beats;
        for chunks in chunks.chunks(ROWS_AT_ONCE) {
            let row = |(position, packed): &(i32, Vec<u8>)| {
                (beats::recording_id.eq(recording), beats::position.eq(*position), beats::packed.eq(packed.clone()))
            };
            diesel::insert_into(beats::table).values(chunks.iter().map(row).collect::<Vec<_>>()).execute(self.db()?)?;
        }
        Ok(())
    }

    pub fn beats(&mut self, recording: Uuid, positions: &RangeInclusive<i32>) -> Result<Vec<(i32, Vec<u8>)>> {
        use recording_beats as beats;
        let own = beats::table.filter(beats::recording_id.eq(recording)).order(beats::position);
        let within = own.filter(beats::position.between(positions.start(), positions.end()));
        Ok(within.select((beats::position, beats::packed)).load(self.db()?)?)
    }

    /// The names of the original files.
    pub fn recording_file_names(&mut self, recording: Uuid) -> Result<Vec<String>> {
        use recording_files as files;
        let own = files::table.filter(files::recording_id.eq(recording)).filter(files::position.eq(0));
        Ok(own.order(files::name).select(files::name).load(self.db()?)?)
    }

    pub fn file_part(&mut self, recording: Uuid, name: &str, position: i32) -> Result<Option<Vec<u8>>> {
        Ok(recording_files::table
            .find((recording, name, position))
            .select(recording_files::bytes)
            .first(self.db()?)
            .optional()?)
    }

    pub fn add_file_part(&mut self, recording: Uuid, name: &str, position: i32, bytes: &[u8]) -> Result<()> {
        use recording_files as files;
        let part = (files::name.eq(name), files::position.eq(position), files::bytes.eq(bytes));
        diesel::insert_into(files::table).values((files::recording_id.eq(recording), part)).execute(self.db()?)?;
        Ok(())
    }
}
