//! The patient's chart: what happened, the results, and their trends.

use askama::Template;
use chrono::{DateTime, Utc};
use sinka_hospital::{
    Chart, CodedText, EcgSummary, Ending, Filed, OtherStay, Privilege, Result, ResultRow, State, Stay,
};
use sinka_intake::{Discharge, Kind};
use uuid::Uuid;

use crate::present::monitoring::{self, TrendsPicture};
use crate::present::{Plot, ResultTable, Voice, ecg_trends, lab_trends, recording_trend};
use crate::web::{Answer, Visit};

const COLUMNS: usize = 8;
const OTHER_STAYS: usize = 5;

#[derive(Template)]
#[template(path = "chart.html")]
struct Overview<'a> {
    visit: &'a Visit,
    v: &'a Voice,
    chart: &'a Chart,
    /// The newest first. Relabelled beats, decisions on codes and verdicts on alarms show with what they are about.
    timeline: Vec<Event<'a>>,
    /// Each test's latest result.
    latest: Vec<&'a ResultRow>,
    /// The latest of the person's other stays, and how many they have.
    other_stays: (Vec<OtherStay>, usize),
    ecg: Vec<EcgSummary>,
    /// The last day's, if a monitor watched the patient.
    alarms: Option<String>,
    diagnoses: Vec<CodedText>,
    /// The user's unsent forms for this stay: where each is, and when it was last typed in.
    drafts: Vec<(String, String)>,
    /// Another system has told only that the patient has left.
    is_discharge_unwritten: bool,
}

struct Event<'a> {
    filed: &'a Filed,
    /// A `LAB` shows the results that it gave, and an ECG its summary. Others show their fields.
    results: Vec<&'a ResultRow>,
    /// Those of its results that were taken back.
    voided: Vec<&'a ResultRow>,
    ecg: Option<EcgSummary>,
    texts: Vec<&'a CodedText>,
}

impl Event<'_> {
    /// Its fields, but for the texts that are shown with their marks.
    fn entries(&self, v: &Voice) -> Vec<(String, String)> {
        let mut filed = self.filed.clone();
        filed.entries.retain(|entry| self.texts.iter().all(|text| text.field != entry.field));
        let is_voided = |label: &str| self.voided.iter().any(|row| row.facts.test == label);
        let told = |(label, text): (String, String)| {
            if is_voided(&label) { (label, v.t("fate-voided")) } else { (label, text) }
        };
        v.events(&filed).into_iter().map(told).collect()
    }
}

/// Every link to a stay leads here; those who may not read the chart are led on to what they may read.
pub(crate) fn overview(visit: &Visit) -> Result<Answer> {
    let (hospital, actor, stay) = (visit.hospital(), visit.actor()?, visit.part::<Uuid>("stay")?);
    if !visit.may(Privilege::ReadChart) {
        let query = visit.address.strip_prefix(visit.path()).unwrap_or_default();
        return Ok(Answer::redirect(&match visit.may(Privilege::ReadResults) {
            true => format!("/stays/{stay}/results{query}"),
            false => format!("/people/{}{query}", hospital.patient(actor, stay)?.person.id),
        }));
    }
    let chart = hospital.chart(actor, stay)?;
    let drafts = hospital.drafts(actor)?.into_iter().filter(|draft| draft.address.starts_with(visit.path()));
    let ecg = chart.ecg.clone();
    let event = |filed| Event {
        filed,
        results: if filed.kind == Some(Kind::Observations) { Vec::new() } else { posted_by(filed, &chart.results) },
        voided: chart
            .results
            .iter()
            .filter(|row| row.facts.document_id == filed.row.id && row.ending == Some(Ending::Voided))
            .collect(),
        texts: chart.texts.iter().filter(|text| text.document == filed.row.id).collect(),
        ecg: ecg.iter().find(|summary| summary.document == filed.row.id).cloned(),
    };
    let mut latest: Vec<&ResultRow> = chart.results.iter().rev().filter(|row| row.ending.is_none()).collect();
    latest.sort_by_key(|row| (visit.v.dictionaries.catalogue.rank(&row.facts.test), &row.facts.test));
    latest.dedup_by_key(|row| &row.facts.test);
    let timeline = chart
        .documents
        .iter()
        .rev()
        .filter(|filed| {
            !matches!(filed.kind, Some(Kind::Identifiers | Kind::Label | Kind::Coding | Kind::MonitorVerdict))
        })
        .map(event)
        .collect();
    visit.page("title-chart").of(&chart.patient).without_heading().show(&Overview {
        visit,
        v: &visit.v,
        chart: &chart,
        timeline,
        latest,
        other_stays: hospital.other_stays(actor, &chart.patient, OTHER_STAYS)?,
        ecg,
        alarms: hospital.recent_alarms(actor, &chart.patient)?.map(|alarms| visit.v.alarm_counts(&alarms)),
        diagnoses: chart.diagnoses(),
        is_discharge_unwritten: (chart.documents.iter().filter(|filed| filed.row.state == State::Applied))
            .any(|filed| filed.texts("epicrisis").any(|text| text == Discharge::UNWRITTEN)),
        drafts: drafts.map(|draft| (draft.address, visit.v.time(&draft.saved_at))).collect(),
    })
}

fn posted_by<'a>(filed: &Filed, results: &'a [ResultRow]) -> Vec<&'a ResultRow> {
    let is_own = |row: &&ResultRow| row.facts.document_id == filed.row.id && !row.facts.readings.is_empty();
    results.iter().filter(is_own).filter(|row| row.ending.is_none_or(|ending| ending == Ending::Voided)).collect()
}

#[derive(Template)]
#[template(path = "results.html")]
struct Results<'a> {
    v: &'a Voice,
    stay: &'a Stay,
    csrf: &'a str,
    /// The newest first, as is `log`.
    tables: Vec<ResultTable>,
    log: Vec<&'a ResultRow>,
    notes: Vec<(String, String)>,
    /// Whether the readings of a held result are shown.
    may_decide: bool,
    may_void: bool,
}

pub(crate) fn results(visit: &Visit) -> Result<Answer> {
    let (v, (patient, results)) = (&visit.v, visit.hospital().results(visit.actor()?, visit.part("stay")?)?);
    // One that waited for an input and then got it is of no interest.
    let mut log: Vec<_> = results
        .iter()
        .filter(|row| row.facts.why_none.is_none() || row.ending.is_none_or(|ending| ending == Ending::Voided))
        .collect();
    log.sort_by_key(|row| (std::cmp::Reverse(row.facts.taken_at), v.dictionaries.catalogue.rank(&row.facts.test)));
    let tables = ResultTable::all(v, &results, COLUMNS).into_iter().rev().collect();
    let content = Results {
        v,
        stay: &patient.stay,
        csrf: &visit.csrf,
        tables,
        log,
        notes: v.notes(&results),
        may_decide: visit.may(Privilege::DecideResults),
        may_void: visit.may_send(Kind::Readings),
    };
    visit.page("title-results").of(&patient).without_heading().show(&content)
}

#[derive(Template)]
#[template(path = "trends.html")]
struct Trends<'a> {
    v: &'a Voice,
    person: Uuid,
    recordings: Vec<(EcgSummary, Option<Plot>)>,
    monitored: Option<TrendsPicture<'a>>,
    ecg: Vec<Plot>,
    lab: Vec<Plot>,
}

pub(crate) fn trends(visit: &Visit) -> Result<Answer> {
    let (v, chart) = (&visit.v, visit.hospital().chart(visit.actor()?, visit.part("stay")?)?);
    let with_plot = |summary: EcgSummary| {
        let Some(recording) = &summary.recording else { return summary.study.map(|_| (summary, None)) };
        let plot = recording_trend(v, recording, &chart.measures, Some(&format!("/recordings/{}", recording.id)));
        Some((summary, plot))
    };
    let recordings = chart.ecg.iter().cloned().rev().filter_map(with_plot).collect();
    let person = chart.patient.person.id;
    let stay = &chart.patient.stay;
    let is_begun = stay.admitted_at < stay.discharged_at.unwrap_or(DateTime::<Utc>::MAX_UTC).min(Utc::now());
    let watched =
        visit.hospital().watched(visit.actor()?, &chart.patient, (is_begun.then_some(stay.admitted_at), None))?;
    let rate = || monitoring::Trends::of_rate(v, &watched, monitoring::Trends::usual_step(watched.period));
    let monitored = (!watched.minutes.is_empty()).then(|| rate().picture(v, stay.id));
    let content = Trends { v, person, recordings, monitored, ecg: ecg_trends(v, &chart), lab: lab_trends(v, &chart) };
    visit.page("title-trends").of(&chart.patient).without_heading().show(&content)
}
