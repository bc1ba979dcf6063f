//! Holds the header against the file's real length, and lays the records out in time.

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::path::Path;

use chrono::TimeDelta;
use sinka_text::{Message, message};

use super::annotations::Annotations;
use super::identity;
use super::records::{Channel, Gap, Records};
use super::signal::{Signal, choose, number};
use crate::binary::text;
use crate::counts::{longest_gaps, nearest_count, nearest_whole};
use crate::fault::unreadable;
use crate::reading::Reading;
use crate::{Hints, Recording};

const BDF_MARK: &[u8] = b"\xffBIOSEMI";
const LARGEST_RECORD_BYTES: u64 = 64 << 20;

pub(crate) fn recognises(head: &[u8]) -> bool {
    // A table of samples may begin with a zero and spaces too, but not with so long a line.
    let is_one_line = head.len() > 80 && !head.iter().take(256).any(|byte| b"\r\n".contains(byte));
    head.starts_with(BDF_MARK) || head.starts_with(b"0       ") && is_one_line
}

pub(crate) fn open(path: &Path, hints: &Hints) -> Result<Recording, Message> {
    let mut reading = Reading::new(path, "EDF");
    let cut = message!("ecg-cut-before-samples", file = reading.file());
    let fault = |error: io::Error| match error.kind() {
        io::ErrorKind::UnexpectedEof => cut.clone(),
        _ => unreadable(path, &error),
    };
    let (mut file, mut header) = (File::open(path).map_err(fault)?, [0; 256]);
    file.read_exact(&mut header).map_err(fault)?;
    let is_plus = &header[193..196] == b"DF+";
    let sample_bytes = if header.starts_with(BDF_MARK) { 3 } else { 2 };
    reading.header.format = [["EDF", "EDF+"], ["BDF", "BDF+"]][sample_bytes - 2][usize::from(is_plus)];
    identity::describe(&header, is_plus, &mut reading);

    let count: usize = text(&header[252..]).parse().map_err(|_| reading.bad_field("number of signals"))?;
    let data_offset = 256 * (count as u64 + 1);
    if number(&header[184..192]) != Some(data_offset as f64) {
        return Err(reading.bad_field("number of bytes in header"));
    }
    let data_bytes = file.metadata().map_err(fault)?.len().checked_sub(data_offset).ok_or_else(|| cut.clone())?;
    let mut table = vec![0; 256 * count];
    file.read_exact(&mut table).map_err(fault)?;
    let signals = Signal::parse_all(&table, sample_bytes).unwrap_or_default();
    let record_bytes = signals.last().map_or(0, |signal| signal.bytes.end as u64);
    if record_bytes == 0 || record_bytes.min(data_bytes) > LARGEST_RECORD_BYTES {
        return Err(reading.bad_field("number of samples in each data record"));
    }
    let chosen = choose(&signals, hints, &mut reading)?;
    let first = chosen.first().map(|(signal, _)| signal.bytes.clone()).unwrap_or_default();
    let per_record = first.len() / sample_bytes;
    let rate_hz = number(&header[244..252]).map(|record_s| per_record as f64 / record_s);
    let rate_hz = reading.rate(rate_hz, "duration of a data record")?;

    // A recorder that was not stopped properly leaves -1 or 0 for the number of records.
    let stated = text(&header[236..244]).parse::<u64>().ok().filter(|&records| records > 0);
    let held = data_bytes / record_bytes;
    let mut layout =
        Layout { records: held.min(stated.unwrap_or(held)), per_record: per_record as u64, ..Layout::default() };
    let is_discontinuous = is_plus && header[196] == b'D';
    if stated.is_none_or(|stated| held < stated) && !is_discontinuous {
        layout.loose_samples = ((data_bytes % record_bytes).saturating_sub(first.start as u64) / sample_bytes as u64)
            .min(layout.per_record);
    }
    let [found, claimed] =
        [held * layout.per_record + layout.loose_samples, stated.unwrap_or(0).saturating_mul(layout.per_record)]
            .map(|samples| format!("{:.2}", samples as f64 / rate_hz));
    let name = reading.file();
    reading.notices.extend(match stated {
        Some(stated) if held < stated => Some(message!("ecg-file-short", file = name, found = found, stated = claimed)),
        Some(stated) if held > stated => Some(message!("ecg-file-long", file = name, found = found, stated = claimed)),
        Some(_) => None,
        None => Some(message!("ecg-file-unfinished", file = name, found = found)),
    });
    if let Some(signal) = signals.iter().find(|signal| signal.holds_annotations()) {
        let annotations = Annotations { file: &file, data_offset, record_bytes, place: signal.bytes.clone() };
        layout.place_in_time(&annotations, is_discontinuous, &mut reading).map_err(fault)?;
    } else if is_discontinuous {
        return Err(reading.bad_field("EDF Annotations"));
    }

    file.seek(SeekFrom::Start(data_offset)).map_err(fault)?;
    let channel =
        |signal: &Signal| Channel { bytes: signal.bytes.clone(), no_sample: signal.no_sample().map(nearest_count) };
    let (channels, leads) = chosen.into_iter().map(|(signal, lead)| (channel(signal), lead)).unzip();
    let samples = layout.samples();
    let records = Records {
        path: path.to_owned(),
        file: BufReader::with_capacity(1 << 16, file),
        sample_bytes,
        record_bytes,
        per_record,
        channels,
        gaps: layout.gaps,
        records_read: 0,
        record: Vec::new(),
        unread: 0,
    };
    reading.with_counts(leads, samples, records)
}

#[derive(Default)]
struct Layout {
    /// Whole records to read.
    records: u64,
    per_record: u64,
    /// What follows them of a record that is cut short.
    loose_samples: u64,
    /// The end of the last record, where that is no part of the recording.
    padding_samples: u64,
    gaps: VecDeque<Gap>,
    gap_samples: u64,
}

impl Layout {
    fn samples(&self) -> u64 {
        self.records * self.per_record + self.gap_samples + self.loose_samples - self.padding_samples
    }

    fn place_in_time(&mut self, annotations: &Annotations, has_gaps: bool, reading: &mut Reading) -> io::Result<()> {
        let Some(last) = self.records.checked_sub(1) else { return Ok(()) };
        let (first_s, rate_hz) = (annotations.onset_s(0)?.unwrap_or(0.0), reading.header.rate_hz);
        let shift = TimeDelta::from_std(std::time::Duration::from_secs_f64(first_s.abs())).unwrap_or_default();
        reading.header.start =
            reading.header.start.map(|start| if first_s < 0.0 { start - shift } else { start + shift });
        let sample_at = |time_s: Option<f64>| nearest_whole((time_s? - first_s) * rate_hz);
        for record in (1..self.records).take_while(|_| has_gaps) {
            let due = record * self.per_record + self.gap_samples;
            // Rounded times may put a record one sample early.
            let onset = sample_at(annotations.onset_s(record)?).filter(|onset| onset + 1 >= due);
            let gap = onset.map(|onset| onset.saturating_sub(due));
            let Some(samples) = gap.filter(|samples| self.gap_samples + samples <= longest_gaps(rate_hz)) else {
                reading.notices.push(message!("ecg-edf-record-time", record = record + 1));
                self.records = record;
                return Ok(());
            };
            self.gap_samples += samples;
            self.gaps.extend((samples > 0).then_some(Gap { before_record: record, samples }));
        }
        let padding = sample_at(annotations.end_s(last)?).and_then(|end| self.samples().checked_sub(end));
        self.padding_samples = padding.filter(|&padding| padding < self.per_record).unwrap_or(0);
        Ok(())
    }
}
