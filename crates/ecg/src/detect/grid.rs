use crate::numbers::nearest;

/// A QRS complex has little above 40 Hz, so samples are averaged down to about this many points a second.
const LEAST_POINTS_HZ: f64 = 120.0;
const TICK_S: f64 = 0.25;
/// Tapes start with so many ticks of silence, so that looking back from the first sample needs no special case.
const LEAD_IN_TICKS: usize = 4;

/// The detector's three units of time: the recording's samples, points of several samples, and ticks of many points.
#[derive(Clone, Copy, Debug)]
pub(super) struct Grid {
    pub(super) points_hz: f64,
    pub(super) point_samples: usize,
    pub(super) tick_points: usize,
}

impl Grid {
    pub(super) fn new(rate_hz: f64) -> Self {
        let point_samples = nearest((rate_hz / LEAST_POINTS_HZ).floor()).max(1);
        let points_hz = rate_hz / point_samples as f64;
        Self { points_hz, point_samples, tick_points: nearest(TICK_S * points_hz) }
    }

    /// The same with ticks of at most `tick_s`.
    pub(super) fn ticking(self, tick_s: f64) -> Self {
        Self { tick_points: nearest((tick_s * self.points_hz).floor()), ..self }
    }

    pub(super) fn points(self, seconds: f64) -> usize {
        nearest(seconds * self.points_hz)
    }

    pub(super) fn ticks(self, seconds: f64) -> usize {
        nearest(seconds / self.tick_s())
    }

    pub(super) fn tick_s(self) -> f64 {
        self.tick_points as f64 / self.points_hz
    }

    pub(super) fn tick_samples(self) -> usize {
        self.tick_points * self.point_samples
    }

    /// Where on a tape of points this tick starts.
    pub(super) fn first_point(self, tick: usize) -> usize {
        (LEAD_IN_TICKS + tick) * self.tick_points
    }

    /// The time in the recording of a place on a tape of points.
    pub(super) fn time_s(self, point: usize) -> f64 {
        (point as f64 - self.first_point(0) as f64) / self.points_hz
    }
}
