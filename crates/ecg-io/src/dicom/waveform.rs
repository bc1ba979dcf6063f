//! Chooses the rhythm strip among the multiplex groups, and reads its ECG channels.

use sinka_text::{Message, message};

use super::data_set::{DataSet, Syntax, Tag};
use super::{CODE_MEANING, CODE_VALUE};
use crate::Lead;
use crate::block::NO_SAMPLE;
use crate::counts::Trace;
use crate::lead::{coded_name, millivolts_in, names_ecg, names_other_signal, usual_name};
use crate::reading::{MOST_LEADS, Reading};

const SOP_CLASS: Tag = 0x0008_0016;
const ORIGINALITY: Tag = 0x003a_0004;
const CHANNEL_COUNT: Tag = 0x003a_0005;
const SAMPLE_COUNT: Tag = 0x003a_0010;
const FREQUENCY: Tag = 0x003a_001a;
const GROUP_LABEL: Tag = 0x003a_0020;
const CHANNELS: Tag = 0x003a_0200;
const CHANNEL_LABEL: Tag = 0x003a_0203;
const SOURCE: Tag = 0x003a_0208;
const SENSITIVITY: Tag = 0x003a_0210;
const UNITS: Tag = 0x003a_0211;
const CORRECTION: Tag = 0x003a_0212;
const BASELINE: Tag = 0x003a_0213;
const GROUPS: Tag = 0x5400_0100;
const BITS_ALLOCATED: Tag = 0x5400_1004;
const INTERPRETATION: Tag = 0x5400_1006;
const PADDING: Tag = 0x5400_100a;
const DATA: Tag = 0x5400_1010;

const ECG_CLASSES: &str = "1.2.840.10008.5.1.4.1.1.9.1.";
const LONGEST_MEDIAN_BEAT_S: f64 = 2.0;

pub(super) fn traces(object: &DataSet, syntax: Syntax, reading: &mut Reading) -> Result<Vec<Trace>, Message> {
    let is_ecg_object = object.word(SOP_CLASS).starts_with(ECG_CLASSES);
    let leads_in =
        |group: &DataSet| group.items(CHANNELS).iter().filter(|channel| name(channel, is_ecg_object).is_ok()).count();
    let (beats, strips): (Vec<_>, Vec<_>) = object
        .items(GROUPS)
        .iter()
        .filter(|group| leads_in(group) > 0)
        .partition(|group| is_median_beat(group, syntax));
    let fullness =
        |group: &&DataSet| (group.word(ORIGINALITY) == "ORIGINAL", leads_in(group), group.bytes_so_far(DATA).len());
    let Some(group) = strips.iter().copied().rev().max_by_key(fullness) else {
        return Err(if beats.is_empty() {
            reading.no_leads()
        } else {
            message!("ecg-no-rhythm", file = reading.file())
        });
    };
    if strips.len() > 1 {
        reading.notices.push(message!("ecg-strips-left-out"));
    }
    let (channels, data) = (group.items(CHANNELS), group.bytes_so_far(DATA));
    if data.is_empty() {
        return Err(message!("ecg-cut-before-samples", file = reading.file()));
    }
    reading.rate(group.number(FREQUENCY), "Sampling Frequency")?;
    if usize::try_from(syntax.whole(group.bytes(CHANNEL_COUNT))) != Ok(channels.len()) || channels.len() > MOST_LEADS {
        return Err(reading.bad_field("Number of Waveform Channels"));
    }
    let coding = Coding::of(group, syntax, reading)?;
    let stated = stated_samples(group, syntax);
    let frames = data.chunks_exact(coding.bytes * channels.len());
    // An odd number of bytes is padded by one.
    if frames.len() != stated && data.len() - 1 != stated.saturating_mul(coding.bytes * channels.len()) {
        let [found, claimed] =
            [frames.len(), stated].map(|samples| format!("{:.2}", samples as f64 / reading.header.rate_hz));
        let notice = if frames.len() < stated {
            message!("ecg-file-short", file = reading.file(), found = found, stated = claimed)
        } else {
            message!("ecg-file-long", file = reading.file(), found = found, stated = claimed)
        };
        reading.notices.push(notice);
    }
    let mut traces = Vec::new();
    for (place, channel) in channels.iter().enumerate() {
        match name(channel, is_ecg_object).and_then(|name| lead(channel, name)) {
            Ok(lead) => {
                let counts = frames.clone().take(stated).map(|frame| coding.count(&frame[place * coding.bytes..]));
                traces.push(Trace { lead, delay: 0, counts: counts.collect() });
            }
            Err(notice) => reading.notices.push(notice),
        }
    }
    Ok(traces)
}

fn stated_samples(group: &DataSet, syntax: Syntax) -> usize {
    usize::try_from(syntax.whole(group.bytes(SAMPLE_COUNT))).unwrap_or(usize::MAX)
}

fn is_median_beat(group: &DataSet, syntax: Syntax) -> bool {
    let label = group.word(GROUP_LABEL).to_uppercase();
    let longest = group.number(FREQUENCY).unwrap_or(0.0) * LONGEST_MEDIAN_BEAT_S;
    ["MEDIAN", "REPRESENTATIVE", "AVERAGE", "TEMPLATE"].iter().any(|word| label.contains(word))
        || group.word(ORIGINALITY) == "DERIVED" && stated_samples(group, syntax) as f64 <= longest
}

/// The lead's name, or the notice that the channel is no ECG.
fn name(channel: &DataSet, is_ecg_object: bool) -> Result<String, Message> {
    let code = channel.coded(SOURCE, CODE_VALUE);
    let number = code.strip_prefix("5.6.3-9-").or(code.strip_prefix("2:")).and_then(|number| number.parse().ok());
    let label = Some(channel.word(CHANNEL_LABEL)).filter(|label| !label.is_empty());
    let label = label.unwrap_or(channel.coded(SOURCE, CODE_MEANING));
    let is_lead = number.is_some_and(|number| number < 256) || is_ecg_object || names_ecg(label);
    match number.and_then(coded_name) {
        Some(name) => Ok(name.to_owned()),
        None if is_lead && !names_other_signal(label) => Ok(usual_name(label).to_owned()),
        None => Err(message!("ecg-signal-other", signal = label)),
    }
}

/// A value is `count * sensitivity * correction + baseline`.
fn lead(channel: &DataSet, name: String) -> Result<Lead, Message> {
    let unit = channel.coded(UNITS, CODE_VALUE);
    let mv_per_unit = millivolts_in(unit).ok_or_else(|| message!("ecg-signal-unit", signal = name, unit = unit))?;
    let number =
        |tag, absent| if channel.word(tag).is_empty() { absent } else { channel.number(tag).unwrap_or(f64::NAN) };
    let step = number(SENSITIVITY, f64::NAN) * number(CORRECTION, 1.0);
    Ok(Lead::new(name, step * mv_per_unit, -number(BASELINE, 0.0) / step))
}

struct Coding {
    syntax: Syntax,
    bytes: usize,
    is_signed: bool,
    padding: Option<u32>,
}

impl Coding {
    fn of(group: &DataSet, syntax: Syntax, reading: &Reading) -> Result<Self, Message> {
        let kind = group.word(INTERPRETATION);
        let bytes = match (kind, syntax.whole(group.bytes(BITS_ALLOCATED))) {
            ("SS" | "US", 16) => 2,
            // Big-endian files swap bytes in pairs, which writers apply to other widths in different ways.
            ("SB" | "UB", 8) if !syntax.is_big_endian => 1,
            ("SL", 32) if !syntax.is_big_endian => 4,
            (_, bits) => return Err(reading.unsupported("Waveform Sample Interpretation", &format!("{kind} {bits}"))),
        };
        let padding = group.bytes(PADDING).get(..bytes).map(|padding| syntax.whole(padding));
        // A writer that names zero as its padding has real samples of zero too.
        let padding = padding.filter(|&padding| padding != 0);
        Ok(Self { syntax, bytes, is_signed: kind.starts_with('S'), padding })
    }

    fn count(&self, bytes: &[u8]) -> i32 {
        let (raw, spare_bits) = (self.syntax.whole(&bytes[..self.bytes]), 32 - 8 * self.bytes);
        let count = if self.is_signed { (raw << spare_bits).cast_signed() >> spare_bits } else { raw.cast_signed() };
        // Devices pad a short lead with the lowest count without saying so.
        let is_padding = Some(raw) == self.padding || self.bytes == 2 && count == i32::from(i16::MIN);
        if is_padding { NO_SAMPLE } else { count }
    }
}
