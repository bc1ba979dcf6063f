//! Filing and signing an ECG study.

use rust_decimal::Decimal;
use rust_decimal::prelude::{FromPrimitive, ToPrimitive};
use sinka_intake::{Measure, Signature};
use sinka_store::{MeasureRow, State, Stay, StudyRow};
use sinka_text::message;
use uuid::Uuid;

use super::{Applying, Attachment, Step};

impl Applying<'_, '_> {
    pub(super) fn add_study(&mut self, stay: &Stay) -> Step {
        let typed = || self.document.reference.fault(message!("study-typed"));
        let study = match self.reception.attachment {
            Some(Attachment::Study { stay: own, study }) if *own == stay.id => *study,
            _ => return Err(typed().into()),
        };
        if let Some(id) = study.recording {
            self.tx.recording(id)?.filter(|recording| recording.stay_id == stay.id).ok_or_else(typed)?;
        }
        self.tx.add_study(&StudyRow {
            document_id: self.row.id,
            stay_id: stay.id,
            recording_id: study.recording,
            kind: study.kind.code().to_owned(),
            starts_at: study.starts_at,
            seconds: study.seconds,
            findings: study.findings.clone(),
            statements: serde_json::to_value(&study.statements)?,
        })?;
        if let Some((name, bytes)) = &study.file {
            self.tx.add_study_file(self.row.id, name, bytes)?;
        }
        let row = |(measure, value): &(Measure, f64)| {
            Some(MeasureRow {
                document_id: self.row.id,
                stay_id: stay.id,
                starts_at: study.starts_at,
                seconds: study.seconds.ceil().to_i32().unwrap_or(1).max(1),
                measure: measure.code().to_owned(),
                value: Decimal::from_f64(*value)?.round_dp(3).normalize(),
            })
        };
        Ok(self.tx.add_measures(&study.measures.iter().filter_map(row).collect::<Vec<_>>())?)
    }

    pub(super) fn sign_study(&mut self, stay: &Stay, signature: &Signature) -> Step {
        if let Some(earlier) = self.tx.study_signature(*signature.recording)? {
            return Err(signature.recording.fault(message!("report-signed", number = earlier.id)).into());
        }
        self.tx.add_study_signature(self.row.id, *signature.recording)?;
        self.add_texts(stay, [("conclusion", &signature.conclusion)])
    }

    /// A recording is mostly voided because it was another patient's, and then so is all that was said of it.
    pub(super) fn void_studies_of(&mut self, stay: &Stay, recording: Uuid, reason: &str) -> Step {
        for study in self.tx.studies_of(stay.id)?.iter().filter(|study| study.recording_id == Some(recording)) {
            self.tx.close_document(study.document_id, State::Voided, &self.row.sent_by, Some(reason))?;
            self.void_study_signature(study.document_id, reason)?;
        }
        Ok(())
    }

    pub(super) fn void_study_signature(&mut self, study: i64, reason: &str) -> Step {
        if let Some(signature) = self.tx.study_signature(study)? {
            self.tx.close_document(signature.id, State::Voided, &self.row.sent_by, Some(reason))?;
        }
        Ok(())
    }
}
