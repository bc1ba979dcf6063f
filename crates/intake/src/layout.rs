//! The fields of every kind. Checking typed text, composing it from forms and showing it all follow this one table.

use crate::Kind;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// Letter case means nothing.
    Code,
    /// A date, with or without a time of day.
    Time,
    Line,
    /// Free text, whose spacing is kept.
    Prose,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Field {
    pub(crate) name: &'static str,
    pub(crate) shape: Shape,
    pub(crate) required: bool,
    /// Only the last field of a group repeats.
    pub(crate) repeats: bool,
}

/// A large field.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Group {
    pub(crate) fields: &'static [Field],
    /// The name of the list, if the group repeats. Only the last group of a kind does.
    pub(crate) list: Option<&'static str>,
}

use Shape::{Code, Line, Prose, Time};

const fn must(name: &'static str, shape: Shape) -> Field {
    Field { name, shape, required: true, repeats: false }
}

const fn may(name: &'static str, shape: Shape) -> Field {
    Field { required: false, ..must(name, shape) }
}

const fn many(field: Field) -> Field {
    Field { repeats: true, ..field }
}

const fn once(fields: &'static [Field]) -> Group {
    Group { fields, list: None }
}

const fn list(name: &'static str, fields: &'static [Field]) -> Group {
    Group { fields, list: Some(name) }
}

const KIND: Field = must("kind", Code);
const TIME: Field = must("time", Time);
const AUTHOR: Field = may("author", Line);
const HEAD: Group = once(&[KIND, must("stay", Code), TIME, AUTHOR]);
const PERSON: Group = once(&[
    must("family", Line),
    must("given", Line),
    must("sex", Code),
    must("birth_date", Time),
    may("national_id", Code),
]);
const PLACE: Group = once(&[must("ward", Code), may("bed", Code), may("physician", Line)]);
const ADDRESS: Group = once(&[may("street", Line), may("town", Line), may("phone", Line)]);
const ALLERGIES: Group = once(&[many(may("allergies", Line))]);
const RESULTS: Group = list("targets", &[must("test", Code), must("taken", Time), must("reason", Prose)]);
const READINGS: Field = many(must("readings", Code));

const ADMISSION: &[Group] = &[HEAD, PERSON, PLACE, ADDRESS, once(&[may("reason", Prose)]), ALLERGIES];
const MERGE: &[Group] = &[HEAD, once(&[must("patient", Code), must("family", Line)]), once(&[must("reason", Prose)])];
const ORDER: &[Group] = &[HEAD, once(&[many(must("tests", Code))]), once(&[may("priority", Code)])];
const COLLECTION: &[Group] = &[HEAD, once(&[many(must("specimens", Code))])];
const RELEASE: &[Group] = &[once(&[KIND, must("stay", Code), TIME, must("author", Line)]), RESULTS];
const LAB: &[Group] = &[
    once(&[KIND, must("stay", Code), TIME, AUTHOR, may("measured", Time)]),
    list("tests", &[must("test", Code), READINGS]),
];
const CONTROL: &[Group] = &[
    once(&[KIND, must("run", Code), TIME, AUTHOR]),
    list("controls", &[must("lot", Code), must("test", Code), READINGS]),
];
const CONTROL_ACTION: &[Group] = &[
    once(&[KIND, must("run", Code), TIME, must("author", Line)]),
    once(&[must("test", Code), may("run_day", Time)]),
    once(&[must("action_taken", Prose)]),
    once(&[may("lot", Code), many(may("readings", Code))]),
];
const VOID: &[Group] = &[HEAD, RESULTS];
const VOID_SERIES: &[Group] = &[
    once(&[KIND, must("test", Code), TIME, AUTHOR]),
    once(&[must("from", Time), must("to", Time), must("reason", Prose)]),
];
const NOTE: &[Group] = &[HEAD, list("text", &[must("text", Prose)])];
const REPORT: &[Group] =
    &[HEAD, once(&[must("study", Prose)]), once(&[must("findings", Prose)]), once(&[may("conclusion", Prose)])];
const FORM: &[Group] = &[HEAD, once(&[must("form", Code)]), once(&[many(must("items", Line))])];
const ANALYSIS: &[Group] =
    &[HEAD, once(&[must("period", Line)]), list("measures", &[must("measure", Code), must("value", Line)])];
const SUMMARY: &[Group] = &[HEAD, once(&[may("from", Time), may("to", Time)])];
const DISCHARGE: &[Group] = &[
    HEAD,
    once(&[must("card", Code), must("outcome", Code)]),
    once(&[many(must("diagnoses", Prose))]),
    once(&[must("epicrisis", Prose)]),
    once(&[may("recommendations", Prose)]),
];
const CARD_SIGNATURE: &[Group] = &[HEAD, once(&[must("card", Code), must("digest", Code)])];
const CODING: &[Group] = &[
    HEAD,
    list(
        "decisions",
        &[must("document", Code), must("part", Code), must("code", Code), must("status", Code), must("verdict", Code)],
    ),
];
const RECORDING: &[Group] = &[HEAD, once(&[must("file", Line), must("digest", Code)])];

const STUDY: &[Group] = &[HEAD, once(&[must("study", Code), may("recording", Code), must("digest", Code)])];
const LABEL: &[Group] =
    &[HEAD, once(&[must("recording", Code), must("class", Code), may("beat", Code), may("shape", Code)])];
const SIGNATURE: &[Group] = &[HEAD, once(&[must("recording", Code)]), once(&[must("conclusion", Prose)])];
const MONITOR_SETTINGS: &[Group] = &[HEAD, list("settings", &[must("setting", Code), many(may("value", Code))])];
const MONITOR_VERDICT: &[Group] =
    &[HEAD, once(&[must("event", Code), must("verdict", Code)]), once(&[may("remark", Prose)])];

const IDENTIFIERS: &[Group] = &[HEAD, list("identifiers", &[must("identifier", Code), may("authority", Code)])];
const OBSERVATIONS: &[Group] = &[
    HEAD,
    list(
        "observations",
        &[
            may("observation", Line),
            may("value", Prose),
            may("unit", Line),
            may("range", Line),
            may("flag", Code),
            may("remark", Prose),
        ],
    ),
];

pub(crate) fn layout(kind: Kind) -> &'static [Group] {
    match kind {
        Kind::Admission => ADMISSION,
        Kind::PersonalData => &[HEAD, PERSON, ADDRESS, ALLERGIES],
        Kind::Merge => MERGE,
        Kind::Transfer => &[HEAD, PLACE],
        Kind::Order => ORDER,
        Kind::Collection => COLLECTION,
        Kind::Readings => LAB,
        Kind::Release => RELEASE,
        Kind::Identifiers => IDENTIFIERS,
        Kind::Observations => OBSERVATIONS,
        Kind::Control => CONTROL,
        Kind::ControlAction => CONTROL_ACTION,
        Kind::Void => VOID,
        Kind::VoidSeries => VOID_SERIES,
        Kind::History | Kind::Examination | Kind::Note | Kind::Diagnoses => NOTE,
        Kind::Electrography
        | Kind::Radiology
        | Kind::Endoscopy
        | Kind::Isotopes
        | Kind::Histopathology
        | Kind::Autopsy => REPORT,
        Kind::Form => FORM,
        Kind::Analysis => ANALYSIS,
        Kind::Summary => SUMMARY,
        Kind::Discharge => DISCHARGE,
        Kind::CardSignature => CARD_SIGNATURE,
        Kind::Recording => RECORDING,
        Kind::Study => STUDY,
        Kind::Coding => CODING,
        Kind::Label => LABEL,
        Kind::Signature => SIGNATURE,
        Kind::MonitorSettings => MONITOR_SETTINGS,
        Kind::MonitorVerdict => MONITOR_VERDICT,
    }
}
