//! The report of an exercise test.

mod items;
mod minutes;
mod pictures;
mod typed;

use sinka_hospital::{Result, Study};
use sinka_intake::StudyKind;
use sinka_studies::exercise::{Findings, Moment};
use sinka_text::message;

use super::file_printout;
use crate::language::Language;
use crate::present::paper::{Paper, Printout, Section};
pub(crate) use typed::{read_particulars, read_time};

/// Stands for what was not measured.
pub(crate) const NONE: &str = "–";

pub(super) fn of_study(language: Language, study: &Study) -> Result<Vec<Section>> {
    Ok(sections(language, &serde_json::from_value(study.row.findings.clone())?))
}

pub(crate) fn of_file(language: Language, file: &str, findings: &Findings) -> Printout {
    file_printout(language, StudyKind::Exercise, file, sections(language, findings))
}

/// The averaged beat and the minutes of a test that is still running.
pub(crate) fn so_far(v: Language, findings: &Findings, latest: Option<&Moment>) -> Printout {
    let now = latest.map(|moment| (v.t("exercise-now"), moment));
    let sections = pictures::beats(v, findings, now).into_iter().chain(minutes::table(v, findings)).collect();
    Printout::in_language(v, Paper { sections, ..Paper::default() }, Vec::new(), String::new())
}

fn sections(v: Language, findings: &Findings) -> Vec<Section> {
    let verdict = Section {
        title: v.t("exercise-verdict"),
        paragraphs: findings.statements().iter().map(|statement| (String::new(), v.say(statement))).collect(),
        remark: Some(v.say(&findings.criterion())),
        ..Section::default()
    };
    let has_shift = findings.summary.largest_shift.as_ref().is_some_and(|shift| shift.mv.abs() >= 0.05);
    let shown = findings.worst.as_ref().filter(|_| has_shift).or(findings.peak.as_ref());
    let shown = shown.map(|moment| (v.say(&message!("exercise-at", time = findings.clock(moment.time_s))), moment));
    let rest = [pictures::beats(v, findings, shown), minutes::table(v, findings), pictures::charts(v, findings)];
    [verdict, items::section(v, findings)].into_iter().chain(rest.into_iter().flatten()).collect()
}

/// With a true minus, and none before a zero.
pub(crate) fn figure(value: Option<f64>, decimals: usize) -> String {
    let Some(value) = value else { return NONE.to_owned() };
    let digits = format!("{:.decimals$}", value.abs());
    if value < 0.0 && digits.contains(|digit| ('1'..='9').contains(&digit)) { format!("−{digits}") } else { digits }
}
