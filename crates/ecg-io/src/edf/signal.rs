//! The header's description of each signal, and which of them are ECG leads.

use std::ops::Range;

use sinka_text::{Message, message};

use super::TRANSDUCER_WITH_GAPS;
use crate::binary::text;
use crate::lead::{millivolts_in, names_ecg, names_other_signal, usual_name};
use crate::reading::Reading;
use crate::{Hints, Lead};

pub(super) struct Signal {
    label: String,
    transducer: String,
    unit: String,
    /// The physical minimum and maximum, then the digital ones; NaN where unreadable.
    limits: [f64; 4],
    /// Where its samples lie in a record.
    pub(super) bytes: Range<usize>,
}

pub(super) fn number(field: &[u8]) -> Option<f64> {
    text(field).replace(',', ".").parse().ok().filter(|number: &f64| number.is_finite())
}

impl Signal {
    /// `table` has 256 bytes for each signal, a field at a time for all of them.
    pub(super) fn parse_all(table: &[u8], sample_bytes: usize) -> Option<Vec<Self>> {
        let count = table.len() / 256;
        let mut end = 0_usize;
        let parse = |place: usize| {
            let field = |before: usize, width: usize| &table[before * count + place * width..][..width];
            let start = end;
            end = text(field(216, 8)).parse::<usize>().ok()?.checked_mul(sample_bytes)?.checked_add(start)?;
            Some(Self {
                label: text(field(0, 16)),
                transducer: text(field(16, 80)),
                // The micro sign in a Western code page, which is too short a text to guess the code page from.
                unit: if field(96, 8).starts_with(b"\xb5V") { "uV".to_owned() } else { text(field(96, 8)) },
                limits: [104, 112, 120, 128].map(|before| number(field(before, 8)).unwrap_or(f64::NAN)),
                bytes: start..end,
            })
        };
        (0..count).map(parse).collect()
    }

    pub(super) fn holds_annotations(&self) -> bool {
        ["EDF Annotations", "BDF Annotations"].contains(&self.label.as_str())
    }

    /// The count that stands for a missing sample, if there is one.
    pub(super) fn no_sample(&self) -> Option<f64> {
        (self.transducer == TRANSDUCER_WITH_GAPS).then_some(self.limits[2])
    }

    fn is_marked_ecg(&self) -> bool {
        !names_other_signal(&self.label) && (names_ecg(&self.label) || names_ecg(&self.transducer))
    }

    /// Labels such as `Ch 1` or `X`, which ECG recorders use; `Fp1` or `Chin` they do not.
    fn may_be_ecg(&self) -> bool {
        let stem = self.label.trim_matches(|c: char| !c.is_alphabetic()).to_lowercase();
        ["", "ch", "chan", "channel", "kanal", "sig", "signal", "x", "y", "z"].contains(&stem.as_str())
            && !names_other_signal(&self.transducer)
    }

    fn lead(&self, mv_per_unit: f64) -> Lead {
        let [low, high, lowest_count, highest_count] = self.limits;
        let step = (high - low) / (highest_count - lowest_count);
        Lead::new(usual_name(&self.label).to_owned(), step * mv_per_unit, lowest_count - low / step)
    }
}

/// The ECG leads at the highest of their rates. Sleep recorders store dozens of other signals in microvolts, so a
/// signal must be marked as an ECG, or have a neutral label in a file that marks none.
pub(super) fn choose<'a>(
    signals: &'a [Signal],
    hints: &Hints,
    reading: &mut Reading,
) -> Result<Vec<(&'a Signal, Lead)>, Message> {
    let some_are_marked = signals.iter().any(Signal::is_marked_ecg);
    let mut chosen = Vec::new();
    let mut lacks_unit = None;
    for signal in signals.iter().filter(|signal| !signal.holds_annotations() && !signal.bytes.is_empty()) {
        let mv_per_unit = if signal.unit.is_empty() { hints.mv_per_unit } else { millivolts_in(&signal.unit) };
        if !(signal.is_marked_ecg() || !some_are_marked && signal.may_be_ecg()) {
            reading.notices.push(message!("ecg-signal-other", signal = signal.label));
        } else if let Some(lead) = mv_per_unit.map(|mv_per_unit| signal.lead(mv_per_unit)) {
            if !some_are_marked {
                reading.notices.push(message!("ecg-signal-assumed", signal = signal.label));
            }
            chosen.extend(reading.accepts(&lead).then_some((signal, lead)));
        } else {
            lacks_unit = lacks_unit.or(signal.unit.is_empty().then_some(&signal.label));
            reading.notices.push(message!("ecg-signal-unit", signal = signal.label, unit = signal.unit));
        }
    }
    let Some(fastest) = chosen.iter().map(|(signal, _)| signal.bytes.len()).max() else {
        let unit_unknown = |label| message!("ecg-unit-unknown", file = reading.file(), signal = label);
        return Err(lacks_unit.map_or_else(|| reading.no_leads(), unit_unknown));
    };
    let slower = chosen.extract_if(.., |(signal, _)| signal.bytes.len() < fastest);
    reading.notices.extend(slower.map(|(_, lead)| message!("ecg-signal-slower", signal = lead.name)));
    Ok(chosen)
}
