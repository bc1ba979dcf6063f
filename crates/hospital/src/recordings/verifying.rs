//! Whether a stored recording is still what was attached.

use std::path::Path;

use sinka_ecg_io::{Block, Recording};
use sinka_store::{RecordingRow, Tx};
use sinka_text::{Message, message};
use uuid::Uuid;

use super::beats::load_all_beats;
use super::export::write_originals;
use super::storing::digest;
use crate::{Error, Result};

/// The original files must have their SHA-256, the samples must be those of the files, and the beats must be readable.
pub(crate) fn verify_recording(tx: &mut Tx, (id, stay): (Uuid, String), scratch: &Path) -> Result<Option<Message>> {
    let (row, folder) = (tx.any_recording(id)?, tempfile::tempdir_in(scratch).map_err(Error::internal)?);
    write_originals(tx, id, folder.path())?;
    let number = row.document_id;
    let mut file = match super::open(&folder.path().join(&row.file_name), &row.hints) {
        Ok(file) if digest(&file)? == row.digest => file,
        _ => return Ok(Some(message!("check-files-damaged", stay = stay, number = number))),
    };
    if !has_samples_of(tx, &row, &mut file)? {
        return Ok(Some(message!("check-samples-damaged", stay = stay, number = number)));
    }
    match load_all_beats(tx, &row) {
        Err(Error::Internal(_)) => Ok(Some(message!("check-beats-damaged", stay = stay, number = number))),
        loaded => loaded.map(|_| None),
    }
}

fn has_samples_of(tx: &mut Tx, row: &RecordingRow, file: &mut Recording) -> Result<bool> {
    for position in 0.. {
        let stored = tx.chunks(row.id, &(position..=position))?.pop();
        match (stored, file.read(row.chunk_samples.try_into()?)) {
            (None, Ok(None)) => break,
            (Some(stored), Ok(Some(block))) if Block::unpack(&stored).as_ref() == Some(&block) => {}
            _ => return Ok(false),
        }
    }
    Ok(true)
}
