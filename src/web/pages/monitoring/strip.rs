//! One alarm or unclassified stretch: its strip, and a physician's verdict on it.

use askama::Template;
use chrono::TimeDelta;
use sinka_hospital::{BedEvent, Error, EventVerdict, Patient, Result};
use sinka_intake::Kind;
use sinka_text::message;
use uuid::Uuid;

use super::look_back::address_of;
use crate::present::{Scale, Trace, Voice};
use crate::web::form::{Control, Form, Input};
use crate::web::pages::entry::stay_fields;
use crate::web::{Answer, Visit};

const GAINS: [f64; 4] = [5.0, 10.0, 20.0, 40.0];
/// A strip starts 10 s before its onset, which a whole first row would cut in two.
const ROWS: (TimeDelta, TimeDelta) = (TimeDelta::seconds(8), TimeDelta::seconds(10));

#[derive(Template)]
#[template(path = "monitoring/strip.html")]
struct StripPage<'a> {
    v: &'a Voice,
    stay: Uuid,
    title: &'a str,
    event: &'a BedEvent,
    verdict: Option<EventVerdict>,
    scale: Scale,
    traces: Vec<Trace>,
    look_back: String,
    form: Option<Form<'a>>,
}

pub(crate) fn strip(visit: &Visit) -> Result<Answer> {
    let actor = if visit.is_post { visit.sender_of(Kind::MonitorVerdict)? } else { visit.actor()? };
    let (v, stay, id) = (&visit.v, visit.part("stay")?, visit.part("event")?);
    let (patient, mut events) = visit.hospital().bed_events(actor, stay, &[id])?;
    let (event, verdict) = events.pop().ok_or_else(|| Error::NotFound(message!("monitoring-event-unknown")))?;
    let mut form = visit.may_send(Kind::MonitorVerdict).then(|| verdict_form(visit));
    if let Some(form) = &mut form
        && let Some(answer) = form.submit(|| judge(visit, &patient, id))?
    {
        return Ok(answer);
    }
    let gain = visit.query.number("gain").filter(|gain| GAINS.contains(gain));
    let scale = Scale { mm_per_mv: gain.unwrap_or(Scale::USUAL.mm_per_mv), ..Scale::USUAL };
    let moments = event.alarm.as_ref().map(|alarm| v.alarm_moments(alarm)).unwrap_or_default();
    let traces =
        event.signal.as_ref().map(|signal| Trace::of_bedside(v, signal, &moments, scale, ROWS)).unwrap_or_default();
    let title = event.alarm.as_ref().map_or_else(|| v.t("monitoring-stretch"), |alarm| v.name("alarm", &alarm.kind));
    let look_back = address_of(v, stay, event.at, "");
    let content = StripPage { v, stay, title: &title, event: &event, verdict, scale, traces, look_back, form };
    visit.page_titled(title.clone()).of(&patient).without_heading().show_again(&content)
}

fn verdict_form(visit: &Visit) -> Form<'_> {
    let v = &visit.v;
    let verdicts = ["TRUE", "FALSE"].map(|code| (code.to_owned(), v.name("monitoring-verdict", code)));
    let inputs = [Input::choice(v, "verdict", verdicts).required(), Input::new(v, "remark", Control::Line)];
    Form::new(visit, "save").named("verdict").section("", inputs)
}

fn judge(visit: &Visit, patient: &Patient, id: Uuid) -> Result<Answer> {
    let mut fields = stay_fields(visit, patient, Kind::MonitorVerdict, "verdict remark")?;
    fields["event"] = id.to_string().into();
    let receipt = visit.hospital().enter(visit.actor()?, fields, &visit.confirmed())?;
    Ok(Answer::redirect(&format!("{}?saved={}", visit.path(), receipt.number.unwrap_or_default())))
}
