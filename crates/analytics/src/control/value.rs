//! From a control's readings to the value that is judged.

use rust_decimal::Decimal;
use sinka_text::{Message, Number, message};

use crate::{Catalogue, Patient, Test, Value};

impl Test {
    /// Whether its results can be numbers, and not only symbols.
    pub fn gives_numbers(&self) -> bool {
        self.possible.is_some()
    }

    /// Reads a lot's mean, typed in the test's unit. It must lie in the possible range.
    pub fn control_mean(&self, text: &str) -> Result<Decimal, Message> {
        let [low, high] = self.possible.ok_or_else(|| message!("control-test-unfit", test = self.code))?;
        let mean = Number::read(text)?.choose(|mean| (low..=high).contains(&mean))?;
        mean.ok_or_else(|| message!("value-impossible", text = text, low = low, high = high, unit = self.unit))
    }

    /// The fewest decimals that a control value is shown with.
    pub fn control_decimals(&self) -> u32 {
        self.decimals.into()
    }

    /// Whether a control material can give a number for it, with no patient and no other result.
    pub fn takes_controls(&self) -> bool {
        let mut names = self.formula.iter().flat_map(|formula| formula.names());
        // An analyzer may give its own value for a calculated test, such as MCV.
        let is_given = |name: &str| {
            self.readings.iter().any(|reading| reading.name == name)
                || self.follows().is_some() && self.needs.iter().any(|need| need.test == name)
        };
        self.gives_numbers() && names.all(is_given)
    }
}

impl Catalogue {
    /// In the test's unit. A value that no patient could have is still a value, since it shows a fault of the method.
    /// For the same reason `>10` counts as 10.
    pub fn control_value(&self, test: &Test, typed: &[&str]) -> Result<Decimal, Message> {
        let unfit = || message!("control-test-unfit", test = test.code);
        if !test.takes_controls() {
            return Err(unfit());
        }
        let unconditional = Test { valid_if: None, ..test.clone() };
        match self.assess(&unconditional, typed, &[], Patient::new(None, 0)).map_err(|(_, why)| why)?.value? {
            Value::Number(number) | Value::Censored(_, number) => Ok(number),
            Value::Symbol(symbol) => Err(message!("number-unreadable", text = symbol)),
        }
    }
}
