//! Reads a search's parameters. One that is not understood is refused: ignored, it could give another patient's values.

use chrono::{DateTime, Months, NaiveDate, NaiveDateTime, NaiveTime, TimeDelta, Utc};
use sinka_exchange::fhir::{PATIENTS, STAYS, authority};
use sinka_hospital::{Criterion, Position, Relation, Search, Source, Who};
use sinka_text::{Message, message};
use uuid::Uuid;

use super::people::NATIONAL;
use super::terms::meant_by;
use super::types::{Parameter, Type};
use crate::present::Voice;

pub(super) const AFTER: &str = "_after";
const USUAL_COUNT: u16 = 50;
const MOST_COUNT: u16 = 500;

/// Without `kind`, everything is searched, and only paging is taken.
pub(super) fn read(v: &Voice, kind: Option<&Type>, given: &[(String, String)]) -> Result<Search, Message> {
    let sources = kind.map_or(&Source::ALL[..], |kind| kind.sources).to_vec();
    let mut search = Search { sources, most: USUAL_COUNT, ..Search::default() };
    let parameters: Vec<_> = kind.iter().flat_map(|kind| kind.parameters()).collect();
    let parameter = |name: &str| parameters.iter().find(|known| known.0 == name).map(|known| known.1);
    for (name, value) in given {
        let unfit = || message!("fhir-value-unfit", name = name, text = value);
        match (name.as_str(), value.as_str()) {
            ("_count", _) => search.most = value.parse::<u64>().map_err(|_| unfit())?.try_into().unwrap_or(u16::MAX),
            ("_summary", "count") => search.most = 0,
            (AFTER, _) => search.after = Some(position(value).ok_or_else(unfit)?),
            ("_sort", _) if let Some(Parameter::Date) = parameter(value.trim_start_matches('-')) => {
                search.is_newest_first = value.starts_with('-');
            }
            ("_sort", _) => return Err(unfit()),
            ("_format" | "_pretty" | "_total", _) | ("_summary", "false") => {}
            _ => {
                let (base, modifier) = name.split_once([':', '.']).unwrap_or((name, ""));
                let meant = match (parameter(base), modifier) {
                    (Some(Parameter::Patient), "identifier" | "Patient.identifier") => Parameter::PatientIdentifier,
                    (Some(Parameter::Encounter), "identifier") => Parameter::StayNumber,
                    (Some(it @ Parameter::Patient), "Patient")
                    | (Some(it @ Parameter::Name(_)), "exact")
                    | (Some(it), "") => it,
                    _ => {
                        let known: Vec<_> = parameters.iter().map(|known| known.0).chain(["_count"]).collect();
                        return Err(message!("fhir-parameter-unknown", name = name, known = known.join(", ")));
                    }
                };
                let values = alternatives(value).ok_or_else(unfit)?;
                narrow(v, &mut search, meant, &values, modifier == "exact").ok_or_else(unfit)?;
            }
        }
    }
    search.most = search.most.min(MOST_COUNT);
    if !search.criteria.iter().any(|criterion| matches!(criterion, Criterion::Statuses(_) | Criterion::Keys(_))) {
        search.criteria.push(Criterion::NotStatus("entered-in-error"));
    }
    Ok(search)
}

/// `None` if one is empty.
fn alternatives(text: &str) -> Option<Vec<String>> {
    let parts = text.replace("\\,", "\0");
    parts.split(',').map(|part| Some(part.trim().replace('\0', ",")).filter(|part| !part.is_empty())).collect()
}

fn narrow(v: &Voice, search: &mut Search, parameter: Parameter, values: &[String], is_exact: bool) -> Option<()> {
    let tokens = || {
        values
            .iter()
            .map(|value| value.split_once('|').map_or((None, value.as_str()), |(system, code)| (Some(system), code)))
    };
    let codes = || tokens().map(|(_, code)| code.to_owned()).collect();
    // An id that is no UUID is nobody's.
    let ids = || values.iter().filter_map(|value| value.rsplit('/').next()?.parse::<Uuid>().ok());
    let times = |moment: &dyn Fn(NaiveDateTime) -> DateTime<Utc>| {
        values.iter().map(|value| comparison(value, moment)).collect::<Option<_>>().map(Criterion::Times)
    };
    match parameter {
        Parameter::Patient => search.people.push(ids().map(Who::Id).collect()),
        Parameter::PatientIdentifier => search.people.push(tokens().flat_map(bearers).collect()),
        Parameter::Name(part) => {
            search.people.push(values.iter().map(|text| Who::Name { part, text: text.clone(), is_exact }).collect())
        }
        Parameter::StripStart => search.strip_from_s = values.concat().parse().ok().filter(|_| values.len() == 1)?,
        Parameter::Id => search.criteria.push(Criterion::Keys(values.to_vec())),
        Parameter::Encounter => search.criteria.push(Criterion::Stays(ids().collect())),
        Parameter::StayNumber => {
            let own = tokens().filter(|(system, _)| system.is_none_or(|system| system == STAYS));
            search.criteria.push(Criterion::StayNumbers(own.map(|(_, number)| number.to_uppercase()).collect()));
        }
        Parameter::Active => {
            let status = |value: &String| {
                value.parse().ok().map(|is_active: bool| if is_active { "active" } else { "inactive" }.to_owned())
            };
            search.criteria.push(Criterion::Statuses(values.iter().map(status).collect::<Option<_>>()?));
        }
        Parameter::Status => search.criteria.push(Criterion::Statuses(codes())),
        Parameter::Category => search.criteria.push(Criterion::Categories(codes())),
        Parameter::Code => search
            .criteria
            .push(Criterion::Codes(tokens().flat_map(|(system, code)| meant_by(v, system, code)).collect())),
        Parameter::BirthDate => search.criteria.push(times(&|local| local.and_utc())?),
        Parameter::Date => search.criteria.push(times(&|local| v.dictionaries.calendar.moment(local).at)?),
    }
    Some(())
}

fn bearers((system, value): (Option<&str>, &str)) -> Vec<Who> {
    let value = value.to_owned();
    match system {
        None => {
            vec![Who::Number(value.clone()), Who::NationalId(value.clone()), Who::Identifier { authority: None, value }]
        }
        Some(PATIENTS) => vec![Who::Number(value)],
        Some(NATIONAL) => vec![Who::NationalId(value)],
        Some(system) => vec![Who::Identifier { authority: Some(authority(system).to_owned()), value }],
    }
}

type Span = (DateTime<Utc>, DateTime<Utc>);

fn comparison(text: &str, moment: &dyn Fn(NaiveDateTime) -> DateTime<Utc>) -> Option<(Relation, Span)> {
    let (prefix, rest) = text.split_at(text.find(|c: char| c.is_ascii_digit())?);
    // A plus that was not escaped arrives as a space.
    let (from, to) = span(&rest.replace(' ', "+"), moment)?;
    Some(match prefix {
        "" | "eq" => (Relation::Within, (from, to)),
        "ne" => (Relation::NotWithin, (from, to)),
        "gt" => (Relation::EndsAfter, (from, to)),
        "ge" => (Relation::EndsAfter, (from, from)),
        "lt" => (Relation::StartsBefore, (from, to)),
        "le" => (Relation::StartsBefore, (to, to)),
        "sa" => (Relation::StartsAfter, (from, to)),
        "eb" => (Relation::EndsBefore, (from, to)),
        _ => return None,
    })
}

/// All the time that a date covers at its precision.
fn span(text: &str, moment: &dyn Fn(NaiveDateTime) -> DateTime<Utc>) -> Option<Span> {
    let Some((day, clock)) = text.split_once('T') else {
        let first: NaiveDate = format!("{text}{}", "-01-01".get(text.len().checked_sub(4)?..)?).parse().ok()?;
        let next = match text.len() {
            4 => first.checked_add_months(Months::new(12)),
            7 => first.checked_add_months(Months::new(1)),
            _ => first.succ_opt(),
        };
        return Some((moment(first.and_time(NaiveTime::MIN)), moment(next?.and_time(NaiveTime::MIN))));
    };
    let (clock, zone) = clock.split_at(clock.find(['Z', '+', '-']).unwrap_or(clock.len()));
    let (local, seconds) =
        if clock.len() == 5 { (format!("{day}T{clock}:00"), 60) } else { (format!("{day}T{clock}"), 1) };
    let from = match zone {
        "" if day.len() == 10 => moment(local.parse().ok()?),
        _ => DateTime::parse_from_rfc3339(&(local + zone)).ok()?.to_utc(),
    };
    Some((from, from + TimeDelta::seconds(seconds)))
}

pub(super) fn cursor(position: &Position) -> String {
    format!("{}_{}", position.sorted_at.timestamp_micros(), position.key)
}

fn position(cursor: &str) -> Option<Position> {
    let (micros, key) = cursor.split_once('_')?;
    let micros = micros.parse().ok().filter(|micros: &i64| micros.unsigned_abs() < 1 << 55)?;
    Some(Position { sorted_at: DateTime::from_timestamp_micros(micros)?, key: key.to_owned() })
}
