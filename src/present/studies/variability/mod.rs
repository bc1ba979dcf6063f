//! The sheet of a variability study.

mod charts;

use chrono::TimeDelta;
use rust_decimal::prelude::ToPrimitive;
use sinka_hospital::{Result, Study};
use sinka_intake::StudyKind;
use sinka_studies::variability::{Period, Variability};
use sinka_text::message;

use crate::language::Language;
use crate::present::paper::{Cell, Printout, Section, Table};
use crate::present::{Voice, elapsed};

/// How seconds from the start are written, and what that is called.
struct Clock<'a> {
    name: String,
    write: &'a dyn Fn(f64) -> String,
}

pub(super) fn of_study(v: &Voice, study: &Study) -> Result<Vec<Section>> {
    let found: Variability = serde_json::from_value(study.row.findings.clone())?;
    let is_timed =
        study.summary.is_dated && found.statements.iter().all(|statement| statement.key() != "rr-gaps-untimed");
    let time_of_day = |at_s: f64| {
        let at = study.row.starts_at + TimeDelta::seconds(at_s.to_i64().unwrap_or(0));
        if found.duration_s > 1e5 { v.time(&at) } else { v.clock(&at) }
    };
    Ok(match is_timed && found.duration_s > 600.0 {
        true => sections(v.language, &found, &Clock { name: v.t("hrv-clock"), write: &time_of_day }),
        false => sections(v.language, &found, &Clock { name: v.t("hrv-elapsed"), write: &elapsed }),
    })
}

pub(crate) fn of_file(language: Language, file: &str, found: &Variability) -> Printout {
    let sections = sections(language, found, &Clock { name: language.t("hrv-elapsed"), write: &elapsed });
    super::file_printout(language, StudyKind::Variability, file, sections)
}

fn sections(language: Language, found: &Variability, clock: &Clock) -> Vec<Section> {
    let out = &found.left_out;
    let left_out = message!(
        "hrv-left-out-counts",
        percent = format!("{:.1}", out.percent),
        ectopic = out.ectopic,
        missing = out.missing,
        unfit = out.fibrillation + out.paced
    );
    let sessions = (found.sessions > 1).then(|| (language.t("hrv-sessions"), found.sessions.to_string()));
    let facts = [
        (language.t("hrv-intervals"), found.intervals.to_string()),
        (language.t("hrv-left-out"), language.say(&left_out)),
    ];
    let paragraphs = found.statements.iter().map(|statement| (String::new(), language.say(statement))).collect();
    let mut sections = vec![Section {
        title: language.t("hrv-basis"),
        facts: facts.into_iter().chain(sessions).collect(),
        paragraphs,
        ..Section::default()
    }];
    if found.figures.sdnn_ms.is_none() {
        return sections;
    }
    sections.push(Section {
        title: language.t("hrv-measures"),
        tables: vec![measures(language, found)],
        remark: Some(language.t("hrv-method")),
        ..Section::default()
    });
    sections.push(Section {
        title: language.t("hrv-charts"),
        drawings: charts::of_whole(language, found, clock),
        ..Section::default()
    });
    if found.charts.course.len() > 2 {
        let (tables, drawings) =
            (vec![course(language, &found.charts.course, clock)], charts::of_course(language, found, clock));
        sections.push(Section { title: language.t("hrv-course"), tables, drawings, ..Section::default() });
    }
    sections
}

fn measures(language: Language, found: &Variability) -> Table {
    let figures = &found.figures;
    let rows = [
        (language.t("hrv-mean"), "ms", figures.mean_nn_ms, 1),
        (language.t("hrv-rate"), "/min", figures.mean_nn_ms.map(|ms| 60_000.0 / ms), 0),
        ("SDNN".to_owned(), "ms", figures.sdnn_ms, 1),
        ("SDANN".to_owned(), "ms", figures.sdann_ms, 1),
        ("RMSSD".to_owned(), "ms", figures.rmssd_ms, 1),
        ("pNN50".to_owned(), "%", figures.pnn50, 1),
        (language.t("hrv-index"), "", figures.triangular_index, 1),
        ("SD1".to_owned(), "ms", figures.sd1_ms, 1),
        ("SD2".to_owned(), "ms", figures.sd2_ms, 1),
        ("VLF, 0.0033–0.04 Hz".to_owned(), "ms²", figures.vlf_ms2, 0),
        ("LF, 0.04–0.15 Hz".to_owned(), "ms²", figures.lf_ms2, 0),
        ("HF, 0.15–0.4 Hz".to_owned(), "ms²", figures.hf_ms2, 0),
        ("LF/HF".to_owned(), "", figures.lf_hf, 2),
    ];
    let row = |(name, unit, value, decimals): (String, &str, Option<f64>, usize)| {
        [name, unit.to_owned(), number(value, decimals)].map(Cell::from).into()
    };
    Table {
        head: ["label-measure", "label-unit", "label-value"].map(|key| language.t(key)).into(),
        rows: rows.map(row).into(),
        first_number: 2,
    }
}

fn course(language: Language, periods: &[Period], clock: &Clock) -> Table {
    let names = [clock.name.clone(), language.t("hrv-normal-intervals"), language.t("hrv-rate") + "\n/min"];
    let row = |Period { start_s, normal_intervals, figures, .. }: &Period| {
        let rate = figures.mean_nn_ms.map(|ms| 60_000.0 / ms);
        let values = [
            (rate, 0),
            (figures.sdnn_ms, 1),
            (figures.rmssd_ms, 1),
            (figures.pnn50, 1),
            (figures.lf_ms2, 0),
            (figures.hf_ms2, 0),
        ];
        let values = values.map(|(value, decimals)| number(value, decimals));
        [(clock.write)(*start_s), normal_intervals.to_string()].into_iter().chain(values).map(Cell::from).collect()
    };
    let head = names.into_iter().chain(["SDNN\nms", "RMSSD\nms", "pNN50\n%", "LF\nms²", "HF\nms²"].map(str::to_owned));
    Table { head: head.collect(), rows: periods.iter().map(row).collect(), first_number: 1 }
}

fn number(value: Option<f64>, decimals: usize) -> String {
    value.map_or_else(|| "–".to_owned(), |value| format!("{value:.decimals$}"))
}
