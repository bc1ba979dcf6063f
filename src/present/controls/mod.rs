//! Quality control in words, figures and charts.

mod chart;
mod series;

use rust_decimal::{Decimal, RoundingStrategy};
use sinka_hospital::{ControlRun, ControlValue, ControlVerdict, FiredRule};

use super::Voice;
pub(crate) use chart::ControlChart;
pub(crate) use series::ControlSeries;

/// Beyond this a z-score says nothing more.
const LARGEST_Z: Decimal = Decimal::ONE_THOUSAND;

/// What a run, or one value of it, came to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Standing {
    Rejected,
    Warned,
    Accepted,
    Unjudged,
}

impl Standing {
    pub(crate) fn of(verdict: Option<&ControlVerdict>) -> Self {
        verdict.map_or(Self::Unjudged, |verdict| Self::by(verdict.fired.iter()))
    }

    fn by<'a>(fired: impl Iterator<Item = &'a FiredRule>) -> Self {
        fired.map(|rule| if rule.rejects { Self::Rejected } else { Self::Warned }).min().unwrap_or(Self::Accepted)
    }

    pub(crate) fn code(self) -> &'static str {
        match self {
            Self::Rejected => "rejected",
            Self::Warned => "warned",
            Self::Accepted => "accepted",
            Self::Unjudged => "unjudged",
        }
    }

    /// The same shape as on the charts.
    pub(crate) fn sign(self) -> &'static str {
        match self {
            Self::Rejected => "■",
            Self::Warned => "▲",
            Self::Accepted => "●",
            Self::Unjudged => "○",
        }
    }
}

impl Voice {
    pub(crate) fn fired(&self, fired: &[FiredRule]) -> String {
        let name =
            |fired: &FiredRule| if fired.across { self.n("control-across", &fired.rule) } else { fired.rule.clone() };
        fired.iter().map(name).collect::<Vec<_>>().join(", ")
    }

    /// `Level 1 · CHEM-N`.
    pub(crate) fn lot(&self, code: &str) -> String {
        let lot = self.dictionaries.lots.lot(code);
        lot.map_or_else(|| code.to_owned(), |lot| format!("{} · {code}", self.n("control-level-n", lot.level)))
    }

    /// With its unit; or as it was typed, if that gave no number.
    pub(crate) fn control_value(&self, value: &ControlValue) -> String {
        let row = &value.row;
        let Some(number) = row.value else { return row.readings.join(" * ") };
        // Typed digits stay, but those of a formula are cut.
        let least = self.decimals(&row.test);
        let number = fixed(number, number.scale().clamp(least, least + 2));
        let sign = row.readings.first().and_then(|typed| sinka_analytics::Comparator::split(typed));
        let times = if row.unit.starts_with("10") { "×" } else { "" };
        format!("{}{number} {times}{}", sign.map_or("", |(sign, _)| sign.code()), row.unit).trim_end().to_owned()
    }

    /// Such as `+2.31 SD`.
    pub(crate) fn control_z(&self, value: &ControlValue) -> String {
        let z = |(number, target): (Decimal, sinka_analytics::ControlTarget)| match target.z(number) {
            z if z > LARGEST_Z => format!("> {LARGEST_Z} SD"),
            z if z < -LARGEST_Z => format!("< -{LARGEST_Z} SD"),
            z => format!("{} SD", signed(z, 2)),
        };
        value
            .judged()
            .map_or_else(|| self.t(if value.is_struck { "control-struck" } else { "control-value-unjudged" }), z)
    }

    /// By level.
    pub(crate) fn control_values<'r>(&self, run: &'r ControlRun) -> Vec<&'r ControlValue> {
        let mut values: Vec<_> = run.values.iter().collect();
        values.sort_by_key(|value| self.dictionaries.lots.lot(&value.row.lot).map(|lot| lot.level));
        values
    }

    fn decimals(&self, test: &str) -> u32 {
        self.dictionaries.catalogue.test(test).map_or(0, |test| test.control_decimals())
    }
}

fn fixed(number: Decimal, decimals: u32) -> Decimal {
    let mut rounded = number.round_dp_with_strategy(decimals, RoundingStrategy::MidpointAwayFromZero).normalize();
    rounded.rescale(decimals.min(Decimal::MAX_SCALE));
    rounded
}

fn signed(number: Decimal, decimals: u32) -> String {
    let number = fixed(number, decimals);
    format!("{}{number}", if number > Decimal::ZERO { "+" } else { "" })
}
