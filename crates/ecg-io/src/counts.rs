//! Samples as the converter's counts, on their way from a reader into a [`Block`].

use sinka_text::Message;

use crate::block::NO_SAMPLE;
use crate::{Block, Lead};

/// The samples of the leads that a file stores.
pub(crate) trait Counts: Send {
    /// Exactly `samples` more counts of every lead.
    fn next(&mut self, samples: usize) -> Result<Vec<Vec<i32>>, Message>;
}

/// A whole lead in memory, as the formats for short recordings give it.
pub(crate) struct Trace {
    pub(crate) lead: Lead,
    /// Samples between the start of the recording and the first count.
    pub(crate) delay: usize,
    pub(crate) counts: Vec<i32>,
}

/// Traces side by side; where one has not begun or has ended, it has no samples.
pub(crate) struct Traces {
    pub(crate) traces: Vec<Trace>,
    pub(crate) given: usize,
}

impl Counts for Traces {
    fn next(&mut self, samples: usize) -> Result<Vec<Vec<i32>>, Message> {
        let wanted = self.given..self.given + samples;
        self.given = wanted.end;
        let part = |trace: &Trace| {
            let count = |at: usize| trace.counts.get(at.checked_sub(trace.delay)?).copied();
            wanted.clone().map(|at| count(at).unwrap_or(NO_SAMPLE)).collect()
        };
        Ok(self.traces.iter().map(part).collect())
    }
}

/// The counts of a block of so many leads, NaN where there is none; exact up to 24 bits.
pub(crate) fn counts_of(block: &Block, leads: usize) -> Vec<Vec<f32>> {
    block.millivolts(&vec![Lead::new(String::new(), 1.0, 0.0); leads])
}

/// The nearest count. What is no number, or too large for a count, is no sample.
#[expect(clippy::cast_possible_truncation, reason = "the range is checked")]
pub(crate) fn nearest_count(value: f64) -> i32 {
    if value.abs() < f64::from(i32::MAX) { value.round() as i32 } else { NO_SAMPLE }
}

/// The nearest whole number, or `None` where the value is negative, vast or no number.
#[expect(clippy::cast_possible_truncation, clippy::cast_sign_loss, reason = "the range is checked")]
pub(crate) fn nearest_whole(value: f64) -> Option<u64> {
    (value > -0.5 && value < 1e18).then(|| value.round() as u64)
}

/// Little-endian 16-bit counts, of which the lowest marks a missing sample.
pub(crate) fn sixteen_bit(bytes: &[u8]) -> impl Iterator<Item = i32> {
    let counts = bytes.as_chunks().0.iter().map(|pair| i16::from_le_bytes(*pair));
    counts.map(|count| if count == i16::MIN { NO_SAMPLE } else { count.into() })
}

/// The most samples that the gaps of a recording may add up to, since a few bytes can claim a gap of any length.
pub(crate) fn longest_gaps(rate_hz: f64) -> u64 {
    const WEEK_S: f64 = 7.0 * 86_400.0;
    nearest_whole(rate_hz.min(500.0) * WEEK_S).unwrap_or(0)
}
