//! When the heart beats, and from where.

use std::f64::consts::TAU;

use super::Heart;
use super::background::Breath;
use super::chance::Chance;

/// No beat lies nearer than this to either end, so that every listed beat is drawn whole.
const MARGIN_S: f64 = 0.1;
const REFRACTORY_S: f64 = 0.24;
/// The slow swing of blood pressure that the sinus node follows.
const MAYER_WAVE_HZ: f64 = 0.1;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Sinus,
    FibrillatingAtria,
    Ventricle,
}

pub(super) struct Cycle {
    pub(super) r_s: f64,
    pub(super) origin: Origin,
    /// The interval that PR and QT have adapted to.
    pub(super) usual_rr_s: f64,
}

pub(super) fn cycles(heart: &Heart, seconds: f64, breath: Breath, chance: &mut Chance) -> Vec<Cycle> {
    let drift_per_min = heart.end_rate_per_min.map_or(0.0, |end| end - heart.rate_per_min);
    let mayer_phase = chance.phase();
    let mut cycles: Vec<Cycle> = Vec::new();
    let mut due_s = chance.between(0.3, 0.5);
    for number in 1_u64.. {
        let usual_rr_s = 60.0 / (heart.rate_per_min + drift_per_min * (due_s / seconds).min(1.0));
        let (origin, r_s) = match (heart.ventricular_every, cycles.last()) {
            (Some(1), _) => (Origin::Ventricle, due_s),
            // The atria keep their own time, which makes the pause after the early beat fully compensatory.
            (Some(every), Some(last)) if number % u64::from(every) == 0 => {
                let coupling_s = (0.6 * usual_rr_s.sqrt() + 0.008 * chance.scatter()).min(0.78 * (due_s - last.r_s));
                (Origin::Ventricle, last.r_s + coupling_s.max(REFRACTORY_S))
            }
            _ if heart.fibrillating_atria => (Origin::FibrillatingAtria, due_s),
            _ => (Origin::Sinus, due_s),
        };
        if r_s > seconds - MARGIN_S {
            break;
        }
        cycles.push(Cycle { r_s, origin, usual_rr_s });

        let rr_s = if heart.pacemaker.is_some() {
            usual_rr_s
        } else if heart.fibrillating_atria {
            // The AV node's refractory time, then a skewed wait with a mean of one.
            let shortest_s = (0.55 * usual_rr_s).max(REFRACTORY_S);
            shortest_s + (usual_rr_s - shortest_s) * (0.45 * chance.scatter() - 0.1).exp()
        } else {
            // Variability fades as the rate rises.
            let swing = 0.015 * (TAU * MAYER_WAVE_HZ * due_s + mayer_phase).sin() - 0.025 * breath.at(due_s);
            usual_rr_s * (1.0 + usual_rr_s.min(1.0) * (swing + 0.008 * chance.scatter()))
        };
        due_s += rr_s;
    }
    cycles
}
