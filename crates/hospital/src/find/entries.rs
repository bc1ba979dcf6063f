//! Turns stays into entries of the index, with the same few queries for a batch of any size.

use std::collections::HashMap;

use chrono::{DateTime, Utc};
use rust_decimal::Decimal;
use sinka_find::Entry;
use sinka_intake::Measure;
use sinka_store::{IndexedResult, IndexedText, Person, Stay, Tx};
use uuid::Uuid;

use super::vocabulary::{CURRENT, DISCHARGED};
use crate::ecg_summary::figures_of;
use crate::results::{rounded, with_unit};
use crate::{Coding, Dictionaries, Result, patient_number};

/// A text up to this long is quoted whole beside its codes.
const QUOTED_BYTES: u8 = 160;

pub(super) fn entries(tx: &mut Tx, dictionaries: &Dictionaries, stays: &[(i64, Stay, Person)]) -> Result<Vec<Entry>> {
    let valid = || stays.iter().filter(|(_, stay, _)| !stay.voided);
    let ids: Vec<Uuid> = valid().map(|(_, stay, _)| stay.id).collect();
    let entries = valid().map(|(_, stay, person)| (stay.id, begin(dictionaries, stay, person))).collect();
    let mut batch = Batch { dictionaries, entries };
    for text in tx.indexed_texts(&ids, QUOTED_BYTES.into())? {
        batch.add_text(text);
    }
    for result in tx.indexed_results(&ids)? {
        batch.add_result(&result);
    }
    // `measures` has a recording by minutes and hours, and the card gives the whole of it.
    for (stay, starts_at, whole) in tx.indexed_recordings(&ids)? {
        for (measure, value) in figures_of(&serde_json::from_value(whole)?) {
            batch.add_measure(stay, measure.code(), value, starts_at);
        }
    }
    for row in tx.indexed_measures(&ids)? {
        batch.add_measure(row.stay_id, &row.measure, row.value, row.starts_at);
    }
    for (stay, ward) in tx.indexed_wards(&ids)? {
        batch.entries.entry(stay).and_modify(|entry| entry.add_ward(&ward));
    }
    for (stay, outcome) in tx.indexed_outcomes(&ids)? {
        batch.entries.entry(stay).and_modify(|entry| entry.add_choice("outcome", &outcome));
    }
    let finish = |(_, stay, person): &(i64, Stay, Person)| {
        let Some(mut entry) = batch.entries.remove(&stay.id) else { return Entry::gone(&stay.id.to_string()) };
        let numbers = [stay.number.clone(), patient_number(person)].into_iter().chain(person.facts.identifiers.clone());
        numbers.chain(person.facts.allergies.clone().unwrap_or_default()).for_each(|text| entry.add_text(text));
        entry
    };
    Ok(stays.iter().map(finish).collect())
}

fn begin(dictionaries: &Dictionaries, stay: &Stay, Person { facts, .. }: &Person) -> Entry {
    let day = |at| dictionaries.calendar.local(at).date_naive();
    let mut entry = Entry::new(&stay.id.to_string(), &facts.full_name(), stay.admitted_at);
    entry.add_choice("stay", &stay.number);
    entry.add_choice("sex", &facts.sex);
    entry.add_choice("status", if stay.discharged_at.is_some() { DISCHARGED } else { CURRENT });
    entry.add_ward(&stay.ward);
    entry.add_days(day(stay.admitted_at), stay.discharged_at.map(day));
    if let Some(age) = facts.years_on(day(stay.admitted_at)) {
        entry.add_number("age", "", age.into(), "");
    }
    entry
}

struct Batch<'a> {
    dictionaries: &'a Dictionaries,
    entries: HashMap<Uuid, Entry>,
}

impl Batch<'_> {
    fn add_text(&mut self, text: IndexedText) {
        let Some(entry) = self.entries.get_mut(&text.stay_id) else { return };
        let codings: Vec<Coding> = text.codings.and_then(|json| serde_json::from_str(&json).ok()).unwrap_or_default();
        for code in &text.present {
            let coding = codings.iter().find(|coding| coding.counted().is_some_and(|named| named.code == *code));
            let start = coding.and_then(|coding| coding.spans.first()).map_or(0, |span| span.start);
            entry.add_code(code, &format!("{code}: {}", quotation(&text.body, start)));
        }
        entry.add_text(text.body);
    }

    fn add_result(&mut self, result: &IndexedResult) {
        let Some(entry) = self.entries.get_mut(&result.stay_id) else { return };
        let (field, comparator) = (format!("lab.{}", result.test), result.comparator.as_deref().unwrap_or_default());
        let value = result.value.map(|value| format!("{comparator}{}", rounded(value, result.decimals)));
        let value = with_unit(value.as_ref().or(result.symbol.as_ref()).map_or("", String::as_str), &result.unit);
        let shown = format!("{} {value} ({})", result.test, day(self.dictionaries, result.taken_at));
        entry.add_measured(&field, result.flag.as_deref(), &shown);
        if let Some(symbol) = &result.symbol {
            entry.add_symbol(&field, symbol, &shown);
        }
        // A number whose unit the catalogue can no longer convert meets no comparison.
        let factor = self.dictionaries.catalogue.test(&result.test).and_then(|test| test.factor_from(&result.unit));
        if let Some(number) = result.value.zip(factor).and_then(|(value, factor)| value.checked_mul(factor)) {
            entry.add_number(&field, comparator, number, &shown);
        }
    }

    fn add_measure(&mut self, stay: Uuid, code: &str, value: Decimal, at: DateTime<Utc>) {
        let Some(entry) = self.entries.get_mut(&stay) else { return };
        let figure = with_unit(&value.normalize().to_string(), Measure::from_code(code).map_or("", Measure::unit));
        let (field, shown) = (format!("ecg.{code}"), format!("{code} {figure} ({})", day(self.dictionaries, at)));
        entry.add_measured(&field, None, &shown);
        entry.add_number(&field, "", value, &shown);
    }
}

fn day(dictionaries: &Dictionaries, at: DateTime<Utc>) -> chrono::NaiveDate {
    dictionaries.calendar.local(at).date_naive()
}

/// A short text whole, or else the sentence in which byte `at` lies.
fn quotation(text: &str, at: usize) -> String {
    let most = usize::from(QUOTED_BYTES);
    if text.len() <= most {
        return text.to_owned();
    }
    let (before, after) = text.split_at_checked(at).unwrap_or(("", text));
    let before = before.rsplit(". ").next().and_then(|before| before.rsplit('\n').next()).unwrap_or_default();
    let after = after.split(". ").next().and_then(|after| after.lines().next()).unwrap_or_default();
    let (start, end) = (if before.len() > most / 2 { "… " } else { before }, after.floor_char_boundary(most));
    format!("{start}{}{}", &after[..end], if end < after.len() { " …" } else { "" })
}
