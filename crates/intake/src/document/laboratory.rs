//! Orders, readings, an ECG analyzer's measures, and their voiding.

use chrono::{DateTime, Utc};
use rust_decimal::Decimal;

use crate::{Located, Measure};

/// The document's time is when the specimens are to be drawn.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Order {
    /// Tests and panels, in capitals.
    pub tests: Vec<Located<String>>,
    pub is_urgent: bool,
}

/// One test's readings, still as text: only the catalogue knows their units and ranges.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Readings {
    pub test: Located<String>,
    pub readings: Vec<Located<String>>,
}

/// A result that the catalogue does not cover, as its laboratory gave it. What was not given is empty.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Observation {
    pub name: Located<String>,
    pub value: String,
    pub unit: String,
    pub range: String,
    pub flag: String,
}

/// A decision that a held result is right.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Release {
    pub test: Located<String>,
    pub taken: Located<DateTime<Utc>>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Voiding {
    pub target: Located<Target>,
    pub reason: String,
}

#[derive(Clone, Debug)]
pub enum Target {
    Result { test: Located<String>, taken: DateTime<Utc> },
    Document(i64),
}

/// Both ends belong to the series.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Series {
    pub from: DateTime<Utc>,
    pub to: DateTime<Utc>,
    pub reason: String,
}

/// The period starts at the document's time.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Analysis {
    pub period_minutes: i64,
    pub measures: Vec<(Measure, Decimal)>,
}

/// An end that is not given is open.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SummaryRequest {
    pub from: Option<DateTime<Utc>>,
    pub to: Option<DateTime<Utc>>,
}
