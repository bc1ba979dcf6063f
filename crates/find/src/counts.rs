//! How the hits divide among wards, years and codes.

use std::collections::BTreeMap;

use tantivy::{DocId, SegmentReader};

use crate::index::{Error, failed};
use crate::schema::GROUPS_COLUMN;

/// Over all hits, and not just one page. A stay counts once in each group that it belongs to.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// The commonest first.
    pub wards: Vec<(String, usize)>,
    /// Of admission, the newest first.
    pub years: Vec<(String, usize)>,
    /// By their first three characters, the commonest first.
    pub codes: Vec<(String, usize)>,
}

#[derive(Clone, Copy)]
pub(crate) enum Group {
    Ward,
    Year,
    Code,
}

impl Group {
    pub(crate) fn term(self, value: &str) -> String {
        let letter = match self {
            Self::Ward => 'w',
            Self::Year => 'y',
            Self::Code => 'c',
        };
        format!("{letter}{value}")
    }
}

#[derive(Default)]
pub(crate) struct Counting(BTreeMap<String, usize>);

impl Counting {
    pub(crate) fn add(&mut self, segment: &SegmentReader, hits: &[DocId]) -> Result<(), Error> {
        let Some(column) = segment.fast_fields().str(GROUPS_COLUMN).map_err(failed)? else { return Ok(()) };
        let mut counts = vec![0; column.num_terms()];
        for group in hits.iter().flat_map(|hit| column.term_ords(*hit)) {
            let count = usize::try_from(group).ok().and_then(|group| counts.get_mut(group));
            *count.ok_or_else(|| failed("a group is unknown"))? += 1;
        }
        let (mut groups, mut counts) = (column.dictionary().stream().map_err(failed)?, counts.into_iter());
        while groups.advance() {
            if let Some(count) = counts.next().filter(|count| *count > 0) {
                *self.0.entry(String::from_utf8_lossy(groups.key()).into_owned()).or_default() += count;
            }
        }
        Ok(())
    }

    pub(crate) fn finish(self) -> Counts {
        let [mut wards, mut years, mut codes] = [Group::Ward, Group::Year, Group::Code].map(|group| {
            let start = group.term("");
            let own = self.0.iter().filter_map(|(term, count)| Some((term.strip_prefix(&start)?.to_owned(), *count)));
            own.collect::<Vec<_>>()
        });
        years.reverse();
        for groups in [&mut wards, &mut codes] {
            groups.sort_by_key(|(_, count)| std::cmp::Reverse(*count));
        }
        Counts { wards, years, codes }
    }
}
