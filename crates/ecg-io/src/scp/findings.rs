//! Sections 1, 7 and 8: the patient, and what the device found.

use chrono::NaiveDate;

use super::{part, short};
use crate::binary::text;
use crate::dates;
use crate::reading::Reading;

const END_TAG: u8 = 255;
/// From here up, values say why something was not measured.
const NOT_MEASURED: u16 = 19_999;

/// Entries of a number, a length and so many bytes, as far as they are whole.
fn entries(mut bytes: &[u8]) -> impl Iterator<Item = (u8, &[u8])> {
    std::iter::from_fn(move || {
        let (&number, length) = bytes.first().zip(short(bytes, 1))?;
        let (value, rest) = bytes[3..].split_at_checked(length.into())?;
        bytes = rest;
        Some((number, value))
    })
}

pub(super) fn patient_and_device(section: &[u8], reading: &mut Reading) {
    let tags = || entries(section).take_while(|(tag, _)| *tag != END_TAG);
    let tag = |wanted: u8| tags().find(|(tag, _)| *tag == wanted).map_or(&[][..], |(_, value)| value);
    reading.person(&[&text(tag(1)), &text(tag(0)), &text(tag(3))], &text(tag(2)));
    reading.header.sex = match tag(8) {
        [1, ..] => Some('M'),
        [2, ..] => Some('F'),
        _ => None,
    };
    // Five texts follow the fixed fields, and the last is the maker.
    let maker = part(tag(14), 36, usize::MAX).split(|&byte| byte == 0).nth(4).unwrap_or_default();
    reading.device(&text(maker), &text(part(tag(14), 8, 6)));
    if let Some((written, date)) = date(tag(5)) {
        reading.birth_date(&written, date);
    }
    if let (Some((written, date)), &[hour, minute, second, ..]) = (date(tag(25)), tag(26)) {
        let start = date.zip(dates::time(hour.into(), minute.into(), second.into()));
        reading
            .start(&format!("{written} {hour}:{minute:02}:{second:02}"), start.map(|(date, time)| date.and_time(time)));
    }
    let comments = tags().filter(|(tag, _)| *tag == 30).map(|(_, value)| text(value));
    reading.header.comments = comments.filter(|comment| !comment.is_empty()).collect();
}

/// The date as written, and as read.
fn date(value: &[u8]) -> Option<(String, Option<NaiveDate>)> {
    let (year, month, day) = (short(value, 0)?, *value.get(2)?, *value.get(3)?);
    Some((format!("{year}-{month:02}-{day:02}"), dates::date(year.into(), month.into(), day.into())))
}

pub(super) fn measurements(section: &[u8], reading: &mut Reading) {
    let Some(&[blocks, spikes]) = section.first_chunk() else { return };
    let (blocks, spikes) = (usize::from(blocks), usize::from(spikes));
    let value = |at: usize| short(section, at).filter(|&value| value < NOT_MEASURED).map(f64::from);
    let beat_count_at = 6 + 16 * blocks + 10 * spikes;
    let rates_at = short(section, beat_count_at).map(|beats| beat_count_at + 2 + usize::from(beats));
    reading.measurement("hr", rates_at.and_then(value));
    // The first block is the reference beat: P onset and offset, QRS onset and offset, T offset, then the axes.
    if blocks > 0 {
        for (key, from, to) in [("pr_ms", 6, 10), ("qrs_ms", 10, 12), ("qt_ms", 10, 14)] {
            let from_ms = value(from).filter(|&ms| ms > 0.0);
            reading.measurement(key, from_ms.zip(value(to)).map(|(from_ms, to_ms)| to_ms - from_ms));
        }
    }
    reading.measurement("qtc_ms", rates_at.and_then(|at| value(at + 4)));
    for (key, at) in [("p_axis", 16), ("qrs_axis", 18), ("t_axis", 20)].into_iter().filter(|_| blocks > 0) {
        reading.measurement(key, short(section, at).map(|axis| axis.cast_signed().into()));
    }
}

pub(super) fn statements(section: &[u8], reading: &mut Reading) {
    let Some((&[.., count], list)) = section.split_first_chunk::<9>() else { return };
    // Decoded together, as one line is too little to tell the code page from.
    let lines = entries(list).take(count.into()).filter_map(|(_, line)| line.split(|&byte| byte == 0).next());
    reading.statement(&sinka_text::decode(&lines.collect::<Vec<_>>().join(&b'\n'), None).text);
}
