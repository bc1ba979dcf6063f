//! Reads the `code[=value]` fields of a filled form.

use std::collections::BTreeMap;

use rust_decimal::Decimal;
use sinka_text::{Message, Number, message};

use super::{Form, ItemKind, Subject};

#[derive(Debug, PartialEq, Eq)]
pub(super) enum Value {
    Ticked,
    Number(Decimal),
    Text(String),
}

/// Why answers cannot be taken.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Objection {
    /// The items at fault: two in a contradiction.
    pub codes: Vec<String>,
    /// Which of the fields it arose at, from 0.
    pub field: usize,
    /// Names the items in English, and in Polish under `first@pl` and `second@pl`.
    pub message: Message,
}

/// The readable answers to one form. A detail implies the finding that it is under.
#[derive(Debug)]
pub struct Answers<'a> {
    pub(super) form: &'a Form,
    pub(super) given: BTreeMap<usize, Value>,
    /// Each item that was given or implied, with the first field that did so and that field's item.
    pub(super) present: BTreeMap<usize, (usize, usize)>,
    pub(super) unreadable: Vec<Objection>,
}

impl Form {
    /// Never fails: [`Answers::objections`] tells what was left out and what contradicts.
    pub fn answers<'a>(&self, fields: impl IntoIterator<Item = &'a str>) -> Answers<'_> {
        let (given, present, unreadable) = Default::default();
        let mut answers = Answers { form: self, given, present, unreadable };
        for (field, typed) in fields.into_iter().enumerate() {
            let (code, value) = typed.split_once('=').map_or((typed, None), |(code, value)| (code, Some(value.trim())));
            let read = match self.position(code.trim()) {
                Some(index) => answers
                    .add(field, index, value)
                    .map_err(|message| self.objection(message, field, &[index], Subject::new("", None))),
                None => {
                    let message = message!("forms-item-unknown", text = code.trim(), form = self.code());
                    Err(Objection { codes: Vec::new(), field, message })
                }
            };
            answers.unreadable.extend(read.err());
        }
        answers
    }

    pub(super) fn objection(&self, mut message: Message, field: usize, items: &[usize], subject: Subject) -> Objection {
        for (name, index) in ["first", "second"].into_iter().zip(items) {
            let [english, polish] = ["en", "pl"].map(|language| self.full_name(*index, language, subject));
            message = message.with(name, english).with(&format!("{name}@pl"), polish);
        }
        Objection { codes: items.iter().map(|index| self.items[*index].code.clone()).collect(), field, message }
    }
}

impl Answers<'_> {
    fn add(&mut self, field: usize, index: usize, typed: Option<&str>) -> Result<(), Message> {
        let item = &self.form.items[index];
        let value = match (typed.filter(|typed| !typed.is_empty()), &item.range) {
            _ if item.kind.is_heading() => return Err(Message::new("forms-item-heading")),
            (None, _) if item.kind.takes_value() => return Err(Message::new("forms-value-missing")),
            (None, _) => Value::Ticked,
            (Some(typed), None) if item.kind == ItemKind::Text => Value::Text(typed.to_owned()),
            (Some(_), None) => return Err(Message::new("forms-value-surplus")),
            (Some(typed), Some(range)) => {
                let is_count = item.kind == ItemKind::Count;
                let is_possible = |number: Decimal| range.contains(&number) && (!is_count || number.is_integer());
                let number = Number::read(typed.strip_suffix(&item.unit).unwrap_or(typed));
                let number = number.and_then(|number| number.choose(is_possible)).ok().flatten().ok_or_else(|| {
                    let [english, polish] = ["en", "pl"].map(|language| item.possible(language).unwrap_or_default());
                    let key = if is_count { "forms-count-impossible" } else { "forms-number-impossible" };
                    Message::new(key).with("text", typed).with("range", english).with("range@pl", polish)
                })?;
                Value::Number(if is_count || number.is_zero() { number.normalize() } else { number })
            }
        };
        if self.given.get(&index).is_some_and(|earlier| *earlier != value) {
            return Err(Message::new("forms-value-twice"));
        }
        self.given.insert(index, value);
        for above in self.form.lineage(index) {
            self.present.entry(above).or_insert((field, index));
        }
        Ok(())
    }

    pub(super) fn has(&self, index: usize) -> bool {
        self.present.contains_key(&index)
    }

    pub(super) fn number(&self, index: usize) -> Option<Decimal> {
        if let Some(Value::Number(number)) = self.given.get(&index) { Some(*number) } else { None }
    }
}
