//! Other systems' messages: those that need a person, and each as it came.

use askama::Template;
use sinka_exchange::{Attachment, Event, Protocol, What, hl7};
use sinka_hospital::{Correspondence, DocumentRow, Error, Privilege, Result, State};
use sinka_intake::Kind;
use sinka_text::message;

use crate::present::Voice;
use crate::web::form::{Control, Form, Input, digests};
use crate::web::{Answer, Visit};

const PER_PAGE: u16 = 50;

#[derive(Template)]
#[template(path = "messages.html")]
struct Open<'a> {
    v: &'a Voice,
    open: Vec<Correspondence>,
    older: Option<i64>,
}

#[derive(Template)]
#[template(path = "message.html")]
struct Sheet<'a> {
    v: &'a Voice,
    message: &'a Correspondence,
    documents: Vec<DocumentRow>,
    files: Vec<Attachment>,
    /// Each with its heading.
    forms: Vec<(String, Form<'a>)>,
}

pub(crate) fn open(visit: &Visit) -> Result<Answer> {
    let before = visit.query.number("before").unwrap_or(i64::MAX);
    let open = visit.hospital().open_messages(visit.actor()?, before, PER_PAGE)?;
    let older = open.last().filter(|_| open.len() == usize::from(PER_PAGE)).map(|last| last.row.id);
    visit.page("messages-title").among_links().show(&Open { v: &visit.v, open, older })
}

pub(crate) fn show(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor, number) = (&visit.v, visit.hospital(), visit.actor()?, visit.part("number")?);
    let (message, documents) = hospital.message(actor, number)?;
    let state = message.row.state;
    let settle = |stay: &str| {
        hospital.settle_message(actor, number, stay, &visit.confirmed()).map(|()| Answer::redirect("/messages"))
    };
    let mut forms = Vec::new();
    if state.is_open() {
        let (name, lead) = if state == State::Held {
            ("release", "message-confirm-lead")
        } else {
            ("message-retry", "message-retry-lead")
        };
        let mut form =
            Form::new(visit, name).named("release").lead(v.t(lead)).hidden("confirmed", &digests(&message.remarks));
        if let Some(answer) = form.submit(|| settle(""))? {
            return Ok(answer);
        }
        let again = (v.t(name), form);
        if message.is_assignable() {
            let stay = Input::labelled("stay", Control::Short, v.t("message-stay")).required();
            let mut form =
                Form::new(visit, "message-assign").named("assign").lead(v.t("message-assign-lead")).section("", [stay]);
            if let Some(answer) = form.submit(|| settle(visit.typed("stay")))? {
                return Ok(answer);
            }
            forms.push((v.t("message-assign"), form));
        }
        forms.push(again);
        let reason = Input::labelled("reason", Control::Line, v.t("label-why")).required();
        let mut form =
            Form::new(visit, "dismiss").named("dismiss").lead(v.t("message-dismiss-lead")).section("", [reason]);
        let dismiss =
            || hospital.dismiss_message(actor, number, visit.typed("reason")).map(|()| Answer::redirect("/messages"));
        if let Some(answer) = form.submit(dismiss)? {
            return Ok(answer);
        }
        forms.push((v.t("legend-dismiss"), form));
    }
    let page = visit.page_titled(format!("{}: {}", v.n("message-number", number), message.row.kind));
    let page = if visit.may(Privilege::LoadFiles) { page.among_links() } else { page };
    page.show_again(&Sheet { v, files: files(&message), message: &message, documents, forms })
}

/// Always as a download: it is whatever the sender put there.
pub(crate) fn file(visit: &Visit) -> Result<Answer> {
    let (number, index): (i64, usize) = (visit.part("number")?, visit.part("file")?);
    let (message, _) = visit.hospital().message(visit.actor()?, number)?;
    let file = files(&message)
        .into_iter()
        .nth(index.wrapping_sub(1))
        .ok_or_else(|| Error::NotFound(message!("page-unknown")))?;
    let format = file.format.to_lowercase();
    let ending =
        ["pdf", "png", "jpeg", "jpg", "tiff", "rtf"].into_iter().find(|known| format.contains(known)).unwrap_or("bin");
    Ok(Answer::new("application/octet-stream", file.bytes).saved_as(&format!("message-{number}-{index}.{ending}")))
}

fn files(message: &Correspondence) -> Vec<Attachment> {
    if message.row.protocol == Protocol::Hl7.code() { hl7::attachments(&message.row.body) } else { Vec::new() }
}

/// Whom the sender means, in its own words.
fn whom(v: &Voice, message: &Correspondence) -> String {
    let about = |Event { patient, what, .. }: &Event| {
        let name = format!("{} {}", patient.family, patient.given).trim().to_owned();
        let mut parts = vec![name, patient.birth_date.map(|born| v.date(&born)).unwrap_or_default()];
        parts.extend(patient.identifiers.iter().map(|identifier| identifier.value.clone()));
        if let What::Results(specimen) = what {
            parts.extend(specimen.labels.first().map(|label| v.n("message-specimen", label)));
        }
        parts.retain(|part| !part.is_empty());
        parts.join(" · ")
    };
    message.events.first().map(about).unwrap_or_default()
}

fn findings(message: &Correspondence) -> Vec<&sinka_exchange::Finding> {
    let of =
        |event| if let &Event { what: What::Results(ref specimen), .. } = event { &specimen.findings[..] } else { &[] };
    message.events.iter().flat_map(of).collect()
}

fn kind_of(v: &Voice, document: &DocumentRow) -> String {
    v.kind(&document.kind.as_deref().and_then(Kind::from_code))
}
