//! The administrator's pages: status, users and the audit log.

use askama::Template;
use sinka_hospital::{Account, AuditEntry, Result, Role, Status, User};

use super::entry::ward_input;
use crate::present::Voice;
use crate::web::form::{Control, Form, Input};
use crate::web::visit::address;
use crate::web::{Answer, Visit};

const PAGE: u16 = 100;

#[derive(Template)]
#[template(path = "status.html")]
struct Overview<'a> {
    v: &'a Voice,
    status: Status,
    /// Each with the address of its form.
    users: Vec<(String, User)>,
}

pub(crate) fn status(visit: &Visit) -> Result<Answer> {
    let (hospital, actor) = (visit.hospital(), visit.actor()?);
    let users = hospital
        .users(actor)?
        .into_iter()
        .map(|user| (address("/admin/user", &[("name", &user.name)]), user))
        .collect();
    visit.page("title-status").show(&Overview { v: &visit.v, status: hospital.status(actor)?, users })
}

/// Changes the user that the address names, or adds one.
pub(crate) fn user(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor) = (&visit.v, visit.hospital(), visit.actor()?);
    let user = hospital.users(actor)?.into_iter().find(|user| user.name == visit.query.get("name"));
    let known = |value: fn(User) -> Option<String>| user.clone().and_then(value).unwrap_or_default();
    let password = Input::new(v, "password", Control::Password);
    let inputs = [
        Input::new(v, "name", Control::Line).required().value(known(|user| Some(user.name))).fixed(user.is_some()),
        Input::new(v, "full_name", Control::Line).value(known(|user| user.full_name)),
        Input::codes(v, "role", Role::ALL.map(Role::code)).value(known(|user| Some(user.role))),
        ward_input(v).value(known(|user| user.ward)),
        Input::new(v, "email", Control::Line).value(known(|user| user.email)),
        if user.is_some() { password.hint(v.t("hint-password-kept")) } else { password.required() },
        Input::new(v, "disabled", Control::Tick).value(known(|user| user.disabled.then(|| "on".to_owned()))),
    ];
    visit.page(if user.is_some() { "title-user" } else { "title-user-add" }).ask(
        Form::new(visit, "save").section("", inputs),
        || {
            let [name, role, full_name, ward, email, password] =
                ["name", "role", "full_name", "ward", "email", "password"].map(|field| visit.typed(field));
            let account =
                Account { name, role, full_name, ward, email, password, disabled: visit.sent.fields.has("disabled") };
            match &user {
                Some(user) => hospital.change_user(actor, &Account { name: &user.name, ..account })?,
                None => hospital.add_user(actor, &account)?,
            }
            Ok(Answer::redirect("/admin"))
        },
    )
}

#[derive(Template)]
#[template(path = "audit.html")]
struct Log<'a> {
    v: &'a Voice,
    about: &'a str,
    entries: Vec<AuditEntry>,
    older: Option<String>,
}

pub(crate) fn audit(visit: &Visit) -> Result<Answer> {
    let about = visit.query.given("about");
    let entries =
        visit.hospital().audit_log(visit.actor()?, about, visit.query.number("before").unwrap_or(i64::MAX), PAGE)?;
    let about = about.unwrap_or_default();
    let last = entries.last().filter(|_| entries.len() == usize::from(PAGE));
    let older = last.map(|last| address("/admin/audit", &[("about", about), ("before", &last.id.to_string())]));
    visit.page("title-audit").show(&Log { v: &visit.v, about, entries, older })
}
