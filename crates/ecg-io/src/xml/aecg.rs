//! The samples of HL7's annotated ECG: sets of sequences, one of which gives the times of the others.

use chrono::NaiveDateTime;
use sinka_text::{Message, message};

use super::aecg_findings::describe;
use super::element::{Element, number};
use super::philips::before_calibration_pulse;
use crate::block::NO_SAMPLE;
use crate::counts::{Trace, nearest_whole};
use crate::lead::{millivolts_in, usual_name};
use crate::reading::{MOST_LEADS, Reading};
use crate::{Lead, dates};

pub(super) const LEAD_CODE: &str = "MDC_ECG_LEAD_";

pub(super) fn code(element: &Element) -> &str {
    element.at("code").attribute("code")
}

pub(super) fn read(root: &Element, reading: &mut Reading) -> Result<Vec<Trace>, Message> {
    let mut strips = root.all_at("component/series");
    strips.retain(|series| code(series) != "REPRESENTATIVE_BEAT");
    let size = |series: &&Element| -> usize {
        let digits = series.all_at("component/sequenceSet/component/sequence/value/digits");
        digits.iter().map(|digits| digits.content.len()).sum()
    };
    let series = strips.iter().copied().rev().max_by_key(size);
    let series = series.ok_or_else(|| message!("ecg-no-rhythm", file = reading.file()))?;
    let mut has_more = strips.len() > 1;

    let sets =
        series.all_at("component/sequenceSet").into_iter().filter(|set| set.is_closed || Clock::of(set).is_some());
    let sets = sets.map(|set| Ok((Clock::of(set).ok_or_else(|| reading.bad_field("increment"))?, set)));
    let sets = sets.collect::<Result<Vec<_>, Message>>()?;
    let earliest = sets.iter().map(|(clock, _)| clock).min_by(|a, b| a.head_s.total_cmp(&b.head_s));
    let earliest = earliest.ok_or_else(|| message!("ecg-no-samples", file = reading.file()))?;
    let rate_hz = reading.rate(Some(1.0 / earliest.step_s), "increment")?;
    let mut traces: Vec<Trace> = Vec::new();
    for (clock, set) in &sets {
        let delay = nearest_whole((clock.head_s - earliest.head_s) * rate_hz).and_then(|delay| delay.try_into().ok());
        let Some(delay) = delay.filter(|_| clock.step_s == earliest.step_s) else {
            has_more = true;
            continue;
        };
        for sequence in set.all_at("component/sequence").into_iter().filter(|sequence| !is_time(sequence)) {
            if let Some(trace) = trace(sequence, delay, reading)?.filter(|_| traces.len() <= MOST_LEADS) {
                has_more |= !join(&mut traces, trace);
            }
        }
    }
    if has_more {
        reading.notices.push(message!("ecg-strips-left-out"));
    }
    let times = [series.at("effectiveTime/low"), root.at("effectiveTime/low"), root.at("effectiveTime/center")];
    let mut times = [earliest.written].into_iter().chain(times.map(|time| time.attribute("value")));
    let start = times.find(|time| !time.is_empty()).unwrap_or_default();
    reading.start(start, dates::compact_moment(start));
    describe(root, series, reading);
    if reading.header.device.as_ref().is_some_and(|device| device.starts_with("Philips")) {
        traces
            .iter_mut()
            .for_each(|trace| trace.counts.truncate(before_calibration_pulse(trace.counts.len(), rate_hz)));
    }
    Ok(traces)
}

fn is_time(sequence: &Element) -> bool {
    code(sequence).starts_with("TIME_")
}

struct Clock<'a> {
    /// The date and time of the first sample, if the set has them.
    written: &'a str,
    head_s: f64,
    step_s: f64,
}

impl<'a> Clock<'a> {
    fn of(set: &'a Element) -> Option<Self> {
        let sequence = set.all_at("component/sequence").into_iter().find(|sequence| is_time(sequence))?;
        let (head, step_s) = (sequence.at("value/head"), seconds(sequence.at("value/increment"))?);
        if code(sequence) != "TIME_ABSOLUTE" {
            return Some(Self { written: "", head_s: seconds(head).unwrap_or(0.0), step_s });
        }
        let written = head.attribute("value");
        let since_1970 = dates::compact_moment(written).unwrap_or_default() - NaiveDateTime::default();
        Some(Self { written, head_s: since_1970.as_seconds_f64(), step_s })
    }
}

fn seconds(quantity: &Element) -> Option<f64> {
    let per_second = match quantity.attribute("unit") {
        "s" => 1.0,
        "ms" => 1e3,
        "us" => 1e6,
        _ => return None,
    };
    Some(number(quantity.attribute("value"))? / per_second)
}

/// A value is `origin + scale * digit`.
fn trace(sequence: &Element, delay: usize, reading: &mut Reading) -> Result<Option<Trace>, Message> {
    let Some(label) = code(sequence).strip_prefix(LEAD_CODE) else {
        reading.notices.extend(sequence.is_closed.then(|| message!("ecg-signal-other", signal = code(sequence))));
        return Ok(None);
    };
    let millivolts = |quantity: &Element| match number(quantity.attribute("value")) {
        Some(0.0) => 0.0,
        value => value.zip(millivolts_in(quantity.attribute("unit"))).map_or(f64::NAN, |(value, mv)| value * mv),
    };
    let (origin, mv_per_count) = (sequence.at("value/origin"), millivolts(sequence.at("value/scale")));
    let origin_mv = if origin.attribute("value").is_empty() { 0.0 } else { millivolts(origin) };
    let mut counts = sequence.at("value/digits").counts().ok_or_else(|| reading.bad_field("digits"))?;
    // Converters keep the mark with which 16-bit formats pad a short lead.
    if counts.iter().all(|&count| i16::try_from(count).is_ok()) {
        counts.iter_mut().filter(|count| **count == i32::from(i16::MIN)).for_each(|count| *count = NO_SAMPLE);
    }
    let name = if label.eq_ignore_ascii_case("AVRneg") { "-aVR" } else { usual_name(label) };
    Ok(Some(Trace { lead: Lead::new(name.to_owned(), mv_per_count, -origin_mv / mv_per_count), delay, counts }))
}

/// A printout's columns come as a set each, so a lead may go on in the next set, or come again as the rhythm row.
/// `false` where samples had to be left out.
fn join(traces: &mut Vec<Trace>, mut new: Trace) -> bool {
    let Some(known) = traces.iter_mut().find(|known| known.lead.name == new.lead.name) else {
        traces.push(new);
        return true;
    };
    if known.lead == new.lead && known.delay + known.counts.len() == new.delay {
        known.counts.append(&mut new.counts);
        return true;
    }
    if new.counts.len() > known.counts.len() {
        std::mem::swap(known, &mut new);
    }
    new.delay >= known.delay && new.delay + new.counts.len() <= known.delay + known.counts.len()
}
