//! A user's own password and second factor.

use askama::Template;
use sinka_hospital::{Enrolment, Error, Result};
use sinka_intake::Fault;
use sinka_text::message;

use crate::present::{Barcode, Voice};
use crate::web::answer::LOGIN_COOKIE;
use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};

pub(crate) fn change_password(visit: &Visit) -> Result<Answer> {
    let present = Input::new(&visit.v, "present", Control::Password).required();
    let form = Form::new(visit, "title-password")
        .lead(visit.v.t("password-lead"))
        .section("", [present])
        .section("", new_password(visit));
    visit.page("title-password").in_account().ask(form, || {
        visit.hospital().change_password(visit.actor()?, visit.typed("present"), typed_twice(visit)?)?;
        Ok(Answer::redirect("/login").cookie(LOGIN_COOKIE, ""))
    })
}

pub(crate) fn ask_for_reset(visit: &Visit) -> Result<Answer> {
    let v = &visit.v;
    let who = Input::labelled("name", Control::Line, v.t("reset-who")).required();
    visit.page("reset-title").ask(Form::new(visit, "reset-ask").lead(v.t("reset-lead")).section("", [who]), || {
        let who = visit.sent.fields.given("name").ok_or_else(|| Fault::in_field("name", message!("field-missing")))?;
        visit.hospital().ask_for_reset(who)?;
        visit.page("reset-title").tell(&[v.t("reset-asked")])
    })
}

pub(crate) fn reset(visit: &Visit) -> Result<Answer> {
    let secret = visit.part::<String>("secret")?;
    let lead = visit.v.n("reset-for", visit.hospital().check_reset(&secret)?);
    visit.page("title-password").ask(
        Form::new(visit, "title-password").lead(lead).section("", new_password(visit)),
        || {
            visit.hospital().reset_password(&secret, typed_twice(visit)?)?;
            Ok(Answer::redirect("/login").cookie(LOGIN_COOKIE, ""))
        },
    )
}

#[derive(Template)]
#[template(path = "second_factor.html")]
struct Enrolling<'a> {
    v: &'a Voice,
    /// In groups, to be typed.
    secret: String,
    code: Option<Barcode>,
    form: Form<'a>,
}

pub(crate) fn second_factor(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor) = (&visit.v, visit.hospital(), visit.actor()?);
    let (page, present) =
        (visit.page("second-factor-title").in_account(), Input::new(v, "present", Control::Password).required());
    let Some(Enrolment { secret }) = hospital.enrolment(actor)? else {
        return page.ask(
            Form::new(visit, "second-factor-turn-off").lead(v.t("second-factor-is-on")).section("", [present]),
            || {
                hospital.turn_off_second_factor(actor, visit.typed("present"))?;
                Ok(Answer::redirect("/login").cookie(LOGIN_COOKIE, ""))
            },
        );
    };
    let mut form = Form::new(visit, "second-factor-turn-on").section("", [code_input(v).required(), present]);
    let turned_on = form.submit(|| {
        hospital.turn_on_second_factor(actor, visit.typed("present"), visit.typed("code"))?;
        Ok(Answer::redirect("/second-factor"))
    })?;
    turned_on.map_or_else(
        || {
            let name = serde_urlencoded::to_string([("", actor.name())]).unwrap_or_default().replace('=', "");
            let code = Barcode::square(&format!("otpauth://totp/Sinka:{name}?secret={secret}&issuer=Sinka"));
            let groups: Vec<_> = secret.as_bytes().chunks(4).map(String::from_utf8_lossy).collect();
            page.show_again(&Enrolling { v, secret: groups.join(" "), code, form })
        },
        Ok,
    )
}

pub(super) fn code_input(v: &Voice) -> Input {
    Input::labelled("code", Control::Line, v.t("second-factor-code"))
}

pub(super) fn new_password(visit: &Visit) -> [Input; 2] {
    let v = &visit.v;
    [
        Input::labelled("password", Control::Password, v.t("label-new_password")).required(),
        Input::new(v, "again", Control::Password).required(),
    ]
}

pub(super) fn typed_twice(visit: &Visit) -> Result<&str> {
    let password = Some(visit.typed("password")).filter(|password| *password == visit.typed("again"));
    password.ok_or_else(|| Error::from(Fault::in_field("again", message!("password-differs"))))
}
