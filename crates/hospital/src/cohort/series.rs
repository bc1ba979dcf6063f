//! The tests and ECG measures that a query names, as columns of an export.

use std::collections::HashMap;

use rust_decimal::Decimal;
use sinka_analytics::{Catalogue, Test};
use sinka_intake::{Kind, Measure};
use sinka_store::{MeasureRow, ResultFacts, Tx};
use uuid::Uuid;

use super::by_key;
use crate::Result;
use crate::ecg_summary::figures_of;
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
    pub(super) fn cells(
        &self,
        tx: &mut Tx,
        catalogue: &Catalogue,
        stays: &[Uuid],
    ) -> Result<HashMap<Uuid, Vec<String>>> {
        let mut results = by_key(tx.cohort_results(stays, &self.tests)?, |row| (row.stay_id, row.test.clone()));
        let mut periods =
            by_key(tx.cohort_measures(stays, &self.measures)?, |(row, _)| (row.stay_id, row.measure.clone()));
        let mut wholes = HashMap::<_, Vec<Decimal>>::new();
        for (stay, _, whole) in tx.indexed_recordings(if self.measures.is_empty() { &[] } else { stays })? {
            for (measure, value) in figures_of(&serde_json::from_value(whole)?) {
                wholes.entry((stay, measure.code().to_owned())).or_default().push(value);
            }
        }
        let cells = |stay: &Uuid| {
            let tests = self.tests.iter().flat_map(|code| {
                let rows = results.remove(&(*stay, code.clone())).unwrap_or_default();
                catalogue.test(code).map(|test| of_results(test, rows)).unwrap_or_default()
            });
            let ecg = self.measures.iter().flat_map(|code| {
                let key = (*stay, code.clone());
                of_measures(code, &periods.remove(&key).unwrap_or_default(), &wholes.remove(&key).unwrap_or_default())
            });
            (*stay, tests.chain(ecg).collect())
        };
        Ok(stays.iter().map(cells).collect())
    }
}

/// In the test's present unit, as FIND compares them.
fn of_results(test: &Test, rows: Vec<ResultFacts>) -> [String; 4] {
    let converted = |row: ResultFacts| match row.value {
        Some(value) => Some(ResultFacts { value: Some(value.checked_mul(test.factor_from(&row.unit)?)?), ..row }),
        None => Some(row),
    };
    let rows: Vec<ResultFacts> = rows.into_iter().filter_map(converted).collect();
    // `<5` lies below 5, and `>5` above it.
    let size = |row: &&ResultFacts| {
        let sign = row.comparator.as_deref().unwrap_or_default();
        let grade = test.symbol_scale().iter().position(|symbol| Some(symbol) == row.symbol.as_ref());
        (row.value, grade, i8::from(sign.starts_with('>')) - i8::from(sign.starts_with('<')))
    };
    let [lowest, highest, last] = [rows.iter().min_by_key(size), rows.iter().max_by_key(size), rows.last()]
        .map(|row| row.map(exact_value).unwrap_or_default());
    [lowest, highest, last, test.unit().to_owned()]
}

/// FIND compares both a recording's periods and the whole of it. The last is what the card says: the whole.
fn of_measures(code: &str, periods: &[(MeasureRow, Option<String>)], wholes: &[Decimal]) -> [String; 4] {
    let values = || periods.iter().map(|(row, _)| &row.value).chain(wholes);
    let last = match periods.last() {
        Some((row, kind)) if kind.as_deref() != Some(Kind::Recording.code()) => Some(&row.value),
        _ => values().next_back(),
    };
    let [lowest, highest, last] = [values().min(), values().max(), last]
        .map(|value| value.map(|value| value.normalize().to_string()).unwrap_or_default());
    [lowest, highest, last, Measure::from_code(code).map_or("", Measure::unit).to_owned()]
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
