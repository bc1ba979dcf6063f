//! Control readings and corrective actions.

use sinka_text::message;

use super::Reader;
use crate::{ControlAction, ControlReadings, Located};

impl Reader<'_> {
    pub(super) fn controls(&mut self) -> Vec<ControlReadings> {
        let row = |lot: &Located<String>| {
            let test = self.sheet.beside(lot, "test").pop()?;
            Some(self.control_readings(lot, &test))
        };
        self.sheet.all("lot").iter().filter_map(row).collect()
    }

    pub(super) fn control_action(&mut self) -> Option<ControlAction> {
        let day = self.sheet.one("run_day").and_then(|cell| self.checked(&cell, self.calendar.read_date(&cell)));
        let test = self.sheet.one("test")?;
        let struck = match (self.sheet.one("lot"), self.sheet.one("readings")) {
            (Some(lot), Some(_)) => Some(self.control_readings(&lot, &test)),
            (Some(half), None) | (None, Some(half)) => {
                self.sheet.refuse(&half, message!("control-strike-half"));
                None
            }
            (None, None) => None,
        };
        let text = self.sheet.text("action_taken")?;
        Some(ControlAction { test: test.holding(test.to_uppercase()), day, text, struck })
    }

    fn control_readings(&self, lot: &Located<String>, test: &Located<String>) -> ControlReadings {
        ControlReadings {
            lot: lot.holding(lot.to_uppercase()),
            test: test.holding(test.to_uppercase()),
            readings: self.sheet.beside(lot, "readings").into_iter().map(|reading| reading.value).collect(),
        }
    }
}
