//! Puts control values together into runs. A run is one test's values under one name on one day.

use std::collections::{BTreeMap, HashMap, HashSet};

use chrono::{DateTime, NaiveDate, NaiveTime, Utc};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use sinka_analytics::{ControlScore, ControlTarget};
use sinka_store::{ControlActionRow, ControlValueRow, ControlVerdictRow, Tx};
use sinka_text::Calendar;

use crate::Result;

#[derive(Clone, Debug)]
pub struct ControlRun {
    pub test: String,
    pub name: String,
    pub day: NaiveDate,
    /// The time of its first value that counts.
    pub at: DateTime<Utc>,
    pub values: Vec<ControlValue>,
    pub actions: Vec<ControlActionRow>,
    /// `None` while no value can be judged.
    pub verdict: Option<ControlVerdict>,
}

#[derive(Clone, Debug)]
pub struct ControlValue {
    pub id: i64,
    pub row: ControlValueRow,
    pub is_struck: bool,
}

#[derive(Clone, Debug)]
pub struct ControlVerdict {
    pub is_rejected: bool,
    pub fired: Vec<FiredRule>,
}

/// As it is stored in `control_runs.violations`.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct FiredRule {
    pub rule: String,
    pub across: bool,
    pub rejects: bool,
    /// The ids of the run's values that broke it.
    pub values: Vec<i64>,
}

impl ControlVerdict {
    pub(crate) fn of(row: &ControlVerdictRow) -> Self {
        Self { is_rejected: row.rejected, fired: serde_json::from_value(row.violations.clone()).unwrap_or_default() }
    }
}

impl ControlValue {
    /// The value and its target, unless it is struck out or lacks either.
    pub fn judged(&self) -> Option<(Decimal, ControlTarget)> {
        self.row.value.zip(ControlTarget::new(self.row.mean?, self.row.sd?)).filter(|_| !self.is_struck)
    }

    pub(crate) fn is_named_by(&self, action: &ControlActionRow) -> bool {
        let typed = |readings: &[String]| readings.join("*").to_lowercase();
        let is_equal = self.row.value.is_some() && self.row.value == action.struck_value;
        action.struck_lot.as_ref() == Some(&self.row.lot)
            && (is_equal || typed(&self.row.readings) == typed(&action.struck_readings))
    }
}

impl ControlRun {
    pub fn is_rejected(&self) -> bool {
        self.verdict.as_ref().is_some_and(|verdict| verdict.is_rejected)
    }

    /// The ids of the values that count, and their scores.
    pub(crate) fn scores(&self) -> (Vec<i64>, Vec<ControlScore>) {
        let score = |value: &ControlValue| {
            value.judged().map(|(number, target)| (value.id, ControlScore::new(&value.row.lot, number, target)))
        };
        self.values.iter().filter_map(score).unzip()
    }

    fn new(
        (test, day, name): RunKey,
        rows: Vec<(i64, ControlValueRow)>,
        actions: Vec<ControlActionRow>,
    ) -> Option<Self> {
        let mut values = without_repeats(rows);
        // Nothing here may depend on the order in which documents came.
        values.sort_by_key(|ControlValue { row, .. }| (row.at, row.lot.clone(), row.position, row.value));
        for action in &actions {
            let mut standing = values.iter_mut().filter(|value| !value.is_struck);
            if let Some(value) = standing.find(|value| value.is_named_by(action)) {
                value.is_struck = true;
            }
        }
        let at = values.iter().find(|value| value.judged().is_some()).or(values.first())?.row.at;
        Some(Self { test, name, day, at, values, actions, verdict: None })
    }
}

type RunKey = (String, NaiveDate, String);

/// A document that is sent again with a line added must not make its other values count twice.
fn without_repeats(mut rows: Vec<(i64, ControlValueRow)>) -> Vec<ControlValue> {
    rows.sort_by_key(|(id, row)| (row.mean.is_none(), row.position, *id));
    let (mut in_document, mut seen) = (HashMap::new(), HashSet::new());
    rows.retain(|(_, row)| {
        let said = (row.lot.clone(), row.at, row.value.ok_or_else(|| row.readings.clone()));
        let times = in_document.entry((row.document_id, said.clone())).and_modify(|times| *times += 1).or_insert(1);
        seen.insert((said, *times))
    });
    rows.into_iter().map(|(id, row)| ControlValue { id, row, is_struck: false }).collect()
}

pub(crate) fn day_of(calendar: &Calendar, at: DateTime<Utc>) -> NaiveDate {
    calendar.local(at).date_naive()
}

pub(crate) fn start_of(calendar: &Calendar, day: NaiveDate) -> DateTime<Utc> {
    calendar.moment(day.and_time(NaiveTime::MIN)).at
}

/// The runs of the days `first` to `last`, by time, with their stored verdicts.
pub(crate) fn load_runs(
    tx: &mut Tx,
    calendar: &Calendar,
    test: Option<&str>,
    (first, last): (NaiveDate, Option<NaiveDate>),
) -> Result<Vec<ControlRun>> {
    let from = start_of(calendar, first);
    let until = last.and_then(|last| last.succ_opt()).map(|next| start_of(calendar, next));
    let mut parts = BTreeMap::<RunKey, (Vec<_>, Vec<_>)>::new();
    for (id, row) in tx.control_values(test, from, until)? {
        parts.entry((row.test.clone(), day_of(calendar, row.at), row.run.clone())).or_default().0.push((id, row));
    }
    for action in tx.control_actions(test, first)? {
        parts.entry((action.test.clone(), action.day, action.run.clone())).or_default().1.push(action);
    }
    let keyed = |row: ControlVerdictRow| {
        ((row.test.clone(), day_of(calendar, row.at), row.run.clone()), ControlVerdict::of(&row))
    };
    let mut verdicts: HashMap<RunKey, _> = tx.control_verdicts(test, from, until)?.into_iter().map(keyed).collect();
    let run = |(key, (rows, actions))| {
        let verdict = verdicts.remove(&key);
        Some(ControlRun { verdict, ..ControlRun::new(key, rows, actions)? })
    };
    let mut runs: Vec<_> = parts.into_iter().filter_map(run).collect();
    runs.sort_by_key(|run| run.at);
    Ok(runs)
}
