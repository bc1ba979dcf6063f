//! EDF+ annotations, as far as they place the records in time.

use std::fs::File;
use std::io::{self, Read, Seek, SeekFrom};
use std::ops::Range;

use super::RECORDING_ENDS;

/// More than the time of a record and the mark of the end need.
const MOST_BYTES_READ: usize = 1024;

/// The first annotation signal of a file.
pub(super) struct Annotations<'a> {
    pub(super) file: &'a File,
    pub(super) data_offset: u64,
    pub(super) record_bytes: u64,
    pub(super) place: Range<usize>,
}

impl Annotations<'_> {
    /// Seconds from the header's start to the record's, with which its annotations begin.
    pub(super) fn onset_s(&self, record: u64) -> io::Result<Option<f64>> {
        Ok(onset_s(&self.text(record)?))
    }

    /// Seconds from the header's start to the end of the recording, if this record marks it.
    pub(super) fn end_s(&self, record: u64) -> io::Result<Option<f64>> {
        let text = self.text(record)?;
        Ok(text.split('\0').find(|list| list.split('\x14').any(|note| note == RECORDING_ENDS)).and_then(onset_s))
    }

    fn text(&self, record: u64) -> io::Result<String> {
        let (mut file, mut bytes) = (self.file, vec![0; self.place.len().min(MOST_BYTES_READ)]);
        file.seek(SeekFrom::Start(self.data_offset + record * self.record_bytes + self.place.start as u64))?;
        file.read_exact(&mut bytes)?;
        Ok(String::from_utf8_lossy(&bytes).into_owned())
    }
}

fn onset_s(list: &str) -> Option<f64> {
    let (onset, _) = list.split_once(['\x14', '\x15']).filter(|_| list.starts_with(['+', '-']))?;
    onset.parse().ok().filter(|onset_s: &f64| onset_s.abs() < 1e9)
}
