//! Reads a catalogue file.

use std::collections::HashMap;

use serde::Deserialize;
use sinka_text::{Message, line_at};
use toml::Spanned;

use crate::exact::read_exactly;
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
    specimen: Vec<Spanned<Specimen>>,
    #[serde(default)]
    bench: Vec<Spanned<Bench>>,
    #[serde(default)]
    panel: Vec<Spanned<Panel>>,
}

impl Catalogue {
    /// Reads the TOML of `dictionaries/tests.toml`. An error comes with its line.
    pub fn read(text: &str) -> Result<Self, (usize, Message)> {
        let file: File = read_exactly(text)?;
        let mut starts = Vec::new();
        let (specimens, benches) = (placed(file.specimen, &mut starts), placed(file.bench, &mut starts));
        let (tests, panels) = (placed(file.test, &mut starts), placed(file.panel, &mut starts));
        let positions = tests.iter().enumerate().rev().map(|(index, test)| (test.code.clone(), index)).collect();
        let catalogue = Self { tests, positions, specimens, benches, panels };
        for (checked, start) in catalogue.checks().zip(starts) {
            checked.map_err(|message| (line_at(text, start), message))?;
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

    /// For sorting: tests that are not in the catalogue come last.
    pub fn rank(&self, code: &str) -> usize {
        self.position(code).unwrap_or(usize::MAX)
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
    pub(crate) fn generations(&self, code: &str) -> impl Iterator<Item = Vec<&str>> {
        let needed = |codes: &[&str]| {
            let mut next: Vec<&str> =
                codes.iter().filter_map(|code| self.test(code)).flat_map(|test| &test.needs).map(Need::test).collect();
            next.sort_unstable();
            next.dedup();
            (!next.is_empty()).then_some(next)
        };
        std::iter::successors(needed(&[code]), move |codes| needed(codes)).take(self.tests.len())
    }
}

/// Notes where in the text each entry starts.
fn placed<T>(entries: Vec<Spanned<T>>, starts: &mut Vec<usize>) -> Vec<T> {
    starts.extend(entries.iter().map(|entry| entry.span().start));
    entries.into_iter().map(Spanned::into_inner).collect()
}
