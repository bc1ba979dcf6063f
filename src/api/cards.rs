//! The discharge card.

use schemars::JsonSchema;
use serde::Deserialize;
use sinka_hospital::{CardVersion, Result};

use super::operation::{Call, Download, Json};
use super::stay_id;
use crate::present::{card_printout, card_version_json, json};
use crate::web::{Answer, Visit};

pub(crate) const CARD: Call<Choice, Json<json::CardVersion>> = Call {
    name: "getCard",
    summary: "The discharge card, or its draft during the stay",
    work: |visit, choice| Ok(Json(card_version_json(&visit.v, &chosen(visit, &choice)?)?)),
};

pub(crate) const PDF: Call<Choice, Download> =
    Call { name: "getCardPdf", summary: "The discharge card as it is printed", work: pdf };

#[derive(Deserialize, JsonSchema)]
pub(crate) struct Choice {
    /// The number of the stay.
    stay: String,
    /// `FULL`, `SHORT` or `LAB`.
    kind: Option<String>,
    /// A signed version. Without it, the signed one while it is current, and else the next.
    #[schemars(with = "Option<u16>")]
    version: Option<String>,
}

fn chosen(visit: &Visit, choice: &Choice) -> Result<CardVersion> {
    visit.card_of(stay_id(visit, &choice.stay)?, choice.kind.as_deref(), choice.version.as_deref())
}

fn pdf(visit: &Visit, choice: Choice) -> Result<Download> {
    let sheet = card_printout(&visit.v, &chosen(visit, &choice)?, visit.is_demo())?;
    Ok(Download(Answer::pdf(sheet.pdf()?)))
}
