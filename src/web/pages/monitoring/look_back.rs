//! The last day's signal in its lossy form, a few minutes a page.

use askama::Template;
use chrono::{DateTime, TimeDelta, Utc};
use sinka_hospital::{BedAlarm, Result, Retrospect};
use uuid::Uuid;

use super::asked_time;
use crate::present::Voice;
use crate::present::monitoring::LookBackRow;
use crate::web::visit::address;
use crate::web::{Answer, Visit};

const SHOWN: TimeDelta = TimeDelta::minutes(5);
/// At least this much is shown before an alarm that has been jumped to.
const LEAD_IN: TimeDelta = TimeDelta::minutes(2);
const KEPT: TimeDelta = TimeDelta::hours(25);

#[derive(Template)]
#[template(path = "monitoring/look_back.html")]
struct LookBackPage<'a> {
    v: &'a Voice,
    stay: Uuid,
    from: String,
    fault: Option<String>,
    contested: Vec<String>,
    /// Each one's place and name.
    leads: Vec<(i16, &'a str)>,
    lead: i16,
    earlier: String,
    later: String,
    /// Each one's label and address.
    jumps: Vec<(String, String)>,
    rows: Vec<LookBackRow<'a>>,
}

pub(crate) fn look_back(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor, stay) = (&visit.v, visit.hospital(), visit.actor()?, visit.part("stay")?);
    let (from, fault) = asked_time(visit, "from", 0).map_or_else(|why| (None, Some(v.say(&why))), |from| (from, None));
    let Retrospect { patient, shown, pieces } = hospital.look_back(actor, stay, from, SHOWN)?;
    let here = hospital.watched(actor, &patient, (Some(shown.0), Some(shown.1)))?;
    let day = hospital.watched(actor, &patient, (Some(Utc::now() - KEPT), Some(Utc::now())))?;
    let mut leads: Vec<_> =
        pieces.iter().filter_map(|(place, piece)| Some((*place, piece.leads.first()?.0.as_str()))).collect();
    leads.sort_unstable();
    leads.dedup_by_key(|(place, _)| *place);
    let lead = visit.query.number("lead").filter(|asked| leads.iter().any(|(place, _)| place == asked)).unwrap_or(0);
    let drawn: Vec<_> = pieces.iter().filter(|(place, _)| *place == lead).map(|(_, piece)| piece).collect();
    let place = lead.to_string();
    let jump =
        |label: &str, alarm: Option<&BedAlarm>| Some((v.t(label), address_of(v, stay, alarm?.raised_at, &place)));
    let before = || day.alarms.iter().rev().filter(|alarm| alarm.raised_at < shown.0);
    let after = || day.alarms.iter().filter(|alarm| alarm.raised_at >= shown.1);
    let jumps = [
        jump("monitoring-earlier-critical", before().find(|alarm| alarm.is_critical)),
        jump("monitoring-earlier-alarm", before().next()),
        jump("monitoring-later-alarm", after().next()),
        jump("monitoring-later-critical", after().find(|alarm| alarm.is_critical)),
    ];
    let starting = |from| address(visit.path(), &[("from", &v.dictionaries.calendar.write(from)), ("lead", &place)]);
    let content = LookBackPage {
        v,
        stay,
        from: v.dictionaries.calendar.write(shown.0),
        fault,
        contested: here.contested.iter().map(|span| v.contested(span)).collect(),
        leads,
        lead,
        earlier: starting(shown.0 - SHOWN),
        later: starting(shown.1),
        jumps: jumps.into_iter().flatten().collect(),
        rows: if drawn.is_empty() { Vec::new() } else { LookBackRow::all(v, shown, &drawn, &here.alarms) },
    };
    visit.page("monitoring-look-back").of(&patient).without_heading().show(&content)
}

/// The page that has `at` in its middle.
pub(super) fn address_of(v: &Voice, stay: Uuid, at: DateTime<Utc>, lead: &str) -> String {
    let from = DateTime::from_timestamp((at - LEAD_IN).timestamp() / 60 * 60, 0).unwrap_or(at);
    let path = format!("/stays/{stay}/monitoring/look-back");
    address(&path, &[("from", &v.dictionaries.calendar.write(from)), ("lead", lead)])
}
