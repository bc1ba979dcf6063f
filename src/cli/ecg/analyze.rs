//! `ecg analyze`: the beats, episodes and alarms of a file.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::path::PathBuf;
use std::thread;

use clap::{Args, ValueEnum};
use rust_decimal::prelude::ToPrimitive;
use serde_json::{Map, Value, json};
use sinka_ecg::monitor::{Alarm, Kind, Monitor};
use sinka_ecg::{Analysis, Analyzer, Class, Episode};
use sinka_ecg_io::Header;
use sinka_hospital::Stated;
use sinka_text::{Message, message};

use super::resting::Opening;
use super::{open, tell};
use crate::cli::values::setting;
use crate::cli::{Done, Failure, output};
use crate::language::Language;
use crate::present::studies::resting::resting_json;
use crate::present::{elapsed, finding_name};

#[derive(Args)]
pub(in crate::cli) struct Analyze {
    file: PathBuf,
    #[arg(long)]
    json: bool,
    /// Give each beat's reason in the JSON
    #[arg(long, requires = "json")]
    reasons: bool,
    /// A threshold such as rate_high=140; or rate_hz or unit, for a file that does not say
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    set: Vec<(String, String)>,
    #[arg(long, default_value = "default")]
    detector: Detector,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Detector {
    Default,
    Aztec,
}

pub(in crate::cli) fn analyze(options: &Analyze) -> Done {
    let (mut recording, settings) = open(&options.file, &options.set)?;
    let header = recording.header().clone();
    let analyzer = Analyzer::with_settings(header.rate_hz, header.leads.len(), &settings)?;
    let analyzer = if options.detector == Detector::Aztec { analyzer.detecting_by_aztec() } else { analyzer };
    let monitor = Monitor::new(header.rate_hz, header.leads.len(), &settings)?;
    // Opening a long table means reading it through, so the second opening, for its first seconds, runs beside.
    let read_opening = || Opening::read(&mut open(&options.file, &options.set)?.0).map_err(Failure::from);
    let (analysed, opening) = thread::scope(|scope| {
        let reader = options.json.then(|| thread::Builder::new().spawn_scoped(scope, read_opening));
        let analysed = recording.analyze_with_alarms(analyzer, monitor);
        (analysed, reader.map(|reader| reader.ok().and_then(|reader| reader.join().ok()).unwrap_or_else(read_opening)))
    });
    let ((analysis, alarms), opening) = (analysed?, opening.transpose()?);
    let resting = opening.map(|opening| resting_json(Language::default(), &opening.measure(&analysis)));
    let notices = tell(recording.notices().iter().chain(&analysis.notices));
    output(None, |out| {
        if let Some(resting) = &resting {
            write_json(out, &header, &analysis, &alarms, &notices, resting, options.reasons)
        } else {
            write_text(out, &header, &analysis)?;
            write_alarms(out, &alarms)
        }
    })
}

/// A week has most of a million beats, so they are written as they come and never built up as values.
fn write_json(
    out: &mut dyn Write,
    header: &Header,
    analysis: &Analysis,
    alarms: &[Alarm],
    notices: &[String],
    resting: &Value,
    with_reasons: bool,
) -> io::Result<()> {
    let rounded = |value: f64| (value * 1000.0).round() / 1000.0;
    let stated = Stated::of(header);
    let rest = json!({
        "format": header.format, "sampling_rate_hz": header.rate_hz, "duration_s": analysis.duration_s,
        "start": header.start, "leads": header.leads.iter().map(|lead| &lead.name).collect::<Vec<_>>(), "notices": notices,
        "resting": resting,
        "patient": {"name": stated.name, "id": stated.identifier, "birth_date": stated.birth_date, "sex": stated.sex},
        "device": {
            "name": stated.device, "statements": stated.statements,
            "measurements": stated.measurements.into_iter().map(|(name, value)| (name, value.into())).collect::<Map<_, Value>>(),
        },
    });
    write!(out, "{},", rest.to_string().strip_suffix('}').unwrap_or_default())?;
    write_list(out, "minutes", &analysis.minutes, |out, minute| {
        write!(out, "{{\"start\":{},\"hr\":{}}}", minute.start_s, json!(minute.rate_per_min.map(rounded)))
    })?;
    out.write_all(b",")?;
    write_list(out, "episodes", &analysis.episodes, |out, Episode { kind, start_s, end_s, beats, .. }| {
        write!(out, "{{\"kind\":\"{kind}\",\"start\":{start_s:.3},\"end\":{end_s:.3},\"beats\":{beats}}}")
    })?;
    out.write_all(b",")?;
    write_list(out, "alarms", alarms, |out, Alarm { kind, onset_s, raised_s, ended_s, .. }| {
        let (level, kind, ended) = (kind.level().code(), kind.code(), json!(ended_s.map(rounded)));
        write!(out, "{{\"kind\":\"{kind}\",\"level\":\"{level}\",")?;
        write!(out, "\"onset\":{onset_s:.3},\"raised\":{raised_s:.3},\"ended\":{ended}}}")
    })?;
    out.write_all(b",")?;
    let ms_per_sample = 1000.0 / header.rate_hz;
    write_list(out, "beats", &analysis.beats, |out, beat| {
        let ms = (beat.sample.to_f64().unwrap_or(0.0) * ms_per_sample + 0.5).to_u64().unwrap_or(0);
        write!(
            out,
            "{{\"t\":{}.{:03},\"class\":\"{}\",\"family\":{}",
            ms / 1000,
            ms % 1000,
            beat.class.code(),
            beat.family
        )?;
        if with_reasons {
            write!(out, ",\"reason\":{}", json!(Language::default().say(&beat.reason.message())))?;
        }
        out.write_all(b"}")
    })?;
    out.write_all(b"}\n")
}

fn write_list<T>(
    out: &mut dyn Write,
    name: &str,
    items: &[T],
    write: impl Fn(&mut dyn Write, &T) -> io::Result<()>,
) -> io::Result<()> {
    write!(out, "\"{name}\":[")?;
    for (index, item) in items.iter().enumerate() {
        out.write_all(if index == 0 { b"" } else { b"," })?;
        write(out, item)?;
    }
    out.write_all(b"]")
}

fn write_text(out: &mut dyn Write, header: &Header, analysis: &Analysis) -> io::Result<()> {
    let language = Language::default();
    let leads: Vec<&str> = header.leads.iter().map(|lead| lead.name.as_str()).collect();
    let (leads, length, beats) = (leads.join(", "), elapsed(analysis.duration_s), analysis.beats.len());
    let summary = message!(
        "recording-analysed",
        format = header.format,
        leads = leads,
        rate = header.rate_hz,
        length = length,
        beats = beats
    );
    writeln!(out, "{}", language.say(&summary))?;
    let rates = || analysis.minutes.iter().filter_map(|minute| minute.rate_per_min).map(f64::round);
    if let Some((lowest, highest)) = rates().reduce(f64::min).zip(rates().reduce(f64::max)) {
        writeln!(out, "{}", language.say(&message!("recording-rates", lowest = lowest, highest = highest)))?;
    }
    let mut counts = BTreeMap::<&str, usize>::new();
    let kinds =
        analysis.beats.iter().map(|beat| beat.class.code()).chain(analysis.episodes.iter().map(|episode| episode.kind));
    kinds.for_each(|kind| *counts.entry(kind).or_default() += 1);
    for kind in Class::ALL.iter().map(|class| class.code()).chain(Episode::ALL_KINDS.iter().copied()) {
        counts.get(kind).map(|count| writeln!(out, "{count:>9}  {}", finding_name(language, kind))).transpose()?;
    }
    Stated::of(header)
        .statements
        .iter()
        .try_for_each(|text| writeln!(out, "{}", language.say(&message!("recording-statement", text = text))))
}

/// One line for each kind, the most urgent first.
fn write_alarms(out: &mut dyn Write, alarms: &[Alarm]) -> io::Result<()> {
    let say = |message: Message| Language::default().say(&message);
    let heading = if alarms.is_empty() { message!("recording-alarms-none") } else { message!("recording-alarms") };
    writeln!(out, "{}", say(heading))?;
    for &kind in Kind::ALL {
        let mut raised = alarms.iter().filter(|alarm| alarm.kind == kind);
        let Some(first) = raised.next() else { continue };
        let alarm = say(Message::new(&format!("alarm-{}", kind.code())));
        let level = say(Message::new(&format!("level-{}", kind.level().code()))).to_lowercase();
        let line = message!("recording-alarm", alarm = alarm, level = level, time = elapsed(first.raised_s));
        writeln!(out, "{:>9}  {}", 1 + raised.count(), say(line))?;
    }
    Ok(())
}
