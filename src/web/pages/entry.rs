//! The forms that add a document to a stay. Each makes the very document that a typist would.

use std::hash::{DefaultHasher, Hash, Hasher};

use serde_json::{Value, json};
use sinka_hospital::{Patient, Person, Privilege, Result, Stay};
use sinka_intake::{CardKind, Fault, Kind, Outcome, Particulars, Sex};
use sinka_text::message;

use crate::present::Voice;
use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};

pub(crate) fn transfer(visit: &Visit) -> Result<Answer> {
    let patient = patient_for(visit, Kind::Transfer)?;
    let inputs = place_inputs(&visit.v, Some(&patient.stay)).into_iter().chain([time_input(&visit.v)]);
    let form = Form::new(visit, "title-transfer").section("", inputs);
    visit
        .page("title-transfer")
        .of(&patient)
        .ask(form, || enter_for(visit, &patient, Kind::Transfer, "ward bed physician"))
}

pub(crate) fn correct(visit: &Visit) -> Result<Answer> {
    let (v, patient) = (&visit.v, patient_for(visit, Kind::PersonalData)?);
    let person = Some(&patient.person);
    let based_on = particulars_shown(&patient.person);
    let form = (Form::new(visit, "save").lead(v.t("correct-lead")).hidden("based_on", &based_on))
        .section("legend-person", particulars_inputs(v, person).into_iter().chain([allergies_input(v, person)]))
        .section("label-address", address_inputs(v, person));
    let names = "family given sex birth_date national_id street town phone allergies";
    visit.page("title-correct").of(&patient).ask(form, || {
        // The form holds all the particulars, so a stale one would remove an allergy that was added meanwhile.
        if visit.sent.fields.given("based_on").is_some_and(|seen| seen != based_on) {
            let (person, allergies) = (v.person(&patient.person), v.allergies(&patient.person));
            let particulars = [person, v.born(&patient.person), v.address(&patient.person)].join("; ");
            return Err(message!("correct-overtaken", particulars = particulars, allergies = allergies).into());
        }
        let mut fields = stay_fields(visit, &patient, Kind::PersonalData, names)?;
        // The form starts out full, so here an empty field has been emptied.
        for name in ["national_id", "street", "town", "phone"]
            .into_iter()
            .filter(|name| visit.sent.fields.given(name).is_none())
        {
            fields[name] = Particulars::CLEARED.into();
        }
        if patient.person.facts.allergies.is_some() && visit.sent.fields.given("allergies").is_none() {
            return Err(Fault::in_field("allergies", message!("allergies-emptied")).into());
        }
        enter(visit, fields)
    })
}

fn particulars_shown(person: &Person) -> String {
    let mut digest = DefaultHasher::new();
    format!("{:?}", person.facts).hash(&mut digest);
    digest.finish().to_string()
}

pub(crate) fn note(visit: &Visit) -> Result<Answer> {
    let (v, patient) = (&visit.v, patient_for(visit, Kind::Note)?);
    let text = Input::new(v, "text", Control::Area).required().hint(v.t("hint-note"));
    let form = Form::new(visit, "save").section("", [kind_input(visit, Kind::NOTES), time_input(v), text]).drafted()?;
    visit
        .page("title-note")
        .of(&patient)
        .ask(form, || enter_for(visit, &patient, typed_kind(visit, Kind::NOTES)?, "text"))
}

pub(crate) fn report(visit: &Visit) -> Result<Answer> {
    let (v, patient) = (&visit.v, patient_for(visit, Kind::Radiology)?);
    let head = [kind_input(visit, Kind::REPORTS), time_input(v), Input::new(v, "study", Control::Line).required()];
    let texts = [Input::new(v, "findings", Control::Area).required(), Input::new(v, "conclusion", Control::Area)];
    let form = Form::new(visit, "save").section("", head.into_iter().chain(texts)).drafted()?;
    let act = || enter_for(visit, &patient, typed_kind(visit, Kind::REPORTS)?, "study findings conclusion");
    visit.page("title-report").of(&patient).ask(form, act)
}

pub(crate) fn discharge(visit: &Visit) -> Result<Answer> {
    let (v, patient) = (&visit.v, patient_for(visit, Kind::Discharge)?);
    let draft =
        visit.may(Privilege::ReadChart).then(|| visit.hospital().card(visit.actor()?, patient.stay.id)).transpose()?;
    let inputs = [
        Input::codes(v, "outcome", Outcome::ALL.iter().map(|outcome| outcome.code())),
        Input::codes(v, "card", CardKind::ALL.iter().map(|card| card.code())).value(CardKind::Full.code()),
        time_input(v).value(patient.stay.discharged_at.map_or_else(|| v.now(), |at| v.dictionaries.calendar.write(at))),
        (Input::new(v, "diagnoses", Control::Area).required().hint(v.t("hint-diagnoses"))).value(
            draft
                .map(|card| card.diagnoses.iter().map(|text| text.body.as_str()).collect::<Vec<_>>().join("\n"))
                .unwrap_or_default(),
        ),
        Input::new(v, "epicrisis", Control::Area).required(),
        Input::new(v, "recommendations", Control::Area),
    ];
    let act = || enter_for(visit, &patient, Kind::Discharge, "card outcome diagnoses epicrisis recommendations");
    visit
        .page("title-discharge")
        .of(&patient)
        .ask(Form::new(visit, "title-discharge").section("", inputs).drafted()?, act)
}

pub(crate) fn cancel_discharge(visit: &Visit) -> Result<Answer> {
    let (v, patient) = (&visit.v, patient_for(visit, Kind::Discharge)?);
    let form =
        Form::new(visit, "title-cancel-discharge").lead(v.t("cancel-discharge-lead")).section("", [reason_input(v)]);
    visit.page("title-cancel-discharge").of(&patient).ask(form, || {
        let number = visit.hospital().discharge_number(visit.actor()?, patient.stay.id)?;
        let mut fields = stay_fields(visit, &patient, Kind::Void, "")?;
        fields["targets"] = json!({"document": number, "reason": visit.typed("reason")});
        enter(visit, fields)
    })
}

pub(super) fn patient_for(visit: &Visit, kind: Kind) -> Result<Patient> {
    visit.hospital().patient(visit.sender_of(kind)?, visit.part("stay")?)
}

fn enter_for(visit: &Visit, patient: &Patient, kind: Kind, names: &str) -> Result<Answer> {
    enter(visit, stay_fields(visit, patient, kind, names)?)
}

/// The stay comes from the address, never from a field that could be changed.
pub(super) fn stay_fields(visit: &Visit, patient: &Patient, kind: Kind, names: &str) -> Result<Value> {
    let mut fields = typed_fields(visit, kind, names)?;
    fields["stay"] = patient.stay.number.as_str().into();
    Ok(fields)
}

/// The first large field, and the typed fields that `names` lists. A form with no field for the time is timed now.
pub(super) fn typed_fields(visit: &Visit, kind: Kind, names: &str) -> Result<Value> {
    let time = if visit.sent.fields.has("time") { dated(visit) } else { chrono::Utc::now().to_rfc3339() };
    let mut fields = json!({"kind": kind.code(), "time": time, "author": visit.actor()?.signature()});
    for name in names.split_whitespace() {
        let typed = visit.typed(name);
        let is_list = matches!(name, "allergies" | "diagnoses") || kind == Kind::Diagnoses;
        fields[name] =
            if is_list { typed.lines().filter(|line| !line.trim().is_empty()).collect() } else { typed.into() };
    }
    Ok(fields)
}

/// `9:30` alone is today's. `9.30` is not, since `9.03` could as well be a date.
fn dated(visit: &Visit) -> String {
    let typed = visit.typed("time");
    let is_clock = chrono::NaiveTime::parse_from_str(typed.trim(), "%H:%M").is_ok();
    if is_clock { format!("{} {}", visit.v.today(), typed.trim()) } else { typed.to_owned() }
}

/// Leads to where the new document shows; or to the document itself, if it gave a notice.
pub(super) fn enter(visit: &Visit, fields: Value) -> Result<Answer> {
    let receipt = visit.hospital().enter(visit.actor()?, fields, &visit.confirmed())?;
    visit.end_draft()?;
    let number = receipt.number.unwrap_or_default();
    Ok(Answer::redirect(&match receipt.stay.filter(|_| receipt.remarks.is_empty()) {
        Some(stay) if receipt.kind == Some(Kind::Order) => format!("/stays/{stay}/orders?saved={number}"),
        Some(stay) if receipt.kind == Some(Kind::Discharge) && visit.may(Privilege::ReadChart) => {
            format!("/stays/{stay}/card?saved={number}")
        }
        Some(stay) => format!("/stays/{stay}?saved={number}"),
        None => format!("/documents/{number}?saved={number}"),
    }))
}

fn kind_input(visit: &Visit, kinds: &[Kind]) -> Input {
    let allowed = kinds.iter().filter(|kind| visit.may_send(**kind)).map(|kind| kind.code());
    Input::codes(&visit.v, "kind", allowed.clone()).value(allowed.take(1).collect::<String>())
}

fn typed_kind(visit: &Visit, kinds: &[Kind]) -> Result<Kind> {
    let kind = Kind::from_code(visit.typed("kind")).filter(|kind| kinds.contains(kind));
    kind.ok_or_else(|| Fault::in_field("kind", message!("field-missing")).into())
}

pub(super) fn time_input(v: &Voice) -> Input {
    Input::new(v, "time", Control::Line).required().value(v.now())
}

pub(super) fn reason_input(v: &Voice) -> Input {
    Input::labelled("reason", Control::Area, v.t("label-why")).required()
}

pub(super) fn ward_input(v: &Voice) -> Input {
    Input::choice(v, "ward", v.dictionaries.profile.wards.iter().map(|ward| (ward.code.clone(), v.ward(&ward.code))))
}

pub(super) fn place_inputs(v: &Voice, stay: Option<&Stay>) -> [Input; 3] {
    let ward = ward_input(v).required().value(stay.map(|stay| stay.ward.clone()).unwrap_or_default());
    [
        ward,
        Input::new(v, "bed", Control::Short),
        Input::new(v, "physician", Control::Line).hint(stay.map(|_| v.t("hint-physician-stays")).unwrap_or_default()),
    ]
}

pub(super) fn particulars_inputs(v: &Voice, person: Option<&Person>) -> [Input; 5] {
    let known = |value: fn(&Person) -> String| person.map(value).unwrap_or_default();
    [
        Input::new(v, "family", Control::Line).required().value(known(|person| person.facts.family.clone())),
        Input::new(v, "given", Control::Line).required().value(known(|person| person.facts.given.clone())),
        Input::codes(v, "sex", Sex::ALL.iter().map(|sex| sex.code())).value(known(|person| person.facts.sex.clone())),
        (Input::new(v, "birth_date", Control::Line).required().hint(v.t("hint-date")))
            .value(known(|person| person.facts.typed_birth_date())),
        (Input::new(v, "national_id", Control::Line).hint(v.t("hint-national_id")))
            .value(known(|person| person.facts.identifiers.last().cloned().unwrap_or_default())),
    ]
}

pub(super) fn address_inputs(v: &Voice, person: Option<&Person>) -> [Input; 3] {
    let known = person
        .map(|person| [&person.facts.street, &person.facts.town, &person.facts.phone].map(Clone::clone))
        .unwrap_or_default();
    let [street, town, phone] = known.map(Option::unwrap_or_default);
    [("street", street), ("town", town), ("phone", phone)]
        .map(|(name, value)| Input::new(v, name, Control::Line).value(value))
}

pub(super) fn allergies_input(v: &Voice, person: Option<&Person>) -> Input {
    let known = person.and_then(|person| person.facts.allergies.as_ref());
    let typed =
        known.map(|allergies| if allergies.is_empty() { v.t("allergies-none-word") } else { allergies.join("\n") });
    Input::new(v, "allergies", Control::Area).hint(v.t("hint-allergies")).value(typed.unwrap_or_default())
}
