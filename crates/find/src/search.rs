//! A query's hits: counted, put in order and cut into pages.

use std::cmp::Reverse;

use tantivy::{DocAddress, DocId};

use crate::counts::Counting;
use crate::index::{Error, failed, guarded};
use crate::schema::{ADMITTED_COLUMN, KEY_COLUMN, LOT_COLUMN, unpack_key};
use crate::snippet::Marker;
use crate::{Counts, Query, Reader, Snippet};

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Found {
    pub total: usize,
    /// Each stay's key with its snippet, the best first.
    pub hits: Vec<(String, Snippet)>,
    pub counts: Counts,
}

/// The fields are in the order of sorting.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Hit {
    rank: Reverse<u32>,
    admitted: Reverse<Option<i64>>,
    lot: Option<u64>,
    part: usize,
    entry: DocId,
}

impl Reader {
    /// The best first, and of equals the latest admitted.
    pub fn search(&self, query: &Query, skip: usize, most: usize) -> Result<Found, Error> {
        guarded(|| {
            let mut counting = Counting::default();
            let (total, page) = self.page(query, skip, most, Some(&mut counting))?;
            let mut marker = Marker::new(self, query)?;
            let mut hits = Vec::new();
            for (hit, key) in page.iter().zip(self.keys_of(&page)?) {
                let part = &self.parts[hit.part];
                let stored = part.searcher.doc(DocAddress::new(part.number, hit.entry)).map_err(failed)?;
                hits.push((key, marker.snippet(&stored)));
            }
            Ok(Found { total, hits, counts: counting.finish() })
        })
    }

    /// The total and the keys of the first hits, in the order of [`search`](Self::search).
    pub fn keys(&self, query: &Query, most: usize) -> Result<(usize, Vec<String>), Error> {
        guarded(|| {
            let (total, page) = self.page(query, 0, most, None)?;
            Ok((total, self.keys_of(&page)?))
        })
    }

    fn page(
        &self,
        query: &Query,
        skip: usize,
        most: usize,
        mut counting: Option<&mut Counting>,
    ) -> Result<(usize, Vec<Hit>), Error> {
        let plan = self.plan(&query.0)?;
        let mut hits = Vec::new();
        for (number, part) in self.parts.iter().enumerate() {
            let ranks = plan.ranks(part.segment()).map_err(failed)?;
            let met = (0..).zip(&ranks).filter(|(entry, rank)| **rank > 0 && part.is_live(*entry));
            let entries: Vec<DocId> = met.map(|(entry, _)| entry).collect();
            if entries.is_empty() {
                continue;
            }
            if let Some(counting) = &mut counting {
                counting.add(part.segment(), &entries)?;
            }
            let columns = part.segment().fast_fields();
            let admitted = columns.i64(ADMITTED_COLUMN).map_err(failed)?;
            let lots = columns.u64(LOT_COLUMN).map_err(failed)?;
            hits.extend(entries.into_iter().map(|entry| Hit {
                rank: Reverse(ranks[entry as usize]),
                admitted: Reverse(admitted.first(entry)),
                lot: lots.first(entry),
                part: number,
                entry,
            }));
        }
        let (total, end) = (hits.len(), skip.saturating_add(most));
        if end < total {
            hits.select_nth_unstable(end);
            hits.truncate(end);
        }
        hits.sort_unstable();
        Ok((total, hits.split_off(skip.min(hits.len()))))
    }

    fn keys_of(&self, hits: &[Hit]) -> Result<Vec<String>, Error> {
        let columns = self.parts.iter().map(|part| part.segment().fast_fields().column_opt::<u64>(KEY_COLUMN));
        let columns: Vec<_> = columns.collect::<Result<_, _>>().map_err(failed)?;
        let key = |hit: &Hit| unpack_key(columns[hit.part].iter().flat_map(|column| column.values_for_doc(hit.entry)));
        hits.iter().map(key).collect()
    }
}
