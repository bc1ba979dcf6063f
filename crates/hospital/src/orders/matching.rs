//! Which result answers which line of an order. A `LAB` document names no order, so the times decide.

use chrono::{DateTime, TimeDelta, Utc};
use sinka_store::{LineState, OrderLine, ResultRow, SpecimenRow};

use crate::results::why_none;

/// A specimen may be drawn this long before its order says, and a result timed this far from its tube.
pub(crate) const SLACK: TimeDelta = TimeDelta::hours(1);

/// When a line's specimen was drawn, or is meant to be.
#[derive(Clone, Copy, PartialEq)]
struct Expected {
    at: DateTime<Utc>,
    is_drawn: bool,
}

/// The state and result of each line of one stay. The nearest pairs are made first, and a result answers one drawing.
pub(crate) fn answers(
    lines: &[(OrderLine, Option<SpecimenRow>)],
    results: &[ResultRow],
) -> Vec<(LineState, Option<i64>)> {
    let mut pairs = Vec::new();
    for (index, (line, tube)) in lines.iter().enumerate() {
        // A calculated test has no tube, and goes with those of its order.
        let tubes = lines.iter().filter(|(other, _)| other.document_id == line.document_id);
        let first_drawn = || tubes.filter_map(|(_, tube)| tube.as_ref()?.collected_at).min();
        let drawn = tube.as_ref().map_or_else(first_drawn, |tube| tube.collected_at);
        let expected = Expected { at: drawn.unwrap_or(line.ordered_at), is_drawn: drawn.is_some() && tube.is_some() };
        for result in results.iter().filter(|result| result.ending.is_none() && result.facts.test == line.test) {
            let after = result.facts.taken_at - expected.at;
            if after >= -SLACK && (!expected.is_drawn || after <= SLACK) {
                pairs.push((after.abs(), expected, index, result));
            }
        }
    }
    pairs.sort_by_key(|(distance, expected, _, result)| (*distance, expected.at, result.facts.taken_at));
    let (mut answers, mut used) = (vec![(LineState::Open, None); lines.len()], Vec::new());
    for (_, expected, index, result) in pairs {
        let is_free = used.iter().all(|(id, at)| *id != result.id || *at == expected.at);
        if let Some(answer @ (_, None)) = answers.get_mut(index).filter(|_| is_free) {
            let waits = why_none(&result.facts).is_some_and(|why| why.key() == "result-waits");
            let state = if waits || result.facts.held.is_some() { LineState::Posted } else { LineState::Done };
            *answer = (state, Some(result.id));
            used.push((result.id, expected.at));
        }
    }
    answers
}
