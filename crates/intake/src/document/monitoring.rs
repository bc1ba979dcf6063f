//! A physician's settings for a bedside monitor, and verdicts on what it found.

use crate::Located;

/// In small letters, and still as text: only the ECG engine knows the names and their ranges.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MonitorSetting {
    pub name: Located<String>,
    /// Several values stand between commas.
    pub value: Located<String>,
}

/// A physician's word on a bedside alarm, or on a stretch that the monitor could not classify.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct MonitorVerdict {
    pub event: Located<String>,
    /// False for an artefact.
    pub is_true: bool,
    pub remark: Option<String>,
}
