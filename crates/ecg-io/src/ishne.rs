//! The ISHNE Holter format: a header of 522 bytes, a block of free text, then 16-bit samples, an instant at a time.

use std::fs::File;
use std::io::{Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};

use sinka_text::{Message, message};

use crate::binary::{CRC_CCITT, text};
use crate::counts::{Counts, sixteen_bit};
use crate::fault::unreadable;
use crate::reading::Reading;
use crate::{Lead, Recording, dates};

const HEADER_BYTES: usize = 522;
const UNUSED: i32 = -9;
/// The leads with codes from 2.
const NAMES: [&str; 18] =
    ["X", "Y", "Z", "I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6", "ES", "AS", "AI"];

pub(crate) fn recognises(head: &[u8]) -> bool {
    head.starts_with(b"ISHNE1.0")
}

/// `head` is the start of the file.
pub(crate) fn open(path: &Path, head: &[u8]) -> Result<Recording, Message> {
    let mut reading = Reading::new(path, "ISHNE");
    let header = Fields(head.first_chunk().ok_or_else(|| message!("ecg-cut-before-samples", file = reading.file()))?);
    let rate_hz = reading.rate(Some(header.short(272).into()), "sampling rate")?;
    let stored = usize::try_from(header.short(156)).ok().filter(|count| (1..=12).contains(count));
    let stored = stored.ok_or_else(|| reading.bad_field("number of leads"))?;
    let data_offset = header.long(22);
    if data_offset < HEADER_BYTES as u64 {
        return Err(reading.bad_field("offset of the ECG block"));
    }
    header.describe(&mut reading);
    let checked = usize::try_from(data_offset).ok().and_then(|end| head.get(10..end));
    let stated_crc = u16::from_le_bytes([head[8], head[9]]);
    // Some recorders leave the checksum zero.
    if stated_crc != 0 && checked.is_some_and(|bytes| CRC_CCITT.checksum(bytes) != stated_crc) {
        reading.notices.push(message!("ecg-file-checksum", file = reading.file()));
    }

    let leads = (0..stored).map(|place| (place, header.lead(place)));
    let (places, leads) = leads.filter(|(_, lead)| reading.accepts(lead)).unzip();
    let fault = |error| unreadable(path, &error);
    let mut file = File::open(path).map_err(fault)?;
    let samples = file.metadata().map_err(fault)?.len().saturating_sub(data_offset) / (2 * stored as u64);
    file.seek(SeekFrom::Start(data_offset)).map_err(fault)?;
    // Writers disagree on whether the header counts the samples of one lead or of all.
    let stated = header.long(14);
    if stated != samples && stated != samples * stored as u64 {
        let [found, stated] = [samples, stated].map(|samples| format!("{:.2}", samples as f64 / rate_hz));
        reading.notices.push(message!("ecg-file-length", file = reading.file(), found = found, stated = stated));
    }
    reading.with_counts(leads, samples, Frames { path: path.to_owned(), file, stored, places })
}

struct Fields<'a>(&'a [u8; HEADER_BYTES]);

impl Fields<'_> {
    fn short(&self, at: usize) -> i32 {
        i16::from_le_bytes([self.0[at], self.0[at + 1]]).into()
    }

    fn long(&self, at: usize) -> u64 {
        u32::from_le_bytes([0, 1, 2, 3].map(|byte| self.0[at + byte])).into()
    }

    fn three(&self, at: usize) -> [i32; 3] {
        [0, 2, 4].map(|offset| self.short(at + offset))
    }

    fn lead(&self, place: usize) -> Lead {
        let name = usize::try_from(self.short(158 + 2 * place) - 2).ok().and_then(|code| NAMES.get(code));
        let name = name.map_or_else(|| format!("ECG {}", place + 1), |name| (*name).to_owned());
        Lead::new(name, f64::from(self.short(206 + 2 * place).max(0)) / 1e6, 0.0)
    }

    fn describe(&self, reading: &mut Reading) {
        reading.person(&[&text(&self.0[28..68]), &text(&self.0[68..108])], &text(&self.0[108..128]));
        reading.device("", &text(&self.0[232..272]));
        reading.header.sex = match self.short(128) {
            1 => Some('M'),
            2 => Some('F'),
            _ => None,
        };
        let is_given = |date: &[i32; 3]| date.iter().any(|&part| part != UNUSED && part != 0);
        if let Some([day, month, year]) = Some(self.three(132)).filter(is_given) {
            reading.birth_date(&format!("{year}-{month}-{day}"), dates::date(year, month, day));
        }
        let [hour, minute, second] = self.three(150);
        if let Some([day, month, year]) = Some(self.three(138)).filter(|date| is_given(date) && hour != UNUSED) {
            let start = dates::date(year, month, day).zip(dates::time(hour, minute, second));
            let written = format!("{year}-{month}-{day} {hour}:{minute:02}:{second:02}");
            reading.start(&written, start.map(|(date, time)| date.and_time(time)));
        }
    }
}

struct Frames {
    path: PathBuf,
    file: File,
    stored: usize,
    /// Which of the stored leads are read.
    places: Vec<usize>,
}

impl Counts for Frames {
    fn next(&mut self, samples: usize) -> Result<Vec<Vec<i32>>, Message> {
        let mut bytes = vec![0; samples * self.stored * 2];
        self.file.read_exact(&mut bytes).map_err(|error| unreadable(&self.path, &error))?;
        let counts: Vec<i32> = sixteen_bit(&bytes).collect();
        let lead = |&place: &usize| counts.chunks_exact(self.stored).map(|frame| frame[place]).collect();
        Ok(self.places.iter().map(lead).collect())
    }
}
