//! Codes a document's texts, and records a physician's decisions on codes.

use sinka_clinic::Status;
use sinka_intake::CodeDecision;
use sinka_store::{DecisionRow, Stay};
use sinka_text::message;

use super::{Applying, Step};
use crate::Error;
use crate::coding::{CodedText, Named};

impl Applying<'_, '_> {
    /// Of the stay's texts, those of one document, or all.
    pub(super) fn code_texts(&mut self, stay: &Stay, document: Option<i64>) -> Step {
        let mut texts = self.tx.coded_texts_of(&[stay.id])?;
        texts.retain(|text| document.is_none_or(|document| text.row.document_id == document));
        match self.reception.shelf.edition(self.tx) {
            Ok(edition) => drop(edition.code(self.tx, &texts)?),
            // Dictionaries that no longer fit together must not cost a note. It is coded once they are mended.
            Err(Error::Refused(faults)) => tracing::error!("the word dictionary cannot be built: {faults:?}"),
            Err(failure) => return Err(failure.into()),
        }
        Ok(())
    }

    pub(super) fn decide_codes(&mut self, stay: &Stay, decisions: &[CodeDecision]) -> Step {
        let stored = self.tx.coded_texts_of(&[stay.id])?;
        let texts = CodedText::all(&stored)?;
        for CodeDecision { document, part, code, status, is_confirmed, .. } in decisions {
            let unknown =
                || document.fault(message!("text-not-of-stay", number = **document, part = part, stay = stay.number));
            let text =
                texts.iter().find(|text| (text.document, text.part) == (**document, *part)).ok_or_else(unknown)?;
            let row =
                stored.iter().filter(|row| row.row.document_id == text.document).nth(part - 1).ok_or_else(unknown)?;
            let status = Status::from_code(status).ok_or_else(|| {
                status.fault(message!(
                    "code-unknown",
                    text = **status,
                    codes = "PRESENT, NEGATED, UNCERTAIN, HISTORY, FAMILY"
                ))
            })?;
            // With another status than the coder's, the code still stands on the same words.
            let with_code = || text.codings.iter().filter(|coding| coding.has(code));
            let coding = with_code().find(|coding| coding.status == status.code()).or_else(|| with_code().next());
            let named = match coding.and_then(|coding| coding.codes.iter().find(|named| named.code == **code)) {
                Some(named) => named.clone(),
                None => Named::of(&self.reception.shelf.edition(self.tx)?.coder, code)
                    .ok_or_else(|| code.fault(message!("code-not-in-dictionary", text = **code)))?,
            };
            self.tx.add_decision(&DecisionRow {
                document_id: self.row.id,
                text_id: row.id,
                status: status.code().to_owned(),
                is_confirmed: *is_confirmed,
                named: serde_json::to_value(named)?,
                spans: serde_json::to_value(coding.map_or(&[][..], |coding| &coding.spans))?,
            })?;
        }
        let documents: std::collections::BTreeSet<i64> = decisions.iter().map(|decision| *decision.document).collect();
        documents.into_iter().try_for_each(|document| self.code_texts(stay, Some(document)))
    }
}
