use chrono::{DateTime, NaiveDate, Utc};
use rust_decimal::Decimal;

use crate::{CardKind, Fault, Kind, Located, Measure, Outcome, Sex};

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

/// What another system calls the patient. Both are in capitals.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Identifier {
    pub value: String,
    pub authority: Option<String>,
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

/// An end that is not given is open.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SummaryRequest {
    pub from: Option<DateTime<Utc>>,
    pub to: Option<DateTime<Utc>>,
}

/// Only the hospital's forms can tell what these mean.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FormAnswers {
    pub form: Located<String>,
    /// Each is `code` or `code=value`.
    pub items: Vec<Located<String>>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Admission {
    pub person: Particulars,
    pub placement: Placement,
    pub reason: Option<String>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Particulars {
    pub family: Located<String>,
    pub given: String,
    pub sex: Sex,
    /// The earliest date there is where it is not known: see [`born`](Self::born).
    pub birth_date: NaiveDate,
    /// In capitals. A PESEL has been checked against the birth date and the sex.
    pub national_id: Option<Located<String>>,
    pub address: Option<Address>,
    /// `None` if not asked; empty if the answer was "none".
    pub allergies: Option<Vec<String>>,
}

impl Discharge {
    /// In place of the diagnoses or the epicrisis, where another system has told only that the patient has left.
    pub const UNWRITTEN: &str = "-";
}

impl Particulars {
    /// In a correction it removes an identifier or a part of the address. In an admission it is as good as empty.
    pub const CLEARED: &str = "-";
    /// Typed for a birth date or a name that nobody knows.
    pub const UNKNOWN: &str = "?";

    pub fn born(&self) -> Option<NaiveDate> {
        Some(self.birth_date).filter(|date| *date != NaiveDate::MIN)
    }
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Address {
    pub street: Option<String>,
    pub town: Option<String>,
    pub phone: Option<String>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Placement {
    pub ward: Located<String>,
    pub bed: Option<Located<String>>,
    pub physician: Option<String>,
}

/// Another record of the stay's patient, which is to join theirs.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Merge {
    /// Its patient number, in capitals.
    pub patient: Located<String>,
    /// Its family name, as a check.
    pub family: Located<String>,
}

/// One test's readings, still as text: only the catalogue knows their units and ranges.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Readings {
    pub test: Located<String>,
    pub readings: Vec<Located<String>>,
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

/// The document's time is when the specimens are to be drawn.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Order {
    /// Tests and panels, in capitals.
    pub tests: Vec<Located<String>>,
    pub is_urgent: bool,
}

/// A decision that a held result is right.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Release {
    pub test: Located<String>,
    pub taken: Located<DateTime<Utc>>,
}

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

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Discharge {
    pub card: CardKind,
    pub outcome: Outcome,
    pub diagnoses: Vec<String>,
    pub epicrisis: String,
    pub recommendations: Option<String>,
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CardSigning {
    pub card: CardKind,
    /// Stands for the card as its signer saw it.
    pub digest: Located<String>,
}

/// A physician's class for some beats of a recording.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Label {
    /// The number of the recording's document.
    pub recording: Located<i64>,
    pub class: Located<String>,
    pub beats: Located<Beats>,
}

#[derive(Clone, Copy, Debug)]
pub enum Beats {
    /// The one at this sample.
    One(u64),
    /// All of this family of shapes.
    Family(u16),
}

#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Signature {
    /// The number of the recording's document, or of the study's.
    pub recording: Located<i64>,
    pub conclusion: String,
}

/// A physician's word on one code of one text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CodeDecision {
    pub document: Located<i64>,
    /// Which of the document's texts, from 1.
    pub part: usize,
    /// In capitals.
    pub code: Located<String>,
    /// In small letters, such as `present` or `family`.
    pub status: Located<String>,
    pub is_confirmed: bool,
}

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
