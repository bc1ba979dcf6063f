//! A physician's settings for a bedside monitor, and verdicts on what it found.

use sinka_text::message;

use super::Reader;
use crate::{Located, MonitorSetting, MonitorVerdict};

impl Reader<'_> {
    pub(super) fn monitor_settings(&mut self) -> Vec<MonitorSetting> {
        let mut settings: Vec<MonitorSetting> = Vec::new();
        for cell in self.sheet.all("setting") {
            let name = cell.holding(cell.to_lowercase());
            if settings.iter().any(|earlier| *earlier.name == *name) {
                self.sheet.refuse(&cell, message!("monitoring-setting-twice", name = *name));
            }
            let values: Vec<Located<String>> = self.sheet.beside(&cell, "value");
            let value = values.iter().map(|value| value.to_lowercase()).collect::<Vec<_>>().join(", ");
            settings.push(MonitorSetting { name, value: values.first().unwrap_or(&cell).holding(value) });
        }
        settings
    }

    pub(super) fn monitor_verdict(&mut self) -> Option<MonitorVerdict> {
        let verdict = self.sheet.one("verdict")?;
        let known = ["FALSE", "TRUE"].iter().position(|word| word.eq_ignore_ascii_case(&verdict));
        let known = known.ok_or_else(|| message!("code-unknown", text = *verdict, codes = "TRUE, FALSE"));
        Some(MonitorVerdict {
            is_true: self.checked(&verdict, known)? == 1,
            event: self.sheet.one("event")?,
            remark: self.sheet.text("remark"),
        })
    }
}
