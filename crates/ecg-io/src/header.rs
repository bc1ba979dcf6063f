use chrono::{NaiveDate, NaiveDateTime};

use crate::Lead;

/// What a recording says about itself, whatever its format.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Header {
    /// The format's usual name, such as `WFDB`.
    pub format: &'static str,
    /// Samples per second in each lead.
    pub rate_hz: f64,
    /// The ECG leads, in the file's order, with derived limb leads after the stored ones; never empty.
    pub leads: Vec<Lead>,
    /// Samples per lead that really exist, which may be fewer than the file claims.
    pub samples: u64,
    /// The recorder's local time at the first sample, where the file gives both date and time.
    pub start: Option<NaiveDateTime>,
    /// The person the file names, as plain words. A placeholder such as `Anonymous` is `None`.
    pub patient: Option<String>,
    /// The identifier that the file gives the person, unless it is a placeholder.
    pub patient_id: Option<String>,
    /// The person's date of birth, unless it is a placeholder.
    pub birth_date: Option<NaiveDate>,
    /// `F` or `M`.
    pub sex: Option<char>,
    /// The recorder's maker and model.
    pub device: Option<String>,
    /// The device's own values, among `hr`, `pr_ms`, `qrs_ms`, `qt_ms`, `qtc_ms`, `p_axis`, `qrs_axis` and `t_axis`.
    pub measurements: Vec<(&'static str, f64)>,
    /// The device's own interpretation, a line each.
    pub statements: Vec<String>,
    /// Free text from the file, a line each.
    pub comments: Vec<String>,
}

impl Header {
    pub(crate) fn new(format: &'static str, rate_hz: f64, leads: Vec<Lead>, samples: u64) -> Self {
        Self {
            format,
            rate_hz,
            leads,
            samples,
            start: None,
            patient: None,
            patient_id: None,
            birth_date: None,
            sex: None,
            device: None,
            measurements: Vec::new(),
            statements: Vec::new(),
            comments: Vec::new(),
        }
    }
}

/// Whether a file may be believed when it states this sampling rate.
pub(crate) fn is_possible_rate(rate_hz: &f64) -> bool {
    (1e-3..=1e6).contains(rate_hz)
}
