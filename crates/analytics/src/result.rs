//! Works out a result from readings, other results and the patient.

use std::collections::BTreeMap;

use rust_decimal::{Decimal, RoundingStrategy};
use sinka_text::{Message, message};

use crate::formula::Formula;
use crate::reading::Typed;
use crate::{Catalogue, Flag, Limits, Need, Patient, Test, Value};

const MOST_DECIMALS: u32 = 8;

/// The result found for a [`Need`], in the unit it was stored in.
#[derive(Clone, Debug)]
pub struct Input {
    pub(crate) value: Value,
    pub(crate) unit: String,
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
    /// Why the value cannot be right, with the index of the reading at fault. Only [`Catalogue::assess`] gives one.
    pub impossible: Option<(usize, Message)>,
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
        let outcome = self.assess(test, typed, inputs, patient)?;
        outcome.impossible.clone().map_or(Ok(outcome), Err)
    }

    /// Like [`work_out`](Self::work_out), but an impossible value is given, and marked, for a person to decide on.
    pub fn assess(
        &self,
        test: &Test,
        typed: &[&str],
        inputs: &[Option<Input>],
        patient: Patient,
    ) -> Result<Outcome, (usize, Message)> {
        let mut readings = if typed.is_empty() && test.follows().is_some() { Vec::new() } else { test.read(typed)? };
        let mut impossible =
            readings.iter().enumerate().find_map(|(index, typed)| Some((index, typed.impossible.clone()?)));
        let own = readings.pop_if(|_| test.readings.is_empty());
        let typed_decimals = own.as_ref().and_then(|own| own.decimals);
        let value = match own {
            Some(own) => Ok(own.value),
            None => match self.calculate(test, &readings, inputs, patient) {
                Ok(number) if test.possible.is_some_and(|[low, high]| (low..=high).contains(&number)) => {
                    Ok(Value::Number(number))
                }
                Ok(number) => {
                    let why = message!("result-impossible", value = number.round_dp(2), unit = test.unit);
                    // From other results, such a number means only that the formula does not hold for this patient.
                    if test.needs.is_empty() {
                        impossible.get_or_insert((0, why));
                        Ok(Value::Number(number))
                    } else {
                        Err(why)
                    }
                }
                // With nothing to wait for, readings that give no number were mistyped.
                Err(why) if test.needs.is_empty() && why.key() == "result-undefined" => {
                    return Err(impossible.unwrap_or((0, why)));
                }
                Err(why) => Err(why),
            },
        };
        let range = test.range(patient);
        let decimals = match &value {
            Ok(Value::Number(number) | Value::Censored(_, number)) => {
                test.shown_decimals(*number, typed_decimals, range)
            }
            _ => 0,
        };
        Ok(Outcome {
            flag: value.as_ref().ok().and_then(|value| test.flag(value, range)),
            value,
            decimals,
            range,
            impossible,
        })
    }

    /// Whether a test that appears by itself does so here without being ordered.
    pub fn appears_unordered(&self, test: &Test, inputs: &[Option<Input>], patient: Patient) -> bool {
        let holds = |condition: &Formula| {
            let values = self.named_values(test, &[], inputs, patient).unwrap_or_else(|_| patient.named_values());
            condition.evaluate(&values).is_some_and(|truth| !truth.is_zero())
        };
        !test.on_order && test.appears_if.as_ref().is_none_or(holds)
    }

    fn named_values<'t>(
        &self,
        test: &'t Test,
        readings: &[Typed],
        inputs: &[Option<Input>],
        patient: Patient,
    ) -> Result<BTreeMap<&'t str, Decimal>, Message> {
        let mut values = patient.named_values();
        for (reading, typed) in test.readings.iter().zip(readings) {
            values.insert(&reading.name, number(&typed.value, &reading.name)?);
        }
        for (index, need) in test.needs.iter().enumerate() {
            let input = inputs.get(index).and_then(Option::as_ref);
            let input = input.ok_or_else(|| message!("result-waits", test = need.test))?;
            values.insert(&need.test, self.in_needed_unit(need, input)?);
        }
        Ok(values)
    }

    fn calculate(
        &self,
        test: &Test,
        readings: &[Typed],
        inputs: &[Option<Input>],
        patient: Patient,
    ) -> Result<Decimal, Message> {
        let values = self.named_values(test, readings, inputs, patient)?;
        let needs = |name| test.formula.iter().chain(&test.valid_if).any(|formula| formula.names().contains(&name));
        if patient.female.is_none() && needs("female") {
            return Err(message!("result-needs-sex"));
        }
        if patient.age_years.is_none() && needs("age") {
            return Err(message!("result-needs-age"));
        }
        if let Some(condition) = &test.valid_if
            && condition.evaluate(&values).is_none_or(|truth| truth.is_zero())
        {
            return Err(message!("result-not-valid", condition = condition.text));
        }
        let value = test.formula.as_ref().and_then(|formula| formula.evaluate(&values));
        Ok(value.ok_or_else(|| message!("result-undefined"))?.normalize())
    }

    /// An input may be older than a change of its test's unit.
    fn in_needed_unit(&self, need: &Need, input: &Input) -> Result<Decimal, Message> {
        let value = number(&input.value, &need.test)?;
        let factor = self.test(&need.test).and_then(|test| test.factor_from(&input.unit));
        (factor.and_then(|factor| value.checked_mul(factor)))
            .ok_or_else(|| message!("result-other-unit", test = need.test, unit = input.unit))
    }
}

impl Patient {
    fn named_values<'t>(self) -> BTreeMap<&'t str, Decimal> {
        let female = self.female.map(|female| ("female", Decimal::from(u8::from(female))));
        female.into_iter().chain(self.age_years.map(|age| ("age", Decimal::from(age)))).collect()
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
