//! The ward and bed board.

use askama::Template;
use sinka_hospital::{Board, Error, Person, Privilege, Result, ResultFacts, Stay, Ward};
use sinka_text::message;

use crate::present::Voice;
use crate::web::page::Link;
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "ward.html")]
struct WardBoard<'a> {
    v: &'a Voice,
    code: &'a str,
    wards: Vec<Link>,
    rows: Vec<Row<'a>>,
    free_beds: Vec<String>,
    has_beds: bool,
    shows_results: bool,
    shows_monitor: bool,
    open_notices: i64,
}

struct Row<'a> {
    stay: &'a Stay,
    person: &'a Person,
    /// The record puts another patient in the same bed.
    clashes: bool,
    /// Of each test's latest results, those that are flagged or held; the critical first.
    flagged: Vec<&'a ResultFacts>,
}

pub(crate) fn own(visit: &Visit) -> Result<Answer> {
    let profile = &visit.v.dictionaries.profile;
    let own = visit.actor()?.user().and_then(|user| profile.ward(user.ward.as_ref()?));
    show(visit, own.or(profile.wards.first()))
}

pub(crate) fn board(visit: &Visit) -> Result<Answer> {
    show(visit, visit.v.dictionaries.profile.ward(&visit.part::<String>("ward")?))
}

fn show(visit: &Visit, ward: Option<&Ward>) -> Result<Answer> {
    let (v, ward) = (&visit.v, ward.ok_or_else(|| Error::NotFound(message!("page-unknown")))?);
    let board = visit.hospital().board(visit.actor()?, Some(&ward.code))?;
    let tab = |other: &Ward| Link {
        label: v.ward(&other.code),
        address: format!("/wards/{}", other.code),
        is_current: other.code == ward.code,
        count: board.occupancy.get(&other.code).copied().unwrap_or(0),
    };
    let beds = ward.beds();
    let mut rows: Vec<Row> = board.stays.iter().map(|(stay, person)| row(v, &board, stay, person)).collect();
    rows.sort_by_key(|row| {
        (beds.iter().position(|bed| row.stay.bed.as_ref() == Some(bed)).unwrap_or(usize::MAX), row.stay.bed.as_ref())
    });
    visit.page_titled(v.ward(&ward.code)).show(&WardBoard {
        v,
        code: &ward.code,
        wards: v.dictionaries.profile.wards.iter().map(tab).collect(),
        free_beds: beds
            .iter()
            .filter(|bed| rows.iter().all(|row| row.stay.bed.as_ref() != Some(bed)))
            .cloned()
            .collect(),
        has_beds: !beds.is_empty(),
        rows,
        shows_results: visit.may(Privilege::ReadResults),
        shows_monitor: visit.may(Privilege::ReadChart) && !beds.is_empty(),
        open_notices: visit.around.open_notices,
    })
}

fn row<'a>(v: &Voice, board: &'a Board, stay: &'a Stay, person: &'a Person) -> Row<'a> {
    let latest = board.latest_results.iter().map(|result| &result.facts);
    let mut flagged: Vec<_> =
        latest.filter(|facts| facts.stay_id == stay.id && (facts.flag.is_some() || facts.held.is_some())).collect();
    flagged.sort_by_key(|facts| {
        (!matches!(facts.flag.as_deref(), Some("LL" | "HH")), v.dictionaries.catalogue.rank(&facts.test))
    });
    let clashes =
        stay.bed.is_some() && board.stays.iter().any(|(other, _)| other.id != stay.id && other.bed == stay.bed);
    Row { stay, person, clashes, flagged }
}
