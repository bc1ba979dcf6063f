//! One specimen's records, as an event.

use chrono::{DateTime, Utc};
use sinka_intake::Sex;
use sinka_text::{Calendar, Message, message};

use super::{records, sender};
use crate::hl7::syntax::{Field, Segment};
use crate::time::{self, Clock};
use crate::{Code, Dispatch, Event, Finding, Identifier, Patient, Rejection, Specimen, Status, Visit, What};
use crate::{first_given, joined};

pub(crate) fn read(text: &str, calendar: &Calendar, received_at: DateTime<Utc>) -> Dispatch {
    let all = records(text);
    let named = |name: &str| all.iter().find(|record| record.name() == name).cloned().unwrap_or_else(Segment::absent);
    let (header, order) = (named("H"), named("O"));
    let (clock, mut notices) = (Clock { calendar, offset: None }, Vec::new());
    let mut specimen = Specimen {
        labels: [3, 4]
            .iter()
            .flat_map(|field| order.field(*field).components())
            .map(Field::whole)
            .filter(|label| !label.is_empty())
            .collect(),
        is_control: header.text(12) == "Q" || order.text(12) == "Q" || matches!(order.text(16).as_str(), "CTRL" | "QC"),
        ..Specimen::default()
    };
    specimen.order = first_given(&specimen.labels);
    let read = findings(&all, clock, &mut specimen, &mut notices).and_then(|()| match named("L").name() {
        "" => Err(message!("astm-unfinished")),
        _ => clock.first([order.text(23), order.text(7)]),
    });
    let measured_at = specimen.findings.iter().find_map(|finding| finding.measured_at);
    let own_time = read.as_ref().ok().and_then(|reported_at| measured_at.or(*reported_at));
    let at = own_time.or(clock.read(&header.text(14)).ok().flatten()).unwrap_or(received_at);
    let is_query = !named("Q").name().is_empty();
    let rest = text.split_once('\n').map_or("", |(_, rest)| rest);
    let control = specimen.order.clone();
    if specimen.findings.is_empty() && read.is_ok() {
        notices.push(message!("link-nothing-to-record"));
    }
    let event = Some(specimen).filter(|specimen| !specimen.findings.is_empty()).map(|specimen| Event {
        patient: patient(&named("P")),
        visit: Visit::default(),
        at,
        what: What::Results(specimen),
    });
    Dispatch {
        sender: sender(&header),
        kind: if is_query { "Q" } else { "R" }.to_owned(),
        control,
        // A repetition is stamped anew.
        essence: if own_time.is_some() { format!("{}\n{rest}", header.without(&[3, 14])) } else { text.to_owned() },
        events: read.map(|_| event.into_iter().collect()).map_err(Rejection::Unreadable),
        notices,
    }
}

fn findings(all: &[Segment], clock: Clock, specimen: &mut Specimen, notices: &mut Vec<Message>) -> Result<(), Message> {
    let (mut taken_at, mut is_after_finding, mut failed) = (None, false, Vec::new());
    for record in all {
        match record.name() {
            "O" => taken_at = clock.read(&record.text(8))?,
            "R" => {
                let (code, value) =
                    (code(record.field(3)), joined(record.field(4).components().map(Field::whole), " "));
                let status = record.text(9);
                is_after_finding = !(value.is_empty() || code.code.is_empty() || matches!(status.as_str(), "X" | "I"));
                if !is_after_finding {
                    failed.extend((status == "X").then_some(code.code));
                    continue;
                }
                specimen.findings.push(Finding {
                    code,
                    part: String::new(),
                    value,
                    // A unit such as 10^9/L is seldom escaped.
                    unit: record.field(5).whole(),
                    range: record.text(6),
                    flag: record.text(7),
                    status: match status.as_str() {
                        "C" => Status::Corrected,
                        // The analyzer doubts it, so it must not pass for a released result.
                        "P" | "S" | "W" => Status::Preliminary,
                        _ => Status::Final,
                    },
                    taken_at,
                    measured_at: clock.first([record.text(13), record.text(12)])?,
                    remarks: Vec::new(),
                });
            }
            "C" => {
                let remark = joined(record.field(4).components().map(Field::whole), " ");
                let own = specimen.findings.last_mut().filter(|_| is_after_finding);
                // Some say "no alarm" after every result.
                let is_said = !matches!(remark.as_str(), "" | "0");
                own.map_or(&mut specimen.remarks, |finding| &mut finding.remarks).extend(is_said.then_some(remark));
            }
            _ => {}
        }
    }
    if !failed.is_empty() {
        notices.push(message!("astm-no-result", tests = failed.join(", ")));
    }
    Ok(())
}

/// The maker's code starts in the fourth component. A later number is a dilution or a version, and no part of it.
fn code(field: Field) -> Code {
    let parts: Vec<String> = field.components().map(|part| part.whole().trim_end_matches('/').to_owned()).collect();
    let is_number = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_loinc = |part: &&String| {
        part.split_once('-').is_some_and(|(code, check)| is_number(code) && check.len() == 1 && is_number(check))
    };
    let mut own = parts.iter().skip(3).filter(|part| !part.is_empty());
    let first = own.next();
    let code = joined(first.into_iter().chain(own.filter(|part| !is_number(part) && !is_loinc(part))), " ");
    Code {
        code: first_given([&code].into_iter().chain(&parts)),
        name: parts.get(1).cloned().unwrap_or_default(),
        loinc: parts.iter().find(is_loinc).cloned().unwrap_or_default(),
    }
}

fn patient(record: &Segment) -> Patient {
    let values = [3, 4, 5].map(|field| record.text(field)).into_iter().filter(|value| !value.is_empty());
    let names: Vec<String> = record.field(6).components().map(Field::whole).filter(|name| !name.is_empty()).collect();
    Patient {
        identifiers: values.map(|value| Identifier { value, authority: String::new() }).collect(),
        family: names.first().cloned().unwrap_or_default(),
        given: names.get(1).cloned().unwrap_or_default(),
        birth_date: time::date(&record.text(8)),
        sex: Sex::from_code(&record.text(9)).filter(|sex| *sex != Sex::Unknown),
        ..Patient::default()
    }
}
