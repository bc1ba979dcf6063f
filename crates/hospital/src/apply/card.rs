//! Signing a discharge card: its codes are confirmed, and what it says is frozen.

use sinka_intake::{CardKind, CardSigning};
use sinka_store::{DecisionRow, Person, SignedCardRow, Stay};
use sinka_text::message;

use super::{Applying, Step};
use crate::card::facts_of;
use crate::{Card, CardChoice, CardSignature, CardVersion, Patient, Standing};

impl Applying<'_, '_> {
    pub(super) fn sign_card(&mut self, stay: &Stay, person: Person, signed: &CardSigning) -> Step {
        let fault = |message| signed.digest.fault(message);
        let signing = self.reception.card_signing.ok_or_else(|| fault(message!("cards-not-typed")))?;
        let patient = Patient::load(self.tx, (stay.clone(), person))?;
        let choice = CardChoice { kind: Some(signed.card), version: None };
        let preview = CardVersion::load(self.tx, signing.hospital, patient.clone(), choice)?;
        match preview.digest() {
            Some(digest) if digest.eq_ignore_ascii_case(&signed.digest) => {}
            Some(_) => return Err(fault(message!("cards-changed-meanwhile")).into()),
            None if preview.frozen.is_some() => return Err(fault(message!("cards-signed-already")).into()),
            None => return Err(fault(message!("cards-not-discharged")).into()),
        }
        // A card of results alone does not show the codes, so its signer has not seen them.
        if signed.card != CardKind::Results {
            self.confirm_diagnoses(stay, &preview)?;
        }
        let card = Card { kind: signed.card, ..Card::load(self.tx, signing.hospital, patient)? };
        let signature = CardSignature::new(preview.number, signed.card, self.row);
        Ok(self.tx.add_signed_card(&SignedCardRow {
            document_id: self.row.id,
            stay_id: stay.id,
            version: preview.number,
            card_kind: signed.card.code().to_owned(),
            facts: serde_json::to_value(facts_of(&card))?,
            worded: (signing.word)(&card, &signature)?,
        })?)
    }

    /// What an earlier signature confirmed is confirmed again, so that voiding that one leaves this one whole.
    fn confirm_diagnoses(&mut self, stay: &Stay, preview: &CardVersion) -> Step {
        let stored = self.tx.coded_texts_of(&[stay.id])?;
        for text in &preview.card.diagnoses {
            let mut own = (1..).zip(stored.iter().filter(|row| row.row.document_id == text.document));
            let Some((_, row)) = own.find(|(part, _)| *part == text.part) else { continue };
            let mut by_signing = self.tx.decisions_on(&[row.id])?;
            by_signing.retain(|decision| preview.signatures.iter().any(|its| its.document == decision.document_id));
            for (coding, named) in text.codings.iter().filter_map(|coding| Some((coding, coding.counted()?))) {
                if coding.standing == Standing::Automatic || by_signing.iter().any(|it| it.named["code"] == named.code)
                {
                    self.tx.add_decision(&DecisionRow {
                        document_id: self.row.id,
                        text_id: row.id,
                        status: coding.status.clone(),
                        is_confirmed: true,
                        named: serde_json::to_value(named)?,
                        spans: serde_json::to_value(&coding.spans)?,
                    })?;
                }
            }
        }
        preview.card.diagnoses.first().map_or(Ok(()), |text| self.code_texts(stay, Some(text.document)))
    }
}
