//! What each listed item says. A voided one says nothing but what it was.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use sinka_intake::Outcome;
use sinka_store::{
    Lines, Listed, OrderLine, Person, PlacementRow, RecordingRow, ResultFacts, ResultRow, Source, Stay, Tx,
};
use uuid::Uuid;

use crate::recordings::strip;
use crate::{
    Actor, CardChoice, CardVersion, Chart, CodedText, EcgSummary, Error, Filed, Hospital, Patient, Privilege, Result,
    Strip,
};

/// The length of a listed strip.
pub const STRIP_S: u32 = 10;

#[expect(clippy::large_enum_variant, reason = "a page has a few hundred at most")]
pub enum Content {
    Person {
        person: Person,
        /// Those that other systems gave.
        identifiers: Vec<sinka_store::IdentifierRow>,
        /// The record that this one was merged into.
        kept: Option<Uuid>,
        merged: Vec<Uuid>,
    },
    Stay {
        stay: Stay,
        placements: Vec<PlacementRow>,
        /// Only for those who may read the chart.
        outcome: Option<Outcome>,
    },
    /// The live row, or else the last. That of a voided result still has its value.
    Result(ResultRow),
    /// Each live result, with the number that it is listed under.
    Specimen {
        first: ResultFacts,
        results: Vec<(i64, String)>,
    },
    Order {
        line: OrderLine,
        author: Option<String>,
        specimen: Option<i64>,
    },
    /// For a measure too. `None` if it was voided.
    Ecg(Option<EcgSummary>),
    /// `None` if it was voided, or ends before the strip would begin.
    Strip(Option<(RecordingRow, Strip)>),
    Report(Filed),
    Diagnosis {
        text: CodedText,
        document: Filed,
    },
    Card(Box<CardVersion>),
}

/// Reads each stay once for a page.
pub(super) struct Loader<'a> {
    hospital: &'a Hospital,
    actor: &'a Actor,
    strip_from_s: f64,
    results: HashMap<Uuid, Vec<ResultRow>>,
    charts: HashMap<Uuid, Chart>,
}

impl<'a> Loader<'a> {
    pub(super) fn new(hospital: &'a Hospital, actor: &'a Actor, strip_from_s: u32) -> Self {
        Self { hospital, actor, strip_from_s: strip_from_s.into(), results: HashMap::new(), charts: HashMap::new() }
    }

    pub(super) fn content(&mut self, tx: &mut Tx, listed: &Listed) -> Result<Content> {
        let (stay, number) = (listed.stay_id.unwrap_or_default(), listed.number.unwrap_or_default());
        let part = listed.part.as_deref().unwrap_or_default();
        Ok(match listed.source {
            Source::Person => person(tx, listed.person_id)?,
            Source::Stay => {
                let discharge = tx.discharge_of(stay)?.filter(|_| self.actor.may(Privilege::ReadChart));
                let outcome = discharge.and_then(|row| Outcome::from_code(&row.outcome));
                Content::Stay { stay: there(tx.stay(stay)?)?.0, placements: tx.placements_of(stay)?, outcome }
            }
            Source::Result => {
                let (first, same_moment) = self.moment(tx, stay, number)?;
                let versions = same_moment.filter(|row| row.facts.test == first.test);
                Content::Result(there(versions.max_by_key(|row| (row.ending.is_none(), row.id)))?.clone())
            }
            Source::Specimen => {
                let (first, same_moment) = self.moment(tx, stay, number)?;
                let listed_as = |live: &ResultRow| {
                    let versions = same_moment.clone().filter(|row| row.facts.test == live.facts.test);
                    (versions.map(|row| row.id).min().unwrap_or(live.id), live.facts.test.clone())
                };
                let results = same_moment.clone().filter(|row| row.ending.is_none()).map(listed_as).collect();
                Content::Specimen { first: first.clone(), results }
            }
            Source::Order => {
                let lines = tx.order_lines(Lines::OfOrders(&[number]))?;
                let (line, tube) = there(lines.into_iter().find(|(line, _)| line.test == part))?;
                Content::Order { line, author: there(tx.document(number)?)?.author, specimen: tube.map(|tube| tube.id) }
            }
            Source::Measure | Source::Ecg => {
                Content::Ecg(self.chart(tx, stay)?.ecg.iter().find(|summary| summary.document == number).cloned())
            }
            Source::Strip => {
                let is_meant = |row: &RecordingRow| row.document_id == number && self.strip_from_s < row.seconds();
                let recording = tx.recordings_of(stay)?.into_iter().find(is_meant);
                let span = (self.strip_from_s, STRIP_S.into());
                Content::Strip(recording.map(|row| strip(tx, &row, span).map(|strip| (row, strip))).transpose()?)
            }
            Source::Report => Content::Report(Filed::new(there(tx.document(number)?)?)),
            Source::Diagnosis => {
                let texts = CodedText::all(&tx.coded_texts_of(&[stay])?)?;
                let text =
                    there(texts.into_iter().find(|text| text.document == number && text.part.to_string() == part))?;
                Content::Diagnosis { text, document: Filed::new(there(tx.document(number)?)?) }
            }
            Source::Card => {
                let (patient, choice) = (patient(tx, stay)?, CardChoice { kind: None, version: None });
                Content::Card(Box::new(CardVersion::load(tx, self.hospital, patient, choice)?))
            }
        })
    }

    /// A result, and all the stay's rows that were taken at its moment.
    fn moment(
        &mut self,
        tx: &mut Tx,
        stay: Uuid,
        id: i64,
    ) -> Result<(&ResultFacts, impl Iterator<Item = &ResultRow> + Clone + use<'_>)> {
        let rows: &[ResultRow] = match self.results.entry(stay) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(tx.results_of(stay)?),
        };
        let first = &there(rows.iter().find(|row| row.id == id))?.facts;
        Ok((first, rows.iter().filter(move |row| row.facts.taken_at == first.taken_at)))
    }

    fn chart(&mut self, tx: &mut Tx, stay: Uuid) -> Result<&Chart> {
        Ok(match self.charts.entry(stay) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => {
                let patient = patient(tx, stay)?;
                place.insert(Chart::load(tx, self.hospital, patient)?)
            }
        })
    }
}

fn person(tx: &mut Tx, id: Uuid) -> Result<Content> {
    let records = tx.records_of(id)?;
    let merged = records.iter().copied().filter(|record| *record != id).collect();
    let mut identifiers = tx.identifiers_of(&records)?;
    identifiers.sort_by(|one, other| one.identifier.cmp(&other.identifier));
    identifiers.dedup_by(|one, other| one.identifier == other.identifier);
    let kept = Some(tx.kept_record(id)?).filter(|kept| *kept != id);
    Ok(Content::Person { person: there(tx.person(id)?)?, identifiers, kept, merged })
}

fn patient(tx: &mut Tx, stay: Uuid) -> Result<Patient> {
    let found = there(tx.stay(stay)?)?;
    Patient::load(tx, found)
}

/// The list and its items are read at one moment, so nothing can be missing.
fn there<T>(found: Option<T>) -> Result<T> {
    found.ok_or_else(|| Error::internal("a listed item has vanished"))
}
