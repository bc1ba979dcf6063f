//! ASTM E1394 (CLSI LIS2): what analyzers send.

mod frames;
mod query;
mod results;

use sinka_text::{Encoding, decode, message};

use crate::hl7::syntax::{Marks, Segment};
use crate::{Letter, Letters, Protocol, first_given};
pub use frames::{ACK, ENQ, EOT, Heard, MOST_BYTES, NAK, Receiver, frames};
pub use query::{Query, Work};
pub(crate) use results::read;

/// `None` unless it is a capture of a line, or bare records.
pub(crate) fn letters(bytes: &[u8], encoding: Option<Encoding>) -> Option<Letters> {
    let start =
        &bytes[bytes.iter().take_while(|byte| byte.is_ascii_whitespace() || [ENQ, ACK].contains(byte)).count()..];
    if !matches!(start, [frames::STX, b'0'..=b'7', b'H', ..]) {
        let text = decode(start, encoding).text;
        marks(&text)?;
        return Some(Letters { letters: by_specimen(&text), ..Letters::default() });
    }
    // An editor changes the line ends inside the frames too. The checksums tell whether that is all.
    let as_saved = captured(start, encoding);
    let lines = start.split(|byte| *byte == b'\n').map(<[u8]>::trim_ascii_end);
    let restored = || captured(&lines.collect::<Vec<_>>().join(&b'\r'), encoding);
    Some((!as_saved.faults.is_empty()).then(restored).filter(|found| found.faults.is_empty()).unwrap_or(as_saved))
}

fn captured(start: &[u8], encoding: Option<Encoding>) -> Letters {
    let mut found = Letters::default();
    let (mut receiver, mut damage) = (Receiver::default(), None);
    let (mut number, mut damaged_number) = (0, 0);
    for (at, byte) in start.iter().enumerate() {
        if *byte == frames::STX {
            number = start.get(at + 1).copied().unwrap_or_default();
        }
        match receiver.hear(*byte) {
            Some(Heard::Damaged(why)) if damage.is_none() => (damage, damaged_number) = (Some((why, true)), number),
            Some(Heard::Frame(records)) => {
                // Only the very next frame can be the damaged one, sent again.
                damage = damage
                    .filter(|(_, is_fresh)| !(*is_fresh && number == damaged_number))
                    .map(|(why, _)| (why, false));
                match records.map(|records| (records, damage.take())) {
                    Some((_, Some((why, _)))) => found.faults.push(why),
                    Some((records, None)) => found.letters.extend(by_specimen(&decode(&records, encoding).text)),
                    None => {}
                }
            }
            Some(Heard::End(left)) if !left.is_empty() => found.faults.push(message!("astm-unfinished")),
            Some(Heard::TooLong) => found.faults.push(message!("link-too-long", megabytes = MOST_BYTES >> 20)),
            _ => {}
        }
    }
    let unfinished = (!receiver.unfinished().is_empty()).then(|| message!("astm-unfinished"));
    found.faults.extend(damage.map(|(why, _)| why).or(unfinished));
    found
}

/// One message for each order record, with its header and patient, so that each specimen can wait by itself.
pub fn by_specimen(text: &str) -> Vec<Letter> {
    let lines: Vec<(usize, &str)> = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty()).collect();
    let mut letters = Vec::new();
    for message in lines.chunk_by(|_, (_, next)| marks(next).is_none()) {
        let (header, rest) = message.split_at(1);
        let (body, end) =
            rest.split_at(rest.len() - usize::from(rest.last().is_some_and(|(_, line)| line.starts_with('L'))));
        let letter = |parts: [&[(usize, &str)]; 2], line: usize| {
            let all = [header, parts[0], parts[1], end].concat();
            Letter {
                protocol: Protocol::Astm,
                text: all.iter().map(|(_, line)| *line).collect::<Vec<_>>().join("\n"),
                line,
            }
        };
        let before = letters.len();
        for patient in body.chunk_by(|_, (_, next)| !next.starts_with('P')) {
            let (about, orders) =
                patient.split_at(patient.iter().take_while(|(_, line)| !line.starts_with(['O', 'R'])).count());
            letters.extend(
                orders.chunk_by(|_, (_, next)| !next.starts_with('O')).map(|order| letter([about, order], order[0].0)),
            );
        }
        if letters.len() == before {
            letters.push(letter([body, &[]], header[0].0));
        }
    }
    letters
}

/// The header names them in another order than HL7 does, and there are no parts of components.
fn marks(text: &str) -> Option<Marks> {
    let first: Vec<char> = text.chars().take(6).collect();
    let ['H', field, repeat, component, escape, again] = first[..] else { return None };
    let are_marks = [field, repeat, component, escape].iter().all(char::is_ascii_punctuation);
    let differ = field != repeat && repeat != component && component != escape;
    (are_marks && differ && again == field).then_some(Marks {
        field,
        repeat,
        component,
        escape,
        part: '\0',
        encoding: None,
    })
}

fn records(text: &str) -> Vec<Segment<'_>> {
    marks(text).map(|marks| text.lines().map(|line| Segment::shifted(line, marks)).collect()).unwrap_or_default()
}

fn sender(header: &Segment) -> String {
    first_given(header.field(5).components().map(|part| part.whole()))
}
