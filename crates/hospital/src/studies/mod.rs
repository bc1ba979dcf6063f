//! ECG studies in the record: filing one, and reading it.

mod exercise;
mod plan;
mod resting;
mod screening;
mod variability;

use chrono::{DateTime, Utc};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use sinka_intake::{Kind, Measure, StudyKind};
use sinka_store::{RecordingRow, Stay, StudyRow, Tx};
use sinka_text::{Message, message};
use uuid::Uuid;

use crate::apply::Attachment;
use crate::chart::valid_stay;
use crate::intake::Reception;
use crate::recordings::strip;
use crate::{Actor, EcgSummary, Error, Hospital, Patient, Privilege, Result, Strip};
pub use exercise::measure_exercise;
pub use resting::RESTING_S;
pub(crate) use resting::{is_plainly_resting, resting_study_of};
pub use screening::{Screening, ToRead};
pub use variability::RrList;

/// What a study found, and what it was made from.
#[derive(Clone, Debug)]
pub struct NewStudy {
    pub kind: StudyKind,
    pub recording: Option<Uuid>,
    /// The name and bytes of what was read in place of a recording.
    pub file: Option<(String, Vec<u8>)>,
    pub starts_at: DateTime<Utc>,
    pub seconds: f64,
    pub findings: Value,
    /// What the chart and the card say of it.
    pub statements: Vec<Message>,
    /// For the trends, the card and FIND; rounded as they are to be shown.
    pub measures: Vec<(Measure, f64)>,
}

#[derive(Clone, Debug)]
pub struct Study {
    pub patient: Patient,
    pub kind: StudyKind,
    pub row: StudyRow,
    pub summary: EcgSummary,
    pub recording: Option<RecordingRow>,
    /// The first seconds of a resting ECG.
    pub strip: Option<Strip>,
    /// The person's last study of this kind before it.
    pub earlier: Option<StudyRow>,
    /// False where the start of that one's recording is not known.
    pub is_earlier_dated: bool,
}

impl Hospital {
    /// Gives the study's number, which is its document's.
    fn add_study(&self, actor: &Actor, stay: Uuid, study: &NewStudy) -> Result<i64> {
        self.store.write(|tx| {
            let (stay, _) = valid_stay(tx, stay)?;
            self.file_study(tx, actor, &stay, study)
        })
    }

    pub(crate) fn file_study(&self, tx: &mut Tx, actor: &Actor, stay: &Stay, study: &NewStudy) -> Result<i64> {
        let attachment = Attachment::Study { stay: stay.id, study };
        let reception = self.reception(tx, actor, "study")?;
        let mut reception = Reception { at_form: true, attachment: Some(&attachment), ..reception };
        let recording = study.recording.map(|id| tx.recording(id)).transpose()?.flatten();
        let fields = json!({
            "kind": Kind::Study.code(), "stay": stay.number, "time": reception.dictionaries.calendar.write(study.starts_at),
            "author": actor.user().map(|_| actor.signature()), "study": study.kind.code(),
            "recording": recording.map(|recording| recording.document_id),
            "digest": format!("{:x}", Sha256::digest(study.findings.to_string())),
        });
        Ok(reception.apply_now(tx, &sinka_intake::compose(&fields)?)?.number.unwrap_or_default())
    }

    pub fn study(&self, actor: &Actor, number: i64) -> Result<Study> {
        actor.require(Privilege::ReadChart)?;
        self.store.read(|tx| {
            let row = tx.study(number)?.ok_or_else(unknown)?;
            let stay = tx.stay(row.stay_id)?.ok_or_else(unknown)?;
            actor.audit_stay(tx, "study-read", &stay.0)?;
            let head = tx.studies_of(row.stay_id)?.into_iter().find(|head| head.document_id == number);
            let (kind, measures) =
                (StudyKind::from_code(&row.kind).ok_or_else(unknown)?, tx.measures_of_document(number)?);
            let recording = row.recording_id.map(|id| tx.recording(id)).transpose()?.flatten();
            let sheet = recording.as_ref().filter(|_| kind == StudyKind::Resting);
            let mut summary = EcgSummary::of_study(tx, &head.ok_or_else(unknown)?, recording.as_ref(), &measures)?;
            // What is in doubt about a recording, such as its unit or its patient, is so about its study.
            if let Some(document) = recording.as_ref().map(|own| tx.document(own.document_id)).transpose()?.flatten() {
                summary.notices.extend(crate::Filed::new(document).remarks.into_iter().map(|remark| remark.message));
            }
            let earlier = tx.study_before(stay.0.person_id, &row)?;
            Ok(Study {
                summary,
                strip: sheet.map(|recording| strip(tx, recording, (0.0, RESTING_S))).transpose()?,
                is_earlier_dated: earlier.as_ref().map_or(Ok(false), |earlier| screening::is_dated(tx, earlier))?,
                earlier,
                patient: Patient::load(tx, stay)?,
                kind,
                row,
                recording,
            })
        })
    }

    /// The name and bytes of the file that a study without a recording was made from.
    pub fn study_file(&self, actor: &Actor, number: i64) -> Result<(String, Vec<u8>)> {
        self.study(actor, number)?;
        self.store.read(|tx| tx.study_file(number)?.ok_or_else(unknown))
    }
}

fn unknown() -> Error {
    Error::NotFound(message!("study-unknown"))
}
