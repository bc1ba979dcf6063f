//! SCP-ECG (EN 1064) before version 3: numbered sections, found through the table in section 0.

mod findings;
mod huffman;
mod rhythm;

use std::path::Path;

use sinka_text::{Message, message};

use crate::Recording;
use crate::binary::CRC_CCITT;
use crate::reading::Reading;

const FIRST_SECTION: usize = 6;
const SECTION_HEADER_BYTES: usize = 16;
const POINTER_BYTES: usize = 10;

/// Early writers leave out the mark `SCPECG`, so the table's entry for itself counts too.
pub(crate) fn recognises(head: &[u8]) -> bool {
    let points_to_itself = head.get(22..28) == head.get(8..14) && long(head, 28) == Some(FIRST_SECTION + 1);
    short(head, 8) == Some(0) && (head.get(16..22) == Some(b"SCPECG") || points_to_itself)
}

pub(crate) fn open(path: &Path) -> Result<Recording, Message> {
    let mut reading = Reading::new(path, "SCP-ECG");
    let bytes = reading.whole_file()?;
    if let Some(version) = bytes.get(15).filter(|&&version| version >= 30) {
        let version = format!("{}.{}", version / 10, version % 10);
        return Err(message!("ecg-scp-version", file = reading.file(), version = version));
    }
    match long(&bytes, 2).and_then(|length| bytes.get(2..length)) {
        None => reading.cut_short(),
        Some(checked) if Some(CRC_CCITT.checksum(checked)) != short(&bytes, 0) => {
            reading.notices.push(message!("ecg-file-checksum", file = reading.file()));
        }
        Some(_) => {}
    }
    let sections = Sections(&bytes);
    if rhythm::has_healforce_layout(&sections) {
        return Err(message!("ecg-scp-healforce", file = reading.file()));
    }
    let traces = rhythm::traces(&sections, &mut reading)?;
    findings::patient_and_device(sections.get(1).unwrap_or_default(), &mut reading);
    findings::measurements(sections.get(7).unwrap_or_default(), &mut reading);
    findings::statements(sections.get(8).unwrap_or_default(), &mut reading);
    reading.with_traces(traces)
}

struct Sections<'a>(&'a [u8]);

impl<'a> Sections<'a> {
    /// What the file holds of the section after its header: `None` if the table has no such section, and nothing if
    /// it is not where the table says.
    fn get(&self, number: u16) -> Option<&'a [u8]> {
        let (position, length) = self.entry(number)?;
        // Positions count from 1.
        let start = position.saturating_sub(1);
        Some(if self.starts_at(number, start) { self.body(start, length) } else { &[] })
    }

    /// The section's position and length, as the table states them.
    fn entry(&self, number: u16) -> Option<(usize, usize)> {
        let table = self.body(FIRST_SECTION, long(self.0, FIRST_SECTION + 4)?);
        let entry = table.chunks_exact(POINTER_BYTES).find(|entry| short(entry, 0) == Some(number))?;
        long(entry, 6).zip(long(entry, 2).filter(|&length| length > 0))
    }

    fn starts_at(&self, number: u16, start: usize) -> bool {
        short(self.0, start.saturating_add(2)) == Some(number)
    }

    fn body(&self, start: usize, length: usize) -> &'a [u8] {
        part(self.0, start.saturating_add(SECTION_HEADER_BYTES), length.saturating_sub(SECTION_HEADER_BYTES))
    }
}

/// As much as there is of `length` bytes from `start`.
fn part(bytes: &[u8], start: usize, length: usize) -> &[u8] {
    let rest = bytes.get(start..).unwrap_or_default();
    &rest[..length.min(rest.len())]
}

fn short(bytes: &[u8], at: usize) -> Option<u16> {
    bytes.get(at..)?.first_chunk().copied().map(u16::from_le_bytes)
}

fn long(bytes: &[u8], at: usize) -> Option<usize> {
    u32::from_le_bytes(*bytes.get(at..)?.first_chunk()?).try_into().ok()
}
