use crate::Class;

/// A beat as the bedside knows it, from past samples only.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Pulse {
    pub(super) time_s: f64,
    /// `Unclassed` where it is paced, lies in noise, or the normal beat is not yet learnt.
    pub(super) class: Class,
    /// Beats of one shape share it.
    pub(super) family: u16,
    /// The interval that ends here, unless beats could have been lost or invented in it.
    pub(super) rr_s: Option<f64>,
    /// The mean of the normal intervals before it.
    pub(super) mean_s: Option<f64>,
    pub(super) width_ms: f32,
    pub(super) height_mv: f32,
    /// It stands in clean signal and is none of the known beats, yet has no class.
    pub(super) is_strange: bool,
    pub(super) is_r_on_t: bool,
}
