//! The tables of a resting ECG.

use sinka_hospital::Stated;
use sinka_studies::resting::{Axis, Lead, Resting};
use sinka_studies::screening::looks_swapped;
use sinka_text::message;

use super::{hexaxial, place_of};
use crate::language::Language;
use crate::present::paper::{Cell, Section, Table};

const NONE: &str = "–";

/// Each measure's message key, its name among a device's own, its unit and its value.
pub(super) fn listed(found: &Resting) -> [(&'static str, &'static str, &'static str, Option<i32>); 9] {
    let direction = |axis: Option<Axis>| axis?.mean_deg;
    [
        ("measure-HR", "hr", "/min", found.rate_per_min),
        ("measure-PR", "pr_ms", " ms", found.pr_ms),
        ("measure-QRS", "qrs_ms", " ms", found.qrs_ms),
        ("measure-QT", "qt_ms", " ms", found.qt_ms),
        ("sheet-qtc-bazett", "qtc_ms", " ms", found.qtc_bazett_ms),
        ("measure-QTC", "qtc_fridericia_ms", " ms", found.qtc_fridericia_ms),
        ("measure-PAXIS", "p_axis", "°", direction(found.p)),
        ("sheet-qrs-axis", "qrs_axis", "°", direction(found.qrs)),
        ("measure-TAXIS", "t_axis", "°", direction(found.t)),
    ]
}

pub(super) fn shown(value: Option<impl std::fmt::Display>, unit: &str) -> Cell {
    value.map_or_else(|| NONE.to_owned(), |value| format!("{value}{unit}")).into()
}

pub(super) fn measures(language: Language, found: &Resting, stated: &Stated) -> Section {
    let theirs =
        |name: &str| stated.measurements.iter().find(|(known, _)| known == name).map(|(_, value)| value.round());
    let has_device = !stated.measurements.is_empty();
    let rows = listed(found).map(|(key, name, unit, value)| {
        let device = has_device.then(|| shown(theirs(name), unit));
        [language.t(key).into(), shown(value, unit)].into_iter().chain(device).collect()
    });
    let head = ["label-measure", "sheet-ours"].into_iter().chain(has_device.then_some("sheet-device"));
    let remarks = [
        listed(found).iter().any(|row| row.3.is_none()).then(|| language.t("sheet-dash")),
        theirs("qtc_ms").map(|_| language.t("sheet-device-qtc")),
        looks_swapped(found).then(|| language.t("sheet-axes-in-doubt")),
    ];
    Section {
        title: language.t("sheet-measures"),
        tables: vec![Table { head: head.map(|key| language.t(key)).collect(), rows: rows.into(), first_number: 1 }],
        remark: remarks.into_iter().flatten().reduce(|all, next| format!("{all} {next}")),
        ..Section::default()
    }
}

pub(super) fn axes(language: Language, found: &Resting) -> Option<Section> {
    let row = |(name, axis): (String, Option<Axis>), has_peak: bool| {
        let angle = |degrees: Option<i32>| match (axis, degrees) {
            (Some(_), None) => language.t("sheet-indeterminate").into(),
            _ => shown(degrees, "°"),
        };
        let peak = if has_peak { angle(axis.and_then(|axis| axis.peak_deg)) } else { String::new().into() };
        let area = shown(axis.map(|axis| format!("{:.1}", axis.size_uvs)), " µV·s");
        vec![name.into(), angle(axis.and_then(|axis| axis.mean_deg)), peak, area]
    };
    let waves = [("P", found.p), ("QRS", found.qrs), ("T", found.t)].map(|(name, axis)| (name.to_owned(), axis));
    waves.iter().find(|(_, axis)| axis.is_some())?;
    let gradient = row((language.t("sheet-gradient"), found.gradient), false);
    let rows = waves.into_iter().map(|wave| row(wave, true)).chain([gradient]).collect();
    let head = ["sheet-wave", "sheet-mean-axis", "sheet-peak", "sheet-area"].map(|key| language.t(key)).into();
    let angles = [("sheet-qrs-t", found.qrs_t_angle_deg), ("sheet-qrs-gradient", found.qrs_gradient_angle_deg)];
    Some(Section {
        title: language.t("sheet-axes"),
        tables: vec![Table { head, rows, first_number: 1 }],
        paragraphs: angles.map(|(key, degrees)| (language.t(key), shown(degrees, "°").text)).into(),
        remark: Some(language.t(if looks_swapped(found) { "sheet-axes-in-doubt" } else { "sheet-axes-remark" })),
        drawings: vec![hexaxial::draw(language, found)],
        ..Section::default()
    })
}

/// Six leads to a table.
pub(super) fn st_levels(language: Language, found: &Resting) -> Option<Section> {
    let mut leads: Vec<&Lead> = found.leads.iter().filter(|lead| lead.j_uv.or(lead.st_uv).is_some()).collect();
    leads.sort_by_key(|lead| place_of(&lead.name));
    let table = |leads: &[&Lead]| {
        let row = |name: String, level_uv: fn(&Lead) -> Option<i32>| {
            let millivolts = |uv: i32| format!("{:+.2}", (f64::from(uv) / 10.0).round() / 100.0 + 0.0);
            [name.into()]
                .into_iter()
                .chain(leads.iter().map(|lead| shown(level_uv(lead).map(millivolts), "")))
                .collect()
        };
        let later = language.say(&message!("sheet-after-j", ms = found.st_after_j_ms));
        Table {
            head: ["mV".to_owned()].into_iter().chain(leads.iter().map(|lead| lead.name.clone())).collect(),
            rows: vec![row(language.t("sheet-at-j"), |lead| lead.j_uv), row(later, |lead| lead.st_uv)],
            first_number: 1,
        }
    };
    let tables = leads.chunks(6).map(table).collect();
    (!leads.is_empty()).then(|| Section { title: language.t("sheet-st"), tables, ..Section::default() })
}
