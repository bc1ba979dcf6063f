//! `ecg export`: a recording in another format, or a stretch of it drawn.

use std::io;
use std::path::PathBuf;

use clap::{Args, ValueEnum};
use sinka_ecg::Analyzer;
use sinka_hospital::{Marked, Stated, Strip};
use sinka_text::message;

use super::excerpt::Excerpt;
use super::saving::{name_of, spare};
use super::{open, tell};
use crate::cli::values::{setting, time_from_start};
use crate::cli::{Done, Failure, output};
use crate::language::Language;
use crate::present::{Scale, Sheet, elapsed};

#[derive(Args)]
pub(in crate::cli) struct Export {
    file: PathBuf,
    #[arg(long)]
    format: Format,
    #[arg(long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// For svg and pdf: where to start, in seconds or as h:mm:ss
    #[arg(long, value_name = "TIME", value_parser = time_from_start)]
    from: Option<f64>,
    /// For svg and pdf: how much to draw [default: 60]
    #[arg(long, value_parser = clap::value_parser!(u16).range(1..=3600))]
    seconds: Option<u16>,
    /// As for analyze
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    set: Vec<(String, String)>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    Csv,
    Edf,
    Svg,
    Pdf,
    /// The RR intervals
    Rr,
}

pub(in crate::cli) fn export(options: &Export) -> Done {
    let path = options.output.as_deref();
    if let Format::Svg | Format::Pdf = options.format {
        let sheet = draw(options)?;
        let bytes = if options.format == Format::Svg { sheet.svg() } else { sheet.pdf() }?;
        return output(path, |out| out.write_all(&bytes));
    }
    if options.from.is_some() || options.seconds.is_some() {
        return Err(Failure::Usage(message!("export-whole-only")));
    }
    let (mut recording, settings) = open(&options.file, &options.set)?;
    spare(recording.files(), options.output.as_deref())?;
    if options.format == Format::Rr {
        let start = recording.header().start.map(|start| start.format("%Y-%m-%d %H:%M:%S").to_string());
        let list = super::hrv::intervals(&mut recording, &settings)?.to_list(start.as_deref());
        return output(path, |out| out.write_all(list.as_bytes()));
    }
    let mut written = Ok(());
    output(path, |out| {
        let mut out = Watched { out, failure: None };
        written =
            if options.format == Format::Csv { recording.write_csv(&mut out) } else { recording.write_edf(&mut out) };
        out.failure.map_or(Ok(()), |kind| {
            written = Ok(());
            Err(kind.into())
        })
    })?;
    tell(recording.notices());
    Ok(written?)
}

/// Remembers why writing failed, so that a reader who left early is not reported as a fault of the recording.
struct Watched<'a> {
    out: &'a mut dyn io::Write,
    failure: Option<io::ErrorKind>,
}

impl io::Write for Watched<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write_all(bytes).map(|()| bytes.len()).inspect_err(|error| self.failure = Some(error.kind()))
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush().inspect_err(|error| self.failure = Some(error.kind()))
    }
}

/// The whole recording is analysed, so that the stretch has the same labels as anywhere else.
fn draw(options: &Export) -> Done<Sheet> {
    let (mut recording, settings) = open(&options.file, &options.set)?;
    spare(recording.files(), options.output.as_deref())?;
    let header = recording.header().clone();
    let (from_s, length_s) = (options.from.unwrap_or(0.0), options.seconds.map_or(Sheet::SECONDS, f64::from));
    let mut analyzer = Analyzer::with_settings(header.rate_hz, header.leads.len(), &settings)?;
    let mut excerpt = Excerpt::new(&header, from_s, length_s);
    while let Some(leads_mv) = excerpt.read_on(&mut recording)? {
        analyzer.push(&leads_mv);
    }
    let Excerpt { samples, read, leads } = excerpt;
    let analysis = analyzer.finish();
    tell(recording.notices().iter().chain(&analysis.notices));
    let whole = elapsed(analysis.duration_s);
    if samples.start >= read {
        return Err(message!("export-beyond", length = whole).into());
    }
    if options.seconds.is_none() && samples.end < read {
        tell([&message!("export-part", seconds = length_s, length = whole)]);
    }
    let beats = analysis.beats.into_iter().map(Marked::unlabelled).collect();
    let strip = Strip {
        rate_hz: header.rate_hz,
        first_sample: samples.start as u64,
        leads,
        beats,
        episodes: analysis.episodes,
    };
    let name = name_of(&options.file);
    let whose = [Stated::of(&header).patient(), name, header.start.map(|start| start.to_string()).unwrap_or_default()];
    let whose: Vec<_> = whose.into_iter().filter(|part| !part.is_empty()).collect();
    Ok(Sheet::new(Language::default(), whose.join(" · "), &strip, Scale::USUAL))
}
