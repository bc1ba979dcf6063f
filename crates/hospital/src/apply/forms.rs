//! Exact coding: a filled form is checked against its patient, and its prose is kept for FIND.

use sinka_clinic::forms::{Chapter, Objection, Subject};
use sinka_intake::{Body, FormAnswers};
use sinka_store::{Person, State, Stay};
use sinka_text::message;

use super::{Applying, Step, Stop};

impl Applying<'_, '_> {
    pub(super) fn fill_in(&mut self, stay: &Stay, person: &Person, typed: &FormAnswers) -> Step {
        let dictionaries = self.dictionaries;
        let Some(form) = dictionaries.forms.form(&typed.form) else {
            // A hospital may send a form that its dictionary lacks. The document is kept, but gives no codes.
            self.notices.push(typed.form.fault(message!("forms-form-unknown", form = *typed.form)));
            return Ok(());
        };
        let subject = Subject::new(&person.facts.sex, dictionaries.years_of(person, *self.document.at));
        let answers = form.answers(typed.items.iter().map(|item| item.as_str()));
        let objections = answers.objections(subject);
        if !objections.is_empty() {
            let fault =
                |objection: Objection| typed.items.get(objection.field).unwrap_or(&typed.form).fault(objection.message);
            return Err(Stop::Not(State::Refused, objections.into_iter().map(fault).collect()));
        }
        self.tx.add_filled_form(self.row.id, dictionaries.forms_version)?;
        let [english, polish] = ["en", "pl"].map(|language| {
            let texts = answers.prose(language, subject).into_iter().map(|paragraph| paragraph.text);
            [form.name(language).to_owned()].into_iter().chain(texts).collect::<Vec<_>>().join("\n")
        });
        self.add_texts(stay, [("form-en", &english), ("form-pl", &polish)])
    }

    pub(super) fn is_form_of_report(&self) -> bool {
        let Body::Form(typed) = &self.document.body else { return false };
        self.dictionaries.forms.form(&typed.form).is_some_and(|form| form.chapter() == Chapter::Reports)
    }
}
