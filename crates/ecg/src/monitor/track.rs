//! Finds the beats of one lead by itself, so that noise in another cannot mislead it.

use super::complex::{Complex, POINTS, Shape, Stencil};
use super::contact::Contact;
use super::shapes::{Shapes, WIDE_MS};
use super::sighting::{Sighting, Sightings};
use crate::detect::{Live, top};

/// A complex is the highest point of the envelope for so long on either side.
pub(super) const REFRACTORY_S: f64 = 0.19;
/// The envelope of a complex of about 0.1 mV, and of one too tall to be a P wave.
const LEAST_MV: f32 = 0.015;
const SURE_MV: f32 = 0.08;
/// Of the usual size, the share that a beat must have.
const THRESHOLD: f32 = 0.3;
const OVERDUE_S: f64 = 1.5;
const T_WAVE_S: f64 = 0.45;
/// Anything narrower is what is left of a pacing spike.
const NARROWEST_MS: f32 = 33.0;

#[derive(Debug)]
pub(super) struct Track {
    lead: usize,
    pub(super) contact: Contact,
    pub(super) shapes: Shapes,
    pub(super) sightings: Sightings,
    /// From 0 to 1: how much of what it lately showed were surely beats.
    pub(super) quality: f32,
    /// Whether the step before the newest held anything half as tall as a beat.
    pub(super) is_loud: bool,
    level_mv: f32,
    last_top_mv: f32,
    last_shape: Shape,
    last_size_mv: f32,
    last_s: f64,
    off_s: f64,
}

impl Track {
    pub(super) fn new(lead: usize) -> Self {
        Self {
            lead,
            contact: Contact::Live,
            shapes: Shapes::default(),
            sightings: Sightings::default(),
            quality: 0.6,
            is_loud: false,
            level_mv: 0.0,
            last_top_mv: 0.0,
            last_shape: [0.0; POINTS],
            last_size_mv: 0.0,
            last_s: f64::NEG_INFINITY,
            off_s: f64::NEG_INFINITY,
        }
    }

    fn usual_mv(&self) -> f32 {
        self.shapes.normal().map_or(self.level_mv, |normal| normal.size_mv.min(self.level_mv))
    }

    /// Looks for a complex among the step's points from `start`.
    pub(super) fn step(&mut self, live: &Live, stencil: &Stencil, start: usize, may_learn: bool) -> Option<Sighting> {
        let (reach, end, now_s) = (live.points(REFRACTORY_S), start + live.step_points(), live.time_s(start));
        if self.contact == Contact::Off {
            self.off_s = now_s;
        }
        if self.shapes.normal().is_none() {
            // A jolt at the start must not set the level for good.
            self.level_mv *= 0.97;
        }
        if self.contact == Contact::Off || now_s - self.last_s > 2.5 {
            self.quality = (0.95 * self.quality).max(0.01);
        }
        let envelope_mv = live.envelope(self.lead, start, end);
        let top_mv = top(envelope_mv, |mv| mv);
        let loud_mv = if self.shapes.normal().is_some() { 0.5 * self.usual_mv() } else { 0.5 * SURE_MV };
        self.is_loud = std::mem::replace(&mut self.last_top_mv, top_mv) > loud_mv.max(LEAST_MV);
        let is_overdue = now_s - self.last_s > OVERDUE_S;
        let least_mv = if is_overdue { 0.0 } else { 0.5 * THRESHOLD * self.usual_mv() };
        if top_mv < least_mv.max(LEAST_MV) {
            return None;
        }
        let place = start + envelope_mv.iter().position(|&mv| mv == top_mv)?;
        let around_mv = live.envelope(self.lead, place - reach, place + reach + 1);
        if top(around_mv, |mv| mv) > top_mv {
            return None;
        }
        let complex = stencil.measure(live, self.lead, place);
        self.is_beat(&complex, is_overdue).then(|| self.sight(&complex, now_s - self.off_s < 0.6, may_learn))
    }

    fn is_beat(&self, complex: &Complex, is_overdue: bool) -> bool {
        let (since_s, share) = (complex.time_s - self.last_s, complex.size_mv / self.usual_mv());
        if since_s < REFRACTORY_S || complex.width_ms < NARROWEST_MS && complex.bulk_mv < 0.25 * complex.height_mv {
            return false;
        }
        let normal = self.shapes.normal();
        let is_blunt = complex.size_mv < 0.125 * complex.height_mv;
        let is_like_normal = normal.is_some_and(|normal| {
            let is_as_sharp = complex.size_mv / complex.height_mv > 0.8 * normal.size_mv / normal.height_mv;
            is_as_sharp && complex.likeness(&normal.shape).0 > 0.9
        });
        if is_like_normal && (since_s > T_WAVE_S || share > 0.5) {
            return true;
        }
        let is_t_wave = since_s < T_WAVE_S && complex.size_mv < 0.35 * self.last_size_mv;
        let is_p_wave = complex.height_mv < 0.3 && if normal.is_some() { share < 0.5 } else { is_blunt };
        let is_tall = share > THRESHOLD || complex.size_mv > SURE_MV && is_overdue;
        let is_broad = normal.is_some_and(|normal| complex.bulk_mv > 0.8 * normal.bulk_mv);
        (is_tall || is_broad) && !is_t_wave && !is_p_wave
    }

    fn sight(&mut self, complex: &Complex, is_near_gap: bool, may_learn: bool) -> Sighting {
        let rr_s = crate::numbers::single((complex.time_s - self.last_s).min(3.0));
        let normal = self.shapes.normal();
        let is_as_tall = (0.5..2.0).contains(&(complex.size_mv / self.last_size_mv));
        let growth = normal.map_or(1.0, |normal| complex.bulk_mv / normal.bulk_mv);
        let mut sighting = Sighting {
            time_s: complex.time_s,
            family: 0,
            width_ms: complex.width_ms,
            height_mv: complex.height_mv,
            likeness: normal.map(|normal| complex.likeness(&normal.shape).0),
            widening: normal.map_or(complex.width_ms / WIDE_MS, |normal| growth * normal.size_mv / complex.size_mv),
            growth,
            echo: complex.likeness(&self.last_shape).0 * if is_as_tall { 1.0 } else { 0.7 },
            contrast: if is_near_gap { 1.0 } else { complex.size_mv / complex.background_mv.max(1e-6) },
            is_familiar: false,
        };
        (sighting.family, sighting.is_familiar) = self.shapes.file(complex, rr_s, may_learn);
        if sighting.is_sure() {
            let is_first = self.shapes.normal().is_none() && complex.size_mv > self.level_mv;
            let change_mv = complex.size_mv - self.level_mv;
            self.level_mv += if is_first { change_mv } else { 0.15 * change_mv.min(self.level_mv) };
        }
        self.quality += 0.25 * (sighting.merit() - self.quality);
        (self.last_shape, self.last_size_mv, self.last_s) = (*complex.shape(), complex.size_mv, complex.time_s);
        self.sightings.add(sighting);
        sighting
    }
}
