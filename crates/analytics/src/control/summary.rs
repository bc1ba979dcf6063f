//! Mean, SD, CV and bias.

use rust_decimal::Decimal;
use rust_decimal::prelude::{FromPrimitive, ToPrimitive};

/// Of a series of values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ControlSummary {
    pub mean: Decimal,
    /// With n − 1 degrees of freedom; `None` for one value.
    pub sd: Option<Decimal>,
}

impl ControlSummary {
    /// `None` if there are no values, or they are too large to add up.
    pub fn of(values: &[Decimal]) -> Option<Self> {
        let mean = mean(values)?;
        let squares = values.iter().try_fold(Decimal::ZERO, |sum, value| {
            let off = value.checked_sub(mean)?;
            sum.checked_add(off.checked_mul(off)?)
        });
        let variance = squares.and_then(|squares| squares.checked_div((values.len() - 1).into()));
        Some(Self { mean, sd: variance.and_then(root) })
    }

    pub fn cv_percent(&self) -> Option<Decimal> {
        percent(self.sd?, self.mean)
    }

    /// How far the mean lies above `target`.
    pub fn bias_percent(&self, target: Decimal) -> Option<Decimal> {
        percent(self.mean.checked_sub(target)?, target)
    }
}

fn percent(part: Decimal, whole: Decimal) -> Option<Decimal> {
    part.checked_mul(Decimal::ONE_HUNDRED)?.checked_div(whole.abs())
}

pub(super) fn mean(values: &[Decimal]) -> Option<Decimal> {
    values.iter().try_fold(Decimal::ZERO, |sum, value| sum.checked_add(*value))?.checked_div(values.len().into())
}

pub(super) fn root(value: Decimal) -> Option<Decimal> {
    Decimal::from_f64(value.to_f64()?.sqrt())
}
