//! The bench's worklist: what is ordered and not yet posted, as one form.

use askama::Template;
use chrono::{TimeDelta, Utc};
use sinka_analytics::Test;
use sinka_hospital::{
    Error, LineState, Lines, Person, Posted, Privilege, Request, Result, Stay, shown_range, specimen_id,
};
use sinka_intake::Kind;
use sinka_text::{message, write_csv};

use super::posting::{self, cells, key_of, taken};
use super::{bench_tabs, is_on_bench};
use crate::present::Voice;
use crate::web::form::Problems;
use crate::web::page::Link;
use crate::web::{Answer, Visit};

/// An undrawn tube is listed from this long before its time.
const AHEAD: TimeDelta = TimeDelta::hours(1);
const MOST_TUBES: usize = 150;

#[derive(Template)]
#[template(path = "lab/worklist.html")]
struct Worklist<'a> {
    visit: &'a Visit,
    v: &'a Voice,
    benches: Vec<Link>,
    fault: Option<String>,
    problems: Problems<'a>,
    requests: Vec<Request>,
    left_out: usize,
    /// By ward, for readings that nobody ordered.
    stays: Vec<(Stay, Person)>,
}

pub(crate) fn show(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor) = (&visit.v, visit.hospital(), visit.sender_of(Kind::Readings)?);
    actor.require(Privilege::DecideResults)?;
    let mut fault = match visit.query.given("stay").map(|number| hospital.stay_id(actor, number)).transpose() {
        Ok(Some(stay)) => return Ok(Answer::redirect(&format!("/stays/{stay}/readings"))),
        Ok(None) => None,
        Err(Error::NotFound(why)) => Some(v.say(&why)),
        Err(failure) => return Err(failure),
    };
    let (mut problems, mut benches, mut left_out) = (Problems::none(visit), Vec::new(), 0);
    let requests = if visit.is_post {
        let requests = posting::shown_requests(visit)?;
        if let Some(numbers) = posting::post(visit, &requests, &mut problems)? {
            let numbers: Vec<String> = numbers.iter().map(i64::to_string).collect();
            return Ok(Answer::redirect(&format!("/lab/posted?documents={}", numbers.join(","))));
        }
        requests
    } else if let Some(number) = visit.query.given("specimen") {
        let tube = Vec::from_iter(specimen_id(number));
        let found = hospital.worklist(actor, Lines::InTubes(&tube), |requests| keep_open(v, requests, ""))?;
        let why = if tube.is_empty() {
            message!("worklist-bad-tube", text = number)
        } else {
            message!("worklist-no-tube", text = number)
        };
        fault = found.is_empty().then(|| v.say(&why));
        found
    } else {
        hospital.worklist(actor, Lines::Unfinished, |requests| {
            keep_due(v, requests, "");
            benches = bench_tabs(visit, requests.iter().flat_map(|request| &request.lines).map(|line| &line.test));
            keep_due(v, requests, visit.query.get("bench"));
            left_out = requests.split_off(requests.len().min(MOST_TUBES)).len();
        })?
    };
    let mut stays = hospital.board(actor, None, None)?.stays;
    stays.sort_by_cached_key(|(stay, _)| {
        (v.dictionaries.profile.wards.iter().position(|ward| ward.code == stay.ward), stay.number.clone())
    });
    let content = Worklist { visit, v, benches, fault, problems, requests, left_out, stays };
    visit.page("title-worklist").in_laboratory().show_again(&content)
}

fn keep_open(v: &Voice, requests: &mut Vec<Request>, bench: &str) {
    let is_measured = |code: &str| {
        v.dictionaries.catalogue.test(code).is_some_and(|test| test.follows().is_none() && !test.is_retired())
    };
    requests.retain_mut(|request| {
        let lines = &mut request.lines;
        lines.retain(|line| {
            line.state == LineState::Open && is_measured(&line.test) && is_on_bench(v, &line.test, bench)
        });
        !lines.is_empty()
    });
}

/// The urgent first, then what has been drawn.
fn keep_due(v: &Voice, requests: &mut Vec<Request>, bench: &str) {
    keep_open(v, requests, bench);
    requests.retain(|request| request.drawn_at().is_some() || request.ordered_at < Utc::now() + AHEAD);
    requests.sort_by_key(|request| (!request.is_urgent, request.drawn_at().is_none()));
}

/// To be filled in and loaded again.
pub(crate) fn as_csv(visit: &Visit) -> Result<Answer> {
    let (v, actor) = (&visit.v, visit.sender_of(Kind::Readings)?);
    let bench = visit.query.get("bench");
    let requests = visit.hospital().worklist(actor, Lines::Unfinished, |requests| keep_due(v, requests, bench))?;
    let lines = || requests.iter().flat_map(|request| request.lines.iter().map(move |line| (request, line)));
    let most_readings = lines().map(|(request, line)| cells(v, request, line).len()).max().unwrap_or(1);
    let heads = ["specimen", "stay", "family", "given", "taken", "test", "name", "unit", "reading"].map(String::from);
    let mut rows = vec![heads.into_iter().chain((2..=most_readings).map(|n| format!("reading {n}"))).collect()];
    for (request, line) in lines() {
        let test = v.dictionaries.catalogue.test(&line.test);
        let (name, unit) = match &cells(v, request, line)[..] {
            _ if let Some(test) = test.filter(|test| test.formula().is_none()) => {
                (v.test(&line.test), Test::unit(test))
            }
            several => {
                let labels = several.iter().map(|cell| format!("{} {}", cell.label, cell.unit).trim().to_owned());
                (format!("{}: {}", v.test(&line.test), labels.collect::<Vec<_>>().join(" / ")), "")
            }
        };
        let (stay, facts) = (request.stay.number.clone(), request.person.facts.clone());
        let who = [request.number().unwrap_or_default(), stay, facts.family, facts.given, taken(visit, request)];
        let mut row: Vec<String> = who.into_iter().chain([line.test.clone(), name, unit.to_owned()]).collect();
        row.resize(row.len() + most_readings, String::new());
        rows.push(row);
    }
    Ok(Answer::csv(write_csv(rows)).saved_as("worklist.csv"))
}

#[derive(Template)]
#[template(path = "lab/posted.html")]
struct Results<'a> {
    v: &'a Voice,
    results: Vec<Posted>,
}

pub(crate) fn posted(visit: &Visit) -> Result<Answer> {
    let numbers: Vec<i64> = visit.query.get("documents").split(',').filter_map(|number| number.parse().ok()).collect();
    let results = visit.hospital().posted(visit.actor()?, &numbers)?;
    visit.page("title-posted").in_laboratory().show(&Results { v: &visit.v, results })
}
