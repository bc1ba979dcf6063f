//! Events as messages of version 2.5.1.

use chrono::{DateTime, Utc};
use sinka_intake::{Kind, Outcome, Sex};
use sinka_text::Calendar;

use super::syntax::Marks;
use crate::{Event, Finding, Identifier, Specimen, Status, What, time};

/// The kind and all segments but the header. `None` for an event that does not go out.
pub fn body(event: &Event, calendar: &Calendar) -> Option<(&'static str, String)> {
    let kind = match &event.what {
        What::Admission if event.visit.is_outpatient => "ADT^A04^ADT_A01",
        What::Admission => "ADT^A01^ADT_A01",
        What::Transfer => "ADT^A02^ADT_A02",
        What::Discharge(..) => "ADT^A03^ADT_A03",
        What::Update => "ADT^A08^ADT_A01",
        What::Cancellation(Kind::Admission) => "ADT^A11^ADT_A09",
        What::Cancellation(Kind::Transfer) => "ADT^A12^ADT_A12",
        What::Cancellation(_) => "ADT^A13^ADT_A01",
        What::Merge(_) => "ADT^A40^ADT_A39",
        What::Results(_) => "ORU^R01^ORU_R01",
        _ => return None,
    };
    let (at, person) = (time::write(calendar, event.at), pid(event));
    Some(match &event.what {
        What::Results(specimen) => (kind, person + &pv1(event, calendar) + &results(specimen, event.at, calendar)),
        what => {
            let evn = numbered("EVN", &[(1, kind[4..7].to_owned()), (2, at.clone()), (6, at)]);
            let rest =
                if let What::Merge(former) = what { line(["MRG", &identifiers(former)]) } else { pv1(event, calendar) };
            (kind, evn + &person + &rest)
        }
    })
}

/// A message that is sent again has the same number and time.
pub fn with_header(
    facility: &str,
    kind: &str,
    body: &str,
    number: i64,
    calendar: &Calendar,
    at: DateTime<Utc>,
) -> String {
    let places = ["SINKA".to_owned(), text(facility), String::new(), String::new()];
    header(&places, &time::write(calendar, at), [kind, &number.to_string(), "P", "2.5.1"], false) + body
}

/// `about` holds the kind, the control number, the processing mode and the version.
pub(super) fn header(places: &[String; 4], at: &str, about: [&str; 4], is_ascii: bool) -> String {
    let charset = if is_ascii { "" } else { "UNICODE UTF-8" };
    let places = places.iter().map(String::as_str);
    line(["MSH", "^~\\&"].into_iter().chain(places).chain([at, ""]).chain(about).chain(["", "", "", "", "", charset]))
}

pub(super) fn line<'a>(fields: impl IntoIterator<Item = &'a str>) -> String {
    fields.into_iter().collect::<Vec<_>>().join("|").trim_end_matches('|').to_owned() + "\r"
}

fn numbered(name: &str, fields: &[(usize, String)]) -> String {
    let last = fields.iter().map(|(number, _)| *number).max().unwrap_or(0);
    let field = |number| fields.iter().find(|(own, _)| *own == number).map_or("", |(_, text)| text);
    line([name].into_iter().chain((1..=last).map(field)))
}

fn text(text: &str) -> String {
    Marks::USUAL.escaped(text)
}

fn components<const N: usize>(parts: [&str; N]) -> String {
    parts.map(text).join("^").trim_end_matches('^').to_owned()
}

fn identifiers(all: &[Identifier]) -> String {
    all.iter().map(|one| components([&one.value, "", "", &one.authority])).collect::<Vec<_>>().join("~")
}

fn pid(Event { patient, .. }: &Event) -> String {
    let fields = [
        (1, "1".to_owned()),
        (3, identifiers(&patient.identifiers)),
        (5, components([&patient.family, &patient.given])),
        (7, patient.birth_date.map(|date| date.format("%Y%m%d").to_string()).unwrap_or_default()),
        (8, patient.sex.unwrap_or(Sex::Unknown).code().to_owned()),
        (11, components([&patient.street, "", &patient.town])),
        (13, text(&patient.phone)),
    ];
    numbered("PID", &fields)
}

fn pv1(Event { visit, what, .. }: &Event, calendar: &Calendar) -> String {
    let at = |at: Option<DateTime<Utc>>| at.map(|at| time::write(calendar, at)).unwrap_or_default();
    let disposition = match what {
        What::Discharge(Outcome::Home, _) => "01",
        What::Discharge(Outcome::Transfer, _) => "02",
        What::Discharge(Outcome::OwnRequest, _) => "07",
        What::Discharge(Outcome::Died, _) => "20",
        _ => "",
    };
    let fields = [
        (1, "1".to_owned()),
        (2, if visit.is_outpatient { "O" } else { "I" }.to_owned()),
        (3, components([&visit.ward, "", &visit.bed])),
        (7, components(["", &visit.physician])),
        (19, text(&visit.number)),
        (36, disposition.to_owned()),
        (44, at(visit.admitted_at)),
        (45, at(visit.discharged_at)),
    ];
    numbered("PV1", &fields)
}

fn results(specimen: &Specimen, told_at: DateTime<Utc>, calendar: &Calendar) -> String {
    let taken =
        |finding: Option<&Finding>| time::write(calendar, finding.and_then(|it| it.taken_at).unwrap_or(told_at));
    let is_first = specimen.findings.iter().all(|finding| finding.status == Status::Final);
    let request = [
        (1, "1".to_owned()),
        (3, components([&specimen.order, "SINKA"])),
        (4, "11502-2^Laboratory report^LN".to_owned()),
        (7, taken(specimen.findings.first())),
        (25, if is_first { "F" } else { "C" }.to_owned()),
    ];
    let observations =
        (1..).zip(&specimen.findings).map(|(number, finding)| obx(number, finding, &taken(Some(finding))));
    numbered("OBR", &request) + &observations.collect::<String>()
}

fn obx(number: usize, finding: &Finding, at: &str) -> String {
    let Finding { code, value, .. } = finding;
    let (sign, rest) = value.split_at(value.len() - value.trim_start_matches(['<', '>', '=']).len());
    let is_number = rest.parse::<f64>().is_ok() && !rest.contains(char::is_alphabetic);
    let (kind, value) = match sign {
        "" if is_number => ("NM", value.clone()),
        _ if is_number => ("SN", format!("{sign}^{rest}")),
        _ => ("ST", text(value)),
    };
    let system = if code.loinc.is_empty() { "" } else { "LN" };
    let status = match finding.status {
        Status::Final => "F",
        Status::Preliminary => "P",
        Status::Corrected => "C",
        Status::Deleted => "W",
    };
    let fields = [
        (1, number.to_string()),
        (2, kind.to_owned()),
        (3, components([&code.code, &code.name, "L", &code.loinc, "", system])),
        (5, value),
        (6, text(&finding.unit)),
        (7, text(&finding.range)),
        (8, text(&finding.flag)),
        (11, status.to_owned()),
        (14, at.to_owned()),
    ];
    numbered("OBX", &fields)
}
