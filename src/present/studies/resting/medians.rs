//! Median beats, three to a row, alone with their bounds or over those of an earlier ECG.

use sinka_studies::resting::{Lead, Resting};
use sinka_text::message;

use super::{MM_PER_MV, calibration, place_of};
use crate::language::Language;
use crate::present::paper::{Drawing, Pen, Section};

const MM_PER_MS: f64 = 0.05;
const LEFT: f64 = 10.0;
const PANEL: f64 = 55.0;
/// Where in its panel the QRS begins.
const ONSET: f64 = 20.0;
/// On either side of the baseline.
const MOST_MM: f64 = 60.0;

pub(super) fn section(language: Language, found: &Resting) -> Option<Section> {
    let drawings = draw(language, found, None);
    let remark = Some(language.say(&message!("sheet-medians-remark", beats = found.median_of_beats)));
    (!drawings.is_empty()).then(|| Section {
        title: language.t("sheet-medians"),
        remark,
        drawings,
        ..Section::default()
    })
}

pub(super) fn draw(language: Language, found: &Resting, earlier: Option<&Resting>) -> Vec<Drawing> {
    let mut leads: Vec<&Lead> = found.leads.iter().filter(|lead| !trace(found, lead).is_empty()).collect();
    leads.sort_by_key(|lead| place_of(&lead.name));
    leads.chunks(3).map(|leads| row(language, found, earlier, leads)).collect()
}

fn row(language: Language, found: &Resting, earlier: Option<&Resting>, leads: &[&Lead]) -> Drawing {
    let under = |name: &str| Some(trace(earlier?, earlier?.leads.iter().find(|lead| lead.name == name)?));
    let traces: Vec<_> = leads.iter().map(|lead| [under(&lead.name).unwrap_or_default(), trace(found, lead)]).collect();
    let reach = |sign: f64, least: f64| {
        let most = traces.iter().flatten().flatten().map(|(_, up)| sign * up + 1.0).fold(least, f64::max);
        (most / 5.0).ceil() * 5.0
    };
    let baseline = reach(1.0, 15.0);
    let (width, height) = (LEFT + PANEL * leads.len() as f64, baseline + reach(-1.0, 5.0));
    let names: Vec<_> = leads.iter().map(|lead| lead.name.as_str()).collect();
    let about = format!("{}: {}", language.t("sheet-medians"), names.join(", "));
    let mut drawing = Drawing::sized(&about, LEFT + 3.0 * PANEL + 0.2, height + 2.0);
    drawing.ecg_paper((0.1, 0.1), (width, height));
    let baseline = baseline + 0.1;
    drawing.stroke(Pen::INK, calibration(1.1, baseline));
    let bounds = &found.bounds;
    let bounds = [bounds.p_onset_ms, bounds.p_end_ms, bounds.qrs_onset_ms, bounds.qrs_end_ms, bounds.t_end_ms];
    for ((column, name), both) in (0..).zip(names).zip(&traces) {
        let left = 0.1 + LEFT + PANEL * f64::from(column);
        drawing.text(left + 1.0, 4.0, 3.0, name);
        for x in bounds.into_iter().flatten().filter_map(|ms| across(found, ms.into())).filter(|_| earlier.is_none()) {
            drawing.stroke(
                Pen { width: 0.2, colour: [40, 90, 180] },
                [(left + x, baseline - 4.0), (left + x, baseline + 4.0)],
            );
        }
        for (pen, trace) in [Pen::EARLIER, Pen::INK].into_iter().zip(both) {
            drawing.stroke(pen, trace.iter().map(|(x, up)| (left + x, baseline - up)));
        }
    }
    drawing
}

/// Millimetres from the panel's left edge, if that is within it.
fn across(ecg: &Resting, ms: f64) -> Option<f64> {
    let x = ONSET + (ms - f64::from(ecg.bounds.qrs_onset_ms?)) * MM_PER_MS;
    (0.5..PANEL - 0.5).contains(&x).then_some(x)
}

/// Millimetres across, and up from the baseline.
fn trace(ecg: &Resting, lead: &Lead) -> Vec<(f64, f64)> {
    let point = |(index, uv): (u32, &i32)| {
        let x = across(ecg, f64::from(index) * 1000.0 / f64::from(ecg.median_rate_hz))?;
        Some((x, (f64::from(*uv) / 1000.0 * MM_PER_MV).clamp(-MOST_MM, MOST_MM)))
    };
    (0..).zip(&lead.median_uv).filter_map(point).collect()
}
