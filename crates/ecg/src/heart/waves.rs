//! The shape of one beat in leads II and V5, as a sum of bells that may rise and fall at different speeds.

use super::background::Breath;
use super::chance::Chance;
use super::rhythm::{Cycle, Origin};
use crate::numbers::{nearest, single};

/// A bell is drawn this many deviations to either side.
const REACH: f64 = 4.5;

struct Wave {
    /// From the R peak.
    peak_s: f64,
    rise_s: f64,
    fall_s: f64,
    height_mv: [f64; 2],
}

fn wave(peak_s: f64, rise_s: f64, fall_s: f64, height_mv: [f64; 2]) -> Wave {
    Wave { peak_s, rise_s, fall_s, height_mv }
}

/// What differs between one healthy person's beats and another's.
pub(super) struct Build {
    size: [f64; 2],
    t_size: f64,
    pr_s: f64,
    qtc_s: f64,
}

impl Build {
    pub(super) fn new(chance: &mut Chance) -> Self {
        Self {
            size: [chance.between(0.85, 1.15), chance.between(0.85, 1.15)],
            t_size: chance.between(0.85, 1.15),
            pr_s: chance.between(0.145, 0.175),
            qtc_s: chance.between(0.39, 0.42),
        }
    }

    pub(super) fn draw(&self, cycle: &Cycle, breath: Breath, rate_hz: f64, leads_mv: &mut [Vec<f32>]) {
        // Breathing in turns the heart toward lead II and away from V5.
        let turn = 0.04 * breath.at(cycle.r_s);
        let sizes = [self.size[0] * (1.0 + turn), self.size[1] * (1.0 - turn)];
        for wave in self.waves(cycle) {
            let peak_s = cycle.r_s + wave.peak_s;
            let first = nearest((peak_s - REACH * wave.rise_s) * rate_hz);
            let end = nearest((peak_s + REACH * wave.fall_s) * rate_hz);
            for ((lead_mv, height_mv), size) in leads_mv.iter_mut().zip(wave.height_mv).zip(sizes) {
                for (sample, mv) in lead_mv.iter_mut().enumerate().take(end).skip(first) {
                    let from_peak_s = sample as f64 / rate_hz - peak_s;
                    let deviations = from_peak_s / if from_peak_s < 0.0 { wave.rise_s } else { wave.fall_s };
                    *mv += single(size * height_mv * (-0.5 * deviations * deviations).exp());
                }
            }
        }
    }

    fn waves(&self, cycle: &Cycle) -> Vec<Wave> {
        // Fridericia's rule. The QRS starts 40 ms before R, and the T wave ends two deviations after its peak.
        let adapted = cycle.usual_rr_s.min(1.5).cbrt();
        let (t_rise_s, t_fall_s) = (0.058 * adapted, 0.036 * adapted);
        let t_peak_s = self.qtc_s * adapted - 0.04 - 2.0 * t_fall_s;
        if cycle.origin == Origin::Ventricle {
            return vec![
                wave(0.0, 0.026, 0.019, [1.45, 1.7]),
                wave(0.062, 0.018, 0.03, [-0.3, -0.4]),
                wave(t_peak_s - 0.01, 1.4 * t_rise_s, 1.3 * t_fall_s, [-0.45, -0.55]),
            ];
        }
        let mut waves = vec![
            wave(-0.026, 0.006, 0.006, [-0.08, -0.11]),
            wave(0.0, 0.0105, 0.009, [1.1, 1.55]),
            wave(0.027, 0.008, 0.009, [-0.2, -0.3]),
            wave(t_peak_s, t_rise_s, t_fall_s, [0.28 * self.t_size, 0.38 * self.t_size]),
        ];
        if cycle.origin == Origin::Sinus {
            waves.push(wave(0.008 - self.pr_s * adapted.sqrt(), 0.022, 0.019, [0.14, 0.08]));
        }
        waves
    }
}
