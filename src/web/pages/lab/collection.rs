//! The tubes to draw, their labels, and the orders that are overdue.

use askama::Template;
use chrono::{TimeDelta, Utc};
use serde_json::{Value, json};
use sinka_hospital::{LineState, Lines, Request, Result};
use sinka_intake::Kind;

use crate::present::{Barcode, Voice};
use crate::web::form::Problems;
use crate::web::page::Link;
use crate::web::pages::entry::typed_fields;
use crate::web::{Answer, Visit};

const TICK: &str = "tube.";
/// So that the evening's list has the morning's tubes.
const AHEAD: TimeDelta = TimeDelta::hours(24);

#[derive(Template)]
#[template(path = "lab/collection.html")]
struct Collection<'a> {
    visit: &'a Visit,
    v: &'a Voice,
    wards: Vec<Link>,
    problems: Problems<'a>,
    /// Each patient's tubes for one time.
    drawings: Vec<&'a [Request]>,
}

pub(crate) fn list(visit: &Visit) -> Result<Answer> {
    let mut problems = Problems::none(visit);
    if visit.is_post && mark_drawn(visit, &mut problems)? {
        return Ok(Answer::redirect(&visit.address));
    }
    let mut tubes = to_draw(visit)?;
    let wards = ward_tabs(visit, &tubes);
    keep_ward(visit, &mut tubes);
    let drawings = tubes.chunk_by(|a, b| (a.stay.id, a.ordered_at) == (b.stay.id, b.ordered_at)).collect();
    let content = Collection { visit, v: &visit.v, wards, problems, drawings };
    visit.page("title-collection").in_laboratory().show_again(&content)
}

fn mark_drawn(visit: &Visit, problems: &mut Problems) -> Result<bool> {
    let (v, actor) = (&visit.v, visit.sender_of(Kind::Collection)?);
    let ticked: Vec<i64> = visit.sent.fields.ticked(TICK).filter_map(|id| id.parse().ok()).collect();
    let mut tubes = visit.hospital().requests(actor, Lines::InTubes(&ticked))?;
    if tubes.is_empty() {
        problems.refuse(None, v.t("collection-none-ticked"));
        return Ok(false);
    }
    tubes.sort_by_key(|tube| tube.stay.id);
    let by_stay: Vec<&[Request]> = tubes.chunk_by(|a, b| a.stay.id == b.stay.id).collect();
    let document = |tubes: &&[Request]| {
        let mut fields = typed_fields(visit, Kind::Collection, "")?;
        if visit.sent.fields.given("time").is_none() {
            fields["time"] = v.now().into();
        }
        fields["stay"] = json!(tubes.first().map(|tube| &tube.stay.number));
        fields["specimens"] = tubes.iter().filter_map(Request::number).collect();
        Ok(fields)
    };
    let documents: Vec<Value> = by_stay.iter().map(document).collect::<Result<_>>()?;
    let whose = |index: usize| by_stay.get(index).and_then(|tubes| tubes.first()).map(|tube| v.person(&tube.person));
    let entered = problems.enter_all(&documents, |index, fault| {
        (fault.field.clone().filter(|field| field == "time"), whose(index).unwrap_or_default())
    })?;
    Ok(entered.is_some())
}

/// In the order of a round: by ward and bed.
fn to_draw(visit: &Visit) -> Result<Vec<Request>> {
    let mut tubes = visit.hospital().requests(visit.actor()?, Lines::Unfinished)?;
    tubes.retain(|tube| {
        tube.is_to_be_drawn() && tube.stay.discharged_at.is_none() && tube.ordered_at < Utc::now() + AHEAD
    });
    let wards = &visit.v.dictionaries.profile.wards;
    tubes.sort_by_cached_key(|tube| {
        let bed = tube.stay.bed.clone().map(|bed| (bed.len(), bed));
        (wards.iter().position(|ward| ward.code == tube.stay.ward), bed, tube.stay.id)
    });
    Ok(tubes)
}

/// The user's own, until another is chosen. Empty for all.
fn chosen_ward(visit: &Visit) -> &str {
    let own = visit.actor.as_ref().and_then(|actor| actor.user()?.ward.as_deref());
    own.filter(|_| !visit.query.has("ward")).unwrap_or_else(|| visit.query.get("ward"))
}

fn keep_ward(visit: &Visit, requests: &mut Vec<Request>) {
    requests.retain(|request| ["", &request.stay.ward].contains(&chosen_ward(visit)));
}

fn ward_tabs(visit: &Visit, requests: &[Request]) -> Vec<Link> {
    let v = &visit.v;
    let wards = v.dictionaries.profile.wards.iter().map(|ward| (ward.code.as_str(), v.ward(&ward.code)));
    let count = |ward: &str| requests.iter().filter(|request| ["", &request.stay.ward].contains(&ward)).count();
    let all = [("", v.t("wards-all"))].into_iter().chain(wards);
    all.map(|(code, name)| visit.filter_link("ward", code, name, chosen_ward(visit), count(code))).collect()
}

#[derive(Template)]
#[template(path = "lab/labels.html")]
struct Labels<'a> {
    v: &'a Voice,
    labels: Vec<(Request, String, Barcode)>,
}

/// Of one order, or else of a ward's collection list.
pub(crate) fn labels(visit: &Visit) -> Result<Answer> {
    let mut tubes = match visit.query.number("order") {
        Some(order) => visit.hospital().requests(visit.actor()?, Lines::OfOrders(&[order]))?,
        None => to_draw(visit).map(|mut tubes| {
            keep_ward(visit, &mut tubes);
            tubes
        })?,
    };
    tubes.retain(|tube| tube.lines.iter().any(|line| line.state != LineState::Cancelled));
    let label = |tube: Request| {
        let number = tube.number()?;
        Barcode::of_digits(&number).map(|barcode| (tube, number, barcode))
    };
    let labels = tubes.into_iter().filter_map(label).collect();
    visit.page("title-labels").in_laboratory().show(&Labels { v: &visit.v, labels })
}

#[derive(Template)]
#[template(path = "lab/overdue.html")]
struct Overdue<'a> {
    v: &'a Voice,
    wards: Vec<Link>,
    /// The urgent first, then the longest overdue.
    requests: Vec<Request>,
}

pub(crate) fn overdue(visit: &Visit) -> Result<Answer> {
    let (v, mut requests) = (&visit.v, visit.hospital().requests(visit.actor()?, Lines::Unfinished)?);
    requests.retain(|request| request.lines.iter().any(|line| v.is_overdue(line)));
    requests.sort_by_key(|request| !request.is_urgent);
    let wards = ward_tabs(visit, &requests);
    keep_ward(visit, &mut requests);
    visit.page("title-overdue").in_laboratory().show(&Overdue { v, wards, requests })
}
