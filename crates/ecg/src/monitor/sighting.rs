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
    /// How many times blunter it is than the normal beat, or wider than a wide one while that is unknown.
    pub(super) widening: f32,
    /// Its bulk over the normal one.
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
            (true, true) => (0.6 + 0.04 * self.contrast).min(1.0),
            (true, false) => 0.6,
            (false, true) => 0.5,
            (false, false) => 0.0,
        }
    }

    /// The energy of its difference from the normal beat, over that of the two. Size counts half as much as shape.
    pub(super) fn distance(&self) -> Option<f32> {
        self.likeness.map(|likeness| 1.0 - likeness + 0.5 * (1.0 - self.growth).powi(2) / (1.0 + self.growth.powi(2)))
    }

    pub(super) fn is_normal(&self) -> bool {
        // A sharp complex differs a little with where the samples fall on it.
        let is_as_sharp = (0.87..1.15).contains(&self.widening);
        self.distance().is_some_and(|distance| distance < if is_as_sharp { 0.09 } else { 0.045 })
    }

    /// Unlike the normal beat, in the way that a ventricular one is.
    pub(super) fn is_odd(&self) -> bool {
        self.distance()
            .map_or(self.widening >= 1.0, |distance| distance > 0.2 || distance > 0.05 && self.widening > 1.3)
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
