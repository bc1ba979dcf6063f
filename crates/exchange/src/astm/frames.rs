//! The link of ASTM E1381: frames, checksums, and the bytes between them.

use sinka_text::{Message, message};

pub const ENQ: u8 = 0x05;
pub const ACK: u8 = 0x06;
pub const NAK: u8 = 0x15;
pub const EOT: u8 = 0x04;
pub(super) const STX: u8 = 0x02;
const ETX: u8 = 0x03;
const ETB: u8 = 0x17;
/// E1381 allows 240 bytes of text in a frame, and its successor 64,000.
const SHORT_FRAME: usize = 240;
pub const MOST_BYTES: usize = 4 << 20;

/// What a byte completed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Heard {
    Enquiry,
    /// A sound frame, with the records of the message that it ends, if it ends one.
    Frame(Option<Vec<u8>>),
    /// It is to be sent again.
    Damaged(Message),
    /// With what was left unfinished.
    End(Vec<u8>),
    TooLong,
}

/// The receiving end of a line.
#[derive(Debug, Default)]
pub struct Receiver {
    /// From its number on, while one is being read.
    frame: Option<Vec<u8>>,
    /// The last sound one, which comes again if its acknowledgement was lost.
    last: Vec<u8>,
    records: Vec<u8>,
    /// How much of `records` stood before the last frame.
    before_last: usize,
}

impl Receiver {
    pub fn hear(&mut self, byte: u8) -> Option<Heard> {
        match (byte, &mut self.frame) {
            (ENQ, _) => {
                *self = Self::default();
                Some(Heard::Enquiry)
            }
            (EOT, _) => Some(Heard::End(std::mem::take(self).records)),
            (STX, frame) => frame.replace(Vec::new()).map(|_| Heard::Damaged(message!("astm-frame-cut"))),
            (_, None) => None,
            (_, Some(frame)) => {
                frame.push(byte);
                if frame.len() + self.records.len() > MOST_BYTES {
                    *self = Self::default();
                    return Some(Heard::TooLong);
                }
                let is_whole = matches!(frame[..], [.., ETX | ETB, _, _]);
                self.frame.take_if(|_| is_whole).map(|frame| self.take(frame))
            }
        }
    }

    /// The message that the last frame ended could not be kept, so that frame counts as not received.
    pub fn take_back(&mut self, mut records: Vec<u8>) {
        records.truncate(self.before_last);
        (self.records, self.last) = (records, Vec::new());
    }

    /// What no `EOT` has ended.
    pub fn unfinished(self) -> Vec<u8> {
        [self.records, self.frame.unwrap_or_default()].concat()
    }

    /// Frame numbers are not held against their order: analyzers misnumber, and a sender cannot skip a frame unseen.
    fn take(&mut self, frame: Vec<u8>) -> Heard {
        let [number, text @ .., end, high, low] = &frame[..] else { return Heard::Damaged(message!("astm-frame-cut")) };
        if !checksum(&frame[..frame.len() - 2]).as_bytes().eq_ignore_ascii_case(&[*high, *low])
            || !number.is_ascii_digit()
        {
            return Heard::Damaged(message!("astm-checksum"));
        }
        if frame == self.last {
            return Heard::Frame(None);
        }
        self.before_last = self.records.len();
        self.records.extend(text);
        if *end == ETX && !self.records.ends_with(b"\r") {
            self.records.push(b'\r');
        }
        let last_record = self.records.trim_ascii_end().rsplit(|byte| matches!(byte, b'\r' | b'\n')).next();
        let is_ended = *end == ETX && matches!(last_record, Some([b'L'] | [b'L', b'!'..=b'/' | b'|', ..]));
        self.last = frame;
        Heard::Frame(is_ended.then(|| std::mem::take(&mut self.records)))
    }
}

fn checksum(bytes: &[u8]) -> String {
    format!("{:02X}", bytes.iter().fold(0_u8, |sum, byte| sum.wrapping_add(*byte)))
}

/// Each record starts a frame, and a long one goes on in the next.
pub fn frames(records: &[String]) -> Vec<Vec<u8>> {
    let mut frames = Vec::new();
    let mut numbers = b"12345670".iter().cycle();
    for record in records.iter().map(|record| format!("{record}\r")) {
        let pieces: Vec<&[u8]> = record.as_bytes().chunks(SHORT_FRAME).collect();
        for ((index, piece), number) in pieces.iter().enumerate().zip(&mut numbers) {
            let summed = [&[*number], *piece, &[if index + 1 == pieces.len() { ETX } else { ETB }]].concat();
            frames.push([&[STX], &summed[..], checksum(&summed).as_bytes(), b"\r\n"].concat());
        }
    }
    frames
}
