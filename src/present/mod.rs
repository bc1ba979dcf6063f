//! How the record is put before people and programs, alike on pages, the command line and the API.

mod barcode;
mod card;
mod card_version;
mod codes;
mod controls;
mod course;
mod dictionary;
mod downtime;
mod ecg;
mod entries;
mod forms;
pub(crate) mod json;
pub(crate) mod monitoring;
mod orders;
mod paper;
mod plot;
mod results;
pub(crate) mod studies;
mod ticks;
mod transcript;
mod trends;
mod voice;
mod words;

use rust_decimal::Decimal;
use rust_decimal::prelude::ToPrimitive;

pub(crate) use barcode::Barcode;
pub(crate) use card_version::{card_printout, card_version_json, frozen_card};
pub(crate) use codes::pieces;
pub(crate) use controls::{ControlChart, ControlSeries, Standing};
pub(crate) use course::{Lane, Series, Timeline, course_tables, course_times};
pub(crate) use dictionary::{Change, Spelled, in_words, plain};
pub(crate) use downtime::downtime_printout;
pub(crate) use ecg::{Overview, Scale, Sheet, Trace, elapsed, finding_name, read_elapsed};
pub(crate) use paper::Printout;
pub(crate) use plot::Plot;
pub(crate) use results::ResultTable;
pub(crate) use studies::study_printout;
pub(crate) use transcript::transcript_printout;
pub(crate) use trends::{ecg_trends, lab_trends, recording_trend};
pub(crate) use voice::Voice;
pub(crate) use words::{ACTIONS, correction, stems_by_number};

/// `None` where there is no sample.
pub(crate) fn microvolts(millivolts: &[f32]) -> impl Iterator<Item = Option<i64>> {
    millivolts.iter().map(|mv| (f64::from(*mv) * 1000.0).round().to_i64())
}

fn per_hour(count: Decimal, seconds: i64) -> Decimal {
    let rate = count * Decimal::from(3600) / Decimal::from(seconds.max(1));
    rate.round_dp(if rate < Decimal::TEN { 2 } else { 0 })
}

/// For drawing only.
fn float(value: Decimal) -> f64 {
    value.to_f64().unwrap_or(0.0)
}
