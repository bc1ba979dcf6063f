//! One beat in one lead as its three waves, and the measures taken of them.

use std::array::from_fn;

use super::tape::{Cut, MARK, POINT_MS};
use crate::numbers::{nearest, single};

/// Points of each wave.
pub(super) const SPAN: usize = 24;
/// The middle of a complex may lie so many points from the detector's mark.
pub(super) const MOST_SHIFT: usize = 10;
/// Keeps ratios finite in a flat lead: the energy of a ripple of some microvolts.
pub(super) const TINY: f32 = 1e-4;
/// Where each wave starts, in points before or after the middle of the complex.
const P_BEFORE: usize = 32;
const QRS_BEFORE: usize = 11;
const T_AFTER: usize = 12;

pub(super) type Wave = [f32; SPAN];

/// In four lanes, which the compiler turns into vector instructions.
#[inline(always)]
pub(super) fn total(term: impl Fn(usize) -> f32) -> f32 {
    let mut sums = [0.0; 4];
    for group in 0..SPAN / 4 {
        for (lane, sum) in sums.iter_mut().enumerate() {
            *sum += term(4 * group + lane);
        }
    }
    // Without this barrier the compiler works back from the last additions, and uses no vectors at all.
    let sums = std::hint::black_box(sums);
    (sums[0] + sums[2]) + (sums[1] + sums[3])
}

#[inline]
pub(super) fn dot(one: &Wave, other: &Wave) -> f32 {
    total(|point| one[point] * other[point])
}

#[inline]
pub(super) fn squared_gap(one: &Wave, other: &Wave) -> f32 {
    total(|point| (one[point] - other[point]).powi(2))
}

/// 0 for equal waves, 1 for unrelated ones, 2 for opposite ones.
pub(super) fn unlikeness(one: &Wave, other: &Wave) -> f32 {
    squared_gap(one, other) / (dot(one, one) + dot(other, other) + TINY)
}

/// From -1 to 1, and 0 where two positive measures are equal: a bounded stand-in for the logarithm of their ratio.
#[inline]
pub(super) fn contrast(one: f32, other: f32) -> f32 {
    (one - other) / (one + other + 1e-9)
}

#[inline]
fn window(cut: &Cut, start: usize) -> &Wave {
    cut.get(start..).and_then(<[f32]>::first_chunk).unwrap_or(&[0.0; SPAN])
}

/// The unlevelled QRS complex, if its middle is at this point.
#[inline]
pub(super) fn qrs_at(cut: &Cut, middle: usize) -> &Wave {
    window(cut, middle - QRS_BEFORE)
}

#[inline]
pub(super) fn levelled(wave: &Wave) -> Wave {
    let mean = total(|point| wave[point]) / SPAN as f32;
    from_fn(|point| wave[point] - mean)
}

#[inline]
fn detrended(wave: &Wave) -> Wave {
    let (wave, ramp): (Wave, Wave) = (levelled(wave), from_fn(|point| point as f32 - 11.5));
    let slope = dot(&wave, &ramp) / dot(&ramp, &ramp);
    from_fn(|point| wave[point] - slope * ramp[point])
}

/// The point about which the slopes of all leads balance. Unlike a peak, it does not jump between R and S.
pub(super) fn middle(cuts: &[Cut], weights: &[f32]) -> usize {
    let (mut moment, mut mass) = (0.0, 1e-12);
    for (cut, weight) in cuts.iter().zip(weights) {
        let (earlier, later) = (window(cut, MARK - 13), window(cut, MARK - 11));
        let steepness: Wave = from_fn(|point| (later[point] - earlier[point]).powi(2));
        let sum = total(|point| steepness[point]);
        moment += weight * total(|point| steepness[point] * point as f32) / (sum + 0.02);
        mass += weight * sum / (sum + 0.02);
    }
    (MARK - 12 + nearest((moment / mass).into())).clamp(MARK - MOST_SHIFT + 3, MARK + MOST_SHIFT - 3)
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Shape {
    pub(crate) p: Wave,
    pub(crate) qrs: Wave,
    /// From the level just before the complex.
    pub(super) t: Wave,
}

impl Shape {
    /// `middle` may lie between points.
    pub(super) fn new(cut: &Cut, middle: f32) -> Self {
        let whole = nearest(f64::from(middle) - 0.5).clamp(MARK - MOST_SHIFT, MARK + MOST_SHIFT);
        let part = middle - whole as f32;
        let wave = |start: usize| -> Wave {
            let (earlier, later) = (window(cut, start), window(cut, start + 1));
            from_fn(|point| earlier[point] + part * (later[point] - earlier[point]))
        };
        let (qrs, t) = (wave(whole - QRS_BEFORE), wave(whole + T_AFTER));
        let level_mv = (qrs[0] + qrs[1] + qrs[2]) / 3.0;
        Self { p: detrended(&wave(whole - P_BEFORE)), qrs: levelled(&qrs), t: from_fn(|point| t[point] - level_mv) }
    }

    /// Moves this share of the way to `other`.
    pub(super) fn learn(&mut self, other: &Self, share: f32) {
        for (own, other) in [(&mut self.p, &other.p), (&mut self.qrs, &other.qrs), (&mut self.t, &other.t)] {
            *own = from_fn(|point| own[point] + share * (other[point] - own[point]));
        }
    }

    /// The step from each point of the complex to the next.
    #[inline]
    pub(super) fn slopes(&self) -> Wave {
        let mut later = [self.qrs[SPAN - 1]; SPAN];
        later[..SPAN - 1].copy_from_slice(&self.qrs[1..]);
        from_fn(|point| later[point] - self.qrs[point])
    }

    fn above_level(&self) -> Wave {
        let level_mv = (self.qrs[0] + self.qrs[1] + self.qrs[2]) / 3.0;
        from_fn(|point| self.qrs[point] - level_mv)
    }

    /// The area of the absolute signal over the 90 ms around the middle, in mV·points.
    pub(super) fn area(&self) -> f32 {
        let mv = self.above_level();
        total(|point| if point.abs_diff(QRS_BEFORE) <= 5 { mv[point].abs() } else { 0.0 })
    }

    /// How many of 15 points around the middle differ from `normal` by over a quarter of its height.
    pub(super) fn differing_points(&self, normal: &Self) -> u8 {
        let mv = normal.above_level();
        let height_mv = mv.iter().fold(0.0, |most: f32, mv| if mv.abs() > most { mv.abs() } else { most });
        let differs = |point: usize| (self.qrs[point] - normal.qrs[point]).abs() > 0.25 * height_mv;
        let count = total(|point| f32::from(u8::from((point.abs_diff(QRS_BEFORE) <= 7) & differs(point))));
        u8::try_from(nearest(count.into())).unwrap_or(u8::MAX)
    }
}

/// The time in which the leads together make all but the first and last fiftieth of their steep movement.
pub(super) fn width_ms(shapes: &[Shape]) -> f32 {
    let mut steepness = [0.0; SPAN];
    for slopes in shapes.iter().map(Shape::slopes) {
        steepness = from_fn(|point| steepness[point] + slopes[point].abs());
    }
    let floor = 0.08 * steepness.iter().copied().fold(0.0, f32::max);
    let steepness = steepness.map(|step| (step - floor).max(0.0));
    let sum = total(|point| steepness[point]);
    let reached = |share: f64| {
        let mut left = single(share) * sum;
        for (point, &step) in steepness.iter().enumerate() {
            if left < step {
                return point as f32 + left / step;
            }
            left -= step;
        }
        SPAN as f32
    };
    (reached(0.98) - reached(0.02)) * POINT_MS
}

/// The base-2 logarithm of a positive number to within 0.09, read off its bits: fast, and the same on every machine.
#[inline]
pub(crate) fn log(number: f32) -> f32 {
    number.to_bits().cast_signed() as f32 / 8_388_608.0 - 127.0
}
