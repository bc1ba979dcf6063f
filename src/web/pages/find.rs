use askama::Template;
use sinka_hospital::{Error, Hits, Privilege, Result};

use crate::present::Voice;
use crate::web::visit::address;
use crate::web::{Answer, Visit};

const PAGE: usize = 25;

#[derive(Template)]
#[template(path = "find.html")]
struct Search<'a> {
    v: &'a Voice,
    query: &'a str,
    found: Option<Hits>,
    fault: Option<String>,
    earlier: Option<String>,
    later: Option<String>,
}

pub(crate) fn search(visit: &Visit) -> Result<Answer> {
    let (v, actor, query) = (&visit.v, visit.actor()?, visit.query.get("q"));
    actor.require(Privilege::Find)?;
    let skip: usize = visit.query.number("skip").unwrap_or(0);
    let (found, fault) =
        match visit.query.given("q").map(|_| visit.hospital().find(actor, query, skip, PAGE)).transpose() {
            Ok(found) => (found, None),
            Err(Error::Refused(faults)) => (None, faults.first().map(|fault| v.fault(fault))),
            Err(failure) => return Err(failure),
        };
    let from = |skip: usize| address("/find", &[("q", query), ("skip", &skip.to_string())]);
    let later = Some(skip.saturating_add(PAGE))
        .filter(|next| found.as_ref().is_some_and(|found| *next < found.total))
        .map(from);
    visit.page("title-find").show(&Search {
        v,
        query,
        found,
        fault,
        earlier: (skip > 0).then(|| from(skip.saturating_sub(PAGE))),
        later,
    })
}
