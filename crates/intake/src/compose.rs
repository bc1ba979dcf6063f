//! Writes named fields, as forms and the API give them, as marked text.

use serde_json::{Map, Value};
use sinka_text::{message, tidy};

use crate::codes::Code;
use crate::layout::{Field, Group, Shape, layout};
use crate::marked::MARKS;
use crate::{Draft, Fault, Kind, Place};

/// Makes the draft that a typist would have typed. A name that the kind does not have is a fault, never dropped.
pub fn compose(fields: &Value) -> Result<Draft, Fault> {
    let mut rest = fields.as_object().ok_or_else(|| Fault::at(Place::START, message!("json-not-object")))?.clone();
    let code = rest.get("kind").and_then(Value::as_str).unwrap_or_default().trim().to_owned();
    let kind = Kind::read(&code)
        .map_err(|kinds| Fault::in_field("kind", message!("kind-unknown", text = code, kinds = kinds)))?;
    let mut larges = Vec::new();
    for group in layout(kind) {
        match group.list {
            None => larges.push(large(group, &mut rest)?),
            Some(list) => {
                for row in listed(rest.remove(list)) {
                    let mut row = named(row, group, list)?;
                    larges.push(large(group, &mut row)?);
                    refuse_unknown(&row)?;
                }
            }
        }
    }
    refuse_unknown(&rest)?;
    larges.truncate(larges.iter().rposition(|large| !large.is_empty()).map_or(0, |last| last + 1));
    let text = format!("⌘{}#", larges.join("#\n"));
    Draft::stored(&text, Place::START).ok_or_else(|| Fault::at(Place::START, message!("file-empty")))
}

fn named(row: Value, group: &Group, list: &str) -> Result<Map<String, Value>, Fault> {
    match (row, group.fields) {
        (Value::Object(mut row), _) => {
            if list == "targets"
                && !row.contains_key("test")
                && let Some(number) = row.remove("document")
            {
                row.extend([("test".to_owned(), "DOC".into()), ("taken".to_owned(), number)]);
            }
            Ok(row)
        }
        (text, [only]) => Ok(Map::from_iter([(only.name.to_owned(), text)])),
        _ => Err(Fault::in_field(list, message!("json-not-object"))),
    }
}

fn large(group: &Group, values: &mut Map<String, Value>) -> Result<String, Fault> {
    let mut smalls = Vec::new();
    for field in group.fields {
        let value = values.remove(field.name);
        for value in if field.repeats { listed(value) } else { vec![value.unwrap_or_default()] } {
            smalls.push(small(field, &value)?);
        }
    }
    smalls.truncate(smalls.iter().rposition(|small| !small.is_empty()).map_or(0, |last| last + 1));
    let is_prose = group.fields.iter().all(|field| field.shape == Shape::Prose);
    Ok(smalls.join(if is_prose { "*\n" } else { "*" }))
}

fn small(field: &Field, value: &Value) -> Result<String, Fault> {
    let text = match value {
        Value::Null => String::new(),
        Value::String(text) => tidy(text),
        Value::Number(number) => number.to_string(),
        _ => return Err(Fault::in_field(field.name, message!("json-not-text"))),
    };
    Ok(text.trim().chars().flat_map(|c| MARKS.contains(&c).then_some('\\').into_iter().chain([c])).collect())
}

fn listed(value: Option<Value>) -> Vec<Value> {
    match value {
        Some(Value::Array(values)) => values,
        None | Some(Value::Null) => Vec::new(),
        Some(single) => vec![single],
    }
}

fn refuse_unknown(rest: &Map<String, Value>) -> Result<(), Fault> {
    rest.keys().next().map_or(Ok(()), |name| Err(Fault::at(Place::START, message!("json-unknown-field", name = name))))
}
