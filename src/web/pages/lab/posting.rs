//! Turns a filled-in worklist into `LAB` documents, one for each tube.
//!
//! A field is named by its order and test, never by its row, so a list that has changed since it was shown cannot put
//! a reading on another patient.

use askama::Template;
use chrono::{Timelike, Utc};
use serde_json::{Value, json};
use sinka_hospital::{Error, Line, Lines, Posted, Request, Result, specimen_id};
use sinka_intake::{Fault, Kind};

use super::measured_now;
use crate::present::Voice;
use crate::web::form::Problems;
use crate::web::{Answer, Visit};

/// The field for one reading.
pub(super) struct Cell {
    pub(super) name: String,
    /// Empty where the result itself is typed.
    pub(super) label: String,
    pub(super) unit: String,
}

pub(super) fn cells(v: &Voice, request: &Request, line: &Line) -> Vec<Cell> {
    let Some(test) = v.dictionaries.catalogue.test(&line.test) else { return Vec::new() };
    let name = format!("{}.{}", request.order, line.test);
    let reading = |(reading, unit): (&str, &str)| Cell {
        name: format!("{name}.{reading}"),
        label: test.reading_label(reading, v.language.code()).to_owned(),
        unit: unit.to_owned(),
    };
    let readings: Vec<Cell> = test.readings().map(reading).collect();
    let unit =
        if test.unit().is_empty() { test.also_accepts().collect::<Vec<_>>().join(" ") } else { test.unit().into() };
    if readings.is_empty() { vec![Cell { name, label: String::new(), unit }] } else { readings }
}

/// The name of the field for the time that the tube was drawn.
pub(super) fn key_of(request: &Request) -> String {
    format!("taken.{}.{}", request.order, request.tube.as_ref().map_or(0, |tube| tube.id))
}

/// As the ward recorded it; else as typed; else the order's time, if that has come.
pub(super) fn taken(visit: &Visit, request: &Request) -> String {
    let now = Utc::now();
    let expected = request.ordered_at.min(now.with_second(0).unwrap_or(now));
    match request.drawn_at() {
        None if visit.sent.fields.has(&key_of(request)) => visit.typed(&key_of(request)).to_owned(),
        drawn => visit.v.dictionaries.calendar.write(drawn.unwrap_or(expected)),
    }
}

/// Those on the form that was sent, even if someone has posted or cancelled them meanwhile.
pub(super) fn shown_requests(visit: &Visit) -> Result<Vec<Request>> {
    let fields = &visit.sent.fields;
    let orders: Vec<i64> = fields.ticked("").filter_map(|name| name.split_once('.')?.0.parse().ok()).collect();
    visit.hospital().worklist(visit.actor()?, Lines::OfOrders(&orders), |requests| {
        requests.retain_mut(|request| {
            let is_shown = |line: &Line| cells(&visit.v, request, line).iter().any(|cell| fields.has(&cell.name));
            request.lines = request.lines.iter().filter(|line| is_shown(line)).cloned().collect();
            !request.lines.is_empty()
        });
        requests.sort_by_key(|request| (!request.is_urgent, request.drawn_at().is_none()));
    })
}

/// A tube with readings typed: its document, and the lines that the document's rows stand for.
struct Filled<'a> {
    request: &'a Request,
    lines: Vec<&'a Line>,
    document: Value,
}

fn filled<'a>(visit: &Visit, requests: &'a [Request]) -> Result<Vec<Filled<'a>>> {
    let author = visit.actor()?.signature();
    let fill = |request: &'a Request| {
        let typed =
            |line| cells(&visit.v, request, line).iter().map(|cell| visit.typed(&cell.name).trim()).collect::<Vec<_>>();
        let lines: Vec<&Line> = request.lines.iter().filter(|line| !typed(line).concat().is_empty()).collect();
        let tests: Value = lines.iter().map(|line| json!({"test": line.test, "readings": typed(line)})).collect();
        let time = taken(visit, request);
        let document = json!({
            "kind": Kind::Readings.code(), "stay": request.stay.number, "measured": measured_now(visit, &time),
            "time": time, "author": author, "tests": tests,
        });
        (!lines.is_empty()).then_some(Filled { request, lines, document })
    };
    Ok(requests.iter().filter_map(fill).collect())
}

impl Filled<'_> {
    fn line(&self, fault: &Fault) -> Option<&Line> {
        self.lines.get(fault.row?).copied()
    }
}

/// The next tube was scanned while the cursor stood behind a reading.
fn ends_in_scan(typed: &str) -> bool {
    let tail = typed.trim().len().checked_sub(8).and_then(|start| typed.trim().get(start..));
    tail.is_some_and(|tail| tail.bytes().all(|byte| byte.is_ascii_digit()) && specimen_id(tail).is_some())
}

pub(super) fn post(visit: &Visit, requests: &[Request], problems: &mut Problems) -> Result<Option<Vec<i64>>> {
    let (v, filled) = (&visit.v, filled(visit, requests)?);
    let known = requests.iter().flat_map(|request| request.lines.iter().flat_map(|line| cells(v, request, line)));
    let known: Vec<String> = known.map(|cell| cell.name).collect();
    // The catalogue may have renamed a reading since the list was shown.
    let is_reading = |name: &&str| name.starts_with(|c: char| c.is_ascii_digit());
    for name in visit.sent.fields.ticked("").filter(is_reading).filter(|name| !known.iter().any(|known| known == name))
    {
        if let Some(typed) = visit.sent.fields.given(name) {
            problems.refuse(None, v.say(&sinka_text::message!("worklist-field-gone", field = name, text = typed)));
        }
    }
    for (name, typed) in visit.sent.fields.0.iter().filter(|(name, typed)| known.contains(name) && ends_in_scan(typed))
    {
        problems.refuse(Some(name), v.say(&sinka_text::message!("reading-is-tube", text = typed)));
    }
    if filled.is_empty() && problems.is_empty() {
        problems.refuse(None, v.t("readings-none"));
    }
    if !problems.is_empty() {
        return Ok(None);
    }
    let documents: Vec<Value> = filled.iter().map(|tube| tube.document.clone()).collect();
    problems.enter_all(&documents, |index, fault| {
        let Some(tube) = filled.get(index) else { return Default::default() };
        let person = v.person(&tube.request.person);
        match tube.line(fault) {
            Some(line) => {
                let field = cells(v, tube.request, line).into_iter().next().map(|cell| cell.name);
                (field, format!("{person}, {}", v.test(&line.test)))
            }
            None => (Some(key_of(tube.request)), person),
        }
    })
}

#[derive(Template)]
#[template(path = "lab/preview.html")]
struct Preview<'a> {
    v: &'a Voice,
    results: Vec<Posted>,
    /// Each with its test; empty where it is about the whole tube.
    faults: Vec<(String, String)>,
}

/// What one tube's readings would give, for the worklist to show while they are typed.
pub(crate) fn preview(visit: &Visit) -> Result<Answer> {
    let (v, actor, requests) = (&visit.v, visit.sender_of(Kind::Readings)?, shown_requests(visit)?);
    let mut preview = Preview { v, results: Vec::new(), faults: Vec::new() };
    if let Some(mut tube) = filled(visit, &requests)?.into_iter().next() {
        // A second try leaves the faulty readings out, so that one slip does not blank the others.
        for _ in 0..2 {
            match visit.hospital().preview_results(actor, tube.document.clone()) {
                Ok(results) => preview.results = results,
                Err(Error::Refused(faults)) => {
                    let test = |fault: &Fault| tube.line(fault).map(|line| line.test.clone()).unwrap_or_default();
                    preview.faults.extend(faults.iter().map(|fault| (test(fault), v.fault(fault))));
                    let is_sound =
                        |test: &str| preview.faults.iter().all(|(faulty, _)| faulty != test && !faulty.is_empty());
                    tube.lines.retain(|line| is_sound(&line.test));
                    if let Some(tests) = tube.document["tests"].as_array_mut().filter(|_| !tube.lines.is_empty()) {
                        tests.retain(|row| row["test"].as_str().is_some_and(is_sound));
                        continue;
                    }
                }
                Err(failure) => return Err(failure),
            }
            break;
        }
    }
    preview.render().map(Answer::html).map_err(|error| Error::Internal(error.to_string()))
}
