//! Keeps each ward's downtime pack in a folder.

use std::fs::{self, DirBuilder};
use std::io::{self, Write};
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use sinka_hospital::{Actor, Error, Hospital, Result};

use crate::present::{Voice, downtime_printout};

const PREFIX: &str = "downtime-";
const UNFINISHED: &str = ".downtime-unfinished-";
const MINUTE: Duration = Duration::from_secs(60);

pub(crate) struct DowntimeFolder {
    path: PathBuf,
    /// When it was last written, and whether that went well.
    last: Option<(Instant, bool)>,
}

impl DowntimeFolder {
    pub(crate) fn new(given: Option<&Path>, data: &Path) -> Self {
        Self { path: given.map_or_else(|| data.join("downtime"), Path::to_owned), last: None }
    }

    /// The interval is read each time, so a newly loaded dictionary counts at once.
    pub(crate) fn refresh_if_due(&mut self, hospital: &Hospital) -> Result<()> {
        let interval = MINUTE * hospital.dictionaries()?.profile.downtime_minutes.get().into();
        if self.last.is_some_and(|(at, went_well)| at.elapsed() < if went_well { interval } else { MINUTE }) {
            return Ok(());
        }
        let (start, written) = (Instant::now(), self.refresh(hospital, &Actor::operator("downtime pack")));
        self.last = Some((start, written.is_ok()));
        written.map(drop)
    }

    /// Gives the files. A ward whose file fails does not cost the others theirs.
    pub(crate) fn refresh(&self, hospital: &Hospital, actor: &Actor) -> Result<Vec<PathBuf>> {
        DirBuilder::new().recursive(true).mode(0o700).create(&self.path).map_err(failed(&self.path))?;
        let (v, is_demo) = (Voice::of_hospital(hospital.dictionaries()?), hospital.surroundings(None)?.is_demo);
        let wards = hospital.downtime_wards(actor)?;
        let write = |ward: &String| {
            let pdf = downtime_printout(&v, ward, hospital.downtime_patients(actor, ward)?, is_demo).pdf()?;
            let file = self.path.join(format!("{PREFIX}{}.pdf", file_code(ward)));
            self.replace(&file, &pdf).map_err(failed(&file))?;
            Ok(file)
        };
        let files: Vec<Result<PathBuf>> = wards.iter().map(write).collect();
        self.delete_stale(&wards).map_err(failed(&self.path))?;
        files.into_iter().collect()
    }

    /// The pack is wanted most after a crash, so the old file stays until the new one is whole and on the disk.
    fn replace(&self, file: &Path, pdf: &[u8]) -> io::Result<()> {
        // Only its owner can read a temporary file.
        let mut new = tempfile::Builder::new().prefix(UNFINISHED).tempfile_in(&self.path)?;
        new.write_all(pdf)?;
        new.as_file().sync_all()?;
        new.persist(file)?;
        Ok(())
    }

    /// The folder may hold other people's files, so only names that Sinka gives are touched.
    fn delete_stale(&self, wards: &[String]) -> io::Result<()> {
        for entry in fs::read_dir(&self.path)? {
            let entry = entry?;
            let name = entry.file_name().to_string_lossy().into_owned();
            let is_removed = name.strip_prefix(PREFIX).and_then(|rest| rest.strip_suffix(".pdf")).is_some_and(|code| {
                let is_code = !code.is_empty() && code.chars().all(|c| c.is_ascii_uppercase() || c.is_ascii_digit());
                is_code && wards.iter().all(|ward| file_code(ward) != code)
            });
            let age = || entry.metadata().ok()?.modified().ok()?.elapsed().ok();
            if is_removed || name.starts_with(UNFINISHED) && age().is_some_and(|age| age > MINUTE * 10) {
                match fs::remove_file(entry.path()) {
                    Err(error) if error.kind() != io::ErrorKind::NotFound => return Err(error),
                    _ => {}
                }
            }
        }
        Ok(())
    }
}

fn failed(path: &Path) -> impl Fn(io::Error) -> Error {
    move |error| Error::Internal(format!("{}: {error}", path.display()))
}

/// Another system's name for a ward may be no name for a file, or lead out of the folder.
fn file_code(ward: &str) -> String {
    let plain: String = ward.chars().filter(|c| c.is_ascii_uppercase() || c.is_ascii_digit()).collect();
    let sum = ward.bytes().fold(0_u32, |sum, byte| sum.wrapping_mul(257).wrapping_add(byte.into()));
    if plain == ward { plain } else { format!("{plain}{sum:08X}") }
}
