//! Exact coding: forms as data, the check of their answers, and the prose that the answers print as.
//!
//! A language is named by its code. Any but `pl` means English.

mod answers;
mod contradictions;
mod form;
mod item;
mod outline;
mod prose;
mod rule;
#[cfg(test)]
mod tests;
mod wording;

use sinka_text::{Message, message};

pub use answers::{Answers, Objection};
pub use form::{Chapter, Form};
pub use item::{Item, ItemKind, Subject};
pub use prose::Paragraph;

/// The line of a form file, from 1, and what is wrong in it.
type Flaw = (usize, Message);

/// The forms of one hospital.
#[derive(Debug)]
pub struct Forms {
    forms: Vec<Form>,
}

impl Forms {
    /// Reads any number of forms, or gives the first faulty line.
    pub fn read(text: &str) -> Result<Self, (usize, Message)> {
        let (mut forms, mut codes) = (Vec::new(), Vec::new());
        for outline in outline::read(text)? {
            if codes.contains(&outline.code) {
                return Err((outline.head.number, message!("forms-code-twice", code = outline.code)));
            }
            codes.push(outline.code.clone());
            if !outline.is_retired() {
                forms.push(Form::new(&outline)?);
            }
        }
        if codes.is_empty() { Err((1, message!("forms-none"))) } else { Ok(Self { forms }) }
    }

    /// The text of `in_use` with the forms of `loaded` in place of their namesakes, and its new forms at the end.
    pub fn merge(in_use: &str, loaded: &str) -> String {
        let mut merged = outline::texts(in_use);
        for (code, text) in outline::texts(loaded) {
            match merged.iter_mut().find(|(known, _)| *known == code) {
                Some((_, old)) => *old = text,
                None => merged.push((code, text)),
            }
        }
        merged.into_iter().map(|(_, text)| text).collect()
    }

    /// In the order of the file, without the retired ones.
    pub fn all(&self) -> &[Form] {
        &self.forms
    }

    pub fn form(&self, code: &str) -> Option<&Form> {
        self.forms.iter().find(|form| form.code().eq_ignore_ascii_case(code))
    }
}

/// English and Polish, in that order.
type Both<T> = [T; 2];

fn of_language<'a, T>([english, polish]: &'a Both<T>, language: &str) -> &'a T {
    if language == "pl" { polish } else { english }
}
