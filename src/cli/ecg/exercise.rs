//! `ecg exercise`: the exercise test of a file.

use std::path::PathBuf;

use clap::Args;
use serde_json::{Value, json};
use sinka_ecg::Analyzer;
use sinka_hospital::{Error, measure_exercise};
use sinka_intake::Fault;
use sinka_studies::exercise::{Entry, Findings, Moment, Stage, Verdict};

use super::saving::{name_of, save};
use super::{open, tell};
use crate::cli::values::setting;
use crate::cli::{Done, Failure, print};
use crate::language::Language;
use crate::present::studies::exercise::{of_file, read_particulars};

#[derive(Args)]
pub(in crate::cli) struct Exercise {
    file: PathBuf,
    #[arg(long)]
    json: bool,
    /// Write the report there too
    #[arg(long, value_name = "FILE")]
    pdf: Option<PathBuf>,
    /// For the target rate and the predicted oxygen uptake
    #[arg(long, value_name = "YEARS")]
    age: Option<String>,
    /// For the oxygen uptake
    #[arg(long, value_parser = ["M", "F"], ignore_case = true)]
    sex: Option<String>,
    /// For the oxygen uptake in L/min
    #[arg(long, value_name = "KG")]
    weight: Option<String>,
    /// When exercise began; all times are seconds or m:ss from the start of the recording [default: 0]
    #[arg(long, value_name = "TIME")]
    start: Option<String>,
    /// When exercise ended; for the duration, the oxygen uptake and the Duke score
    #[arg(long, value_name = "TIME")]
    end: Option<String>,
    /// In mmHg, such as 6:00=160/90 or 180; may be repeated
    #[arg(long, value_name = "[TIME=]SYS[/DIA]")]
    pressure: Vec<String>,
    /// For the Duke score; limiting if it ended the test
    #[arg(long, value_parser = ["none", "present", "limiting"])]
    angina: Option<String>,
    /// The reason for stopping
    #[arg(long, value_name = "TEXT")]
    reason: Option<String>,
    /// The target rate, as a share of 220 less the age [default: 100]
    #[arg(long, value_name = "PERCENT")]
    target: Option<String>,
    /// For people without symptoms: positive at 2 mm in V5
    #[arg(long)]
    two_mm: bool,
    /// As for analyze
    #[arg(long, value_name = "NAME=VALUE", value_parser = setting)]
    set: Vec<(String, String)>,
}

pub(in crate::cli) fn exercise(options: &Exercise) -> Done {
    let pressures = options.pressure.join(" ");
    let particulars = read_particulars(|name| match name {
        "age" => options.age.as_deref(),
        "sex" => options.sex.as_deref(),
        "weight" => options.weight.as_deref(),
        "start" => options.start.as_deref(),
        "end" => options.end.as_deref(),
        "pressures" => Some(&pressures),
        "angina" => options.angina.as_deref(),
        "reason" => options.reason.as_deref(),
        "target" => options.target.as_deref(),
        "two_mm" => options.two_mm.then_some("on"),
        _ => None,
    });
    let particulars = particulars.map_err(misused)?;
    let (mut recording, settings) = open(&options.file, &options.set)?;
    let header = recording.header().clone();
    particulars
        .check(header.samples as f64 / header.rate_hz)
        .map_err(|(name, why)| misused(Fault::in_field(name, why)))?;
    let analysis = recording.analyze(Analyzer::with_settings(header.rate_hz, header.leads.len(), &settings)?)?;
    let notices = tell(recording.notices().iter().chain(&analysis.notices));
    let beats = analysis.beats.iter().map(|beat| (beat.sample, beat.class));
    let findings = measure_exercise(&mut open(&options.file, &options.set)?.0, beats, &particulars)?;
    let sheet = of_file(Language::default(), &name_of(&options.file), &findings);
    if let Some(path) = &options.pdf {
        save(recording.files(), path, &sheet.pdf()?)?;
    }
    print(&if options.json { format!("{}\n", as_json(&findings, &notices)?) } else { sheet.text() })
}

fn misused(fault: Fault) -> Failure {
    let option = fault.field.unwrap_or_default().replace("pressures", "pressure");
    Failure::Usage(sinka_text::message!(
        "exercise-bad-option",
        option = option,
        why = Language::default().say(&fault.message)
    ))
}

fn as_json(findings: &Findings, notices: &[String]) -> Result<Value, Error> {
    let particulars = &findings.particulars;
    let values = |moment: &Moment| {
        let lead = moment.lead(findings.main_lead);
        json!({
            "t": moment.time_s, "hr": moment.hr, "st_mv": lead.map(|lead| lead.st_mv),
            "st_slope_mv_s": lead.map(|lead| lead.st_slope_mv_s), "st_integral_uvs": lead.map(|lead| lead.st_integral_uvs),
            "j_mv": lead.map(|lead| lead.j_mv), "r_mv": lead.map(|lead| lead.r_mv), "r_ratio": findings.r_ratio(moment),
            "leads": moment.leads,
        })
    };
    let minute = |(number, Entry { moment, veb, sveb, .. }): (u32, &Entry)| {
        let is_exercise = particulars.end_s.is_none_or(|end_s| moment.time_s <= end_s + 0.1);
        let mut entry = values(moment);
        entry["stage"] = is_exercise.then(|| Stage::at(60.0 * f64::from(number)).number).into();
        (entry["veb"], entry["sveb"]) = ((*veb).into(), (*sveb).into());
        entry
    };
    let mut all = serde_json::to_value(&findings.summary)?;
    for (name, value) in [
        ("positive", json!(findings.summary.verdict == Verdict::Positive)),
        ("lead", json!(findings.lead_name(findings.main_lead))),
        ("leads", json!(findings.leads)),
        ("exercise_s", json!(particulars.exercise_s())),
        ("particulars", json!(particulars)),
        ("rest", json!(findings.rest.as_ref().map(values))),
        ("peak", json!(findings.peak.as_ref().map(values))),
        ("minutes", (1..).zip(&findings.minutes).map(minute).collect()),
        ("warnings", json!(findings.warnings)),
        ("statements", findings.statements().iter().map(|statement| Language::default().say(statement)).collect()),
        ("notices", json!(notices)),
    ] {
        all[name] = value;
    }
    Ok(all)
}
