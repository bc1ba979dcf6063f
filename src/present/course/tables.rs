//! The values of several series, with quantities down and times across.

use std::collections::BTreeSet;

use chrono::{DateTime, Utc};
use sinka_hospital::shown_range;

use super::Series;
use crate::present::ResultTable;
use crate::present::results::Row;

const COLUMNS: usize = 6;

/// Every time that has a value, in order.
pub(crate) fn course_times(series: &[Series]) -> Vec<DateTime<Utc>> {
    let times: BTreeSet<_> = series.iter().flat_map(|series| &series.values).map(|value| value.at).collect();
    times.into_iter().collect()
}

/// The values at `times`, the latest tables first. The ECG has tables of its own, since its times are not the laboratory's.
pub(crate) fn course_tables(series: &[Series], times: &[DateTime<Utc>]) -> Vec<ResultTable> {
    let tables = |group: &[Series]| -> Vec<ResultTable> {
        let is_own = |at: &DateTime<Utc>| {
            group.iter().any(|series| series.values.binary_search_by_key(at, |value| value.at).is_ok())
        };
        let own: Vec<_> = times.iter().copied().filter(is_own).collect();
        let table = |times: &[DateTime<Utc>]| ResultTable {
            times: times.to_vec(),
            rows: group.iter().flat_map(|series| rows(series, times)).collect(),
        };
        own.rchunks(COLUMNS).map(table).collect()
    };
    series.chunk_by(|a, b| a.is_ecg == b.is_ecg).flat_map(tables).collect()
}

/// A value never stands beside a range that is not its own, nor hides another of the same time.
fn rows(series: &Series, times: &[DateTime<Utc>]) -> Vec<Row> {
    let mut rows: Vec<Row> = Vec::new();
    for (column, at) in times.iter().enumerate() {
        let earlier = series.values.partition_point(|value| value.at < *at);
        for value in series.values.iter().skip(earlier).take_while(|value| value.at == *at) {
            let (range, cell) = (shown_range(value.range.0, value.range.1), (value.shown.clone(), value.flag.clone()));
            match rows.iter_mut().find(|row| row.range == range && row.cells[column].0.is_empty()) {
                Some(row) => row.cells[column] = cell,
                None => {
                    let mut cells = vec![Default::default(); times.len()];
                    cells[column] = cell;
                    rows.push(Row { name: series.name.clone(), unit: series.unit.clone(), range, cells });
                }
            }
        }
    }
    rows
}
