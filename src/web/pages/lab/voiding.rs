//! The forms that void. Each shows beforehand every result that it will touch.

use askama::Template;
use serde_json::{Value, json};
use sinka_hospital::{Error, Privilege, Result, Touched};
use sinka_intake::Kind;
use sinka_text::message;

use crate::present::Voice;
use crate::web::form::{Control, Form, Input};
use crate::web::pages::entry::reason_input;
use crate::web::pages::entry::{enter, patient_for, stay_fields, typed_fields};
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "lab/voiding.html")]
struct Voiding<'a> {
    v: &'a Voice,
    form: Form<'a>,
    touched: Vec<Touched>,
}

/// Of the result or the document that the address names.
pub(crate) fn one(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor) = (&visit.v, visit.hospital(), visit.actor()?);
    let patient = patient_for(visit, Kind::Void)?;
    let (lead, target) = if let Some(number) = visit.query.number::<i64>("document") {
        let (filed, ..) = hospital.document(actor, number)?;
        (message!("void-document-lead", number = number, kind = v.kind(&filed.kind)), json!({"document": number}))
    } else {
        let (_, results) = hospital.results(actor, patient.stay.id)?;
        let live = results.into_iter().find(|row| row.ending.is_none() && Some(row.id) == visit.query.number("result"));
        let facts = live.ok_or_else(|| Error::NotFound(message!("void-target-gone")))?.facts;
        let (test, time) = (v.test(&facts.test), v.time(&facts.taken_at));
        let lead = message!("void-result-lead", test = test, value = v.value(&facts), time = time);
        (lead, json!({"test": facts.test, "taken": facts.taken_at.to_rfc3339()}))
    };
    let document = |reason: &str| -> Result<Value> {
        let mut fields = stay_fields(visit, &patient, Kind::Void, "")?;
        fields["targets"] = target.clone();
        fields["targets"]["reason"] = reason.into();
        Ok(fields)
    };
    let mut form = Form::new(visit, "title-void").lead(v.say(&lead)).section("", [reason_input(v)]);
    if let Some(answer) = form.submit(|| enter(visit, document(visit.typed("reason"))?))? {
        return Ok(answer);
    }
    let touched = preview(visit, document("-")?)?;
    visit.page("title-void").of(&patient).show_again(&Voiding { v, form, touched })
}

/// The first sending only counts the results, and comes back with their list for a confirmation.
pub(crate) fn series(visit: &Visit) -> Result<Answer> {
    let v = &visit.v;
    visit.sender_of(Kind::VoidSeries)?;
    let tests = v.dictionaries.catalogue.tests().iter().map(|test| (test.code().to_owned(), v.test(test.code())));
    let inputs = [
        Input::choice(v, "test", tests).required().value(visit.query.get("test")),
        Input::new(v, "from", Control::Line).required().hint(v.t("hint-span")).value(visit.query.get("from")),
        Input::new(v, "to", Control::Line)
            .required()
            .value(visit.query.given("to").map_or_else(|| v.now(), Into::into)),
        reason_input(v),
    ];
    let mut form = Form::new(visit, "title-void-series").lead(v.t("void-series-lead")).section("", inputs);
    let document = || typed_fields(visit, Kind::VoidSeries, "test from to reason");
    if let Some(answer) = form.submit(|| enter(visit, document()?))? {
        return Ok(answer);
    }
    let touched = if visit.is_post { preview(visit, document()?)? } else { Vec::new() };
    visit.page("title-void-series").in_laboratory().show_again(&Voiding { v, form, touched })
}

/// A voiding that would be refused touches nothing; the form says why when it is sent.
fn preview(visit: &Visit, document: Value) -> Result<Vec<Touched>> {
    if !visit.may(Privilege::ReadResults) {
        return Ok(Vec::new());
    }
    match visit.hospital().preview_voiding(visit.actor()?, &[document]) {
        Err(Error::Refused(_) | Error::Doubted(_)) => Ok(Vec::new()),
        touched => touched,
    }
}
