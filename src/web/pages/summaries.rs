//! Result summaries: those that wait to be printed, their sheets, and a stay's earlier ones.

use askama::Template;
use sinka_hospital::{Course, Error, Privilege, Result, Summary, SummaryRow};
use sinka_intake::Kind;
use sinka_text::message;
use uuid::Uuid;

use super::entry::stay_fields;
use crate::present::{Lane, ResultTable, Series, Timeline, Voice, course_tables, course_times};
use crate::web::form::{Control, Form, Input};
use crate::web::page::Link;
use crate::web::visit::address;
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "summaries/waiting.html")]
struct Waiting<'a> {
    visit: &'a Visit,
    v: &'a Voice,
    tabs: Vec<Link>,
    summaries: Vec<&'a Summary>,
    ward: &'a str,
}

pub(crate) fn waiting(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor) = (&visit.v, visit.hospital(), visit.actor()?);
    if visit.is_post {
        let ids: Vec<i64> = visit.sent.fields.ticked("printed.").filter_map(|id| id.parse().ok()).collect();
        hospital.mark_summaries_printed(actor, &ids)?;
        return Ok(Answer::redirect(&address("/summaries", &[("ward", visit.typed("ward"))])));
    }
    let (all, ward) = (hospital.unprinted_summaries(actor)?, visit.query.get("ward"));
    let of_ward =
        |code: &str| -> Vec<_> { all.iter().filter(|one| code.is_empty() || one.stay.ward == code).collect() };
    let wards = v.dictionaries.profile.wards.iter().map(|ward| (ward.code.as_str(), v.ward(&ward.code)));
    let tabs = [("", v.t("reports-all-wards"))].into_iter().chain(wards);
    let tabs = tabs.map(|(code, name)| visit.filter_link("ward", code, name, ward, of_ward(code).len())).collect();
    visit.page("summaries-title").show(&Waiting { visit, v, tabs, summaries: of_ward(ward), ward })
}

#[derive(Template)]
#[template(path = "summaries/sheets.html")]
struct Sheets<'a> {
    visit: &'a Visit,
    v: &'a Voice,
    sheets: Vec<Sheet>,
    ward: &'a str,
}

impl Sheets<'_> {
    fn is_any_unprinted(&self) -> bool {
        self.sheets.iter().any(|sheet| sheet.summary.row.printed_at.is_none())
    }
}

struct Sheet {
    summary: Summary,
    tables: Vec<ResultTable>,
    lanes: Vec<Lane>,
    /// What the catalogue says is to be printed with a test.
    notes: Vec<(String, String)>,
    has_recordings: bool,
}

impl Sheet {
    fn new(v: &Voice, summary: Summary, course: &Course) -> Self {
        let mut series = Series::all(v, course);
        let tables = course_tables(&series, &course_times(&series));
        series.retain(Series::has_course);
        let timeline = Timeline::of_values(v, &series);
        let lanes = series.iter().filter_map(|series| Lane::new(v, series, &timeline)).collect();
        let has_recordings = course.measures.iter().any(|period| period.is_from_recording);
        let is_shown = |code: &str| course.results.iter().any(|facts| facts.test == code);
        let tests = v.dictionaries.catalogue.tests().iter().filter(|test| is_shown(test.code()));
        let notes = tests.filter_map(|test| Some((v.test(test.code()), test.note(v.language.code())?.to_owned())));
        Self { summary, tables, lanes, notes: notes.collect(), has_recordings }
    }
}

pub(crate) fn print(visit: &Visit) -> Result<Answer> {
    let (v, ward) = (&visit.v, visit.query.given("ward"));
    let summaries = visit.hospital().summaries_to_print(visit.actor()?, ward)?;
    let sheets = summaries.into_iter().map(|(summary, course)| Sheet::new(v, summary, &course)).collect();
    visit.page("summaries-title").without_heading().show(&Sheets { visit, v, sheets, ward: ward.unwrap_or_default() })
}

#[derive(Template)]
#[template(path = "summaries/stay.html")]
struct OfStay<'a> {
    v: &'a Voice,
    rows: Vec<SummaryRow>,
    form: Form<'a>,
}

/// Lists a stay's summaries and takes a request for another. With `open` it shows one.
pub(crate) fn of_stay(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor, stay) = (&visit.v, visit.hospital(), visit.actor()?, visit.part::<Uuid>("stay")?);
    if let Some(id) = visit.query.number("open").filter(|_| !visit.is_post) {
        let (patient, summary, course) = hospital.summary(actor, stay, id)?;
        let content = Sheets { visit, v, sheets: vec![Sheet::new(v, summary, &course)], ward: &patient.stay.ward };
        return visit.page("summary-title").of(&patient).without_heading().show(&content);
    }
    let (patient, rows) = hospital.summaries_of(actor, stay)?;
    let ends = ["from", "to"].map(|name| Input::new(v, name, Control::Line));
    let mut form = Form::new(visit, "summary-request").lead(v.t("summary-span-hint")).section("", ends);
    let answer = form.submit(|| {
        let fields = stay_fields(visit, &patient, Kind::Summary, "from to")?;
        let number = hospital.enter(actor, fields, &visit.confirmed())?.number;
        let made = hospital.summaries_of(actor, stay)?.1.into_iter().find(|row| row.facts.document_id == number);
        let made = made.ok_or_else(|| Error::NotFound(message!("summary-unknown")))?;
        Ok(Answer::redirect(&format!("/stays/{stay}/summaries?open={}", made.id)))
    })?;
    answer.map_or_else(|| visit.page("summaries-title").of(&patient).show_again(&OfStay { v, rows, form }), Ok)
}

fn span(v: &Voice, row: &SummaryRow) -> String {
    let to = v.time(&row.facts.to_at);
    row.facts.from_at.map_or_else(|| v.n("summary-whole-stay", &to), |from| format!("{} – {to}", v.time(&from)))
}
