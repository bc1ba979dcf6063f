//! The shape and measures of one complex in one lead.

use crate::detect::{Live, bounds, median};
use crate::numbers::highest;

pub(super) const POINTS: usize = 32;
const POINT_S: f64 = 0.008;
const POINT_MS: f32 = 8.0;
/// Shapes are compared at shifts of up to so many points either way.
const PLAY: usize = 2;
const SPAN: usize = POINTS + 2 * PLAY;
/// So many points lie before the top of the envelope.
const BEFORE: usize = 15;
/// The complex lasts while its slope keeps coming back to this share of the steepest.
const LEAST_SLOPE: f32 = 0.17;
const LONGEST_LULL: usize = 3;

/// Without level or tilt, and of length 1.
pub(super) type Shape = [f32; POINTS];

/// Where the points of a complex lie on the tapes.
#[derive(Debug)]
pub(super) struct Stencil {
    offsets: [usize; SPAN],
    background: [usize; 11],
    r_reach: usize,
}

impl Stencil {
    pub(super) fn new(live: &Live) -> Self {
        Self {
            offsets: std::array::from_fn(|point| live.points(point as f64 * POINT_S)),
            background: std::array::from_fn(|point| live.points(point as f64 * 0.06)),
            r_reach: live.points(0.05),
        }
    }

    /// The complex whose envelope is highest at `top`.
    pub(super) fn measure(&self, live: &Live, lead: usize, top: usize) -> Complex {
        let start = top - self.offsets[BEFORE];
        let trace_mv = live.trace(lead, start, start + self.offsets[SPAN - 1] + 1);
        let mv = self.offsets.map(|offset| trace_mv[offset] - trace_mv[0]);
        let shapes: [Shape; 2 * PLAY + 1] =
            std::array::from_fn(|shift| unit(std::array::from_fn(|point| mv[shift + point])));
        let (first, last) = extent(&mv);
        let (lowest_mv, highest_mv) = bounds(&mv[first.min(BEFORE - 6) - 1..=last.max(BEFORE + 6) + 1]);
        let middle: Shape = std::array::from_fn(|point| mv[PLAY + point]);
        let start = top - self.background[7];
        let envelope_mv = live.envelope(lead, start, start + self.background[10] + 1);
        let r_peak = highest(live.band(lead, top - self.r_reach, top + self.r_reach + 1), |mv| mv.abs());
        Complex {
            time_s: live.time_s(top - self.r_reach + r_peak),
            shapes,
            size_mv: envelope_mv[self.background[7]],
            background_mv: median(self.background.map(|offset| envelope_mv[offset])),
            width_ms: POINT_MS * (last + 1 - first) as f32,
            height_mv: highest_mv - lowest_mv,
            bulk_mv: dot(&middle, &shapes[PLAY]) / (POINTS as f32).sqrt(),
        }
    }
}

#[derive(Debug)]
pub(super) struct Complex {
    pub(super) time_s: f64,
    shapes: [Shape; 2 * PLAY + 1],
    /// The top of its envelope.
    pub(super) size_mv: f32,
    /// The median of the envelope around it.
    pub(super) background_mv: f32,
    pub(super) width_ms: f32,
    pub(super) height_mv: f32,
    /// Its root mean square, which grows with both height and width.
    pub(super) bulk_mv: f32,
}

impl Complex {
    pub(super) fn shape(&self) -> &Shape {
        &self.shapes[PLAY]
    }

    /// The best correlation with `other`, and its own shape at that shift.
    pub(super) fn likeness(&self, other: &Shape) -> (f32, &Shape) {
        let all = self.shapes.iter().map(|shape| (dot(shape, other), shape));
        all.fold((-1.0, self.shape()), |best, next| if next.0 > best.0 { next } else { best })
    }
}

pub(super) fn unit(values: Shape) -> Shape {
    let mean = dot(&values, &[1.0 / POINTS as f32; POINTS]);
    let ramp: Shape = std::array::from_fn(|point| point as f32 - 0.5 * (POINTS - 1) as f32);
    let tilt = dot(&values, &ramp) / dot(&ramp, &ramp);
    let centred: Shape = std::array::from_fn(|point| values[point] - mean - tilt * ramp[point]);
    let scale = (dot(&centred, &centred) + 1e-12).sqrt().recip();
    centred.map(|value| value * scale)
}

pub(super) fn dot(one: &Shape, other: &Shape) -> f32 {
    let mut sums = [0.0; 4];
    for (one, other) in one.as_chunks::<4>().0.iter().zip(other.as_chunks::<4>().0) {
        sums = std::array::from_fn(|lane| sums[lane] + one[lane] * other[lane]);
    }
    (sums[0] + sums[2]) + (sums[1] + sums[3])
}

/// The first and last steep points, neither at an end of `mv`.
fn extent(mv: &[f32; SPAN]) -> (usize, usize) {
    let slopes: [f32; SPAN - 2] = std::array::from_fn(|point| (mv[point + 2] - mv[point]).abs());
    let steepest = BEFORE - 7 + highest(&slopes[BEFORE - 7..BEFORE + 6], |&slope| slope);
    let further = |end: usize, point: usize| {
        let goes_on = slopes[point] >= LEAST_SLOPE * slopes[steepest] && point.abs_diff(end) <= LONGEST_LULL + 1;
        if goes_on { point } else { end }
    };
    ((0..steepest).rev().fold(steepest, further) + 1, (steepest..SPAN - 2).fold(steepest, further) + 1)
}
