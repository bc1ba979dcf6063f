//! A generator of believable ECGs, for the demonstration hospital and for tests.

mod arrest;
mod background;
mod chance;
mod pacemaker;
mod rhythm;
mod waves;

pub(crate) use chance::Chance;

use crate::numbers::nearest;
use arrest::Arrest;

/// An imaginary heart. The same seed and settings always draw the same ECG.
#[derive(Clone, Debug)]
#[must_use]
pub struct Heart {
    seed: u64,
    rate_per_min: f64,
    end_rate_per_min: Option<f64>,
    pacemaker: Option<pacemaker::Pacemaker>,
    fibrillating_atria: bool,
    ventricular_every: Option<u32>,
    arrest: Option<Arrest>,
    noise_mv: f64,
}

/// A drawn ECG, with the truth about it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Drawing {
    /// Leads II and V5, in millivolts.
    pub leads_mv: Vec<Vec<f32>>,
    /// The time of every R peak.
    pub beats_s: Vec<f64>,
}

impl Heart {
    /// A heart in sinus rhythm at 70 a minute, recorded with little noise. The seed also varies its build.
    pub fn new(seed: u64) -> Self {
        Self {
            seed,
            rate_per_min: 70.0,
            end_rate_per_min: None,
            pacemaker: None,
            fibrillating_atria: false,
            ventricular_every: None,
            arrest: None,
            noise_mv: 0.008,
        }
    }

    /// The mean rate, kept within 15 to 250 a minute.
    pub fn rate(self, per_min: f64) -> Self {
        Self { rate_per_min: possible(per_min), ..self }
    }

    /// The rate at the end of the drawing; it changes evenly from the start.
    pub fn drifting_to(self, per_min: f64) -> Self {
        Self { end_rate_per_min: Some(possible(per_min)), ..self }
    }

    /// Atrial fibrillation: disordered intervals, and f waves in place of P waves.
    pub fn fibrillating_atria(self) -> Self {
        Self { fibrillating_atria: true, ..self }
    }

    /// Ventricular fibrillation: coarse, disordered waves at about 300 a minute, and no beats.
    pub fn fibrillating_ventricles(self) -> Self {
        Self { arrest: Some(Arrest::Fibrillation), ..self }
    }

    /// Ventricular flutter: large, even waves at 250 to 300 a minute, and no beats.
    pub fn fluttering_ventricles(self) -> Self {
        Self { arrest: Some(Arrest::Flutter), ..self }
    }

    /// Makes one beat in so many a premature ventricular one: 2 is bigeminy, 1 a ventricular rhythm, and 0 none.
    pub fn ventricular_every(self, beats: u32) -> Self {
        Self { ventricular_every: (beats > 0).then_some(beats), ..self }
    }

    /// The root mean square of the muscle noise.
    pub fn noise(self, mv: f64) -> Self {
        Self { noise_mv: mv.max(0.0), ..self }
    }

    /// Draws so many seconds, at `rate_hz` samples a second.
    pub fn draw(&self, seconds: f64, rate_hz: f64) -> Drawing {
        if !(seconds > 0.0 && rate_hz > 0.0 && (seconds * rate_hz).is_finite()) {
            return Drawing { leads_mv: vec![Vec::new(); 2], beats_s: Vec::new() };
        }
        let mut chance = Chance::new(self.seed);
        let breath = background::Breath::new(&mut chance);
        let build = waves::Build::new(&mut chance);
        let mut cycles = rhythm::cycles(self, seconds, breath, &mut chance);
        let mut leads_mv: Vec<_> =
            (0..2).map(|_| background::draw(self, nearest(seconds * rate_hz), rate_hz, breath, &mut chance)).collect();
        if let Some(arrest) = self.arrest {
            arrest.draw(rate_hz, &mut chance, &mut leads_mv);
            return Drawing { leads_mv, beats_s: Vec::new() };
        }
        if let Some(pacemaker) = self.pacemaker {
            pacemaker.pace(&mut cycles, rate_hz, &mut leads_mv);
        }
        for cycle in &cycles {
            build.draw(cycle, breath, rate_hz, &mut leads_mv);
        }
        Drawing { leads_mv, beats_s: cycles.iter().map(|cycle| cycle.r_s).collect() }
    }
}

fn possible(per_min: f64) -> f64 {
    if per_min.is_nan() { 70.0 } else { per_min.clamp(15.0, 250.0) }
}
