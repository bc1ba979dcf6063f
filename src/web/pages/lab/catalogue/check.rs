//! The step between a form and a new version: the changes are shown first, and only then saved.

use actix_web::http::StatusCode;
use askama::Template;
use sinka_hospital::{Dictionary, Error, Result};
use sinka_intake::Fault;

use crate::present::{Change, Voice};
use crate::web::form::Form;
use crate::web::{Answer, Visit};

/// A catalogue that someone would like to save.
pub(super) struct Proposal {
    pub(super) text: String,
    /// The fields that give the same text when they are posted again.
    pub(super) fields: Vec<(String, String)>,
    pub(super) notice: Option<String>,
    /// Where to go once it is saved.
    pub(super) next: String,
}

#[derive(Template)]
#[template(path = "catalogue/check.html")]
struct Check<'a> {
    visit: &'a Visit,
    v: &'a Voice,
    proposal: &'a Proposal,
    changes: Vec<Change>,
    is_same: bool,
}

#[derive(Template)]
#[template(source = "<div class=\"catalogue-form\">{{ form|safe }}</div>", ext = "html")]
struct Wide<'a> {
    form: Form<'a>,
}

impl Proposal {
    pub(super) fn from_form(visit: &Visit, text: String, next: String) -> Self {
        let own = visit.sent.fields.0.iter().filter(|(name, _)| !matches!(name.as_str(), "csrf" | "step"));
        Self { text, fields: own.cloned().collect(), notice: None, next }
    }
}

/// `place` may tie a fault of the proposed text to a field of the form.
pub(super) fn ask(
    visit: &Visit,
    title: String,
    form: Form,
    propose: impl FnOnce() -> Result<Proposal>,
    place: impl Fn(Fault, &str) -> Fault,
) -> Result<Answer> {
    // A refused form comes back on the version now in use, so the next check shows what it would undo.
    let mut form = form.named("catalogue").hidden("version", &visit.v.dictionaries.catalogue_version.to_string());
    let is_back = visit.typed("step") == "back";
    let answer = form.submit(|| {
        if is_back {
            return Err(Error::Refused(Vec::new()));
        }
        let proposal = propose()?;
        show_or_save(visit, &proposal).map_err(|error| match error {
            Error::Refused(faults) => {
                Error::Refused(faults.into_iter().map(|fault| place(fault, &proposal.text)).collect())
            }
            other => other,
        })
    })?;
    let again = || visit.page_titled(title).in_laboratory().show_again(&Wide { form });
    answer.map_or_else(again, Ok).map(|answer| if is_back { answer.status(StatusCode::OK) } else { answer })
}

fn show_or_save(visit: &Visit, proposal: &Proposal) -> Result<Answer> {
    let (v, hospital, actor) = (&visit.v, visit.hospital(), visit.actor()?);
    let based_on = visit.sent.fields.number("version").unwrap_or(0);
    if visit.typed("step") == "save" {
        hospital.save_catalogue(actor, &proposal.text, based_on)?;
        return Ok(Answer::redirect(&format!("{}?stored=1", proposal.next)));
    }
    let in_use = hospital.check_dictionary(actor, Dictionary::Tests, &proposal.text, Some(based_on))?;
    let changes = Change::between(v, &in_use, &proposal.text)?;
    visit.page("catalogue-title-check").in_laboratory().show(&Check {
        visit,
        v,
        proposal,
        changes,
        is_same: in_use == proposal.text,
    })
}
