use std::collections::{BTreeMap, BTreeSet};

use chrono::{DateTime, Utc};
use sinka_hospital::{ResultFacts, ResultRow, shown_value};

use super::Voice;

/// Tests down, times across.
pub(crate) struct ResultTable {
    pub(crate) times: Vec<DateTime<Utc>>,
    pub(crate) rows: Vec<Row>,
}

pub(crate) struct Row {
    pub(crate) name: String,
    pub(crate) unit: String,
    pub(crate) range: String,
    /// The value and the flag at each time; empty where there is none.
    pub(crate) cells: Vec<(String, String)>,
}

impl ResultTable {
    /// As many tables of at most `columns` times as the live results with values need, the oldest first.
    pub(crate) fn all(v: &Voice, results: &[ResultRow], columns: usize) -> Vec<Self> {
        let valued = results.iter().filter(|row| row.ending.is_none() && row.facts.why_none.is_none());
        let valued: Vec<&ResultFacts> = valued.map(|row| &row.facts).collect();
        let times: Vec<_> = valued.iter().map(|facts| facts.taken_at).collect::<BTreeSet<_>>().into_iter().collect();
        // The last table is the full one, so that the latest results stand together.
        times.rchunks(columns).rev().map(|times| Self::at(v, &valued, times)).collect()
    }

    fn at(v: &Voice, results: &[&ResultFacts], times: &[DateTime<Utc>]) -> Self {
        let mut rows = BTreeMap::new();
        for facts in results {
            let Ok(column) = times.binary_search(&facts.taken_at) else { continue };
            // A value never stands beside a unit or range that is not its own.
            let key = (v.dictionaries.catalogue.rank(&facts.test), &facts.test, &facts.unit, facts.low, facts.high);
            let row = rows.entry(key).or_insert_with(|| Row {
                name: v.test(&facts.test),
                unit: facts.unit.clone(),
                range: v.range(facts),
                cells: vec![Default::default(); times.len()],
            });
            row.cells[column] = (shown_value(facts), facts.flag.clone().unwrap_or_default());
        }
        Self { times: times.to_vec(), rows: rows.into_values().collect() }
    }
}
