//! A stay's ECGs in brief, for the chart and the card.

use std::collections::BTreeMap;

use chrono::{DateTime, Utc};
use rust_decimal::Decimal;
use rust_decimal::prelude::FromPrimitive;
use sinka_ecg::Class;
use sinka_intake::{Kind, Measure, StudyKind};
use sinka_store::{MeasureRow, RecordingRow, StudyHead, Tx};
use sinka_text::Message;

use crate::{Filed, Finding, Period, Result, Review, Tally};

/// One recording, one study, or one `ANA` document.
#[derive(Clone, Debug, Default)]
pub struct EcgSummary {
    pub document: i64,
    pub recording: Option<RecordingRow>,
    pub study: Option<StudyKind>,
    pub starts_at: DateTime<Utc>,
    pub is_dated: bool,
    pub seconds: f64,
    /// For a recording, the rates are the mean, lowest and highest of its minutes'.
    pub measures: BTreeMap<Measure, Decimal>,
    pub beats: Option<u32>,
    pub findings: Vec<Finding>,
    /// A study's automatic ones.
    pub statements: Vec<Message>,
    pub signature: Option<Filed>,
    /// What limits the analysis of a recording. They belong wherever its figures are shown.
    pub notices: Vec<Message>,
}

impl EcgSummary {
    /// By time.
    pub(crate) fn all(
        tx: &mut Tx,
        stay: uuid::Uuid,
        recordings: &[RecordingRow],
        documents: &[Filed],
        measures: &[MeasureRow],
    ) -> Result<Vec<Self>> {
        let mut periods = BTreeMap::<i64, Self>::new();
        for row in
            measures.iter().filter(|row| recordings.iter().all(|recording| recording.document_id != row.document_id))
        {
            let summary = periods
                .entry(row.document_id)
                .or_insert_with(|| Self::new(row.document_id, row.starts_at, row.seconds.into()));
            summary.measures.extend(Measure::from_code(&row.measure).map(|measure| (measure, row.value)));
        }
        for head in tx.studies_of(stay)? {
            let recording = recordings.iter().find(|recording| Some(recording.id) == head.recording_id);
            periods.insert(head.document_id, Self::of_study(tx, &head, recording, measures)?);
        }
        let mut summaries: Vec<Self> = periods.into_values().collect();
        for recording in recordings {
            let (tally, signature) =
                (serde_json::from_value(tx.tally_of(recording.id)?)?, tx.signature_of(recording.id)?);
            let filed = documents.iter().find(|filed| filed.row.id == recording.document_id);
            summaries.extend(filed.map(|filed| Self::of_recording(recording, filed, tally, signature.map(Filed::new))));
        }
        summaries.sort_by_key(|summary| (summary.starts_at, summary.document));
        Ok(summaries)
    }

    pub fn of_review(review: &Review) -> Self {
        Self::of_recording(&review.recording, &review.document, review.tally.clone(), review.signature.clone())
    }

    pub fn kind(&self) -> Kind {
        match (&self.recording, self.study) {
            (Some(_), _) => Kind::Recording,
            (_, Some(_)) => Kind::Study,
            _ => Kind::Analysis,
        }
    }

    pub(crate) fn of_study(
        tx: &mut Tx,
        head: &StudyHead,
        recording: Option<&RecordingRow>,
        measures: &[MeasureRow],
    ) -> Result<Self> {
        let own = measures.iter().filter(|row| row.document_id == head.document_id);
        Ok(Self {
            study: StudyKind::from_code(&head.kind),
            is_dated: recording.is_none_or(|recording| recording.start_known),
            measures: own.filter_map(|row| Some((Measure::from_code(&row.measure)?, row.value))).collect(),
            statements: serde_json::from_value(head.statements.clone())?,
            signature: tx.study_signature(head.document_id)?.map(Filed::new),
            ..Self::new(head.document_id, head.starts_at, head.seconds)
        })
    }

    fn new(document: i64, starts_at: DateTime<Utc>, seconds: f64) -> Self {
        Self { document, starts_at, is_dated: true, seconds, ..Self::default() }
    }

    fn of_recording(
        recording: &RecordingRow,
        filed: &Filed,
        Tally { whole, findings, .. }: Tally,
        signature: Option<Filed>,
    ) -> Self {
        let notices = filed.remarks.iter().map(|remark| remark.message.clone());
        Self {
            recording: Some(recording.clone()),
            is_dated: recording.start_known,
            measures: figures_of(&whole),
            beats: Some(whole.all_beats()),
            findings,
            signature,
            notices: notices.filter(|notice| notice.key().starts_with("ecg-")).collect(),
            ..Self::new(recording.document_id, recording.starts_at, recording.seconds())
        }
    }
}

/// What the card says of a whole recording.
pub(crate) fn figures_of(whole: &Period) -> BTreeMap<Measure, Decimal> {
    let rates = [
        (Measure::Rate, whole.mean_rate),
        (Measure::LowestRate, whole.lowest.map(|(rate, _)| rate)),
        (Measure::HighestRate, whole.highest.map(|(rate, _)| rate)),
    ];
    let counts = [
        (Measure::Ventricular, whole.count(Class::Ventricular.code())),
        (Measure::Supraventricular, whole.count(Class::Supraventricular.code())),
        (Measure::Pauses, whole.pauses),
        (Measure::Runs, whole.runs),
    ];
    let rates = rates.into_iter().filter_map(|(measure, rate)| Some((measure, Decimal::from_f64(rate?.round())?)));
    // In a recording without beats, a count of none would sound like good news.
    let counts = counts.into_iter().filter(|_| whole.all_beats() > 0).map(|(measure, count)| (measure, count.into()));
    rates.chain(counts).collect()
}
