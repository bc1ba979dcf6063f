//! Keeps the index level with the database.
//!
//! A process keeps its reader open. A search that finds it a few stays behind lays those over it in memory, so it waits
//! for no lock, commit or merge. Only a search that has no usable reader, or is far behind, takes a turn at the files.

use std::io::{ErrorKind, Write};
use std::path::PathBuf;
use std::sync::atomic::{AtomicI64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use sha2::{Digest, Sha256};
use sinka_clinic::{Coder, stems};
use sinka_find::{Index, Reader};

use super::entries::entries;
use crate::coding::edition_number;
use crate::{Dictionaries, Error, Hospital, Result};

const STAYS_AT_ONCE: i64 = 2000;
const ROOM_BYTES: usize = 8 << 20;
const MOST_IN_MEMORY: u16 = 300;

pub(crate) struct Follower {
    folder: PathBuf,
    /// With the owner of the index that it reads.
    open: Mutex<Option<(String, Arc<Reader>)>>,
    /// The edition for which a search has last recoded texts.
    recoded: AtomicI64,
    rebuilds: AtomicI64,
}

/// The database and the reader at one moment.
pub(super) struct Snapshot {
    pub(super) dictionaries: Arc<Dictionaries>,
    owner: String,
    edition: i64,
    newest: i64,
    rebuilds: i64,
    /// `None` unless it can be trusted as far as it goes.
    reader: Option<Arc<Reader>>,
}

impl Follower {
    pub(crate) fn new(folder: PathBuf) -> Self {
        Self { folder, open: Mutex::default(), recoded: AtomicI64::new(-1), rebuilds: AtomicI64::new(0) }
    }

    /// A full disk looks like damage, and a sound index must not be thrown away for it.
    fn require_room(&self) -> Result<()> {
        let probe = tempfile::tempfile_in(&self.folder).and_then(|mut file| file.write_all(&vec![0; ROOM_BYTES]));
        match probe.map_err(|error| error.kind()) {
            Err(ErrorKind::StorageFull | ErrorKind::QuotaExceeded) => {
                Err(Error::internal(format!("{}: the disk is full", self.folder.display())))
            }
            _ => Ok(()),
        }
    }

    fn open(&self) -> MutexGuard<'_, Option<(String, Arc<Reader>)>> {
        self.open.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn sound_reader(&self, owner: &str) -> Option<Arc<Reader>> {
        let open = self.open().clone();
        open.filter(|(its, reader)| its == owner && !reader.is_damaged()).map(|(_, reader)| reader)
    }
}

impl Hospital {
    /// Writes what has changed to the index's files, and rebuilds them if they are lost or damaged.
    pub fn refresh_index(&self) -> Result<()> {
        let snapshot = self.snapshot()?;
        let is_level = |reader: &Arc<Reader>| reader.stored_revision() == snapshot.newest && reader.is_as_stored();
        if snapshot.reader.as_ref().is_some_and(is_level) {
            return Ok(());
        }
        match self.take_turn(&snapshot).and_then(|index| self.catch_up(index, &snapshot)) {
            Err(Error::Index(damage)) => self.rebuild_index(&snapshot, &damage).map(drop),
            done => done.map(drop),
        }
    }

    /// Reads the index against its checksums, and counts it against the stays. Gives their number, and whether it
    /// had to be rebuilt.
    pub(crate) fn verify_index(&self) -> Result<(usize, bool)> {
        let snapshot = self.snapshot()?;
        let mut index = Index::open_with(&self.follower.folder, &snapshot.owner, stems)?;
        index.verify()?;
        let is_new = index.revision() == 0 && snapshot.newest > 0;
        let mut reader = self.catch_up(index, &snapshot)?;
        let (newest, (main, archive)) =
            self.store.read(|tx| -> Result<_> { Ok((tx.newest_revision()?, tx.count_stores()?)) })?;
        // The count tells nothing if a stay has changed meanwhile.
        let is_wrong = newest == reader.revision() && usize::try_from(main + archive)? != reader.count();
        if is_wrong {
            reader = self.rebuild_index(&snapshot, &"the search index has another count of stays than the database")?;
        }
        Ok((reader.count(), is_new || is_wrong))
    }

    /// New texts are coded as they are stored, so only the first search after a change of dictionaries has any to recode.
    pub(super) fn snapshot_for_a_search(&self) -> Result<Snapshot> {
        let snapshot = self.snapshot()?;
        if self.follower.recoded.load(Ordering::Relaxed) == snapshot.edition {
            return Ok(snapshot);
        }
        self.recode_before_a_search()?;
        self.follower.recoded.store(snapshot.edition, Ordering::Relaxed);
        self.snapshot()
    }

    fn snapshot(&self) -> Result<Snapshot> {
        // Taken first, so that it is ahead only of a database that has been put back to an earlier state.
        let (rebuilds, open) = (self.follower.rebuilds.load(Ordering::SeqCst), self.follower.open().clone());
        let (dictionaries, edition, newest, timeline) = self.store.write(|tx| -> Result<_> {
            Ok((self.shelf.current(tx)?, edition_number(tx)?, tx.newest_revision()?, tx.timeline()?))
        })?;
        let owner = format!("{} {timeline}", self.index_owner(&dictionaries));
        let sound = open.filter(|(its, reader)| *its == owner && reader.revision() <= newest && !reader.is_damaged());
        Ok(Snapshot { dictionaries, owner, edition, newest, rebuilds, reader: sound.map(|(_, reader)| reader) })
    }

    /// All that entries depend on besides the stays. When it changes, the index is rebuilt.
    fn index_owner(&self, dictionaries: &Dictionaries) -> String {
        let mut units = Sha256::new();
        for test in dictionaries.catalogue.tests() {
            test.unit_factors().for_each(|(unit, factor)| units.update(format!("{} {unit} {factor}\n", test.code())));
        }
        format!("{} {} {} {:x}", self.identity, Coder::METHOD, dictionaries.profile.time_zone, units.finalize())
    }

    pub(super) fn current_reader(&self, snapshot: &Snapshot) -> Result<Arc<Reader>> {
        if let Some(reader) = &snapshot.reader {
            if reader.revision() == snapshot.newest {
                return Ok(reader.clone());
            }
            if let Some(level) = self.with_recent(reader, &snapshot.dictionaries)? {
                let mut open = self.follower.open();
                if let Some((_, kept)) = open.as_mut().filter(|(_, kept)| Arc::ptr_eq(kept, reader)) {
                    *kept = level.clone();
                }
                return Ok(level);
            }
        }
        self.catch_up(self.take_turn(snapshot)?, snapshot)
    }

    /// `None` if too much has changed.
    fn with_recent(&self, reader: &Reader, dictionaries: &Dictionaries) -> Result<Option<Arc<Reader>>> {
        let recent = self.store.read(|tx| -> Result<_> {
            tx.prefer_indexes()?;
            let changed = tx.stays_changed_since(reader.stored_revision(), MOST_IN_MEMORY.into())?;
            let newest = changed.last().map(|(revision, ..)| *revision);
            let newest = newest.filter(|_| changed.len() < usize::from(MOST_IN_MEMORY));
            newest.map(|newest| Ok((entries(tx, dictionaries, &changed)?, newest))).transpose()
        })?;
        Ok(recent.map(|(entries, newest)| reader.with_recent(&entries, newest)).transpose()?.map(Arc::new))
    }

    pub(super) fn rebuild_index(&self, snapshot: &Snapshot, damage: &dyn std::fmt::Display) -> Result<Arc<Reader>> {
        self.follower.require_room()?;
        tracing::warn!("{damage}; rebuilding it");
        let mut index = Index::open_with(&self.follower.folder, &snapshot.owner, stems)?;
        // Of the searches that met the same damage, only the first starts afresh.
        if self.follower.rebuilds.load(Ordering::SeqCst) == snapshot.rebuilds {
            self.follower.open().take();
            index.clear()?;
            self.follower.rebuilds.fetch_add(1, Ordering::SeqCst);
        }
        self.catch_up(index, snapshot)
    }

    /// Files that no sound reader of this process vouches for are checked first.
    fn take_turn(&self, snapshot: &Snapshot) -> Result<Index> {
        let mut index = Index::open_with(&self.follower.folder, &snapshot.owner, stems)?;
        if !self.follower.sound_reader(&snapshot.owner).is_some_and(|reader| reader.is_as_stored()) {
            index.verify()?;
        }
        Ok(index)
    }

    fn catch_up(&self, mut index: Index, snapshot: &Snapshot) -> Result<Arc<Reader>> {
        let writing = &mut index;
        let update = self.store.read(move |tx| -> Result<_> {
            let index = writing;
            tx.prefer_indexes()?;
            let newest = tx.newest_revision()?;
            // The database has been put back to an earlier state.
            if newest < index.revision() {
                index.clear()?;
            }
            let mut done = index.revision();
            if done == newest {
                return Ok(None);
            }
            let mut update = index.update()?;
            while done < newest {
                let changed = tx.stays_changed_since(done, STAYS_AT_ONCE)?;
                done = changed.last().map_or(newest, |(revision, ..)| *revision);
                entries(tx, &snapshot.dictionaries, &changed)?.iter().try_for_each(|entry| update.put_entry(entry))?;
            }
            Ok(Some((update, newest)))
        })?;
        update.map(|(update, newest)| update.commit(newest)).transpose()?;
        let reader = Arc::new(index.reader()?);
        *self.follower.open() = Some((snapshot.owner.clone(), reader.clone()));
        Ok(reader)
    }
}
