//! What the resting study finds. It is stored as JSON and holds all that the report draws.

use serde::{Deserialize, Serialize};
use sinka_text::Message;

/// Whatever could not be measured is `None`, and a statement says why.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Resting {
    /// The mean over all beats.
    pub rate_per_min: Option<i32>,
    pub pr_ms: Option<i32>,
    pub qrs_ms: Option<i32>,
    pub qt_ms: Option<i32>,
    pub qtc_bazett_ms: Option<i32>,
    pub qtc_fridericia_ms: Option<i32>,
    pub bounds: Bounds,
    /// How many beats the median beats are made of.
    pub median_of_beats: usize,
    /// The sampling rate of the median beats.
    pub median_rate_hz: u32,
    /// The leads that could be read, in the recording's order.
    pub leads: Vec<Lead>,
    /// How long after the end of the QRS the ST level is taken.
    pub st_after_j_ms: i32,
    pub p: Option<Axis>,
    pub qrs: Option<Axis>,
    pub t: Option<Axis>,
    /// The sum of the QRS and T areas.
    pub gradient: Option<Axis>,
    /// From the QRS axis to the T axis, clockwise positive, in (-180, 180].
    pub qrs_t_angle_deg: Option<i32>,
    /// From the QRS axis to the gradient, likewise.
    pub qrs_gradient_angle_deg: Option<i32>,
    /// Never empty.
    pub statements: Vec<Statement>,
}

impl Resting {
    /// Whether any statement is of this kind.
    pub fn has(&self, kind: Kind) -> bool {
        self.statements.iter().any(|statement| statement.kind == kind)
    }
}

/// Where the waves begin and end over all leads, in milliseconds from the first sample of the median beats.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Bounds {
    pub p_onset_ms: Option<i32>,
    pub p_end_ms: Option<i32>,
    pub qrs_onset_ms: Option<i32>,
    /// The J point.
    pub qrs_end_ms: Option<i32>,
    pub t_end_ms: Option<i32>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Lead {
    /// `I`, `II`, `III`, `aVR`, `aVL`, `aVF`, `V1`…; any other name as the recording has it.
    pub name: String,
    /// The median beat, from the level at the onset of the QRS. It is equally long in all leads.
    pub median_uv: Vec<i32>,
    /// At the J point.
    pub j_uv: Option<i32>,
    /// [`Resting::st_after_j_ms`] later.
    pub st_uv: Option<i32>,
    /// From the lowest point of the QRS to its highest.
    pub qrs_uv: Option<i32>,
}

/// A wave's vector in the frontal plane. Angles are positive downward from lead I, in (-180, 180].
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Axis {
    /// The direction of the wave's area, in which the QRS's tall parts weigh more; `None` is indeterminate, too small to have one.
    pub mean_deg: Option<i32>,
    /// The size of that area, in µV·s.
    pub size_uvs: f64,
    /// The direction of the largest instantaneous vector; `None` is indeterminate. The gradient has none.
    pub peak_deg: Option<i32>,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Statement {
    pub kind: Kind,
    /// The finding with its criterion. The key names the finding.
    pub message: Message,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Kind {
    /// A criterion is met.
    Abnormal,
    /// The electrodes or the signal want checking.
    Warning,
    /// Why something is not measured.
    Unmeasured,
    /// No criterion is met.
    Plain,
}
