//! What an order asks for: panels, benches, and the tubes to draw.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use serde::Deserialize;
use sinka_text::in_language;

use crate::{Catalogue, Test};

/// A kind of specimen, and the tube it is drawn into.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Specimen {
    pub(crate) code: String,
    pub(crate) name: BTreeMap<String, String>,
    #[serde(default)]
    pub(crate) tube: BTreeMap<String, String>,
    #[serde(default)]
    pub(crate) blood: bool,
    #[serde(default)]
    pub(crate) least_ml: Decimal,
    pub(crate) tube_ml: Option<Decimal>,
}

/// A place of work with its own worklist.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Bench {
    pub(crate) code: String,
    pub(crate) name: BTreeMap<String, String>,
}

/// Tests that are ordered together.
#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Panel {
    pub(crate) code: String,
    pub(crate) name: BTreeMap<String, String>,
    pub(crate) tests: Vec<String>,
}

macro_rules! named {
    ($($entry:ident),*) => {$(
        impl $entry {
            pub fn code(&self) -> &str {
                &self.code
            }

            /// In `language` if the catalogue has it, else in English.
            pub fn name(&self, language: &str) -> &str {
                in_language(&self.name, language).unwrap_or(&self.code)
            }
        }
    )*};
}
named!(Specimen, Bench, Panel);

impl Specimen {
    /// Such as the colour of its cap.
    pub fn tube(&self, language: &str) -> &str {
        in_language(&self.tube, language).unwrap_or_default()
    }
}

impl Panel {
    pub fn tests(&self) -> &[String] {
        &self.tests
    }
}

/// One tube to draw.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tube {
    /// Empty where the catalogue lists no specimens.
    pub specimen: String,
    pub is_blood: bool,
    pub volume_ml: Decimal,
    pub tests: Vec<String>,
}

impl Catalogue {
    /// In the catalogue's order of specimens, which is the order of drawing. A full tube is followed by another.
    pub fn tubes(&self, tests: &[&Test]) -> Vec<Tube> {
        let measured = || tests.iter().filter(|test| test.follows().is_none());
        if self.specimens().is_empty() {
            let tests: Vec<String> = measured().map(|test| test.code.clone()).collect();
            let tube = Tube { specimen: String::new(), is_blood: false, volume_ml: Decimal::ZERO, tests };
            return Vec::from_iter((!tube.tests.is_empty()).then_some(tube));
        }
        self.specimens().iter().flat_map(|specimen| specimen.fill(measured().copied())).collect()
    }
}

impl Specimen {
    fn fill<'a>(&self, tests: impl Iterator<Item = &'a Test>) -> Vec<Tube> {
        let mut tubes: Vec<Tube> = Vec::new();
        for test in tests.filter(|test| test.specimen.as_ref() == Some(&self.code)) {
            let filled = |tube: &Tube| tube.volume_ml.saturating_add(test.volume_ml);
            match tubes.iter_mut().find(|tube| self.tube_ml.is_none_or(|most| filled(tube) <= most)) {
                Some(tube) => {
                    tube.volume_ml = filled(tube);
                    tube.tests.push(test.code.clone());
                }
                None => tubes.push(Tube {
                    specimen: self.code.clone(),
                    is_blood: self.blood,
                    volume_ml: test.volume_ml,
                    tests: vec![test.code.clone()],
                }),
            }
        }
        tubes.iter_mut().for_each(|tube| tube.volume_ml = tube.volume_ml.max(self.least_ml).normalize());
        tubes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn tests_share_a_tube_until_it_is_full_and_no_tube_is_drawn_below_its_least() {
        let test = |code: &str, specimen: &str, ml: &str| {
            format!("[[test]]\ncode='{code}'\nname.en='x'\npossible=[0,9]\nspecimen='{specimen}'\nvolume_ml={ml}\n")
        };
        let specimens = "[[specimen]]\ncode='SERUM'\nname.en='x'\nblood=true\nleast_ml=1\ntube_ml=4\n\
                         [[specimen]]\ncode='URINE'\nname.en='x'\nleast_ml=10\n";
        let tests =
            [test("U", "URINE", "2"), test("A", "SERUM", "2"), test("B", "SERUM", "1.7"), test("C", "SERUM", "0.4")];
        let catalogue = Catalogue::read(&(specimens.to_owned() + &tests.concat())).unwrap();
        let tubes = catalogue.tubes(&catalogue.tests().iter().collect::<Vec<_>>());
        let shown = tubes.iter().map(|tube| format!("{} {} {}", tube.tests.concat(), tube.volume_ml, tube.is_blood));
        assert_eq!(shown.collect::<Vec<_>>(), ["AB 3.7 true", "C 1 true", "U 10 false"]);
    }
}
