//! What one lead says about one beat.

use std::collections::VecDeque;

const KEPT: usize = 24;
/// So many times its background, a complex stands alone.
const CLEAR: f32 = 5.0;

#[derive(Clone, Copy, Debug)]
pub(super) struct Sighting {
    pub(super) time_s: f64,
    pub(super) family: u16,
    pub(super) width_ms: f32,
    pub(super) height_mv: f32,
    /// Its correlation with the normal beat, once that is learnt.
    pub(super) likeness: Option<f32>,
    /// Its width over the normal one, or over the least of a wide complex while that is unknown.
    pub(super) widening: f32,
    /// Its height over the normal one.
    pub(super) growth: f32,
    /// Its correlation with the complex before it.
    pub(super) echo: f32,
    /// Its envelope over that of its surroundings.
    pub(super) contrast: f32,
    /// Its shape has lately been seen several times.
    pub(super) is_familiar: bool,
}

impl Sighting {
    /// Whether it proves a heartbeat. Noise seldom repeats itself or stands alone.
    pub(super) fn is_sure(&self) -> bool {
        self.contrast > CLEAR || self.is_familiar && self.contrast > 2.0 || self.echo > 0.93 && self.contrast > 1.2
    }

    /// What it says of its lead's quality, from 0 to 1.
    pub(super) fn merit(&self) -> f32 {
        match (self.is_sure(), self.is_familiar || self.echo > 0.9) {
            (true, true) => 1.0,
            (true, false) => 0.6,
            (false, true) => 0.5,
            (false, false) => 0.0,
        }
    }

    pub(super) fn is_normal(&self) -> bool {
        self.likeness.is_some_and(|likeness| likeness > 0.9) && (0.6..1.6).contains(&self.growth)
    }

    /// Unlike the normal beat, in the way that a ventricular one is.
    pub(super) fn is_odd(&self) -> bool {
        self.likeness.map_or(self.widening >= 1.0, |likeness| {
            likeness < 0.75 || likeness < 0.92 && (self.widening > 1.3 || self.growth > 1.6)
        })
    }
}

/// The latest of one lead.
#[derive(Debug, Default)]
pub(super) struct Sightings(VecDeque<Sighting>);

impl Sightings {
    pub(super) fn add(&mut self, sighting: Sighting) {
        self.0.truncate(KEPT - 1);
        self.0.push_front(sighting);
    }

    /// The newest first.
    pub(super) fn iter(&self) -> impl Iterator<Item = &Sighting> + Clone {
        self.0.iter()
    }
}
