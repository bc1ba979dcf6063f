//! The tests and ECG measures that a query names, as columns of an export.

use std::collections::HashMap;

use sinka_intake::Measure;
use sinka_store::{MeasureRow, ResultFacts, Tx};
use uuid::Uuid;

use super::by_key;
use crate::Result;
use crate::results::exact_value;

const PARTS: [&str; 4] = ["lowest", "highest", "last", "unit"];

pub(super) struct Series {
    tests: Vec<String>,
    measures: Vec<String>,
}

impl Series {
    pub(super) fn named_in(query: &str) -> Self {
        Self { tests: names_after("LAB.", query), measures: names_after("ECG.", query) }
    }

    pub(super) fn headings(&self) -> impl Iterator<Item = String> {
        let tests = self.tests.iter().map(|test| format!("lab_{test}"));
        let all = tests.chain(self.measures.iter().map(|measure| format!("ecg_{measure}")));
        all.flat_map(|name| PARTS.map(|part| format!("{name}_{part}")))
    }

    /// For each stay, one cell under each heading.
    pub(super) fn cells(&self, tx: &mut Tx, stays: &[Uuid]) -> Result<HashMap<Uuid, Vec<String>>> {
        let mut results = by_key(tx.cohort_results(stays, &self.tests)?, |row| (row.stay_id, row.test.clone()));
        let mut measures = by_key(tx.cohort_measures(stays, &self.measures)?, |row| (row.stay_id, row.measure.clone()));
        let cells = |stay: &Uuid| {
            let tests = self.tests.iter().map(|test| results.remove(&(*stay, test.clone())).unwrap_or_default());
            let ecg = self.measures.iter().map(|name| measures.remove(&(*stay, name.clone())).unwrap_or_default());
            (*stay, tests.flat_map(|rows| of_results(&rows)).chain(ecg.flat_map(|rows| of_measures(&rows))).collect())
        };
        Ok(stays.iter().map(cells).collect())
    }
}

fn of_results(rows: &[ResultFacts]) -> [String; 4] {
    let Some(last) = rows.last() else { return Default::default() };
    let numbers = rows.iter().filter(|row| row.value.is_some() && row.unit == last.unit);
    // `<5` lies below 5, and `>5` above it.
    let size = |row: &&ResultFacts| {
        let sign = row.comparator.as_deref().unwrap_or_default();
        (row.value, i8::from(sign.starts_with('>')) - i8::from(sign.starts_with('<')))
    };
    let written = |row: Option<&ResultFacts>| row.map(exact_value).unwrap_or_default();
    [written(numbers.clone().min_by_key(size)), written(numbers.max_by_key(size)), exact_value(last), last.unit.clone()]
}

fn of_measures(rows: &[MeasureRow]) -> [String; 4] {
    let values = || rows.iter().map(|row| row.value.normalize());
    let [lowest, highest, last] = [values().min(), values().max(), values().next_back()]
        .map(|value| value.map(|value| value.to_string()).unwrap_or_default());
    let unit = rows.first().and_then(|row| Measure::from_code(&row.measure)).map(Measure::unit);
    [lowest, highest, last, unit.unwrap_or_default().to_owned()]
}

/// Each once, in capitals. What stands in quotes is words, not a field.
fn names_after(prefix: &str, query: &str) -> Vec<String> {
    let query = query.to_uppercase();
    let unquoted = query.split(['"', '“', '”', '„']).step_by(2);
    let parts = unquoted.flat_map(|text| text.split(|c: char| !c.is_alphanumeric() && !"._".contains(c)));
    let mut names: Vec<String> = Vec::new();
    for name in parts.filter_map(|part| part.strip_prefix(prefix)) {
        if !name.is_empty() && !names.iter().any(|known| known == name) {
            names.push(name.to_owned());
        }
    }
    names
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_query_names_each_test_once_and_none_in_quotes() {
        let query = r#"(lab.k>5.5 OR lab.K:L) NOT lab.NA:130..135 "lab.HB" slab.X ecg.VEB>1"#;
        assert_eq!(names_after("LAB.", query), ["K", "NA"]);
    }
}
