//! A version of the card: the frozen words of a signed one or the fresh ones of the next, with how it stands today.

use serde::Deserialize;
use serde_json::{Map, Value};
use sinka_hospital::{Card, CardChange, CardFact, CardPart, CardSignature, CardVersion, Error, Result};
use sinka_text::message;

use super::card::card_paper;
use super::paper::{Paper, Printout};
use super::{Voice, json};
use crate::language::Language;

/// More would push the card itself off its first page. The JSON has them all.
const MOST_CHANGES: usize = 12;

/// What is kept of a card when it is signed. A stored format.
pub(crate) fn frozen_card(v: &Voice, card: &Card, signature: &CardSignature) -> Result<Value> {
    let mut worded = Map::new();
    for language in Language::ALL {
        let v = &Voice { language, ..v.clone() };
        let paper = Paper { signature: Some(v.card_signature(signature)), ..card_paper(v, card) };
        let json = json::Card::new(v, card, Some(signature));
        worded.insert(
            language.code().to_owned(),
            serde_json::json!({"sheet": serde_json::to_value(paper)?, "json": json}),
        );
    }
    Ok(worded.into())
}

pub(crate) fn card_version_json(v: &Voice, version: &CardVersion) -> Result<json::CardVersion> {
    let said = match &version.frozen {
        Some((_, worded)) => worded[v.language.code()]["json"].clone(),
        None => serde_json::to_value(json::Card::new(v, &version.card, None))?,
    };
    let Value::Object(mut card) = said else { return Err(Error::Internal("a signed card has no JSON".to_owned())) };
    if version.frozen.is_some() {
        card.insert("out_of_date".to_owned(), (!version.changes.is_empty()).into());
    }
    Ok(json::CardVersion {
        card,
        version: version.number,
        voided: version.frozen.as_ref().is_some_and(|(signature, _)| signature.is_voided),
        replaces: version.in_force().map(|signed| signed.version).filter(|_| version.frozen.is_none()),
        replaced_by: successor(version),
        changes: version.changes.iter().map(|change| v.card_change(change)).collect(),
    })
}

pub(crate) fn card_printout(v: &Voice, version: &CardVersion, is_demo: bool) -> Result<Printout> {
    let (card, is_changed) = (&version.card, !version.changes.is_empty());
    let mut warnings = Vec::new();
    let mut foot = vec![v.n("cards-version", version.number)];
    let paper = if let Some((signature, worded)) = &version.frozen {
        foot.push(v.t(if signature.is_voided { "cards-state-voided" } else { "cards-state-signed" }));
        foot.extend(successor(version).map(|number| v.n("cards-state-replaced", number)));
        foot.extend(is_changed.then(|| v.t("cards-state-outdated")));
        warnings.extend(signature.is_voided.then(|| v.t("cards-voided")));
        warnings.extend(successor(version).map(|number| v.n("cards-replaced", number)));
        warnings.extend(is_changed.then(|| with_changes(v, v.t("cards-outdated"), &version.changes)));
        Paper::deserialize(&worded[v.language.code()]["sheet"])?
    } else {
        foot.push(v.t("cards-state-unsigned"));
        foot.extend(card.outcome.is_none().then(|| v.t("cards-state-draft")));
        warnings.push(v.t(if card.outcome.is_none() { "card-draft" } else { "cards-unsigned" }));
        let replacing = version.in_force().map(|signed| match is_changed {
            true => with_changes(v, v.n("cards-replaces", signed.version), &version.changes),
            false => v.n("cards-other-kind", signed.version),
        });
        // Beside an outdated version, "out of date" would seem to be said of this one too.
        warnings.extend(replacing.or_else(|| card.is_out_of_date.then(|| v.t("card-out-of-date"))));
        card_paper(v, card)
    };
    Ok(Printout::new(v, paper, warnings, foot.join(" · "), is_demo))
}

fn successor(version: &CardVersion) -> Option<i32> {
    version.in_force().map(|signed| signed.version).filter(|signed| *signed > version.number)
}

fn with_changes(v: &Voice, lead: String, changes: &[CardChange]) -> String {
    let listed = changes.iter().take(MOST_CHANGES).map(|change| v.card_change(change));
    let more = (changes.len() > MOST_CHANGES).then(|| v.n("cards-more-changes", changes.len() - MOST_CHANGES));
    listed.chain(more).fold(lead, |text, line| format!("{text}\n• {line}"))
}

impl Voice {
    pub(crate) fn card_signature(&self, signature: &CardSignature) -> String {
        let (version, name, time) = (signature.version, &signature.by, self.time(&signature.at));
        self.say(&message!("cards-signed", version = version, name = name, time = time))
    }

    fn card_change(&self, CardChange { fact, is_new }: &CardChange) -> String {
        let CardFact { part, subject, at, shown, .. } = fact;
        let (name, value) = match (part, subject.as_str()) {
            (CardPart::Particular, "sex" | "outcome") => (self.name("label", subject), self.name(subject, shown)),
            (CardPart::Particular, "allergies") if shown.is_empty() => {
                (self.t("label-allergies"), self.t("allergies-none"))
            }
            (CardPart::Particular, _) => (self.name("label", subject), shown.clone()),
            (CardPart::Diagnosis, _) => (self.t("label-diagnoses"), shown.clone()),
            (CardPart::Result, _) if shown.is_empty() => (self.test(subject), self.t("cards-no-value")),
            (CardPart::Result, _) => (self.test(subject), shown.clone()),
            (CardPart::Document | CardPart::Ecg, _) => (self.name("kind", subject), self.n("document-number", shown)),
        };
        let details: Vec<String> =
            at.iter().map(|at| self.time(at)).chain([value]).filter(|it| !it.is_empty()).collect();
        format!(
            "{} – {name}: {}",
            self.t(if *is_new { "cards-change-new" } else { "cards-change-old" }),
            details.join(", ")
        )
    }
}
