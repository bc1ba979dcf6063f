//! Saving a query, and the list of those that are saved.

use askama::Template;
use sinka_hospital::{Error, Privilege, Result, SavedQuery, User};
use sinka_text::message;

use super::with_query;
use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "find/saved.html")]
pub(super) struct SavedList<'a> {
    visit: &'a Visit,
    queries: Vec<(SavedQuery, User)>,
}

impl<'a> SavedList<'a> {
    pub(super) fn load(visit: &'a Visit) -> Result<Self> {
        Ok(Self { visit, queries: visit.hospital().saved_queries(visit.actor()?)? })
    }

    fn is_own(&self, owner: &User) -> bool {
        self.visit.actor.as_ref().and_then(|actor| actor.user()).is_some_and(|user| user.id == owner.id)
    }
}

pub(crate) fn saved(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor) = (&visit.v, visit.hospital(), visit.actor()?);
    actor.require(Privilege::Find)?;
    if let Some(id) = visit.sent.fields.given("delete") {
        hospital.delete_saved_query(actor, id.parse().map_err(|_| Error::NotFound(message!("find-saved-gone")))?)?;
        return Ok(Answer::redirect("/find"));
    }
    let inputs = [
        Input::labelled("name", Control::Line, v.t("find-saved-name")).required(),
        Input::labelled("q", Control::Area, v.t("find-query")).required().value(visit.query.get("q")),
        Input::labelled("shared", Control::Tick, v.t("find-saved-share")).hint(v.t("find-saved-share-hint")),
    ];
    visit.page("find-save-title").ask(Form::new(visit, "save").section("", inputs), || {
        hospital.save_query(actor, visit.typed("name"), visit.typed("q"), !visit.typed("shared").is_empty())?;
        Ok(Answer::redirect("/find"))
    })
}
