//! `ecg resting`, and the measuring of a file for `ecg analyze` and `ecg screen`.

use std::path::{Path, PathBuf};

use clap::Args;
use rust_decimal::prelude::ToPrimitive;
use sinka_ecg::{Analysis, Analyzer, Settings};
use sinka_ecg_io::Recording;
use sinka_hospital::{RESTING_S, Stated};
use sinka_studies::resting::{Resting, measure};
use sinka_text::Message;

use super::saving::save;
use super::{open, tell};
use crate::cli::values::setting;
use crate::cli::{Done, print};
use crate::language::Language;
use crate::present::studies::resting::RestingFile;

#[derive(Args)]
pub(in crate::cli) struct RestingOptions {
    /// In any format that Sinka reads; its first ten seconds are measured
    file: PathBuf,
    #[arg(long)]
    json: bool,
    /// Also write the report, with its drawings and the twelve-lead sheet
    #[arg(long, value_name = "FILE")]
    pdf: Option<PathBuf>,
    /// As for analyze
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    set: Vec<(String, String)>,
}

pub(in crate::cli) fn resting(options: &RestingOptions) -> Done {
    let language = Language::default();
    let (recording, settings) = open(&options.file, &options.set)?;
    let originals = recording.files().to_vec();
    let (file, opening) = study(&options.file, recording, &settings)?;
    tell(&file.notices);
    let printout = file.printout(language, opening.rate_hz, &opening.leads);
    if let Some(path) = &options.pdf {
        save(&originals, path, &printout.pdf()?)?;
    }
    print(&if options.json { format!("{}\n", file.json(language)) } else { printout.text() })
}

/// The first seconds of a recording.
pub(super) struct Opening {
    rate_hz: f64,
    leads: Vec<(String, Vec<f32>)>,
}

impl Opening {
    pub(super) fn read(recording: &mut Recording) -> Result<Self, Message> {
        let rate_hz = recording.header().rate_hz;
        let block = recording.read((RESTING_S * rate_hz).round().to_usize().unwrap_or(0))?;
        let leads = &recording.header().leads;
        let leads_mv = block.map_or_else(|| vec![Vec::new(); leads.len()], |block| block.millivolts(leads));
        Ok(Self { rate_hz, leads: leads.iter().map(|lead| lead.name.clone()).zip(leads_mv).collect() })
    }

    pub(super) fn measure(&self, analysis: &Analysis) -> Resting {
        measure(self.rate_hz, &self.leads, &analysis.beats, &analysis.episodes)
    }
}

/// The whole file is analysed, so that its first beats are classed as they would be in the record.
pub(super) fn study(
    path: &Path,
    mut recording: Recording,
    settings: &Settings,
) -> Result<(RestingFile, Opening), Message> {
    let header = recording.header().clone();
    let mut analyzer = Analyzer::with_settings(header.rate_hz, header.leads.len(), settings)?;
    let opening = Opening::read(&mut recording)?;
    analyzer.push(&opening.leads.iter().map(|(_, mv)| mv.clone()).collect::<Vec<_>>());
    let analysis = recording.analyze(analyzer)?;
    let file = RestingFile {
        name: path.display().to_string(),
        stated: Stated::of(&header),
        start: header.start,
        notices: recording.notices().iter().chain(&analysis.notices).cloned().collect(),
        found: opening.measure(&analysis),
    };
    Ok((file, opening))
}
