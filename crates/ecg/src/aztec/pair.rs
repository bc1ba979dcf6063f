//! The form itself, and the way back from it to samples.

/// A line, a slope or a gap.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Pair {
    /// A line's level, or how far a slope rises from the line before it to the line after it. NaN for a gap.
    pub value_mv: f32,
    /// In samples: positive for a line or a gap, negative for a slope.
    pub duration: i16,
}

impl Pair {
    /// A pair as it was stored.
    pub fn new(value_mv: f32, duration: i16) -> Self {
        Self { value_mv, duration }
    }

    pub(super) fn samples(self) -> u16 {
        self.duration.unsigned_abs()
    }

    pub(super) fn is_slope(self) -> bool {
        self.duration < 0
    }
}

/// Gaps of one length are equal, though their values are NaN.
impl PartialEq for Pair {
    fn eq(&self, other: &Self) -> bool {
        let are_gaps = self.value_mv.is_nan() && other.value_mv.is_nan();
        self.duration == other.duration && (are_gaps || self.value_mv == other.value_mv)
    }
}

/// The samples that `pairs` stand for, in millivolts, with NaN for no sample.
///
/// Decoding may start at any line. A slope with no line before it has no known level, so it gives NaN.
pub fn decode(pairs: &[Pair]) -> impl Iterator<Item = f32> {
    let mut level_mv = f32::NAN;
    pairs.iter().flat_map(move |&pair| {
        let (from_mv, rise_mv) = if pair.is_slope() { (level_mv, pair.value_mv) } else { (pair.value_mv, 0.0) };
        level_mv = from_mv + rise_mv;
        // A slope's samples lie strictly between its boundaries, so there is one step more than it has samples.
        let step_mv = rise_mv / (f32::from(pair.samples()) + 1.0);
        (1..=pair.samples()).map(move |step| from_mv + step_mv * f32::from(step))
    })
}
