/// One ECG lead, and how its counts become millivolts: `(count - baseline) * mv_per_count`.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Lead {
    /// The usual name (`II`, `aVR`, `V5`), or else the file's label.
    pub name: String,
    /// The size of one step of the converter.
    pub mv_per_count: f64,
    /// The count that stands for 0 mV.
    pub baseline: f64,
}

impl Lead {
    /// A lead as it was stored; the name is taken as given.
    pub fn new(name: String, mv_per_count: f64, baseline: f64) -> Self {
        Self { name, mv_per_count, baseline }
    }

    /// Whether the scale is one that a converter could have.
    pub(crate) fn is_calibrated(&self) -> bool {
        (1e-12..1e4).contains(&self.mv_per_count.abs()) && self.baseline.abs() < 1e12
    }
}

const USUAL_NAMES: [&str; 22] = [
    "I", "II", "III", "aVR", "aVL", "aVF", "V1", "V2", "V3", "V4", "V5", "V6", "V7", "V8", "V9", "V3R", "V4R", "V5R",
    "V6R", "MLI", "MLII", "MLIII",
];

/// Signals that monitors and sleep recorders store beside the ECG, often in volts or with no unit.
const OTHER_SIGNALS: [&str; 30] = [
    "abdo",
    "abp",
    "airflow",
    "aobp",
    "art",
    "bp",
    "co",
    "cvp",
    "eda",
    "eeg",
    "emg",
    "eog",
    "etco",
    "flow",
    "icp",
    "lap",
    "nibp",
    "pap",
    "pcg",
    "pleth",
    "ppg",
    "pressure",
    "rap",
    "resp",
    "respiration",
    "sao",
    "scg",
    "spo",
    "temp",
    "thor",
];

/// `ECG avr` and `Lead_AVR` are `aVR`; a label that names no standard lead stays as it is.
pub(crate) fn usual_name(label: &str) -> &str {
    let is_filler =
        |word: &str| ["", "ecg", "ekg", "lead", "ableitung"].iter().any(|filler| word.eq_ignore_ascii_case(filler));
    let mut words = label.split([' ', '_']).filter(|word| !is_filler(word));
    match (words.next(), words.next()) {
        (Some(word), None) => USUAL_NAMES.into_iter().find(|name| name.eq_ignore_ascii_case(word)).unwrap_or(label),
        _ => label,
    }
}

/// Whether the label names something other than an ECG. Digits do not count: `SpO2` and `ABP1` both do.
pub(crate) fn names_other_signal(label: &str) -> bool {
    label
        .split(|c: char| !c.is_alphabetic())
        .any(|word| OTHER_SIGNALS.iter().any(|other| word.eq_ignore_ascii_case(other)))
}

/// Whether the label says by itself that the signal is an ECG.
pub(crate) fn names_ecg(label: &str) -> bool {
    const FAMILIES: [&str; 12] = ["V", "MV", "ML", "MCL", "CM", "CC", "CS", "ES", "AS", "AI", "-aVR", "Lead"];
    let family = label.trim_end_matches(|c: char| c.is_ascii_digit() || c == ' ');
    let says_ecg = |word: &str| ["ecg", "ekg"].iter().any(|ecg| word.eq_ignore_ascii_case(ecg));
    is_usual(usual_name(label))
        || label.split(|c: char| !c.is_alphabetic()).any(says_ecg)
        || FAMILIES.iter().any(|known| known.eq_ignore_ascii_case(family))
}

pub(crate) fn is_usual(name: &str) -> bool {
    USUAL_NAMES.contains(&name)
}

/// The lead that SCP-ECG and ISO/IEEE 11073, and DICOM after them, give this number.
pub(crate) fn coded_name(code: usize) -> Option<&'static str> {
    const FROM_1: [&str; 20] = [
        "I", "II", "V1", "V2", "V3", "V4", "V5", "V6", "V7", "V2R", "V3R", "V4R", "V5R", "V6R", "V7R", "X", "Y", "Z",
        "CC5", "CM5",
    ];
    const FROM_61: [&str; 9] = ["III", "aVR", "aVL", "aVF", "-aVR", "V8", "V9", "V8R", "V9R"];
    FROM_1.get(code.wrapping_sub(1)).or(FROM_61.get(code.wrapping_sub(61))).copied()
}

/// Millivolts in one of the unit, or `None` where it is no voltage.
pub(crate) fn millivolts_in(unit: &str) -> Option<f64> {
    match unit.to_lowercase().as_str() {
        "v" | "volt" | "volts" => Some(1e3),
        "mv" | "millivolt" | "millivolts" => Some(1.0),
        "uv" | "\u{b5}v" | "\u{3bc}v" | "microvolt" | "microvolts" => Some(1e-3),
        "nv" | "nanovolt" | "nanovolts" => Some(1e-6),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn standard_leads_get_their_usual_names_and_others_keep_their_labels() {
        let named = ["ii", "AVR", "ECG v5", "Lead_I", "ECG 1", "ECG", "-aVR", "V1 V2"].map(usual_name);
        assert_eq!(named, ["II", "aVR", "V5", "I", "ECG 1", "ECG", "-aVR", "V1 V2"]);
    }

    #[test]
    fn other_signals_are_known_by_whole_words() {
        assert!(["ABP", "Pleth", "SpO2", "Resp (nasal)", "EEG C3-A2"].into_iter().all(names_other_signal));
        assert!(!["II", "chart", "col 0", "ECG1", ""].into_iter().any(names_other_signal));
    }
}
