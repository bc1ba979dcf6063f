//! The last minute of a stream, as the device sent it.

use std::collections::VecDeque;
use std::ops::Range;

use sinka_ecg::Class;

use super::NO_SAMPLE;

#[derive(Debug)]
pub(super) struct Tape {
    lead_count: usize,
    /// Sample by sample, one for each lead.
    counts: VecDeque<i16>,
    most_counts: usize,
    /// The number of the sample to come.
    pub(super) end: u64,
    /// A beat's class, or `None` for a pacing spike; in the order in which they were told.
    marks: VecDeque<(u64, Option<Class>)>,
    marks_dropped: usize,
}

impl Tape {
    pub(super) fn new(lead_count: usize, length: u64, end: u64) -> Self {
        let most_counts = usize::try_from(length).unwrap_or(0) * lead_count;
        let counts = VecDeque::with_capacity(most_counts);
        Self { lead_count, counts, most_counts, end, marks: VecDeque::new(), marks_dropped: 0 }
    }

    pub(super) fn start(&self) -> u64 {
        self.end - (self.counts.len() / self.lead_count) as u64
    }

    pub(super) fn record(&mut self, counts: &[i16]) {
        self.counts.drain(..(self.counts.len() + counts.len()).saturating_sub(self.most_counts).min(self.counts.len()));
        self.counts.extend(counts);
        self.end += (counts.len() / self.lead_count) as u64;
        let start = self.start();
        while self.marks.pop_front_if(|mark| mark.0 < start).is_some() {
            self.marks_dropped += 1;
        }
    }

    pub(super) fn mark(&mut self, sample: u64, class: Option<Class>) {
        self.marks.push_back((sample, class));
    }

    /// How many marks were ever made.
    pub(super) fn marks_made(&self) -> usize {
        self.marks_dropped + self.marks.len()
    }

    /// Those still on the tape, from the `first` that was ever made.
    pub(super) fn marks(&self, first: usize) -> impl Iterator<Item = (u64, Option<Class>)> {
        self.marks.iter().copied().skip(first.saturating_sub(self.marks_dropped))
    }

    /// The part of `samples` that is on the tape.
    pub(super) fn within(&self, samples: Range<u64>) -> Range<u64> {
        samples.start.clamp(self.start(), self.end)..samples.end.clamp(self.start(), self.end)
    }

    pub(super) fn lead(&self, lead: usize, samples: Range<u64>) -> impl Iterator<Item = Option<i16>> {
        let start = self.start();
        self.within(samples).map(move |sample| {
            let index = usize::try_from(sample - start).ok()? * self.lead_count + lead;
            self.counts.get(index).copied().filter(|&count| count != NO_SAMPLE)
        })
    }
}
