//! The index on disk. Several processes share its folder, and take turns to bring it up to date.

use std::fs::{self, DirBuilder, File};
use std::os::unix::fs::DirBuilderExt;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use tantivy::directory::MmapDirectory;
use tantivy::{IndexWriter, Term};

use crate::schema::{self, STAY, Stems};
use crate::{Entry, Found, Query, Reader, Stemmer};

/// Raise it when the same stay would be indexed differently: older indexes are then rebuilt.
const FORMAT: u32 = 2;
const WRITER_BYTES: usize = 128 << 20;

#[derive(Debug, thiserror::Error)]
#[error("the search index failed: {0}")]
pub struct Error(String);

pub(crate) fn failed(cause: impl std::fmt::Display) -> Error {
    Error(cause.to_string())
}

/// tantivy trusts its files, and may panic on damaged ones.
pub(crate) fn guarded<T>(work: impl FnOnce() -> Result<T, Error>) -> Result<T, Error> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|_| Err(failed("its files make no sense")))
}

/// The index, held by this process alone until it is dropped.
pub struct Index {
    inner: tantivy::Index,
    folder: PathBuf,
    owner: String,
    revision: i64,
    stemmer: Stemmer,
    _turn: File,
}

/// Changes that become visible together.
pub struct Update<'a> {
    index: &'a mut Index,
    writer: IndexWriter,
    stems: Stems,
}

impl Index {
    /// Waits for its turn. An index that is damaged, or was made for another `owner`, is emptied.
    pub fn open(folder: &Path, owner: &str) -> Result<Self, Error> {
        Self::open_with(folder, owner, |_| Vec::new())
    }

    /// Like [`open`](Self::open), and words match their other forms. `owner` must change when `stemmer` does.
    pub fn open_with(folder: &Path, owner: &str, stemmer: Stemmer) -> Result<Self, Error> {
        DirBuilder::new().recursive(true).mode(0o700).create(folder).map_err(failed)?;
        let turn = File::create(folder.join("turn")).and_then(|turn| turn.lock().map(|()| turn)).map_err(failed)?;
        let (folder, owner) = (folder.join("stays"), format!("{FORMAT} {owner} "));
        let kept = open_folder(&folder).ok().and_then(|inner| {
            let revision = inner.load_metas().ok()?.payload?.strip_prefix(&owner)?.parse().ok()?;
            is_whole(&folder).then_some((inner, revision))
        });
        let (inner, revision) = kept.map_or_else(|| empty_folder(&folder).map(|inner| (inner, 0)), Ok)?;
        Ok(Self { inner, folder, owner, revision, stemmer, _turn: turn })
    }

    pub fn clear(&mut self) -> Result<(), Error> {
        (self.inner, self.revision) = (empty_folder(&self.folder)?, 0);
        Ok(())
    }

    /// Reads the whole index against its checksums, and empties it if any is wrong.
    pub fn verify(&mut self) -> Result<(), Error> {
        let damaged = guarded(|| self.inner.validate_checksum().map_err(failed));
        if damaged.is_ok_and(|damaged| damaged.is_empty()) { Ok(()) } else { self.clear() }
    }

    /// What the last [`Update::commit`] was told; 0 for an empty index.
    pub fn revision(&self) -> i64 {
        self.revision
    }

    pub fn update(&mut self) -> Result<Update<'_>, Error> {
        let writer = self.inner.writer_with_num_threads(1, WRITER_BYTES).map_err(failed)?;
        Ok(Update { writer, stems: Stems::new(self.stemmer), index: self })
    }

    /// The index as it stands, to be searched after the turn has been given up.
    pub fn reader(&self) -> Result<Reader, Error> {
        guarded(|| Reader::open(&self.inner, &self.folder, self.revision, self.stemmer))
    }

    pub fn search(&self, query: &Query, skip: usize, most: usize) -> Result<Found, Error> {
        self.reader()?.search(query, skip, most)
    }
}

impl Update<'_> {
    /// Replaces the stay's entry. With no texts, the stay leaves the index.
    pub fn put(&mut self, stay: &str, texts: &[String]) -> Result<(), Error> {
        self.put_entry(&Entry { texts: texts.to_vec(), ..Entry::gone(stay) })
    }

    /// Replaces the entry that has the same key.
    pub fn put_entry(&mut self, entry: &Entry) -> Result<(), Error> {
        self.writer.delete_term(Term::from_field_text(STAY, &entry.key));
        if !entry.is_gone() {
            self.writer.add_document(schema::document(entry, &mut self.stems)).map_err(failed)?;
        }
        Ok(())
    }

    pub fn commit(mut self, revision: i64) -> Result<(), Error> {
        let mut commit = self.writer.prepare_commit().map_err(failed)?;
        commit.set_payload(&format!("{}{revision}", self.index.owner));
        commit.commit().map_err(failed)?;
        self.index.revision = revision;
        self.writer.wait_merging_threads().map_err(failed)
    }
}

fn open_folder(folder: &Path) -> Result<tantivy::Index, Error> {
    schema::open(MmapDirectory::open(folder).map_err(failed)?)
}

/// tantivy panics on a file too short to hold its footer, such as a power cut can leave.
fn is_whole(folder: &Path) -> bool {
    const FOOTER_BYTES: u64 = 8;
    let is_long_enough = |file: fs::DirEntry| {
        file.file_name().to_string_lossy().starts_with('.')
            || file.metadata().is_ok_and(|about| about.len() >= FOOTER_BYTES)
    };
    folder.read_dir().is_ok_and(|files| files.flatten().all(is_long_enough))
}

fn empty_folder(folder: &Path) -> Result<tantivy::Index, Error> {
    fs::remove_dir_all(folder).ok();
    fs::create_dir(folder).map_err(failed)?;
    open_folder(folder)
}
