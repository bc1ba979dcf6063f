//! Heart-rate variability, from a stored recording or from a list of RR intervals.

use chrono::{DateTime, TimeDelta, Utc};
use sinka_intake::{Measure, StudyKind};
use sinka_store::RecordingRow;
use sinka_studies::variability::{Reading, Series, Variability};
use sinka_text::{Message, message};
use uuid::Uuid;

use super::NewStudy;
use crate::recordings::{load_all_beats, recording_with_patient, stored_stretches};
use crate::{Actor, Error, Hospital, Result};

/// A list of RR intervals that is to be studied.
#[derive(Clone, Copy, Debug)]
pub struct RrList<'a> {
    pub name: &'a str,
    pub bytes: &'a [u8],
    /// When it began, if the file does not say or is wrong.
    pub start: Option<&'a str>,
    pub reading: Reading,
}

impl Hospital {
    /// Gives the study's number.
    pub fn study_variability(&self, actor: &Actor, recording: Uuid) -> Result<i64> {
        let (recording, series) = self.intervals(actor, recording, "recording-read")?;
        let study = study_of(&series, recording.starts_at, Vec::new())?;
        let study = NewStudy { recording: Some(recording.id), seconds: recording.seconds(), ..study };
        self.add_study(actor, recording.stay_id, &study)
    }

    /// Gives the study's number.
    pub fn study_rr_list(&self, actor: &Actor, stay: Uuid, list: &RrList) -> Result<i64> {
        let stay = self.patient(actor, stay)?.stay;
        let series = Series::read(list.bytes, list.reading).map_err(|why| Error::in_field("files", why))?;
        let (dictionaries, refuse) = (self.dictionaries()?, |why| Error::in_field("start", why));
        let start = list.start.or(series.start()).ok_or_else(|| refuse(message!("rr-start-lacking")))?;
        let moment = dictionaries.calendar.read_moment(start).map_err(refuse)?;
        let time = dictionaries.calendar.write(moment.at);
        if moment.at > Utc::now() + TimeDelta::hours(1) {
            return Err(refuse(message!("timed-ahead", time = time)));
        }
        let during =
            stay.admitted_at - TimeDelta::days(1)..=stay.discharged_at.unwrap_or_else(Utc::now) + TimeDelta::days(1);
        let outside = (!during.contains(&moment.at)).then(|| message!("recording-outside-stay", time = time));
        let study = study_of(&series, moment.at, moment.notice.into_iter().chain(outside).collect())?;
        self.add_study(actor, stay.id, &NewStudy { file: Some((list.name.to_owned(), list.bytes.to_vec())), ..study })
    }

    /// A recording's intervals as they stand after the physician's labels.
    pub fn export_rr_list(&self, actor: &Actor, recording: Uuid) -> Result<String> {
        let (recording, series) = self.intervals(actor, recording, "recording-exported")?;
        let start = self.dictionaries()?.calendar.write(recording.starts_at);
        Ok(series.to_list(recording.start_known.then_some(&start)))
    }

    fn intervals(&self, actor: &Actor, id: Uuid, audited_as: &'static str) -> Result<(RecordingRow, Series)> {
        actor.require(crate::Privilege::ReadChart)?;
        self.store.read(|tx| {
            let (recording, stay, _) = recording_with_patient(tx, id)?;
            actor.audit_stay(tx, audited_as, &stay)?;
            let marked = load_all_beats(tx, &recording)?;
            let beats: Vec<_> = marked.iter().filter_map(|it| Some((it.as_labelled()?, it.label.is_some()))).collect();
            let series = Series::of_beats(&beats, &stored_stretches(&recording)?, recording.rate_hz);
            Ok((recording, series))
        })
    }
}

fn study_of(series: &Series, starts_at: DateTime<Utc>, notices: Vec<Message>) -> Result<NewStudy> {
    let mut found = Variability::of(series);
    found.statements.extend(notices);
    let figures = &found.figures;
    let measures = [
        (Measure::Sdnn, figures.sdnn_ms, 10.0),
        (Measure::Rmssd, figures.rmssd_ms, 10.0),
        (Measure::Pnn50, figures.pnn50, 10.0),
        (Measure::Lf, figures.lf_ms2, 1.0),
        (Measure::Hf, figures.hf_ms2, 1.0),
    ];
    // A trend or a search would show a doubtful figure without its doubt.
    let measures = measures.into_iter().filter(|_| found.is_reliable);
    Ok(NewStudy {
        kind: StudyKind::Variability,
        recording: None,
        file: None,
        starts_at,
        seconds: found.duration_s.max(1.0),
        measures: measures
            .filter_map(|(measure, value, steps)| Some((measure, (value? * steps).round() / steps)))
            .collect(),
        findings: serde_json::to_value(&found)?,
        statements: found.statements.into_iter().filter(|statement| !statement.key().starts_with("hrv-no-")).collect(),
    })
}
