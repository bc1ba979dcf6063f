//! What a document says, as typed values.

mod controls;
mod laboratory;
mod monitoring;
mod patient;
mod review;

use chrono::{DateTime, Utc};

use crate::{Fault, Kind, Located};
pub use controls::{ControlAction, ControlReadings};
pub use laboratory::{Analysis, Observation, Order, Readings, Release, Series, SummaryRequest, Target, Voiding};
pub use monitoring::{MonitorSetting, MonitorVerdict};
pub use patient::{Address, Admission, Discharge, Identifier, Merge, Particulars, Placement};
pub use review::{Beats, CardSigning, CodeDecision, Label, Signature};

/// A document whose form is right. Whether it fits the hospital and the stay is decided when it is applied.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Document {
    pub kind: Kind,
    /// The stay number, the run of a `QC` or `QCA`, or the test of a `VOIDRUN`, in capitals.
    pub reference: Located<String>,
    /// The family name typed after the stay number, as a check.
    pub family: Option<String>,
    pub at: Located<DateTime<Utc>>,
    pub author: Option<String>,
    /// When the specimen of a `LAB` was measured, if it says.
    pub measured: Option<Located<DateTime<Utc>>>,
    pub body: Body,
    pub notices: Vec<Fault>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Body {
    Admission(Box<Admission>),
    PersonalData(Box<Particulars>),
    Transfer(Placement),
    Readings(Vec<Readings>),
    Void(Vec<Voiding>),
    VoidSeries(Series),
    Controls(Vec<ControlReadings>),
    ControlAction(Box<ControlAction>),
    /// Notes and reports: each text with the name of its field.
    Texts(Vec<(&'static str, String)>),
    Analysis(Analysis),
    Discharge(Discharge),
    CardSignature(CardSigning),
    /// Stands for a recording, whose files travel beside it.
    Recording,
    /// What it found comes beside the document, as a recording's samples do.
    Study,
    Label(Label),
    Signature(Signature),
    /// No kind is read as this any longer.
    AsEntered,
    Order(Order),
    /// The numbers of the tubes that were drawn.
    Collection(Vec<Located<String>>),
    Release(Vec<Release>),
    Coding(Vec<CodeDecision>),
    Merge(Merge),
    Form(FormAnswers),
    Summary(SummaryRequest),
    /// What is not named is as usual, whatever an earlier document said.
    MonitorSettings(Vec<MonitorSetting>),
    MonitorVerdict(MonitorVerdict),
    Identifiers(Vec<Identifier>),
    Observations(Vec<Observation>),
}

/// Only the hospital's forms can tell what these mean.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FormAnswers {
    pub form: Located<String>,
    /// Each is `code` or `code=value`.
    pub items: Vec<Located<String>>,
}
