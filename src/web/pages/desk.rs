//! The admissions desk: search first, then admit the person found or a new one.

use askama::Template;
use sinka_hospital::{Matches, Person, Privilege, Result, Stay, patient_number};
use sinka_intake::Kind;

use super::entry::{
    address_inputs, allergies_input, enter, particulars_inputs, place_inputs, time_input, typed_fields,
};
use crate::present::Voice;
use crate::web::form::{Control, Form, Input};
use crate::web::{Answer, Visit};

const RECENT: u16 = 12;

const EARLIER_STAYS: usize = 3;
const LISTED_STAYS: usize = 20;

#[derive(Template)]
#[template(path = "desk.html")]
struct Desk<'a> {
    v: &'a Voice,
    query: &'a str,
    /// Without a query, the latest admissions.
    found: Matches,
    may_admit: bool,
    reads_charts: bool,
}

pub(crate) fn search(visit: &Visit) -> Result<Answer> {
    let (hospital, actor) = (visit.hospital(), visit.actor()?);
    let mut found = match visit.query.given("q") {
        Some(query) => hospital.search_people(actor, query)?,
        None => {
            let recent = hospital.board(actor, None, Some(RECENT))?.stays.into_iter();
            Matches { people: recent.map(|(stay, person)| (person, vec![stay])).collect(), has_more: false }
        }
    };
    let query = visit.query.given("q").unwrap_or_default();
    // Whoever types a stay's number means that stay, not the patient's latest.
    for (_, stays) in &mut found.people {
        stays.sort_by_key(|stay| stay.number != query.to_uppercase());
    }
    visit.page("title-desk").show(&Desk {
        v: &visit.v,
        query,
        found,
        may_admit: visit.may_send(Kind::Admission),
        reads_charts: visit.may(Privilege::ReadChart),
    })
}

#[derive(Template)]
#[template(path = "person.html")]
struct Personal<'a> {
    visit: &'a Visit,
    v: &'a Voice,
    person: &'a Person,
    stays: &'a [Stay],
    /// How many earlier ones are not listed.
    more: usize,
    doubles: &'a [Person],
    /// Each with the document that merged it.
    merged: Vec<(sinka_hospital::DocumentRow, Person)>,
}

pub(crate) fn person(visit: &Visit) -> Result<Answer> {
    let (person, stays, doubles) = visit.hospital().person(visit.actor()?, visit.part("person")?)?;
    let merged = visit.hospital().merged_records(visit.actor()?, person.id)?;
    let (stays, more) =
        stays.split_at_checked(LISTED_STAYS).filter(|_| !visit.query.has("all")).unwrap_or((&stays, &[]));
    let content = Personal { merged, visit, v: &visit.v, person: &person, stays, more: more.len(), doubles: &doubles };
    visit.page("title-person").of_person(&person, &doubles).show(&content)
}

pub(crate) fn admit(visit: &Visit) -> Result<Answer> {
    let (v, actor) = (&visit.v, visit.sender_of(Kind::Admission)?);
    let known = visit.query.number("person").map(|id| visit.hospital().person(actor, id)).transpose()?;
    let person = known.as_ref().map(|(person, ..)| person);
    let mut form = Form::new(visit, "admit");
    form = match known.as_ref().map(|(_, stays, _)| stays) {
        None => form.section("legend-person", particulars_inputs(v, None)),
        Some(stays) => {
            let latest = stays
                .iter()
                .take(EARLIER_STAYS)
                .map(|stay| format!("{} ({}, {})", stay.number, v.ward(&stay.ward), v.period(stay)));
            form.lead(v.say(&sinka_text::message!(
                "readmit-earlier",
                count = stays.len(),
                stays = latest.collect::<Vec<_>>().join("; ")
            )))
        }
    };
    let number = Input::new(v, "stay", Control::Short).hint(v.t("hint-stay"));
    let form = form
        .section(
            "legend-stay",
            place_inputs(v, None).into_iter().chain([time_input(v), number, Input::new(v, "reason", Control::Area)]),
        )
        .section("", [allergies_input(v, person)])
        .section("label-address", address_inputs(v, person));
    let page = match &known {
        Some((person, _, doubles)) => visit.page("title-readmit").of_person(person, doubles),
        None => visit.page("title-admit"),
    };
    page.ask(form, || {
        let names =
            "stay family given sex birth_date national_id ward bed physician street town phone reason allergies";
        let mut fields = typed_fields(visit, Kind::Admission, names)?;
        if let Some(person @ Person { facts, .. }) = person {
            let born = facts.typed_birth_date();
            let own = [("family", &facts.family), ("given", &facts.given), ("sex", &facts.sex), ("birth_date", &born)];
            own.into_iter()
                .chain([("national_id", &patient_number(person))])
                .for_each(|(name, value)| fields[name] = value.as_str().into());
        }
        enter(visit, fields)
    })
}
