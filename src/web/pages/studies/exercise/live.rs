//! The page of a live test, and its buttons.

use std::sync::{Arc, Mutex};

use askama::Template;
use chrono::Utc;
use sinka_hospital::{Error, Patient, Result};
use sinka_intake::{Fault, Kind};
use sinka_text::message;

use super::finish::finish;
use super::screen::Screen;
use super::{closing_inputs, input};
use crate::bedside::{Halt, LiveTest, lock};
use crate::present::Voice;
use crate::web::form::{Control, Form};
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "studies/exercise_live.html")]
struct LivePage<'a> {
    v: &'a Voice,
    visit: &'a Visit,
    id: String,
    screen: Screen,
    /// Above the screen, and below it.
    controls: Vec<Form<'a>>,
    closing: Vec<Form<'a>>,
}

pub(crate) fn live(visit: &Visit) -> Result<Answer> {
    let patient = visit.hospital().patient(visit.sender_of(Kind::Study)?, visit.part("stay")?)?;
    let test = visit.site.bedside.exercise_test(patient.stay.id);
    let is_meant = |test: &Arc<Mutex<LiveTest>>| lock(test).id.to_string() == visit.typed("test");
    match test {
        // A button of a test that is over must do nothing to the present one.
        Some(test) if visit.is_post && !is_meant(&test) => Ok(again(visit)),
        Some(test) => running(visit, &patient, &test),
        None if visit.is_post && visit.typed("form") != "begin" => Ok(again(visit)),
        None => waiting(visit, &patient),
    }
}

fn waiting(visit: &Visit, patient: &Patient) -> Result<Answer> {
    let (v, bedside, stay) = (&visit.v, &visit.site.bedside, patient.stay.id);
    let page = visit.page("study-EXER").of(patient);
    if !visit.is_post && !bedside.can_test(stay, Utc::now()) {
        return page.tell(&[v.t("exercise-no-bed"), v.t("exercise-no-bed-next")]);
    }
    page.ask(Form::new(visit, "exercise-begin").named("begin").lead(v.t("exercise-begin-lead")), || {
        bedside.begin_exercise_test(stay, Utc::now())?;
        Ok(again(visit))
    })
}

fn running(visit: &Visit, patient: &Patient, test: &Mutex<LiveTest>) -> Result<Answer> {
    let (v, now) = (&visit.v, Utc::now());
    let (id, halt, marks) = {
        let test = &mut *lock(test);
        match visit.typed("form") {
            "exercise" => test.begin_exercise(now),
            "recovery" => test.begin_recovery(now),
            "seen" => test.acknowledged = visit.typed("warnings").parse().unwrap_or(0).min(test.engine.warning_count()),
            _ => {}
        }
        (test.id, test.halt, test.particulars.clone())
    };
    if let "exercise" | "recovery" | "seen" = visit.typed("form") {
        return Ok(again(visit));
    }
    let form = |name: &'static str| {
        Form::new(visit, &format!("exercise-do-{name}")).named(name).hidden("test", &id.to_string())
    };
    let mut pressure = form("pressure").section("", [input(v, "pressure", Control::Line)]);
    let add = || lock(test).add_pressure(visit.typed("pressure"), now).map_err(|why| Fault::in_field("pressure", why));
    if let Some(answer) = pressure.submit(|| Ok(add().map(|()| again(visit))?))? {
        return Ok(answer);
    }
    let is_doubtful = halt == Some(Halt::PatientChanged);
    let until = is_doubtful.then(|| input(v, "until", Control::Line).hint(v.t("exercise-hint-until")).required());
    let mut finishing = form("finish").section("exercise-legend-finish", until.into_iter().chain(closing_inputs(v)));
    if let Some(answer) = finishing.submit(|| finish(visit, patient, test))? {
        return Ok(answer);
    }
    let mut discarding = form("discard").section("", [input(v, "discard", Control::Tick)]);
    let discard = || {
        visit
            .sent
            .fields
            .given("discard")
            .ok_or_else(|| Error::from(Fault::in_field("discard", message!("field-missing"))))?;
        visit.site.bedside.forget_exercise_test(patient.stay.id, id);
        Ok(again(visit))
    };
    if let Some(answer) = discarding.submit(discard)? {
        return Ok(answer);
    }
    let mark = match (marks.start_s, marks.end_s) {
        (None, _) => Some(form("exercise")),
        (_, None) => Some(form("recovery")),
        _ => None,
    };
    let controls = if halt.is_none() { [pressure].into_iter().chain(mark).collect() } else { Vec::new() };
    let screen = Screen::new(visit, test);
    let content = LivePage { v, visit, id: id.to_string(), screen, controls, closing: vec![finishing, discarding] };
    visit.page("study-EXER").of(patient).show_again(&content)
}

fn again(visit: &Visit) -> Answer {
    Answer::redirect(visit.path())
}
