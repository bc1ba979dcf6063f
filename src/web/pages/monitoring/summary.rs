//! A period of monitoring: its figures, alarms and trends, on a page and as a report.

use askama::Template;
use chrono::{DateTime, TimeDelta, Utc};
use sinka_hospital::{BedAlarm, EventVerdict, Monitoring, OpenSpan, Result};
use uuid::Uuid;

use super::asked_time;
use crate::present::Voice;
use crate::present::monitoring::{Trends, TrendsPicture, printed_strips};
use crate::web::page::Link;
use crate::web::visit::address;
use crate::web::{Answer, Visit};

const PAGE_ROWS: usize = 15;
const LISTS: [&str; 5] = ["alarms", "critical", "warnings", "unclassified", "unreviewed"];
const HOURS: [i64; 3] = [1, 8, 24];

#[derive(Template)]
#[template(path = "monitoring/summary.html")]
struct Summary<'a> {
    visit: &'a Visit,
    v: &'a Voice,
    monitoring: &'a Monitoring,
    /// Why the period that was asked for is not the one shown.
    fault: Option<String>,
    step_min: i64,
    periods: Vec<(String, String)>,
    report: String,
    lists: Vec<Link>,
    rows: Vec<Row<'a>>,
    earlier: Option<String>,
    later: Option<String>,
    trends: TrendsPicture<'a>,
}

/// An alarm, or else an unclassified stretch.
#[derive(Clone)]
struct Row<'a> {
    id: Uuid,
    at: DateTime<Utc>,
    alarm: Option<&'a BedAlarm>,
    length: String,
    verdict: Option<&'a EventVerdict>,
}

impl Row<'_> {
    fn is_in(&self, list: &str) -> bool {
        match (list, self.alarm) {
            ("unreviewed", alarm) => self.verdict.is_none() && alarm.is_none_or(|alarm| alarm.is_critical),
            ("critical", Some(alarm)) => alarm.is_critical,
            ("warnings", Some(alarm)) => !alarm.is_critical,
            ("alarms", Some(_)) | ("unclassified", None) => true,
            _ => false,
        }
    }
}

pub(crate) fn summary(visit: &Visit) -> Result<Answer> {
    let (v, stay) = (&visit.v, visit.part("stay")?);
    let (period, fault) =
        asked_period(visit).map_or_else(|why| ((None, None), Some(v.say(&why))), |period| (period, None));
    let monitoring = visit.hospital().monitoring(visit.actor()?, stay, period)?;
    let (step_min, rows) = (step_min(visit, &monitoring), rows(v, &monitoring));
    let list = LISTS.into_iter().find(|list| *list == visit.query.get("list")).unwrap_or(LISTS[0]);
    let kept = ["from", "to", "step"].map(|name| (name, if fault.is_none() { visit.query.get(name) } else { "" }));
    let link = |list: &str, page: usize| {
        address(visit.path(), &[&kept[..], &[("list", list), ("page", &(page + 1).to_string())]].concat()) + "#list"
    };
    let tab = |one: &str| Link {
        label: v.name("monitoring", one),
        address: link(one, 0),
        is_current: one == list,
        count: rows.iter().filter(|row| row.is_in(one)).count().try_into().unwrap_or(i64::MAX),
    };
    let listed: Vec<_> = rows.iter().filter(|row| row.is_in(list)).collect();
    let last_page = listed.len().saturating_sub(1) / PAGE_ROWS;
    let page = visit.query.number::<usize>("page").unwrap_or(1).saturating_sub(1).min(last_page);
    let content = Summary {
        visit,
        v,
        step_min,
        periods: periods(visit, &monitoring),
        report: address(&format!("{}/report.pdf", visit.path()), &kept),
        lists: LISTS.map(tab).into(),
        rows: listed.into_iter().skip(page * PAGE_ROWS).take(PAGE_ROWS).cloned().collect(),
        earlier: (page < last_page).then(|| link(list, page + 1)),
        later: page.checked_sub(1).map(|page| link(list, page)),
        trends: Trends::new(v, &monitoring.watched, &monitoring.potassium, step_min).picture(v, stay),
        monitoring: &monitoring,
        fault,
    };
    visit.page("monitoring-title").of(&monitoring.patient).without_heading().show(&content)
}

pub(crate) fn report(visit: &Visit) -> Result<Answer> {
    let (hospital, actor, stay) = (visit.hospital(), visit.actor()?, visit.part("stay")?);
    let monitoring = hospital.monitoring(actor, stay, asked_period(visit)?)?;
    let (patient, events) = hospital.bed_events(actor, stay, &printed_strips(&monitoring))?;
    let step_min = step_min(visit, &monitoring);
    let sheet = crate::present::monitoring::report(&visit.v, &monitoring, &events, step_min, visit.around.is_demo);
    Ok(Answer::pdf(sheet.pdf()?).saved_as(&format!("{}-monitoring.pdf", patient.stay.number)))
}

/// A date alone means its whole day.
fn asked_period(visit: &Visit) -> Result<OpenSpan, sinka_text::Message> {
    match (asked_time(visit, "from", 0)?, asked_time(visit, "to", 1)?) {
        (Some(from), Some(to)) if from >= to => Err(sinka_text::message!("span-backwards")),
        period => Ok(period),
    }
}

fn step_min(visit: &Visit, monitoring: &Monitoring) -> i64 {
    let asked = visit.query.number("step").filter(|step| Trends::STEPS_MIN.contains(step));
    asked.unwrap_or_else(|| Trends::usual_step(monitoring.watched.period))
}

/// The newest first.
fn rows<'a>(v: &Voice, Monitoring { watched, verdicts, .. }: &'a Monitoring) -> Vec<Row<'a>> {
    let row = |id, at, alarm, length| Row { id, at, alarm, length, verdict: verdicts.get(&id) };
    let alarms = watched.alarms.iter().map(|alarm| row(alarm.id, alarm.raised_at, Some(alarm), v.alarm_length(alarm)));
    let stretches = (watched.unclassified.iter()).map(|strip| {
        row(strip.id, strip.starts_at, None, v.duration(&(strip.ends_at - strip.starts_at).as_seconds_f64()))
    });
    let mut rows: Vec<_> = alarms.chain(stretches).collect();
    rows.sort_by_key(|row| std::cmp::Reverse(row.at));
    rows
}

/// The last hours of the stay, and the whole of it: each one's name and address.
fn periods(visit: &Visit, monitoring: &Monitoring) -> Vec<(String, String)> {
    let (v, stay) = (&visit.v, &monitoring.patient.stay);
    let end = stay.discharged_at.map_or_else(Utc::now, |discharged| discharged.min(Utc::now()));
    let since = |from: DateTime<Utc>| {
        let minute = DateTime::from_timestamp(from.timestamp() / 60 * 60, 0).unwrap_or(from);
        address(visit.path(), &[("from", &v.dictionaries.calendar.write(minute))])
    };
    let hours = HOURS.map(|hours| (format!("{hours} h"), since(end - TimeDelta::hours(hours))));
    hours.into_iter().chain([(v.t("monitoring-whole-stay"), since(stay.admitted_at))]).collect()
}
