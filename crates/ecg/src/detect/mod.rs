//! Beat detection: a chain of stages that all advance one tick, a quarter of a second, at a time.
//!
//! 1. [`lead`] filters each lead, and [`level`] follows how tall its beats and its noise are.
//! 2. [`blend`] joins the leads by their quality, and offers every peak as a [`candidate`].
//! 3. [`choice`] picks the sequence of candidates that best fits the size, [`shape`] and rhythm of [`recent`] beats.
//! 4. [`vetting`] throws out what was picked from mere noise.

mod blend;
mod candidate;
mod choice;
mod filter;
mod findings;
mod grid;
mod lead;
mod level;
mod r_peak;
mod recent;
mod shape;
mod tape;
mod vetting;

use blend::Blend;
use choice::Choice;
pub(crate) use findings::{Fault, Findings};
use grid::Grid;
use lead::Lead;
use vetting::Vetting;

#[derive(Debug)]
pub(crate) struct Detector {
    grid: Grid,
    samples: usize,
    /// Per lead, the start of a tick. The stages are given whole ticks only, so they cannot tell how they were cut.
    pending_mv: Vec<Vec<f32>>,
    leads: Vec<Lead>,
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
            pending_mv: vec![Vec::new(); lead_count],
            leads: (0..lead_count).map(|_| Lead::new(grid)).collect(),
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
        let length = leads_mv.iter().take(self.pending_mv.len()).map(Vec::len).max().unwrap_or(0);
        let tick = self.grid.tick_samples();
        let mut taken = 0;
        while taken < length {
            let held = self.samples % tick;
            let more = (tick - held).min(length - taken);
            for (lead, pending) in self.pending_mv.iter_mut().enumerate() {
                let rest = leads_mv.get(lead).and_then(|mv| mv.get(taken..)).unwrap_or_default();
                pending.extend_from_slice(&rest[..more.min(rest.len())]);
                pending.resize(held + more, f32::NAN);
            }
            taken += more;
            self.samples += more;
            if held + more == tick {
                self.advance();
                self.pending_mv.iter_mut().for_each(Vec::clear);
            }
        }
    }

    /// Takes the pending tick of every lead, which is whole.
    fn advance(&mut self) {
        for (lead, tick_mv) in self.leads.iter_mut().zip(&self.pending_mv) {
            lead.push(tick_mv, self.vetting.is_following_heart());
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
        for _ in 0..delay_ticks {
            self.pending_mv.iter_mut().for_each(|tick_mv| tick_mv.resize(self.grid.tick_samples(), f32::NAN));
            self.advance();
            self.pending_mv.iter_mut().for_each(Vec::clear);
        }
        self.findings.close(self.samples)
    }
}
