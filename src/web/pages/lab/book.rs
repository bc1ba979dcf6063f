//! The lab book: a day's specimens, with what was measured in each and blanks for what was not.

use std::collections::BTreeMap;

use askama::Template;
use chrono::{DateTime, NaiveDate, NaiveTime, TimeDelta, Utc};
use sinka_hospital::{BookEntry, LineState, Lines, Person, Result, Stay};
use sinka_text::write_csv;

use super::{bench_tabs, is_on_bench};
use crate::present::Voice;
use crate::web::page::Link;
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "lab/book.html")]
struct Book<'a> {
    v: &'a Voice,
    day: NaiveDate,
    bench: &'a str,
    benches: Vec<Link>,
    drawings: Vec<Drawing<'a>>,
}

/// All that was taken from one patient at one time.
struct Drawing<'a> {
    at: DateTime<Utc>,
    stay: &'a Stay,
    person: &'a Person,
    /// Each test with its tube's number, and its result if it has one.
    rows: Vec<(&'a str, String, Option<&'a BookEntry>)>,
}

pub(crate) fn show(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor, bench) = (&visit.v, visit.hospital(), visit.actor()?, visit.query.get("bench"));
    let calendar = &v.dictionaries.calendar;
    let day = visit.query.given("day").map(|day| calendar.read_date(day)).transpose()?;
    let day = day.unwrap_or_else(|| calendar.local(Utc::now()).date_naive());
    let midnight = |days| calendar.moment(day.and_time(NaiveTime::MIN) + TimeDelta::days(days)).at;
    let span = (midnight(0), midnight(1) - TimeDelta::microseconds(1));
    let results = hospital.results_taken(actor, span)?;
    // A tube may be drawn on another day than it was ordered for.
    let requests = hospital.requests(actor, Lines::OrderedIn((midnight(-2), midnight(2))))?;
    let lines = || requests.iter().flat_map(|request| request.lines.iter().map(move |line| (request, line)));

    let mut rows = Vec::new();
    for entry in &results {
        let facts = &entry.result.facts;
        let answered = lines().find(|(_, line)| {
            line.result.as_ref().is_some_and(|its| {
                (its.stay_id, its.taken_at, &its.test) == (facts.stay_id, facts.taken_at, &facts.test)
            })
        });
        let tube = answered.and_then(|(request, _)| request.number()).unwrap_or_default();
        rows.push((facts.taken_at, &entry.stay, &entry.person, (facts.test.as_str(), tube, Some(entry))));
    }
    for (request, line) in lines().filter(|(_, line)| line.state == LineState::Open) {
        let at = request.drawn_at().unwrap_or(request.ordered_at);
        let row = (line.test.as_str(), request.number().unwrap_or_default(), None);
        rows.extend((span.0..=span.1).contains(&at).then_some((at, &request.stay, &request.person, row)));
    }
    let benches = bench_tabs(visit, rows.iter().map(|(.., row)| row.0));
    rows.retain(|(.., row)| is_on_bench(v, row.0, bench));
    rows.sort_by_key(|(.., row)| v.dictionaries.catalogue.position(row.0));
    let mut drawings = BTreeMap::new();
    for (at, stay, person, row) in rows {
        drawings.entry((at, &stay.number)).or_insert(Drawing { at, stay, person, rows: Vec::new() }).rows.push(row);
    }
    let book = Book { v, day, bench, benches, drawings: drawings.into_values().collect() };
    if visit.query.get("format") == "csv" {
        return Ok(Answer::csv(book.csv()).saved_as(&format!("lab-book-{day}.csv")));
    }
    visit.page_titled(format!("{}, {}", v.t("title-book"), v.date(&day))).in_laboratory().show(&book)
}

impl Book<'_> {
    /// Empty for a result that is released.
    fn standing(&self, entry: &BookEntry) -> String {
        match entry.result.ending {
            Some(ending) => self.v.name("ending", ending.code()),
            None if entry.is_held => self.v.t("fate-held"),
            None => String::new(),
        }
    }

    fn csv(&self) -> String {
        let v = self.v;
        let heads = ["taken", "stay", "patient", "specimen", "test", "readings", "result", "state", "author"];
        let mut table = vec![heads.map(|head| v.name("label", head)).to_vec()];
        for Drawing { at, stay, person, rows } in &self.drawings {
            for (test, tube, entry) in rows {
                let what = [
                    v.dictionaries.calendar.write(*at),
                    stay.number.clone(),
                    v.person(person),
                    tube.clone(),
                    (*test).into(),
                ];
                let found = entry.map(|entry| {
                    let facts = &entry.result.facts;
                    [facts.readings.join(" · "), v.value(facts), self.standing(entry), entry.posted_by.clone()]
                });
                table.push(what.into_iter().chain(found.unwrap_or_default()).collect());
            }
        }
        write_csv(table)
    }
}
