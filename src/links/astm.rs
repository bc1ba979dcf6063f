//! An analyzer's line, by ASTM E1381. A message's last frame is acknowledged once the message is committed.

use std::time::Duration;

use chrono::Utc;
use sinka_exchange::astm::{ACK, ENQ, EOT, Heard, MOST_BYTES, NAK, Query, Receiver, by_specimen, frames};
use sinka_text::{decode, message};

use super::listener::Call;
use super::wire::{Hangup, next_byte};

/// Both are the standard's.
const REPLY_TIME: Duration = Duration::from_secs(15);
const TRIES: usize = 6;
const MOST_QUERIES: usize = 500;

pub(super) fn talk(call: &mut Call) -> Result<(), Hangup> {
    let (mut receiver, mut queries) = (Receiver::default(), Vec::new());
    call.wait_anew();
    let mut byte = next_byte(&mut call.wire)?;
    // Such as a browser that a web page has sent here.
    if byte.is_ascii_graphic() {
        return Err(message!("link-unframed").into());
    }
    loop {
        let reply = match receiver.hear(byte) {
            None => None,
            Some(Heard::Enquiry | Heard::Frame(None)) => Some(ACK),
            Some(Heard::Frame(Some(records))) if keep(call, &records, &mut queries) => Some(ACK),
            Some(Heard::Frame(Some(records))) => {
                receiver.take_back(records);
                Some(NAK)
            }
            Some(Heard::Damaged(why)) => {
                call.note(why);
                Some(NAK)
            }
            Some(Heard::TooLong) => return Err(message!("link-too-long", megabytes = MOST_BYTES >> 20).into()),
            Some(Heard::End(left)) => {
                // Its frames were acknowledged, so the analyzer may never send them again.
                if let Some(end) = left.iter().rposition(|byte| *byte == b'\r') {
                    call.note(message!("astm-unfinished"));
                    keep(call, &left[..end], &mut queries);
                }
                let is_interrupted = !answer_all(call, &mut queries)?;
                call.wait_anew();
                is_interrupted.then_some(ACK)
            }
        };
        if let Some(reply) = reply {
            call.wire.get_mut().send(&[reply])?;
            call.wait_anew();
        }
        byte = next_byte(&mut call.wire)?;
    }
}

/// Whether all that is to be stored is stored. A message with no order and no result only asks, or tests the line.
fn keep(call: &Call, records: &[u8], queries: &mut Vec<Query>) -> bool {
    let text = decode(records, None).text;
    queries.extend(Query::read(&text).filter(|query| queries.len() < MOST_QUERIES && !queries.contains(query)));
    let mut telling =
        by_specimen(&text).into_iter().filter(|letter| letter.text.lines().any(|line| line.starts_with(['O', 'R'])));
    telling.all(|letter| call.receive(&letter).is_some())
}

/// False if the analyzer has asked for the line meanwhile. It goes first, and the queries wait.
fn answer_all(call: &mut Call, queries: &mut Vec<Query>) -> Result<bool, Hangup> {
    while let Some(query) = queries.first() {
        let answer = call
            .hospital
            .work_for(&call.actor, query)
            .and_then(|work| Ok(query.answer(&work, &call.hospital.dictionaries()?.calendar, Utc::now())));
        // No answer is better than one that says that nothing is ordered.
        let Ok(records) = answer.inspect_err(|error| tracing::error!("ASTM: {error}")) else {
            call.note(message!("link-unavailable"));
            queries.clear();
            break;
        };
        let is_taken = match offer(call, &[ENQ])? {
            ENQ => return Ok(false),
            NAK => false,
            _ => send_frames(call, &records)?,
        };
        if !is_taken {
            call.note(message!("astm-answer-refused"));
        }
        queries.remove(0);
    }
    Ok(true)
}

fn send_frames(call: &mut Call, records: &[String]) -> Result<bool, Hangup> {
    let mut is_taken = true;
    for frame in frames(records) {
        // In reply to a frame, `EOT` takes it and asks for the line, which may be ignored.
        let mut replies = (0..TRIES).map(|_| offer(call, &frame));
        is_taken = replies.find(|reply| !matches!(reply, Ok(NAK | ENQ))).transpose()?.is_some();
        if !is_taken {
            break;
        }
    }
    call.wire.get_mut().send(&[EOT])?;
    Ok(is_taken)
}

/// Gives the analyzer's reply.
fn offer(call: &mut Call, bytes: &[u8]) -> Result<u8, Hangup> {
    call.wire.get_mut().send(bytes)?;
    call.wire.get_mut().allow(REPLY_TIME);
    loop {
        if let reply @ (ACK | NAK | ENQ | EOT) = next_byte(&mut call.wire)? {
            return Ok(reply);
        }
    }
}
