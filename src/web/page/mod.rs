//! What stands around every page: its title, the patient's banner, and the [`navigation`].

mod navigation;

use actix_web::http::StatusCode;
use askama::Template;
use sinka_hospital::{Error, Patient, Person, Privilege, Result, Stay, patient_number};

use super::form::Form;
use super::visit::address;
use super::{Answer, Visit};
use crate::language::Language;
use crate::present::Voice;
pub(super) use navigation::Link;

#[derive(Template)]
#[template(path = "page.html")]
pub(super) struct Page<'a> {
    visit: &'a Visit,
    v: &'a Voice,
    title: String,
    /// False where the content has a heading of its own.
    has_heading: bool,
    banner: Option<Banner<'a>>,
    /// The tabs of the part of the hospital that the page belongs to.
    sections: Vec<Link>,
    content: String,
}

struct Banner<'a> {
    person: &'a Person,
    stay: Option<&'a Stay>,
    doubles: &'a [Person],
}

#[derive(Template)]
#[template(
    source = "{% for line in lines %}<p>{{ line }}</p>{% endfor %}<p><a href=\"/\">{{ home }}</a></p>",
    ext = "html"
)]
struct Lines<'a> {
    lines: &'a [String],
    home: String,
}

impl Visit {
    /// `title` is a key of the message files.
    pub(super) fn page(&self, title: &str) -> Page<'_> {
        self.page_titled(self.v.t(title))
    }

    pub(super) fn page_titled(&self, title: String) -> Page<'_> {
        Page {
            visit: self,
            v: &self.v,
            title,
            has_heading: true,
            banner: None,
            sections: Vec::new(),
            content: String::new(),
        }
    }

    /// The number of the document that the last form made.
    fn saved(&self) -> Option<i64> {
        self.query.number("saved")
    }

    /// The other language's name in itself, and the address that switches to it.
    fn other_language(&self) -> (String, String) {
        let other = if self.v.language == Language::Polish { Language::English } else { Language::Polish };
        (other.t("language-name"), address(&format!("/language/{}", other.code()), &[("next", &self.address)]))
    }
}

impl<'a> Page<'a> {
    pub(super) fn of(self, patient: &'a Patient) -> Self {
        Self {
            banner: Some(Banner { person: &patient.person, stay: Some(&patient.stay), doubles: &patient.doubles }),
            ..self
        }
    }

    pub(super) fn of_person(self, person: &'a Person, doubles: &'a [Person]) -> Self {
        Self { banner: Some(Banner { person, stay: None, doubles }), ..self }
    }

    pub(super) fn in_laboratory(self) -> Self {
        Self { sections: self.visit.laboratory_tabs(), ..self }
    }

    pub(super) fn in_account(self) -> Self {
        Self { sections: self.visit.account_tabs(), ..self }
    }

    pub(super) fn among_links(self) -> Self {
        Self { sections: self.visit.link_tabs(), ..self }
    }

    pub(super) fn without_heading(self) -> Self {
        Self { has_heading: false, ..self }
    }

    pub(super) fn show(self, content: &impl Template) -> Result<Answer> {
        let page = content.render().and_then(|content| Self { content, ..self }.render());
        page.map(Answer::html).map_err(|error| Error::Internal(error.to_string()))
    }

    pub(super) fn tell(self, lines: &[String]) -> Result<Answer> {
        let home = self.v.t("to-first-page");
        self.show(&Lines { lines, home })
    }

    /// A page that is one form. When it is posted, `act` gives the answer, or else the form comes back with its faults.
    pub(super) fn ask(self, mut form: Form, act: impl FnOnce() -> Result<Answer>) -> Result<Answer> {
        form.submit(act)?.map_or_else(|| self.show_again(&form), Ok)
    }

    /// For content with a form in it: a post that ends here was refused.
    pub(super) fn show_again(self, content: &impl Template) -> Result<Answer> {
        let status = if self.visit.is_post { StatusCode::UNPROCESSABLE_ENTITY } else { StatusCode::OK };
        Ok(self.show(content)?.status(status))
    }
}
