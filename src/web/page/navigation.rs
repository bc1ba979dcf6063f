//! Where a user may go from a page: the menu, the tabs, and a stay's actions.

use sinka_hospital::{CodeKind, Privilege, Stay, may_map};
use sinka_intake::Kind;

use crate::web::Visit;
use crate::web::visit::address;

pub(in crate::web) struct Link {
    pub(in crate::web) label: String,
    pub(in crate::web) address: String,
    pub(in crate::web) is_current: bool,
    /// Shown beside the label unless it is 0.
    pub(in crate::web) count: i64,
}

impl Visit {
    fn link(&self, label: &str, address: String) -> Link {
        Link { label: self.v.t(label), is_current: self.path() == address, address, count: 0 }
    }

    /// This page with another value of one part of its query.
    pub(in crate::web) fn filter_link(
        &self,
        name: &str,
        value: &str,
        label: String,
        chosen: &str,
        count: usize,
    ) -> Link {
        let kept = self.query.0.iter().map(|(name, value)| (name.as_str(), value.as_str()));
        let query: Vec<_> = kept.filter(|(known, _)| ![name, "saved"].contains(known)).chain([(name, value)]).collect();
        let count = count.try_into().unwrap_or(i64::MAX);
        Link { label, address: address(self.path(), &query), is_current: value == chosen, count }
    }

    pub(super) fn menu(&self) -> Vec<Link> {
        let (at_bench, signs) = (self.may(Privilege::DecideResults), self.may_send(Kind::Signature));
        self.links(&[
            (self.may(Privilege::ReadRegistry), "title-desk", "/desk", 0),
            (self.may(Privilege::ReadRegistry), "title-wards", "/wards", 0),
            (self.may(Privilege::ReadChart), "station-title", "/monitor", 0),
            (at_bench, "title-lab", "/lab", self.around.held_results + self.around.escalated_notices),
            (self.may(Privilege::ReadResults) && !at_bench, "title-lab", "/lab/collection", 0),
            (self.may(Privilege::LoadFiles), "title-intake", "/intake", self.around.open_documents),
            (self.may(Privilege::LoadFiles), "messages-title", "/messages", self.around.open_messages),
            (self.may(Privilege::ReadInbox), "title-inbox", "/inbox", self.around.open_notices),
            (signs, "screening-menu", "/screening", 0),
            (self.may_send(Kind::Recording) && !signs, "screening-menu", "/screening/upload", 0),
            (self.may(Privilege::Find), "title-find", "/find", 0),
            (self.may(Privilege::ReadChart) || self.may_send(Kind::Form), "forms-title", "/forms", 0),
            (self.may(Privilege::EditWords), "title-words", "/words", 0),
            (self.may(Privilege::Administer), "title-status", "/admin", 0),
            (self.may(Privilege::Administer), "links-title", "/admin/links", 0),
            (self.may(Privilege::Administer), "title-devices", "/admin/devices", 0),
            (self.may(Privilege::Administer), "title-tokens", "/admin/tokens", 0),
            (self.may(Privilege::Administer), "title-audit", "/admin/audit", 0),
        ])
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

    pub(super) fn tabs(&self, stay: &Stay) -> Vec<Link> {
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

    pub(super) fn laboratory_tabs(&self) -> Vec<Link> {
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

    pub(super) fn link_tabs(&self) -> Vec<Link> {
        let may_map =
            self.actor.as_ref().is_some_and(|actor| CodeKind::ALL.into_iter().any(|kind| may_map(actor, kind)));
        self.links(&[
            (self.may(Privilege::Administer), "links-title", "/admin/links", 0),
            (self.may(Privilege::LoadFiles), "messages-title", "/messages", self.around.open_messages),
            (may_map, "link-codes-title", "/link-codes", 0),
        ])
    }

    pub(super) fn account_tabs(&self) -> Vec<Link> {
        self.links(&[(true, "title-password", "/password", 0), (true, "second-factor-title", "/second-factor", 0)])
    }

    /// What this user can add to the stay.
    pub(in crate::web) fn actions(&self, stay: &Stay) -> Vec<Link> {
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
}
