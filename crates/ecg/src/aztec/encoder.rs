//! Keeps the lines that are boundaries, and merges those between them into slopes.

use sinka_text::Message;

use super::Pair;
use super::line::Lines;
use crate::analyzer::check_rate;
use crate::numbers::nearest;

/// How much detail an [`Encoder`] gives up. Being whole numbers, no thresholds are invalid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Thresholds {
    /// K, in microvolts: the most that the samples of one line may differ.
    pub aperture_uv: u16,
    /// T, in milliseconds: a longer line is a plateau, and is never merged into a slope.
    pub plateau_ms: u16,
}

impl Default for Thresholds {
    fn default() -> Self {
        Self { aperture_uv: 120, plateau_ms: 10 }
    }
}

/// Turns one lead into [`Pair`]s. The same samples give the same pairs, however they are cut into pieces.
#[derive(Clone, Debug)]
pub struct Encoder {
    lines: Lines,
    plateau_samples: usize,
    longest: i16,
    /// The newest line. Only the next one tells whether it is an extremum.
    held: Option<Pair>,
    /// The line before the held one, and the last boundary. NaN at the start and after a gap.
    before_mv: f32,
    boundary_mv: f32,
    /// Samples merged since the last boundary.
    merged: i16,
}

impl Encoder {
    /// An encoder with the default thresholds.
    ///
    /// # Errors
    /// The rate is too low or too high for an ECG.
    pub fn new(rate_hz: f64) -> Result<Self, Message> {
        Self::with_thresholds(rate_hz, Thresholds::default())
    }

    /// An encoder that keeps more or less detail than usual.
    ///
    /// # Errors
    /// The rate is too low or too high for an ECG.
    pub fn with_thresholds(rate_hz: f64, thresholds: Thresholds) -> Result<Self, Message> {
        check_rate(rate_hz)?;
        Ok(Self::with_longest(rate_hz, thresholds, i16::MAX))
    }

    /// No pair lasts over `longest` samples, so the pairs are at most three times that behind the samples.
    pub(super) fn with_longest(rate_hz: f64, thresholds: Thresholds, longest: i16) -> Self {
        Self {
            lines: Lines::new(f32::from(thresholds.aperture_uv) / 1000.0, longest),
            plateau_samples: nearest((f64::from(thresholds.plateau_ms) * rate_hz / 1000.0).floor()),
            longest,
            held: None,
            before_mv: f32::NAN,
            boundary_mv: f32::NAN,
            merged: 0,
        }
    }

    /// Takes the next samples, in millivolts, and gives the pairs that they complete.
    ///
    /// NaN is no sample, and so is anything beyond a kilovolt. The first pair may be a slope, which can only be
    /// decoded after the pair before it.
    #[must_use = "these pairs are not given again"]
    pub fn push(&mut self, lead_mv: &[f32]) -> Vec<Pair> {
        let mut pairs = Vec::new();
        for &mv in lead_mv {
            if let Some(line) = self.lines.push(mv) {
                self.settle(Some(line), &mut pairs);
            }
        }
        pairs
    }

    /// Ends the lead, and gives its last pairs.
    #[must_use = "without these pairs the end of the lead is lost"]
    pub fn finish(mut self) -> Vec<Pair> {
        let mut pairs = Vec::new();
        self.settle(self.lines.open(), &mut pairs);
        self.settle(None, &mut pairs);
        pairs
    }

    /// Decides on the held line, now that the next is known.
    fn settle(&mut self, next: Option<Pair>, pairs: &mut Vec<Pair>) {
        let Some(line) = std::mem::replace(&mut self.held, next) else { return };
        let before_mv = std::mem::replace(&mut self.before_mv, line.value_mv);
        let (mv, after_mv) = (line.value_mv, next.map_or(f32::NAN, |next| next.value_mv));
        // NaN fails every comparison, so a gap, a line beside one and a line at either end are all boundaries.
        let is_on_the_way = (before_mv < mv && mv < after_mv) || (before_mv > mv && mv > after_mv);
        let is_plateau = usize::from(line.samples()) > self.plateau_samples;
        if is_on_the_way && !is_plateau && line.duration <= self.longest - self.merged {
            self.merged += line.duration;
            return;
        }
        if self.merged > 0 {
            pairs.push(Pair::new(mv - self.boundary_mv, -self.merged));
        }
        pairs.push(line);
        (self.boundary_mv, self.merged) = (mv, 0);
    }
}
