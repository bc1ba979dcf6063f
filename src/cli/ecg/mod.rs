//! `ecg attach`, `ecg analyze`, `ecg export` and `ecg replay`.

mod analyze;
mod exercise;
mod export;
mod hrv;
mod plan;
mod replay;
mod resting;
mod saving;
mod screen;

use std::path::Path;

use rust_decimal::prelude::ToPrimitive;
use sinka_ecg::Settings;
use sinka_ecg_io::{Hints, Recording};
use sinka_hospital::{Attaching, Error};
use sinka_text::{Message, message};

use super::arguments::Attach;
use super::{Done, Failure, Session, notify, print, progress_bar};
use crate::language::Language;
pub(super) use analyze::analyze;
pub(super) use exercise::{Exercise, exercise};
pub(super) use export::export;
pub(super) use hrv::{Hrv, hrv};
pub(super) use plan::{Plan, plan};
pub(super) use replay::{Replay, replay};
pub(super) use resting::{RestingOptions, resting};
pub(super) use screen::{Screen, screen};

pub(super) fn attach(Session { hospital, actor, voice, .. }: &Session, options: &Attach) -> Done {
    hints(&options.set)?;
    let hints: Vec<String> = options.set.iter().map(|(name, value)| format!("{name}={value}")).collect();
    let (start, confirm_patient) = (options.start.as_deref(), options.confirm_patient);
    let request =
        Attaching { stay: &options.stay, path: &options.file, start, hints: &hints, confirm_patient, confirmed: &[] };
    let bar = progress_bar(100);
    let attached =
        hospital.attach_recording(actor, &request, &|share| bar.set_position((share * 100.0).to_u64().unwrap_or(0)));
    drop(bar);
    let attached = attached.map_err(|error| match error {
        Error::Doubted(doubts) => {
            doubts.iter().for_each(|doubt| notify(&format!("sinka: {}\n", voice.fault(doubt))));
            message!("recording-confirm-flag").into()
        }
        error => error,
    })?;
    attached.notices.iter().for_each(|notice| notify(&(voice.say(notice) + "\n")));
    let (length, number) = (voice.duration(&attached.recording.seconds()), attached.recording.document_id);
    let told = match attached.is_duplicate {
        true => message!("document-repeated", number = number),
        false => message!(
            "recording-attached",
            length = length,
            beats = attached.beats,
            stay = options.stay,
            number = number
        ),
    };
    let study = attached.study.map(|number| voice.n("sheet-filed", number) + "\n");
    print(&(voice.say(&told) + "\n" + &study.unwrap_or_default()))
}

fn hints(set: &[(String, String)]) -> Done<Hints> {
    let mut hints = Hints::default();
    for (name, value) in set {
        if !hints.set(name, value).map_err(Failure::Usage)? {
            return Err(Failure::Usage(message!("code-unknown", text = name, codes = "rate_hz, unit")));
        }
    }
    Ok(hints)
}

fn open(file: &Path, set: &[(String, String)]) -> Done<(Recording, Settings)> {
    let (hints, settings) = hints_and_settings(set)?;
    Ok((Recording::open_with(file, &hints)?, settings))
}

/// Each of `set` is a hint for reading the file, or a setting of the analysis.
fn hints_and_settings(set: &[(String, String)]) -> Done<(Hints, Settings)> {
    let (mut hints, mut settings) = (Hints::default(), Settings::default());
    for (name, value) in set {
        if !hints.set(name, value).map_err(Failure::Usage)? {
            settings.set(name, value).map_err(Failure::Usage)?;
        }
    }
    Ok((hints, settings))
}

/// Puts the notices on standard error, and gives their text.
fn tell<'a>(notices: impl IntoIterator<Item = &'a Message>) -> Vec<String> {
    let texts: Vec<String> = notices.into_iter().map(|notice| Language::default().say(notice)).collect();
    texts.iter().for_each(|text| notify(&format!("{text}\n")));
    texts
}
