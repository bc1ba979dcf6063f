//! What a test's entry may say, but is more likely a slip.

use toml::{Table, Value};

use super::words::label;
use crate::present::Voice;

/// The keys whose numbers are in the test's unit.
const IN_UNIT: [&str; 5] = ["possible", "ranges", "critical", "delta", "other_units"];

pub(super) fn cautions(v: &Voice, before: Option<&Table>, now: &Table) -> Vec<String> {
    let before = before.filter(|before| before.get("unit") != now.get("unit"));
    let is_kept = |key: &&str| now.contains_key(*key) && before.is_some_and(|before| before.get(*key) == now.get(*key));
    let kept: Vec<String> = IN_UNIT.into_iter().filter(is_kept).map(|key| label(v, key)).collect();
    let cautions = [
        (!kept.is_empty()).then(|| v.n("catalogue-unit-alone", kept.join(", "))),
        is_critical_while_normal(now).then(|| v.t("catalogue-critical-inside")),
    ];
    cautions.into_iter().flatten().collect()
}

fn is_critical_while_normal(test: &Table) -> bool {
    let limit = |limits: &Value, side: &str| limits.get(side)?.to_string().parse::<f64>().ok();
    let overlaps = |range: &Value, critical: &Value| {
        let sides = |side| limit(critical, side).zip(limit(range, side));
        sides("low").is_some_and(|(critical, normal)| critical > normal)
            || sides("high").is_some_and(|(critical, normal)| critical < normal)
    };
    let mut ranges = test.get("ranges").and_then(Value::as_array).into_iter().flatten();
    test.get("critical").is_some_and(|critical| ranges.any(|range| overlaps(range, critical)))
}
