//! Reads a catalogue file and checks that its entries fit together.

use std::collections::HashMap;

use rust_decimal::Decimal;
use serde::Deserialize;
use sinka_text::{Message, message};
use toml::Spanned;

use crate::range::Range;
use crate::{Bench, Need, Panel, Specimen, Test};

/// All the tests of a laboratory.
#[derive(Clone, Debug)]
pub struct Catalogue {
    tests: Vec<Test>,
    positions: HashMap<String, usize>,
    specimens: Vec<Specimen>,
    benches: Vec<Bench>,
    panels: Vec<Panel>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    test: Vec<Spanned<Test>>,
    #[serde(default)]
    specimen: Vec<Specimen>,
    #[serde(default)]
    bench: Vec<Bench>,
    #[serde(default)]
    panel: Vec<Panel>,
}

impl Catalogue {
    /// Reads the TOML of `dictionaries/tests.toml`. An error comes with its line.
    pub fn read(text: &str) -> Result<Self, (usize, Message)> {
        let line = |offset: usize| sinka_text::line_at(text, offset);
        let file: File = toml::from_str(text).map_err(|error| {
            (line(error.span().map_or(0, |span| span.start)), message!("dictionary-syntax", cause = error.message()))
        })?;
        let lines: Vec<usize> = file.test.iter().map(|test| line(test.span().start)).collect();
        let tests: Vec<Test> = file.test.into_iter().map(Spanned::into_inner).collect();
        let positions = tests.iter().enumerate().rev().map(|(index, test)| (test.code.clone(), index)).collect();
        let catalogue = Self { tests, positions, specimens: file.specimen, benches: file.bench, panels: file.panel };
        for (index, (test, line)) in catalogue.tests.iter().zip(lines).enumerate() {
            catalogue.check(index, test).map_err(|message| (line, message))?;
        }
        Ok(catalogue)
    }

    /// In the order of the file, which is the order of every table of results.
    pub fn tests(&self) -> &[Test] {
        &self.tests
    }

    pub fn position(&self, code: &str) -> Option<usize> {
        self.positions.get(code).copied()
    }

    pub fn test(&self, code: &str) -> Option<&Test> {
        self.tests.get(self.position(code)?)
    }

    /// In the order of drawing.
    pub fn specimens(&self) -> &[Specimen] {
        &self.specimens
    }

    pub fn specimen(&self, code: &str) -> Option<&Specimen> {
        self.specimens.iter().find(|specimen| specimen.code == code)
    }

    pub fn benches(&self) -> &[Bench] {
        &self.benches
    }

    pub fn panels(&self) -> &[Panel] {
        &self.panels
    }

    pub fn panel(&self, code: &str) -> Option<&Panel> {
        self.panels.iter().find(|panel| panel.code == code)
    }

    /// The tests that use `code`, each with the need that names it.
    pub fn users_of(&self, code: &str) -> impl Iterator<Item = (&Test, &Need)> {
        let needs = self.tests.iter().flat_map(|test| test.needs.iter().map(move |need| (test, need)));
        needs.filter(move |(_, need)| need.test == code)
    }

    /// 0 for a test that needs no other; otherwise more than the depth of any that it needs.
    pub fn depth(&self, code: &str) -> usize {
        self.generations(code).count()
    }

    /// What `code` needs, then what those need, and so on; cut short if there is a cycle.
    fn generations(&self, code: &str) -> impl Iterator<Item = Vec<&str>> {
        let needed = |codes: &[&str]| {
            let mut next: Vec<&str> =
                codes.iter().filter_map(|code| self.test(code)).flat_map(|test| &test.needs).map(Need::test).collect();
            next.sort_unstable();
            next.dedup();
            (!next.is_empty()).then_some(next)
        };
        std::iter::successors(needed(&[code]), move |codes| needed(codes)).take(self.tests.len())
    }

    fn check(&self, index: usize, test: &Test) -> Result<(), Message> {
        let code = &test.code;
        let is_code = |c: char| c.is_ascii_uppercase() || c.is_ascii_digit() || c == '_';
        if !code.starts_with(|c: char| c.is_ascii_uppercase()) || !code.chars().all(is_code) || code == "DOC" {
            return Err(message!("catalogue-code", test = code));
        }
        if self.position(code) != Some(index) {
            return Err(message!("code-repeated", text = code));
        }
        check_limits(test)?;
        for need in &test.needs {
            let needed = self
                .test(&need.test)
                .ok_or_else(|| message!("catalogue-unknown-name", test = code, name = need.test))?;
            if needed.unit != need.unit {
                return Err(message!(
                    "catalogue-unit-clash",
                    test = code,
                    input = need.test,
                    wanted = need.unit,
                    unit = needed.unit
                ));
            }
        }
        if self.generations(code).any(|needed| needed.contains(&code.as_str())) {
            return Err(message!("catalogue-cycle", test = code));
        }
        let mut known: Vec<&str> =
            test.readings().map(|(name, _)| name).chain(test.needs.iter().map(Need::test)).collect();
        if known.is_empty() == test.formula.is_some() {
            return Err(message!("catalogue-formula", test = code));
        }
        known.extend(["age", "female"]);
        if let Some((_, twice)) = known.iter().enumerate().find(|(index, name)| known[..*index].contains(name)) {
            return Err(message!("code-repeated", text = twice));
        }
        let mut used =
            test.formula.iter().chain(&test.valid_if).chain(&test.appears_if).flat_map(|formula| formula.names());
        used.find(|name| !known.contains(name))
            .map_or(Ok(()), |name| Err(message!("catalogue-unknown-name", test = code, name = name)))
    }
}

fn check_limits(test: &Test) -> Result<(), Message> {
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
