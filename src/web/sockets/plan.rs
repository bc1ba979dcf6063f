//! A device's question of how fast and how long to record.

use actix_web::web;
use serde_json::{Map, Value, json};
use sinka_studies::plan::{Options, Plan};
use sinka_text::{Message, message};

use crate::bedside::Latest;
use crate::language::Language;
use crate::present::studies::plan;

/// A wrong question is answered, not refused: it must not cost a patient the monitoring.
pub(super) async fn answer(asked: &Map<String, Value>, (rate_hz, leads): Latest) -> Value {
    let texts: Vec<_> =
        asked.iter().filter(|(_, value)| !value.is_null()).map(|(name, value)| (name, value.to_string())).collect();
    let options = match Options::read(texts.iter().map(|(name, text)| (name.as_str(), text.as_str()))) {
        Ok(options) => options,
        Err((name, why)) => {
            return declined(&message!("plan-option", name = name, cause = Language::default().say(&why)));
        }
    };
    // Other beds share this thread.
    let planned = web::block(move || plan::json(&Plan::of_latest(&leads, rate_hz, &options))).await;
    let Ok(mut answer) = planned else { return declined(&message!("plan-later")) };
    answer["type"] = "plan".into();
    answer
}

pub(super) fn declined(why: &Message) -> Value {
    json!({"type": "plan", "error": Language::default().say(why)})
}
