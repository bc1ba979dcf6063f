//! Beat detection: a chain of stages that all advance one tick, a quarter of a second, at a time.
//!
//! 1. [`lead`] filters each lead, without its [`gaps`] and pacing [`spikes`], and [`level`] follows how tall its beats
//!    and its noise are.
//! 2. [`blend`] joins the leads by their quality, and offers every peak as a [`candidate`].
//! 3. [`choice`] picks the sequence of candidates that best fits the size, [`shape`] and rhythm of [`recent`] beats.
//! 4. [`vetting`] throws out what was picked from mere noise.

mod blend;
mod candidate;
mod choice;
mod filter;
mod findings;
mod gaps;
mod grid;
mod lead;
mod level;
mod live;
mod memory;
mod quick;
mod r_peak;
mod recent;
mod shape;
mod spikes;
mod stimuli;
mod tape;
mod vetting;

use std::ops::Range;

use blend::Blend;
use choice::Choice;
pub(crate) use findings::{Fault, Findings};
use grid::Grid;
use lead::Lead;
pub(crate) use live::Live;
pub(crate) use quick::{bounds, median, top};
use spikes::Spikes;
pub(crate) use stimuli::{Stimuli, Stimulus};
use vetting::Vetting;

/// The leads are filtered up to so many ticks at once: long loops, on data that stays in the processor's nearest cache.
const BATCH_TICKS: usize = 16;

#[derive(Debug)]
pub(crate) struct Detector {
    grid: Grid,
    samples: usize,
    leads: Vec<Lead>,
    spikes: Spikes,
    ticks: usize,
    blend: Blend,
    choice: Choice,
    vetting: Vetting,
    findings: Findings,
}

impl Detector {
    pub(crate) fn new(rate_hz: f64, lead_count: usize) -> Self {
        let grid = Grid::new(rate_hz);
        Self {
            grid,
            samples: 0,
            leads: (0..lead_count).map(|_| Lead::new(grid)).collect(),
            spikes: Spikes::new(grid),
            ticks: 0,
            blend: Blend::new(grid),
            choice: Choice::default(),
            vetting: Vetting::default(),
            findings: Findings::new(rate_hz),
        }
    }

    pub(crate) fn samples(&self) -> usize {
        self.samples
    }

    /// Those settled so far, in order. The list only grows.
    pub(crate) fn beats(&self) -> &[usize] {
        &self.findings.beats
    }

    /// Takes pieces of any size. A lead that is absent or shorter than the others has no samples there.
    pub(crate) fn push(&mut self, leads_mv: &[Vec<f32>]) {
        let length = leads_mv.iter().take(self.leads.len()).map(Vec::len).max().unwrap_or(0);
        let batch = BATCH_TICKS * self.grid.tick_samples();
        for start in (0..length).step_by(batch) {
            self.take(leads_mv, start..length.min(start + batch));
        }
    }

    fn take(&mut self, leads_mv: &[Vec<f32>], piece: Range<usize>) {
        self.samples += piece.len();
        let whole_ticks = self.samples / self.grid.tick_samples();
        for (index, lead) in self.leads.iter_mut().enumerate() {
            let lead_mv = leads_mv.get(index).and_then(|mv| mv.get(piece.start..piece.end.min(mv.len())));
            lead.record(lead_mv.unwrap_or_default(), piece.len());
        }
        if whole_ticks > self.ticks {
            let clean = self.spikes.remove(&mut self.leads);
            self.leads.iter_mut().for_each(|lead| lead.filter(clean));
        }
        // The later stages go a tick at a time, so they cannot tell how the samples were cut.
        while self.ticks < whole_ticks {
            self.advance();
        }
    }

    fn advance(&mut self) {
        // The newest tick's envelope is complete only when the next has come.
        if let Some(tick) = self.ticks.checked_sub(1) {
            self.leads.iter_mut().for_each(|lead| lead.measure(tick, self.vetting.is_following_heart()));
        }
        self.ticks += 1;
        // Levels look ahead, so the later stages work that far behind the newest tick.
        let Some(tick) = self.ticks.checked_sub(level::DELAY_TICKS + 1) else { return };
        let samples = tick * self.grid.tick_samples()..(tick + 1) * self.grid.tick_samples();
        if let Some(fault) = self.leads.iter().map(|lead| lead.level().fault).min().flatten() {
            self.findings.add_fault(fault, samples);
        }
        self.blend.push(tick, &self.leads, |candidate| self.choice.offer(candidate));
        let now_s = tick as f64 * self.grid.tick_s();
        self.choice.decide(now_s, |beat, is_chosen| self.vetting.offer(beat, is_chosen));
        self.vetting.decide(now_s - choice::DELAY_S, &mut self.findings);
    }

    /// Takes the last, partial tick, and runs the stages empty.
    pub(crate) fn finish(mut self) -> Findings {
        let delay_ticks = level::DELAY_TICKS + self.grid.ticks(choice::DELAY_S + vetting::DELAY_S + 2.0);
        let samples = self.samples;
        for _ in 0..delay_ticks {
            self.take(&[], 0..self.grid.tick_samples() - self.samples % self.grid.tick_samples());
        }
        self.findings.close(samples)
    }
}
