//! ECG recordings: attaching one, and what was found in it.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use sinka_hospital::{Attaching, EcgSummary, Result};

use super::operation::{Call, Download, Json, NoQuery, Posting};
use super::{OfStay, stay_id};
use crate::present::json::{Ecg, Person};
use crate::web::{Visit, export_recording};

pub(crate) const ATTACH: Posting<Upload, Json<Attached>> = Posting {
    call: Call { name: "attachRecording", summary: "Analyse a recording into a stay's record", work: attach },
    body,
};

pub(crate) const OF_STAY: Call<OfStay, Json<StayEcgs>> =
    Call { name: "listRecordings", summary: "A stay's recordings, studies and analyzers' reports", work: of_stay };

pub(crate) const ONE: Call<NoQuery, Json<Recording>> =
    Call { name: "getRecording", summary: "One recording by its id, with its findings", work: one };

pub(crate) const EXPORT: Call<Exporting, Download> = Call {
    name: "exportRecording",
    summary: "A whole recording as a file",
    work: |visit, Exporting { format }| export_recording(visit, format.code()).map(Download),
};

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Upload {
    /// The number of the stay.
    stay: String,
    /// When it began, if the file does not say or is wrong.
    start: Option<String>,
    /// For a file that does not say.
    rate_hz: Option<f64>,
    /// `mV`, `µV` or `V`, for a file that does not say.
    unit: Option<String>,
    /// Attach it although the file names another person.
    #[serde(default)]
    confirm_patient: bool,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Exporting {
    /// `rr` is a list of the intervals between beats.
    format: Format,
}

#[derive(Clone, Copy, Deserialize, JsonSchema)]
#[serde(rename_all = "lowercase")]
enum Format {
    Csv,
    Edf,
    Rr,
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct Attached {
    id: String,
    document: i64,
    /// The stay had it already, and nothing changed.
    duplicate: bool,
    /// The document of the resting study that was made of it.
    study: Option<i64>,
    notices: Vec<String>,
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct StayEcgs {
    stay: String,
    patient: Person,
    /// By time.
    recordings: Vec<ListedEcg>,
}

#[derive(Serialize, JsonSchema)]
struct ListedEcg {
    /// Only a recording has one.
    id: Option<String>,
    #[serde(flatten)]
    ecg: Ecg,
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct Recording {
    id: String,
    stay: String,
    patient: Person,
    format: String,
    sampling_rate_hz: f64,
    #[serde(flatten)]
    ecg: Ecg,
}

impl Format {
    fn code(self) -> &'static str {
        match self {
            Self::Csv => "csv",
            Self::Edf => "edf",
            Self::Rr => "rr",
        }
    }
}

fn attach(visit: &Visit, upload: Upload) -> Result<Json<Attached>> {
    let actor = visit.sender_of(sinka_intake::Kind::Recording)?;
    let hints = [upload.rate_hz.map(|rate| format!("rate_hz={rate}")), upload.unit.map(|unit| format!("unit={unit}"))];
    let request = Attaching {
        stay: &upload.stay,
        path: visit.sent.recording()?,
        start: upload.start.as_deref(),
        hints: &hints.into_iter().flatten().collect::<Vec<_>>(),
        confirm_patient: upload.confirm_patient,
        confirmed: &[],
    };
    let attached = visit.hospital().attach_recording(actor, &request, &|_| ())?;
    Ok(Json(Attached {
        id: attached.recording.id.to_string(),
        document: attached.recording.document_id,
        duplicate: attached.is_duplicate,
        study: attached.study,
        notices: attached.notices.iter().map(|notice| visit.v.say(notice)).collect(),
    }))
}

fn body() -> Value {
    let files = json!({
        "description": "One file, or those of one WFDB record, under their own names.",
        "type": "array", "items": {"type": "string", "format": "binary"},
    });
    json!({"multipart/form-data": {"schema": {"type": "object", "properties": {"files": files}, "required": ["files"]}}})
}

fn of_stay(visit: &Visit, OfStay { stay }: OfStay) -> Result<Json<StayEcgs>> {
    let chart = visit.hospital().chart(visit.actor()?, stay_id(visit, &stay)?)?;
    let listed = |summary: &EcgSummary| ListedEcg {
        id: summary.recording.as_ref().map(|recording| recording.id.to_string()),
        ecg: Ecg::new(&visit.v, summary),
    };
    let recordings = chart.ecg.iter().map(listed).collect();
    Ok(Json(StayEcgs { stay: chart.patient.stay.number, patient: Person::new(&chart.patient.person), recordings }))
}

fn one(visit: &Visit, _: NoQuery) -> Result<Json<Recording>> {
    let (review, _) = visit.hospital().review(visit.actor()?, visit.part("recording")?, |_| Vec::new())?;
    Ok(Json(Recording {
        ecg: Ecg::new(&visit.v, &EcgSummary::of_review(&review)),
        id: review.recording.id.to_string(),
        stay: review.patient.stay.number,
        patient: Person::new(&review.patient.person),
        format: review.recording.format,
        sampling_rate_hz: review.recording.rate_hz,
    }))
}
