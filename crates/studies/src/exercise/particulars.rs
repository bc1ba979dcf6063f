//! What is known of a test beside its ECG.

use serde::{Deserialize, Serialize};
use sinka_text::{Message, message};

/// No test goes on for longer, with its recovery.
pub(super) const LONGEST_S: f64 = 7200.0;
const MOST_PRESSURES: usize = 200;
const LONGEST_REASON: usize = 500;

/// Times are seconds from the start of the recording.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Particulars {
    /// In years.
    pub age: Option<f64>,
    pub is_female: Option<bool>,
    pub weight_kg: Option<f64>,
    /// Of exercise. Without it, exercise starts with the recording.
    pub start_s: Option<f64>,
    /// Of exercise. Without it, nothing is worked out from the time on the treadmill.
    pub end_s: Option<f64>,
    pub pressures: Vec<Pressure>,
    pub angina: Option<Angina>,
    /// For stopping.
    pub reason: Option<String>,
    /// Of 220 less the age; 100 unless given.
    pub target_percent: Option<f64>,
    /// The criterion for people without symptoms: 2 mm, in the main lead alone.
    pub is_two_mm: bool,
}

/// In mmHg.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Pressure {
    pub time_s: Option<f64>,
    pub systolic: u16,
    pub diastolic: Option<u16>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Angina {
    None,
    Present,
    /// It was the reason for stopping.
    Limiting,
}

impl Angina {
    pub const ALL: [Self; 3] = [Self::None, Self::Present, Self::Limiting];

    pub fn code(self) -> &'static str {
        match self {
            Self::None => "none",
            Self::Present => "present",
            Self::Limiting => "limiting",
        }
    }
}

impl Pressure {
    /// Reads `160/90` or `160`.
    ///
    /// # Errors
    /// It is written otherwise, or is no pressure that a person could have.
    pub fn read(text: &str, time_s: Option<f64>) -> Result<Self, Message> {
        let numbers: Result<Vec<u16>, _> = text.split('/').map(|part| part.trim().parse()).collect();
        match numbers.as_deref() {
            Ok(&[systolic @ 40..=350]) => Ok(Self { time_s, systolic, diastolic: None }),
            Ok(&[systolic @ 40..=350, lower @ 10..=200]) if lower < systolic => {
                Ok(Self { time_s, systolic, diastolic: Some(lower) })
            }
            _ => Err(message!("exercise-bad-pressure", text = text)),
        }
    }
}

impl Particulars {
    /// In years.
    pub const AGES: std::ops::RangeInclusive<f64> = 3.0..=110.0;

    /// The time on the treadmill.
    pub fn exercise_s(&self) -> Option<f64> {
        Some(self.end_s? - self.start_s.unwrap_or(0.0))
    }

    /// Against a recording of this length.
    ///
    /// # Errors
    /// The name of the particular that cannot be right, and why.
    pub fn check(&self, length_s: f64) -> Result<(), (&'static str, Message)> {
        let ranges = [
            ("age", self.age, *Self::AGES.start(), *Self::AGES.end()),
            ("weight", self.weight_kg, 10.0, 350.0),
            ("target", self.target_percent, 50.0, 100.0),
        ];
        for (name, value, least, most) in ranges {
            if let Some(value) = value.filter(|value| !(least..=most).contains(value)) {
                return Err((name, message!("exercise-bad-range", value = value, least = least, most = most)));
            }
        }
        let pressures = self.pressures.iter().map(|pressure| ("pressures", pressure.time_s));
        for (name, time_s) in [("start", self.start_s), ("end", self.end_s)].into_iter().chain(pressures) {
            if time_s.is_some_and(|time_s| !(0.0..=length_s + 1.0).contains(&time_s)) {
                return Err((name, message!("exercise-bad-time", length = clock(length_s))));
            }
        }
        let start_s = self.start_s.unwrap_or(0.0);
        let faults = [
            ("end", self.end_s.is_some_and(|end_s| end_s <= start_s), message!("exercise-bad-order")),
            ("end", self.end_s.unwrap_or(length_s) - start_s > LONGEST_S, message!("exercise-too-long")),
            ("pressures", self.pressures.len() > MOST_PRESSURES, message!("exercise-too-many", most = MOST_PRESSURES)),
            (
                "reason",
                self.reason.as_ref().is_some_and(|reason| reason.chars().count() > LONGEST_REASON),
                message!("exercise-long-reason", most = LONGEST_REASON),
            ),
        ];
        faults.into_iter().find(|fault| fault.1).map_or(Ok(()), |(name, _, why)| Err((name, why)))
    }
}

/// As `m:ss`.
pub(super) fn clock(seconds: f64) -> String {
    let seconds = crate::numbers::nearest(seconds);
    format!("{}:{:02}", seconds / 60, seconds % 60)
}
