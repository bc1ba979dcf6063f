//! Exact coding: choosing a form, filling it in for a patient or for practice, and printing it.

mod filling;
mod paper;
mod tree;

use askama::Template;
use sinka_clinic::forms::{Form, Subject};
use sinka_hospital::{Error, Patient, Result};
use sinka_intake::Kind;
use sinka_text::message;

use super::entry::patient_for;
use crate::present::Voice;
use crate::web::{Answer, Visit};
pub(crate) use filling::{fill_in, practise};
pub(crate) use paper::{blank_paper, paper};

#[derive(Template)]
#[template(path = "forms/choice.html")]
struct Choice<'a> {
    v: &'a Voice,
    /// The path that the patient's forms are under.
    stay: Option<&'a str>,
}

pub(crate) fn choose(visit: &Visit) -> Result<Answer> {
    let patient = patient_for(visit, Kind::Form)?;
    visit.page("forms-title-choose").of(&patient).show(&Choice { v: &visit.v, stay: Some(visit.path()) })
}

pub(crate) fn list(visit: &Visit) -> Result<Answer> {
    visit.page("forms-title").show(&Choice { v: &visit.v, stay: None })
}

fn named_form(visit: &Visit) -> Result<&Form> {
    let form = visit.v.dictionaries.forms.form(&visit.part::<String>("form")?);
    form.ok_or_else(|| Error::NotFound(message!("page-unknown")))
}

/// Whom a page is about: a patient, or someone made up.
struct Described {
    sex: String,
    years: Option<u32>,
}

impl Described {
    /// At the time that was typed, if any was.
    fn patient(visit: &Visit, patient: &Patient) -> Self {
        let dictionaries = &visit.v.dictionaries;
        let typed = dictionaries.calendar.read_moment(visit.typed("time")).ok().map(|moment| moment.at);
        let at = typed.or(patient.stay.discharged_at).unwrap_or_else(chrono::Utc::now);
        Self { sex: patient.person.facts.sex.clone(), years: dictionaries.years_of(&patient.person, at) }
    }

    fn subject(&self) -> Subject {
        Subject::new(&self.sex, self.years)
    }
}
