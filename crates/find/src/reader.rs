//! One state of the index, which any number of threads may search without a lock.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::SystemTime;

use tantivy::directory::RamDirectory;
use tantivy::schema::IndexRecordOption;
use tantivy::{DocId, DocSet, ReloadPolicy, Searcher, SegmentReader, TERMINATED, Term};

use crate::index::{Error, failed, guarded};
use crate::schema::{self, STAY, Stems};
use crate::{Entry, Stemmer};

/// Only sizes a table at the start.
const RECENT_BYTES: usize = 1 << 20;

/// The files as they were when it was opened, and perhaps newer entries laid over them in memory.
#[derive(Clone)]
pub struct Reader {
    pub(crate) parts: Vec<Part>,
    pub(crate) stemmer: Stemmer,
    stored: Searcher,
    files: Arc<[(PathBuf, Option<Stamp>)]>,
    stored_revision: i64,
    revision: i64,
}

type Stamp = (u64, SystemTime);

#[derive(Clone)]
pub(crate) struct Part {
    pub(crate) searcher: Searcher,
    pub(crate) number: u32,
    /// The entries that newer ones have replaced, in order.
    replaced: Vec<DocId>,
}

impl Part {
    fn all(searcher: &Searcher) -> impl Iterator<Item = Self> {
        let numbers = (0..).take(searcher.segment_readers().len());
        // tantivy cannot search a segment without entries, as when the only recent change is a voiding.
        let filled = numbers.filter(|number| searcher.segment_reader(*number).max_doc() > 0);
        filled.map(|number| Self { searcher: searcher.clone(), number, replaced: Vec::new() })
    }

    pub(crate) fn segment(&self) -> &SegmentReader {
        self.searcher.segment_reader(self.number)
    }

    pub(crate) fn is_live(&self, entry: DocId) -> bool {
        !self.segment().is_deleted(entry) && self.replaced.binary_search(&entry).is_err()
    }

    pub(crate) fn first_with(&self, term: &Term) -> Result<Option<DocId>, Error> {
        let terms = self.segment().inverted_index(term.field()).map_err(failed)?;
        let Some(mut entries) = terms.read_postings(term, IndexRecordOption::Basic).map_err(failed)? else {
            return Ok(None);
        };
        let all = std::iter::successors(Some(entries.doc()), |_| Some(entries.advance()));
        Ok(all.take_while(|entry| *entry != TERMINATED).find(|entry| self.is_live(*entry)))
    }
}

impl Reader {
    pub(crate) fn open(index: &tantivy::Index, folder: &Path, revision: i64, stemmer: Stemmer) -> Result<Self, Error> {
        let paths = folder.read_dir().map_err(failed)?.flatten().map(|file| file.path());
        let files = paths.filter(|path| path.file_name().is_some_and(|name| !name.to_string_lossy().starts_with('.')));
        let files = files.map(|path| (path.clone(), stamp(&path))).collect();
        let stored = searcher(index)?;
        Ok(Self { parts: Part::all(&stored).collect(), stemmer, stored, files, stored_revision: revision, revision })
    }

    /// That of the newest entry it knows.
    pub fn revision(&self) -> i64 {
        self.revision
    }

    /// How many stays its files hold. For Sinka's own use.
    #[doc(hidden)]
    pub fn count(&self) -> usize {
        self.stored.num_docs().try_into().unwrap_or(usize::MAX)
    }

    /// That of its files.
    pub fn stored_revision(&self) -> i64 {
        self.stored_revision
    }

    /// Lays over its files all that has changed since [`stored_revision`](Self::stored_revision), and writes nothing.
    pub fn with_recent(&self, entries: &[Entry], revision: i64) -> Result<Self, Error> {
        guarded(|| {
            let mut parts: Vec<Part> = Part::all(&self.stored).collect();
            for part in &mut parts {
                let old = entries.iter().map(|entry| part.first_with(&Term::from_field_text(STAY, &entry.key)));
                part.replaced = old.filter_map(Result::transpose).collect::<Result<_, _>>()?;
                part.replaced.sort_unstable();
            }
            let stored = self.stored.index();
            let recent = tantivy::Index::builder().schema(stored.schema()).tokenizers(stored.tokenizers().clone());
            let mut writer =
                recent.single_segment_index_writer(RamDirectory::create(), RECENT_BYTES).map_err(failed)?;
            let mut stems = Stems::new(self.stemmer);
            for entry in entries.iter().filter(|entry| !entry.is_gone()) {
                writer.add_document(schema::document(entry, &mut stems)).map_err(failed)?;
            }
            parts.extend(Part::all(&searcher(&writer.finalize().map_err(failed)?)?));
            Ok(Self { parts, revision, ..self.clone() })
        })
    }

    /// Whether something has written into its files, which the index never does. It must not be searched then, for
    /// they are mapped into memory. A file that was only deleted stays readable.
    pub fn is_damaged(&self) -> bool {
        let mut mapped = self.files.iter().filter(|(path, _)| !path.ends_with("meta.json"));
        mapped.any(|(path, then)| stamp(path).is_some_and(|now| Some(now) != *then))
    }

    /// Whether the folder still holds just what it was opened on.
    pub fn is_as_stored(&self) -> bool {
        self.files.iter().all(|(path, then)| stamp(path) == *then)
    }
}

fn stamp(path: &Path) -> Option<Stamp> {
    let about = path.metadata().ok()?;
    Some((about.len(), about.modified().ok()?))
}

fn searcher(index: &tantivy::Index) -> Result<Searcher, Error> {
    Ok(index.reader_builder().reload_policy(ReloadPolicy::Manual).try_into().map_err(failed)?.searcher())
}
