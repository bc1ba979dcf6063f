//! The way from a recording to its resting study.

use sinka_hospital::Result;

use crate::web::form::Form;
use crate::web::{Answer, Visit};

/// Leads to the study, or offers to make it.
pub(crate) fn of_recording(visit: &Visit) -> Result<Answer> {
    let (hospital, actor, recording) = (visit.hospital(), visit.actor()?, visit.part("recording")?);
    if let Some(number) = hospital.resting_study_of(actor, recording)? {
        return Ok(Answer::redirect(&format!("/studies/{number}")));
    }
    let (review, _) = hospital.review(actor, recording, |_| Vec::new())?;
    let form = Form::new(visit, "sheet-measure").lead(visit.v.n("sheet-measure-lead", &review.recording.file_name));
    visit.page("study-REST").of(&review.patient).ask(form, || {
        let number = hospital.measure_resting(actor, recording)?;
        Ok(Answer::redirect(&format!("/studies/{number}?saved={number}")))
    })
}
