//! Control by patients' own results, whose average holds still unless the method drifts.

use rust_decimal::Decimal;

use super::ControlSummary;
use super::summary::{mean, root};

/// The fewest results from which a centre and limits are taken.
const LEAST_BASELINE: usize = 100;
/// One result in this many, at each end of the baseline, counts as extreme.
const EXTREME_ONE_IN: usize = 20;
const BULL_LIMIT_PERCENT: i64 = 3;

/// Averages of patients' results, and the limits that they should keep within.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct PatientAverages {
    pub centre: Decimal,
    pub low: Decimal,
    pub high: Decimal,
    /// How many of the first results gave the centre; 0 where it was stated.
    pub baseline: usize,
    /// Each average, after the position of the last result in it.
    pub points: Vec<(usize, Decimal)>,
}

impl PatientAverages {
    /// The results in one of Bull's batches, and in one moving average.
    pub const BATCH: usize = 20;

    /// Bull's algorithm (X-B) over whole batches, starting from `target`, or else from the baseline's mean.
    ///
    /// The error is the number of results that it takes.
    pub fn bull(results: &[Decimal], target: Option<Decimal>) -> Result<Self, usize> {
        let (baseline, needed) = match target {
            Some(_) => (0, Self::BATCH),
            None => (baseline_length(results), LEAST_BASELINE + Self::BATCH),
        };
        let work_out = || {
            let (before, after) = results.split_at_checked(baseline)?;
            let centre = target.or_else(|| mean(&truncated(before, before)?))?;
            let margin = centre.abs().checked_mul(Decimal::new(BULL_LIMIT_PERCENT, 2))?;
            let (mut points, mut average) = (Vec::new(), centre);
            for (index, batch) in after.chunks_exact(Self::BATCH).enumerate() {
                average = bull_step(average, batch)?;
                points.push((baseline + (index + 1) * Self::BATCH - 1, average));
            }
            Self::around(centre, margin, baseline, points)
        };
        work_out().ok_or(needed)
    }

    /// The mean of the last 20 results, at each result after the baseline. The limits lie 3 standard errors out.
    ///
    /// The error is the number of results that it takes.
    pub fn moving(results: &[Decimal]) -> Result<Self, usize> {
        let baseline = baseline_length(results);
        let work_out = || {
            let all = truncated(results, results.get(..baseline)?)?;
            let (before, after) = all.split_at_checked(baseline)?;
            let usual = ControlSummary::of(before)?;
            let margin = usual.sd?.checked_mul(3.into())?.checked_div(root(Self::BATCH.into())?)?;
            let point = |(index, window)| Some((baseline + index + Self::BATCH - 1, mean(window)?));
            let points = after.windows(Self::BATCH).enumerate().map(point).collect::<Option<_>>()?;
            Self::around(usual.mean, margin, baseline, points)
        };
        work_out().ok_or(LEAST_BASELINE + Self::BATCH)
    }

    fn around(centre: Decimal, margin: Decimal, baseline: usize, points: Vec<(usize, Decimal)>) -> Option<Self> {
        let (low, high) = (centre.checked_sub(margin)?, centre.checked_add(margin)?);
        (!points.is_empty()).then_some(Self { centre, low, high, baseline, points })
    }

    pub fn is_outside(&self, average: Decimal) -> bool {
        !(self.low..=self.high).contains(&average)
    }

    /// Whether the latest average lies outside the limits.
    pub fn is_alarmed(&self) -> bool {
        self.points.last().is_some_and(|(_, average)| self.is_outside(*average))
    }
}

/// The older half, in whole batches.
fn baseline_length(results: &[Decimal]) -> usize {
    (results.len() / 2 / PatientAverages::BATCH * PatientAverages::BATCH).max(LEAST_BASELINE)
}

/// An extreme result counts as the baseline's 5th or 95th percentile. Were it dropped, a gross shift would go unseen.
fn truncated(results: &[Decimal], baseline: &[Decimal]) -> Option<Vec<Decimal>> {
    let mut sorted = baseline.to_vec();
    sorted.sort_unstable();
    let extremes = sorted.len() / EXTREME_ONE_IN;
    let (low, high) = (*sorted.get(extremes)?, *sorted.iter().nth_back(extremes)?);
    Some(results.iter().map(|result| low.max(*result).min(high)).collect())
}

/// `d = mean(sign(x − B) √|x − B|)`, and the new B is `B + sign(d) d²`.
pub(super) fn bull_step(previous: Decimal, batch: &[Decimal]) -> Option<Decimal> {
    let signed_root = |result: &Decimal| {
        let off = result.checked_sub(previous)?;
        root(off.abs()).map(|root| if off.is_sign_negative() { -root } else { root })
    };
    let d = mean(&batch.iter().map(signed_root).collect::<Option<Vec<_>>>()?)?;
    previous.checked_add(d.checked_mul(d.abs())?.round_dp(10))
}
