//! A filled form is read by the version that it was filled in under, whatever has been loaded since.

use chrono::{DateTime, Utc};
use sinka_clinic::forms::{Chapter, Form, Paragraph, Subject};
use sinka_intake::Kind;
use sinka_store::{Person, Tx};

use crate::{Dictionaries, Filed, Hospital, Result};

/// What a `FRM` document of a known form says.
#[derive(Clone, Debug)]
pub struct FilledForm {
    pub version: i32,
    pub chapter: Chapter,
    /// The form's name and the paragraphs.
    english: (String, Vec<Paragraph>),
    polish: (String, Vec<Paragraph>),
}

impl FilledForm {
    fn new(form: &Form, version: i32, fields: &[String], subject: Subject) -> Self {
        let answers = form.answers(fields.iter().map(String::as_str));
        let [english, polish] =
            ["en", "pl"].map(|language| (form.name(language).to_owned(), answers.prose(language, subject)));
        Self { version, chapter: form.chapter(), english, polish }
    }

    /// The form's name and the paragraphs.
    pub fn in_language(&self, language: &str) -> (&str, &[Paragraph]) {
        let (name, paragraphs) = if language == "pl" { &self.polish } else { &self.english };
        (name, paragraphs)
    }
}

impl Dictionaries {
    /// The patient's age in whole years.
    pub fn years_of(&self, person: &Person, at: DateTime<Utc>) -> Option<u32> {
        person.facts.years_on(self.calendar.local(at).date_naive())
    }
}

impl Hospital {
    /// The grammar follows the sex now on record, so correcting that corrects the prose.
    pub(crate) fn word_forms(&self, tx: &mut Tx, documents: &mut [Filed], person: &Person) -> Result<()> {
        for filed in documents.iter_mut().filter(|filed| filed.kind == Some(Kind::Form)) {
            let Some(version) = tx.forms_version_of(filed.row.id)? else { continue };
            let forms = self.shelf.forms(tx, version)?;
            let form = filed.texts("form").next().and_then(|code| forms.form(&code));
            let fields: Vec<String> = filed.texts("items").collect();
            filed.form =
                form.map(|form| FilledForm::new(form, version, &fields, Subject::new(&person.facts.sex, None)));
        }
        Ok(())
    }
}
