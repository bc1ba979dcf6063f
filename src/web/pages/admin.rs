//! The administrator's pages: status, users and the audit log.

use askama::Template;
use chrono::{TimeDelta, Utc};
use sinka_hospital::{Account, AuditLog, Result, Role, Status, User};

use super::entry::ward_input;
use crate::present::Voice;
use crate::web::form::{Control, Form, Input};
use crate::web::visit::address;
use crate::web::{Answer, Visit};

const PAGE: u16 = 100;
/// A nightly backup that is late by this much has failed.
const BACKUP_DUE: TimeDelta = TimeDelta::hours(26);
const LEAST_ROOM: u128 = 1 << 30;

#[derive(Template)]
#[template(path = "status.html")]
struct Overview<'a> {
    v: &'a Voice,
    status: Status,
    /// Each with the address of its form.
    users: Vec<(String, User)>,
    with_second_factor: Vec<uuid::Uuid>,
    /// What needs someone's attention.
    cautions: Vec<String>,
    free_bytes: Option<u128>,
}

fn megabytes(bytes: impl TryInto<u128>) -> String {
    format!("{} MB", bytes.try_into().unwrap_or(0) >> 20)
}

pub(crate) fn status(visit: &Visit) -> Result<Answer> {
    let (hospital, actor) = (visit.hospital(), visit.actor()?);
    let users = hospital
        .users(actor)?
        .into_iter()
        .map(|user| (address("/admin/user", &[("name", &user.name)]), user))
        .collect();
    let (v, status, free_bytes) = (&visit.v, hospital.status(actor)?, crate::metrics::free_bytes(&visit.site.uploads));
    let cautions = [
        status.checked.filter(|(_, is_sound)| !is_sound).map(|_| v.t("status-check-failed")),
        status.backed_up_at.is_none_or(|at| Utc::now() - at > BACKUP_DUE).then(|| v.t("status-backup-due")),
        free_bytes.filter(|free| *free < LEAST_ROOM).map(|_| v.t("status-disk-full")),
        status.job_error.as_ref().map(|cause| v.n("status-mail-failed", cause)),
    ];
    let troubles = visit
        .site
        .troubles
        .list()
        .into_iter()
        .map(|(task, cause)| v.n("status-task-failed", format!("{task}: {cause}")));
    let cautions = cautions.into_iter().flatten().chain(troubles).collect();
    let with_second_factor = hospital.users_with_second_factor(actor)?;
    visit.page("title-status").show(&Overview { v, status, users, with_second_factor, cautions, free_bytes })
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
    let with_second_factor = hospital.users_with_second_factor(actor)?;
    let lost = user.as_ref().filter(|user| with_second_factor.contains(&user.id));
    let lost = lost.map(|_| Input::labelled("second_factor_lost", Control::Tick, v.t("second-factor-lost")));
    visit.page(if user.is_some() { "title-user" } else { "title-user-add" }).ask(
        Form::new(visit, "save").section("", inputs.into_iter().chain(lost)),
        || {
            let [name, role, full_name, ward, email, password] =
                ["name", "role", "full_name", "ward", "email", "password"].map(|field| visit.typed(field));
            let account =
                Account { name, role, full_name, ward, email, password, disabled: visit.sent.fields.has("disabled") };
            match &user {
                Some(user) => hospital.change_user(actor, &Account { name: &user.name, ..account })?,
                None => hospital.add_user(actor, &account)?,
            }
            if let Some(user) = user.as_ref().filter(|_| visit.sent.fields.has("second_factor_lost")) {
                hospital.remove_second_factor(actor, &user.name)?;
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
    log: AuditLog,
    older: Option<String>,
}

pub(crate) fn audit(visit: &Visit) -> Result<Answer> {
    let about = visit.query.given("about");
    let log =
        visit.hospital().audit_log(visit.actor()?, about, visit.query.number("before").unwrap_or(i64::MAX), PAGE)?;
    let about = about.unwrap_or_default();
    let last = log.entries.last().filter(|_| log.entries.len() == usize::from(PAGE));
    let older = last.map(|last| address("/admin/audit", &[("about", about), ("before", &last.id.to_string())]));
    visit.page("title-audit").show(&Log { v: &visit.v, about, log, older })
}
