//! All that a lead shows between beats: breathing, wander, muscle noise and f waves.

use std::f64::consts::TAU;

use super::Heart;
use super::chance::Chance;
use crate::numbers::single;

#[derive(Clone, Copy)]
pub(super) struct Breath {
    rate_hz: f64,
    phase: f64,
}

impl Breath {
    pub(super) fn new(chance: &mut Chance) -> Self {
        Self { rate_hz: chance.between(12.0, 17.0) / 60.0, phase: chance.phase() }
    }

    /// From -1, breathed out, to 1. Nobody breathes like a metronome, so the phase sways.
    pub(super) fn at(self, time_s: f64) -> f64 {
        (TAU * self.rate_hz * time_s + self.phase + 0.8 * (0.19 * time_s).sin()).sin()
    }
}

pub(super) fn draw(heart: &Heart, samples: usize, rate_hz: f64, breath: Breath, chance: &mut Chance) -> Vec<f32> {
    let breath_mv = chance.between(0.02, 0.04);
    let (wander_hz, wander_phase) = (chance.between(0.04, 0.09), chance.phase());
    let (f_wave_hz, f_wave_mv) = (chance.between(5.5, 7.0), chance.between(0.025, 0.04));
    let mut f_wave_phase = chance.phase();
    let sample_mv = |sample: usize| {
        let time_s = sample as f64 / rate_hz;
        let mut mv = breath_mv * breath.at(time_s) + 0.04 * (TAU * wander_hz * time_s + wander_phase).sin();
        if heart.fibrillating_atria {
            f_wave_phase += TAU * f_wave_hz / rate_hz + 3.0 * chance.scatter() / rate_hz.sqrt();
            let size_mv = f_wave_mv * (1.0 + 0.4 * (0.13 * f_wave_phase).sin());
            mv += size_mv * (f_wave_phase.sin() + 0.3 * (2.0 * f_wave_phase).sin());
        }
        single(mv + heart.noise_mv * chance.scatter())
    };
    (0..samples).map(sample_mv).collect()
}
