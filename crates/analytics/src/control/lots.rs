//! The dictionary of control materials.

use std::collections::BTreeMap;

use chrono::NaiveDate;
use rust_decimal::Decimal;
use serde::de::Error;
use serde::{Deserialize, Deserializer};
use sinka_text::{Message, line_at, message};
use toml::Spanned;

use super::ControlTarget;
use super::score::LARGEST;
use crate::exact::read_exactly;
use crate::{Catalogue, Test};

const LONGEST_CODE: usize = 40;

/// One lot of one level of a control material.
#[derive(Clone, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct ControlLot {
    /// In capitals.
    pub code: String,
    pub name: String,
    pub level: u8,
    /// The last day on which it may be used.
    #[serde(deserialize_with = "date")]
    pub expires: NaiveDate,
    #[serde(default)]
    pub retired: bool,
    /// By the code of the test.
    #[serde(default)]
    pub targets: BTreeMap<String, ControlTarget>,
}

/// The control materials of a laboratory, and its targets for Bull's algorithm.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct ControlLots {
    lots: Vec<ControlLot>,
    bull: BTreeMap<String, Decimal>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(default)]
    lot: Vec<Spanned<ControlLot>>,
    #[serde(default)]
    bull: BTreeMap<String, Spanned<Decimal>>,
}

/// With or without quotes.
fn date<'de, D: Deserializer<'de>>(deserializer: D) -> Result<NaiveDate, D::Error> {
    let value = toml::Value::deserialize(deserializer)?;
    let text = value.as_str().map(str::to_owned).or_else(|| value.as_datetime().map(ToString::to_string));
    text.and_then(|text| text.parse().ok()).ok_or_else(|| D::Error::custom("`expires` is a date such as 2027-06-30"))
}

impl ControlLots {
    /// The red-cell indices, which Bull's algorithm watches.
    pub const BULL_TESTS: [&str; 3] = ["MCV", "MCH", "MCHC"];

    /// Reads the TOML of `dictionaries/controls.toml`. An error comes with its line.
    ///
    /// Given a `catalogue`, it also refuses a target for a test that takes no controls there.
    pub fn read(text: &str, catalogue: Option<&Catalogue>) -> Result<Self, (usize, Message)> {
        let file: File = read_exactly(text)?;
        let mut read = Self::default();
        for lot in file.lot {
            let line = line_at(text, lot.span().start);
            let lot = lot.into_inner();
            let is_unfit =
                |code: &&String| catalogue.is_some_and(|all| !all.test(code).is_some_and(Test::takes_controls));
            if let Some(test) = lot.targets.keys().find(is_unfit) {
                return Err((line, message!("control-test-unfit", test = test)));
            }
            if read.lot(&lot.code).is_some() {
                return Err((line, message!("code-repeated", text = lot.code)));
            }
            read.put(lot).map_err(|(_, why)| (line, why))?;
        }
        for (test, target) in file.bull {
            let is_possible = *target.get_ref() > Decimal::ZERO && *target.get_ref() <= LARGEST.into();
            if !is_possible || !Self::BULL_TESTS.contains(&test.as_str()) {
                return Err((line_at(text, target.span().start), message!("control-bull-target")));
            }
            read.bull.insert(test, target.into_inner());
        }
        Ok(read)
    }

    /// Adds a lot, or replaces the one of its code. An error names the key at fault.
    pub fn put(&mut self, mut lot: ControlLot) -> Result<(), (&'static str, Message)> {
        lot.code = lot.code.trim().to_uppercase();
        let is_plain = lot.code.chars().all(|c| c.is_alphanumeric() || "/-_.".contains(c));
        if !is_plain || !(1..=LONGEST_CODE).contains(&lot.code.chars().count()) {
            return Err(("code", message!("control-lot-code", text = lot.code, most = LONGEST_CODE)));
        }
        if !(1..=9).contains(&lot.level) {
            return Err(("level", message!("control-lot-level")));
        }
        match self.lots.iter_mut().find(|known| known.code == lot.code) {
            Some(known) => *known = lot,
            None => self.lots.push(lot),
        }
        Ok(())
    }

    /// In the order of the file.
    pub fn lots(&self) -> &[ControlLot] {
        &self.lots
    }

    /// Letter case is ignored.
    pub fn lot(&self, code: &str) -> Option<&ControlLot> {
        let code = code.trim().to_uppercase();
        self.lots.iter().find(|lot| lot.code == code)
    }

    pub fn bull_target(&self, test: &str) -> Option<Decimal> {
        self.bull.get(test).copied()
    }

    /// As [`read`](Self::read) takes it.
    pub fn write(&self) -> String {
        let quoted = |text: &str| toml::Value::from(text).to_string();
        let mut lines = Vec::new();
        for ControlLot { code, name, level, expires, retired, targets } in &self.lots {
            lines.push(format!("\n[[lot]]\ncode = {}\nname = {}", quoted(code), quoted(name)));
            lines.push(format!("level = {level}\nexpires = \"{expires}\"\nretired = {retired}\n[lot.targets]"));
            let target = |(test, target): (&String, &ControlTarget)| {
                let is_bare = !test.is_empty() && test.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
                let key = if is_bare { test.clone() } else { quoted(test) };
                format!("{key} = {{ mean = {}, sd = {} }}", target.mean(), target.sd())
            };
            lines.extend(targets.iter().map(target));
        }
        lines.extend((!self.bull.is_empty()).then(|| "\n[bull]".to_owned()));
        lines.extend(self.bull.iter().map(|(test, target)| format!("{test} = {target}")));
        lines.into_iter().map(|line| line + "\n").collect()
    }
}
