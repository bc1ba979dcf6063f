//! A form's items as nested boxes, for the screen and for paper.

use askama::Template;
use sinka_clinic::forms::{Form, Item, ItemKind, Objection, Subject};
use sinka_hospital::{Error, Result};

use crate::web::Visit;

#[derive(Template)]
#[template(path = "forms/item.html")]
struct Branch<'a> {
    item: &'a Item,
    field: String,
    label: String,
    possible: Option<String>,
    /// What a short "normal" stands for, since ticking it vouches for all of that.
    meaning: Option<String>,
    value: &'a str,
    is_faulty: bool,
    is_paper: bool,
    /// The items under it, already written.
    inside: String,
}

pub(super) struct Tree<'a> {
    pub(super) visit: &'a Visit,
    pub(super) form: &'a Form,
    pub(super) subject: Subject,
    pub(super) objections: &'a [Objection],
    pub(super) is_paper: bool,
    /// Otherwise what the patient's sex or age rules out is left off.
    pub(super) shows_all: bool,
}

impl<'a> Tree<'a> {
    pub(super) fn html(&self) -> Result<String> {
        self.list(self.form.parts()).map_err(|error| Error::Internal(error.to_string()))
    }

    fn list(&self, items: impl Iterator<Item = &'a Item>) -> askama::Result<String> {
        let shown = items.filter(|item| self.shows_all || item.suits(self.subject) || self.is_answered(item));
        shown.map(|item| self.branch(item)).collect()
    }

    fn is_answered(&self, item: &Item) -> bool {
        self.visit.sent.fields.given(&field(item.code())).is_some()
            || self.form.under(item).any(|item| self.is_answered(item))
    }

    fn meaning(&self, item: &Item, language: &str) -> Option<String> {
        let is_of_part =
            || self.form.parts().flat_map(|part| self.form.under(part)).any(|own| own.code() == item.code());
        let answers = (item.kind() == ItemKind::Normal && is_of_part()).then(|| self.form.answers([item.code()]))?;
        let said = answers.prose(language, self.subject).pop()?.text;
        (said.trim_end_matches('.').to_lowercase() != item.label(language, self.subject).to_lowercase()).then_some(said)
    }

    fn branch(&self, item: &'a Item) -> askama::Result<String> {
        let language = self.visit.v.language.code();
        let branch = Branch {
            item,
            field: field(item.code()),
            label: item.label(language, self.subject),
            possible: item.possible(language),
            meaning: self.meaning(item, language),
            value: self.visit.typed(&field(item.code())),
            is_faulty: self.objections.iter().flat_map(|objection| &objection.codes).any(|code| code == item.code()),
            is_paper: self.is_paper,
            inside: self.list(self.form.under(item))?,
        };
        branch.render()
    }
}

pub(super) fn field(code: &str) -> String {
    format!("item-{code}")
}

/// What was posted, as the fields of a `FRM` document. An item that the form has lost meanwhile is refused, not dropped.
pub(super) fn posted_items(visit: &Visit, form: &Form) -> Vec<String> {
    let fields = &visit.sent.fields;
    let posted = |code: &str| {
        let value = fields.given(&field(code))?.split_whitespace().collect::<Vec<_>>().join(" ");
        let takes_value = form.items().iter().any(|item| item.code() == code && item.kind().takes_value());
        Some(if takes_value { format!("{code}={value}") } else { code.to_owned() })
    };
    fields.ticked("item-").take(form.items().len()).filter_map(posted).collect()
}
