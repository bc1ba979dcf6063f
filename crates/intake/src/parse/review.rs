//! A physician's review of a recording, of a card, or of a text's codes.

use std::str::FromStr;

use sinka_text::message;

use super::Reader;
use crate::{Beats, CardSigning, CodeDecision, Label, Located, Signature};

impl Reader<'_> {
    pub(super) fn label(&mut self) -> Option<Label> {
        let (recording, class) = (self.whole("recording"), self.sheet.one("class")?);
        let beats = match (self.sheet.one("beat"), self.sheet.one("shape")) {
            (Some(_), None) => self.whole::<u64>("beat").map(|sample| sample.holding(Beats::One(*sample))),
            (None, Some(_)) => self.whole::<u16>("shape").map(|family| family.holding(Beats::Family(*family))),
            _ => {
                self.sheet.refuse(&class, message!("label-target"));
                None
            }
        };
        Some(Label { recording: recording?, class: class.holding(class.to_uppercase()), beats: beats? })
    }

    pub(super) fn signature(&mut self) -> Option<Signature> {
        Some(Signature { recording: self.whole("recording")?, conclusion: self.sheet.text("conclusion")? })
    }

    pub(super) fn card_signing(&mut self) -> Option<CardSigning> {
        Some(CardSigning { card: self.coded("card")?, digest: self.sheet.one("digest")? })
    }

    pub(super) fn code_decisions(&mut self) -> Vec<CodeDecision> {
        self.sheet.all("document").iter().filter_map(|document| self.code_decision(document)).collect()
    }

    fn code_decision(&mut self, document: &Located<String>) -> Option<CodeDecision> {
        let [part, code, status, verdict] =
            ["part", "code", "status", "verdict"].map(|field| self.sheet.beside(document, field).pop());
        let (code, status, verdict) = (code?, status?, verdict?);
        let known = ["REJECT", "CONFIRM"].iter().position(|word| word.eq_ignore_ascii_case(&verdict));
        let known = known.ok_or_else(|| message!("code-unknown", text = *verdict, codes = "CONFIRM, REJECT"));
        Some(CodeDecision {
            is_confirmed: self.checked(&verdict, known)? == 1,
            document: self.whole_in(document)?,
            part: *self.whole_in(&part?)?,
            code: code.holding(code.to_uppercase()),
            status: status.holding(status.to_lowercase()),
        })
    }

    fn whole<T: FromStr>(&mut self, field: &str) -> Option<Located<T>> {
        self.sheet.one(field).and_then(|cell| self.whole_in(&cell))
    }

    fn whole_in<T: FromStr>(&mut self, cell: &Located<String>) -> Option<Located<T>> {
        let number = self.checked(cell, cell.parse().map_err(|_| message!("number-unreadable", text = **cell)))?;
        Some(cell.holding(number))
    }
}
