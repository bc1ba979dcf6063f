//! Works out a result from readings, other results and the patient.

use std::collections::BTreeMap;

use rust_decimal::{Decimal, RoundingStrategy};
use sinka_text::{Message, message};

use crate::reading::Typed;
use crate::{Catalogue, Flag, Limits, Need, Patient, Test, Value, unit};

const MOST_DECIMALS: u32 = 8;

/// The result found for a [`Need`], in the unit it was stored in.
#[derive(Clone, Debug)]
pub struct Input {
    value: Value,
    unit: String,
}

impl Input {
    pub fn new(value: Value, unit: &str) -> Self {
        Self { value, unit: unit.to_owned() }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// Unrounded; or why there is no number.
    pub value: Result<Value, Message>,
    /// How many decimals to show.
    pub decimals: u32,
    pub range: Limits,
    pub flag: Option<Flag>,
}

impl Catalogue {
    /// `typed` is empty for a result that appears by itself. `inputs` answer the test's needs in their order.
    ///
    /// An error is a fault of the typing, with the index of the reading at fault.
    pub fn work_out(
        &self,
        test: &Test,
        typed: &[&str],
        inputs: &[Option<Input>],
        patient: Patient,
    ) -> Result<Outcome, (usize, Message)> {
        let mut readings = if typed.is_empty() && test.follows().is_some() { Vec::new() } else { test.read(typed)? };
        let own = readings.pop_if(|_| test.readings.is_empty());
        let typed_decimals = own.as_ref().and_then(|own| own.decimals);
        let value = own.map_or_else(|| self.calculate(test, &readings, inputs, patient), |own| Ok(own.value));
        // With nothing to wait for, readings that give no number were mistyped.
        if let Err(why) = &value
            && test.needs.is_empty()
            && matches!(why.key(), "result-undefined" | "result-impossible")
        {
            return Err((0, why.clone()));
        }
        let range = test.range(patient);
        let decimals = match &value {
            Ok(Value::Number(number) | Value::Censored(_, number)) => {
                test.shown_decimals(*number, typed_decimals, range)
            }
            _ => 0,
        };
        Ok(Outcome { flag: value.as_ref().ok().and_then(|value| test.flag(value, range)), value, decimals, range })
    }

    fn calculate(
        &self,
        test: &Test,
        readings: &[Typed],
        inputs: &[Option<Input>],
        patient: Patient,
    ) -> Result<Value, Message> {
        let mut values = BTreeMap::from([("age", Decimal::from(patient.age_years))]);
        values.extend(patient.female.map(|female| ("female", Decimal::from(u8::from(female)))));
        for (reading, typed) in test.readings.iter().zip(readings) {
            values.insert(&reading.name, number(&typed.value, &reading.name)?);
        }
        for (index, need) in test.needs.iter().enumerate() {
            let input = inputs.get(index).and_then(Option::as_ref);
            let input = input.ok_or_else(|| message!("result-waits", test = need.test))?;
            values.insert(&need.test, self.in_needed_unit(need, input)?);
        }
        let mut formulas = test.formula.iter().chain(&test.valid_if);
        if patient.female.is_none() && formulas.any(|formula| formula.names().contains(&"female")) {
            return Err(message!("result-needs-sex"));
        }
        if let Some(condition) = &test.valid_if
            && condition.evaluate(&values).is_none_or(|truth| truth.is_zero())
        {
            return Err(message!("result-not-valid", condition = condition.text));
        }
        let value = test.formula.as_ref().and_then(|formula| formula.evaluate(&values));
        let value = value.ok_or_else(|| message!("result-undefined"))?.normalize();
        match test.possible {
            Some([low, high]) if (low..=high).contains(&value) => Ok(Value::Number(value)),
            _ => Err(message!("result-impossible", value = value.round_dp(2), unit = test.unit)),
        }
    }

    /// An input may be older than a change of its test's unit.
    fn in_needed_unit(&self, need: &Need, input: &Input) -> Result<Decimal, Message> {
        let value = number(&input.value, &need.test)?;
        let factor = self.test(&need.test).and_then(|test| unit::factor(&input.unit, &test.unit, &test.other_units));
        (factor.and_then(|factor| value.checked_mul(factor)))
            .ok_or_else(|| message!("result-other-unit", test = need.test, unit = input.unit))
    }
}

fn number(value: &Value, name: &str) -> Result<Decimal, Message> {
    match value {
        Value::Number(number) => Ok(*number),
        _ => Err(message!("result-input-censored", input = name)),
    }
}

impl Test {
    /// Typed digits are never hidden, and rounding never carries a value across a limit or down to zero.
    fn shown_decimals(&self, value: Decimal, typed: Option<u32>, range: Limits) -> u32 {
        let sides = |value: Decimal| {
            let beyond = |limits: Limits| (limits.low.map(|low| value < low), limits.high.map(|high| value > high));
            (beyond(range), beyond(self.critical), value.is_zero())
        };
        let rounded = |decimals: u32| value.round_dp_with_strategy(decimals, RoundingStrategy::MidpointAwayFromZero);
        let least = u32::from(self.decimals).max(typed.unwrap_or(0));
        (least..MOST_DECIMALS).find(|decimals| sides(rounded(*decimals)) == sides(value)).unwrap_or(MOST_DECIMALS)
    }
}
