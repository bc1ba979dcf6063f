//! The OpenAPI description, made from the table of routes and the handlers' types.

use schemars::JsonSchema;
use schemars::generate::SchemaSettings;
use serde_json::{Value, json};
use sinka_hospital::Result;

use crate::web::{Answer, Visit, operations};

pub(crate) fn description(visit: &Visit) -> Result<Answer> {
    let settings = SchemaSettings::draft2020_12().for_serialize();
    let mut schemas = settings.with(|it| it.definitions_path = "/components/schemas".into()).into_generator();
    let mut paths = json!({});
    for (method, path, operation) in operations() {
        let names = path.split('/').filter_map(|part| part.strip_prefix('{')?.strip_suffix('}'));
        let named = |name| json!({"name": name, "in": "path", "required": true, "schema": {"type": "string"}});
        paths[path]["parameters"] = names.map(named).collect();
        paths[path][method] = operation.describe(&mut schemas);
    }
    Ok(Answer::json(&json!({
        "openapi": "3.1.0",
        "info": {
            "title": "Sinka", "version": env!("CARGO_PKG_VERSION"),
            "description": "A token has the rights of its user. Later releases add names, and rename none.",
        },
        "servers": [{"url": visit.origin}],
        "security": [{"token": []}],
        "paths": paths,
        "components": {
            "schemas": schemas.take_definitions(true),
            "securitySchemes": {"token": {"type": "http", "scheme": "bearer", "description": "From `sinka token NAME`."}},
        },
    })))
}

pub(super) fn content(description: &str, schema: Value) -> Value {
    json!({"description": description, "content": {"application/json": {"schema": schema}}})
}

/// One for each field of `Q`.
pub(super) fn query_parameters<Q: JsonSchema>() -> Vec<Value> {
    let settings = SchemaSettings::draft2020_12().with(|it| it.inline_subschemas = true);
    let whole = settings.into_generator().into_root_schema_for::<Q>().to_value();
    let parameter = |(name, schema): (&String, &Value)| {
        let is_required = whole["required"].as_array().is_some_and(|names| names.iter().any(|known| known == name));
        let mut schema = schema.clone();
        // A query has no null: what is optional is left out.
        if let Some(kind) = schema["type"].get(0).cloned() {
            schema["type"] = kind;
        }
        let description = schema.as_object_mut().and_then(|schema| schema.remove("description"));
        json!({
            "name": name, "in": "query", "required": is_required,
            "description": description.unwrap_or_else(|| "".into()), "schema": schema,
        })
    };
    whole["properties"].as_object().into_iter().flatten().map(parameter).collect()
}
