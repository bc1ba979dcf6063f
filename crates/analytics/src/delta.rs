//! The delta check: a change too great for one patient suggests another patient's tube.

use chrono::TimeDelta;
use rust_decimal::Decimal;
use serde::Deserialize;

use crate::{Input, Test, Value};

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Delta {
    pub(crate) hours: u16,
    pub(crate) by: Option<Decimal>,
    /// Of the earlier value.
    pub(crate) percent: Option<Decimal>,
}

impl Test {
    /// How old a result may be to be compared with; `None` if the test has no delta check.
    pub fn delta_window(&self) -> Option<TimeDelta> {
        self.delta.map(|delta| TimeDelta::hours(delta.hours.into()))
    }

    /// Every limit that the test has must be exceeded. Only exact numbers are compared.
    pub fn fails_delta(&self, previous: &Input, value: &Value) -> bool {
        let (Some(delta), Value::Number(then), Value::Number(now)) = (self.delta, &previous.value, value) else {
            return false;
        };
        let Some(then) = self.factor_from(&previous.unit).and_then(|by| then.checked_mul(by)) else { return false };
        let change = now.saturating_sub(then).abs();
        let relative = delta.percent.map(|percent| then.abs().saturating_mul(percent) / Decimal::ONE_HUNDRED);
        delta.by.max(relative).is_some_and(|limit| change > limit)
    }
}
