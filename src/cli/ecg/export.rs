use std::io;

use rust_decimal::prelude::ToPrimitive;
use sinka_ecg::Analyzer;
use sinka_hospital::{Marked, Stated, Strip};
use sinka_text::message;

use super::saving::{name_of, spare};
use super::{open, tell};
use crate::cli::arguments::{Export, ExportFormat};
use crate::cli::{Done, Failure, output};
use crate::language::Language;
use crate::present::{Scale, Sheet, elapsed};

const SAMPLES_AT_ONCE: usize = 1 << 14;

pub(in crate::cli) fn export(options: &Export) -> Done {
    let path = options.output.as_deref();
    if let ExportFormat::Svg | ExportFormat::Pdf = options.format {
        let sheet = draw(options)?;
        let bytes = if options.format == ExportFormat::Svg { sheet.svg() } else { sheet.pdf() }?;
        return output(path, |out| out.write_all(&bytes));
    }
    if options.from.is_some() || options.seconds.is_some() {
        return Err(Failure::Usage(message!("export-whole-only")));
    }
    let (mut recording, settings) = open(&options.file, &options.set)?;
    spare(recording.files(), options.output.as_deref())?;
    if options.format == ExportFormat::Rr {
        let start = recording.header().start.map(|start| start.format("%Y-%m-%d %H:%M:%S").to_string());
        let list = super::hrv::intervals(&mut recording, &settings)?.to_list(start.as_deref());
        return output(path, |out| out.write_all(list.as_bytes()));
    }
    let mut written = Ok(());
    output(path, |out| {
        let mut out = Watched { out, failure: None };
        written = if options.format == ExportFormat::Csv {
            recording.write_csv(&mut out)
        } else {
            recording.write_edf(&mut out)
        };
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
    let [first, end] =
        [from_s, from_s + length_s].map(|at_s| (at_s * header.rate_hz).round().to_usize().unwrap_or(usize::MAX));
    let mut analyzer = Analyzer::with_settings(header.rate_hz, header.leads.len(), &settings)?;
    let mut leads: Vec<_> = header.leads.iter().map(|lead| (lead.name.clone(), Vec::new())).collect();
    let mut read = 0;
    while let Some(block) = recording.read(SAMPLES_AT_ONCE)? {
        let millivolts = block.millivolts(&header.leads);
        analyzer.push(&millivolts);
        for ((_, kept), all) in leads.iter_mut().zip(&millivolts) {
            kept.extend(all.iter().take(end.saturating_sub(read)).skip(first.saturating_sub(read)));
        }
        read += block.len();
    }
    let analysis = analyzer.finish();
    tell(recording.notices().iter().chain(&analysis.notices));
    let whole = elapsed(analysis.duration_s);
    if first >= read {
        return Err(message!("export-beyond", length = whole).into());
    }
    if options.seconds.is_none() && end < read {
        tell([&message!("export-part", seconds = length_s, length = whole)]);
    }
    let beats = analysis.beats.into_iter().map(Marked::unlabelled).collect();
    let strip =
        Strip { rate_hz: header.rate_hz, first_sample: first as u64, leads, beats, episodes: analysis.episodes };
    let name = name_of(&options.file);
    let whose = [Stated::of(&header).patient(), name, header.start.map(|start| start.to_string()).unwrap_or_default()];
    let whose: Vec<_> = whose.into_iter().filter(|part| !part.is_empty()).collect();
    Ok(Sheet::new(Language::default(), whose.join(" · "), &strip, Scale::USUAL))
}
