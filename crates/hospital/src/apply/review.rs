//! Relabelling a recording's beats, and signing its report.

use sinka_ecg::Class;
use sinka_intake::{Beats, Label, Located, Signature, Voiding};
use sinka_store::{LabelRow, RecordingRow, Stay};
use sinka_text::message;

use super::{Applying, Step};
use crate::recordings::{NOT_A_BEAT, load_all_beats, refresh_findings};

impl Applying<'_, '_> {
    pub(super) fn relabel(&mut self, stay: &Stay, label: &Label) -> Step {
        let recording = self.unsigned_recording(stay, &label.recording)?;
        let class = Class::from_code(&label.class).map(|class| class.code().to_owned());
        if class.is_none() && *label.class != NOT_A_BEAT {
            let codes: Vec<_> = Class::ALL.iter().map(|class| class.code()).chain([NOT_A_BEAT]).collect();
            return Err(label
                .class
                .fault(message!("code-unknown", text = *label.class, codes = codes.join(", ")))
                .into());
        }
        let beats = load_all_beats(self.tx, &recording)?;
        let (sample, family) = match *label.beats {
            Beats::One(sample) if beats.iter().any(|marked| marked.beat.sample == sample) => {
                (Some(sample.try_into()?), None)
            }
            Beats::Family(family) if beats.iter().any(|marked| marked.beat.family == family) => {
                (None, Some(family.into()))
            }
            _ => return Err(label.beats.fault(message!("beat-unknown")).into()),
        };
        self.tx.add_label(&LabelRow { document_id: self.row.id, recording_id: recording.id, sample, family, class })?;
        Ok(refresh_findings(self.tx, &recording)?)
    }

    /// After the label's document has been voided.
    pub(super) fn unlabel(&mut self, voiding: &Voiding, document: i64) -> Step {
        let id = self.tx.recording_labelled_by(document)?;
        let Some(recording) = id.map(|id| self.tx.recording(id)).transpose()?.flatten() else { return Ok(()) };
        self.refuse_if_signed(&recording, &voiding.target)?;
        Ok(refresh_findings(self.tx, &recording)?)
    }

    pub(super) fn sign(&mut self, stay: &Stay, signature: &Signature) -> Step {
        if self.tx.studies_of(stay.id)?.iter().any(|study| study.document_id == *signature.recording) {
            return self.sign_study(stay, signature);
        }
        let recording = self.unsigned_recording(stay, &signature.recording)?;
        self.tx.add_signature(self.row.id, recording.id)?;
        self.add_texts(stay, [("conclusion", &signature.conclusion)])
    }

    fn unsigned_recording(&mut self, stay: &Stay, number: &Located<i64>) -> Step<RecordingRow> {
        let own = self.tx.recordings_of(stay.id)?.into_iter().find(|recording| recording.document_id == **number);
        let recording =
            own.ok_or_else(|| number.fault(message!("recording-not-of-stay", number = **number, stay = stay.number)))?;
        self.refuse_if_signed(&recording, number)?;
        Ok(recording)
    }

    /// A signature vouches for the labels as they were.
    fn refuse_if_signed<T>(&mut self, recording: &RecordingRow, cause: &Located<T>) -> Step {
        let signature = self.tx.signature_of(recording.id)?;
        signature.map_or(Ok(()), |signature| Err(cause.fault(message!("report-signed", number = signature.id)).into()))
    }
}
