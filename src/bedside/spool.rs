//! Observations on their way to the database. They wait on the disk, so neither its absence nor a crash loses them.

use std::fs::{self, DirBuilder, File};
use std::io::{self, Write};
use std::os::unix::fs::DirBuilderExt;
use std::path::PathBuf;
use std::sync::Mutex;

use sinka_hospital::{Error, Hospital, Observation, Result};
use uuid::Uuid;

use super::lock;

/// Some hours of a ward. Only if the disk and the database both fail does the look-back give way to the alarms.
const MOST_IN_MEMORY: usize = 20_000;

pub(super) struct Spool {
    folder: PathBuf,
    fresh: Mutex<Vec<Observation>>,
    /// So that whoever has saved knows that all earlier observations are safe, also those that another thread took.
    keeping: Mutex<()>,
}

impl Spool {
    pub(super) fn new(folder: PathBuf) -> Self {
        Self { folder, fresh: Mutex::default(), keeping: Mutex::default() }
    }

    pub(super) fn add(&self, observation: Observation) {
        let mut fresh = lock(&self.fresh);
        if fresh.len() < MOST_IN_MEMORY || !matches!(observation, Observation::LookBack(_)) {
            fresh.push(observation);
        }
    }

    pub(super) fn save(&self) -> Result<()> {
        self.hand_over(|batch| self.write(batch).map_err(|error| self.failed(&error)))
    }

    /// Empties the disk into the database. Where the disk is full, what is in memory goes there directly.
    pub(super) fn store(&self, hospital: &Hospital) -> Result<()> {
        self.save().or_else(|_| self.hand_over(|batch| hospital.observe(batch)))?;
        let entries = fs::read_dir(&self.folder).into_iter().flatten().flatten().map(|entry| entry.path());
        let mut files: Vec<_> = entries.filter(|path| path.extension().is_some_and(|end| end == "json")).collect();
        files.sort();
        for path in files {
            // Another server on the same folder may have taken it.
            let Ok(bytes) = fs::read(&path) else { continue };
            match serde_json::from_slice::<Vec<Observation>>(&bytes) {
                Ok(batch) => hospital.observe(&batch).map(|()| drop(fs::remove_file(&path)))?,
                Err(error) => {
                    tracing::error!("{} is damaged, and is set aside: {error}", path.display());
                    fs::rename(&path, path.with_extension("damaged")).map_err(|error| self.failed(&error))?;
                }
            }
        }
        Ok(())
    }

    #[cfg(test)]
    pub(super) fn fresh(&self) -> Vec<Observation> {
        lock(&self.fresh).clone()
    }

    fn hand_over(&self, keep: impl FnOnce(&[Observation]) -> Result<()>) -> Result<()> {
        let _turn = lock(&self.keeping);
        let batch = std::mem::take(&mut *lock(&self.fresh));
        if batch.is_empty() {
            return Ok(());
        }
        keep(&batch).inspect_err(|_| drop(lock(&self.fresh).splice(..0, batch)))
    }

    fn write(&self, batch: &[Observation]) -> io::Result<()> {
        DirBuilder::new().recursive(true).mode(0o700).create(&self.folder)?;
        let mut file = tempfile::NamedTempFile::new_in(&self.folder)?;
        file.write_all(&serde_json::to_vec(batch)?)?;
        file.as_file().sync_all()?;
        file.persist(self.folder.join(format!("{}.json", Uuid::now_v7())))?;
        File::open(&self.folder)?.sync_all()
    }

    fn failed(&self, error: &io::Error) -> Error {
        Error::Internal(format!("{}: {}", self.folder.display(), error.kind()))
    }
}
