//! The thresholds that a physician may turn.

use sinka_text::{Message, message};

use crate::monitor::{Kind, Tally};

/// Thresholds of beat classes, rhythm findings and alarms. Each is [`set`](Self::set) by its name.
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
    pub(crate) paced: bool,
    pub(crate) switched_off: Vec<Kind>,
    pub(crate) veb_per_min: f64,
    pub(crate) sveb_per_min: f64,
    pub(crate) count_findings: Vec<&'static str>,
    pub(crate) count_limit: f64,
    pub(crate) count_together: bool,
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
            paced: false,
            switched_off: Vec::new(),
            veb_per_min: 5.0,
            sveb_per_min: 5.0,
            count_findings: Vec::new(),
            count_limit: 3.0,
            count_together: false,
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
const OF_COUNTS: [Threshold; 3] = [
    ("veb_per_min", 0.0, 60.0, |settings| &mut settings.veb_per_min),
    ("sveb_per_min", 0.0, 60.0, |settings| &mut settings.sveb_per_min),
    ("count_limit", 1.0, 60.0, |settings| &mut settings.count_limit),
];
/// The settings that are not numbers.
const CHOICES: [&str; 5] = ["classifier", "paced", "off", "count_findings", "count_together"];

fn thresholds() -> impl Iterator<Item = &'static Threshold> {
    OF_CRITERIA.iter().chain(&OF_FINDINGS).chain(&OF_COUNTS)
}

impl Settings {
    /// Sets one threshold from its typed value, with a decimal point or comma.
    ///
    /// `classifier` takes `model` or `criteria`; `paced` and `count_together` take `on` or `off`. `off` takes
    /// [alarms](Kind::code) and `count_findings` takes [findings](Tally::FINDINGS), between commas, or nothing.
    ///
    /// # Errors
    /// The name is unknown, or the value is not one that it may take. Nothing is changed then.
    pub fn set(&mut self, name: &str, value: &str) -> Result<(), Message> {
        match name {
            "classifier" => {
                self.uses_criteria = match value.trim() {
                    "model" => false,
                    "criteria" => true,
                    _ => return Err(message!("ecg-setting-classifier", value = value)),
                }
            }
            "paced" => self.paced = switch(name, value)?,
            "count_together" => self.count_together = switch(name, value)?,
            "count_findings" => self.count_findings = chosen(name, value, Tally::FINDINGS)?,
            "off" => self.switched_off = optional_alarms(name, value)?,
            _ => self.set_threshold(name, value)?,
        }
        Ok(())
    }

    /// A setting as [`set`](Self::set) takes it, or `None` for an unknown name.
    ///
    /// To copy them all, set `classifier` last, since setting a threshold of the criteria selects them.
    pub fn get(&self, name: &str) -> Option<String> {
        let switch = |is_on| if is_on { "on" } else { "off" }.to_owned();
        Some(match name {
            "classifier" => if self.uses_criteria { "criteria" } else { "model" }.to_owned(),
            "paced" => switch(self.paced),
            "count_together" => switch(self.count_together),
            "count_findings" => self.count_findings.join(","),
            "off" => self.switched_off.iter().map(|kind| kind.code()).collect::<Vec<_>>().join(","),
            _ => thresholds().find(|threshold| threshold.0 == name)?.3(&mut self.clone()).to_string(),
        })
    }

    fn set_threshold(&mut self, name: &str, value: &str) -> Result<(), Message> {
        let is_among = |some: &[Threshold]| some.iter().any(|threshold| threshold.0 == name);
        let Some(&(_, least, most, place)) = thresholds().find(|threshold| threshold.0 == name) else {
            let known: Vec<_> = CHOICES.into_iter().chain(thresholds().map(|threshold| threshold.0)).collect();
            return Err(message!("ecg-setting-unknown", name = name, known = known.join(", ")));
        };
        let number = value.trim().replace(',', ".").parse::<f64>().ok();
        let Some(number) = number.filter(|number| (least..=most).contains(number)) else {
            return Err(message!("ecg-setting-range", name = name, value = value, least = least, most = most));
        };
        if (name == "mean_intervals" || is_among(&OF_COUNTS)) && number.fract() != 0.0 {
            return Err(message!("ecg-setting-whole", name = name, value = value));
        }
        *place(self) = number;
        self.uses_criteria |= is_among(&OF_CRITERIA);
        Ok(())
    }

    /// What can only be judged once all are set.
    ///
    /// # Errors
    /// The rate limits are crossed.
    pub fn check(&self) -> Result<(), Message> {
        if self.rate_low >= self.rate_high {
            return Err(message!("ecg-setting-rates", low = self.rate_low, high = self.rate_high));
        }
        Ok(())
    }
}

fn switch(name: &str, value: &str) -> Result<bool, Message> {
    match value.trim() {
        "on" => Ok(true),
        "off" => Ok(false),
        _ => Err(message!("ecg-setting-switch", name = name, value = value)),
    }
}

fn items(list: &str) -> impl Iterator<Item = &str> {
    list.split(',').map(str::trim).filter(|item| !item.is_empty())
}

/// Those of `known` that `list` names, each once and in their own order.
fn chosen(name: &str, list: &str, known: &[&'static str]) -> Result<Vec<&'static str>, Message> {
    if let Some(item) = items(list).find(|item| !known.contains(item)) {
        return Err(message!("ecg-setting-item", name = name, value = item, known = known.join(", ")));
    }
    Ok(known.iter().copied().filter(|&one| items(list).any(|item| item == one)).collect())
}

fn optional_alarms(name: &str, list: &str) -> Result<Vec<Kind>, Message> {
    if let Some(kind) = items(list).filter_map(Kind::from_code).find(|kind| !kind.is_optional()) {
        return Err(message!("ecg-setting-always-on", alarm = kind.code()));
    }
    let optional: Vec<_> = Kind::ALL.iter().filter(|kind| kind.is_optional()).map(|kind| kind.code()).collect();
    Ok(chosen(name, list, &optional)?.into_iter().filter_map(Kind::from_code).collect())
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
            ("count_limit", "2.5", "ecg-setting-whole"),
            ("paced", "yes", "ecg-setting-switch"),
            ("off", "salvo,asystole", "ecg-setting-always-on"),
            ("off", "vf", "ecg-setting-always-on"),
            ("off", "salvo,veb", "ecg-setting-item"),
            ("count_findings", "veb,vt", "ecg-setting-item"),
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
    fn every_setting_is_given_as_it_is_taken_and_a_list_can_be_emptied() {
        let mut settings = Settings::default();
        for (name, value) in [("off", "bigeminy, salvo,salvo"), ("count_findings", "sveb,veb"), ("paced", "on")] {
            settings.set(name, value).unwrap();
        }
        assert_eq!(settings.get("off").unwrap(), "salvo,bigeminy");
        assert_eq!((settings.get("rate_low").unwrap().as_str(), settings.get("rate")), ("50", None));
        let mut copy = Settings::default();
        for name in thresholds().map(|threshold| threshold.0).chain(CHOICES) {
            copy.set(name, &settings.get(name).unwrap()).unwrap();
        }
        assert_eq!(copy, settings);
        for (name, value) in [("off", ""), ("count_findings", " "), ("paced", "off")] {
            settings.set(name, value).unwrap();
        }
        assert_eq!(settings, Settings::default());
    }

    #[test]
    fn crossed_rate_limits_are_refused() {
        let mut settings = Settings::default();
        settings.set("rate_low", "120").unwrap();
        assert_eq!(crate::Analyzer::with_settings(360.0, 1, &settings).unwrap_err().key(), "ecg-setting-rates");
    }
}
