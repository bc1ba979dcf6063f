//! The spread of one group's values, with its limits and the catalogue's range.

use askama::Template;
use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;
use sinka_analytics::{Limits, ReferenceLimit, Value};
use sinka_hospital::ReferenceGroup;

const WIDTH: f64 = 440.0;
const LEFT: f64 = 44.0;
const RIGHT: f64 = WIDTH - 12.0;
const TOP: f64 = 10.0;
const BOTTOM: f64 = 140.0;
const MOST_BARS: u8 = 40;
const MOST_TICKS: u8 = 7;
/// One value in this many may lie beyond each edge, so that a few extreme ones do not squeeze the rest into one bar.
const CUT_OFF: usize = 100;

#[derive(Template)]
#[template(path = "reports/histogram.html")]
pub(super) struct Histogram {
    title: String,
    /// Left edge and height.
    bars: Vec<(f64, f64)>,
    bar_width: f64,
    tallest: usize,
    ticks: Vec<(f64, Decimal)>,
    /// The catalogue's range, by its left edge and width.
    band: Option<(f64, f64)>,
    limits: Vec<f64>,
    /// The censored values, and those beyond the edges.
    pub(super) undrawn: usize,
}

impl Histogram {
    pub(super) fn new(title: String, group: &ReferenceGroup, decimals: u32) -> Option<Self> {
        let interval = group.interval.as_ref().ok()?;
        let exact = |value: &Value| if let Value::Number(number) = value { Some(*number) } else { None };
        let mut numbers: Vec<Decimal> = group.values.iter().filter_map(exact).collect();
        numbers.sort_unstable();
        let range = if let [only] = group.ranges[..] { only } else { Limits::default() };
        let known = |limit: ReferenceLimit| limit.value.at_least.filter(|least| Some(*least) == limit.value.at_most);
        let limits = [interval.lower, interval.upper].map(known);
        let cut = numbers.len() / CUT_OFF;
        let ends = [numbers.get(cut).copied(), Some(*numbers.iter().rev().nth(cut)?), range.low, range.high];
        let shown = || ends.into_iter().chain(limits).flatten();
        let (least, most) = (shown().min()?, shown().max()?);
        // Bars narrower than the results' last digit would leave a comb of gaps.
        let finest = Decimal::try_new(1, decimals).ok()?;
        let step = round_step(most.checked_sub(least)?, MOST_BARS, finest)?;
        let bar_of = |value: Decimal| value.checked_add(finest / Decimal::TWO)?.checked_div(step)?.floor().to_i64();
        let (first, last) = (bar_of(least)?.checked_sub(1)?, bar_of(most)?.checked_add(1)?);
        let mut counts = vec![0_usize; usize::try_from(last - first + 1).ok()?];
        for number in &numbers {
            let index = bar_of(*number).and_then(|bar| usize::try_from(bar.checked_sub(first)?).ok());
            index.and_then(|index| counts.get_mut(index)).into_iter().for_each(|count| *count += 1);
        }
        let (tallest, bar_width) = (*counts.iter().max()?, (RIGHT - LEFT) / counts.len() as f64);
        let x = |value: Decimal| {
            let bars = value.checked_add(finest / Decimal::TWO)?.checked_div(step)?.checked_sub(first.into())?;
            Some(LEFT + bars.to_f64()? * bar_width)
        };
        let tick = round_step(most - least, MOST_TICKS, finest)?;
        let ticks =
            std::iter::successors(least.checked_div(tick)?.floor().checked_mul(tick), |at| at.checked_add(tick));
        let ticks = ticks.take(usize::from(MOST_TICKS) + 3).filter_map(|at| Some((x(at)?, at)));
        let (low, high) = (range.low.and_then(x).unwrap_or(LEFT), range.high.and_then(x).unwrap_or(RIGHT));
        let bar = |(index, count): (usize, &usize)| {
            (LEFT + index as f64 * bar_width, (BOTTOM - TOP) * *count as f64 / tallest as f64)
        };
        Some(Self {
            title,
            bars: counts.iter().enumerate().filter(|(_, count)| **count > 0).map(bar).collect(),
            bar_width,
            tallest,
            ticks: ticks.filter(|(x, _)| (LEFT..=RIGHT).contains(x)).collect(),
            band: (range != Limits::default()).then_some((low, high - low)),
            limits: limits.into_iter().flatten().filter_map(x).collect(),
            undrawn: group.values.len() - counts.iter().sum::<usize>(),
        })
    }
}

/// The least of 1, 2, 5, 10… times `finest` that cuts `span` into no more than `parts`.
fn round_step(span: Decimal, parts: u8, finest: Decimal) -> Option<Decimal> {
    let powers = std::iter::successors(Some(finest), |power| power.checked_mul(Decimal::TEN));
    let mut steps = powers.flat_map(|power| [1, 2, 5].map(|times| power.checked_mul(times.into()))).flatten();
    steps.find(|step| *step >= span / Decimal::from(parts)).map(|step| step.normalize())
}
