//! Opening a patient's record. Each opening is audited.

use sinka_intake::Kind;
use sinka_store::{MeasureRow, Person, RecordingRow, ResultRow, State, Stay, Tx};
use sinka_text::{message, tidy};
use uuid::Uuid;

use crate::doubles::likely_doubles;
use crate::{Actor, CodedText, EcgSummary, Error, Filed, Hospital, Notice, Privilege, Result};

/// What the banner shows.
#[derive(Clone, Debug)]
pub struct Patient {
    pub stay: Stay,
    pub person: Person,
    /// Others who may be the same person.
    pub doubles: Vec<Person>,
}

impl Patient {
    pub(crate) fn load(tx: &mut Tx, (stay, person): (Stay, Person)) -> Result<Self> {
        Ok(Self { doubles: likely_doubles(tx, person.id, &person.facts)?, stay, person })
    }
}

#[derive(Clone, Debug)]
pub struct Chart {
    pub patient: Patient,
    /// The applied and the voided, by time.
    pub documents: Vec<Filed>,
    /// How many documents name this stay but are held, refused or waiting.
    pub open_documents: usize,
    /// The ended ones too, by time.
    pub results: Vec<ResultRow>,
    pub measures: Vec<MeasureRow>,
    pub recordings: Vec<RecordingRow>,
    pub ecg: Vec<EcgSummary>,
    pub notices: Vec<Notice>,
    /// Acknowledged, but their results are still held.
    pub held_notices: Vec<Notice>,
    /// Those in force, by time.
    pub texts: Vec<CodedText>,
}

impl Chart {
    /// Those of the discharge; until then, those of the latest `DIA`.
    pub fn diagnoses(&self) -> Vec<CodedText> {
        let latest =
            |kind| self.documents.iter().rfind(|filed| filed.kind == Some(kind) && filed.row.state == State::Applied);
        let is_written =
            |filed: &&Filed| filed.texts("diagnoses").any(|text| text != sinka_intake::Discharge::UNWRITTEN);
        let document =
            latest(Kind::Discharge).filter(is_written).or_else(|| latest(Kind::Diagnoses)).map(|filed| filed.row.id);
        self.texts.iter().filter(|text| text.is_diagnosis && Some(text.document) == document).cloned().collect()
    }

    pub(crate) fn load(tx: &mut Tx, hospital: &Hospital, patient: Patient) -> Result<Self> {
        let stay = &patient.stay;
        let open = tx.open_documents_for(&stay.number)?.into_iter().map(Filed::new);
        let mut documents: Vec<Filed> = tx.documents_of(stay.id)?.into_iter().map(Filed::new).collect();
        hospital.word_forms(tx, &mut documents, &patient.person)?;
        let (measures, recordings) = (tx.measures_of(stay.id)?, tx.recordings_of(stay.id)?);
        let results = tx.results_of(stay.id)?;
        Ok(Self {
            held_notices: Notice::of_held(tx, &patient, &results)?,
            ecg: EcgSummary::all(tx, stay.id, &recordings, &documents, &measures)?,
            documents,
            open_documents: open.filter(|filed| filed.kind.is_none_or(Kind::belongs_to_stay)).count(),
            results,
            measures,
            recordings,
            texts: CodedText::all(&tx.coded_texts_of(&[stay.id])?)?,
            notices: Notice::open(tx, Some(stay.id))?,
            patient,
        })
    }
}

impl Hospital {
    /// The stay that a typed number means. It gives nothing of the patient away, so it is not audited.
    pub fn stay_id(&self, actor: &Actor, number: &str) -> Result<Uuid> {
        actor.require(Privilege::ReadRegistry)?;
        self.store.read(|tx| Ok(stay_numbered(tx, number)?.0.id))
    }

    pub fn patient(&self, actor: &Actor, stay: Uuid) -> Result<Patient> {
        self.open_stay(actor, Privilege::ReadRegistry, "person-read", stay, |_, patient| Ok(patient))
    }

    /// The ended ones too, by time.
    pub fn results(&self, actor: &Actor, stay: Uuid) -> Result<(Patient, Vec<ResultRow>)> {
        self.open_stay(actor, Privilege::ReadResults, "results-read", stay, |tx, patient| {
            Ok((patient, tx.results_of(stay)?))
        })
    }

    pub fn chart(&self, actor: &Actor, stay: Uuid) -> Result<Chart> {
        self.open_stay(actor, Privilege::ReadChart, "chart-read", stay, |tx, patient| Chart::load(tx, self, patient))
    }

    /// The number of the discharge in force.
    pub fn discharge_number(&self, actor: &Actor, stay: Uuid) -> Result<i64> {
        actor.require(Privilege::ReadRegistry)?;
        let discharge = self.store.read(|tx| tx.discharge_of(stay))?;
        discharge.map(|row| row.document_id).ok_or_else(|| Error::NotFound(message!("discharge-none")))
    }

    pub(crate) fn open_stay<T>(
        &self,
        actor: &Actor,
        privilege: Privilege,
        action: &str,
        stay: Uuid,
        read: impl FnOnce(&mut Tx, Patient) -> Result<T>,
    ) -> Result<T> {
        actor.require(privilege)?;
        if privilege == Privilege::ReadChart {
            self.recode_stay(stay);
        }
        self.store.read(|tx| {
            let found = valid_stay(tx, stay)?;
            actor.audit_stay(tx, action, &found.0)?;
            let patient = Patient::load(tx, found)?;
            read(tx, patient)
        })
    }
}

pub(crate) fn stay_numbered(tx: &mut Tx, number: &str) -> Result<(Stay, Person)> {
    let number = tidy(number.trim()).to_uppercase();
    tx.stay_numbered(&number)?.ok_or_else(|| Error::NotFound(message!("stay-unknown", stay = number)))
}

/// A voided stay's number may be another patient's by now, so no form or document may be built on it.
pub(crate) fn valid_stay(tx: &mut Tx, id: Uuid) -> Result<(Stay, Person)> {
    tx.stay(id)?.filter(|(stay, _)| !stay.voided).ok_or_else(|| Error::NotFound(message!("stay-gone")))
}
