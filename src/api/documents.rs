//! Sending documents, and seeing what became of them.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use sinka_exchange::strict_json;
use sinka_hospital::{Filed, Result};
use sinka_intake::{Fault, Kind};
use sinka_text::{decode, message};

use super::operation::{Call, Json, Judged, NoQuery, Posting};
use super::{OfStay, stay_id};
use crate::loading::{Loaded, TypedFile};
use crate::present::Voice;
use crate::present::json::{Document, Loading, Person, Time, time};
use crate::web::{MOST_STARTS, Visit};

const OPEN_AT_ONCE: u16 = 200;

pub(crate) const SEND: Posting<Sending, Judged<Loading>> = Posting {
    call: Call { name: "sendDocuments", summary: "Send documents as JSON, marked text or a worklist", work: send },
    body,
};

pub(crate) const OF_STAY: Call<OfStay, Json<StayDocuments>> =
    Call { name: "listDocuments", summary: "A stay's documents, applied and voided", work: of_stay };

pub(crate) const OPEN: Call<Paging, Json<OpenDocuments>> = Call {
    name: "listOpenDocuments",
    summary: "The waiting, held and refused documents that the user may deal with",
    work: open,
};

pub(crate) const ONE: Call<NoQuery, Json<PatientDocument>> =
    Call { name: "getDocument", summary: "One document by its number, and what became of it", work: one };

#[derive(Deserialize, JsonSchema)]
pub(crate) struct Sending {
    /// Report what would happen, and keep nothing.
    #[schemars(with = "Option<bool>")]
    dry_run: Option<String>,
    /// Of marked text or CSV, such as `cp1250`. It is recognised unless told.
    encoding: Option<String>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct Paging {
    /// The `next` of the page before.
    before: Option<i64>,
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct StayDocuments {
    stay: String,
    patient: Person,
    /// By time.
    documents: Vec<StoredDocument>,
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct OpenDocuments {
    /// The newest first. A page may be empty and still have a next.
    documents: Vec<OpenDocument>,
    next: Option<i64>,
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct PatientDocument {
    #[serde(flatten)]
    document: StoredDocument,
    /// Whose stay it belongs to or names.
    patient: Option<Person>,
    /// The document that was sent in its place.
    mended_by: Option<i64>,
}

#[derive(Serialize, JsonSchema)]
struct StoredDocument {
    #[serde(flatten)]
    content: Document,
    #[serde(flatten)]
    standing: Standing,
    marked_text: String,
}

#[derive(Serialize, JsonSchema)]
struct OpenDocument {
    document: i64,
    kind: Option<String>,
    #[serde(flatten)]
    standing: Standing,
}

#[derive(Serialize, JsonSchema)]
struct Standing {
    /// For most kinds, the number of the stay.
    reference: String,
    /// `applied`, `waiting`, `held`, `refused`, `mended`, `dismissed` or `voided`.
    state: &'static str,
    received: Time,
    sent_by: String,
    /// Why it is not applied; else the notices that it gave.
    remarks: Vec<DocumentRemark>,
}

#[derive(Serialize, JsonSchema)]
struct DocumentRemark {
    code: String,
    message: String,
}

fn send(visit: &Visit, sending: Sending) -> Result<Judged<Loading>> {
    let files = if visit.sent.is_json {
        let sent: Value = strict_json::read(&decode(&visit.sent.bytes, None).text)
            .map_err(|cause| message!("json-broken", cause = cause))?;
        let documents = sent.as_array().map_or(std::slice::from_ref(&sent), Vec::as_slice);
        if documents.len() > MOST_STARTS {
            return Err(message!("documents-too-many", most = MOST_STARTS).into());
        }
        let file = |(index, fields): (usize, &Value)| {
            TypedFile::composed(format!("api[{index}]"), fields.to_string(), sinka_intake::compose(fields))
        };
        documents.iter().enumerate().map(file).collect()
    } else {
        let named = sending.encoding.as_deref().map(str::trim).filter(|name| !name.is_empty());
        vec![TypedFile::new("api", Ok(visit.sent.bytes.clone()), named.map(str::parse).transpose()?)]
    };
    let dry_run = sending.dry_run.is_some_and(|word| !matches!(word.as_str(), "false" | "0"));
    let loaded = Loaded::take_in(visit.hospital(), visit.actor()?, &files, dry_run, &|| ())?;
    Ok(Judged { report: loaded.json(&visit.v), has_refusals: loaded.has_refusals() })
}

fn body() -> Value {
    let document = json!({"anyOf": Kind::ALL.iter().map(|kind| sinka_intake::json_schema(*kind)).collect::<Vec<_>>()});
    let text = json!({"schema": {"type": "string"}});
    json!({
        "application/json": {"schema": {"anyOf": [document, {"type": "array", "items": document}]}},
        "text/plain": text,
        "text/csv": text,
        "application/octet-stream": {"schema": {"type": "string", "format": "binary"}},
    })
}

fn of_stay(visit: &Visit, OfStay { stay }: OfStay) -> Result<Json<StayDocuments>> {
    let chart = visit.hospital().chart(visit.actor()?, stay_id(visit, &stay)?)?;
    Ok(Json(StayDocuments {
        stay: chart.patient.stay.number,
        patient: Person::new(&chart.patient.person),
        documents: chart.documents.iter().map(|filed| stored(&visit.v, filed)).collect(),
    }))
}

fn open(visit: &Visit, Paging { before }: Paging) -> Result<Json<OpenDocuments>> {
    let (open, next) = visit.hospital().open_documents(visit.actor()?, before.unwrap_or(i64::MAX), OPEN_AT_ONCE)?;
    let brief = |filed: Filed| OpenDocument {
        standing: standing(&visit.v, &filed),
        document: filed.row.id,
        kind: filed.row.kind,
    };
    Ok(Json(OpenDocuments { documents: open.into_iter().map(brief).collect(), next }))
}

fn one(visit: &Visit, _: NoQuery) -> Result<Json<PatientDocument>> {
    let (filed, patient, mended_by) = visit.hospital().document(visit.actor()?, visit.part("number")?)?;
    let patient = patient.map(|patient| Person::new(&patient.person));
    Ok(Json(PatientDocument { document: stored(&visit.v, &filed), patient, mended_by }))
}

fn stored(v: &Voice, filed: &Filed) -> StoredDocument {
    let marked_text = filed.row.marked_text.clone();
    StoredDocument { content: Document::new(v, filed), standing: standing(v, filed), marked_text }
}

fn standing(v: &Voice, Filed { row, remarks, .. }: &Filed) -> Standing {
    let remark = |fault: &Fault| DocumentRemark { code: fault.message.key().to_owned(), message: v.fault(fault) };
    Standing {
        reference: row.reference.clone(),
        state: row.state.code(),
        received: time(v, row.received_at),
        sent_by: row.sent_by.clone(),
        remarks: remarks.iter().map(remark).collect(),
    }
}
