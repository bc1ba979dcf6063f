//! The discharge card, as a page, as text and as JSON.

use askama::Template;
use sinka_hospital::{Card, Result};

use crate::present::{CardSheet, Voice, card_json};
use crate::web::{Answer, Visit};

#[derive(Template)]
#[template(path = "card_page.html")]
struct CardPage<'a> {
    v: &'a Voice,
    path: &'a str,
    sheet: CardSheet<'a>,
}

fn load(visit: &Visit) -> Result<Card> {
    visit.hospital().card(visit.actor()?, visit.part("stay")?)
}

pub(crate) fn page(visit: &Visit) -> Result<Answer> {
    let (v, card) = (&visit.v, load(visit)?);
    let content = CardPage { v, path: visit.path(), sheet: CardSheet::new(v, &card, visit.around.is_demo) };
    visit.page("card-title").of(&card.patient).without_heading().show(&content)
}

pub(crate) fn text(visit: &Visit) -> Result<Answer> {
    Ok(Answer::text(CardSheet::new(&visit.v, &load(visit)?, visit.around.is_demo).text()))
}

pub(crate) fn json(visit: &Visit) -> Result<Answer> {
    Ok(Answer::json(&card_json(&visit.v, &load(visit)?)))
}
