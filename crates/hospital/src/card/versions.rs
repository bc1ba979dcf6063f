//! Signing a card, and choosing between its signed versions and the next.

use chrono::{DateTime, Utc};
use serde::Deserialize;
use serde_json::{Value, json};
use sinka_intake::{CardKind, Kind};
use sinka_store::{DocumentRow, State, Tx};
use sinka_text::message;
use uuid::Uuid;

use super::facts::{changes, digest, facts_of};
use crate::chart::valid_stay;
use crate::intake::Reception;
use crate::{Actor, Card, CardChange, CardFact, Error, Hospital, Patient, Privilege, Result};

/// With neither, the signed version while it is current, and else the next.
#[derive(Clone, Copy, Debug, Default)]
pub struct CardChoice {
    pub kind: Option<CardKind>,
    pub version: Option<i32>,
}

#[derive(Clone, Debug)]
pub struct CardSignature {
    pub version: i32,
    pub kind: CardKind,
    pub document: i64,
    pub by: String,
    pub at: DateTime<Utc>,
    pub is_voided: bool,
}

/// One version of a stay's card, signed or not.
#[derive(Clone, Debug)]
pub struct CardVersion {
    /// The record as it stands now, even where the version is frozen.
    pub card: Card,
    pub number: i32,
    /// With what the card said then.
    pub frozen: Option<(CardSignature, Value)>,
    /// All of the stay's, the oldest first.
    pub signatures: Vec<CardSignature>,
    /// How the record differs from this version if it is frozen, and else from the signed one in force.
    pub changes: Vec<CardChange>,
}

/// Puts a card into words and JSON, for keeping.
type Wording<'a> = &'a dyn Fn(&Card, &CardSignature) -> Result<Value>;

/// What a `CRD` document needs beside its text.
pub(crate) struct CardSigning<'a> {
    pub(crate) hospital: &'a Hospital,
    pub(crate) word: Wording<'a>,
}

impl CardSignature {
    pub(crate) fn new(version: i32, kind: CardKind, row: &DocumentRow) -> Self {
        Self {
            version,
            kind,
            document: row.id,
            by: row.author.clone().unwrap_or_else(|| row.sent_by.clone()),
            at: row.happened_at.unwrap_or(row.received_at),
            is_voided: row.state != State::Applied,
        }
    }
}

impl CardVersion {
    pub(crate) fn load(tx: &mut Tx, hospital: &Hospital, patient: Patient, choice: CardChoice) -> Result<Self> {
        let mut signed = Vec::new();
        for (row, document) in tx.signed_cards_of(patient.stay.id)? {
            let kind = CardKind::from_code(&row.card_kind).unwrap_or(CardKind::Full);
            signed.push((CardSignature::new(row.version, kind, &document), row));
        }
        let mut card = Card::load(tx, hospital, patient)?;
        let signatures: Vec<_> = signed.iter().map(|(signature, _)| signature.clone()).collect();
        let next = signatures.last().map_or(1, |last| last.version.saturating_add(1));
        let is_meant =
            |signature: &CardSignature| choice.version.map_or(!signature.is_voided, |n| n == signature.version);
        let Some((signature, row)) = signed.into_iter().rfind(|(signature, _)| is_meant(signature)) else {
            if let Some(version) = choice.version {
                return Err(Error::NotFound(message!("cards-version-unknown", version = version)));
            }
            card.kind = choice.kind.unwrap_or(card.kind);
            return Ok(Self { card, number: next, frozen: None, signatures, changes: Vec::new() });
        };
        let changes = changes(&Vec::<CardFact>::deserialize(&row.facts)?, &facts_of(&card));
        if choice.version.is_some() || changes.is_empty() && choice.kind.is_none_or(|kind| kind == signature.kind) {
            card.kind = signature.kind;
            let number = signature.version;
            return Ok(Self { card, number, frozen: Some((signature, row.worded)), signatures, changes });
        }
        // The signer's choice of kind lasts until a new discharge names another.
        let is_discharged_anew = card.of_kinds(&[Kind::Discharge]).any(|filed| filed.row.id > signature.document);
        card.kind = choice.kind.unwrap_or(if is_discharged_anew { card.kind } else { signature.kind });
        Ok(Self { card, number: next, frozen: None, signatures, changes })
    }

    /// The latest signature that has not been voided.
    pub fn in_force(&self) -> Option<&CardSignature> {
        self.signatures.iter().rfind(|signature| !signature.is_voided)
    }

    /// What a signature of this version must carry; `None` if it is signed already, or is a draft.
    pub fn digest(&self) -> Option<String> {
        (self.frozen.is_none() && self.card.outcome.is_some()).then(|| digest(&self.card, self.number))
    }
}

impl Hospital {
    pub fn card_version(&self, actor: &Actor, stay: Uuid, choice: CardChoice) -> Result<CardVersion> {
        self.open_stay(actor, Privilege::ReadChart, "card-read", stay, |tx, patient| {
            CardVersion::load(tx, self, patient, choice)
        })
    }

    /// Signs the preview that `digest` stands for, and gives the number of the signature's document.
    pub fn sign_card(&self, actor: &Actor, stay: Uuid, kind: &str, digest: &str, word: Wording) -> Result<i64> {
        actor.require(Privilege::ReadChart)?;
        let signing = CardSigning { hospital: self, word };
        self.store.write(|tx| {
            let mut reception =
                Reception { at_form: true, card_signing: Some(&signing), ..self.reception(tx, actor, "")? };
            let (stay, _) = valid_stay(tx, stay)?;
            let fields = json!({
                "kind": Kind::CardSignature.code(), "stay": stay.number, "time": Utc::now().to_rfc3339(),
                "author": actor.signature(), "card": kind, "digest": digest,
            });
            Ok(reception.apply_now(tx, &sinka_intake::compose(&fields)?)?.number.unwrap_or_default())
        })
    }
}
