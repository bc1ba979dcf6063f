use askama::Template;
use sinka_hospital::{Notice, Privilege, Result};

use crate::present::Voice;
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "inbox.html")]
struct Inbox<'a> {
    visit: &'a Visit,
    v: &'a Voice,
    /// Each under the key of its heading.
    groups: [(&'static str, Vec<Notice>); 2],
}

pub(crate) fn show(visit: &Visit) -> Result<Answer> {
    let (hospital, actor) = (visit.hospital(), visit.actor()?);
    if visit.is_post {
        hospital.acknowledge(actor, visit.sent.fields.number("notice").unwrap_or(0))?;
        return Ok(Answer::redirect(visit.sent.fields.given("next").unwrap_or("/inbox")));
    }
    let mut notices = hospital.inbox(actor)?;
    notices.sort_by_key(|notice| !notice.is_critical());
    let (own, others) = notices.into_iter().partition(|notice| actor.user().is_some_and(|user| notice.concerns(user)));
    visit.page("title-inbox").show(&Inbox {
        visit,
        v: &visit.v,
        groups: [("inbox-own", own), ("inbox-others", others)],
    })
}

/// For an open page to learn that there is news.
pub(crate) fn count(visit: &Visit) -> Result<Answer> {
    visit.actor()?.require(Privilege::ReadInbox)?;
    Ok(Answer::json(&serde_json::json!({"open": visit.around.open_notices, "newest": visit.around.newest_notice})))
}
