//! The thresholds that a physician may turn.

use sinka_text::{Message, message};

/// Thresholds of beat classes and rhythm findings. Each is [`set`](Self::set) by its name.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// Whether the classic criteria class the beats, in place of the fitted model.
    pub(crate) uses_criteria: bool,
    pub(crate) premature_supraventricular: f64,
    pub(crate) wide_qrs_ms: f64,
    pub(crate) area_margin: f64,
    pub(crate) shape_share: f64,
    pub(crate) premature_ventricular: f64,
    pub(crate) mean_intervals: f64,
    pub(crate) salvo_rr_s: f64,
    pub(crate) dropped_beat: f64,
    pub(crate) vt_rate: f64,
    pub(crate) rate_low: f64,
    pub(crate) rate_high: f64,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            uses_criteria: false,
            premature_supraventricular: 0.8,
            wide_qrs_ms: 100.0,
            area_margin: 0.2,
            shape_share: 0.2,
            premature_ventricular: 0.8,
            mean_intervals: 8.0,
            salvo_rr_s: 0.5,
            dropped_beat: 1.4,
            vt_rate: 100.0,
            rate_low: 50.0,
            rate_high: 120.0,
        }
    }
}

/// A name, the least and the most that it may be, and its place.
type Threshold = (&'static str, f64, f64, fn(&mut Settings) -> &mut f64);

/// The model has no use for these, so turning one selects the criteria: no setting is ever silently idle.
const OF_CRITERIA: [Threshold; 4] = [
    ("premature_supraventricular", 0.7, 0.95, |settings| &mut settings.premature_supraventricular),
    ("wide_qrs_ms", 80.0, 160.0, |settings| &mut settings.wide_qrs_ms),
    ("area_margin", 0.0, 1.0, |settings| &mut settings.area_margin),
    ("shape_share", 0.05, 0.9, |settings| &mut settings.shape_share),
];
const OF_FINDINGS: [Threshold; 7] = [
    ("premature_ventricular", 0.5, 0.9, |settings| &mut settings.premature_ventricular),
    ("mean_intervals", 8.0, 16.0, |settings| &mut settings.mean_intervals),
    ("salvo_rr_s", 0.25, 0.5, |settings| &mut settings.salvo_rr_s),
    ("dropped_beat", 1.2, 1.7, |settings| &mut settings.dropped_beat),
    ("vt_rate", 80.0, 200.0, |settings| &mut settings.vt_rate),
    ("rate_low", 20.0, 120.0, |settings| &mut settings.rate_low),
    ("rate_high", 60.0, 300.0, |settings| &mut settings.rate_high),
];

impl Settings {
    /// Sets one threshold from its typed value, with a decimal point or comma.
    /// `classifier` takes `model` or `criteria`.
    ///
    /// # Errors
    /// The name is unknown, or the value is not one that it may take. Nothing is changed then.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Message> {
        if name == "classifier" {
            self.uses_criteria = match value.trim() {
                "model" => false,
                "criteria" => true,
                _ => return Err(message!("ecg-setting-classifier", value = value)),
            };
            return Ok(());
        }
        let thresholds = || OF_CRITERIA.iter().chain(&OF_FINDINGS);
        let Some(&(_, least, most, place)) = thresholds().find(|threshold| threshold.0 == name) else {
            let known: Vec<_> = ["classifier"].into_iter().chain(thresholds().map(|threshold| threshold.0)).collect();
            return Err(message!("ecg-setting-unknown", name = name, known = known.join(", ")));
        };
        let number = value.trim().replace(',', ".").parse::<f64>().ok();
        let Some(number) = number.filter(|number| (least..=most).contains(number)) else {
            return Err(message!("ecg-setting-range", name = name, value = value, least = least, most = most));
        };
        if name == "mean_intervals" && number.fract() != 0.0 {
            return Err(message!("ecg-setting-whole", name = name, value = value));
        }
        *place(self) = number;
        self.uses_criteria |= OF_CRITERIA.iter().any(|threshold| threshold.0 == name);
        Ok(())
    }

    /// What can only be judged once all are set.
    pub(crate) fn check(&self) -> Result<(), Message> {
        if self.rate_low >= self.rate_high {
            return Err(message!("ecg-setting-rates", low = self.rate_low, high = self.rate_high));
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_refused_value_changes_nothing() {
        let mut settings = Settings::default();
        for (name, value, key) in [
            ("rate_low", "19", "ecg-setting-range"),
            ("rate_high", "NaN", "ecg-setting-range"),
            ("wide_qrs_ms", "", "ecg-setting-range"),
            ("mean_intervals", "8.5", "ecg-setting-whole"),
            ("classifier", "best", "ecg-setting-classifier"),
            ("rate", "60", "ecg-setting-unknown"),
        ] {
            assert_eq!(settings.set(name, value).unwrap_err().key(), key);
        }
        assert_eq!(settings, Settings::default());
        let unknown = settings.set("rate", "60").unwrap_err();
        assert!(unknown.values().any(|(_, value)| value.contains("rate_low, rate_high")));
    }

    #[test]
    fn only_a_threshold_of_the_criteria_selects_them() {
        let mut settings = Settings::default();
        settings.set("dropped_beat", "1,7").unwrap();
        assert_eq!((settings.dropped_beat, settings.uses_criteria), (1.7, false));
        settings.set("wide_qrs_ms", "120").unwrap();
        assert!(settings.uses_criteria);
    }

    #[test]
    fn crossed_rate_limits_are_refused() {
        let mut settings = Settings::default();
        settings.set("rate_low", "120").unwrap();
        assert_eq!(crate::Analyzer::with_settings(360.0, 1, &settings).unwrap_err().key(), "ecg-setting-rates");
    }
}
