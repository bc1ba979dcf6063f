//! A control value beside the mean and SD that it is judged by.

use std::cmp::Ordering;

use rust_decimal::Decimal;
use serde::Deserialize;

/// Far beyond any measurement, and small enough that sums of squares fit a [`Decimal`].
pub(super) const LARGEST: i64 = 1_000_000_000_000;

/// What a control material should give for one test, in the test's unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "Stated")]
pub struct ControlTarget {
    mean: Decimal,
    sd: Decimal,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Stated {
    mean: Decimal,
    sd: Decimal,
}

impl TryFrom<Stated> for ControlTarget {
    type Error = &'static str;

    fn try_from(Stated { mean, sd }: Stated) -> Result<Self, Self::Error> {
        Self::new(mean, sd).ok_or("`sd` must be above 0, and neither it nor `mean` beyond 10^12")
    }
}

impl ControlTarget {
    /// `None` unless the SD is above zero and both are of a size that can be measured.
    pub fn new(mean: Decimal, sd: Decimal) -> Option<Self> {
        (sd > Decimal::ZERO && mean.abs().max(sd) <= LARGEST.into()).then_some(Self { mean, sd })
    }

    pub fn mean(self) -> Decimal {
        self.mean
    }

    pub fn sd(self) -> Decimal {
        self.sd
    }

    /// The value that lies `sds` from the mean.
    pub fn limit(self, sds: i8) -> Decimal {
        self.mean.saturating_add(self.sd.saturating_mul(sds.into()))
    }

    /// For showing. The rules compare with [`limit`](Self::limit), which needs no division and so is exact.
    pub fn z(self, value: Decimal) -> Decimal {
        let off = value.saturating_sub(self.mean);
        off.checked_div(self.sd).unwrap_or(if off.is_sign_negative() { Decimal::MIN } else { Decimal::MAX })
    }
}

/// One measurement of one control material.
#[derive(Clone, Debug)]
pub struct ControlScore {
    pub(super) material: String,
    value: Decimal,
    target: ControlTarget,
}

impl ControlScore {
    pub fn new(material: &str, value: Decimal, target: ControlTarget) -> Self {
        Self { material: material.to_owned(), value, target }
    }

    /// On which side it lies beyond `sds` from the mean. A value on a limit is not beyond it.
    pub(super) fn beyond(&self, sds: i8) -> Option<Ordering> {
        if self.value > self.target.limit(sds) {
            Some(Ordering::Greater)
        } else {
            (self.value < self.target.limit(-sds)).then_some(Ordering::Less)
        }
    }
}
