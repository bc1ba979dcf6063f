//! The laboratory's pages.

pub(crate) mod catalogue;
pub(crate) mod reports;

use askama::Template;
use serde_json::{Value, json};
use sinka_analytics::Test;
use sinka_hospital::{Error, Person, Privilege, Result, ResultRow, Stay};
use sinka_intake::Kind;
use sinka_text::message;

use super::entry::{enter, stay_fields, time_input, typed_fields};
use crate::present::Voice;
use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "lab.html")]
struct Bench<'a> {
    v: &'a Voice,
    typed: &'a str,
    fault: Option<String>,
    /// By ward.
    stays: Vec<(Stay, Person)>,
}

pub(crate) fn bench(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor) = (&visit.v, visit.hospital(), visit.sender_of(Kind::Readings)?);
    actor.require(Privilege::ReadResults)?;
    let fault = match visit.query.given("stay").map(|number| hospital.stay_id(actor, number)).transpose() {
        Ok(Some(stay)) => return Ok(Answer::redirect(&format!("/stays/{stay}/readings"))),
        Ok(None) => None,
        Err(Error::NotFound(why)) => Some(v.say(&why)),
        Err(failure) => return Err(failure),
    };
    let mut stays = hospital.board(actor, None)?.stays;
    stays.sort_by_cached_key(|(stay, _)| {
        (v.dictionaries.profile.wards.iter().position(|ward| ward.code == stay.ward), stay.number.clone())
    });
    visit.page("title-lab").in_laboratory().show(&Bench { v, typed: visit.query.get("stay"), fault, stays })
}

pub(crate) fn post_readings(visit: &Visit) -> Result<Answer> {
    let v = &visit.v;
    let (patient, results) = visit.hospital().results(visit.sender_of(Kind::Readings)?, visit.part("stay")?)?;
    let tests =
        || v.dictionaries.catalogue.tests().iter().filter(|test| !test.is_retired() && test.follows().is_none());
    let readings =
        |test: &Test| field_names(test).iter().map(|name| visit.typed(name).trim().to_owned()).collect::<Vec<_>>();
    let filled: Vec<&Test> = tests().filter(|test| readings(test).iter().any(|typed| !typed.is_empty())).collect();
    let (direct, worked): (Vec<&Test>, Vec<&Test>) = tests().partition(|test| test.formula().is_none());
    let mut form = (Form::new(visit, "title-readings").lead(v.t("readings-lead")))
        .section("", [time_input(v).label(v.t("label-taken"))])
        .section("legend-direct", direct.into_iter().flat_map(|test| inputs(v, test, &results)))
        .rows(filled.iter().flat_map(|test| field_names(test).into_iter().next()).collect());
    for test in worked {
        form = form.titled_section(v.test(test.code()), inputs(v, test, &results));
    }
    visit.page("title-readings").of(&patient).ask(form, || {
        if filled.is_empty() {
            return Err(message!("readings-none").into());
        }
        let mut fields = stay_fields(visit, &patient, Kind::Readings, "")?;
        fields["tests"] =
            filled.iter().map(|test| json!({"test": test.code(), "readings": readings(test)})).collect::<Value>();
        enter(visit, fields)
    })
}

fn field_names(test: &Test) -> Vec<String> {
    let names: Vec<String> = test.readings().map(|(name, _)| format!("{}.{name}", test.code())).collect();
    if names.is_empty() { vec![test.code().to_owned()] } else { names }
}

fn inputs(v: &Voice, test: &Test, results: &[ResultRow]) -> Vec<Input> {
    if test.formula().is_some() {
        let input = |(name, (label, unit)): (String, (&str, &str))| {
            Input::labelled(&name, Control::Reading, test.reading_label(label, v.language.code()).to_owned()).unit(unit)
        };
        return field_names(test).into_iter().zip(test.readings()).map(input).collect();
    }
    let previous = results.iter().rfind(|row| row.ending.is_none() && row.facts.test == test.code());
    let hint = previous
        .map(|row| v.say(&message!("previous-was", value = v.value(&row.facts), time = v.time(&row.facts.taken_at))));
    let symbols = test.unit().is_empty().then(|| test.also_accepts().collect::<Vec<_>>().join(", "));
    vec![
        Input::labelled(test.code(), Control::Reading, v.test(test.code()))
            .unit(test.unit())
            .hint(hint.or(symbols).unwrap_or_default()),
    ]
}

pub(crate) fn void_series(visit: &Visit) -> Result<Answer> {
    let v = &visit.v;
    visit.sender_of(Kind::VoidSeries)?;
    let tests = v.dictionaries.catalogue.tests().iter().map(|test| (test.code().to_owned(), v.test(test.code())));
    let inputs = [
        Input::choice(v, "test", tests).required(),
        Input::new(v, "from", Control::Line).required().hint(v.t("hint-span")),
        Input::new(v, "to", Control::Line).required().value(v.now()),
        Input::labelled("reason", Control::Area, v.t("label-why")).required(),
    ];
    let form = Form::new(visit, "title-void-series").lead(v.t("void-series-lead")).section("", inputs);
    visit
        .page("title-void-series")
        .ask(form, || enter(visit, typed_fields(visit, Kind::VoidSeries, "test from to reason")?))
}
