//! Recordings and an analyzer's results feed the same trends.

use sinka_intake::Analysis;
use sinka_store::{MeasureRow, RecordingRow, Stay};
use sinka_text::{Message, message};

use super::{Applying, Step};
use crate::recordings::refresh_findings;

/// What a `REC` or `STU` document stands for.
pub(crate) enum Attachment<'a> {
    /// The row lacks only the document's number.
    Recording {
        recording: &'a RecordingRow,
        notices: &'a [Message],
    },
    Study {
        stay: uuid::Uuid,
        study: &'a crate::NewStudy,
    },
}

impl Applying<'_, '_> {
    pub(super) fn add_analysis(&mut self, stay: &Stay, analysis: &Analysis) -> Step {
        let (starts_at, seconds) = (*self.document.at, i32::try_from(analysis.period_minutes * 60)?);
        let rows: Vec<MeasureRow> = (analysis.measures.iter())
            .map(|(measure, value)| MeasureRow {
                document_id: self.row.id,
                stay_id: stay.id,
                starts_at,
                seconds,
                measure: measure.code().to_owned(),
                value: *value,
            })
            .collect();
        // The same period twice would count each beat twice.
        if let Some(number) = self.tx.document_measuring(&rows)? {
            return Err(self.clash(self.document.at.fault(message!("period-exists", number = number))));
        }
        Ok(self.tx.add_measures(&rows)?)
    }

    pub(super) fn add_recording(&mut self, stay: &Stay) -> Step {
        let (recording, notices) = match self.reception.attachment {
            Some(Attachment::Recording { recording, notices }) if recording.stay_id == stay.id => {
                (*recording, *notices)
            }
            _ => return Err(self.document.reference.fault(message!("recording-typed")).into()),
        };
        self.notices.extend(notices.iter().map(|notice| self.document.reference.fault(notice.clone())));
        let recording = RecordingRow { document_id: self.row.id, ..recording.clone() };
        self.tx.add_recording(&recording)?;
        Ok(refresh_findings(self.tx, &recording)?)
    }
}
