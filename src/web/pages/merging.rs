//! Joining two records of one person, and parting them again.

use askama::Template;
use serde_json::json;
use sinka_hospital::{Person, Result, Stay, patient_number};
use sinka_intake::Kind;
use sinka_text::message;

use super::entry::typed_fields;
use crate::present::Voice;
use crate::web::form::Form;
use crate::web::pages::entry::reason_input;
use crate::web::{Answer, Visit};

type Record = (Person, Vec<Stay>);

#[derive(Template)]
#[template(path = "merging.html")]
struct Merging<'a> {
    visit: &'a Visit,
    v: &'a Voice,
    kept: &'a Record,
    /// Those that the search found, or else the likely doubles.
    choices: Vec<Person>,
    /// The kept record with the one that was chosen, and the form that merges them.
    chosen: Option<([&'a Record; 2], Form<'a>)>,
}

pub(crate) fn merge(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor) = (&visit.v, visit.hospital(), visit.sender_of(Kind::Merge)?);
    let (person, stays, doubles) = hospital.person(actor, visit.part("person")?)?;
    let kept = (person, stays);
    let other = visit.query.number("with").map(|id| hospital.person(actor, id)).transpose()?;
    let other = other.map(|(person, stays, _)| (person, stays)).filter(|other| other.0.id != kept.0.id);
    let mut chosen = None;
    if let Some(other) = &other {
        let mut form = Form::new(visit, "merge-button").named("merge").section("", [reason_input(v)]);
        let merge = || {
            let mut fields = typed_fields(visit, Kind::Merge, "reason")?;
            fields["stay"] = json!(kept.1.first().map(|stay| &stay.number));
            (fields["patient"], fields["family"]) = (patient_number(&other.0).into(), json!(other.0.facts.family));
            done(visit, &kept.0, fields)
        };
        if let Some(answer) = form.submit(merge)? {
            return Ok(answer);
        }
        chosen = Some(([&kept, other], form));
    }
    let found = visit.query.given("q").map(|text| hospital.search_people(actor, text)).transpose()?;
    let found = found.map(|found| found.people.into_iter().map(|(person, _)| person).collect());
    let mut choices: Vec<Person> = found.unwrap_or_else(|| doubles.clone());
    choices.retain(|choice| choice.id != kept.0.id);
    visit.page("title-merge").of_person(&kept.0, &doubles).show_again(&Merging {
        visit,
        v,
        kept: &kept,
        choices,
        chosen,
    })
}

pub(crate) fn undo(visit: &Visit) -> Result<Answer> {
    let (v, hospital, actor) = (&visit.v, visit.hospital(), visit.sender_of(Kind::Merge)?);
    let (person, _, doubles) = hospital.person(actor, visit.part("person")?)?;
    let mut merged = hospital.merged_records(actor, person.id)?.into_iter();
    let Some((document, other)) = merged.find(|(document, _)| Some(document.id) == visit.query.number("document"))
    else {
        // Someone has undone it already, which the person's page shows.
        return Ok(Answer::redirect(&format!("/people/{}", person.id)));
    };
    let lead =
        message!("unmerge-lead", name = v.person(&other), born = v.born(&other), number = patient_number(&other));
    let form = Form::new(visit, "title-unmerge").lead(v.say(&lead)).section("", [reason_input(v)]);
    visit.page("title-unmerge").of_person(&person, &doubles).ask(form, || {
        let mut fields = typed_fields(visit, Kind::Void, "")?;
        fields["stay"] = document.reference.as_str().into();
        fields["targets"] = json!({"document": document.id, "reason": visit.typed("reason")});
        done(visit, &person, fields)
    })
}

fn done(visit: &Visit, person: &Person, fields: serde_json::Value) -> Result<Answer> {
    let receipt = visit.hospital().enter(visit.actor()?, fields, &visit.confirmed())?;
    Ok(Answer::redirect(&format!("/people/{}?saved={}", person.id, receipt.number.unwrap_or_default())))
}
