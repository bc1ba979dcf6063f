//! Acknowledgements, in the original mode.

use chrono::{DateTime, Utc};
use sinka_text::Calendar;

use super::syntax::{Marks, Segment};
use super::write::{header, line};
use super::{named, parse};
use crate::{first_given, time};

/// Each but the first has its code of table 0357.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Accepted,
    /// Its content is at fault.
    Error(u16),
    /// It is of a kind that is not taken, or cannot be taken now.
    Rejected(u16),
}

/// What a receiver answered.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Acknowledgement {
    pub control: String,
    pub is_accepted: bool,
    /// The code, and the receiver's words.
    pub text: String,
}

impl Acknowledgement {
    pub fn read(text: &str) -> Option<Self> {
        let all = parse(text)?;
        let (msa, err) = (Some(named(&all, "MSA")).filter(|msa| !msa.name().is_empty())?, named(&all, "ERR"));
        let why = first_given([msa.field(3).whole(), err.field(8).whole(), err.field(3).text(2), err.field(1).whole()]);
        Some(Self {
            control: msa.field(2).whole(),
            is_accepted: matches!(msa.text(1).as_str(), "AA" | "CA"),
            text: crate::joined([msa.text(1), why], " "),
        })
    }
}

/// The answer to `message`, which need not be readable. `control` is the answer's own number.
pub fn acknowledge(
    message: &str,
    verdict: Verdict,
    words: &str,
    control: &str,
    calendar: &Calendar,
    now: DateTime<Utc>,
) -> String {
    let marks = Marks::USUAL;
    let theirs = parse(message).and_then(|all| all.into_iter().next()).unwrap_or_else(Segment::absent);
    let echo = |number: usize| {
        theirs.field(number).components().map(|part| marks.escaped(&part.whole())).collect::<Vec<_>>().join("^")
    };
    let version = first_given([marks.escaped(&theirs.text(12)), "2.5".to_owned()]);
    let is_old = version.as_str() < "2.5";
    let kind = format!(
        "ACK^{}{}",
        marks.escaped(&theirs.field(9).text(2)),
        if version.as_str() < "2.3.1" { "" } else { "^ACK" }
    );
    let places = [first_given([echo(5), "SINKA".to_owned()]), echo(6), echo(3), echo(4)];
    let mode = first_given([marks.escaped(&theirs.text(11)), "P".to_owned()]);
    let (code, error) = match verdict {
        Verdict::Accepted => ("AA", None),
        Verdict::Error(number) => ("AE", Some(number)),
        Verdict::Rejected(number) => ("AR", Some(number)),
    };
    let words = marks.escaped(words);
    let mut rest = line(["MSA", code, &marks.escaped(&theirs.field(10).whole()), &words]);
    if let Some(number) = error {
        rest += &match is_old {
            true => line(["ERR", &format!("^^^{number}&{}&HL70357", error_name(number))]),
            false => {
                line(["ERR", "", "", &format!("{number}^{}^HL70357", error_name(number)), "E", "", "", "", &words])
            }
        };
    }
    let is_ascii = rest.is_ascii() && places.iter().all(|place| place.is_ascii());
    header(&places, &time::write(calendar, now), [&kind, control, &mode, &version], is_ascii) + &rest
}

/// The answers to the messages of a batch, as a batch.
pub fn acknowledge_batch(answers: &[String], calendar: &Calendar, now: DateTime<Utc>) -> String {
    let header = line(["BHS", "^~\\&", "SINKA", "", "", "", &time::write(calendar, now)]);
    header + &answers.concat() + &line(["BTS", &answers.len().to_string()])
}

fn error_name(number: u16) -> &'static str {
    match number {
        100 => "Segment sequence error",
        101 => "Required field missing",
        102 => "Data type error",
        200 => "Unsupported message type",
        201 => "Unsupported event code",
        203 => "Unsupported version id",
        _ => "Application internal error",
    }
}
