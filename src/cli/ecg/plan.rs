//! `ecg plan`: how fast and how long to record.

use std::path::PathBuf;

use clap::Args;
use sinka_studies::plan::{self, Options};
use sinka_text::message;

use super::excerpt::Excerpt;
use super::saving::{name_of, save};
use super::{open, tell};
use crate::cli::values::{setting, time_from_start};
use crate::cli::{Done, Failure, print};
use crate::language::Language;
use crate::present::elapsed;
use crate::present::studies::plan::{json, of_file};

#[derive(Args)]
pub(in crate::cli) struct Plan {
    /// In any format that Sinka reads
    file: PathBuf,
    #[arg(long)]
    json: bool,
    /// Write the report with its chart
    #[arg(long, value_name = "FILE")]
    pdf: Option<PathBuf>,
    /// Write the reduced copy, as CSV
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Where the probe starts, in seconds or as h:mm:ss
    #[arg(long, value_name = "TIME", value_parser = time_from_start)]
    from: Option<f64>,
    /// The largest error, in per cent of the R wave [default: 5]
    #[arg(long, value_name = "PERCENT")]
    tolerance: Option<String>,
    /// The half-width of the error, which sets the number of periods [default: 0.05]
    #[arg(long)]
    delta: Option<String>,
    /// How many share the device's converter [default: the file's leads]
    #[arg(long, value_name = "COUNT")]
    channels: Option<String>,
    /// The device's time to start a conversion; give all three timings or none
    #[arg(long, value_name = "MICROSECONDS")]
    start_us: Option<String>,
    /// Its time to convert
    #[arg(long, value_name = "MICROSECONDS")]
    convert_us: Option<String>,
    /// Its time to read the result
    #[arg(long, value_name = "MICROSECONDS")]
    read_us: Option<String>,
    /// rate_hz or unit, for a file that does not say
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    set: Vec<(String, String)>,
}

pub(in crate::cli) fn plan(asked: &Plan) -> Done {
    let language = Language::default();
    let typed = [&asked.tolerance, &asked.delta, &asked.channels, &asked.start_us, &asked.convert_us, &asked.read_us];
    let typed = Options::NAMES.into_iter().zip(typed).filter_map(|(name, text)| Some((name, text.as_deref()?)));
    let options = Options::read(typed).map_err(|(name, why)| {
        let flag = format!("--{}", name.trim_end_matches("_percent").replace('_', "-"));
        Failure::Usage(message!("plan-option", name = flag, cause = language.say(&why)))
    })?;
    let (mut recording, _) = open(&asked.file, &asked.set)?;
    let header = recording.header().clone();
    let mut probe = Excerpt::new(&header, asked.from.unwrap_or(0.0), options.needed_s());
    if probe.samples.start as u64 >= header.samples {
        return Err(message!("export-beyond", length = elapsed(header.samples as f64 / header.rate_hz)).into());
    }
    while probe.read < probe.samples.end && probe.read_on(&mut recording)?.is_some() {}
    tell(recording.notices());
    let (plan, copy) = plan::Plan::with_copy(&probe.leads, header.rate_hz, &options);
    let sheet = of_file(language, &name_of(&asked.file), &plan);
    if let Some(path) = &asked.pdf {
        save(recording.files(), path, &sheet.pdf()?)?;
    }
    if let Some((path, copy)) = asked.output.as_ref().zip(copy.as_ref()) {
        save(recording.files(), path, copy.as_bytes())?;
    }
    print(&if asked.json { format!("{}\n", json(&plan)) } else { sheet.text().trim_start().to_owned() })?;
    if asked.output.is_some() && copy.is_none() { Err(message!("plan-no-copy").into()) } else { Ok(()) }
}
