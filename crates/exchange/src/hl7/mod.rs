//! HL7 version 2.

mod answer;
mod documents;
mod files;
mod observations;
mod orders;
mod people;
pub(crate) mod syntax;
mod values;
mod write;

use chrono::{DateTime, Utc};
use sinka_intake::{Kind, Outcome};
use sinka_text::{Calendar, Message, message};

use crate::time::{Clock, offset_of};
use crate::{Dispatch, Event, Rejection, What, joined};
pub use answer::{Acknowledgement, Verdict, acknowledge, acknowledge_batch};
pub use files::letters;
use syntax::{Marks, Segment, segments};
pub use values::attachments;
pub use write::{body, with_header};

const ADT_EVENTS: [&str; 15] =
    ["A01", "A02", "A03", "A04", "A06", "A07", "A08", "A11", "A12", "A13", "A17", "A28", "A31", "A34", "A40"];

/// One message being read.
struct Reader<'a> {
    clock: Clock<'a>,
    trigger: String,
    sent_at: DateTime<Utc>,
    /// Some event has no time but the message's.
    leans_on_header: bool,
    notices: Vec<Message>,
}

fn parse(text: &str) -> Option<Vec<Segment<'_>>> {
    let header = text.lines().next().filter(|line| line.starts_with("MSH"))?;
    let marks = Marks::of(header)?;
    let marks = Marks { encoding: files::charset(&Segment::shifted(header, marks)), ..marks };
    Some(segments(text, marks)).filter(|all| !all.is_empty())
}

pub(crate) fn read(text: &str, calendar: &Calendar, received_at: DateTime<Utc>) -> Dispatch {
    let all = parse(text).unwrap_or_default();
    let header = all.first().cloned().unwrap_or_else(Segment::absent);
    // Before version 2.3 the event stood only in EVN.
    let trigger = crate::first_given([header.field(9).text(2), named(&all, "EVN").text(1)]).to_uppercase();
    let clock = Clock { calendar, offset: offset_of(&header.text(7)) };
    let sent_at = clock.read(&header.text(7)).ok().flatten().unwrap_or(received_at);
    let mut reader = Reader { clock, trigger, sent_at, leans_on_header: false, notices: Vec::new() };
    let events = if all.is_empty() { Err(message!("hl7-no-header").into()) } else { reader.events(&header, &all) };
    let control = header.field(10).whole();
    // A repetition may be stamped anew.
    let unstamped = !control.is_empty() && !reader.leans_on_header;
    let rest = text.split_once('\n').map_or("", |(_, rest)| rest);
    let place = |number: usize| crate::first_given([1, 2].map(|part| header.field(number).text(part)));
    Dispatch {
        sender: joined([place(3), place(4)], "/"),
        kind: joined([header.text(9).to_uppercase(), reader.trigger], "^"),
        essence: if unstamped { format!("{}\n{rest}", header.without(&[7])) } else { text.to_owned() },
        control,
        events,
        notices: reader.notices,
    }
}

impl Reader<'_> {
    fn events(&mut self, header: &Segment, all: &[Segment]) -> Result<Vec<Event>, Rejection> {
        let (kind, version) = (header.text(9).to_uppercase(), header.text(12));
        if !version.is_empty() && !version.starts_with("2.") {
            return Err(Rejection::Unsupported(message!("hl7-version", version = version)));
        }
        let is_known = match (kind.as_str(), self.trigger.as_str()) {
            ("ADT", trigger) => ADT_EVENTS.contains(&trigger),
            ("ORU", "" | "R01" | "R03" | "R30" | "R31" | "R32") | ("OUL", "R21" | "R22" | "R23" | "R24") => true,
            ("ORM", "" | "O01") | ("OML", "O21" | "O33" | "O35") | ("ORR", "O02") => true,
            ("MDM", trigger) => trigger.len() == 3 && ("T01"..="T11").contains(&trigger),
            ("ORU" | "OUL" | "ORM" | "OML", _) => false,
            _ => return Err(Rejection::Unsupported(message!("hl7-type", kind = kind))),
        };
        if !is_known {
            return Err(Rejection::Unsupported(message!("hl7-event", kind = kind, event = self.trigger)));
        }
        if kind == "ORR" {
            self.notices.push(message!("link-nothing-to-record"));
            return Ok(Vec::new());
        }
        let mut events = Vec::new();
        for own in by_patient(all) {
            let (patient, visit) = (self.patient(own), self.visit(own)?);
            if named(own, "PID").name().is_empty() && !matches!(kind.as_str(), "ORU" | "OUL") {
                return Err(message!("hl7-segment-lacking", segment = "PID").into());
            }
            let happenings = match kind.as_str() {
                "ADT" => vec![self.movement(&named(all, "EVN"), own, &visit)?],
                "MDM" => self.document(own)?,
                "ORM" | "OML" => self.orders(own)?,
                _ => self.observations(own)?,
            };
            let event = |(at, what)| Event { patient: patient.clone(), visit: visit.clone(), at, what };
            events.extend(happenings.into_iter().map(event));
        }
        Ok(events)
    }

    fn movement(&mut self, evn: &Segment, own: &[Segment], visit: &crate::Visit) -> Result<Timed, Message> {
        let what = match self.trigger.as_str() {
            "A01" | "A04" => What::Admission,
            "A02" | "A06" | "A07" | "A17" => What::Transfer,
            "A03" => What::Discharge(outcome(own), diagnoses(own)),
            "A11" => What::Cancellation(Kind::Admission),
            "A12" => What::Cancellation(Kind::Transfer),
            "A13" => What::Cancellation(Kind::Discharge),
            "A28" => What::Registration,
            "A34" | "A40" => {
                let merge = named(own, "MRG");
                let mut former = people::identifiers(&merge, &[1]);
                if former.is_empty() {
                    former = people::identifiers(&merge, &[4]);
                }
                What::Merge(Some(former).filter(|all| !all.is_empty()).ok_or_else(|| lacking("MRG"))?)
            }
            _ => What::Update,
        };
        if own.iter().any(|segment| segment.name() == "OBX") {
            self.notices.push(message!("hl7-observations-left-out"));
        }
        let stated = match what {
            What::Admission => visit.admitted_at,
            What::Discharge(..) => visit.discharged_at,
            _ => None,
        };
        let at = if stated.is_some() { stated } else { self.clock.first([evn.text(6), evn.text(2)])? };
        // What is cancelled does not depend on when.
        let at = if matches!(what, What::Cancellation(_)) { at.or(Some(self.sent_at)) } else { at };
        Ok((self.or_sent(at), what))
    }

    fn or_sent(&mut self, at: Option<DateTime<Utc>>) -> DateTime<Utc> {
        self.leans_on_header |= at.is_none();
        at.unwrap_or(self.sent_at)
    }
}

type Timed = (DateTime<Utc>, What);

fn lacking(segment: &str) -> Message {
    message!("hl7-segment-lacking", segment = segment)
}

fn named<'a>(segments: &[Segment<'a>], name: &str) -> Segment<'a> {
    segments.iter().find(|segment| segment.name() == name).cloned().unwrap_or_else(Segment::absent)
}

/// Each `PID` with what follows it. What stands before the first belongs to that.
fn by_patient<'s, 'a>(all: &'s [Segment<'a>]) -> Vec<&'s [Segment<'a>]> {
    let later = all.iter().enumerate().filter(|(_, segment)| segment.name() == "PID").skip(1).map(|(at, _)| at);
    let bounds: Vec<usize> = [0].into_iter().chain(later).chain([all.len()]).collect();
    bounds.array_windows().map(|[from, to]| &all[*from..*to]).collect()
}

/// Table 0112 is the user's to define, so only the codes that the standard suggests are read.
fn outcome(own: &[Segment]) -> Outcome {
    match named(own, "PV1").text(36).to_uppercase().as_str() {
        _ if named(own, "PID").text(30) == "Y" => Outcome::Died,
        "01" | "06" | "08" | "HOME" => Outcome::Home,
        "02" | "03" | "04" | "05" | "TRANSFER" => Outcome::Transfer,
        "07" | "SELF" => Outcome::OwnRequest,
        "20" | "40" | "41" | "42" | "DIED" => Outcome::Died,
        _ => Outcome::Other,
    }
}

fn diagnoses(own: &[Segment]) -> Vec<String> {
    let worded = |dg1: &Segment| {
        let words = crate::first_given([dg1.field(3).component(2).whole(), dg1.field(4).whole()]);
        joined([words, dg1.text(3)], " ")
    };
    own.iter().filter(|segment| segment.name() == "DG1").map(worded).filter(|text| !text.is_empty()).collect()
}
