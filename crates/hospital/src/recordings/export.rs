//! Giving a recording's original files back.

use std::fs::File;
use std::io::Write;
use std::path::Path;

use sinka_ecg_io::Recording;
use sinka_store::Tx;
use uuid::Uuid;

use super::strip::open_recording;
use crate::{Actor, Error, Hospital, Result};

impl Hospital {
    /// Writes the files, byte for byte as they came, into `folder`, and opens them.
    pub fn export_recording(&self, actor: &Actor, id: Uuid, folder: &Path) -> Result<Recording> {
        self.store.read(|tx| {
            let recording = open_recording(tx, actor, id)?;
            if let Some((stay, _)) = tx.stay(recording.stay_id)? {
                actor.audit_stay(tx, "recording-exported", &stay)?;
            }
            write_originals(tx, id, folder)?;
            Ok(super::open(&folder.join(&recording.file_name), &recording.hints)?)
        })
    }
}

pub(super) fn write_originals(tx: &mut Tx, id: Uuid, folder: &Path) -> Result<()> {
    for name in tx.recording_file_names(id)? {
        let mut file = File::create_new(folder.join(&name)).map_err(Error::internal)?;
        for position in 0.. {
            let Some(bytes) = tx.file_part(id, &name, position)? else { break };
            file.write_all(&bytes).map_err(Error::internal)?;
        }
    }
    Ok(())
}
