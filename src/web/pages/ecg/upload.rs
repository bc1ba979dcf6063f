use askama::Template;
use sinka_hospital::{Attaching, Error, Patient, Result};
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
    let refuse = |message| Error::from(Fault::in_field("files", message));
    let (files, fields) = (&visit.sent.files, &visit.sent.fields);
    let headers: Vec<_> =
        files.iter().filter(|file| file.extension().is_some_and(|end| end.eq_ignore_ascii_case("hea"))).collect();
    // Only a WFDB record comes as several files; of several recordings, all but one would be lost.
    let path = match (headers.as_slice(), files.as_slice()) {
        ([header], _) => *header,
        (_, [only]) => only,
        (_, []) => return Err(refuse(message!("field-missing"))),
        _ => return Err(refuse(message!("recordings-several"))),
    };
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
        return Err(refuse(message!("document-repeated", number = attached.recording.document_id)));
    }
    if let Some(study) = attached.study {
        return Ok(Answer::redirect(&format!("/studies/{study}?saved={}", attached.recording.document_id)));
    }
    Ok(Answer::redirect(&format!("/recordings/{}?saved={}", attached.recording.id, attached.recording.document_id)))
}
