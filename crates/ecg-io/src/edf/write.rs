//! Writes a recording as EDF+.

use std::io::{BufWriter, Write};

use chrono::{Datelike, Timelike};
use sinka_text::{Message, message};

use super::identity::{YEARS, ascii, fields};
use super::scale::{Scale, record_length};
use super::{RECORDING_ENDS, TRANSDUCER_WITH_GAPS};
use crate::counts::counts_of;
use crate::fault::unwritable;
use crate::lead::is_usual;
use crate::{Header, Recording};

/// Room for the record's time, one stretch of missing samples and the end of the recording.
const ANNOTATION_BYTES: usize = 128;
const MOST_RECORDS: u64 = 99_999_999;

impl Recording {
    /// Writes the whole recording as EDF+, reading it twice. A lead whose counts span more than 16 bits is rounded,
    /// with a [notice](Self::notices).
    ///
    /// # Errors
    /// The recording could not be read, does not fit the format, or `out` failed.
    pub fn write_edf(&mut self, out: impl Write) -> Result<(), Message> {
        let ranges = self.count_ranges()?;
        self.rewind()?;
        let header = self.header().clone();
        let unfit = || message!("ecg-edf-unfit");
        let scales = header.leads.iter().zip(ranges).map(|(lead, range)| Scale::new(lead, range).ok_or_else(unfit));
        let scales = scales.collect::<Result<Vec<_>, _>>()?;
        for (lead, scale) in header.leads.iter().zip(&scales).filter(|(_, scale)| scale.divisor > 1.0) {
            let step_uv = format!("{:.3}", (lead.mv_per_count * scale.divisor * 1e3).abs());
            self.notify(message!("ecg-edf-rounded", signal = lead.name, step = step_uv));
        }
        if header.start.is_some_and(|start| !YEARS.contains(&start.year())) {
            self.notify(message!("ecg-edf-date"));
        }
        let length = record_length(header.rate_hz, header.samples, scales.len());
        let (length, record_s) =
            length.filter(|(length, _)| header.samples / length < MOST_RECORDS).ok_or_else(unfit)?;
        let mut out = BufWriter::new(out);
        out.write_all(header_text(&header, &scales, length, record_s).as_bytes()).map_err(unwritable)?;

        let length = usize::try_from(length).map_err(|_| unfit())?;
        let fraction_s = header.start.map_or(0.0, |start| f64::from(start.nanosecond() / 1000 % 1_000_000) / 1e6);
        let (mut records, mut bytes) = (0_u32, Vec::new());
        while let Some(block) = self.read(length)? {
            let leads = counts_of(&block, scales.len());
            bytes.clear();
            for (counts, scale) in leads.iter().zip(&scales) {
                let padded = counts.iter().chain(counts.last().into_iter().cycle()).take(length);
                bytes.extend(padded.flat_map(|&count| scale.bytes(count)));
            }
            let end = bytes.len() + ANNOTATION_BYTES;
            bytes.extend(
                annotations(&leads, length, fraction_s + f64::from(records) * record_s, header.rate_hz).bytes(),
            );
            bytes.resize(end, 0);
            out.write_all(&bytes).map_err(unwritable)?;
            records += 1;
        }
        out.flush().map_err(unwritable)
    }

    /// The lowest and highest count of each lead.
    fn count_ranges(&mut self) -> Result<Vec<[f64; 2]>, Message> {
        self.rewind()?;
        let mut ranges = vec![[f32::NAN; 2]; self.header().leads.len()];
        while let Some(block) = self.read(1 << 14)? {
            for (counts, range) in counts_of(&block, ranges.len()).iter().zip(&mut ranges) {
                *range = counts.iter().fold(*range, |[low, high], &count| [low.min(count), high.max(count)]);
            }
        }
        Ok(ranges.iter().map(|range| range.map(|count| if count.is_nan() { 0.0 } else { count.into() })).collect())
    }
}

fn annotations(leads: &[Vec<f32>], length: usize, onset_s: f64, rate_hz: f64) -> String {
    let samples = leads.first().map_or(0, Vec::len);
    let time_s = |sample: usize| onset_s + sample as f64 / rate_hz;
    let mut text = format!("+{onset_s:.6}\x14\x14\0");
    let mut missing = (0..samples).filter(|&sample| leads.iter().any(|counts| counts[sample].is_nan()));
    if let Some(first) = missing.next() {
        let duration_s = time_s(missing.next_back().unwrap_or(first) + 1) - time_s(first);
        text += &format!("+{:.6}\x15{duration_s:.6}\x14Samples missing\x14\0", time_s(first));
    }
    if samples < length {
        text += &format!("+{:.6}\x14{RECORDING_ENDS}\x14\0", time_s(samples));
    }
    text
}

fn header_text(header: &Header, scales: &[Scale], length: u64, record_s: f64) -> String {
    let [patient, recording, date, time] = fields(header);
    let (signals, records) = (scales.len() + 1, header.samples.div_ceil(length));
    let mut text = format!("{:8}{patient:80.80}{recording:80.80}{date:8}{time:8}", "0");
    text += &format!("{:<8}{:44}{records:<8}{record_s:<8}{signals:<4}", 256 * (signals + 1), "EDF+C");
    let describe = |(lead, scale): (&crate::Lead, &Scale)| {
        let label = if is_usual(&lead.name) { format!("ECG {}", lead.name) } else { ascii(&lead.name) };
        let ([low, high], [lowest, highest]) = (&scale.physical, &scale.digital.map(|limit| limit.to_string()));
        [&label, TRANSDUCER_WITH_GAPS, scale.unit, low, high, lowest, highest, "", &length.to_string(), ""]
            .map(str::to_owned)
    };
    let mut table: Vec<_> = header.leads.iter().zip(scales).map(describe).collect();
    let annotation_samples = (ANNOTATION_BYTES / 2).to_string();
    table.push(
        ["EDF Annotations", "", "", "-1", "1", "-32768", "32767", "", &annotation_samples, ""].map(str::to_owned),
    );
    for (field, width) in [16, 80, 8, 8, 8, 8, 8, 80, 8, 32].into_iter().enumerate() {
        text.extend(table.iter().map(|signal| format!("{:width$.width$}", signal[field])));
    }
    text
}
