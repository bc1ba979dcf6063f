//! Writes a posted form into the catalogue's text. What was not changed keeps its spelling and its comments.

use sinka_hospital::{Error, Result};
use sinka_intake::Fault;
use sinka_text::{Number, message, tidy};
use toml_edit::{Array, ArrayOfTables, DocumentMut, InlineTable, Item, Table, Value};

use super::field::Field;
use crate::web::Visit;

/// A longer list is written one row to a line.
const LONGEST_LINE: usize = 105;

/// An entry of the catalogue, and the fields that edit it.
pub(super) struct Editing<'a> {
    /// `test` or `panel`.
    pub(super) kind: &'static str,
    /// Empty for a new one.
    pub(super) stored: &'a toml::Table,
    pub(super) fields: Vec<&'a Field>,
}

impl Editing<'_> {
    pub(super) fn written(&self, visit: &Visit, text: &str) -> Result<String> {
        let mut typed = self.read(visit)?;
        let differs = |field: &&&Field| typed_in(visit, &field.path) != field.stored(self.stored);
        let mut keys: Vec<&str> = self.fields.iter().filter(differs).map(|field| field.key()).collect();
        keys.dedup();
        self.with_entries(text, |entries| {
            let place = entries.iter().position(|entry| self.is(entry)).unwrap_or_else(|| entries.len());
            if place == entries.len() {
                entries.push(Table::new());
            }
            let Some(entry) = entries.get_mut(place) else { return };
            // Results and orders refer to the code.
            for key in keys.into_iter().filter(|key| *key != "code" || self.stored.is_empty()) {
                set(entry, key, typed.remove(key).map(with_lists));
            }
        })
    }

    pub(super) fn removed(&self, text: &str) -> Result<String> {
        self.with_entries(text, |entries| entries.retain(|entry| !self.is(entry)))
    }

    fn is(&self, entry: &Table) -> bool {
        entry.get("code").and_then(Item::as_str) == self.stored.get("code").and_then(toml::Value::as_str)
    }

    fn with_entries(&self, text: &str, change: impl FnOnce(&mut ArrayOfTables)) -> Result<String> {
        let mut file = text.parse::<DocumentMut>().map_err(|error| Error::Internal(error.to_string()))?;
        let item = file.entry(self.kind).or_insert(Item::None);
        let mut entries = std::mem::take(item).into_array_of_tables().unwrap_or_default();
        change(&mut entries);
        *item = Item::ArrayOfTables(entries);
        Ok(file.to_string())
    }

    /// Every value in its place, with the rows of a list under their numbers.
    fn read(&self, visit: &Visit) -> Result<InlineTable> {
        let (mut typed, mut faults) = (InlineTable::new(), Vec::new());
        let is_filled = |field: &Field| !typed_in(visit, &field.path).is_empty();
        for field in &self.fields {
            let is_begun = || self.fields.iter().any(|other| other.group() == field.group() && is_filled(other));
            let is_needed =
                matches!(field.path.as_str(), "code" | "name.en" | "tests") || field.is_needed && is_begun();
            let read = match field.read(&typed_in(visit, &field.path)) {
                Ok(None) if is_needed => Err(message!("field-missing")),
                Ok(Some(_)) if is_below_its_low(visit, &field.path) => Err(message!("catalogue-high-below-low")),
                read => read,
            };
            match read {
                Ok(Some(value)) => put(&mut typed, &field.path, value),
                Ok(None) => {}
                Err(why) => faults.push(Fault::in_field(&field.path, why)),
            }
        }
        if faults.is_empty() { Ok(typed) } else { Err(Error::Refused(faults)) }
    }
}

fn typed_in(visit: &Visit, path: &str) -> String {
    tidy(visit.typed(path)).trim().to_owned()
}

fn is_below_its_low(visit: &Visit, high: &str) -> bool {
    let number = |path: &str| Number::read(visit.typed(path)).ok()?.choose(|_| true).ok()?;
    let mut lows = [("high", "low"), ("possible.1", "possible.0"), ("below_age", "from_age")].into_iter();
    let low = lows.find_map(|(end, low)| Some(format!("{}{low}", high.strip_suffix(end)?)));
    low.and_then(|low| number(&low)).zip(number(high)).is_some_and(|(low, high)| high < low)
}

fn put(table: &mut InlineTable, path: &str, value: Value) {
    match path.split_once('.') {
        None => drop(table.insert(path, value)),
        Some((first, rest)) => {
            if let Value::InlineTable(inner) = table.entry(first).or_insert(InlineTable::new().into()) {
                put(inner, rest, value);
            }
        }
    }
}

/// Turns numbered rows into lists, which closes the gaps that emptied rows leave.
fn with_lists(value: Value) -> Value {
    let Value::InlineTable(table) = value else { return value };
    if !table.iter().all(|(key, _)| key.parse::<usize>().is_ok()) {
        return table.into_iter().map(|(key, value)| (key, with_lists(value))).collect();
    }
    let mut rows: Array = table.into_iter().map(|(_, row)| with_lists(row)).collect();
    rows.fmt();
    if rows.to_string().len() > LONGEST_LINE {
        rows.iter_mut().for_each(|row| row.decor_mut().set_prefix("\n  "));
        rows.set_trailing_comma(true);
        rows.set_trailing("\n");
    }
    rows.into()
}

fn set(entry: &mut Table, key: &str, value: Option<Value>) {
    match (entry.get_mut(key).and_then(Item::as_value_mut), value) {
        (Some(old), Some(mut new)) => {
            *new.decor_mut() = old.decor().clone();
            *old = new;
        }
        (None, Some(new)) => drop(entry.insert(key, new.into())),
        (_, None) => drop(entry.remove(key)),
    }
}
