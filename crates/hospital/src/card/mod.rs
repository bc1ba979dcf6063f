//! The discharge card, assembled from the record with nothing retyped.

mod facts;
mod versions;

use chrono::{DateTime, Utc};
use sinka_clinic::forms::Chapter;
use sinka_intake::{CardKind, Kind, Outcome};
use sinka_store::{DocumentRow, MeasureRow, PlacementRow, ResultRow, State, Tx};
use uuid::Uuid;

use crate::{Actor, Chart, CodedText, EcgSummary, Filed, Hospital, Patient, Privilege, Result};
pub(crate) use facts::facts_of;
pub use facts::{CardChange, CardFact, CardPart};
pub(crate) use versions::CardSigning;
pub use versions::{CardChoice, CardSignature, CardVersion};

#[derive(Clone, Debug)]
pub struct Card {
    pub patient: Patient,
    pub kind: CardKind,
    /// `None` during the stay, when the card is a draft.
    pub outcome: Option<Outcome>,
    /// Results came or were voided after the discharge was written.
    pub is_out_of_date: bool,
    pub placements: Vec<PlacementRow>,
    pub diagnoses: Vec<CodedText>,
    /// The live ones, by time. Some may have no value.
    pub results: Vec<ResultRow>,
    pub ecg: Vec<EcgSummary>,
    pub measures: Vec<MeasureRow>,
    /// Those in force, by time.
    pub documents: Vec<Filed>,
}

impl Hospital {
    /// As the record stands, whatever has been signed.
    pub fn card(&self, actor: &Actor, stay: Uuid) -> Result<Card> {
        self.open_stay(actor, Privilege::ReadChart, "card-read", stay, |tx, patient| Card::load(tx, self, patient))
    }

    /// The whole case history, to be printed.
    pub fn transcript(&self, actor: &Actor, stay: Uuid) -> Result<Chart> {
        let load = |tx: &mut Tx, patient| Chart::load(tx, self, patient);
        self.open_stay(actor, Privilege::ReadChart, "transcript-read", stay, load)
    }
}

impl Card {
    pub(crate) fn load(tx: &mut Tx, hospital: &Hospital, patient: Patient) -> Result<Self> {
        let stay = patient.stay.id;
        let (chart, discharge) = (Chart::load(tx, hospital, patient)?, tx.discharge_of(stay)?);
        let written =
            discharge.as_ref().and_then(|row| chart.documents.iter().find(|filed| filed.row.id == row.document_id));
        Ok(Self {
            kind: discharge.as_ref().and_then(|row| CardKind::from_code(&row.card_kind)).unwrap_or(CardKind::Full),
            outcome: discharge.as_ref().and_then(|row| Outcome::from_code(&row.outcome)),
            is_out_of_date: written.map_or(Ok(false), |discharge| has_changed_since(tx, &chart, &discharge.row))?,
            placements: tx.placements_of(stay)?,
            diagnoses: chart.diagnoses(),
            ecg: chart.ecg,
            measures: chart.measures,
            results: chart.results.into_iter().filter(|result| result.ending.is_none()).collect(),
            documents: chart.documents.into_iter().filter(|filed| filed.row.state == State::Applied).collect(),
            patient: chart.patient,
        })
    }

    pub fn of_kinds(&self, kinds: &[Kind]) -> impl Iterator<Item = &Filed> {
        self.documents.iter().filter(|filed| filed.kind.is_some_and(|kind| kinds.contains(&kind)))
    }

    /// What the documents of one kind say in one field.
    pub fn texts(&self, kind: Kind, field: &str) -> Vec<String> {
        self.of_kinds(&[kind]).flat_map(|filed| filed.texts(field)).collect()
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
    Kind::REPORTS.contains(&kind)
        || matches!(kind, Kind::Readings | Kind::Observations | Kind::Analysis | Kind::Recording | Kind::Study)
}

fn has_changed_since(tx: &mut Tx, chart: &Chart, discharge: &DocumentRow) -> Result<bool> {
    let is_news = |row: &DocumentRow| match row.state {
        State::Voided => row.closed_at > Some(discharge.decided_at),
        _ => is_later(row.happened_at, row.delivery, row.decided_at > discharge.decided_at, discharge),
    };
    // A series, or a result of another stay, is voided by a document that is not in this chart.
    let enders = tx.documents(&chart.results.iter().filter_map(|result| result.ended_by).collect::<Vec<_>>())?;
    let is_report = |filed: &Filed| filed.form.as_ref().is_some_and(|form| form.chapter == Chapter::Reports);
    let results = chart.documents.iter().filter(|filed| filed.kind.is_some_and(is_result) || is_report(filed));
    Ok(results.map(|filed| &filed.row).chain(&enders).any(is_news))
}
