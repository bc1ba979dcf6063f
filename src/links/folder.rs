//! Takes in the files that appear in a folder, and moves each, with its report, to `done` or `problems`.

use std::collections::HashMap;
use std::fs::{self, DirBuilder};
use std::io;
use std::os::unix::fs::DirBuilderExt;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant, SystemTime};

use chrono::Utc;
use sinka_hospital::{Actor, Error, Hospital, Result};

use crate::loading::{Loaded, TypedFile};
use crate::present::Voice;

/// A file that has not changed for this long is taken to be whole.
const QUIET: Duration = Duration::from_secs(2);

pub(crate) struct WatchedFolder {
    path: PathBuf,
    /// Each file's state, and since when it has been so.
    seen: HashMap<PathBuf, (Stamp, Instant)>,
}

type Stamp = (u64, SystemTime);

impl WatchedFolder {
    pub(crate) fn new(path: PathBuf) -> io::Result<Self> {
        DirBuilder::new().recursive(true).mode(0o750).create(&path)?;
        Ok(Self { path, seen: HashMap::new() })
    }

    pub(crate) fn look(&mut self, hospital: &Hospital) -> Result<()> {
        let entries = fs::read_dir(&self.path).map_err(|error| failed(&self.path, &error))?;
        let files = entries.flatten().map(|entry| entry.path()).filter(|path| !is_unfinished(path));
        let since =
            |path: &PathBuf, now: Stamp| self.seen.get(path).filter(|(then, _)| *then == now).map(|(_, since)| *since);
        self.seen = (files.filter_map(|path| Some((stamp(&path)?, path))))
            .map(|(stamp, path)| (since(&path, stamp).unwrap_or_else(Instant::now), stamp, path))
            .map(|(since, stamp, path)| (path, (stamp, since)))
            .collect();
        let mut whole: Vec<_> = self.seen.iter().filter(|(_, (_, since))| since.elapsed() >= QUIET).collect();
        whole.sort_by_key(|(path, ((_, modified), _))| (*modified, *path));
        // One file's trouble must not keep the others out.
        let outcomes: Vec<_> = whole.into_iter().map(|(path, (stamp, _))| self.take(hospital, path, *stamp)).collect();
        outcomes.into_iter().collect()
    }

    /// After a crash the file is still here and is loaded again, which changes nothing.
    fn take(&self, hospital: &Hospital, path: &Path, read_as: Stamp) -> Result<()> {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        let file = TypedFile::new(&name, fs::read(path), None);
        let loaded = Loaded::take_in(hospital, &Actor::operator("watched folder"), &[file], false, &|| ())?;
        if stamp(path) != Some(read_as) {
            return Ok(());
        }
        let shelf = self.path.join(if loaded.needs_a_person() { "problems" } else { "done" });
        let short: String = name.chars().take(50).collect();
        let kept = format!("{}-{short}", Utc::now().format("%Y%m%dT%H%M%S%.6fZ"));
        let report = loaded.text(&Voice::of_hospital(hospital.dictionaries()?));
        fs::create_dir_all(&shelf)
            .and_then(|()| fs::rename(path, shelf.join(&kept)))
            .and_then(|()| fs::write(shelf.join(format!("{kept}.report.txt")), report))
            .map_err(|error| failed(&shelf, &error))
    }
}

/// `None` for anything but a plain file: a link could lead to a file that its sender may not read.
fn stamp(path: &Path) -> Option<Stamp> {
    let metadata = path.symlink_metadata().ok().filter(fs::Metadata::is_file)?;
    Some((metadata.len(), metadata.modified().ok()?))
}

/// The names that editors and transfer programs give to files they are still writing.
fn is_unfinished(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy().to_lowercase();
    name.starts_with(['.', '~'])
        || ["~", ".tmp", ".part", ".filepart", ".crdownload"].iter().any(|end| name.ends_with(end))
}

fn failed(path: &Path, error: &io::Error) -> Error {
    Error::Internal(format!("{}: {error}", path.display()))
}
