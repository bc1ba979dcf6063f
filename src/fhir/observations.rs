//! Observation: a laboratory result, an ECG's measure, or a strip.

use chrono::{DateTime, TimeDelta, Utc};
use serde_json::{Value, json};
use sinka_exchange::fhir::UCUM;
use sinka_hospital::{EcgSummary, Listed, RecordingRow, ResultFacts, Strip, shown_value, whole_value};
use sinka_intake::Measure;

use super::terms::{concept, of_stay, quantity, term, time};
use crate::present::{Voice, microvolts};

fn observation(listed: &Listed, code: Value, mut rest: Value) -> Value {
    rest["status"] = listed.status.as_str().into();
    rest["category"] = json!([term("observation-category", &listed.category)]);
    rest["code"] = code;
    of_stay(listed, rest)
}

/// One that is held or voided has no value.
pub(super) fn result(v: &Voice, listed: &Listed, facts: &ResultFacts) -> Value {
    let test = v.dictionaries.catalogue.test(&facts.test);
    let code = concept(listed, test.and_then(|test| test.loinc_in(&facts.unit)), &v.test(&facts.test));
    let mut rest = json!({"effectiveDateTime": time(v, facts.taken_at)});
    if facts.why_none.is_some() || listed.status == "entered-in-error" {
        rest["dataAbsentReason"] =
            term("data-absent-reason", if facts.why_none.is_some() { "temp-unknown" } else { "error" });
        return observation(listed, code, rest);
    }
    let amount = |value| quantity(value, &facts.unit, test.is_some());
    match (&facts.symbol, facts.value) {
        (None, Some(value)) => {
            // As it is reported: a converted value has more places than were measured.
            let shown = shown_value(facts).trim_start_matches(facts.comparator.as_deref().unwrap_or_default()).parse();
            rest["valueQuantity"] = amount(shown.unwrap_or(value));
            rest["valueQuantity"]["comparator"] =
                facts.comparator.as_ref().map(|sign| sign.replace('≤', "<=").replace('≥', ">=")).into();
        }
        (symbol, _) => {
            let text = symbol.as_ref().map(|_| format!("{} {}", whole_value(facts), facts.unit));
            rest["valueString"] = text.as_deref().map(str::trim).into();
        }
    }
    rest["interpretation"] = json!([facts.flag.as_ref().map(|flag| term("v3-ObservationInterpretation", flag))]);
    rest["referenceRange"] = json!([{"low": facts.low.map(amount), "high": facts.high.map(amount)}]);
    observation(listed, code, rest)
}

pub(super) fn measure(v: &Voice, listed: &Listed, summary: Option<&EcgSummary>) -> Value {
    let name = listed.part.as_deref().unwrap_or_default();
    let amount = Measure::from_code(name)
        .and_then(|measure| Some(quantity(*summary?.measures.get(&measure)?, measure.unit(), true)));
    let rest = json!({
        "effectivePeriod": summary.map(|summary| period(v, summary)),
        "dataAbsentReason": amount.is_none().then(|| term("data-absent-reason", "unknown")),
        "valueQuantity": amount,
    });
    observation(listed, concept(listed, None, &v.name("measure", name)), rest)
}

/// Null if the recording does not say when it was made.
pub(super) fn period(v: &Voice, summary: &EcgSummary) -> Value {
    let period =
        || json!({"start": time(v, summary.starts_at), "end": time(v, later(summary.starts_at, summary.seconds))});
    summary.is_dated.then(period).into()
}

fn later(at: DateTime<Utc>, seconds: f64) -> DateTime<Utc> {
    let span = std::time::Duration::try_from_secs_f64(seconds).ok().and_then(|span| TimeDelta::from_std(span).ok());
    span.and_then(|span| at.checked_add_signed(span)).unwrap_or(at)
}

pub(super) fn strip(v: &Voice, listed: &Listed, found: Option<&(RecordingRow, Strip)>) -> Value {
    let code = concept(listed, None, &v.t("fhir-strip"));
    let Some((recording, strip)) = found else {
        return observation(listed, code, json!({"dataAbsentReason": term("data-absent-reason", "unknown")}));
    };
    let lead = |(name, millivolts): &(String, Vec<f32>)| {
        let samples: Vec<_> =
            microvolts(millivolts).map(|sample| sample.map_or("E".to_owned(), |sample| sample.to_string())).collect();
        json!({
            "code": {"coding": [{"system": "urn:sinka:lead", "code": name.trim()}], "text": name},
            "valueSampledData": {
                "origin": {"value": 0, "unit": "mV", "system": UCUM, "code": "mV"},
                "period": 1000.0 / strip.rate_hz,
                "factor": 0.001,
                "dimensions": 1,
                "data": samples.join(" "),
            },
        })
    };
    let start =
        recording.start_known.then(|| time(v, later(recording.starts_at, recording.second_of(strip.first_sample))));
    observation(
        listed,
        code,
        json!({"effectiveDateTime": start, "component": strip.leads.iter().map(lead).collect::<Vec<_>>()}),
    )
}
