//! The samples that have been taken and may still be asked for.

use std::collections::VecDeque;
use std::time::Duration;

use rust_decimal::prelude::ToPrimitive;
use sinka_text::Message;

use crate::bedside::NO_SAMPLE;

/// A little less than the backlog that a server takes.
const KEPT: Duration = Duration::from_secs(290);
const FRAME_BYTES: usize = 32 * 1024;

pub(crate) struct Format {
    pub(crate) rate_hz: f64,
    /// Never empty.
    pub(crate) leads: Vec<String>,
    pub(crate) uv_per_count: f64,
}

/// Piece after piece, each with every lead in millivolts and NaN for no sample.
pub(crate) type Signal = Box<dyn Iterator<Item = Result<Vec<Vec<f32>>, Message>> + Send>;

pub(crate) struct Tape {
    pub(super) format: Format,
    signal: Signal,
    /// Interleaved, from sample `oldest`. They reach beyond `next` by what is left of the last piece.
    counts: VecDeque<i16>,
    oldest: u64,
    next: u64,
    unfit_samples: u64,
}

impl Tape {
    pub(crate) fn new(format: Format, signal: Signal) -> Self {
        Self { format, signal, counts: VecDeque::new(), oldest: 0, next: 0, unfit_samples: 0 }
    }

    pub(super) fn oldest(&self) -> u64 {
        self.oldest
    }

    pub(super) fn next(&self) -> u64 {
        self.next
    }

    pub(super) fn unfit_samples(&self) -> u64 {
        self.unfit_samples
    }

    pub(super) fn number_at(&self, time: Duration) -> u64 {
        (time.as_secs_f64() * self.format.rate_hz).to_u64().unwrap_or(0)
    }

    /// Takes the samples that are due. False once the signal has ended.
    pub(super) fn record_until(&mut self, time: Duration) -> Result<bool, Message> {
        let due = self.number_at(time);
        let oldest_kept = due.saturating_sub(self.number_at(KEPT));
        loop {
            self.next = due.min(self.oldest + (self.counts.len() / self.format.leads.len()) as u64);
            self.drop_before(oldest_kept);
            if self.next == due {
                return Ok(true);
            }
            let Some(leads_mv) = self.signal.next().transpose()? else { return Ok(false) };
            self.append(&leads_mv);
        }
    }

    fn append(&mut self, leads_mv: &[Vec<f32>]) {
        for sample in 0..leads_mv.first().map_or(0, Vec::len) {
            for lead in 0..self.format.leads.len() {
                let mv = leads_mv.get(lead).and_then(|lead| lead.get(sample)).copied().unwrap_or(f32::NAN);
                let count = (f64::from(mv) * 1000.0 / self.format.uv_per_count).round().to_i16();
                let count = count.unwrap_or(NO_SAMPLE);
                self.unfit_samples += u64::from(count == NO_SAMPLE && !mv.is_nan());
                self.counts.push_back(count);
            }
        }
    }

    pub(super) fn drop_before(&mut self, sample: u64) {
        let sample = sample.clamp(self.oldest, self.next);
        self.counts.drain(..self.place(sample));
        self.oldest = sample;
    }

    /// The binary frame that begins at `first`, and the sample after it; `None` if there is nothing to send.
    pub(super) fn frame(&self, first: u64) -> Option<(Vec<u8>, u64)> {
        let end = self.next.min(first.saturating_add((FRAME_BYTES / 2 / self.format.leads.len()) as u64));
        (self.oldest..end).contains(&first).then(|| {
            let counts = self.counts.range(self.place(first)..self.place(end));
            (first.to_le_bytes().into_iter().chain(counts.flat_map(|count| count.to_le_bytes())).collect(), end)
        })
    }

    /// Of a sample from `oldest` to `next`.
    fn place(&self, sample: u64) -> usize {
        usize::try_from(sample - self.oldest).unwrap_or(0) * self.format.leads.len()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tape(pieces: impl Iterator<Item = Vec<Vec<f32>>> + Send + 'static) -> Tape {
        let format = Format { rate_hz: 100.0, leads: vec!["II".into(), "V5".into()], uv_per_count: 5.0 };
        Tape::new(format, Box::new(pieces.map(Ok)))
    }

    #[test]
    fn a_frame_has_the_due_samples_interleaved_and_none_for_what_does_not_fit() {
        let mut tape = tape([vec![vec![9.0, 0.005, 200.0, 1.0], vec![9.0, -0.01, f32::NAN, 1.0]]].into_iter());
        assert_eq!(tape.record_until(Duration::from_millis(35)), Ok(true));
        assert_eq!(tape.frame(1), Some((vec![1, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0xfe, 0xff, 0, 0x80, 0, 0x80], 3)));
        assert_eq!((tape.frame(3), tape.unfit_samples()), (None, 1));
        assert_eq!((tape.record_until(Duration::from_secs(1)), tape.next()), (Ok(false), 4));
    }

    #[test]
    fn only_the_last_minutes_are_kept() {
        let mut tape = tape(std::iter::repeat(vec![vec![0.0; 70]; 2]));
        assert_eq!(tape.record_until(Duration::from_secs(1000)), Ok(true));
        assert_eq!((tape.oldest(), tape.next()), (71_000, 100_000));
        assert!(tape.frame(70_999).is_none() && tape.frame(71_000).is_some() && tape.counts.len() < 60_000);
    }
}
