//! A handler whose types say what it takes and gives, so that its description cannot differ from it.

use actix_web::http::StatusCode;
use schemars::{JsonSchema, SchemaGenerator};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};
use sinka_hospital::Result;
use sinka_text::message;

use super::Failure;
use super::openapi::{content, query_parameters};
use crate::web::{Answer, Visit};

pub(crate) trait Operation: Sync {
    fn answer(&self, visit: &Visit) -> Result<Answer>;

    /// As OpenAPI has it, but for what the route's path says.
    fn describe(&self, schemas: &mut SchemaGenerator) -> Value;
}

pub(crate) struct Call<Q, R> {
    /// Client generators name their methods by it.
    pub(super) name: &'static str,
    pub(super) summary: &'static str,
    pub(super) work: fn(&Visit, Q) -> Result<R>,
}

/// A [`Call`] that has a body.
pub(crate) struct Posting<Q, R> {
    pub(super) call: Call<Q, R>,
    /// By media type.
    pub(super) body: fn() -> Value,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
pub(crate) struct NoQuery {}

pub(crate) trait Reply {
    fn into_answer(self) -> Result<Answer>;

    /// By status.
    fn responses(schemas: &mut SchemaGenerator) -> Value;
}

pub(crate) struct Json<T>(pub(super) T);

/// A report that is given with 422 too, if it tells of a refusal.
pub(crate) struct Judged<T> {
    pub(super) report: T,
    pub(super) has_refusals: bool,
}

pub(crate) struct Download(pub(super) Answer);

impl<Q: DeserializeOwned + JsonSchema, R: Reply> Operation for Call<Q, R> {
    fn answer(&self, visit: &Visit) -> Result<Answer> {
        visit.query.refuse_nul()?;
        let query = serde_urlencoded::from_str(&visit.query.encode());
        (self.work)(visit, query.map_err(|cause| message!("api-query-unfit", cause = cause))?)?.into_answer()
    }

    fn describe(&self, schemas: &mut SchemaGenerator) -> Value {
        let mut responses = R::responses(schemas);
        responses["default"] = content(
            "401: no valid token. 403: not for this role. 404: no such thing. 413: too large. 422: refused.",
            json!(schemas.subschema_for::<Failure>()),
        );
        json!({
            "operationId": self.name, "summary": self.summary,
            "parameters": query_parameters::<Q>(), "responses": responses,
        })
    }
}

impl<Q: DeserializeOwned + JsonSchema, R: Reply> Operation for Posting<Q, R> {
    fn answer(&self, visit: &Visit) -> Result<Answer> {
        self.call.answer(visit)
    }

    fn describe(&self, schemas: &mut SchemaGenerator) -> Value {
        let mut operation = self.call.describe(schemas);
        operation["requestBody"] = json!({"required": true, "content": (self.body)()});
        operation
    }
}

impl<T: Serialize + JsonSchema> Reply for Json<T> {
    fn into_answer(self) -> Result<Answer> {
        Ok(Answer::json(&serde_json::to_value(self.0)?))
    }

    fn responses(schemas: &mut SchemaGenerator) -> Value {
        json!({"200": content("Done.", json!(schemas.subschema_for::<T>()))})
    }
}

impl<T: Serialize + JsonSchema> Reply for Judged<T> {
    fn into_answer(self) -> Result<Answer> {
        let status = if self.has_refusals { StatusCode::UNPROCESSABLE_ENTITY } else { StatusCode::OK };
        Ok(Json(self.report).into_answer()?.status(status))
    }

    fn responses(schemas: &mut SchemaGenerator) -> Value {
        let mut responses = Json::<T>::responses(schemas);
        let either = json!({"oneOf": [schemas.subschema_for::<T>(), schemas.subschema_for::<Failure>()]});
        responses["422"] = content("A part was refused, or nothing could be read.", either);
        responses
    }
}

impl Reply for Download {
    fn into_answer(self) -> Result<Answer> {
        Ok(self.0)
    }

    fn responses(_: &mut SchemaGenerator) -> Value {
        json!({"200": {"description": "The file.", "content": {"*/*": {"schema": {"type": "string", "format": "binary"}}}}})
    }
}
