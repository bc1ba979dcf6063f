//! The discharge card, assembled from the record with nothing retyped.

use std::collections::BTreeMap;

use chrono::{DateTime, Utc};
use rust_decimal::Decimal;
use sinka_intake::{CardKind, Kind, Measure, Outcome};
use sinka_store::{DocumentRow, MeasureRow, PlacementRow, RecordingRow, ResultRow, State, Tx};
use sinka_text::Message;
use uuid::Uuid;

use crate::{Actor, Chart, Filed, Hospital, Patient, Privilege, Result};

#[derive(Clone, Debug)]
pub struct Card {
    pub patient: Patient,
    pub kind: CardKind,
    /// `None` during the stay, when the card is a draft.
    pub outcome: Option<Outcome>,
    /// Results came or were voided after the discharge was written.
    pub is_out_of_date: bool,
    pub placements: Vec<PlacementRow>,
    pub diagnoses: Vec<String>,
    /// The live ones, by time. Some may have no value.
    pub results: Vec<ResultRow>,
    pub ecg: Vec<EcgSummary>,
    pub measures: Vec<MeasureRow>,
    /// Those in force, by time.
    pub documents: Vec<Filed>,
}

/// One recording, or one `ANA` document.
#[derive(Clone, Debug)]
pub struct EcgSummary {
    pub document: i64,
    pub recording: Option<RecordingRow>,
    pub starts_at: DateTime<Utc>,
    pub seconds: f64,
    /// For a recording, the mean, lowest and highest of its minutes' rates.
    pub measures: BTreeMap<Measure, Decimal>,
    /// What limits the analysis of a recording. They belong wherever its figures are shown.
    pub notices: Vec<Message>,
}

impl Hospital {
    pub fn card(&self, actor: &Actor, stay: Uuid) -> Result<Card> {
        self.open_stay(actor, Privilege::ReadChart, "card-read", stay, |tx, patient| {
            let (chart, discharge) = (Chart::load(tx, patient)?, tx.discharge_of(stay)?);
            let written =
                discharge.as_ref().and_then(|row| chart.documents.iter().find(|filed| filed.row.id == row.document_id));
            Ok(Card {
                kind: discharge.as_ref().and_then(|row| CardKind::from_code(&row.card_kind)).unwrap_or(CardKind::Full),
                outcome: discharge.as_ref().and_then(|row| Outcome::from_code(&row.outcome)),
                is_out_of_date: written.map_or(Ok(false), |discharge| has_changed_since(tx, &chart, &discharge.row))?,
                placements: tx.placements_of(stay)?,
                diagnoses: chart.diagnoses(),
                ecg: EcgSummary::all(&chart),
                measures: chart.measures,
                results: chart.results.into_iter().filter(|result| result.ending.is_none()).collect(),
                documents: chart.documents.into_iter().filter(|filed| filed.row.state == State::Applied).collect(),
                patient: chart.patient,
            })
        })
    }
}

impl Card {
    pub fn of_kinds(&self, kinds: &[Kind]) -> impl Iterator<Item = &Filed> {
        self.documents.iter().filter(|filed| filed.kind.is_some_and(|kind| kinds.contains(&kind)))
    }

    /// What the documents of one kind say in one field.
    pub fn texts(&self, kind: Kind, field: &str) -> Vec<String> {
        self.of_kinds(&[kind]).flat_map(|filed| filed.texts(field)).collect()
    }
}

impl EcgSummary {
    /// By time.
    pub fn all(chart: &Chart) -> Vec<Self> {
        let mut by_document = BTreeMap::<i64, Vec<&MeasureRow>>::new();
        chart.measures.iter().for_each(|row| by_document.entry(row.document_id).or_default().push(row));
        let mut summaries: Vec<Self> = (chart.recordings.iter())
            .filter_map(|recording| {
                let filed = chart.documents.iter().find(|filed| filed.row.id == recording.document_id)?;
                Some(Self::of_recording(
                    recording,
                    filed,
                    &by_document.remove(&recording.document_id).unwrap_or_default(),
                ))
            })
            .collect();
        summaries.extend(by_document.into_iter().filter_map(|(document, rows)| {
            let measures = rows.iter().filter_map(|row| Some((Measure::from_code(&row.measure)?, row.value))).collect();
            let first = rows.first()?;
            Some(Self {
                document,
                recording: None,
                starts_at: first.starts_at,
                seconds: first.seconds.into(),
                measures,
                notices: Vec::new(),
            })
        }));
        summaries.sort_by_key(|summary| (summary.starts_at, summary.document));
        summaries
    }

    pub fn of_recording(recording: &RecordingRow, filed: &Filed, minutes: &[&MeasureRow]) -> Self {
        let beats: Decimal = minutes.iter().map(|minute| minute.value * Decimal::from(minute.seconds)).sum();
        let mean = beats.checked_div(minutes.iter().map(|minute| Decimal::from(minute.seconds)).sum());
        let notices = filed.remarks.iter().map(|remark| remark.message.clone());
        let rates = || minutes.iter().map(|minute| minute.value);
        let measures =
            [(Measure::Rate, mean), (Measure::LowestRate, rates().min()), (Measure::HighestRate, rates().max())];
        Self {
            document: recording.document_id,
            recording: Some(recording.clone()),
            starts_at: recording.starts_at,
            seconds: recording.seconds(),
            notices: notices.filter(|notice| notice.key().starts_with("ecg-")).collect(),
            measures: measures.into_iter().filter_map(|(measure, value)| Some((measure, value?.round()))).collect(),
        }
    }
}

/// Whether the author of `discharge` cannot have known of a document. The order within one file means nothing.
pub(crate) fn is_later(
    timed: Option<DateTime<Utc>>,
    delivery: Uuid,
    applied_since: bool,
    discharge: &DocumentRow,
) -> bool {
    timed > discharge.happened_at || applied_since && delivery != discharge.delivery
}

pub(crate) fn is_result(kind: Kind) -> bool {
    Kind::REPORTS.contains(&kind) || matches!(kind, Kind::Readings | Kind::Analysis | Kind::Recording)
}

fn has_changed_since(tx: &mut Tx, chart: &Chart, discharge: &DocumentRow) -> Result<bool> {
    let is_news = |row: &DocumentRow| match row.state {
        State::Voided => row.closed_at > Some(discharge.decided_at),
        _ => is_later(row.happened_at, row.delivery, row.decided_at > discharge.decided_at, discharge),
    };
    // A series, or a result of another stay, is voided by a document that is not in this chart.
    let enders = tx.documents(&chart.results.iter().filter_map(|result| result.ended_by).collect::<Vec<_>>())?;
    let results = chart.documents.iter().filter(|filed| filed.kind.is_some_and(is_result));
    Ok(results.map(|filed| &filed.row).chain(&enders).any(is_news))
}
