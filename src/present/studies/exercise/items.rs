//! The final items. One that lacks its input says which.

use sinka_studies::exercise::{Findings, Stage};
use sinka_text::message;

use super::figure;
use super::minutes::pressure;
use crate::language::Language;
use crate::present::elapsed;
use crate::present::paper::Section;

pub(super) fn section(v: Language, findings: &Findings) -> Section {
    let Findings { particulars, summary, .. } = findings;
    let oxygen = &summary.oxygen;
    let duration = particulars
        .exercise_s()
        .map(|s| v.say(&message!("exercise-duration-value", time = elapsed(s), stage = Stage::at(s).number)));
    let target = summary.target_hr.zip(particulars.age).map(|(rate, age)| {
        let share = particulars.target_percent.unwrap_or(100.0);
        v.say(&message!("exercise-target-value", rate = rate, share = share, age = age))
    });
    let peak = summary.peak_hr.map(|rate| match summary.target_reached_percent {
        Some(share) => v.say(&message!("exercise-peak-value", rate = rate, share = share)),
        None => format!("{rate}/min"),
    });
    let pressures: Vec<String> = particulars.pressures.iter().map(pressure).collect();
    let shift = summary.largest_shift.as_ref().map(|shift| match shift.mv == 0.0 {
        true => "0.00 mV".to_owned(),
        false => format!(
            "{} mV · {} · {}",
            figure(Some(shift.mv), 2),
            findings.lead_name(shift.lead),
            findings.clock(shift.time_s)
        ),
    });
    let uptake = |ml: Option<f64>, litres: Option<f64>| {
        let litres = litres.map_or_else(|| v.t("exercise-lacks-weight"), |litres| format!("{litres:.2} L/min"));
        ml.map(|ml| format!("{ml:.1} mL/kg/min · {litres}"))
    };
    let items = [
        ("duration", duration, "end"),
        ("reason", particulars.reason.clone(), "input"),
        ("angina", particulars.angina.map(|angina| v.name("exercise-angina", angina.code())), "input"),
        ("target", target, "age"),
        ("peak", peak, "beats"),
        ("pressures", (!pressures.is_empty()).then(|| format!("{} mmHg", pressures.join(", "))), "input"),
        ("product", summary.double_product.map(|product| format!("{product} mmHg/min")), "pressure"),
        ("shift", shift, "signal"),
        (
            "premature",
            summary
                .peak_hr
                .map(|_| v.say(&message!("exercise-premature-value", veb = summary.veb, sveb = summary.sveb))),
            "beats",
        ),
        ("reached", uptake(oxygen.reached_ml_kg_min, oxygen.reached_l_min), "time"),
        ("predicted", uptake(oxygen.predicted_ml_kg_min, oxygen.predicted_l_min), "person"),
        ("ratio", oxygen.percent.map(|percent| format!("{percent:.1} %")), "uptakes"),
        ("capacity", oxygen.mets.map(|mets| format!("{mets:.1} METs")), "time"),
        ("duke", summary.duke.map(|score| figure(Some(score), 1)), "duke"),
    ];
    let fact = |(name, value, lacking): (&str, Option<String>, &str)| {
        (v.name("exercise-item", name), value.unwrap_or_else(|| v.name("exercise-lacks", lacking)))
    };
    Section {
        title: v.t("exercise-items"),
        facts: items.into_iter().map(fact).collect(),
        remark: oxygen.reached_ml_kg_min.or(oxygen.predicted_ml_kg_min).map(|_| v.t("exercise-uptake-method")),
        ..Section::default()
    }
}
