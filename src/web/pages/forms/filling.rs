//! The whole form and the dialogue are one page: the script shows its lists one at a time.

use askama::Template;
use sinka_clinic::forms::{Form, Objection, Paragraph};
use sinka_hospital::{Error, Result};
use sinka_intake::{Fault, Kind};
use sinka_text::message;

use super::tree::{Tree, posted_items};
use super::{Described, named_form};
use crate::present::Voice;
use crate::web::form::Problems;
use crate::web::pages::entry::{patient_for, stay_fields};
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "forms/filling.html")]
struct Filling<'a> {
    visit: &'a Visit,
    v: &'a Voice,
    form: &'a Form,
    described: Described,
    is_practice: bool,
    is_dialogue: bool,
    time: String,
    problems: Problems<'a>,
    tree: String,
    reading: Reading<'a>,
}

/// What the answers so far say, and what is wrong with them.
#[derive(Template)]
#[template(path = "forms/reading.html")]
struct Reading<'a> {
    v: &'a Voice,
    paragraphs: Vec<Paragraph>,
    objections: Vec<Objection>,
    items: Vec<String>,
    explains: bool,
}

impl<'a> Reading<'a> {
    fn new(visit: &'a Visit, form: &Form, described: &Described, explains: bool) -> Self {
        let (v, subject, items) = (&visit.v, described.subject(), posted_items(visit, form));
        let answers = form.answers(items.iter().map(String::as_str));
        let (paragraphs, objections) = (answers.prose(v.language.code(), subject), answers.objections(subject));
        Self { v, paragraphs, objections, items, explains }
    }

    fn explanation(&self, objection: &Objection) -> Option<String> {
        let kinds =
            ["forms-closed", "forms-alternatives", "forms-never-together", "forms-below", "forms-sex", "forms-age"];
        let key = objection.message.key();
        (self.explains && kinds.contains(&key)).then(|| self.v.name(key, "why"))
    }
}

impl<'a> Filling<'a> {
    fn new(visit: &'a Visit, form: &'a Form, described: Described, is_practice: bool) -> Result<Self> {
        let (v, reading) = (&visit.v, Reading::new(visit, form, &described, is_practice));
        let (subject, objections) = (described.subject(), &reading.objections);
        let tree = Tree { visit, form, subject, objections, is_paper: false, shows_all: is_practice }.html()?;
        let is_dialogue = is_practice || visit.query.has("dialogue");
        let time = if visit.is_post { visit.typed("time").to_owned() } else { v.now() };
        let problems = Problems::none(visit);
        Ok(Self { visit, v, form, described, is_practice, is_dialogue, time, problems, tree, reading })
    }

    /// Gives the document's number if it was applied.
    fn save(&mut self, mut fields: serde_json::Value) -> Result<Option<i64>> {
        let v = self.v;
        if self.reading.items.is_empty() {
            self.problems.refuse(None, v.say(&message!("forms-nothing-answered")));
        }
        if self.reading.items.is_empty() || !self.reading.objections.is_empty() {
            return Ok(None);
        }
        fields["form"] = self.form.code().into();
        fields["items"] = self.reading.items.as_slice().into();
        let name = self.form.name(v.language.code());
        let locate = |_, fault: &Fault| (fault.field.clone().filter(|field| field == "time"), name.to_owned());
        Ok(self.problems.enter_all(&[fields], locate)?.and_then(|numbers| numbers.first().copied()))
    }
}

pub(crate) fn fill_in(visit: &Visit) -> Result<Answer> {
    let (patient, form) = (patient_for(visit, Kind::Form)?, named_form(visit)?);
    let mut filling = Filling::new(visit, form, Described::patient(visit, &patient), false)?;
    let page = visit.page_titled(form.name(visit.v.language.code()).to_owned()).of(&patient);
    if visit.sent.fields.has("read") {
        return page.show(&filling);
    }
    if visit.is_post
        && let Some(number) = filling.save(stay_fields(visit, &patient, Kind::Form, "")?)?
    {
        return Ok(Answer::redirect(&format!("/documents/{number}?saved={number}")));
    }
    page.show_again(&filling)
}

/// The teaching mode, and the live prose of every form. It knows no patient and never reaches the record.
pub(crate) fn practise(visit: &Visit) -> Result<Answer> {
    let (form, fields) = (named_form(visit)?, &visit.sent.fields);
    let described = match visit.is_post {
        true => {
            Described { sex: fields.get("sex").to_owned(), years: fields.given("age").and_then(|age| age.parse().ok()) }
        }
        false => Described { sex: "F".to_owned(), years: Some(50) },
    };
    if fields.has("live") {
        let reading = Reading::new(visit, form, &described, fields.has("explain")).render();
        return reading.map(Answer::html).map_err(|error| Error::Internal(error.to_string()));
    }
    let title = visit.v.n("forms-title-practice", form.name(visit.v.language.code()));
    visit.page_titled(title).show(&Filling::new(visit, form, described, true)?)
}
