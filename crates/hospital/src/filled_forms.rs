//! A filled form is read by the version that it was filled in under, whatever has been loaded since.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use chrono::{DateTime, Utc};
use sinka_clinic::forms::{Chapter, Form, Forms, Paragraph, Subject};
use sinka_intake::Kind;
use sinka_store::{Person, Tx};

use crate::dictionaries::at_line;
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

/// Keeps each version that has been parsed.
#[derive(Default)]
pub(crate) struct FormVersions(Mutex<HashMap<i32, Arc<Forms>>>);

impl FormVersions {
    pub(crate) fn get(&self, tx: &mut Tx, version: i32) -> Result<Arc<Forms>> {
        let mut versions = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(forms) = versions.get(&version) {
            return Ok(forms.clone());
        }
        let forms = Forms::read(&tx.dictionary(version)?.body).map_err(at_line)?;
        Ok(versions.entry(version).or_insert(Arc::new(forms)).clone())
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
            let forms = self.shelf.forms.get(tx, version)?;
            let form = filed.texts("form").next().and_then(|code| forms.form(&code));
            let fields: Vec<String> = filed.texts("items").collect();
            filed.form =
                form.map(|form| FilledForm::new(form, version, &fields, Subject::new(&person.facts.sex, None)));
        }
        Ok(())
    }
}
