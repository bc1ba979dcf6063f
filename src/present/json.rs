//! The JSON of the command line and the API. Programs rely on these names: add, but never rename.

use chrono::{DateTime, SecondsFormat, Utc};
use rust_decimal::Decimal;
use serde_json::{Map, Value, json};
use sinka_hospital::{
    Card, CodedText, Coding, EcgSummary, Filed, Hits, Person, ResultFacts, patient_number, shown_value, why_none,
};
use sinka_intake::{Kind, Outcome};

use super::Voice;

pub(super) fn card_json(v: &Voice, card: &Card) -> Value {
    let stay = &card.patient.stay;
    let (valued, pending): (Vec<_>, Vec<_>) =
        card.results.iter().map(|row| &row.facts).partition(|facts| facts.why_none.is_none());
    let pending = pending.into_iter().map(|facts| {
        json!({"test": facts.test, "taken": time(v, facts.taken_at), "readings": facts.readings, "held": facts.held.is_some(), "why": why_none(facts).map(|why| v.say(&why))})
    });
    let of_kinds = |kinds: &[Kind]| card.of_kinds(kinds).map(|filed| document(v, filed)).collect::<Vec<_>>();
    json!({
        "stay": stay.number,
        "patient": person(&card.patient.person),
        "kind": card.kind.code(),
        "draft": card.outcome.is_none(),
        "out_of_date": card.is_out_of_date,
        "admitted": time(v, stay.admitted_at),
        "discharged": stay.discharged_at.map(|at| time(v, at)),
        "outcome": card.outcome.map(Outcome::code),
        "ward": stay.ward,
        "bed": stay.bed,
        "physician": stay.physician,
        "reason": card.texts(Kind::Admission, "reason").pop(),
        "diagnoses": card.diagnoses.iter().map(diagnosis).collect::<Vec<_>>(),
        "coding": card.diagnoses.iter().map(|text| coding(v, text)).collect::<Vec<_>>(),
        "results": valued.into_iter().map(|facts| result(v, facts)).collect::<Vec<_>>(),
        "pending": pending.collect::<Vec<_>>(),
        "ecg": card.ecg.iter().map(|summary| ecg(v, summary)).collect::<Vec<_>>(),
        "notes": of_kinds(Kind::NOTES),
        "reports": of_kinds(Kind::REPORTS),
        "forms": super::forms::forms_json(v, card),
        "as_entered": of_kinds(&[Kind::Order, Kind::Form, Kind::Summary]),
        "epicrisis": card.texts(Kind::Discharge, "epicrisis").pop(),
        "recommendations": card.texts(Kind::Discharge, "recommendations").pop(),
    })
}

pub(crate) fn hits_json(v: &Voice, found: &Hits) -> Value {
    let hits = found.hits.iter().map(|hit| {
        json!({
            "stay": hit.stay.number, "patient": person(&hit.person), "ward": hit.stay.ward, "admitted": time(v, hit.stay.admitted_at),
            "discharged": hit.stay.discharged_at.map(|at| time(v, at)), "snippet": hit.snippet.text(),
        })
    });
    let groups = |name: &str, counts: &[(String, usize)]| -> Vec<Value> {
        counts.iter().map(|(group, stays)| json!({name: group, "stays": stays})).collect()
    };
    let counts = json!({
        "wards": groups("ward", &found.counts.wards), "years": groups("year", &found.counts.years),
        "codes": groups("code", &found.counts.codes),
    });
    json!({"total": found.total, "hits": hits.collect::<Vec<_>>(), "counts": counts})
}

fn diagnosis(text: &CodedText) -> Value {
    json!({"text": text.body, "codes": text.counted().map(|named| &named.code).collect::<Vec<_>>()})
}

fn coding(v: &Voice, text: &CodedText) -> Value {
    let finding = |coding: &Coding| {
        let codes =
            coding.codes.iter().map(|named| json!({"code": named.code, "title": named.title(v.language.code())}));
        let words: Vec<_> = coding.spans.iter().filter_map(|span| text.body.get(span.clone())).collect();
        json!({"status": coding.status, "standing": coding.standing.code(), "codes": codes.collect::<Vec<_>>(), "words": words})
    };
    json!({"document": text.document, "part": text.part, "findings": text.codings.iter().map(finding).collect::<Vec<_>>()})
}

fn person(person: &Person) -> Value {
    let facts = &person.facts;
    json!({
        "number": patient_number(person), "family": facts.family, "given": facts.given, "sex": facts.sex, "birth_date": facts.birth_date,
        "identifiers": facts.identifiers, "street": facts.street, "town": facts.town, "phone": facts.phone, "allergies": facts.allergies,
    })
}

fn result(v: &Voice, facts: &ResultFacts) -> Value {
    let mut result = json!({
        "test": facts.test, "name": v.test(&facts.test), "taken": time(v, facts.taken_at), "value": facts.value.map(number),
        "unit": facts.unit, "flag": facts.flag, "shown": shown_value(facts), "low": facts.low.map(number), "high": facts.high.map(number),
        "readings": facts.readings, "document": facts.document_id,
    });
    for (name, text) in [("comparator", &facts.comparator), ("symbol", &facts.symbol)] {
        if let Some(text) = text {
            result[name] = text.as_str().into();
        }
    }
    result
}

fn ecg(v: &Voice, summary: &EcgSummary) -> Value {
    let recording = summary.recording.as_ref();
    let measures: Map<_, _> =
        summary.measures.iter().map(|(measure, value)| (measure.code().to_owned(), number(*value))).collect();
    let mut json = json!({
        "source": if recording.is_some() { "recording" } else { "analyzer" },
        "document": summary.document,
        "start": summary.is_dated.then(|| time(v, summary.starts_at)),
        "duration_s": summary.seconds,
        "file": recording.map(|recording| &recording.file_name),
        "beats": summary.beats,
        "findings": summary.findings.iter().map(|finding| (finding.kind.clone(), finding.count.into())).collect::<Map<_, Value>>(),
        "signed_by": summary.signature.as_ref().map(|filed| filed.row.author.as_ref().unwrap_or(&filed.row.sent_by)),
        "conclusion": summary.signature.as_ref().and_then(|filed| filed.texts("conclusion").next()),
        "measures": measures,
        "notices": summary.notices.iter().map(|notice| v.say(notice)).collect::<Vec<_>>(),
    });
    if let Some(kind) = summary.study {
        (json["source"], json["study"]) = ("study".into(), kind.code().into());
        json["statements"] = summary.statements.iter().map(|statement| v.say(statement)).collect();
    }
    json
}

fn document(v: &Voice, filed: &Filed) -> Value {
    let fields: Vec<_> = filed.entries.iter().map(|entry| json!({"field": entry.field, "text": entry.text})).collect();
    let at = filed.row.happened_at.map(|at| time(v, at));
    json!({"document": filed.row.id, "kind": filed.row.kind, "time": at, "author": filed.row.author, "fields": fields})
}

pub(super) fn time(v: &Voice, at: DateTime<Utc>) -> String {
    v.dictionaries.calendar.local(at).to_rfc3339_opts(SecondsFormat::Secs, false)
}

/// Through text, so that 4.1 is the nearest binary number to 4.1 and prints as such.
fn number(value: Decimal) -> Value {
    let text = value.normalize().to_string();
    text.parse::<i64>().map(Value::from).or_else(|_| text.parse::<f64>().map(Value::from)).unwrap_or_default()
}
