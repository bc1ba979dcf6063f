use askama::Template;
use sinka_hospital::{Attaching, Patient, Result};
use sinka_intake::{Fault, Kind};
use sinka_text::message;

use crate::present::Voice;
use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};

const UNITS: [&str; 3] = ["mV", "µV", "V"];

#[derive(Template)]
#[template(path = "upload.html")]
struct Upload<'a> {
    v: &'a Voice,
    form: Form<'a>,
}

pub(crate) fn upload(visit: &Visit) -> Result<Answer> {
    let v = &visit.v;
    let patient = visit.hospital().patient(visit.sender_of(Kind::Recording)?, visit.part("stay")?)?;
    let lacking = [
        Input::new(v, "start", Control::Line).hint(v.t("hint-start")),
        Input::new(v, "rate_hz", Control::Short).hint(v.t("hint-rate_hz")),
        Input::choice(v, "unit", UNITS.map(|unit| (unit.to_owned(), unit.to_owned()))),
    ];
    let files = Input::new(v, "files", Control::Files).required().hint(v.t("hint-recording"));
    let mut form = Form::new(visit, "analyse").section("", [files]).section("legend-lacking", lacking);
    match form.submit(|| attach(visit, &patient))? {
        Some(answer) => Ok(answer),
        None => visit.page("title-upload").of(&patient).show_again(&Upload { v, form }),
    }
}

fn attach(visit: &Visit, patient: &Patient) -> Result<Answer> {
    let (path, fields) = (visit.sent.recording()?, &visit.sent.fields);
    let hints: Vec<String> =
        ["rate_hz", "unit"].iter().filter_map(|name| Some(format!("{name}={}", fields.given(name)?))).collect();
    let request = Attaching {
        stay: &patient.stay.number,
        path,
        start: fields.given("start"),
        hints: &hints,
        confirmed: &visit.confirmed(),
        confirm_patient: false,
    };
    let attached = visit.hospital().attach_recording(visit.actor()?, &request, &|_| ())?;
    if attached.is_duplicate {
        let repeated = message!("document-repeated", number = attached.recording.document_id);
        return Err(Fault::in_field("files", repeated).into());
    }
    if let Some(study) = attached.study {
        return Ok(Answer::redirect(&format!("/studies/{study}?saved={}", attached.recording.document_id)));
    }
    Ok(Answer::redirect(&format!("/recordings/{}?saved={}", attached.recording.id, attached.recording.document_id)))
}
