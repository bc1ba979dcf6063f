//! One run of one test: its values, what was done about it, and the patients' results that it puts in doubt.

use askama::Template;
use sinka_hospital::{ControlRun, ControlValue, Error, Result, SuspectResults};
use sinka_intake::{Fault, Kind};
use sinka_text::message;

use super::{asked_day, run_address, to_board};
use crate::present::{Standing, Voice};
use crate::web::form::{Control, Form, Input};
use crate::web::pages::entry::typed_fields;
use crate::web::visit::address;
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "controls/run.html")]
struct Sheet<'a> {
    v: &'a Voice,
    run: &'a ControlRun,
    form: Form<'a>,
    /// Of a rejected run.
    suspects: Option<SuspectResults>,
    void_address: Option<String>,
}

pub(crate) fn run(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor) = (&visit.v, visit.hospital(), visit.actor()?);
    let Some(test) = visit.query.given("test").filter(|test| !test.contains('\0')) else { return to_board() };
    let (day, name) = (asked_day(visit)?, visit.query.get("run").to_uppercase());
    let runs = hospital.control_runs(actor, Some(test), (day, day))?;
    let unknown = || Error::NotFound(message!("control-run-unknown", run = name, test = test, day = day));
    let run = runs.iter().find(|run| run.name == name).ok_or_else(unknown)?;

    let standing = || v.control_values(run).into_iter().filter(|value| !value.is_struck);
    let option =
        |value: &ControlValue| (value.id.to_string(), format!("{}: {}", value.row.lot, v.control_value(value)));
    let inputs = [
        Input::new(v, "action_taken", Control::Area).required(),
        Input::choice(v, "struck_value", standing().map(option)).hint(v.t("control-strike-hint")),
    ];
    let mut form = Form::new(visit, "control-record-action").named("action").section("", inputs);
    let record = || {
        let mut fields = typed_fields(visit, Kind::ControlAction, "action_taken")?;
        (fields["run"], fields["test"], fields["run_day"]) =
            (name.as_str().into(), test.into(), day.to_string().into());
        if let Some(id) = visit.sent.fields.given("struck_value") {
            let gone = || Fault::in_field("struck_value", message!("control-struck-already"));
            let row = &standing().find(|value| value.id.to_string() == id).ok_or_else(gone)?.row;
            (fields["lot"], fields["readings"]) = (row.lot.as_str().into(), row.readings.clone().into());
        }
        let number = hospital.enter(actor, fields, &visit.confirmed())?.number.unwrap_or_default();
        Ok(Answer::redirect(&format!("{}&saved={number}", run_address(run))))
    };
    if let Some(answer) = form.submit(record)? {
        return Ok(answer);
    }

    let suspects = run.is_rejected().then(|| hospital.suspect_results(actor, run)).transpose()?;
    let void_address = suspects.as_ref().and_then(|suspects| void_address(v, test, suspects));
    let title = v.say(&message!("control-title-run", test = v.test(test), run = name, time = v.time(&run.at)));
    visit.page_titled(title).in_laboratory().show_again(&Sheet { v, run, form, suspects, void_address })
}

/// A series is voided by the times at which its specimens were taken.
fn void_address(v: &Voice, test: &str, suspects: &SuspectResults) -> Option<String> {
    let taken = || suspects.results.iter().map(|(result, ..)| result.facts.taken_at);
    let [from, to] = [taken().min()?, taken().max()?].map(|at| v.dictionaries.calendar.write(at));
    Some(address("/lab/void-series", &[("test", test), ("from", &from), ("to", &to)]))
}
