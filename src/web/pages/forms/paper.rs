//! A form on A4, for the ward to fill in by hand and a clerk to type.

use askama::Template;
use sinka_clinic::forms::{Form, Subject};
use sinka_hospital::Result;
use sinka_intake::Kind;

use super::tree::Tree;
use super::{Described, named_form};
use crate::present::Voice;
use crate::web::pages::entry::patient_for;
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "forms/paper.html")]
struct Paper<'a> {
    v: &'a Voice,
    form: &'a Form,
    stay: Option<&'a str>,
    tree: String,
}

impl<'a> Paper<'a> {
    fn new(visit: &'a Visit, subject: Subject, stay: Option<&'a str>) -> Result<Self> {
        let form = named_form(visit)?;
        let tree = Tree { visit, form, subject, objections: &[], is_paper: true, shows_all: false }.html()?;
        Ok(Self { v: &visit.v, form, stay, tree })
    }

    fn title(&self) -> String {
        format!("{} ({})", self.form.name(self.v.language.code()), self.form.code())
    }
}

pub(crate) fn paper(visit: &Visit) -> Result<Answer> {
    let patient = patient_for(visit, Kind::Form)?;
    let paper = Paper::new(visit, Described::patient(visit, &patient).subject(), Some(&patient.stay.number))?;
    visit.page_titled(paper.title()).of(&patient).show(&paper)
}

pub(crate) fn blank_paper(visit: &Visit) -> Result<Answer> {
    let paper = Paper::new(visit, Subject::new("U", None), None)?;
    visit.page_titled(paper.title()).show(&paper)
}
