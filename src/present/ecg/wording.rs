use rust_decimal::Decimal;
use sinka_hospital::{EcgSummary, Filed};
use sinka_intake::Measure;
use sinka_text::message;

use crate::present::Voice;

impl Voice {
    pub(crate) fn measure(&self, measure: &Measure, value: &Decimal) -> String {
        let space = if measure.unit().starts_with('m') { " " } else { "" };
        format!("{}: {}{space}{}", self.name("measure", measure.code()), value.normalize(), measure.unit())
    }

    pub(crate) fn measures(&self, summary: &EcgSummary) -> String {
        let measures: Vec<_> = summary.measures.iter().map(|(measure, value)| self.measure(measure, value)).collect();
        match measures.is_empty() {
            true if summary.study.is_none() => self.t("ecg-without-rate"),
            _ => measures.join("; "),
        }
    }

    pub(crate) fn ecg_source(&self, summary: &EcgSummary) -> String {
        summary.study.map_or_else(|| self.name("kind", summary.kind().code()), |kind| self.name("study", kind.code()))
    }

    pub(crate) fn finding(&self, kind: &str) -> String {
        super::finding_name(self.language, kind)
    }

    /// Whether a physician has signed a recording's findings.
    pub(crate) fn ecg_standing(&self, summary: &EcgSummary) -> String {
        let Some(Filed { row, .. }) = &summary.signature else { return self.t("ecg-unconfirmed") };
        self.say(&message!(
            "ecg-signed",
            name = row.author.as_ref().unwrap_or(&row.sent_by),
            time = self.time(&row.happened_at.unwrap_or(row.received_at))
        ))
    }

    pub(crate) fn ecg_time(&self, summary: &EcgSummary) -> String {
        if summary.is_dated { self.time(&summary.starts_at) } else { self.t("start-unknown") }
    }
}
