//! The ward and bed board.

use askama::Template;
use sinka_hospital::{Board, Error, Person, Privilege, Profile, Result, ResultFacts, Stay, Ward};
use sinka_text::message;

use crate::present::Voice;
use crate::web::page::Link;
use crate::web::visit::address;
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
    reads_charts: bool,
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
    let usual = own.or(profile.wards.first()).map_or("", |ward| &ward.code);
    show(visit, visit.query.given("ward").unwrap_or(usual))
}

pub(crate) fn board(visit: &Visit) -> Result<Answer> {
    show(visit, &visit.part::<String>("ward")?)
}

fn show(visit: &Visit, code: &str) -> Result<Answer> {
    let (v, profile) = (&visit.v, &visit.v.dictionaries.profile);
    let board = visit.hospital().board(visit.actor()?, Some(code), None)?;
    // Another system may have put patients on a ward that is not ours.
    let mut unmapped: Vec<&String> = board.occupancy.keys().filter(|code| profile.ward(code).is_none()).collect();
    unmapped.sort();
    let codes: Vec<&String> = profile.wards.iter().map(|ward| &ward.code).chain(unmapped).collect();
    if codes.iter().all(|known| *known != code) {
        return Err(Error::NotFound(message!("page-unknown")));
    }
    let tab = |other: &&String| Link {
        label: v.ward(other),
        address: board_address(profile, other),
        is_current: *other == code,
        count: board.occupancy.get(*other).copied().unwrap_or(0),
    };
    let beds = profile.ward(code).map(Ward::beds).unwrap_or_default();
    let mut rows: Vec<Row> = board.stays.iter().map(|(stay, person)| row(v, &board, stay, person)).collect();
    rows.sort_by_key(|row| {
        (beds.iter().position(|bed| row.stay.bed.as_ref() == Some(bed)).unwrap_or(usize::MAX), row.stay.bed.as_ref())
    });
    visit.page_titled(v.ward(code)).show(&WardBoard {
        v,
        code,
        wards: codes.iter().map(tab).collect(),
        free_beds: beds
            .iter()
            .filter(|bed| rows.iter().all(|row| row.stay.bed.as_ref() != Some(bed)))
            .cloned()
            .collect(),
        has_beds: !beds.is_empty(),
        rows,
        shows_results: visit.may(Privilege::ReadResults),
        reads_charts: visit.may(Privilege::ReadChart),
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

/// Another system's name for a ward may have any character in it.
fn board_address(profile: &Profile, code: &str) -> String {
    if profile.ward(code).is_some() { format!("/wards/{code}") } else { address("/wards", &[("ward", code)]) }
}
