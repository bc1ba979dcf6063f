//! The table of minutes.

use sinka_studies::exercise::{Findings, Moment, Pressure, Segment, Stage};
use sinka_text::message;

use super::figure;
use crate::language::Language;
use crate::present::paper::{Cell, Section, Table};

const COLUMNS: [&str; 12] =
    ["time", "stage", "rate", "pressure", "st", "slope", "integral", "j", "r", "ratio", "premature", "beats"];

pub(super) fn table(v: Language, findings: &Findings) -> Option<Section> {
    let mut moments: Vec<(&Moment, String)> =
        findings.minutes.iter().map(|entry| (&entry.moment, format!("{} / {}", entry.veb, entry.sveb))).collect();
    let peak =
        findings.peak.iter().filter(|peak| findings.minutes.iter().all(|entry| entry.moment.time_s != peak.time_s));
    moments.extend(peak.map(|peak| (peak, String::new())));
    moments.sort_by(|one, other| one.0.time_s.total_cmp(&other.0.time_s));
    let start_s = findings.particulars.start_s.unwrap_or(0.0);
    let mut rows = Vec::new();
    let mut levels = Vec::new();
    let mut since_s = f64::MIN;
    let rest = findings.rest.iter().map(|rest| (v.t("exercise-rest"), String::new(), start_s, rest, String::new()));
    let later = moments.into_iter().map(|(moment, premature)| {
        (findings.clock(moment.time_s), stage(v, findings, moment.time_s), moment.time_s, moment, premature)
    });
    for (time, stage, until_s, moment, premature) in rest.chain(later) {
        let is_due = |pressure: &&Pressure| pressure.time_s.is_some_and(|s| since_s < s && s <= until_s);
        let typed = findings.particulars.pressures.iter().rfind(is_due).map(pressure).unwrap_or_default();
        let lead = moment.lead(findings.main_lead);
        let value = |of: fn(&Segment) -> f64, decimals| figure(lead.map(of), decimals);
        let mark = if lead.is_some_and(Segment::has_abnormal_integral) { "*" } else { "" };
        let cells = [
            time.clone(),
            stage,
            figure(moment.hr, 0),
            typed,
            value(|lead| lead.st_mv, 2),
            value(|lead| lead.st_slope_mv_s, 1),
            format!("{mark}{}", value(|lead| lead.st_integral_uvs, 1)),
            value(|lead| lead.j_mv, 2),
            value(|lead| lead.r_mv, 2),
            figure(findings.r_ratio(moment), 2),
            premature,
            value(|lead| lead.beats as f64, 0),
        ];
        rows.push(cells.map(Cell::from).into());
        let in_leads = moment.leads.iter().map(|lead| figure(lead.map(|lead| lead.st_mv), 2));
        levels.push([time].into_iter().chain(in_leads).map(Cell::from).collect());
        since_s = until_s;
    }
    if rows.is_empty() {
        return None;
    }
    let head = COLUMNS.map(|column| v.name("exercise-column", column).replace('|', "\n")).into();
    let mut tables = vec![Table { head, rows, first_number: 2 }];
    if findings.leads.len() > 1 {
        let names = findings.leads.iter().map(|name| format!("ST {name}\nmV"));
        let head = [v.t("exercise-column-time").replace('|', "\n")].into_iter().chain(names).collect();
        tables.push(Table { head, rows: levels, first_number: 1 });
    }
    Some(Section {
        title: v.say(&message!("exercise-minutes", lead = findings.lead_name(findings.main_lead))),
        tables,
        remark: Some(v.t("exercise-minutes-key")),
        ..Section::default()
    })
}

fn stage(v: Language, findings: &Findings, time_s: f64) -> String {
    match findings.particulars.end_s {
        Some(end_s) if time_s > end_s + 0.1 => v.t("exercise-recovery"),
        _ => Stage::at((time_s - findings.particulars.start_s.unwrap_or(0.0)).round()).number.to_string(),
    }
}

pub(super) fn pressure(pressure: &Pressure) -> String {
    pressure.diastolic.map_or_else(|| pressure.systolic.to_string(), |lower| format!("{}/{lower}", pressure.systolic))
}
