//! DiagnosticReport, ServiceRequest, Condition, and the card as a DocumentReference.

use base64::Engine;
use base64::prelude::BASE64_STANDARD;
use serde_json::{Value, json};
use sinka_hospital::{
    CardVersion, CodedText, EcgSummary, Filed, Listed, OrderLine, Result, ResultFacts, specimen_number,
};

use super::observations::period;
use super::terms::{concept, of_stay, reference, term, time};
use crate::present::{Voice, card_printout};
use crate::web::Visit;

fn report(listed: &Listed, title: &str, mut rest: Value) -> Value {
    rest["status"] = listed.status.as_str().into();
    rest["category"] = json!([term("v2-0074", &listed.category)]);
    rest["code"] = concept(listed, None, title);
    of_stay(listed, rest)
}

pub(super) fn specimen(v: &Voice, listed: &Listed, first: &ResultFacts, results: &[(i64, String)]) -> Value {
    let member =
        |(id, test): &(i64, String)| json!({"reference": format!("Observation/result-{id}"), "display": v.test(test)});
    let rest =
        json!({"effectiveDateTime": time(v, first.taken_at), "result": results.iter().map(member).collect::<Vec<_>>()});
    report(listed, &v.t("title-results"), rest)
}

pub(super) fn ecg(v: &Voice, listed: &Listed, summary: Option<&EcgSummary>) -> Value {
    let Some(summary) = summary else { return report(listed, &v.t("kind-REC"), json!({})) };
    let (document, signature) = (summary.document, summary.signature.as_ref());
    let measures = summary.measures.keys().map(|measure| format!("measure-{document}-{}", measure.code()));
    let members = measures.chain(summary.study.is_none().then(|| format!("strip-{document}")));
    let findings = summary.findings.iter().map(|finding| format!("{}: {}", v.finding(&finding.kind), finding.count));
    let automatic = findings.chain(summary.statements.iter().chain(&summary.notices).map(|told| v.say(told)));
    let rest = json!({
        "effectivePeriod": period(v, summary),
        "resultsInterpreter": [{"display": signature.map(|filed| filed.row.author.as_ref().unwrap_or(&filed.row.sent_by))}],
        "result": members.map(|id| reference("Observation", id)).collect::<Vec<_>>(),
        "conclusion": signature.and_then(|filed| filed.texts("conclusion").next()),
        "conclusionCode": automatic.map(|text| json!({"text": text})).collect::<Vec<_>>(),
    });
    report(listed, &summary.study.map_or_else(|| v.t("kind-REC"), |study| v.name("study", study.code())), rest)
}

pub(super) fn written(v: &Voice, listed: &Listed, filed: &Filed) -> Value {
    let line = |(label, text): (String, String)| if label.is_empty() { text } else { format!("{label}: {text}") };
    let text =
        (listed.status == "final").then(|| v.entries(filed).into_iter().map(line).collect::<Vec<_>>().join("\n"));
    let rest = json!({
        "effectiveDateTime": filed.row.happened_at.map(|at| time(v, at)),
        "resultsInterpreter": [{"display": filed.row.author}],
        "conclusion": text,
    });
    report(listed, &v.kind(&filed.kind), rest)
}

pub(super) fn order(
    v: &Voice,
    listed: &Listed,
    line: &OrderLine,
    author: Option<&str>,
    specimen: Option<i64>,
) -> Value {
    let loinc = v.dictionaries.catalogue.test(&line.test).and_then(|test| test.loinc());
    of_stay(
        listed,
        json!({
            "requisition": {"system": "urn:sinka:document", "value": line.document_id.to_string()},
            "status": listed.status,
            "intent": "order",
            "priority": if line.is_urgent { "stat" } else { "routine" },
            "code": concept(listed, loinc, &v.test(&line.test)),
            "authoredOn": time(v, line.ordered_at),
            "requester": {"display": author},
            "specimen": [specimen.map(|id| json!({"identifier": {"system": "urn:sinka:specimen", "value": specimen_number(id)}}))],
        }),
    )
}

pub(super) fn condition(v: &Voice, listed: &Listed, text: &CodedText, document: &Filed) -> Value {
    of_stay(
        listed,
        json!({
            "verificationStatus": term("condition-ver-status", &listed.status),
            "category": [term("condition-category", &listed.category)],
            "code": concept(listed, None, &text.body),
            "recordedDate": document.row.happened_at.map(|at| time(v, at)),
            "asserter": {"display": document.row.author},
            "note": [{"text": v.diagnosis(text)}],
        }),
    )
}

pub(super) fn card(visit: &Visit, listed: &Listed, version: &CardVersion) -> Result<Value> {
    let (v, stay) = (&visit.v, &version.card.patient.stay);
    let text = card_printout(v, version, visit.is_demo())?.text();
    let attachment = |mut attachment: Value| {
        attachment["language"] = v.language.code().into();
        json!({"attachment": attachment})
    };
    Ok(json!({
        "status": listed.status,
        "docStatus": if version.frozen.is_some() { "final" } else { "preliminary" },
        "type": concept(listed, None, &v.t("card-title")),
        "subject": reference("Patient", listed.person_id),
        "content": [
            attachment(json!({"contentType": "text/plain; charset=utf-8", "data": BASE64_STANDARD.encode(text)})),
            attachment(json!({"contentType": "application/pdf", "url": format!("{}/fhir/Binary/{}", visit.origin, listed.position.key)})),
        ],
        "context": {
            "encounter": [reference("Encounter", stay.id)],
            "period": {"start": time(v, stay.admitted_at), "end": stay.discharged_at.map(|at| time(v, at))},
        },
    }))
}
