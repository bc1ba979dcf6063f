//! Cuts samples into lines: the longest runs that stay within the aperture K.

use super::Pair;

/// A kilovolt is no ECG, and below it no difference of two samples can overflow.
const MOST_MV: f32 = 1e6;

/// False for NaN and the infinities too.
pub(super) fn is_sample(mv: f32) -> bool {
    mv.abs() <= MOST_MV
}

#[derive(Clone, Debug)]
pub(super) struct Lines {
    aperture_mv: f32,
    longest: i16,
    /// The extremes of the open run; NaN in a gap.
    low_mv: f32,
    high_mv: f32,
    duration: i16,
}

impl Lines {
    pub(super) fn new(aperture_mv: f32, longest: i16) -> Self {
        Self { aperture_mv, longest, low_mv: f32::NAN, high_mv: f32::NAN, duration: 0 }
    }

    /// The line or gap that this sample ends, if any.
    pub(super) fn push(&mut self, mv: f32) -> Option<Pair> {
        let mv = if is_sample(mv) { mv } else { f32::NAN };
        let (low_mv, high_mv) = (self.low_mv.min(mv), self.high_mv.max(mv));
        let is_same_kind = mv.is_nan() == self.low_mv.is_nan();
        if is_same_kind && self.duration < self.longest && (mv.is_nan() || self.is_within(low_mv, high_mv)) {
            (self.low_mv, self.high_mv, self.duration) = (low_mv, high_mv, self.duration + 1);
            return None;
        }
        let ended = self.open();
        (self.low_mv, self.high_mv, self.duration) = (mv, mv, 1);
        ended
    }

    /// The run that no sample has ended yet.
    pub(super) fn open(&self) -> Option<Pair> {
        (self.duration > 0).then(|| Pair::new(self.low_mv.midpoint(self.high_mv), self.duration))
    }

    /// Measured from the rounded middle, so that the promise of K/2 holds to the last bit.
    fn is_within(&self, low_mv: f32, high_mv: f32) -> bool {
        let middle_mv = low_mv.midpoint(high_mv);
        (high_mv - middle_mv).max(middle_mv - low_mv) <= self.aperture_mv / 2.0
    }
}
