//! A person's chosen tests and ECG measures on one time axis, across stays.

use askama::Template;
use chrono::{DateTime, NaiveTime, Utc};
use sinka_hospital::{Measured, OpenSpan, Result, Stay, TrendChoice, Trends};
use sinka_intake::Measure;
use sinka_text::{Message, message};
use uuid::Uuid;

use crate::present::{Lane, ResultTable, Series, Timeline, Voice, course_tables, course_times};
use crate::web::page::Link;
use crate::web::{Answer, Visit};

const TIMES_ON_A_PAGE: usize = 48;

#[derive(Template)]
#[template(path = "summaries/trends.html")]
struct TrendsPage<'a> {
    visit: &'a Visit,
    v: &'a Voice,
    stays: &'a [Stay],
    stay: Option<Uuid>,
    /// The tests, then the ECG measures, each with the key of its heading.
    groups: [(&'static str, Vec<Tick>); 2],
    fault: Option<String>,
    /// The form is not printed, so the page itself says what it covers.
    covered: String,
    lanes: Vec<Lane>,
    is_cut: bool,
    has_recordings: bool,
    tables: Vec<ResultTable>,
    pages: Vec<Link>,
}

struct Tick {
    name: String,
    label: String,
    is_on: bool,
    was_flagged: bool,
}

pub(crate) fn show(visit: &Visit) -> Result<Answer> {
    let (v, query) = (&visit.v, &visit.query);
    let codes = (query.ticked("lab.").collect::<Vec<_>>(), query.ticked("ecg.").collect::<Vec<_>>());
    let is_chosen = query.has("chosen") || !codes.0.is_empty() || !codes.1.is_empty();
    let (period, stay) = (period(visit), query.number::<Uuid>("stay"));
    let choice = TrendChoice { codes: is_chosen.then_some(codes), stay, span: period.clone().unwrap_or_default() };
    let trends = visit.hospital().trends(visit.actor()?, visit.part("person")?, &choice)?;

    let series = Series::all(v, &trends.course);
    let shown: Vec<_> = trends.stays.iter().filter(|one| stay.is_none_or(|stay| stay == one.id)).collect();
    let timeline = Timeline::of_stays(v, &series, &shown, choice.span);
    let times = course_times(&series);
    let last_page = times.len().saturating_sub(1) / TIMES_ON_A_PAGE;
    let page = query.number::<usize>("page").unwrap_or(0).min(last_page);
    let turns = [(page.checked_sub(1), "course-later"), ((page < last_page).then_some(page + 1), "course-earlier")];
    let turn =
        |(page, key): (Option<usize>, &str)| Some(visit.filter_link("page", &page?.to_string(), v.t(key), "", 0));
    let content = TrendsPage {
        visit,
        v,
        stays: &trends.stays,
        stay,
        groups: [("title-lab", ticks(v, &trends, false)), ("title-ecg", ticks(v, &trends, true))],
        fault: period.err().map(|why| v.say(&why)),
        covered: covered(v, &shown, choice.span),
        lanes: series.iter().filter_map(|series| Lane::new(v, series, &timeline)).collect(),
        is_cut: !timeline.cuts().is_empty(),
        has_recordings: trends.course.measures.iter().any(|period| period.is_from_recording),
        tables: course_tables(&series, times.rchunks(TIMES_ON_A_PAGE).nth(page).unwrap_or_default()),
        pages: turns.into_iter().filter_map(turn).collect(),
    };
    visit.page("course-title").of_person(&trends.person, &trends.doubles).show(&content)
}

/// Whole days.
fn period(visit: &Visit) -> Result<OpenSpan, Message> {
    let calendar = &visit.v.dictionaries.calendar;
    let end = |name: &str, time: Option<NaiveTime>| -> Result<Option<DateTime<Utc>>, Message> {
        let day = visit.query.given(name).map(|text| calendar.read_date(text)).transpose()?;
        Ok(day.zip(time).map(|(day, time)| calendar.moment(day.and_time(time)).at))
    };
    match (end("from", Some(NaiveTime::MIN))?, end("to", NaiveTime::from_hms_opt(23, 59, 59))?) {
        (Some(from), Some(to)) if to < from => Err(message!("span-backwards")),
        span => Ok(span),
    }
}

fn ticks(v: &Voice, trends: &Trends, is_ecg: bool) -> Vec<Tick> {
    let mut offered: Vec<_> = trends.offered.iter().filter(|(one, _)| one.is_ecg == is_ecg).collect();
    offered.sort_by_cached_key(|(one, _)| match is_ecg {
        true => Measure::ALL.iter().position(|measure| measure.code() == one.code),
        false => v.dictionaries.catalogue.position(&one.code),
    });
    let tick = |(Measured { code, flagged, .. }, is_on): &(Measured, bool)| Tick {
        name: format!("{}.{code}", if is_ecg { "ecg" } else { "lab" }),
        label: if is_ecg { v.name("measure", code) } else { v.test(code) },
        is_on: *is_on,
        was_flagged: *flagged > 0,
    };
    offered.into_iter().map(tick).collect()
}

fn covered(v: &Voice, stays: &[&Stay], (from, to): OpenSpan) -> String {
    let stays = match stays {
        [stay] => format!("{}, {}", v.n("stay-number", &stay.number), v.period(stay)),
        _ => v.n("course-all-stays", stays.len()),
    };
    let ends = [from.map(|at| v.n("reports-since", v.day(&at))), to.map(|at| v.n("reports-until", v.day(&at)))];
    let parts = [Some(stays)].into_iter().chain(ends).chain([Some(v.n("reports-made", v.time(&Utc::now())))]);
    parts.flatten().collect::<Vec<_>>().join(" · ")
}
