//! What one version of a dictionary changes in another.

use sinka_hospital::Result;
use sinka_text::Message;
use toml::{Table, Value};

use super::Spelled;
use super::cautions::cautions;
use super::words::{keys, label, lines, plain};
use crate::present::Voice;

/// The lists of entries that dictionaries have.
const KINDS: [&str; 6] = ["specimen", "bench", "panel", "test", "ward", "lot"];

/// To one entry.
pub(crate) struct Change {
    pub(crate) heading: String,
    /// Each key's label, with the lines of its value before and after.
    pub(crate) keys: Vec<(String, [Vec<String>; 2])>,
    pub(crate) cautions: Vec<String>,
}

impl Change {
    /// Empty if the texts differ only in comments and layout.
    pub(crate) fn between(v: &Voice, before: &str, after: &str) -> Result<Vec<Self>> {
        let (before, after) = (Spelled::read(before)?, Spelled::read(after)?);
        let settings = Self {
            heading: v.t("catalogue-change-settings"),
            keys: differing(v, &before.0, &after.0),
            cautions: Vec::new(),
        };
        let entries = KINDS.iter().flat_map(|kind| Self::of_kind(v, kind, &before, &after));
        Ok(Some(settings).filter(|settings| !settings.keys.is_empty()).into_iter().chain(entries).collect())
    }

    fn of_kind(v: &Voice, kind: &str, before: &Spelled, after: &Spelled) -> Vec<Self> {
        let change = |what: &str, code: &str, entry: &Table, keys| {
            let name = entry.get("name").and_then(|name| name.get(v.language.code()).or(name.get("en")));
            let name = name.map(|name| format!(" ({})", plain(name))).unwrap_or_default();
            let cautions = after.entry(kind, code).map(|now| cautions(v, before.entry(kind, code), now));
            let entry = format!("{} {code}{name}", v.name("catalogue-kind", kind));
            Self { heading: v.say(&Message::new(what).with("n", entry)), keys, cautions: cautions.unwrap_or_default() }
        };
        let mut changes = Vec::new();
        for (code, entry) in after.entries(kind) {
            let earlier = before.entry(kind, code);
            match (earlier, differing(v, earlier.unwrap_or(&Table::new()), entry)) {
                (None, keys) => changes.push(change("catalogue-change-added", code, entry, keys)),
                (Some(_), keys) if keys.is_empty() => {}
                (Some(_), keys) => changes.push(change("catalogue-change-changed", code, entry, keys)),
            }
        }
        let removed = before.entries(kind).filter(|(code, _)| after.entry(kind, code).is_none());
        changes.extend(removed.map(|(code, entry)| change("catalogue-change-removed", code, entry, Vec::new())));
        let order = [(before, after), (after, before)].map(|(one, other)| {
            let shared = one.entries(kind).map(|(code, _)| code).filter(|code| other.entry(kind, code).is_some());
            vec![shared.collect::<Vec<_>>().join(", ")]
        });
        if order[0] != order[1] {
            let keys = vec![(v.name("catalogue-kind", kind), order)];
            changes.push(Self { heading: v.t("catalogue-change-order"), keys, cautions: Vec::new() });
        }
        changes
    }

    /// For the command line.
    pub(crate) fn text(&self) -> String {
        let side = |lines: &[String]| if lines.is_empty() { "–".to_owned() } else { lines.join("; ") };
        let keys =
            self.keys.iter().map(|(label, [before, after])| format!("  {label}: {} → {}\n", side(before), side(after)));
        let cautions = self.cautions.iter().map(|caution| format!("  {caution}\n"));
        format!("{}\n{}", self.heading, keys.chain(cautions).collect::<String>())
    }
}

fn differing(v: &Voice, before: &Table, after: &Table) -> Vec<(String, [Vec<String>; 2])> {
    let is_entries =
        |key: &str| KINDS.contains(&key) && before.get(key).or(after.get(key)).is_some_and(Value::is_array);
    let own = keys(before.keys().chain(after.keys())).into_iter().filter(|key| !is_entries(key));
    let sides = own.map(|key| {
        // A switch that is left out is off.
        let is_switch = !before.is_empty() && before.get(key).or(after.get(key)).is_some_and(Value::is_bool);
        let unset = is_switch.then_some(&Value::Boolean(false));
        (key, [before, after].map(|entry| lines(v, key, entry.get(key).or(unset))))
    });
    sides.filter(|(_, [before, after])| before != after).map(|(key, sides)| (label(v, key), sides)).collect()
}
