//! The keys of an entry and their values, as a person would say them.

use sinka_text::message;
use toml::{Table, Value};

use crate::present::Voice;

/// In the order in which they are shown. Each is named by the message `catalogue-key-KEY`.
const KEYS: &str = "name retired loinc other_loinc unit other_units decimals possible symbols ranges critical \
    example_ranges delta readings needs formula valid_if appears_if on_order specimen volume_ml bench routine_hours \
    urgent_hours control_rules note tests tube blood least_ml tube_ml \
    time_zone date_order language days_after_discharge beds outpatients";

/// Each key but the code, with its label and the lines of its value.
pub(crate) fn in_words<'a>(v: &Voice, entry: &'a Table) -> Vec<(&'a str, String, Vec<String>)> {
    let told = keys(entry.keys()).into_iter().map(|key| (key, label(v, key), lines(v, key, entry.get(key))));
    told.filter(|(.., lines)| !lines.is_empty()).collect()
}

pub(super) fn keys<'a>(keys: impl Iterator<Item = &'a String>) -> Vec<&'a str> {
    let mut keys: Vec<&str> = keys.map(String::as_str).filter(|key| *key != "code").collect();
    keys.sort_by_key(|key| (place(key).unwrap_or(usize::MAX), *key));
    keys.dedup();
    keys
}

fn place(key: &str) -> Option<usize> {
    KEYS.split_whitespace().position(|known| known == key)
}

pub(super) fn label(v: &Voice, key: &str) -> String {
    place(key).map_or_else(|| key.to_owned(), |_| v.name("catalogue-key", key))
}

/// Two values that differ in meaning differ in their lines, for changes are found by comparing those.
pub(super) fn lines(v: &Voice, key: &str, value: Option<&Value>) -> Vec<String> {
    let Some(value) = value else { return Vec::new() };
    let lines = match (key, value) {
        (_, Value::Boolean(holds)) => vec![v.t(if *holds { "catalogue-yes" } else { "catalogue-no" })],
        ("possible", _) => vec![span(value.get(0), value.get(1))],
        ("critical", _) => {
            let beyond = |side: &str| Some(v.n(&format!("catalogue-critical-{side}"), plain(value.get(side)?)));
            ["low", "high"].into_iter().filter_map(beyond).collect()
        }
        ("delta", _) => vec![delta(v, value)],
        ("ranges", Value::Array(ranges)) => ranges.iter().map(|row| range(v, row)).collect(),
        ("readings", Value::Array(readings)) => readings.iter().map(|row| reading(v, row)).collect(),
        ("needs", Value::Array(needs)) => needs.iter().map(|row| need(v, row)).collect(),
        ("other_units", Value::Table(units)) => {
            units.iter().map(|(unit, factor)| format!("{unit} × {}", plain(factor))).collect()
        }
        (_, Value::Table(parts)) => parts.iter().map(|(part, text)| format!("{part}: {}", plain(text))).collect(),
        _ => vec![plain(value)],
    };
    lines.into_iter().filter(|line| !line.is_empty()).collect()
}

/// Without TOML's quotes and brackets.
pub(crate) fn plain(value: &Value) -> String {
    match value {
        Value::String(text) => text.clone(),
        Value::Float(number) => number.to_string(),
        Value::Array(values) => values.iter().map(plain).collect::<Vec<_>>().join("; "),
        Value::Table(parts) => {
            parts.iter().map(|(part, value)| format!("{part} = {}", plain(value))).collect::<Vec<_>>().join("; ")
        }
        other => other.to_string(),
    }
}

fn span(low: Option<&Value>, high: Option<&Value>) -> String {
    match (low.map(plain), high.map(plain)) {
        // A dash beside a minus sign would be misread.
        (Some(low), Some(high)) if low.starts_with('-') => format!("{low} … {high}"),
        (Some(low), Some(high)) => format!("{low}–{high}"),
        (Some(low), None) => format!("≥ {low}"),
        (None, Some(high)) => format!("≤ {high}"),
        (None, None) => "–".to_owned(),
    }
}

fn listed(parts: impl IntoIterator<Item = Option<String>>, between: &str) -> String {
    parts.into_iter().flatten().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(between)
}

fn range(v: &Voice, row: &Value) -> String {
    let sex = row.get("sex").map_or_else(|| v.t("catalogue-either-sex"), |sex| v.name("sex", &plain(sex)));
    let age = |key: &str| Some(v.n(&format!("catalogue-range-{key}"), plain(row.get(key)?)));
    let whose = listed([Some(sex), age("from_age"), age("below_age")], ", ");
    format!("{whose}: {}", span(row.get("low"), row.get("high")))
}

fn delta(v: &Voice, limit: &Value) -> String {
    let percent = limit.get("percent").map(|percent| format!("{} %", plain(percent)));
    let by = listed([limit.get("by").map(plain), percent], &format!(" {} ", v.t("catalogue-and")));
    v.say(&message!("catalogue-delta-words", by = by, hours = limit.get("hours").map(plain).unwrap_or_default()))
}

fn reading(v: &Voice, row: &Value) -> String {
    let labels = row.get("label").and_then(Value::as_table).into_iter().flat_map(Table::values);
    let label = listed(labels.map(|label| Some(plain(label))), " / ");
    let possible = row.get("possible").map(|possible| span(possible.get(0), possible.get(1)));
    let others = lines(v, "other_units", row.get("other_units")).join(", ");
    let about = listed([Some(label), Some(listed([possible, row.get("unit").map(plain)], " ")), Some(others)], ", ");
    listed([row.get("name").map(plain), Some(about)], ": ")
}

fn need(v: &Voice, row: &Value) -> String {
    let test = listed([row.get("test").map(plain), row.get("unit").map(|unit| format!("({})", plain(unit)))], " ");
    listed([Some(test), row.get("within").map(|within| v.within(&plain(within)))], ", ")
}

impl Voice {
    /// How near in time an input must be.
    pub(crate) fn within(&self, within: &str) -> String {
        match within {
            "specimen" | "day" => self.name("catalogue-within", within),
            hours => self.n("catalogue-within-hours", hours),
        }
    }
}
