//! `ecg hrv`: heart-rate variability of a file.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use clap::Args;
use sinka_ecg::{Analyzer, Settings};
use sinka_ecg_io::Recording;
use sinka_studies::variability::{Mode, Reading, Series, Unit, Variability};
use sinka_text::{Message, message};

use super::saving::{name_of, save, spare};
use super::{open, tell};
use crate::cli::values::{setting, worded};
use crate::cli::{Done, Failure, output, print};
use crate::language::Language;
use crate::present::studies::variability::of_file;

/// A table whose rows come more slowly is one of beats, not of samples.
const LEAST_RATE_HZ: f64 = 10.0;

#[derive(Args)]
pub(in crate::cli) struct Hrv {
    /// A recording, or a list of RR intervals: plain, a table, Kubios or Polar HRM
    file: PathBuf,
    #[arg(long)]
    json: bool,
    /// Write the report with its charts
    #[arg(long, value_name = "FILE")]
    pdf: Option<PathBuf>,
    /// The recorder's sessions, as minutes on per minutes elapsed: 5/30, 1/10, 3/30, 3/60, 3/240, 5/60 or 5/240
    #[arg(long, value_parser = worded::<Mode>)]
    mode: Option<Mode>,
    /// ms or s, for a list whose values leave it in doubt
    #[arg(long, value_parser = worded::<Unit>)]
    unit: Option<Unit>,
    /// For a recording, as for analyze
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    set: Vec<(String, String)>,
}

pub(in crate::cli) fn hrv(options: &Hrv) -> Done {
    let (language, reading) = (Language::default(), Reading::new(options.unit, options.mode));
    let series = match open(&options.file, &options.set) {
        Ok((recording, _)) if recording.header().rate_hz < LEAST_RATE_HZ => list(&options.file, reading)??,
        Ok(_) if options.mode.is_some() || options.unit.is_some() => {
            return Err(Failure::Usage(message!("rr-options-only")));
        }
        Ok((mut recording, settings)) => {
            spare(recording.files(), options.pdf.as_deref())?;
            intervals(&mut recording, &settings)?
        }
        Err(failure) if !options.set.is_empty() || !options.file.exists() => return Err(failure),
        Err(failure) => list(&options.file, reading)?.inspect_err(|why| {
            // It may have been meant as either.
            if matches!(why.key(), "rr-none" | "rr-unit" | "rr-columns" | "rr-too-large") {
                failure.report(language);
            }
        })?,
    };
    let found = Variability::of(&series);
    let sheet = of_file(language, &name_of(&options.file), &found);
    if let Some(path) = &options.pdf {
        save(&[&options.file], path, &sheet.pdf()?)?;
    }
    if !options.json {
        return print(sheet.text().trim_start());
    }
    let mut all = serde_json::json!(found);
    all["statements"] = found.statements.iter().map(|statement| language.say(statement)).collect();
    output(None, |out| writeln!(out, "{all}"))
}

/// The outer failure is that of the file, and the inner one that of its content.
fn list(path: &Path, reading: Reading) -> Done<Result<Series, Message>> {
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| file.take(Reading::MOST_BYTES as u64 + 1).read_to_end(&mut bytes));
    read.map_err(|error| Failure::file(path, &error))?;
    Ok(Series::read(&bytes, reading))
}

pub(super) fn intervals(recording: &mut Recording, settings: &Settings) -> Done<Series> {
    let (rate_hz, lead_count) = (recording.header().rate_hz, recording.header().leads.len());
    let analysis = recording.analyze(Analyzer::with_settings(rate_hz, lead_count, settings)?)?;
    tell(recording.notices().iter().chain(&analysis.notices));
    let beats: Vec<_> = analysis.beats.into_iter().map(|beat| (beat, false)).collect();
    Ok(Series::of_beats(&beats, &[analysis.unreadable, analysis.fibrillation].concat(), rate_hz))
}
