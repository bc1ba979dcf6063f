//! Ventricles that flutter or fibrillate, and so have no beats.

use std::f64::consts::TAU;

use super::chance::Chance;
use crate::numbers::single;

#[derive(Clone, Copy, Debug)]
pub(super) enum Arrest {
    Flutter,
    Fibrillation,
}

/// A wave of excitation that circles the ventricles.
struct Rotor {
    rate_hz: f64,
    phase: f64,
    /// From its own rate; it strays and is drawn back.
    stray_hz: f64,
    /// For each lead, its size and by how much the lead sees it late.
    views: [(f64, f64); 2],
}

impl Arrest {
    /// Flutter is one steady rotor. In fibrillation several wander, and the trace waxes and wanes as they meet.
    pub(super) fn draw(self, rate_hz: f64, chance: &mut Chance, leads_mv: &mut [Vec<f32>]) {
        let (main_hz, stray_hz, rotors): (f64, f64, &[(f64, f64)]) = match self {
            Self::Flutter => (chance.between(4.2, 4.9), 0.06, &[(1.0, 0.8)]),
            Self::Fibrillation => (chance.between(4.6, 5.6), 0.6, &[(1.0, 0.4), (1.13, 0.16), (0.84, 0.12)]),
        };
        let step_s = 1.0 / rate_hz;
        let kept = (-step_s / 0.5).exp();
        for &(speed, size_mv) in rotors {
            let views = [(); 2].map(|()| (size_mv * chance.between(0.8, 1.2), chance.phase()));
            let mut rotor = Rotor { rate_hz: main_hz * speed, phase: 0.0, stray_hz: 0.0, views };
            for sample in 0..leads_mv.first().map_or(0, Vec::len) {
                rotor.stray_hz = kept * rotor.stray_hz + stray_hz * (1.0 - kept * kept).sqrt() * chance.scatter();
                rotor.phase += TAU * (rotor.rate_hz + rotor.stray_hz) * step_s;
                for (lead_mv, (size_mv, delay)) in leads_mv.iter_mut().zip(rotor.views) {
                    let phase = rotor.phase - delay;
                    lead_mv[sample] += single(size_mv * (phase.sin() + 0.16 * (2.0 * phase + 0.6).sin()));
                }
            }
        }
    }
}
