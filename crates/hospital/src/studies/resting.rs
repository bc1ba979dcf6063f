//! The resting study of a stored recording.

use sinka_ecg::Beat;
use sinka_ecg_io::Header;
use sinka_intake::{Kind, Measure, StudyKind};
use sinka_store::{RecordingRow, Stay, Tx};
use sinka_studies::resting::{self, Axis, Resting};
use sinka_studies::screening::looks_swapped;
use uuid::Uuid;

use super::NewStudy;
use crate::recordings::{Marked, recording_in_force, recording_with_patient, strip};
use crate::{Actor, Hospital, Privilege, Result};

/// How much of a recording a resting study measures and prints.
pub const RESTING_S: f64 = 10.0;
const LONGEST_RESTING_S: f64 = 300.0;

/// Two limb leads give the axes; and nobody lies still for a resting ECG longer than a few minutes.
pub(crate) fn is_plainly_resting(header: &Header) -> bool {
    let limb_leads = ["I", "II", "III"].into_iter().filter(|name| header.leads.iter().any(|lead| lead.name == *name));
    limb_leads.count() >= 2 && header.samples as f64 / header.rate_hz <= LONGEST_RESTING_S
}

impl Hospital {
    /// The number of the recording's resting study, if it has one.
    pub fn resting_study_of(&self, actor: &Actor, recording: Uuid) -> Result<Option<i64>> {
        actor.require(Privilege::ReadChart)?;
        self.store.read(|tx| {
            let recording = recording_in_force(tx, recording)?;
            resting_study_of(tx, &recording)
        })
    }

    /// Gives the study's number. A recording has one at most.
    pub fn measure_resting(&self, actor: &Actor, recording: Uuid) -> Result<i64> {
        actor.require_sending(Kind::Study)?;
        self.store.write(|tx| {
            tx.lock_record()?;
            let (recording, stay, _) = recording_with_patient(tx, recording)?;
            resting_study_of(tx, &recording)?.map_or_else(|| self.file_resting(tx, actor, &stay, &recording), Ok)
        })
    }

    pub(crate) fn file_resting(
        &self,
        tx: &mut Tx,
        actor: &Actor,
        stay: &Stay,
        recording: &RecordingRow,
    ) -> Result<i64> {
        let strip = strip(tx, recording, (0.0, RESTING_S))?;
        let beats: Vec<Beat> = strip.beats.iter().filter_map(Marked::as_labelled).collect();
        let found = resting::measure(strip.rate_hz, &strip.leads, &beats, &strip.episodes);
        let study = NewStudy {
            kind: StudyKind::Resting,
            recording: Some(recording.id),
            file: None,
            starts_at: recording.starts_at,
            seconds: recording.seconds().min(RESTING_S),
            findings: serde_json::to_value(&found)?,
            statements: found.statements.iter().map(|statement| statement.message.clone()).collect(),
            measures: measures(&found),
        };
        self.file_study(tx, actor, stay, &study)
    }
}

pub(crate) fn resting_study_of(tx: &mut Tx, recording: &RecordingRow) -> Result<Option<i64>> {
    let mut studies = tx.studies_of(recording.stay_id)?.into_iter();
    let own = studies.find(|study| study.recording_id == Some(recording.id) && study.kind == StudyKind::Resting.code());
    Ok(own.map(|study| study.document_id))
}

fn measures(found: &Resting) -> Vec<(Measure, f64)> {
    let direction = |axis: Option<Axis>| axis?.mean_deg.filter(|_| !looks_swapped(found));
    let all = [
        (Measure::Rate, found.rate_per_min),
        (Measure::Pr, found.pr_ms),
        (Measure::Qrs, found.qrs_ms),
        (Measure::Qt, found.qt_ms),
        (Measure::Qtc, found.qtc_fridericia_ms),
        (Measure::Axis, direction(found.qrs)),
        (Measure::PAxis, direction(found.p)),
        (Measure::TAxis, direction(found.t)),
    ];
    all.into_iter().filter_map(|(measure, value)| Some((measure, value?.into()))).collect()
}
