//! HL7 messages that come over MLLP. Each is answered once it is committed.

use std::io::{BufRead, BufReader, Read};

use chrono::Utc;
use sinka_exchange::hl7::{self, Verdict};
use sinka_hospital::{Arrival, Fate, State};
use sinka_text::{Calendar, Message, message};

use super::listener::Call;
use super::wire::{Hangup, Wire, next_byte};
use crate::language::Language;

const START: u8 = 0x0b;
const END: u8 = 0x1c;
/// Room for a scanned report.
const MOST_MEGABYTES: u64 = 16;

pub(super) fn framed(text: &str) -> Vec<u8> {
    [&[START], text.as_bytes(), &[END, b'\r']].concat()
}

/// Nothing but blanks may stand between frames: a web page could make a browser send one after its headers.
pub(super) fn next_frame(wire: &mut BufReader<Wire>) -> Result<Vec<u8>, Hangup> {
    loop {
        match next_byte(wire)? {
            START => break,
            b'\r' | b'\n' | b' ' | 0 => {}
            _ => return Err(message!("link-unframed").into()),
        }
    }
    let mut frame = Vec::new();
    let length = wire.take(MOST_MEGABYTES << 20).read_until(END, &mut frame)? as u64;
    match frame.pop() {
        Some(END) => Ok(frame),
        _ if length == MOST_MEGABYTES << 20 => Err(message!("link-too-long", megabytes = MOST_MEGABYTES).into()),
        _ => Err(message!("link-cut").into()),
    }
}

pub(super) fn talk(call: &mut Call) -> Result<(), Hangup> {
    // Only for the times in the answers, which must go out while the database is away too.
    let calendar = call.hospital.dictionaries().map_err(|_| message!("link-unavailable"))?.calendar;
    loop {
        call.wait_anew();
        let frame = next_frame(&mut call.wire)?;
        // Some senders keep the line open with empty frames.
        if !frame.trim_ascii().is_empty() {
            let answer = answer(call, &calendar, &frame);
            call.wire.get_mut().send(&framed(&answer))?;
        }
    }
}

fn answer(call: &Call, calendar: &Calendar, frame: &[u8]) -> String {
    let acknowledge = |text: &str, (verdict, why): (Verdict, Vec<Message>)| {
        let words: Vec<String> = why.iter().map(|why| Language::English.say(why)).collect();
        let now = Utc::now();
        hl7::acknowledge(text, verdict, &words.join(" "), &format!("A{}", now.timestamp_micros()), calendar, now)
    };
    let refuse = |why: Message| {
        call.note(why.clone());
        acknowledge("", (Verdict::Rejected(100), vec![why]))
    };
    let Some(file) = hl7::letters(frame, None) else { return refuse(message!("hl7-no-header")) };
    let unavailable = || (Verdict::Rejected(207), vec![message!("link-unavailable")]);
    let (mut answers, mut is_away) = (Vec::new(), false);
    for letter in &file.letters {
        // None may overtake one that must be sent again.
        let arrival = if is_away { None } else { call.receive(letter) };
        is_away = arrival.is_none();
        answers.push(acknowledge(&letter.text, arrival.map_or_else(unavailable, verdict)));
    }
    answers.extend(file.faults.into_iter().map(refuse));
    match &answers[..] {
        [only] if !matches!(frame.trim_ascii_start(), [b'F' | b'B', b'H', b'S', ..]) => only.clone(),
        all => hl7::acknowledge_batch(all, calendar, Utc::now()),
    }
}

/// A held message is accepted, since it is safe with us. Why it is held may tell of another patient, and is not said.
fn verdict(arrival: Arrival) -> (Verdict, Vec<Message>) {
    match arrival.fate {
        Fate::Now(State::Refused) => {}
        Fate::Now(State::Held | State::Waiting) => return (Verdict::Accepted, vec![message!("link-held")]),
        _ => return (Verdict::Accepted, Vec::new()),
    }
    let why: Vec<Message> = arrival.remarks.into_iter().map(|fault| fault.message).collect();
    let verdict = match why.first().map_or("", Message::key) {
        "hl7-type" => Verdict::Rejected(200),
        "hl7-event" => Verdict::Rejected(201),
        "hl7-version" => Verdict::Rejected(203),
        "hl7-no-header" | "hl7-segment-lacking" => Verdict::Error(100),
        "hl7-field-lacking" => Verdict::Error(101),
        "link-time-unreadable" => Verdict::Error(102),
        _ => Verdict::Error(207),
    };
    (verdict, why)
}
