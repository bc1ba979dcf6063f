//! What a card says, free of all wording, so that a signed card can be compared with the record.

use chrono::{DateTime, Utc};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};
use serde_json::json;
use sha2::{Digest, Sha256};
use sinka_intake::Kind;
use sinka_store::ResultFacts;

use crate::{Card, CodedText, EcgSummary, Filed, Standing, patient_number, shown_with_unit};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum CardPart {
    /// Of the patient or the stay. The subject names the field.
    Particular,
    Diagnosis,
    /// The subject is the test.
    Result,
    /// The subject is the kind.
    Document,
    Ecg,
}

/// A stored format: spelling a fact otherwise would put every signed card out of date.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct CardFact {
    pub part: CardPart,
    pub subject: String,
    pub at: Option<DateTime<Utc>>,
    /// For people. It is not compared.
    pub shown: String,
    exact: String,
}

#[derive(Clone, Debug)]
pub struct CardChange {
    pub fact: CardFact,
    /// Otherwise it was on the signed card, and no longer holds.
    pub is_new: bool,
}

impl CardFact {
    fn new(part: CardPart, subject: &str, at: Option<DateTime<Utc>>, shown: String, exact: String) -> Self {
        Self { part, subject: subject.to_owned(), at, shown, exact }
    }

    fn essence(&self) -> (CardPart, &str, Option<DateTime<Utc>>, &str) {
        (self.part, &self.subject, self.at, &self.exact)
    }
}

/// Those of a full card, whatever the kind: the JSON of every kind has them all.
pub(crate) fn facts_of(card: &Card) -> Vec<CardFact> {
    let printed = [Kind::Admission, Kind::History, Kind::Examination, Kind::Form, Kind::Discharge];
    let mut facts = particulars(card);
    facts.extend(card.diagnoses.iter().map(diagnosis));
    facts.extend(card.results.iter().map(|row| result(&row.facts)));
    facts.extend(card.of_kinds(&[&printed, Kind::REPORTS].concat()).map(document));
    facts.extend(card.ecg.iter().map(ecg));
    facts
}

pub(super) fn changes(signed: &[CardFact], now: &[CardFact]) -> Vec<CardChange> {
    let only_in = |own: &[CardFact], other: &[CardFact], is_new| -> Vec<CardChange> {
        let lone = own.iter().filter(|fact| other.iter().all(|its| its.essence() != fact.essence()));
        lone.map(|fact| CardChange { fact: fact.clone(), is_new }).collect()
    };
    [only_in(signed, now, false), only_in(now, signed, true)].concat()
}

/// Stands for a preview. It covers the automatic codes too, because signing confirms them.
pub(super) fn digest(card: &Card, version: i32) -> String {
    let codes: Vec<_> = card.diagnoses.iter().flat_map(CodedText::counted).map(|named| &named.code).collect();
    let facts = facts_of(card);
    let essences: Vec<_> = facts.iter().map(CardFact::essence).collect();
    format!("{:x}", Sha256::digest(json!([version, card.kind.code(), essences, codes]).to_string()))
}

fn particulars(card: &Card) -> Vec<CardFact> {
    let (stay, person) = (&card.patient.stay, &card.patient.person.facts);
    let mut wards: Vec<&str> = card.placements.iter().map(|placement| placement.ward.as_str()).collect();
    wards.dedup();
    let mut identifiers = person.identifiers.clone();
    identifiers.sort();
    identifiers.push(patient_number(&card.patient.person));
    let texts = [
        ("family", Some(person.family.clone())),
        ("given", Some(person.given.clone())),
        ("sex", Some(person.sex.clone())),
        ("birth_date", person.birth_date.map(|date| date.to_string())),
        ("identifiers", Some(identifiers.join(", "))),
        ("street", person.street.clone()),
        ("town", person.town.clone()),
        ("phone", person.phone.clone()),
        ("allergies", person.allergies.as_ref().map(|allergies| allergies.join(", "))),
        ("stay", Some(stay.number.clone())),
        ("ward", Some(wards.join(" → "))),
        ("outcome", card.outcome.map(|outcome| outcome.code().to_owned())),
        ("physician", stay.physician.clone()),
    ];
    let fact = |field, at, text: String| CardFact::new(CardPart::Particular, field, at, text.clone(), text);
    let times = [("admitted", Some(stay.admitted_at)), ("discharged", stay.discharged_at)];
    let times = times.into_iter().filter(|(_, at)| at.is_some()).map(|(field, at)| fact(field, at, String::new()));
    texts.into_iter().filter_map(|(field, text)| Some(fact(field, None, text?))).chain(times).collect()
}

/// Only confirmed codes count: what a newer dictionary or coder makes of the words is not a change to the record.
fn diagnosis(text: &CodedText) -> CardFact {
    let confirmed = text.codings.iter().filter(|coding| coding.standing == Standing::Confirmed);
    let mut codes: Vec<&str> = confirmed.filter_map(|coding| Some(coding.counted()?.code.as_str())).collect();
    codes.sort_unstable();
    let shown = if codes.is_empty() { text.body.clone() } else { format!("{} [{}]", text.body, codes.join(", ")) };
    CardFact::new(CardPart::Diagnosis, "", None, shown, json!([text.part, text.body, codes]).to_string())
}

fn result(facts: &ResultFacts) -> CardFact {
    let number = |number: Option<Decimal>| number.map(|number| number.normalize().to_string());
    let (shown, exact) = if facts.why_none.is_some() {
        (String::new(), json!([facts.held.is_some(), facts.readings]))
    } else {
        let numbers = [facts.value, facts.low, facts.high].map(number);
        (
            format!("{} {}", shown_with_unit(facts), facts.flag.as_deref().unwrap_or_default()).trim().to_owned(),
            json!([numbers, facts.comparator, facts.symbol, facts.unit, facts.flag]),
        )
    };
    CardFact::new(CardPart::Result, &facts.test, Some(facts.taken_at), shown, exact.to_string())
}

/// A document never changes, so its number stands for its words.
fn document(Filed { row, .. }: &Filed) -> CardFact {
    let kind = row.kind.as_deref().unwrap_or_default();
    CardFact::new(CardPart::Document, kind, row.happened_at, row.id.to_string(), row.id.to_string())
}

fn ecg(summary: &EcgSummary) -> CardFact {
    let mut counts: Vec<_> =
        summary.measures.iter().map(|(measure, value)| (measure.code(), value.normalize().to_string())).collect();
    counts.extend(summary.findings.iter().map(|finding| (finding.kind.as_str(), finding.count.to_string())));
    counts.sort();
    let exact = json!([summary.document, counts, summary.signature.as_ref().map(|filed| filed.row.id)]);
    CardFact::new(CardPart::Ecg, summary.kind().code(), None, summary.document.to_string(), exact.to_string())
}
