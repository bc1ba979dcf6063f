use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Serialize;
use serde_json::Number;
use sinka_hospital::EcgSummary;
use sinka_intake::StudyKind;

use super::{Time, number, time};
use crate::present::Voice;

/// A recording, a study, or what an analyzer reported.
#[derive(Serialize, JsonSchema)]
pub(crate) struct Ecg {
    /// `recording`, `study` or `analyzer`.
    source: &'static str,
    document: i64,
    /// Null if it is not known.
    start: Option<Time>,
    duration_s: f64,
    file: Option<String>,
    beats: Option<u32>,
    /// How often each class of beat and each kind of episode occurs.
    findings: BTreeMap<String, usize>,
    signed_by: Option<String>,
    conclusion: Option<String>,
    /// By codes such as `HR` and `QTC`.
    measures: BTreeMap<&'static str, Number>,
    /// What limits the analysis.
    notices: Vec<String>,
    /// Only for a study: `REST`, `EXER`, `HRV` or `PLAN`.
    #[serde(skip_serializing_if = "Option::is_none")]
    study: Option<&'static str>,
    /// A study's automatic ones.
    #[serde(skip_serializing_if = "Option::is_none")]
    statements: Option<Vec<String>>,
}

impl Ecg {
    pub(crate) fn new(v: &Voice, summary: &EcgSummary) -> Self {
        let (recording, signature) = (summary.recording.as_ref(), summary.signature.as_ref());
        let measures = summary.measures.iter().filter_map(|(measure, value)| Some((measure.code(), number(*value)?)));
        Self {
            source: match (summary.study, recording) {
                (Some(_), _) => "study",
                (_, Some(_)) => "recording",
                _ => "analyzer",
            },
            document: summary.document,
            start: summary.is_dated.then(|| time(v, summary.starts_at)),
            duration_s: summary.seconds,
            file: recording.map(|recording| recording.file_name.clone()),
            beats: summary.beats,
            findings: summary.findings.iter().map(|finding| (finding.kind.clone(), finding.count)).collect(),
            signed_by: signature.map(|filed| filed.row.author.as_ref().unwrap_or(&filed.row.sent_by).clone()),
            conclusion: signature.and_then(|filed| filed.texts("conclusion").next()),
            measures: measures.collect(),
            notices: summary.notices.iter().map(|notice| v.say(notice)).collect(),
            study: summary.study.map(StudyKind::code),
            statements: summary.study.map(|_| summary.statements.iter().map(|statement| v.say(statement)).collect()),
        }
    }
}
