//! The JSON of the command line and the API. Programs rely on these names: add, but never rename.
//!
//! The comments on these types are the text of the OpenAPI description.

mod card;
mod ecg;
mod find;
mod loading;
mod record;

use chrono::{DateTime, SecondsFormat, Utc};
use rust_decimal::Decimal;
use schemars::JsonSchema;
use serde::Serialize;
use serde_json::Number;

use super::Voice;
pub(super) use card::Card;
pub(crate) use card::CardVersion;
pub(crate) use ecg::Ecg;
pub(crate) use find::Hits;
pub(crate) use loading::{Loading, Receipt, Remark};
pub(crate) use record::{Document, Identity, Person, Results};

#[derive(Serialize, JsonSchema)]
#[schemars(inline, extend("format" = "date-time"))]
pub(crate) struct Time(String);

/// With the hospital's offset.
pub(crate) fn time(v: &Voice, at: DateTime<Utc>) -> Time {
    Time(v.dictionaries.calendar.local(at).to_rfc3339_opts(SecondsFormat::Secs, false))
}

/// Through text, so that 4.1 is the nearest binary number to 4.1 and prints as such.
pub(crate) fn number(value: Decimal) -> Option<Number> {
    let text = value.normalize().to_string();
    text.parse::<i64>().map(Number::from).ok().or_else(|| Number::from_f64(text.parse().ok()?))
}
