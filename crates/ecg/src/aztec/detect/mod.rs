//! Beat detection on the AZTEC form. Every stage after the second advances one tick, half a second, at a time.
//!
//! 1. [`filter`] takes hum and drift out of each lead.
//! 2. [`slopes`] encodes it and reads the pairs as slopes.
//! 3. [`complex`] finds the slopes that form a V, and [`lead`] keeps the template's height H.
//! 4. [`candidate`] joins the leads by how clear each is, if one repeats a [`shape`] as only a heart does.
//! 5. [`choice`] takes what is higher than H/A, and searches back with a larger A.

mod candidate;
mod choice;
mod complex;
mod filter;
mod lead;
mod shape;
mod slopes;

use crate::analyzer::RATES_HZ;
use crate::numbers::nearest;
use choice::Choice;
use lead::Lead;

const TICK_S: f64 = 0.5;
/// A tick is judged when the slopes that its template looks ahead to have left the encoder.
const JUDGED_AFTER_S: f64 = lead::TEMPLATE_REACH_S + slopes::DELAY_S;

/// Finds R peaks. It keeps some seconds of slopes, whatever the length of the recording.
#[derive(Debug)]
pub(crate) struct Detector {
    rate_hz: f64,
    tick_samples: usize,
    samples: usize,
    leads: Vec<Lead>,
    choice: Choice,
    beats: Vec<usize>,
}

impl Detector {
    /// The caller refuses rates that are no ECG's. They are bounded here only so that they size no buffer.
    pub(crate) fn new(rate_hz: f64, lead_count: usize) -> Self {
        let rate_hz = rate_hz.max(*RATES_HZ.start()).min(*RATES_HZ.end());
        Self {
            rate_hz,
            tick_samples: nearest(TICK_S * rate_hz),
            samples: 0,
            leads: (0..lead_count).map(|_| Lead::new(rate_hz)).collect(),
            choice: Choice::default(),
            beats: Vec::new(),
        }
    }

    #[cfg(test)]
    pub(crate) fn samples(&self) -> usize {
        self.samples
    }

    /// Those settled so far, in order. The list only grows.
    pub(crate) fn beats(&self) -> &[usize] {
        &self.beats
    }

    /// Takes pieces of any size. A lead that is absent or shorter than the others has no samples there.
    pub(crate) fn push(&mut self, leads_mv: &[Vec<f32>]) {
        self.take(leads_mv, leads_mv.iter().take(self.leads.len()).map(Vec::len).max().unwrap_or(0));
    }

    /// Runs the stages empty, and gives every beat.
    pub(crate) fn finish(mut self) -> Vec<usize> {
        let end = self.samples;
        self.take(&[], nearest((JUDGED_AFTER_S + choice::DELAY_S + 3.0 * TICK_S) * self.rate_hz));
        self.beats.retain(|&beat| beat < end);
        self.beats
    }

    fn take(&mut self, leads_mv: &[Vec<f32>], length: usize) {
        let mut taken = 0;
        while taken < length {
            let more = (self.tick_samples - self.samples % self.tick_samples).min(length - taken);
            for (index, lead) in self.leads.iter_mut().enumerate() {
                let lead_mv = leads_mv.get(index).map_or(&[][..], Vec::as_slice);
                lead.push((taken..taken + more).map(|sample| lead_mv.get(sample).copied().unwrap_or(f32::NAN)));
            }
            taken += more;
            self.samples += more;
            if self.samples.is_multiple_of(self.tick_samples) {
                self.judge_tick();
            }
        }
    }

    fn judge_tick(&mut self) {
        let judged_s = |samples: usize| samples as f64 / self.rate_hz - JUDGED_AFTER_S;
        let tick_s = judged_s(self.samples - self.tick_samples)..judged_s(self.samples);
        self.leads.iter_mut().for_each(|lead| lead.advance(&tick_s));
        self.choice.offer(candidate::within(&tick_s, &self.leads, self.choice.is_following_heart()));
        while let Some(beat) = self.choice.next_beat(tick_s.end) {
            self.leads.iter_mut().for_each(|lead| lead.learn(beat.time_s));
            self.beats.push(nearest(beat.time_s * self.rate_hz));
        }
    }
}
