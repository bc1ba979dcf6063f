//! A physician's review of a recording.

use std::str::FromStr;

use sinka_text::message;

use super::Reader;
use crate::{Beats, Label, Located, Signature};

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

    fn whole<T: FromStr>(&mut self, field: &str) -> Option<Located<T>> {
        let cell = self.sheet.one(field)?;
        let number = self.checked(&cell, cell.parse().map_err(|_| message!("number-unreadable", text = *cell)))?;
        Some(cell.holding(number))
    }
}
