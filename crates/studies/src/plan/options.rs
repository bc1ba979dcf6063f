//! What the user or the device asks of a plan.

use rust_decimal::prelude::ToPrimitive;
use serde::{Deserialize, Serialize};
use sinka_text::{Message, Number, message};

use super::probe::LONGEST_PERIOD_S;
use crate::numbers::nearest;

const CONFIDENCE: f64 = 0.997;
/// The two-sided normal quantile of that confidence.
const QUANTILE: f64 = 2.97;
const LEAST_PERIODS: usize = 11;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Options {
    /// Of the R wave.
    pub tolerance_percent: f64,
    /// The half-width of the error, which sets the number of periods.
    pub delta: f64,
    /// `None` for as many as there are leads.
    pub channels: Option<usize>,
    pub start_us: Option<f64>,
    pub convert_us: Option<f64>,
    pub read_us: Option<f64>,
}

impl Default for Options {
    fn default() -> Self {
        Self { tolerance_percent: 5.0, delta: 0.05, channels: None, start_us: None, convert_us: None, read_us: None }
    }
}

impl Options {
    pub const NAMES: [&'static str; 6] =
        ["tolerance_percent", "delta", "channels", "start_us", "convert_us", "read_us"];

    /// From names and values as they were typed.
    ///
    /// # Errors
    /// The name of the option that is wrong, and why.
    pub fn read<'a>(typed: impl IntoIterator<Item = (&'a str, &'a str)>) -> Result<Self, (&'a str, Message)> {
        let mut options = Self::default();
        for (name, text) in typed {
            options.set(name, text).map_err(|why| (name, why))?;
        }
        let timings = [options.start_us, options.convert_us, options.read_us];
        match timings.iter().position(Option::is_none) {
            Some(lacking) if timings.iter().any(Option::is_some) => {
                Err((Self::NAMES[3 + lacking], message!("plan-timings")))
            }
            _ => Ok(options),
        }
    }

    fn set(&mut self, name: &str, text: &str) -> Result<(), Message> {
        let within = |least: f64, most: f64| {
            let number = Number::read(text)?
                .choose(|value| value.to_f64().is_some_and(|value| (least..=most).contains(&value)))?;
            number
                .and_then(|number| number.to_f64())
                .ok_or_else(|| message!("plan-range", text = text, least = least, most = most))
        };
        match name {
            "tolerance_percent" => self.tolerance_percent = within(0.5, 50.0)?,
            "delta" => self.delta = within(0.01, 0.5)?,
            "channels" => {
                let whole = Some(within(1.0, 512.0)?).filter(|count| count.fract() == 0.0);
                self.channels = Some(nearest(whole.ok_or_else(|| message!("plan-whole", text = text))?));
            }
            "start_us" => self.start_us = Some(within(0.0, 1e5)?),
            "convert_us" => self.convert_us = Some(within(0.0, 1e5)?),
            "read_us" => self.read_us = Some(within(0.0, 1e5)?),
            _ => return Err(message!("code-unknown", text = name, codes = Self::NAMES.join(", "))),
        }
        Ok(())
    }

    /// The most signal that the probe and the copy can take.
    pub fn needed_s(&self) -> f64 {
        (self.periods() + 1) as f64 * LONGEST_PERIOD_S
    }

    pub(super) fn periods(&self) -> usize {
        nearest((QUANTILE.powi(2) * CONFIDENCE * (1.0 - CONFIDENCE) / self.delta.powi(2)).ceil()).max(LEAST_PERIODS)
    }

    /// What one conversion takes the device.
    pub(super) fn cycle_us(&self) -> Option<f64> {
        Some(2.0 * self.start_us? + self.convert_us? + self.read_us?)
    }
}
