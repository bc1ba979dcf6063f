//! Checks that a catalogue's entries fit together.
//!
//! Every stored version is read through these, so a new check may refuse only what uses a new key.

use rust_decimal::Decimal;
use sinka_text::{Message, message};

use crate::range::Range;
use crate::{Bench, Catalogue, Need, Panel, Specimen, Test};

type Checked = Result<(), Message>;

impl Catalogue {
    /// One for each specimen, bench, test and panel, in that order.
    pub(crate) fn checks(&self) -> impl Iterator<Item = Checked> {
        let specimens = codes(self.specimens(), Specimen::code).map(|specimen| check_tube(specimen?));
        let benches = codes(self.benches(), Bench::code).map(|bench| bench.map(drop));
        let tests = codes(self.tests(), Test::code).map(|test| self.check_test(test?));
        let panels = codes(self.panels(), Panel::code).map(|panel| self.check_panel(panel?));
        specimens.chain(benches).chain(tests).chain(panels)
    }

    fn check_test(&self, test: &Test) -> Checked {
        check_limits(test)?;
        self.check_needs(test)?;
        check_formulas(test)?;
        check_delta(test)?;
        self.check_work(test)
    }

    fn check_needs(&self, test: &Test) -> Checked {
        let code = &test.code;
        for need in &test.needs {
            let unknown = || message!("catalogue-unknown-name", test = code, name = need.test);
            let unit = &self.test(&need.test).ok_or_else(unknown)?.unit;
            if *unit != need.unit {
                let (input, wanted) = (&need.test, &need.unit);
                return Err(message!("catalogue-unit-clash", test = code, input = input, wanted = wanted, unit = unit));
            }
        }
        if self.generations(code).any(|needed| needed.contains(&code.as_str())) {
            return Err(message!("catalogue-cycle", test = code));
        }
        Ok(())
    }

    fn check_work(&self, test: &Test) -> Checked {
        let known = |code: &str| {
            self.specimen(code).ok_or_else(|| message!("catalogue-unknown-specimen", test = test.code, code = code))
        };
        let specimen = test.specimen.as_deref().map(known).transpose()?;
        let most_ml = specimen.map_or(Decimal::ZERO, |specimen| specimen.tube_ml.unwrap_or(Decimal::MAX));
        if !(Decimal::ZERO..=most_ml).contains(&test.volume_ml) {
            return Err(message!("catalogue-volume", test = test.code));
        }
        if let Some(code) = test.bench().filter(|code| self.benches().iter().all(|bench| bench.code != *code)) {
            return Err(message!("catalogue-unknown-bench", test = test.code, code = code));
        }
        if [test.routine_hours, test.urgent_hours].contains(&Some(0)) {
            return Err(message!("catalogue-hours", test = test.code));
        }
        let unknown = test.other_loinc.keys().find(|unit| !test.other_units.contains_key(*unit));
        unknown.map_or(Ok(()), |unit| Err(message!("catalogue-other-loinc", test = test.code, unit = unit)))
    }

    fn check_panel(&self, Panel { code, tests, .. }: &Panel) -> Checked {
        if self.test(code).is_some() {
            return Err(message!("catalogue-panel-code", panel = code));
        }
        if tests.is_empty() {
            return Err(message!("catalogue-panel-empty", panel = code));
        }
        if let Some(test) = tests.iter().find(|test| self.test(test).is_none()) {
            return Err(message!("catalogue-panel-member", panel = code, test = test));
        }
        repeated(tests).map_or(Ok(()), |test| Err(message!("catalogue-panel-repeats", panel = code, test = test)))
    }
}

/// Each entry, if its code is well formed and not taken.
fn codes<T>(entries: &[T], code_of: fn(&T) -> &str) -> impl Iterator<Item = Result<&T, Message>> {
    entries.iter().enumerate().map(move |(index, entry)| {
        let code = code_of(entry);
        let is_code = |c: char| c.is_ascii_uppercase() || c.is_ascii_digit() || c == '_';
        if !code.starts_with(|c: char| c.is_ascii_uppercase()) || !code.chars().all(is_code) || code == "DOC" {
            return Err(message!("catalogue-code", test = code));
        }
        if entries.iter().take(index).any(|earlier| code_of(earlier) == code) {
            return Err(message!("code-repeated", text = code));
        }
        Ok(entry)
    })
}

fn repeated<T: PartialEq>(names: &[T]) -> Option<&T> {
    names.iter().enumerate().find_map(|(index, name)| names[..index].contains(name).then_some(name))
}

fn check_tube(specimen: &Specimen) -> Checked {
    let tube_ml = specimen.tube_ml.unwrap_or(Decimal::MAX);
    let fits = tube_ml > Decimal::ZERO && (Decimal::ZERO..=tube_ml).contains(&specimen.least_ml);
    if fits { Ok(()) } else { Err(message!("catalogue-tube", code = specimen.code)) }
}

fn check_formulas(test: &Test) -> Checked {
    let code = &test.code;
    let mut known: Vec<&str> = test.readings().map(|(name, _)| name).chain(test.needs.iter().map(Need::test)).collect();
    if known.is_empty() == test.formula.is_some() {
        return Err(message!("catalogue-formula", test = code));
    }
    if test.follows().is_none() && (test.on_order || test.appears_if.is_some()) {
        return Err(message!("catalogue-never-appears", test = code));
    }
    known.extend(["age", "female"]);
    if let Some(twice) = repeated(&known) {
        return Err(message!("code-repeated", text = twice));
    }
    let formulas = test.formula.iter().chain(&test.valid_if).chain(&test.appears_if);
    let unknown = formulas.flat_map(|formula| formula.names()).find(|name| !known.contains(name));
    unknown.map_or(Ok(()), |name| Err(message!("catalogue-unknown-name", test = code, name = name)))
}

fn check_delta(test: &Test) -> Checked {
    let Some(delta) = test.delta else { return Ok(()) };
    let least = delta.by.into_iter().chain(delta.percent).min();
    let is_sound = delta.hours > 0 && least.is_some_and(|least| least > Decimal::ZERO);
    if is_sound { Ok(()) } else { Err(message!("catalogue-delta", test = test.code)) }
}

fn check_limits(test: &Test) -> Checked {
    if test.possible.is_none() && (test.symbols.is_empty() || test.formula.is_some()) {
        return Err(message!("catalogue-no-possible", test = test.code));
    }
    let limits =
        test.ranges.iter().map(Range::limits).chain([test.critical]).filter_map(|limits| limits.low.zip(limits.high));
    let possible = test.possible.into_iter().chain(test.readings.iter().map(|reading| reading.possible));
    let mut factors =
        test.other_units.values().chain(test.readings.iter().flat_map(|reading| reading.other_units.values()));
    let mut pairs = limits.chain(possible.map(Into::into));
    if pairs.any(|(low, high)| low > high) || factors.any(|factor| *factor <= Decimal::ZERO) {
        return Err(message!("catalogue-limits", test = test.code));
    }
    Ok(())
}
