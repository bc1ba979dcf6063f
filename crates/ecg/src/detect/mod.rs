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
            leads: (0..lead_count).map(|_| Lead::new(grid)).collect(),
            ticks: 0,
            blend: Blend::new(grid),
            choice: Choice::default(),
            vetting: Vetting::default(),
            findings: Findings::new(rate_hz),
        }
    }

    pub(crate) fn tick_samples(&self) -> usize {
        self.grid.tick_samples()
    }

    /// Takes one whole tick of every lead.
    pub(crate) fn push(&mut self, leads_mv: &[Vec<f32>]) {
        for (lead, tick_mv) in self.leads.iter_mut().zip(leads_mv) {
            lead.push(tick_mv, self.vetting.is_following_heart());
        }
        self.ticks += 1;
        // Levels look ahead, so the later stages work that far behind the newest tick.
        let Some(tick) = self.ticks.checked_sub(level::DELAY_TICKS + 1) else { return };
        let samples = tick * self.tick_samples()..(tick + 1) * self.tick_samples();
        if let Some(fault) = self.leads.iter().map(|lead| lead.level().fault).min().flatten() {
            self.findings.add_fault(fault, samples);
        }
        self.blend.push(tick, &self.leads, |candidate| self.choice.offer(candidate));
        let now_s = tick as f64 * self.grid.tick_s();
        self.choice.decide(now_s, |beat, is_chosen| self.vetting.offer(beat, is_chosen));
        self.vetting.decide(now_s - choice::DELAY_S, &mut self.findings);
    }

    /// Takes the last, partial tick of a recording of `samples` in all, and runs the stages empty.
    pub(crate) fn finish(mut self, mut rest_mv: Vec<Vec<f32>>, samples: usize) -> Findings {
        let delay_ticks = level::DELAY_TICKS + self.grid.ticks(choice::DELAY_S + vetting::DELAY_S + 2.0);
        for _ in 0..delay_ticks {
            rest_mv.iter_mut().for_each(|tick_mv| tick_mv.resize(self.grid.tick_samples(), f32::NAN));
            self.push(&rest_mv);
            rest_mv.iter_mut().for_each(Vec::clear);
        }
        self.findings.close(samples)
    }
}
