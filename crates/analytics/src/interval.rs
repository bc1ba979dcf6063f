//! The non-parametric reference interval of CLSI EP28: the central 95 % of values, with 90 % confidence limits.

use rust_decimal::Decimal;
use sinka_text::{Message, message};

use crate::{Comparator, Value};

/// Each limit cuts off one part in this many.
const TAIL_PARTS: usize = 40;

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReferenceInterval {
    pub count: usize,
    /// How many of them are censored.
    pub censored: usize,
    pub lower: ReferenceLimit,
    pub median: Estimate,
    pub upper: ReferenceLimit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReferenceLimit {
    pub value: Estimate,
    pub confidence: [Estimate; 2],
}

/// All that censored values let one say of a percentile. Where it does not depend on them, the bounds are equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Estimate {
    pub at_least: Option<Decimal>,
    pub at_most: Option<Decimal>,
}

impl ReferenceInterval {
    pub const FEWEST: usize = 120;

    /// Symbols do not count. A censored value is neither dropped nor taken for its limit: each percentile is found
    /// with all of them as low as they can be, and again as high.
    pub fn of(values: &[Value]) -> Result<Self, Message> {
        let (mut lowest, mut highest): (Vec<_>, Vec<_>) = values.iter().filter_map(bounds).unzip();
        let count = lowest.len();
        if count < Self::FEWEST {
            return Err(message!("interval-too-few", count = count, fewest = Self::FEWEST));
        }
        lowest.sort_unstable();
        highest.sort_unstable();
        let at = |parts: usize| Estimate { at_least: ranked(&lowest, parts), at_most: ranked(&highest, parts) };
        let limit = |parts: usize, ranks: [usize; 2]| ReferenceLimit {
            value: at(parts * (count + 1)),
            confidence: ranks.map(|rank| at(rank * TAIL_PARTS)),
        };
        let (a, b) = confidence_ranks(count);
        Ok(Self {
            count,
            censored: values.iter().filter(|value| matches!(value, Value::Censored(..))).count(),
            lower: limit(1, [a, b]),
            median: at(TAIL_PARTS / 2 * (count + 1)),
            upper: limit(TAIL_PARTS - 1, [count + 1 - b, count + 1 - a]),
        })
    }
}

/// The ends of `Decimal` stand for no bound.
fn bounds(value: &Value) -> Option<(Decimal, Decimal)> {
    match value {
        Value::Number(number) => Some((*number, *number)),
        Value::Censored(Comparator::Below | Comparator::AtMost, limit) => Some((Decimal::MIN, *limit)),
        Value::Censored(Comparator::Above | Comparator::AtLeast, limit) => Some((*limit, Decimal::MAX)),
        Value::Symbol(_) => None,
    }
}

/// The value at the rank `parts / TAIL_PARTS`, counted from 1 and interpolated.
fn ranked(sorted: &[Decimal], parts: usize) -> Option<Decimal> {
    let at = |rank: usize| {
        sorted.get(rank.checked_sub(1)?).copied().filter(|value| ![Decimal::MIN, Decimal::MAX].contains(value))
    };
    let (below, above) = (at(parts / TAIL_PARTS)?, at(parts.div_ceil(TAIL_PARTS))?);
    let fraction = Decimal::from(parts % TAIL_PARTS) / Decimal::from(TAIL_PARTS);
    Some(above.checked_sub(below)?.checked_mul(fraction)?.checked_add(below)?.normalize())
}

/// With F the cumulative Binomial(n, 0.025): the largest r with F(r−1) ≤ 0.05, and the smallest with F(r−1) ≥ 0.95.
fn confidence_ranks(count: usize) -> (usize, usize) {
    let (n, p) = (count as f64, 1.0 / TAIL_PARTS as f64);
    // In logarithms, because the first terms are too small for a float once n passes 30,000.
    let mut ln_term = n * (1.0 - p).ln();
    let (mut sum, mut first) = (0.0, 1);
    for rank in 1..=count {
        sum += ln_term.exp();
        if sum <= 0.05 {
            first = rank;
        } else if sum >= 0.95 {
            return (first, rank);
        }
        let k = rank as f64;
        ln_term += ((n - k + 1.0) / k * p / (1.0 - p)).ln();
    }
    (first, count)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each value is its own rank.
    fn ranks(count: u32) -> Vec<Value> {
        (1..=count).rev().map(|rank| Value::Number(rank.into())).collect()
    }

    fn shown(limit: ReferenceLimit) -> String {
        let bound = |bound: Option<Decimal>| bound.map(|bound| bound.to_string()).unwrap_or_default();
        let one = |e: Estimate| match e.at_least == e.at_most {
            true => bound(e.at_least),
            false => format!("{}..{}", bound(e.at_least), bound(e.at_most)),
        };
        [limit.value, limit.confidence[0], limit.confidence[1]].map(one).join(" ")
    }

    fn limits(values: &[Value]) -> [String; 2] {
        let interval = ReferenceInterval::of(values).unwrap();
        [interval.lower, interval.upper].map(shown)
    }

    #[test]
    fn limits_and_their_confidence_lie_at_the_published_ranks() {
        assert_eq!(limits(&ranks(120)), ["3.025 1 7", "117.975 114 120"]);
        assert_eq!(limits(&ranks(200)), ["5.025 2 10", "195.975 191 199"]);
    }

    #[test]
    fn confidence_ranks_step_where_the_table_does() {
        let table = [(119, (1, 7)), (132, (1, 7)), (133, (1, 8)), (187, (1, 9)), (188, (2, 9)), (1000, (17, 34))];
        for (count, ranks) in table {
            assert_eq!(confidence_ranks(count), ranks, "{count}");
        }
    }

    #[test]
    fn a_million_values_give_the_ranks_of_the_binomial() {
        assert_eq!(limits(&ranks(1_000_000)), ["25000.025 24743 25258", "975000.975 974743 975258"]);
    }

    #[test]
    fn fewer_than_120_numbers_are_refused_with_their_count() {
        let values = [ranks(119), vec![Value::Symbol("neg".into())]].concat();
        assert_eq!(ReferenceInterval::of(&values), Err(message!("interval-too-few", count = 119, fewest = 120)));
    }

    #[test]
    fn censored_values_count_and_a_limit_among_them_is_only_a_bound() {
        let censored = |below: usize, above: usize| {
            let mut values = ranks(120);
            values[120 - below..].fill(Value::Censored(Comparator::Below, (below + 1).into()));
            values[..above].fill(Value::Censored(Comparator::Above, (120 - above).into()));
            limits(&values)
        };
        assert_eq!(censored(2, 0), ["3.025 ..3 7", "117.975 114 120"]);
        assert_eq!(censored(10, 3), ["..11 ..11 ..11", "117.. 114 117.."]);
    }

    #[test]
    fn a_value_censored_above_measured_ones_may_lie_anywhere_among_them() {
        let mut values = ranks(120);
        values[60] = Value::Censored(Comparator::Below, 60.into());
        assert_eq!(limits(&values)[0], "2.025..3.025 ..1 6..7");
    }
}
