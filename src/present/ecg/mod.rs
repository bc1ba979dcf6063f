//! ECG signal and findings as pictures: on pages, and as SVG and PDF files.

mod bedside;
mod lane;
mod overview;
mod pdf;
mod sheet;
mod trace;
mod wording;

use rust_decimal::prelude::ToPrimitive;
use sinka_ecg::Class;
use sinka_hospital::NOT_A_BEAT;
use sinka_text::Message;

use crate::language::Language;
pub(crate) use overview::Overview;
pub(crate) use sheet::Sheet;
pub(crate) use trace::{Scale, Trace};

/// Time from the start of a recording, as `m:ss` or `h:mm:ss`.
pub(crate) fn elapsed(seconds: f64) -> String {
    let seconds = seconds.round().to_u64().unwrap_or(0);
    match (seconds / 3600, seconds / 60 % 60, seconds % 60) {
        (0, minutes, seconds) => format!("{minutes}:{seconds:02}"),
        (hours, minutes, seconds) => format!("{hours}:{minutes:02}:{seconds:02}"),
    }
}

/// Reads seconds, `m:ss` or `h:mm:ss`.
pub(crate) fn read_elapsed(text: &str) -> Result<f64, Message> {
    let part =
        |part: &str| part.trim().replace(',', ".").parse::<f64>().ok().filter(|part| part.is_finite() && *part >= 0.0);
    let seconds = text.split(':').try_fold(0.0, |sum, text| Some(sum * 60.0 + part(text)?));
    seconds.ok_or_else(|| sinka_text::message!("elapsed-unreadable", text = text))
}

/// Of the code of a class, or the kind of an episode.
pub(crate) fn finding_name(language: Language, kind: &str) -> String {
    let family = if Class::from_code(kind).is_some() || kind == NOT_A_BEAT { "class" } else { "episode" };
    language.say(&Message::new(&format!("{family}-{kind}")))
}
