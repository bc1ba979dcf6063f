//! The exercise test of a recording.

use std::path::Path;

use chrono::{DateTime, Utc};
use sinka_ecg::Class;
use sinka_ecg_io::Recording;
use sinka_intake::{Kind, Measure, StudyKind};
use sinka_store::Person;
use sinka_studies::exercise::{ExerciseTest, Findings, Particulars};
use uuid::Uuid;

use super::NewStudy;
use crate::recordings::{load_all_beats, recording_with_patient};
use crate::{Actor, Error, Hospital, Result};

const PIECE_SAMPLES: usize = 4096;

/// Measures a recording that is still unread. A beat is its sample and its class.
pub fn measure_exercise(
    file: &mut Recording,
    beats: impl IntoIterator<Item = (u64, Class)>,
    particulars: &Particulars,
) -> Result<Findings> {
    let header = file.header().clone();
    particulars.check(header.samples as f64 / header.rate_hz).map_err(|(name, why)| Error::in_field(name, why))?;
    let mut test = ExerciseTest::new(header.rate_hz, header.leads.iter().map(|lead| lead.name.clone()).collect())?;
    test.start_at(particulars.start_s.unwrap_or(0.0));
    particulars.end_s.into_iter().for_each(|end_s| test.end_at(end_s));
    beats.into_iter().for_each(|(sample, class)| test.beat(sample as f64 / header.rate_hz, class));
    while let Some(block) = file.read(PIECE_SAMPLES)?.filter(|_| !test.is_over()) {
        test.push(&block.millivolts(&header.leads));
    }
    Ok(test.finish(particulars))
}

impl Hospital {
    /// Files the test, with the beats as a physician left them, and gives its number. `scratch` is an empty folder.
    pub fn add_exercise_test(&self, actor: &Actor, id: Uuid, typed: &Particulars, scratch: &Path) -> Result<i64> {
        actor.require_sending(Kind::Study)?;
        let (recording, beats, person) = self.store.read(|tx| -> Result<_> {
            let (recording, _, person) = recording_with_patient(tx, id)?;
            let beats = load_all_beats(tx, &recording)?;
            Ok((recording, beats, person))
        })?;
        let particulars = self.exercise_particulars(&person, recording.starts_at, typed)?;
        let beats = beats.iter().filter_map(|marked| Some((marked.beat.sample, marked.class?)));
        let findings = measure_exercise(&mut self.export_recording(actor, id, scratch)?, beats, &particulars)?;
        let summary = &findings.summary;
        let measures = [
            (Measure::PeakRate, summary.peak_hr),
            (Measure::ExerciseSt, summary.largest_shift.as_ref().map(|shift| shift.mv)),
            (Measure::Mets, summary.oxygen.mets),
            (Measure::Duke, summary.duke),
        ];
        let study = NewStudy {
            kind: StudyKind::Exercise,
            recording: Some(id),
            file: None,
            starts_at: recording.starts_at,
            seconds: findings.length_s,
            statements: findings.statements(),
            measures: measures.into_iter().filter_map(|(measure, value)| Some((measure, value?))).collect(),
            findings: serde_json::to_value(&findings)?,
        };
        self.add_study(actor, recording.stay_id, &study)
    }

    /// What was typed, with the age and sex that the record has.
    fn exercise_particulars(&self, person: &Person, at: DateTime<Utc>, typed: &Particulars) -> Result<Particulars> {
        let mut particulars = typed.clone();
        particulars.age =
            self.dictionaries()?.years_of(person, at).map(f64::from).filter(|age| Particulars::AGES.contains(age));
        particulars.is_female = person.facts.is_female();
        Ok(particulars)
    }
}
