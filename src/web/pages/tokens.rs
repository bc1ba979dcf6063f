//! The administrator's list of bearer tokens. None is issued here: an administrator may not read as a physician.

use askama::Template;
use sinka_hospital::{ApiToken, Result};
use sinka_text::message;

use crate::web::form::Form;
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "tokens.html")]
struct Tokens<'a> {
    visit: &'a Visit,
    tokens: Vec<ApiToken>,
}

pub(crate) fn tokens(visit: &Visit) -> Result<Answer> {
    let (hospital, actor) = (visit.hospital(), visit.actor()?);
    let tokens = hospital.api_tokens(actor)?;
    let id = visit.typed("revoke");
    let Some(token) = tokens.iter().find(|token| token.id.to_string() == id) else {
        return visit.page("title-tokens").show(&Tokens { visit, tokens });
    };
    let lead = visit.v.say(&message!("token-revoke-warning", name = token.user, id = id));
    let mut form = Form::new(visit, "token-revoke").named("revoke").hidden("revoke", id).lead(lead);
    let revoked = form.submit(|| hospital.revoke_api_token(actor, id).map(|_| Answer::redirect("/admin/tokens")))?;
    revoked.map_or_else(|| visit.page("title-tokens").show(&form), Ok)
}
