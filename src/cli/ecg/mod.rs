//! The `ecg` commands. Only `attach` needs a hospital.

mod analyze;
mod attach;
mod excerpt;
mod exercise;
mod export;
mod hrv;
mod plan;
mod replay;
mod resting;
mod saving;
mod screen;

use std::path::Path;

use clap::Subcommand;
use sinka_ecg::Settings;
use sinka_ecg_io::{Hints, Recording};
use sinka_text::{Message, message};

use super::{Done, Failure, Session, notify};
use crate::language::Language;

#[derive(Subcommand)]
pub(super) enum Ecg {
    /// Analyse a recording into a stay's record
    Attach(attach::Attach),
    /// Find and class the beats of a recording, without a database
    Analyze(analyze::Analyze),
    /// Measure a resting ECG and write its report, without a database
    Resting(resting::RestingOptions),
    /// List the resting ECGs that are abnormal or have changed, without a database
    Screen(screen::Screen),
    /// Convert a recording, or draw a stretch of it, without a database
    Export(export::Export),
    /// Measure heart-rate variability in a recording or a list of RR intervals, without a database
    Hrv(hrv::Hrv),
    /// Work out from a 2 s probe how fast and how long to record, without a database
    Plan(plan::Plan),
    /// Measure the ST segment through an exercise test, without a database
    Exercise(Box<exercise::Exercise>),
    /// Stream recordings to the beds of a running server, as bedside devices would
    Replay(replay::Replay),
}

pub(super) fn ecg(command: &Ecg, open: impl FnOnce() -> Done<Session>) -> Done {
    match command {
        Ecg::Attach(options) => attach::attach(&open()?, options),
        Ecg::Analyze(options) => analyze::analyze(options),
        Ecg::Resting(options) => resting::resting(options),
        Ecg::Screen(options) => screen::screen(options),
        Ecg::Export(options) => export::export(options),
        Ecg::Hrv(options) => hrv::hrv(options),
        Ecg::Plan(options) => plan::plan(options),
        Ecg::Exercise(options) => exercise::exercise(options),
        Ecg::Replay(options) => replay::replay(options),
    }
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
