//! The physician's worklist of resting ECGs, and the upload of a batch.

use askama::Template;
use sinka_hospital::{Result, Screening, Sorted, ToRead};
use sinka_intake::{Fault, Kind};
use sinka_text::message;

use crate::present::Voice;
use crate::present::studies::resting::grounds;
use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "studies/screening.html")]
struct Worklist<'a> {
    v: &'a Voice,
    screening: Screening,
    count: String,
    previous: Option<String>,
    next: Option<String>,
}

impl Worklist<'_> {
    fn grounds(&self, row: &ToRead) -> Vec<String> {
        grounds(self.v.language, &row.screened, &row.statements)
    }
}

#[derive(Template)]
#[template(path = "studies/batch.html")]
struct Batch<'a> {
    v: &'a Voice,
    sorted: Vec<Sorted>,
    count: String,
    may_screen: bool,
}

pub(crate) fn worklist(visit: &Visit) -> Result<Answer> {
    let (v, before) = (&visit.v, visit.query.number("before"));
    let page: usize = visit.query.number("page").unwrap_or(0);
    let screening = visit.hospital().screening(visit.actor()?, before, page)?;
    let before = before.map(|number| format!("&before={number}")).unwrap_or_default();
    let address = |page: usize| format!("/screening?page={page}{before}");
    let (previous, next) = (page.checked_sub(1).map(address), screening.has_next_page.then(|| address(page + 1)));
    let count = v.say(&message!("screening-count", listed = screening.listed, unsigned = screening.unsigned));
    visit.page("screening-title").show(&Worklist { v, screening, count, previous, next })
}

pub(crate) fn upload(visit: &Visit) -> Result<Answer> {
    let (v, actor) = (&visit.v, visit.sender_of(Kind::Recording)?);
    let files = Input::new(v, "files", Control::Files).required().hint(v.t("batch-hint"));
    let form = Form::new(visit, "analyse").lead(v.t("batch-lead")).section("", [files]);
    visit.page("batch-title").ask(form, || {
        if visit.sent.files.is_empty() {
            return Err(Fault::in_field("files", message!("field-missing")).into());
        }
        let mut sorted = visit.hospital().attach_batch(actor, &visit.sent.files)?;
        sorted.sort_by_key(|one| one.attached.is_ok());
        let attached = sorted.iter().filter(|one| one.attached.is_ok()).count();
        let count = v.say(&message!("batch-count", attached = attached, left = sorted.len() - attached));
        visit.page("batch-title").show(&Batch { v, sorted, count, may_screen: visit.may_send(Kind::Signature) })
    })
}
