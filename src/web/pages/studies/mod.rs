//! An ECG study in the record: its page, its PDF and its signing.

pub(crate) mod exercise;
pub(crate) mod plan;
pub(crate) mod resting;
pub(crate) mod screening;
pub(crate) mod variability;

use askama::Template;
use sinka_hospital::{Result, Study};
use sinka_intake::Kind;

use super::entry::stay_fields;
use crate::present::{Printout, Voice, study_printout};
use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "studies/study.html")]
struct StudyPage<'a> {
    v: &'a Voice,
    study: &'a Study,
    sheet: Printout,
    form: Option<Form<'a>>,
}

pub(crate) fn show(visit: &Visit) -> Result<Answer> {
    let v = &visit.v;
    let study = visit.hospital().study(visit.actor()?, visit.part("study")?)?;
    let conclusion = Input::new(v, "conclusion", Control::Area).required();
    let mut form = (visit.may_send(Kind::Signature) && (study.summary.signature.is_none() || visit.is_post))
        .then(|| Form::new(visit, "sign-report").named("sign").lead(v.t("study-sign-lead")).section("", [conclusion]));
    let sign = || {
        let mut fields = stay_fields(visit, &study.patient, Kind::Signature, "conclusion")?;
        fields["recording"] = study.row.document_id.into();
        let receipt = visit.hospital().enter(visit.actor()?, fields, &[])?;
        Ok(Answer::redirect(&format!("{}?saved={}", visit.path(), receipt.number.unwrap_or_default())))
    };
    if let Some(answer) = form.as_mut().map(|form| form.submit(sign)).transpose()?.flatten() {
        return Ok(answer);
    }
    let content = StudyPage { v, sheet: study_printout(v, &study, visit.around.is_demo)?, study: &study, form };
    visit.page(&format!("study-{}", study.kind.code())).of(&study.patient).without_heading().show_again(&content)
}

pub(crate) fn pdf(visit: &Visit) -> Result<Answer> {
    let study = visit.hospital().study(visit.actor()?, visit.part("study")?)?;
    let pdf = study_printout(&visit.v, &study, visit.around.is_demo)?.pdf()?;
    Ok(Answer::pdf(pdf).saved_as(&format!("study-{}.pdf", study.row.document_id)))
}

fn to_study(number: i64) -> Answer {
    Answer::redirect(&format!("/studies/{number}?saved={number}"))
}
