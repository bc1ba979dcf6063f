//! Logging in and out, and a new hospital's first administrator.

use actix_web::http::StatusCode;
use sinka_hospital::{Account, Result};

use super::account::{code_input, new_password, typed_twice};
use crate::web::answer::{LOGIN_COOKIE, local};
use crate::web::body::Fields;
use crate::web::form::{Control, Form, Input};
use crate::web::visit::address;
use crate::web::{Answer, Visit};

/// Answers a request that came without a login. A form that was sent with it is carried through the login.
pub(crate) fn ask_first(visit: &Visit) -> Result<Answer> {
    let fields = &visit.sent.fields;
    if fields.0.len() < 2 || fields.has("password") || fields.has("present") {
        return Ok(Answer::redirect(&address(
            "/login",
            &[("next", if visit.path() == "/logout" { "/" } else { &visit.address })],
        )));
    }
    let form = login_form(visit, &visit.address, &fields.encode()).lead(visit.v.t("login-expired"));
    Ok(visit.page("title-login").show(&form)?.status(StatusCode::UNAUTHORIZED))
}

fn login_form<'a>(visit: &'a Visit, next: &str, unsent: &str) -> Form<'a> {
    let inputs = [("name", Control::Line), ("password", Control::Password)]
        .map(|(name, control)| Input::new(&visit.v, name, control).required());
    Form::new(visit, "title-login")
        .posting_to("/login")
        .hidden("next", next)
        .hidden("unsent", unsent)
        .section("", inputs.into_iter().chain([code_input(&visit.v).hint(visit.v.t("second-factor-if-on"))]))
        .beside("/forgot", "reset-link")
}

pub(crate) fn log_in(visit: &Visit) -> Result<Answer> {
    let next = local(if visit.is_post { visit.typed("next") } else { visit.query.get("next") });
    let unsent = visit.typed("unsent");
    visit.page("title-login").ask(login_form(visit, next, unsent), || {
        let token =
            visit.hospital().log_in(visit.typed("name"), visit.typed("password"), visit.typed("code").trim())?;
        let answer = if unsent.is_empty() { Answer::redirect(next) } else { offer_unsent(visit, next, unsent)? };
        Ok(answer.cookie(LOGIN_COOKIE, &token))
    })
}

/// The text is shown, because whoever has logged in now will be its sender.
fn offer_unsent(visit: &Visit, address: &str, unsent: &str) -> Result<Answer> {
    let mut fields = Fields::decode(unsent.as_bytes()).0;
    fields.retain(|(name, _)| name != "csrf");
    let typed: Vec<&str> = fields.iter().map(|(_, value)| value.as_str()).filter(|value| !value.is_empty()).collect();
    let shown = Input::new(&visit.v, "unsent", Control::Area).value(typed.join("\n")).fixed(true);
    let form = Form::new(visit, "send-now").posting_to(address).lead(visit.v.t("login-unsent")).section("", [shown]);
    visit.page("title-unsent").show(&fields.iter().fold(form, |form, (name, value)| form.hidden(name, value)))
}

pub(crate) fn log_out(visit: &Visit) -> Result<Answer> {
    visit.hospital().log_out(visit.actor()?)?;
    Ok(Answer::redirect("/login").cookie(LOGIN_COOKIE, ""))
}

pub(crate) fn set_up(visit: &Visit) -> Result<Answer> {
    let (v, secret) = (&visit.v, visit.part::<String>("secret")?);
    visit.hospital().check_setup(&secret)?;
    let names = [Input::new(v, "name", Control::Line).required(), Input::new(v, "full_name", Control::Line)];
    let form =
        Form::new(visit, "title-setup").lead(v.t("setup-lead")).section("", names).section("", new_password(visit));
    visit.page("title-setup").ask(form, || {
        let (name, password) = (visit.typed("name"), typed_twice(visit)?);
        visit.hospital().finish_setup(
            &secret,
            &Account { name, password, full_name: visit.typed("full_name"), ..Account::default() },
        )?;
        Ok(Answer::redirect("/").cookie(LOGIN_COOKIE, &visit.hospital().log_in(name, password, "")?))
    })
}
