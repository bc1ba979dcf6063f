//! A version of the card: the frozen words of a signed one or the fresh ones of the next, with how it stands today.

use serde::Deserialize;
use serde_json::{Map, Value, json};
use sinka_hospital::{Card, CardChange, CardFact, CardPart, CardSignature, CardVersion, Error, Result};
use sinka_text::message;

use super::Voice;
use super::card::card_paper;
use super::json::{card_json, time};
use super::paper::{Paper, Printout};
use crate::language::Language;

/// More would push the card itself off its first page. The JSON has them all.
const MOST_CHANGES: usize = 12;

/// What is kept of a card when it is signed. A stored format.
pub(crate) fn frozen_card(v: &Voice, card: &Card, signature: &CardSignature) -> Result<Value> {
    let mut worded = Map::new();
    for language in Language::ALL {
        let v = &Voice { language, ..v.clone() };
        let paper = Paper { signature: Some(v.card_signature(signature)), ..card_paper(v, card) };
        let mut json = card_json(v, card);
        (json["signed_by"], json["signed_at"]) = (signature.by.as_str().into(), time(v, signature.at).into());
        worded.insert(language.code().to_owned(), json!({"sheet": serde_json::to_value(paper)?, "json": json}));
    }
    Ok(worded.into())
}

pub(crate) fn card_version_json(v: &Voice, version: &CardVersion) -> Result<Value> {
    let (mut json, more) = match &version.frozen {
        Some((signature, worded)) => (
            worded[v.language.code()]["json"].clone(),
            json!({"out_of_date": !version.changes.is_empty(), "voided": signature.is_voided, "replaces": null}),
        ),
        None => (
            card_json(v, &version.card),
            json!({"signed_by": null, "signed_at": null, "voided": false, "replaces": version.in_force().map(|it| it.version)}),
        ),
    };
    let fields = json.as_object_mut().ok_or_else(|| Error::Internal("a signed card has no JSON".to_owned()))?;
    fields.extend(more.as_object().cloned().unwrap_or_default());
    json["version"] = version.number.into();
    json["replaced_by"] = successor(version).into();
    json["changes"] = version.changes.iter().map(|change| v.card_change(change)).collect();
    Ok(json)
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
