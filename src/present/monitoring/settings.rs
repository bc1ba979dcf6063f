//! A patient's monitor settings in words.

use sinka_ecg::Settings;
use sinka_intake::Entry;

use crate::present::Voice;

pub(crate) const LIMITS: [&str; 4] = ["rate_low", "rate_high", "veb_per_min", "sveb_per_min"];
pub(crate) const THRESHOLDS: [&str; 5] =
    ["vt_rate", "dropped_beat", "salvo_rr_s", "premature_ventricular", "mean_intervals"];
/// Only the classic criteria use these.
pub(crate) const OF_CRITERIA: [&str; 4] = ["premature_supraventricular", "wide_qrs_ms", "area_margin", "shape_share"];

impl Voice {
    /// A setting's name, with its unit, and its value. `None` for an unknown one.
    pub(crate) fn monitor_setting(&self, name: &str, settings: &Settings) -> Option<(String, String)> {
        let value = settings.get(name)?;
        let listed = |family| value.split(',').map(|code| self.name(family, code)).collect::<Vec<_>>().join(", ");
        let worded = match name {
            _ if value.is_empty() => self.t("monitoring-none"),
            "off" => listed("alarm"),
            "count_findings" => listed("tally"),
            "paced" | "count_together" | "classifier" => self.name("monitoring-value", &value),
            _ => value,
        };
        Some((self.name("monitoring-setting", name), worded))
    }

    /// One line of a `MON` document, if it is right.
    pub(in crate::present) fn typed_setting(&self, name: &str, values: &[Entry]) -> Option<(String, String)> {
        let (name, mut settings) = (name.to_lowercase(), Settings::default());
        let values: Vec<_> = values.iter().map(|value| value.text.to_lowercase()).collect();
        settings.set(&name, &values.join(", ")).ok()?;
        self.monitor_setting(&name, &settings)
    }

    /// The limits and switches, and those of the others that are in use or have been turned.
    pub(crate) fn monitor_settings(&self, settings: &Settings) -> Vec<(String, String)> {
        let counts = settings.get("count_findings").is_some_and(|findings| !findings.is_empty());
        let rule = ["count_findings", "count_limit", "count_together"].into_iter().filter(|_| counts);
        let others = THRESHOLDS.into_iter().chain(["classifier"]).chain(OF_CRITERIA);
        let turned = others.filter(|name| settings.get(name) != Settings::default().get(name));
        let shown = LIMITS.into_iter().chain(["paced", "off"]).chain(rule).chain(turned);
        shown.filter_map(|name| self.monitor_setting(name, settings)).collect()
    }
}
