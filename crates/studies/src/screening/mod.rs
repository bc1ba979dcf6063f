//! Screening: whether a resting ECG needs a physician's eye, by itself and against the person's earlier one.

mod changes;
#[cfg(test)]
mod tests;
mod waves;

use sinka_text::{Message, message};

use crate::resting::{Kind, Resting};

const URGENT_QTC_MS: i32 = 500;
const CALM_RATES: std::ops::RangeInclusive<i32> = 40..=150;

/// Why an ECG is on the worklist, the most urgent first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Priority {
    Urgent,
    Changed,
    Abnormal,
    /// Its QRS could not be measured, or its electrodes or signal want checking.
    Unreadable,
}

impl Priority {
    pub fn code(self) -> &'static str {
        match self {
            Self::Urgent => "urgent",
            Self::Changed => "changed",
            Self::Abnormal => "abnormal",
            Self::Unreadable => "unreadable",
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Screened {
    /// `None` is off the worklist.
    pub priority: Option<Priority>,
    /// What makes it urgent.
    pub urgent: Vec<Message>,
    /// The changes in what was measured both times, each with its criterion.
    pub changes: Vec<Message>,
    /// Abnormal statements that the earlier ECG could have had, and had not.
    pub new: Vec<Message>,
    /// The reverse.
    pub gone: Vec<Message>,
    /// What the comparison had to leave out.
    pub uncompared: Vec<Message>,
}

impl Screened {
    pub fn has_changed(&self) -> bool {
        !(self.changes.is_empty() && self.new.is_empty() && self.gone.is_empty())
    }
}

pub fn screen(now: &Resting, earlier: Option<&Resting>) -> Screened {
    let mut screened = earlier.map(|earlier| changes::between(earlier, now)).unwrap_or_default();
    screened.urgent = urgent(now);
    let grounds = [
        (Priority::Urgent, !screened.urgent.is_empty()),
        (Priority::Changed, screened.has_changed()),
        (Priority::Abnormal, now.has(Kind::Abnormal)),
        (Priority::Unreadable, now.qrs_ms.is_none() || now.has(Kind::Warning)),
    ];
    screened.priority = grounds.into_iter().find(|(_, holds)| *holds).map(|(priority, _)| priority);
    screened
}

/// Then the axes and the limb leads are not the patient's own.
pub fn looks_swapped(resting: &Resting) -> bool {
    resting
        .statements
        .iter()
        .any(|statement| statement.kind == Kind::Warning && statement.message.key().contains("swap"))
}

fn urgent(resting: &Resting) -> Vec<Message> {
    let states = |key: &str| resting.statements.iter().any(|statement| statement.message.key() == key);
    let rate = resting.rate_per_min.filter(|rate| !CALM_RATES.contains(rate));
    let qtc = resting.qtc_fridericia_ms.filter(|qtc| *qtc >= URGENT_QTC_MS);
    let grounds = [
        states("resting-vf").then(|| message!("resting-vf")),
        states("resting-vt").then(|| message!("resting-vt")),
        states("resting-st-elevation").then(|| message!("screening-urgent-st")),
        rate.map(|_| message!("screening-urgent-rate", low = CALM_RATES.start(), high = CALM_RATES.end())),
        qtc.map(|_| message!("screening-urgent-qtc", limit = URGENT_QTC_MS)),
    ];
    grounds.into_iter().flatten().collect()
}
