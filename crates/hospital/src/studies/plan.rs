//! A plan of registration, from a stored recording.

use chrono::TimeDelta;
use rust_decimal::prelude::ToPrimitive;
use sinka_intake::StudyKind;
use sinka_studies::plan::{Options, Plan};
use sinka_text::message;
use uuid::Uuid;

use super::NewStudy;
use crate::{Actor, Error, Hospital, Result};

impl Hospital {
    /// Probes the recording at `from_s`, and keeps the reduced copy with the study. Gives the study's number.
    pub fn plan_registration(&self, actor: &Actor, recording: Uuid, from_s: f64, options: &Options) -> Result<i64> {
        let (review, strips) = self.review(actor, recording, |_| vec![(from_s, options.needed_s())])?;
        let recording = review.recording;
        let strip = strips.first().filter(|_| from_s < recording.seconds());
        let strip = strip
            .ok_or_else(|| Error::in_field("from", message!("plan-beyond", seconds = recording.seconds().floor())))?;
        let (plan, copy) = Plan::with_copy(&strip.leads, strip.rate_hz, options);
        let advised = plan
            .advice
            .as_ref()
            .map(|advice| message!("plan-advised", rate = advice.rate_hz, periods = advice.periods));
        let study = NewStudy {
            kind: StudyKind::Plan,
            recording: Some(recording.id),
            file: copy.map(|table| (format!("reduced-{}.csv", recording.document_id), table.into_bytes())),
            starts_at: recording.starts_at + TimeDelta::milliseconds((from_s * 1000.0).to_i64().unwrap_or(0)),
            seconds: plan.copy.as_ref().map_or(plan.probe_s, |copy| copy.seconds).max(1.0),
            findings: serde_json::to_value(&plan)?,
            statements: advised.into_iter().chain(plan.statements).collect(),
            measures: Vec::new(),
        };
        self.add_study(actor, recording.stay_id, &study)
    }
}
