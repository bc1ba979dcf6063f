//! Giving a recording's original files back.

use std::fs::File;
use std::io::Write;
use std::path::Path;

use sinka_ecg_io::Recording;
use sinka_store::Tx;
use uuid::Uuid;

use super::recording_with_patient;
use crate::{Actor, Error, Hospital, Privilege, Result};

impl Hospital {
    /// Writes the files, byte for byte as they came, into `folder`, and opens them.
    pub fn export_recording(&self, actor: &Actor, id: Uuid, folder: &Path) -> Result<Recording> {
        actor.require(Privilege::ReadChart)?;
        self.store.read(|tx| {
            let (recording, stay, _) = recording_with_patient(tx, id)?;
            actor.audit_stay(tx, "recording-exported", &stay)?;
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
