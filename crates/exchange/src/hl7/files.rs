//! Cuts a file or a batch into messages, and reads each in its own character set.

use sinka_text::{Encoding, decode, message};

use super::syntax::{Marks, Segment};
use crate::{Letter, Letters, Protocol};

/// MLLP's framing, which a capture still has.
const FRAMING: [u8; 2] = [0x0b, 0x1c];
const BYTE_ORDER_MARK: &[u8] = b"\xef\xbb\xbf";

/// `None` unless it starts as HL7 does.
pub fn letters(bytes: &[u8], encoding: Option<Encoding>) -> Option<Letters> {
    let is_wide = bytes.iter().take(8).filter(|byte| **byte == 0).count() >= 2;
    if is_wide
        && let text = decode(bytes, encoding).text
        && !text.contains('\0')
    {
        return letters(text.as_bytes(), "utf-8".parse().ok());
    }
    let mut lines = lines(bytes).peekable();
    lines.peek().filter(|(_, line)| ["MSH", "FHS", "BHS"].iter().any(|name| is_named(line, name)))?;
    let (mut found, mut open, mut in_batch) = (Letters::default(), None::<(usize, Vec<u8>)>, 0);
    for (number, line) in lines {
        let name = ["MSH", "FHS", "BHS", "BTS", "FTS"].into_iter().find(|name| is_named(line, name));
        if name.is_some() {
            found.add(open.take(), encoding);
        }
        match (name, &mut open) {
            (Some("MSH"), _) => (open, in_batch) = (Some((number, line.to_vec())), in_batch + 1),
            (Some("BHS"), _) => in_batch = 0,
            (Some("BTS"), _) => {
                let stated = String::from_utf8_lossy(line);
                let stated = stated.get(4..).and_then(|rest| rest.split('|').next()?.trim().parse::<usize>().ok());
                let stated = stated.filter(|stated| *stated != in_batch);
                found.notices.extend(stated.map(|count| message!("hl7-batch-count", stated = count, found = in_batch)));
            }
            (Some(_), _) => {}
            (None, Some((_, text))) => text.extend([b"\n", line].concat()),
            (None, None) => found.faults.push(message!("hl7-stray-line", line = number)),
        }
    }
    found.add(open, encoding);
    Some(found)
}

/// Those that are not blank, each with its number.
fn lines(bytes: &[u8]) -> impl Iterator<Item = (usize, &[u8])> {
    let mut number = 0;
    let mut follows_return = false;
    bytes.split_inclusive(|byte| matches!(byte, b'\r' | b'\n')).filter_map(move |line| {
        number += usize::from(!(follows_return && line == b"\n"));
        follows_return = line.ends_with(b"\r");
        let is_padding = |byte: &u8| matches!(byte, b'\r' | b'\n' | 0x1a) || FRAMING.contains(byte);
        let line = &line[line.iter().take_while(|byte| is_padding(byte)).count()..];
        let line = &line[..line.len() - line.iter().rev().take_while(|byte| is_padding(byte)).count()];
        let line = line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line);
        (!line.trim_ascii().is_empty()).then_some((number, line))
    })
}

fn is_named(line: &[u8], name: &str) -> bool {
    let after = line.trim_ascii_start().strip_prefix(name.as_bytes());
    after.is_some_and(|rest| rest.first().is_some_and(|mark| b"|#!^*$;".contains(mark)))
}

impl Letters {
    fn add(&mut self, message: Option<(usize, Vec<u8>)>, encoding: Option<Encoding>) {
        let Some((line, bytes)) = message else { return };
        let header = String::from_utf8_lossy(bytes.split(|byte| *byte == b'\n').next().unwrap_or_default());
        let stated = Marks::of(header.trim()).and_then(|marks| charset(&Segment::shifted(header.trim(), marks)));
        // A file that an editor has saved anew keeps its old label, and valid UTF-8 is hardly ever an accident.
        let decoded = decode(&bytes, encoding.or(stated.filter(|_| str::from_utf8(&bytes).is_err())));
        self.notices.extend(decoded.notice);
        self.letters.push(Letter { protocol: Protocol::Hl7, text: decoded.text.trim().to_owned(), line });
    }
}

/// Of table 0211, or any other label that is known. ASCII is what senders write when they do not know.
pub(super) fn charset(header: &Segment) -> Option<Encoding> {
    match header.text(18).to_uppercase().as_str() {
        "" | "ASCII" => None,
        "UNICODE" | "UNICODE UTF-8" => "utf-8".parse().ok(),
        "GB 18030-2000" => "gb18030".parse().ok(),
        "KS X 1001" => "euc-kr".parse().ok(),
        "BIG-5" => "big5".parse().ok(),
        label => label.replace("8859/", "iso-8859-").parse().ok(),
    }
}
