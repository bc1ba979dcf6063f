//! FIND's pages: the search with its counts, and all that builds, keeps and exports a query.

mod builder;
mod conditions;
mod download;
mod narrowing;
mod saved;
mod similar;

use askama::Template;
use sinka_hospital::{Case, Error, Hit, Hits, Privilege, Result};
use sinka_intake::Fault;
use sinka_text::{message, tidy};

use crate::present::Voice;
use crate::web::visit::address;
use crate::web::{Answer, Visit};
pub(crate) use builder::build;
pub(crate) use download::download;
use narrowing::Breakdown;
use saved::SavedList;
pub(crate) use saved::saved;
pub(crate) use similar::similar;

const PAGE: usize = 25;

/// Each with the end of the key that explains it.
const EXAMPLES: [(&str, &str); 9] = [
    ("\"chest pain\" infarct*", "words"),
    ("(syncope OR omdlenie) NOT thiazide", "logic"),
    ("ward:CARD sex:F age>=65", "person"),
    ("code:I21* OR code:I48..I50", "codes"),
    ("lab.K>5.5 OR lab.NA:L", "lab"),
    ("ecg.VEB>100 age:40..70", "ecg"),
    ("admitted:2026-03 discharged>=2026-03-15", "dates"),
    ("status:discharged outcome:DIED", "outcome"),
    ("name:Example OR stay:2026/0101", "name"),
];

#[derive(Template)]
#[template(path = "find/search.html")]
struct Search<'a> {
    v: &'a Voice,
    query: &'a str,
    found: Option<Found>,
    mistake: Option<Mistake>,
    saved: Option<SavedList<'a>>,
}

struct Found {
    hits: Hits,
    cases: Vec<Case>,
    breakdowns: Vec<Breakdown>,
    skip: usize,
}

/// A bad query, cut around the place where it is wrong.
struct Mistake {
    before: String,
    wrong: String,
    after: String,
    cause: String,
}

pub(crate) fn search(visit: &Visit) -> Result<Answer> {
    visit.actor()?.require(Privilege::Find)?;
    // Tidied as the search tidies it, or a fault's column would miss its place.
    let query = &tidy(visit.query.get("q").trim());
    let mut page = Search { v: &visit.v, query, found: None, mistake: None, saved: None };
    if query.is_empty() {
        page.saved = Some(SavedList::load(visit)?);
    } else {
        match Found::load(visit, query) {
            Ok(found) => page.found = Some(found),
            Err(Error::Refused(faults)) => page.mistake = faults.first().map(|it| Mistake::new(&visit.v, query, it)),
            Err(failure) => return Err(failure),
        }
    }
    visit.page("title-find").show(&page)
}

fn with_query(path: &str, query: &str) -> String {
    address(path, &[("q", query)])
}

impl Search<'_> {
    fn page_from(&self, skip: usize) -> String {
        address("/find", &[("q", self.query), ("skip", &skip.to_string())])
    }

    fn earlier(&self, found: &Found) -> Option<String> {
        (found.skip > 0).then(|| self.page_from(found.skip.min(found.hits.total).saturating_sub(PAGE)))
    }

    fn later(&self, found: &Found) -> Option<String> {
        Some(found.skip.saturating_add(PAGE)).filter(|next| *next < found.hits.total).map(|next| self.page_from(next))
    }
}

impl Found {
    fn load(visit: &Visit, query: &str) -> Result<Self> {
        let (hospital, actor, skip) = (visit.hospital(), visit.actor()?, visit.query.number("skip").unwrap_or(0));
        let hits = hospital.find(actor, query, skip, PAGE)?;
        let cases = hospital.cases(actor, &hits.hits.iter().map(|hit| hit.stay.id).collect::<Vec<_>>())?;
        Ok(Self { breakdowns: Breakdown::all(visit, query, &hits, &cases)?, hits, cases, skip })
    }

    fn case(&self, hit: &Hit) -> Option<&Case> {
        self.cases.iter().find(|case| case.stay.id == hit.stay.id)
    }

    fn shown(&self, v: &Voice) -> String {
        let (first, last) = (self.skip.saturating_add(1), self.skip.saturating_add(self.hits.hits.len()));
        v.say(&message!("find-shown", first = first, last = last, total = self.hits.total))
    }
}

impl Mistake {
    fn new(v: &Voice, query: &str, fault: &Fault) -> Self {
        let start = query.char_indices().nth(fault.place.column.saturating_sub(1)).map_or(query.len(), |(at, _)| at);
        let (before, rest) = query.split_at(start);
        let (wrong, after) = rest.split_at(rest.find(char::is_whitespace).unwrap_or(rest.len()));
        // Where something is missing, a blank is marked.
        let wrong = if wrong.is_empty() { "\u{a0}" } else { wrong };
        Self { before: before.into(), wrong: wrong.into(), after: after.into(), cause: v.fault(fault) }
    }
}

/// `Discharged home after 6 d`, or that the stay goes on.
fn ending(v: &Voice, case: &Case) -> String {
    match (&case.outcome, case.days) {
        (Some(outcome), Some(days)) => {
            v.say(&message!("find-ending", outcome = v.name("outcome", outcome), days = days))
        }
        _ => v.t("find-status-current"),
    }
}
