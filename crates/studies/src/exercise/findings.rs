//! What a test found, as it is stored. Times are seconds from the start of the recording.

use serde::{Deserialize, Serialize};

use super::Particulars;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Findings {
    pub particulars: Particulars,
    pub leads: Vec<String>,
    /// The index of V5, or else 0.
    pub main_lead: usize,
    /// Of the recording.
    pub length_s: f64,
    pub rest: Option<Moment>,
    /// At the end of exercise; where that is not given, at the minute of the highest rate.
    pub peak: Option<Moment>,
    /// The minute or the peak with the largest ST shift in any lead.
    pub worst: Option<Moment>,
    /// From the start of exercise, and on through recovery.
    pub minutes: Vec<Entry>,
    pub warnings: Vec<Warning>,
    pub summary: Summary,
}

/// The averaged beat at one time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Moment {
    pub time_s: f64,
    pub hr: Option<f64>,
    /// `None` for a lead that is too noisy or has too few normal beats.
    pub leads: Vec<Option<Segment>>,
    /// For each lead. A minute's entry keeps none.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub beats: Vec<Option<AveragedBeat>>,
}

/// One lead's measures, from the level of the PQ segment. Depression is negative.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Segment {
    /// 80 ms after J, or 60 ms above 130 a minute.
    pub st_mv: f64,
    pub st_slope_mv_s: f64,
    /// Over 80 ms from J.
    pub st_integral_uvs: f64,
    pub j_mv: f64,
    pub r_mv: f64,
    /// The standard error of `st_mv`.
    pub st_error_mv: f64,
    /// How many were averaged.
    pub beats: usize,
}

/// Times are from the beat's mark.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct AveragedBeat {
    pub first_ms: f64,
    pub step_ms: f64,
    pub mv: Vec<f64>,
    pub onset_ms: f64,
    pub j_ms: f64,
    pub st_ms: f64,
}

/// The end of a minute, with the premature beats since the last one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Entry {
    pub moment: Moment,
    pub veb: u32,
    pub sveb: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Warning {
    StElevation { time_s: f64, lead: String },
    VentricularRun { time_s: f64 },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    Positive,
    /// No such depression, but ST elevation.
    Elevation,
    Negative,
    /// Nothing was found, but too little was measured or the rate stayed too low.
    Inconclusive,
}

/// An ST level beyond that at rest.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Shift {
    pub time_s: f64,
    pub lead: usize,
    pub mv: f64,
}

/// What lacks its input is `None`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Summary {
    pub verdict: Verdict,
    /// The deepest depression that meets the criterion.
    pub depression: Option<Shift>,
    /// Up or down, of any slope, in any lead but aVR.
    pub largest_shift: Option<Shift>,
    pub veb: u32,
    pub sveb: u32,
    pub peak_hr: Option<f64>,
    pub target_hr: Option<f64>,
    pub target_reached_percent: Option<f64>,
    pub peak_systolic: Option<u16>,
    /// The peak rate times the peak systolic pressure.
    pub double_product: Option<f64>,
    pub oxygen: Oxygen,
    pub duke: Option<f64>,
}

/// Uptake, estimated from the time on the treadmill.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Oxygen {
    pub reached_ml_kg_min: Option<f64>,
    pub predicted_ml_kg_min: Option<f64>,
    pub reached_l_min: Option<f64>,
    pub predicted_l_min: Option<f64>,
    pub percent: Option<f64>,
    pub mets: Option<f64>,
}

impl Moment {
    pub fn lead(&self, lead: usize) -> Option<&Segment> {
        self.leads.get(lead)?.as_ref()
    }
}

impl Segment {
    /// Depression of more than 7.5 µV·s.
    pub fn has_abnormal_integral(&self) -> bool {
        self.st_integral_uvs < -7.5
    }
}

impl Findings {
    /// The main lead's R height over that at rest, where there was an R wave to speak of.
    pub fn r_ratio(&self, moment: &Moment) -> Option<f64> {
        let rest = self.rest.as_ref()?.lead(self.main_lead).filter(|rest| rest.r_mv >= 0.1)?;
        Some(crate::numbers::rounded(moment.lead(self.main_lead)?.r_mv / rest.r_mv, 2))
    }
}
