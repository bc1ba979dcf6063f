//! A header's signal line:
//! `file format[xN][:skew][+offset] gain[(baseline)][/unit] bits zero first checksum block label`.

use std::str::FromStr;

use sinka_text::{Message, message};

use super::encoding::Encoding;
use crate::Lead;
use crate::lead::{millivolts_in, names_other_signal, usual_name};

/// WFDB's gain for a signal that states none.
const ASSUMED_COUNTS_PER_UNIT: f64 = 200.0;
/// These two bound the memory that reading takes; real records stay far below them.
const MOST_PER_FRAME: usize = 1024;
const LONGEST_SKEW_SAMPLES: usize = 1 << 16;

#[derive(Clone, Debug)]
pub(super) struct Signal {
    pub(super) line: usize,
    pub(super) file: String,
    pub(super) encoding: Encoding,
    pub(super) per_frame: usize,
    /// So many frames at the start of the file come before this signal's first sample.
    pub(super) skew_frames: usize,
    pub(super) offset_bytes: u64,
    pub(super) counts_per_unit: Option<f64>,
    baseline: i32,
    unit: String,
    pub(super) first_count: i32,
    pub(super) checksum: Option<i32>,
    pub(super) label: String,
}

impl Signal {
    /// `position` counts the signals from 1, and names one that has no label.
    pub(super) fn parse(line: usize, text: &str, position: usize) -> Result<Self, Message> {
        let mut words = text.split_whitespace();
        let file = words.next().unwrap_or_default();
        if file.contains(['/', '\\', ':', '\0']) || file == ".." {
            return Err(message!("ecg-header-path", line = line, file = file));
        }

        let layout = words.next().ok_or_else(|| message!("ecg-header-format-absent", line = line))?;
        let (rest, offset) = split(layout, '+');
        let (rest, skew) = split(rest, ':');
        let (format, per_frame) = split(rest, 'x');
        let encoding = format.parse().ok().and_then(Encoding::numbered);
        let encoding = encoding.ok_or_else(|| message!("ecg-header-format", line = line, format = format))?;
        let per_frame = whole(line, per_frame)?.unwrap_or(1_usize).max(1);
        let skew_frames = whole(line, skew)?.unwrap_or(0);
        if per_frame > MOST_PER_FRAME || skew_frames > LONGEST_SKEW_SAMPLES / per_frame {
            return Err(message!("ecg-header-layout", line = line, text = layout));
        }

        let scale = words.next().unwrap_or("0");
        let bad_gain = || message!("ecg-header-gain", line = line, text = scale);
        let (rest, unit) = split(scale, '/');
        let (gain, baseline) = split(rest, '(');
        let is_sane = |gain: &f64| *gain == 0.0 || (1e-12..1e15).contains(&gain.abs());
        let gain = gain.parse().ok().filter(is_sane).ok_or_else(bad_gain)?;
        let baseline = baseline.map(|text| text.strip_suffix(')').ok_or_else(bad_gain)).transpose()?;

        let mut numbers = [None::<i32>; 5];
        for number in &mut numbers {
            *number = whole(line, words.next())?;
        }
        let [_bits, zero, first_count, checksum, _block_size] = numbers;
        let label = words.collect::<Vec<_>>().join(" ");
        Ok(Self {
            line,
            file: file.to_owned(),
            encoding,
            per_frame,
            skew_frames,
            offset_bytes: whole(line, offset)?.unwrap_or(0),
            counts_per_unit: (gain != 0.0).then_some(gain),
            baseline: whole(line, baseline)?.or(zero).unwrap_or(0),
            unit: unit.unwrap_or("mV").to_owned(),
            first_count: first_count.or(zero).unwrap_or(0),
            checksum,
            label: if label.is_empty() { format!("#{position}") } else { usual_name(&label).to_owned() },
        })
    }

    /// The lead that this signal is, or the notice that says why it is none.
    pub(super) fn lead(&self) -> Result<Lead, Message> {
        if names_other_signal(&self.label) {
            return Err(message!("ecg-signal-other", signal = self.label));
        }
        let mv_per_unit = millivolts_in(&self.unit)
            .ok_or_else(|| message!("ecg-signal-unit", signal = self.label, unit = self.unit))?;
        let mv_per_count = mv_per_unit / self.counts_per_unit.unwrap_or(ASSUMED_COUNTS_PER_UNIT);
        Ok(Lead::new(self.label.clone(), mv_per_count, self.baseline.into()))
    }
}

pub(super) fn split(text: &str, mark: char) -> (&str, Option<&str>) {
    text.split_once(mark).map_or((text, None), |(before, after)| (before, Some(after)))
}

/// A field that may be absent, but is a whole number where present.
pub(super) fn whole<T: FromStr>(line: usize, text: Option<&str>) -> Result<Option<T>, Message> {
    text.map(|text| text.parse().map_err(|_| message!("ecg-header-number", line = line, text = text))).transpose()
}
