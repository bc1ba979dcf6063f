//! What a form asks of the server while a note is typed: its codes so far, and the keeping of its draft.

use actix_web::http::StatusCode;
use askama::Template;
use sinka_clinic::Genre;
use sinka_hospital::{Coding, Error, Named, Result};
use sinka_text::message;

use crate::present::Voice;
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "coding/suggestions.html")]
struct Suggestions<'a> {
    v: &'a Voice,
    codings: Vec<Coding>,
    names: Vec<Named>,
}

pub(crate) fn suggest(visit: &Visit) -> Result<Answer> {
    let (hospital, actor, text) = (visit.hospital(), visit.actor()?, visit.typed("text"));
    let (mut codings, names) = hospital.try_text(actor, "", visit.typed("unfinished"), Genre::Prose)?;
    // Each line of diagnoses is stored, and so coded, by itself.
    let (genre, parts) = match visit.sent.fields.has("diagnoses") {
        true => (Genre::Diagnoses, text.lines().take(100).collect()),
        false => (Genre::Prose, vec![text]),
    };
    for part in parts {
        codings.extend(hospital.try_text(actor, part, "", genre)?.0);
    }
    let fragment = Suggestions { v: &visit.v, codings, names }.render();
    fragment.map(Answer::html).map_err(|error| Error::Internal(error.to_string()))
}

pub(crate) fn keep_draft(visit: &Visit) -> Result<Answer> {
    let id = visit.typed("draft").parse().map_err(|_| Error::NotFound(message!("page-unknown")))?;
    let is_discarded = visit.sent.fields.has("discard");
    let mut fields = visit.sent.fields.clone();
    // A time that was left as the form offered it means "now" on the day that the draft is taken up again, too.
    let is_offered = visit.typed("time") == visit.typed("time_offered");
    fields.0.retain(|(name, _)| !["csrf", "confirmed"].contains(&name.as_str()) && (name != "time" || !is_offered));
    let address = visit.typed("draft_of");
    let is_kept = visit.hospital().keep_draft(
        visit.actor()?,
        id,
        address,
        (!is_discarded).then(|| fields.encode()).as_deref(),
    )?;
    Ok(match (is_discarded, is_kept) {
        (true, _) => Answer::redirect(address),
        (_, true) => Answer::text(String::new()).status(StatusCode::NO_CONTENT),
        // It was sent from another tab. What is typed here from now on is a new draft.
        (_, false) => Answer::text(uuid::Uuid::new_v4().to_string()).status(StatusCode::GONE),
    })
}
