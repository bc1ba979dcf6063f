//! One document: as it was entered, what became of it, and for an open one the ways to settle it.

use askama::Template;
use sinka_hospital::{Filed, Result, State};
use sinka_intake::Kind;

use crate::present::Voice;
use crate::web::form::{Control, Form, Input, digests};
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "document.html")]
struct Sheet<'a> {
    v: &'a Voice,
    filed: &'a Filed,
    mended_by: Option<i64>,
    is_still_held: bool,
    /// Each with its heading.
    forms: Vec<(String, Form<'a>)>,
    void_address: Option<String>,
    /// The message that it was made of.
    message: Option<i64>,
}

pub(crate) fn show(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor, number) = (&visit.v, visit.hospital(), visit.actor()?, visit.part("number")?);
    let (filed, patient, mended_by) = hospital.document(actor, number)?;
    let here = || Answer::redirect(visit.path());
    let release_answer =
        |state| if state == State::Held { Answer::redirect(&format!("{}?still=held", visit.path())) } else { here() };
    let mut forms = Vec::new();
    // A form that was posted comes back with its text even if someone else has settled the document meanwhile.
    let offers = |name: &str, applies: bool| filed.is_handled_by(actor) && (applies || visit.typed("form") == name);

    if offers("release", filed.row.state == State::Held) {
        let mut form = Form::new(visit, "release")
            .named("release")
            .lead(v.t("release-lead"))
            .hidden("confirmed", &digests(&filed.remarks));
        if let Some(answer) = form.submit(|| hospital.release(actor, number, &visit.confirmed()).map(release_answer))? {
            return Ok(answer);
        }
        forms.push((v.t("legend-release"), form));
    }
    if offers("mend", filed.row.state.is_open()) {
        let text = Input::new(v, "marked", Control::Code).required().value(&filed.row.marked_text);
        let mut form = Form::new(visit, "mend").named("mend").section("", [text]);
        let mend = || {
            let receipts = hospital.mend(actor, number, visit.typed("marked"))?;
            Ok(Answer::redirect(&format!(
                "/documents/{}",
                receipts.first().and_then(|receipt| receipt.number).unwrap_or(number)
            )))
        };
        if let Some(answer) = form.submit(mend)? {
            return Ok(answer);
        }
        forms.push((v.t("legend-mend"), form));
    }
    if offers("dismiss", filed.row.state.is_open()) {
        let reason = Input::labelled("reason", Control::Line, v.t("label-why")).required();
        let mut form = Form::new(visit, "dismiss").named("dismiss").lead(v.t("dismiss-lead")).section("", [reason]);
        if let Some(answer) = form.submit(|| hospital.dismiss(actor, number, visit.typed("reason")).map(|()| here()))? {
            return Ok(answer);
        }
        forms.push((v.t("legend-dismiss"), form));
    }

    let is_voidable =
        filed.row.state == State::Applied && filed.kind.is_some_and(|kind| kind != Kind::Void && visit.may_send(kind));
    let void_address =
        filed.row.stay_id.filter(|_| is_voidable).map(|stay| format!("/stays/{stay}/void?document={number}"));
    let page = visit.page_titled(format!("{}: {}", v.n("document-number", number), v.kind(&filed.kind)));
    let page = if let Some(patient) = &patient { page.of(patient) } else { page };
    page.show_again(&Sheet {
        v,
        filed: &filed,
        mended_by,
        is_still_held: visit.query.has("still"),
        forms,
        void_address,
        message: hospital.message_of(number)?,
    })
}
