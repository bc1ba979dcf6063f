//! Asking for a variability study: of a recording, or of a list of RR intervals.

use sinka_hospital::{Error, Result, RrList};
use sinka_intake::{Fault, Kind};
use sinka_studies::variability::{Mode, Reading};
use sinka_text::message;

use super::to_study;
use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};

pub(crate) fn of_recording(visit: &Visit) -> Result<Answer> {
    let (actor, id) = (visit.sender_of(Kind::Study)?, visit.part("recording")?);
    let (review, _) = visit.hospital().review(actor, id, |_| Vec::new())?;
    let lead = visit.v.say(&message!("hrv-recording-lead", file = review.recording.file_name));
    let form = Form::new(visit, "hrv-measure").lead(lead);
    visit
        .page("study-HRV")
        .of(&review.patient)
        .ask(form, || visit.hospital().study_variability(actor, id).map(to_study))
}

pub(crate) fn of_list(visit: &Visit) -> Result<Answer> {
    let (v, actor) = (&visit.v, visit.sender_of(Kind::Study)?);
    let patient = visit.hospital().patient(actor, visit.part("stay")?)?;
    let files = Input::new(v, "files", Control::Files).label(v.t("label-file")).required().hint(v.t("hrv-hint-list"));
    let lacking = [
        Input::new(v, "start", Control::Line).hint(v.t("hint-start")),
        Input::choice(v, "mode", Mode::ALL.map(|mode| (mode.to_string(), mode.to_string())))
            .label(v.t("hrv-mode"))
            .hint(v.t("hrv-hint-mode")),
        Input::choice(v, "unit", ["ms", "s"].map(|unit| (unit.to_owned(), unit.to_owned()))),
    ];
    let form = Form::new(visit, "hrv-measure").section("", [files]).section("legend-lacking", lacking);
    let study = || {
        let (fields, refuse) = (&visit.sent.fields, |field: &str, why| Error::from(Fault::in_field(field, why)));
        let path = match visit.sent.files.as_slice() {
            [only] => only,
            [] => return Err(refuse("files", message!("field-missing"))),
            _ => return Err(refuse("files", message!("recordings-several"))),
        };
        let unit = fields.given("unit").map(str::parse).transpose().map_err(|why| refuse("unit", why))?;
        let mode = fields.given("mode").map(str::parse).transpose().map_err(|why| refuse("mode", why))?;
        let bytes = std::fs::read(path).map_err(|error| Error::Internal(format!("an upload was lost: {error}")))?;
        let name = sinka_text::tidy(&path.file_name().unwrap_or_default().to_string_lossy());
        let list =
            RrList { name: &name, bytes: &bytes, start: fields.given("start"), reading: Reading::new(unit, mode) };
        visit.hospital().study_rr_list(actor, patient.stay.id, &list).map(to_study)
    };
    visit.page("hrv-upload").of(&patient).ask(form, study)
}

/// The list that a study was made from, or the reduced copy that a plan made.
pub(crate) fn file(visit: &Visit) -> Result<Answer> {
    let (name, bytes) = visit.hospital().study_file(visit.actor()?, visit.part("study")?)?;
    Ok(Answer::new("application/octet-stream", bytes).saved_as(&name))
}
