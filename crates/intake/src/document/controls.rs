//! Control readings and corrective actions.

use chrono::NaiveDate;

use crate::Located;

/// One control material's readings for one test. The lot and the test are in capitals.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ControlReadings {
    pub lot: Located<String>,
    pub test: Located<String>,
    pub readings: Vec<String>,
}

/// What was done about a control run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ControlAction {
    pub test: Located<String>,
    /// That of the run, where it is not the document's own.
    pub day: Option<NaiveDate>,
    pub text: String,
    /// A mistyped value, which is to be left out of the run.
    pub struck: Option<ControlReadings>,
}
