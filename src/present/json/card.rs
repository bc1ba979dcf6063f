use schemars::JsonSchema;
use serde::Serialize;
use serde_json::{Map, Value};
use sinka_hospital::{CardSignature, CodedText, Coding, Filed, Named};
use sinka_intake::{Kind, Outcome};

use super::{Document, Ecg, Person, Results, Time, time};
use crate::present::Voice;

/// The whole record of a stay, whatever the kind of card. A signed version says what it said when it was signed.
#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Card")]
pub(crate) struct CardVersion {
    // Not the type itself: what was signed is given as it was stored.
    #[serde(flatten)]
    #[schemars(with = "Card")]
    pub(in crate::present) card: Map<String, Value>,
    pub(in crate::present) version: i32,
    /// Its signature was voided.
    pub(in crate::present) voided: bool,
    /// The signed version that this one would replace.
    pub(in crate::present) replaces: Option<i32>,
    pub(in crate::present) replaced_by: Option<i32>,
    /// How the record differs from the signed version.
    pub(in crate::present) changes: Vec<String>,
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct Card {
    stay: String,
    patient: Person,
    /// `FULL`, `SHORT` or `LAB`.
    kind: &'static str,
    /// The patient has not been discharged.
    draft: bool,
    /// The record has changed since the discharge was written, or since this version was signed.
    out_of_date: bool,
    admitted: Time,
    discharged: Option<Time>,
    /// `HOME`, `TRANSFER`, `SELF`, `DIED` or `OTHER`.
    outcome: Option<&'static str>,
    ward: String,
    bed: Option<String>,
    physician: Option<String>,
    reason: Option<String>,
    diagnoses: Vec<Diagnosis>,
    /// One for each diagnosis.
    coding: Vec<TextCodes>,
    #[serde(flatten)]
    results: Results,
    ecg: Vec<Ecg>,
    notes: Vec<Document>,
    reports: Vec<Document>,
    forms: Vec<Form>,
    /// Orders, forms and summaries.
    as_entered: Vec<Document>,
    epicrisis: Option<String>,
    recommendations: Option<String>,
    signed_by: Option<String>,
    signed_at: Option<Time>,
}

#[derive(Serialize, JsonSchema)]
struct Diagnosis {
    text: String,
    /// Those that count as the patient's.
    codes: Vec<String>,
}

#[derive(Serialize, JsonSchema)]
struct TextCodes {
    document: i64,
    /// Which of the document's texts, from 1.
    part: usize,
    findings: Vec<Finding>,
}

#[derive(Serialize, JsonSchema)]
struct Finding {
    status: String,
    /// `offered`, `automatic`, `confirmed` or `rejected`.
    standing: &'static str,
    /// One code, or the candidates that are offered.
    codes: Vec<Code>,
    words: Vec<String>,
}

#[derive(Serialize, JsonSchema)]
struct Code {
    code: String,
    title: String,
}

#[derive(Serialize, JsonSchema)]
struct Form {
    document: i64,
    time: Option<Time>,
    author: Option<String>,
    form: Option<String>,
    version: i32,
    chapter: &'static str,
    name: String,
    items: Vec<String>,
    prose: Vec<Paragraph>,
}

#[derive(Serialize, JsonSchema)]
struct Paragraph {
    title: String,
    text: String,
}

impl Card {
    pub(in crate::present) fn new(v: &Voice, card: &sinka_hospital::Card, signature: Option<&CardSignature>) -> Self {
        let stay = card.patient.stay.clone();
        let of_kinds = |kinds: &[Kind]| card.of_kinds(kinds).map(|filed| Document::new(v, filed)).collect();
        Self {
            stay: stay.number,
            patient: Person::new(&card.patient.person),
            kind: card.kind.code(),
            draft: card.outcome.is_none(),
            out_of_date: card.is_out_of_date,
            admitted: time(v, stay.admitted_at),
            discharged: stay.discharged_at.map(|at| time(v, at)),
            outcome: card.outcome.map(Outcome::code),
            ward: stay.ward,
            bed: stay.bed,
            physician: stay.physician,
            reason: card.texts(Kind::Admission, "reason").pop(),
            diagnoses: card.diagnoses.iter().map(diagnosis).collect(),
            coding: card.diagnoses.iter().map(|text| text_codes(v, text)).collect(),
            results: Results::new(v, &card.results),
            ecg: card.ecg.iter().map(|summary| Ecg::new(v, summary)).collect(),
            notes: of_kinds(Kind::NOTES),
            reports: of_kinds(Kind::REPORTS),
            forms: card.documents.iter().filter_map(|filed| form(v, filed)).collect(),
            as_entered: of_kinds(&[Kind::Order, Kind::Form, Kind::Summary]),
            epicrisis: card.texts(Kind::Discharge, "epicrisis").pop(),
            recommendations: card.texts(Kind::Discharge, "recommendations").pop(),
            signed_by: signature.map(|signature| signature.by.clone()),
            signed_at: signature.map(|signature| time(v, signature.at)),
        }
    }
}

fn diagnosis(text: &CodedText) -> Diagnosis {
    Diagnosis { text: text.body.clone(), codes: text.counted().map(|named| named.code.clone()).collect() }
}

fn text_codes(v: &Voice, text: &CodedText) -> TextCodes {
    let code = |named: &Named| Code { code: named.code.clone(), title: named.title(v.language.code()).to_owned() };
    let finding = |coding: &Coding| Finding {
        status: coding.status.clone(),
        standing: coding.standing.code(),
        codes: coding.codes.iter().map(code).collect(),
        words: coding.spans.iter().filter_map(|span| text.body.get(span.clone())).map(str::to_owned).collect(),
    };
    TextCodes { document: text.document, part: text.part, findings: text.codings.iter().map(finding).collect() }
}

fn form(v: &Voice, filed: &Filed) -> Option<Form> {
    let form = filed.form.as_ref()?;
    let (name, paragraphs) = form.in_language(v.language.code());
    Some(Form {
        document: filed.row.id,
        time: filed.row.happened_at.map(|at| time(v, at)),
        author: filed.row.author.clone(),
        form: filed.texts("form").next().map(|code| code.to_uppercase()),
        version: form.version,
        chapter: form.chapter.code(),
        name: name.to_owned(),
        items: filed.texts("items").collect(),
        prose: paragraphs.iter().map(|it| Paragraph { title: it.title.clone(), text: it.text.clone() }).collect(),
    })
}
