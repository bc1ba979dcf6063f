//! The written report of a period of monitoring.

use chrono::{TimeDelta, Utc};
use sinka_hospital::{BedAlarm, BedEvent, EventVerdict, MonitorSettings, Monitoring};
use sinka_text::message;
use uuid::Uuid;

use super::Trends;
use crate::present::card::patient_facts;
use crate::present::paper::{Cell, Paper, Printout, Section, Table};
use crate::present::{Scale, Trace, Voice};

const MOST_STRIPS: usize = 30;
const MOST_WARNINGS: usize = 200;
/// What an upright page holds at 25 mm/s.
const ROW: TimeDelta = TimeDelta::seconds(6);
const BEFORE_ALARM: TimeDelta = TimeDelta::seconds(9);
const PRINTED_LEADS: usize = 2;

/// The latest critical alarms, by time.
pub(crate) fn printed_strips(monitoring: &Monitoring) -> Vec<Uuid> {
    let critical: Vec<_> =
        monitoring.watched.alarms.iter().filter(|alarm| alarm.is_critical).map(|alarm| alarm.id).collect();
    critical.iter().skip(critical.len().saturating_sub(MOST_STRIPS)).copied().collect()
}

pub(crate) fn report(
    v: &Voice,
    monitoring: &Monitoring,
    events: &[(BedEvent, Option<EventVerdict>)],
    step_min: i64,
    is_demo: bool,
) -> Printout {
    let Monitoring { patient, watched, potassium, .. } = monitoring;
    let period = v.time_span(&watched.period);
    let unreviewed = watched.unclassified.iter().filter(|strip| !monitoring.verdicts.contains_key(&strip.id)).count();
    let stretches =
        v.say(&message!("monitoring-stretches", count = watched.unclassified.len(), unreviewed = unreviewed));
    let mut facts = v.watched(watched);
    facts.push((v.t("monitoring-unclassified"), stretches));
    let summary = Section { title: period.clone(), facts, ..Section::default() };
    let trends = Section {
        title: v.n("monitoring-trends-by", step_min),
        remark: Some(v.t("monitoring-paper-legend")),
        drawings: Trends::new(v, watched, potassium, step_min).drawings(),
        ..Section::default()
    };
    let trends = Some(trends).filter(|section| !section.drawings.is_empty());
    let strips = events.iter().filter_map(|(event, verdict)| strip(v, event, verdict.as_ref()));
    let sections = [summary].into_iter().chain(settings(v, monitoring)).chain(trends).chain(alarms(v, monitoring));
    let paper = Paper {
        hospital: v.dictionaries.profile.name.clone(),
        title: v.t("monitoring-report"),
        running_head: v.running_head(&patient.person, Some(&patient.stay)),
        facts: patient_facts(v, patient, v.ward(&patient.stay.ward), None),
        sections: sections.chain(strips).collect(),
        signature: None,
    };
    let warnings =
        [v.t("monitoring-unconfirmed")].into_iter().chain(watched.contested.iter().map(|span| v.contested(span)));
    let foot = format!("{} · {period} · {}", paper.title, v.n("cards-made", v.time(&Utc::now())));
    Printout::new(v, paper, warnings.collect(), foot, is_demo)
}

/// Those at the start of the period, and each change within it.
fn settings(v: &Voice, Monitoring { watched, settings, .. }: &Monitoring) -> Vec<Section> {
    let (from, to) = watched.period;
    let section = |one: Option<&MonitorSettings>| Section {
        title: v.n("monitoring-settings-from", v.time(&one.map_or(from, |one| one.since))),
        facts: v.monitor_settings(&one.map(|one| one.settings.clone()).unwrap_or_default()),
        remark: one.map(|one| format!("{} · {}", one.author, v.n("document-number", one.document))),
        ..Section::default()
    };
    let changes = settings.iter().filter(|one| from < one.since && one.since < to).map(Some);
    [settings.iter().rfind(|one| one.since <= from)].into_iter().chain(changes).map(section).collect()
}

fn alarms(v: &Voice, Monitoring { watched, verdicts, .. }: &Monitoring) -> Option<Section> {
    let warnings = watched.alarms.iter().filter(|alarm| !alarm.is_critical).count();
    let is_listed = |alarm: &&BedAlarm| alarm.is_critical || warnings <= MOST_WARNINGS;
    let row = |alarm: &BedAlarm| {
        let verdict =
            verdicts.get(&alarm.id).map_or_else(|| v.t("monitoring-unreviewed"), |verdict| v.event_verdict(verdict));
        let (time, name) = (v.instant(&alarm.raised_at), v.name("alarm", &alarm.kind));
        [time, name, v.alarm_level(alarm), v.alarm_length(alarm), v.alarm_answer(alarm), verdict].map(Cell::from).into()
    };
    let head = [
        "label-time",
        "monitoring-raised",
        "monitoring-level",
        "monitoring-lasted",
        "monitoring-acknowledged",
        "label-verdict",
    ];
    let rows: Vec<_> = watched.alarms.iter().filter(is_listed).map(row).collect();
    let table = Table { first_number: head.len(), head: head.map(|label| v.t(label)).into(), rows };
    let left_out = [
        (warnings > MOST_WARNINGS).then(|| v.n("monitoring-warnings-left-out", warnings)),
        (watched.alarms.len() - warnings > MOST_STRIPS).then(|| v.n("monitoring-strips-left-out", MOST_STRIPS)),
    ];
    (!watched.alarms.is_empty()).then(|| Section {
        title: v.t("monitoring-alarms"),
        tables: Some(table).into_iter().filter(|table| !table.rows.is_empty()).collect(),
        paragraphs: left_out.into_iter().flatten().map(|text| (String::new(), text)).collect(),
        ..Section::default()
    })
}

fn strip(v: &Voice, event: &BedEvent, verdict: Option<&EventVerdict>) -> Option<Section> {
    let (alarm, from) = (event.alarm.as_ref()?, event.at - BEFORE_ALARM);
    let mut signal = event.signal.as_ref()?.within((from, from + ROW * 2));
    signal.leads.truncate(PRINTED_LEADS);
    let rows = Trace::of_bedside(v, &signal, &v.alarm_moments(alarm), Scale::USUAL, (ROW, ROW));
    let judged = verdict.map(|verdict| {
        format!(
            " · {} ({}) {}",
            v.event_verdict(verdict),
            verdict.author,
            verdict.remark.as_deref().unwrap_or_default()
        )
    });
    let Scale { mm_per_s, mm_per_mv } = Scale::USUAL;
    let about = format!("{} · {mm_per_s} mm/s, {mm_per_mv} mm/mV{}", v.bed(&event.span), judged.unwrap_or_default());
    (!rows.is_empty()).then(|| Section {
        title: format!("{} · {}", v.name("alarm", &alarm.kind), v.instant(&event.at)),
        remark: Some(about),
        drawings: rows.iter().map(Trace::drawing).collect(),
        ..Section::default()
    })
}
