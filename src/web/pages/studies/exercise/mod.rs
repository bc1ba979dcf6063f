//! The exercise test: of a stored recording, and live from a bed.

mod finish;
mod live;
mod screen;

use askama::Template;
use sinka_hospital::{EcgSummary, Error, Result, Review};
use sinka_intake::Kind;
use sinka_studies::exercise::Angina;
use tempfile::TempDir;

use super::to_study;
use crate::present::Voice;
use crate::present::studies::exercise::read_particulars;
use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};
pub(crate) use live::live;
pub(crate) use screen::now;

#[derive(Template)]
#[template(path = "studies/exercise.html")]
struct OfRecording<'a> {
    v: &'a Voice,
    review: &'a Review,
    summary: EcgSummary,
    form: Form<'a>,
}

pub(crate) fn of_recording(visit: &Visit) -> Result<Answer> {
    let (v, actor) = (&visit.v, visit.sender_of(Kind::Study)?);
    let (review, _) = visit.hospital().review(actor, visit.part("recording")?, |_| Vec::new())?;
    let times = [
        input(v, "start", Control::Line).hint(v.t("exercise-hint-start")),
        input(v, "end", Control::Line).hint(v.t("exercise-hint-end")),
        input(v, "pressures", Control::Line).hint(v.t("exercise-hint-pressures")),
    ];
    let mut form =
        Form::new(visit, "exercise-file").lead(v.t("exercise-lead")).section("", times).section("", closing_inputs(v));
    let file = || {
        let typed = read_particulars(|name| visit.sent.fields.given(name))?;
        let number = visit.hospital().add_exercise_test(actor, review.recording.id, &typed, scratch(visit)?.path())?;
        Ok(to_study(number))
    };
    if let Some(answer) = form.submit(file)? {
        return Ok(answer);
    }
    let content = OfRecording { v, summary: EcgSummary::of_review(&review), review: &review, form };
    visit.page("study-EXER").of(&review.patient).without_heading().show_again(&content)
}

fn input(v: &Voice, name: &str, control: Control) -> Input {
    Input::labelled(name, control, v.name("exercise-label", name))
}

/// What is asked when a test is over.
fn closing_inputs(v: &Voice) -> [Input; 5] {
    let angina = Angina::ALL.map(|angina| (angina.code().to_owned(), v.name("exercise-angina", angina.code())));
    [
        input(v, "reason", Control::Line),
        Input::choice(v, "angina", angina).label(v.t("exercise-item-angina")).hint(v.t("exercise-hint-angina")),
        input(v, "weight", Control::Short),
        input(v, "target", Control::Line).hint(v.t("exercise-hint-target")),
        input(v, "two_mm", Control::Tick),
    ]
}

fn scratch(visit: &Visit) -> Result<TempDir> {
    crate::web::passing_folder(&visit.site.uploads).map_err(failed)
}

fn failed(error: std::io::Error) -> Error {
    Error::Internal(format!("an exercise test could not be written: {error}"))
}
