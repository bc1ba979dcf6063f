//! A person, their results and their documents.

use schemars::JsonSchema;
use serde::Serialize;
use serde_json::Number;
use sinka_hospital::{Filed, ResultFacts, ResultRow, patient_number, shown_value, why_none};

use super::{Time, number, time};
use crate::present::Voice;

/// What tells namesakes apart.
#[derive(Serialize, JsonSchema)]
pub(crate) struct Identity {
    /// The hospital's own, such as `SINKA-17`.
    number: String,
    family: String,
    given: String,
    /// `F`, `M` or `U`.
    sex: String,
    #[schemars(extend("format" = "date"))]
    birth_date: Option<String>,
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct Person {
    #[serde(flatten)]
    identity: Identity,
    /// National numbers and the like.
    identifiers: Vec<String>,
    street: Option<String>,
    town: Option<String>,
    phone: Option<String>,
    /// Null if nobody has asked; empty if there are none.
    allergies: Option<Vec<String>>,
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct Results {
    /// The valid ones, by time.
    results: Vec<Valued>,
    /// Those without a value.
    pending: Vec<Pending>,
}

#[derive(Serialize, JsonSchema)]
#[schemars(rename = "Result")]
struct Valued {
    test: String,
    name: String,
    taken: Time,
    /// Unrounded. Null for a symbol.
    value: Option<Number>,
    /// Only for a censored value, such as the `<` of `<0.6`.
    #[serde(skip_serializing_if = "Option::is_none")]
    comparator: Option<String>,
    /// Only for a result that is no number.
    #[serde(skip_serializing_if = "Option::is_none")]
    symbol: Option<String>,
    unit: String,
    /// `L`, `H`, `LL`, `HH` or `A`.
    flag: Option<String>,
    /// As it is printed.
    shown: String,
    low: Option<Number>,
    high: Option<Number>,
    /// As they were typed or sent.
    readings: Vec<String>,
    document: i64,
}

#[derive(Serialize, JsonSchema)]
struct Pending {
    test: String,
    taken: Time,
    readings: Vec<String>,
    /// It waits for the laboratory's decision.
    held: bool,
    why: Option<String>,
}

#[derive(Serialize, JsonSchema)]
pub(crate) struct Document {
    document: i64,
    kind: Option<String>,
    time: Option<Time>,
    author: Option<String>,
    /// As they were entered.
    fields: Vec<Field>,
}

#[derive(Serialize, JsonSchema)]
struct Field {
    field: &'static str,
    text: String,
}

impl Identity {
    pub(crate) fn new(person: &sinka_hospital::Person) -> Self {
        let facts = &person.facts;
        Self {
            number: patient_number(person),
            family: facts.family.clone(),
            given: facts.given.clone(),
            sex: facts.sex.clone(),
            birth_date: facts.birth_date.map(|born| born.to_string()),
        }
    }
}

impl Person {
    pub(crate) fn new(person: &sinka_hospital::Person) -> Self {
        let facts = person.facts.clone();
        Self {
            identity: Identity::new(person),
            identifiers: facts.identifiers,
            street: facts.street,
            town: facts.town,
            phone: facts.phone,
            allergies: facts.allergies,
        }
    }
}

impl Results {
    /// The ended ones are left out.
    pub(crate) fn new(v: &Voice, rows: &[ResultRow]) -> Self {
        let live = rows.iter().filter(|row| row.ending.is_none()).map(|row| &row.facts);
        let (valued, pending): (Vec<_>, Vec<_>) = live.partition(|facts| facts.why_none.is_none());
        Self {
            results: valued.into_iter().map(|facts| Valued::new(v, facts)).collect(),
            pending: pending.into_iter().map(|facts| Pending::new(v, facts)).collect(),
        }
    }
}

impl Valued {
    fn new(v: &Voice, facts: &ResultFacts) -> Self {
        Self {
            test: facts.test.clone(),
            name: v.test(&facts.test),
            taken: time(v, facts.taken_at),
            value: facts.value.and_then(number),
            comparator: facts.comparator.clone(),
            symbol: facts.symbol.clone(),
            unit: facts.unit.clone(),
            flag: facts.flag.clone(),
            shown: shown_value(facts),
            low: facts.low.and_then(number),
            high: facts.high.and_then(number),
            readings: facts.readings.clone(),
            document: facts.document_id,
        }
    }
}

impl Pending {
    fn new(v: &Voice, facts: &ResultFacts) -> Self {
        Self {
            test: facts.test.clone(),
            taken: time(v, facts.taken_at),
            readings: facts.readings.clone(),
            held: facts.held.is_some(),
            why: why_none(facts).map(|why| v.say(&why)),
        }
    }
}

impl Document {
    pub(crate) fn new(v: &Voice, Filed { row, entries, .. }: &Filed) -> Self {
        Self {
            document: row.id,
            kind: row.kind.clone(),
            time: row.happened_at.map(|at| time(v, at)),
            author: row.author.clone(),
            fields: entries.iter().map(|entry| Field { field: entry.field, text: entry.text.clone() }).collect(),
        }
    }
}
