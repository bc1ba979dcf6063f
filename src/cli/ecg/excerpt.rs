//! A stretch of a recording, kept while the recording is read from its start.

use std::ops::Range;

use rust_decimal::prelude::ToPrimitive;
use sinka_ecg_io::{Header, Recording};
use sinka_text::Message;

const SAMPLES_AT_ONCE: usize = 1 << 14;

pub(super) struct Excerpt {
    /// Those wanted. They may reach beyond the recording's end.
    pub(super) samples: Range<usize>,
    /// How many of the recording's have been read.
    pub(super) read: usize,
    /// Each one's name and millivolts.
    pub(super) leads: Vec<(String, Vec<f32>)>,
}

impl Excerpt {
    pub(super) fn new(header: &Header, from_s: f64, length_s: f64) -> Self {
        let sample = |at_s: f64| (at_s * header.rate_hz).round().to_usize().unwrap_or(usize::MAX);
        let leads = header.leads.iter().map(|lead| (lead.name.clone(), Vec::new())).collect();
        Self { samples: sample(from_s)..sample(from_s + length_s), read: 0, leads }
    }

    /// Keeps its part of the next block, and gives all the block's millivolts. `None` after the end.
    pub(super) fn read_on(&mut self, recording: &mut Recording) -> Result<Option<Vec<Vec<f32>>>, Message> {
        let Some(block) = recording.read(SAMPLES_AT_ONCE)? else { return Ok(None) };
        let leads_mv = block.millivolts(&recording.header().leads);
        let [first, end] = [self.samples.start, self.samples.end].map(|sample| sample.saturating_sub(self.read));
        for ((_, kept), all) in self.leads.iter_mut().zip(&leads_mv) {
            kept.extend(all.iter().take(end).skip(first));
        }
        self.read += block.len();
        Ok(Some(leads_mv))
    }
}
