//! A field of a form that stands for one value of a catalogue entry.

use sinka_text::{Message, Number, message};
use toml_edit::{InlineTable, Value};

use crate::present::{Voice, plain};
use crate::web::form::{Control, Input};

#[derive(Clone)]
pub(super) enum Shape {
    Code,
    Text,
    Name,
    Prose,
    Number,
    Whole,
    Tick,
    /// Ticked where the key is false.
    Untick,
    Choice(Vec<(String, String)>),
    /// Parted by semicolons.
    Symbols,
    /// Parted by anything that a code does not hold.
    Codes,
    /// `mg/dL = 88.4; …`
    Factors,
    /// `mg/dL = 2160-0; …`
    Pairs,
}

pub(super) struct Field {
    /// The way to the value, such as `ranges.0.low`. It is the field's name too.
    pub(super) path: String,
    shape: Shape,
    has_hint: bool,
    /// Once anything of its group is filled in.
    pub(super) is_needed: bool,
}

impl Field {
    pub(super) fn new(path: &str, shape: Shape) -> Self {
        Self { path: path.to_owned(), shape, has_hint: false, is_needed: false }
    }

    pub(super) fn hinted(self) -> Self {
        Self { has_hint: true, ..self }
    }

    pub(super) fn needed(self) -> Self {
        Self { is_needed: true, ..self }
    }

    /// The key of the entry that it belongs to.
    pub(super) fn key(&self) -> &str {
        self.path.split('.').next().unwrap_or_default()
    }

    /// The key, and the row if it stands in one.
    pub(super) fn group(&self) -> Vec<&str> {
        let parts: Vec<&str> = self.path.split('.').collect();
        let length = if parts.len() > 2 { 2 } else { 1 };
        parts.into_iter().take(length).collect()
    }

    /// Labelled by `catalogue-key-` and its path without the row.
    pub(super) fn input(&self, v: &Voice, entry: &toml::Table) -> Input {
        let mut parts: Vec<&str> = self.path.split('.').collect();
        if parts.len() > 2 {
            parts.remove(1);
        }
        let control = match self.shape {
            Shape::Code | Shape::Text | Shape::Number | Shape::Whole => Control::Short,
            Shape::Name | Shape::Symbols | Shape::Factors | Shape::Pairs => Control::Line,
            Shape::Prose | Shape::Codes => Control::Area,
            Shape::Tick | Shape::Untick => Control::Tick,
            Shape::Choice(_) => Control::Choice,
        };
        let name = parts.join("-");
        let label = v.name(if matches!(self.shape, Shape::Untick) { "catalogue-not" } else { "catalogue-key" }, &name);
        let input = match &self.shape {
            Shape::Choice(options) => Input::choice(v, &self.path, options.clone()).label(label),
            _ => Input::labelled(&self.path, control, label),
        };
        let hint = if self.has_hint { v.name("catalogue-hint", &name) } else { String::new() };
        input.hint(hint).value(self.stored(entry))
    }

    /// As the field shows it.
    pub(super) fn stored(&self, entry: &toml::Table) -> String {
        let value = entry.get(self.key()).and_then(|value| {
            let mut parts = self.path.split('.').skip(1);
            parts.try_fold(value, |value, part| part.parse::<usize>().map_or(value.get(part), |row| value.get(row)))
        });
        let is_true = value.and_then(toml::Value::as_bool) == Some(true);
        match self.shape {
            Shape::Tick | Shape::Untick if is_true == matches!(self.shape, Shape::Tick) => "on".to_owned(),
            Shape::Tick | Shape::Untick => String::new(),
            _ => value.map(plain).unwrap_or_default().trim().to_owned(),
        }
    }

    /// `None` leaves the key out.
    pub(super) fn read(&self, typed: &str) -> Result<Option<Value>, Message> {
        let listed = || typed.split(';').map(str::trim).filter(|part| !part.is_empty());
        Ok(Some(match self.shape {
            Shape::Untick => return Ok(typed.is_empty().then(|| true.into())),
            _ if typed.is_empty() => return Ok(None),
            Shape::Tick => true.into(),
            Shape::Code => typed.to_uppercase().into(),
            Shape::Text | Shape::Name | Shape::Prose | Shape::Choice(_) => typed.into(),
            Shape::Number => number(typed)?,
            Shape::Whole => {
                let whole = typed.parse::<u16>().map_err(|_| message!("catalogue-not-whole", text = typed))?;
                i64::from(whole).into()
            }
            Shape::Symbols => listed().collect(),
            Shape::Codes => {
                let codes = typed.split([';', ',', ' ', '\t', '\n']).filter(|code| !code.is_empty());
                // The names of control rules are in small letters.
                codes.map(|code| if self.path == "tests" { code.to_uppercase() } else { code.to_owned() }).collect()
            }
            Shape::Factors => pairs(listed(), number)?,
            Shape::Pairs => pairs(listed(), |code| Ok(code.into()))?,
        }))
    }
}

/// Written with the digits that were typed, so that it never passes through binary floating point.
fn number(typed: &str) -> Result<Value, Message> {
    let number = Number::read(typed)?.choose(|_| true)?;
    number.and_then(|number| number.to_string().parse().ok()).ok_or_else(|| message!("number-unreadable", text = typed))
}

fn pairs<'a>(
    listed: impl Iterator<Item = &'a str>,
    read: fn(&str) -> Result<Value, Message>,
) -> Result<Value, Message> {
    let mut pairs = InlineTable::new();
    for pair in listed {
        let parted = pair.split_once('=').map(|(unit, value)| (unit.trim(), value.trim()));
        let whole = parted.filter(|(unit, value)| !unit.is_empty() && !value.is_empty());
        let (unit, value) = whole.ok_or_else(|| message!("catalogue-not-pair", text = pair))?;
        if pairs.insert(unit, read(value)?).is_some() {
            return Err(message!("code-repeated", text = unit));
        }
    }
    Ok(pairs.into())
}
