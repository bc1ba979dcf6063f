//! What [`compose`](crate::compose) takes, told to programs.

use serde_json::{Map, Value, json};

use crate::Kind;
use crate::layout::{Field, layout};

/// The JSON Schema of a document of this kind, in its plainest spelling: every value a string, every list an array.
pub fn json_schema(kind: Kind) -> Value {
    let mut fields: Vec<(&str, bool, Value)> = Vec::new();
    for group in layout(kind) {
        let own = group.fields.iter().map(described);
        let Some(list) = group.list else {
            fields.extend(own);
            continue;
        };
        let row = match group.fields {
            [_] => json!({"type": "string"}),
            _ if list == "targets" => {
                let document = object(["document", "reason"].map(|name| (name, true, json!({"type": "string"}))));
                json!({"anyOf": [object(own), document]})
            }
            _ => object(own),
        };
        fields.push((list, false, json!({"type": "array", "items": row})));
    }
    let mut schema = object(fields);
    schema["title"] = kind.code().into();
    schema["properties"]["kind"]["const"] = kind.code().into();
    schema
}

fn described(field: &Field) -> (&'static str, bool, Value) {
    let text = json!({"type": "string"});
    (field.name, field.required, if field.repeats { json!({"type": "array", "items": text}) } else { text })
}

fn object<'a>(fields: impl IntoIterator<Item = (&'a str, bool, Value)>) -> Value {
    let (mut properties, mut required) = (Map::new(), Vec::new());
    for (name, is_required, schema) in fields {
        required.extend(is_required.then_some(name));
        properties.insert(name.to_owned(), schema);
    }
    json!({"type": "object", "properties": properties, "required": required, "additionalProperties": false})
}
