//! What stands around every page: the menu, the patient's banner, and the stay's tabs and actions.

use actix_web::http::StatusCode;
use askama::Template;
use sinka_hospital::{CodeKind, Error, Patient, Person, Privilege, Result, Stay, may_map, patient_number};
use sinka_intake::Kind;

use super::form::Form;
use super::visit::address;
use super::{Answer, Visit};
use crate::language::Language;
use crate::present::Voice;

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

pub(super) struct Link {
    pub(super) label: String,
    pub(super) address: String,
    pub(super) is_current: bool,
    /// Shown beside the label unless it is 0.
    pub(super) count: i64,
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

    fn link(&self, label: &str, address: String) -> Link {
        Link { label: self.v.t(label), is_current: self.path() == address, address, count: 0 }
    }

    /// This page with another value of one part of its query.
    pub(super) fn filter_link(&self, name: &str, value: &str, label: String, chosen: &str, count: usize) -> Link {
        let kept = self.query.0.iter().map(|(name, value)| (name.as_str(), value.as_str()));
        let query: Vec<_> = kept.filter(|(known, _)| ![name, "saved"].contains(known)).chain([(name, value)]).collect();
        let count = count.try_into().unwrap_or(i64::MAX);
        Link { label, address: address(self.path(), &query), is_current: value == chosen, count }
    }

    fn menu(&self) -> Vec<Link> {
        let items = [
            (self.may(Privilege::ReadRegistry), "title-desk", "/desk", 0),
            (self.may(Privilege::ReadRegistry), "title-wards", "/wards", 0),
            (self.may(Privilege::ReadChart), "station-title", "/monitor", 0),
            (
                self.may(Privilege::DecideResults),
                "title-lab",
                "/lab",
                self.around.held_results + self.around.escalated_notices,
            ),
            (
                self.may(Privilege::ReadResults) && !self.may(Privilege::DecideResults),
                "title-lab",
                "/lab/collection",
                0,
            ),
            (self.may(Privilege::LoadFiles), "title-intake", "/intake", self.around.open_documents),
            (self.may(Privilege::LoadFiles), "messages-title", "/messages", self.around.open_messages),
            (self.may(Privilege::ReadInbox), "title-inbox", "/inbox", self.around.open_notices),
            (self.may_send(Kind::Signature), "screening-menu", "/screening", 0),
            (
                self.may_send(Kind::Recording) && !self.may_send(Kind::Signature),
                "screening-menu",
                "/screening/upload",
                0,
            ),
            (self.may(Privilege::Find), "title-find", "/find", 0),
            (self.may(Privilege::ReadChart) || self.may_send(Kind::Form), "forms-title", "/forms", 0),
            (self.may(Privilege::EditWords), "title-words", "/words", 0),
            (self.may(Privilege::Administer), "title-status", "/admin", 0),
            (self.may(Privilege::Administer), "links-title", "/admin/links", 0),
            (self.may(Privilege::Administer), "title-devices", "/admin/devices", 0),
            (self.may(Privilege::Administer), "title-tokens", "/admin/tokens", 0),
            (self.may(Privilege::Administer), "title-audit", "/admin/audit", 0),
        ];
        self.links(&items)
    }

    /// Of the items that are allowed, the last whose path leads here is the current one.
    fn links(&self, items: &[(bool, &str, &str, i64)]) -> Vec<Link> {
        let allowed = items.iter().copied().filter(|item| item.0).collect::<Vec<_>>();
        let current = allowed.iter().map(|item| item.2).rfind(|path| self.path().starts_with(path));
        allowed
            .into_iter()
            .map(|(_, label, path, count)| Link {
                count,
                is_current: current == Some(path),
                ..self.link(label, path.into())
            })
            .collect()
    }

    fn tabs(&self, stay: &Stay) -> Vec<Link> {
        let tabs = [
            (Privilege::ReadChart, "title-chart", ""),
            (Privilege::ReadResults, "title-results", "/results"),
            (Privilege::ReadResults, "title-orders", "/orders"),
            (Privilege::ReadChart, "title-trends", "/trends"),
            (Privilege::ReadChart, "monitoring-title", "/monitoring"),
            (Privilege::ReadChart, "title-codes", "/codes"),
            (Privilege::ReadChart, "card-title", "/card"),
        ];
        let own = tabs
            .into_iter()
            .filter(|tab| self.may(tab.0))
            .map(|(_, label, tail)| self.link(label, format!("/stays/{}{tail}", stay.id)))
            .map(|tab| Link {
                is_current: tab.is_current
                    || tab.address.ends_with("/monitoring") && self.path().starts_with(&tab.address),
                ..tab
            });
        own.chain([self.link("title-person", format!("/people/{}", stay.person_id))]).collect()
    }

    fn laboratory_tabs(&self) -> Vec<Link> {
        let at_bench = self.may(Privilege::DecideResults);
        let tabs = [
            (at_bench, "title-worklist", "/lab", 0),
            (at_bench, "title-held", "/lab/held", self.around.held_results + self.around.escalated_notices),
            (self.may(Privilege::ReadResults), "title-collection", "/lab/collection", 0),
            (self.may(Privilege::ReadResults), "title-overdue", "/lab/overdue", 0),
            (at_bench, "title-book", "/lab/book", 0),
            (at_bench, "tab-controls", "/lab/controls", 0),
            (self.may(Privilege::ReadResults), "tab-lab-reports", "/lab/reports", 0),
            (self.may(Privilege::ReadRegistry), "title-catalogue", "/lab/catalogue", 0),
        ];
        self.links(&tabs)
    }

    fn link_tabs(&self) -> Vec<Link> {
        let may_map =
            self.actor.as_ref().is_some_and(|actor| CodeKind::ALL.into_iter().any(|kind| may_map(actor, kind)));
        self.links(&[
            (self.may(Privilege::Administer), "links-title", "/admin/links", 0),
            (self.may(Privilege::LoadFiles), "messages-title", "/messages", self.around.open_messages),
            (may_map, "link-codes-title", "/link-codes", 0),
        ])
    }

    /// What this user can add to the stay.
    pub(super) fn actions(&self, stay: &Stay) -> Vec<Link> {
        let is_open = stay.discharged_at.is_none();
        let is_clinical = self.may(Privilege::ReadChart);
        let actions = [
            (Kind::Readings, self.may(Privilege::ReadResults), "title-readings", "readings"),
            (Kind::Order, is_open && self.may(Privilege::ReadResults), "title-order", "order"),
            (Kind::Note, is_clinical, "title-note", "note"),
            (Kind::Radiology, is_clinical, "title-report", "report"),
            (Kind::Form, true, "forms-title-choose", "forms"),
            (Kind::Recording, true, "title-upload", "recording"),
            (Kind::Study, true, "hrv-upload", "intervals"),
            (Kind::Study, is_open || self.site.bedside.exercise_test(stay.id).is_some(), "study-EXER", "exercise"),
            (Kind::Transfer, is_open, "title-transfer", "transfer"),
            (Kind::Discharge, is_open, "title-discharge", "discharge"),
            (Kind::Discharge, !is_open, "title-cancel-discharge", "cancel-discharge"),
        ];
        let allowed = actions.into_iter().filter(|(kind, applies, ..)| *applies && self.may_send(*kind));
        allowed.map(|(.., label, tail)| self.link(label, format!("/stays/{}/{tail}", stay.id))).collect()
    }

    /// The number of the document that the last form made.
    fn saved(&self) -> Option<i64> {
        self.query.number("saved")
    }

    /// The other language's name in itself, and the address that switches to it.
    fn other_language(&self) -> (String, String) {
        let other = if self.v.language == Language::Polish { Language::English } else { Language::Polish };
        (
            other.say(&sinka_text::message!("language-name")),
            address(&format!("/language/{}", other.code()), &[("next", &self.address)]),
        )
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
        let tabs = [(true, "title-password", "/password", 0), (true, "second-factor-title", "/second-factor", 0)];
        Self { sections: self.visit.links(&tabs), ..self }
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
