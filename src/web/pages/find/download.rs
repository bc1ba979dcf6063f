//! Exporting all the hits of a query.

use sinka_hospital::{Identifiers, MOST_EXPORTED, Privilege, Result};
use sinka_text::message;

use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};

pub(crate) fn download(visit: &Visit) -> Result<Answer> {
    let (v, actor) = (&visit.v, visit.actor()?);
    actor.require(Privilege::Find)?;
    let inputs = [
        Input::labelled("q", Control::Area, v.t("find-query")).required().value(visit.query.get("q")),
        Input::labelled("no_identifiers", Control::Tick, v.t("find-export-leave-out"))
            .hint(format!("{} {}", v.t("find-export-left-out"), v.t("find-export-not-anonymous")))
            .value("on"),
    ];
    let lead = v.say(&message!("find-export-lead", most = MOST_EXPORTED));
    let form =
        Form::new(visit, "find-export-button").refused_with("find-export-refused").lead(lead).section("", inputs);
    visit.page("find-export-title").ask(form, || {
        let (identifiers, name) = match visit.typed("no_identifiers") {
            "" => (Identifiers::Included, "stays.csv"),
            _ => (Identifiers::LeftOut, "stays-without-identifiers.csv"),
        };
        let table = visit.hospital().export_hits(actor, visit.typed("q"), identifiers, MOST_EXPORTED)?;
        Ok(Answer::csv(table).saved_as(name))
    })
}
