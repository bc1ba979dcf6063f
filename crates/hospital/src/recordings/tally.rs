//! The counts of a Holter report.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// The overview divides a recording into this many parts.
pub const OVERVIEW_PARTS: u16 = 400;

/// A stored format.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Tally {
    pub whole: Period,
    pub hours: Vec<Period>,
    /// The commonest first.
    pub families: Vec<Family>,
    /// Each class but the normal one, then each kind of episode.
    pub findings: Vec<Finding>,
    /// The share of the readable time that is in atrial fibrillation, where there is any.
    #[serde(default)]
    pub af_burden: Option<f64>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Period {
    pub start_s: f64,
    pub length_s: f64,
    /// By the code of their class.
    pub beats: BTreeMap<String, u32>,
    /// Of three or more ventricular beats.
    pub runs: u32,
    pub pauses: u32,
    pub mean_rate: Option<f64>,
    /// A minute's rate, and when that minute starts.
    pub lowest: Option<(f64, f64)>,
    pub highest: Option<(f64, f64)>,
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Family {
    pub number: u16,
    /// By the code of their class.
    pub beats: BTreeMap<String, u32>,
    /// The sample of its middle beat.
    pub example: u64,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Finding {
    /// The code of a class, or the kind of an episode.
    pub kind: String,
    pub count: usize,
    pub total_s: f64,
    /// The start and the length of the longest.
    pub longest: (f64, f64),
    /// The parts of the overview in which it occurs.
    pub parts: Vec<u16>,
}

impl Period {
    pub fn count(&self, code: &str) -> u32 {
        self.beats.get(code).copied().unwrap_or(0)
    }

    pub fn all_beats(&self) -> u32 {
        self.beats.values().sum()
    }
}
