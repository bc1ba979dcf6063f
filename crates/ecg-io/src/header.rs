use chrono::NaiveDateTime;

use crate::Lead;

/// What a recording says about itself, whatever its format.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Header {
    /// The format's usual name, such as `WFDB`.
    pub format: &'static str,
    /// Samples per second in each lead.
    pub rate_hz: f64,
    /// The ECG leads, in the file's order; never empty.
    pub leads: Vec<Lead>,
    /// Samples per lead that really exist, which may be fewer than the file claims.
    pub samples: u64,
    /// The recorder's local time at the first sample, where the file gives both date and time.
    pub start: Option<NaiveDateTime>,
    /// The person the file names, as written there.
    pub patient: Option<String>,
    /// Free text from the file, a line each.
    pub comments: Vec<String>,
}
