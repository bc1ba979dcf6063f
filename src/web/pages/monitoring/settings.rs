//! A patient's monitor settings: a physician's form, which others read.

use askama::Template;
use serde_json::json;
use sinka_ecg::Settings;
use sinka_ecg::monitor::{Kind as Alarm, Tally};
use sinka_hospital::{MonitorSettings, Patient, Result};
use sinka_intake::{Fault, Kind};
use sinka_text::message;

use crate::present::Voice;
use crate::present::monitoring::{LIMITS, OF_CRITERIA, THRESHOLDS};
use crate::web::form::{Control, Form, Input};
use crate::web::pages::entry::stay_fields;
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "monitoring/settings.html")]
struct SettingsPage<'a> {
    v: &'a Voice,
    patient: &'a Patient,
    history: &'a [MonitorSettings],
    in_force: Vec<(String, String)>,
    form: Option<Form<'a>>,
}

pub(crate) fn settings(visit: &Visit) -> Result<Answer> {
    let actor = if visit.is_post { visit.sender_of(Kind::MonitorSettings)? } else { visit.actor()? };
    let (v, (patient, history)) = (&visit.v, visit.hospital().monitor_settings(actor, visit.part("stay")?)?);
    let current = history.last().map(|latest| latest.settings.clone()).unwrap_or_default();
    let based_on = history.last().map(|latest| latest.document.to_string()).unwrap_or_default();
    let is_offered = visit.may_send(Kind::MonitorSettings) && patient.stay.discharged_at.is_none();
    let mut form = is_offered.then(|| form(visit, &current).hidden("based_on", &based_on));
    if let Some(form) = &mut form
        && let Some(answer) = form.submit(|| save(visit, &patient, &based_on))?
    {
        return Ok(answer);
    }
    let content =
        SettingsPage { v, patient: &patient, history: &history, in_force: v.monitor_settings(&current), form };
    visit.page("kind-MON").of(&patient).without_heading().show_again(&content)
}

fn form<'a>(visit: &'a Visit, current: &Settings) -> Form<'a> {
    let v = &visit.v;
    let value = |name: &str| current.get(name).unwrap_or_default();
    let label = |name: &str| v.name("monitoring-setting", name);
    let number = |name: &str| {
        let usual = v.n("monitoring-usual", Settings::default().get(name).unwrap_or_default());
        Input::labelled(name, Control::Line, label(name)).value(value(name)).hint(usual).required()
    };
    let tick =
        |name: &str, label, is_on| Input::labelled(name, Control::Tick, label).value(if is_on { "on" } else { "" });
    let switch = |name: &str| tick(name, label(name), value(name) == "on");
    let lists = |name: &str, code: &str| value(name).split(',').any(|listed| listed == code);
    let alarms = optional_alarms().map(|code| tick(&format!("on.{code}"), v.name("alarm", code), !lists("off", code)));
    let counted = (Tally::FINDINGS.iter())
        .map(|code| tick(&format!("count.{code}"), v.name("tally", code), lists("count_findings", code)));
    let classifiers = ["model", "criteria"].map(|code| (code.to_owned(), v.name("monitoring-value", code)));
    let classifier = Input::choice(v, "classifier", classifiers).label(label("classifier")).value(value("classifier"));
    Form::new(visit, "save")
        .named("settings")
        .rows(if visit.is_post {
            typed(visit).into_iter().map(|(name, _)| name.to_owned()).collect()
        } else {
            Vec::new()
        })
        .section("monitoring-legend-limits", LIMITS.map(number).into_iter().chain([switch("paced")]))
        .section("monitoring-legend-alarms", alarms)
        .section("monitoring-legend-count", counted)
        .section("", [number("count_limit"), switch("count_together")])
        .section("monitoring-legend-thresholds", THRESHOLDS.map(number))
        .section("monitoring-legend-classes", [classifier.required()].into_iter().chain(OF_CRITERIA.map(number)))
}

fn optional_alarms() -> impl Iterator<Item = &'static str> {
    Alarm::ALL.iter().filter(|alarm| alarm.is_optional()).map(|alarm| alarm.code())
}

/// The rate limits, and whatever else is not as usual.
fn typed(visit: &Visit) -> Vec<(&'static str, Vec<String>)> {
    let is_ticked = |name: &str| visit.sent.fields.given(name).is_some();
    let numbers = LIMITS.into_iter().chain(["count_limit"]).chain(THRESHOLDS).chain(["classifier"]).chain(OF_CRITERIA);
    let numbers = numbers.map(|name| (name, vec![visit.typed(name).trim().replace(',', ".")]));
    let switches =
        ["paced", "count_together"].map(|name| (name, vec![if is_ticked(name) { "on" } else { "off" }.to_owned()]));
    let off = optional_alarms().filter(|code| !is_ticked(&format!("on.{code}")));
    let counted = Tally::FINDINGS.iter().copied().filter(|code| is_ticked(&format!("count.{code}")));
    let lists = [("off", off.map(str::to_owned).collect()), ("count_findings", counted.map(str::to_owned).collect())];
    let is_stated = |(name, values): &(&str, Vec<String>)| {
        name.starts_with("rate_") || Settings::default().get(name) != Some(values.join(","))
    };
    numbers.chain(switches).chain(lists).filter(is_stated).collect()
}

fn save(visit: &Visit, patient: &Patient, based_on: &str) -> Result<Answer> {
    // The form holds every setting, so a stale one would undo a colleague's change unseen.
    if visit.typed("based_on") != based_on {
        return Err(message!("monitoring-settings-changed").into());
    }
    let typed = typed(visit);
    if let Some((name, _)) =
        typed.iter().find(|(name, _)| OF_CRITERIA.contains(name) && visit.typed("classifier") == "model")
    {
        return Err(Fault::in_field(name, message!("monitoring-needs-criteria")).into());
    }
    let mut fields = stay_fields(visit, patient, Kind::MonitorSettings, "")?;
    fields["settings"] = typed.iter().map(|(name, values)| json!({"setting": name, "value": values})).collect();
    let receipt = visit.hospital().enter(visit.actor()?, fields, &visit.confirmed())?;
    Ok(Answer::redirect(&format!("{}?saved={}", visit.path(), receipt.number.unwrap_or_default())))
}
