//! Bounds a QRS complex: the slopes around an R slope that form a V with it.

use super::shape::Shape;
use super::slopes::{Corner, Slope, Slopes, tallest_mv};

/// An R slope is the tallest this far to either side.
const R_REACH_S: f64 = 0.08;
/// B: a slope of the complex is at least this share of its largest.
const LEAST_SHARE: f32 = 0.3;
/// C: smaller steps end the complex once they last longer than this.
const LONGEST_STEP_S: f64 = 0.04;
/// Slopes that go on for longer are an oscillation. Those that end sooner are a spike.
const MOST_WIDTH_S: f64 = 0.6;
const LEAST_WIDTH_S: f64 = 0.025;

#[derive(Clone, Copy, Debug)]
pub(super) struct Complex {
    /// The middle of the R slope, and its height.
    pub(super) time_s: f64,
    pub(super) height_mv: f32,
    /// The highest and the lowest corner near the R slope.
    pub(super) top: Corner,
    pub(super) bottom: Corner,
    pub(super) shape: Shape,
}

impl Complex {
    /// The complex whose R slope this is, if there is one.
    pub(super) fn around(r_slope: &Slope, slopes: &Slopes) -> Option<Self> {
        let (time_s, height_mv) = (r_slope.middle_s(), r_slope.height_mv);
        if tallest_mv(slopes.around(time_s, R_REACH_S)) > height_mv {
            return None;
        }
        let is_large = |slope: &&Slope| slope.height_mv >= LEAST_SHARE * height_mv;
        let mut members = Vec::new();
        let (mut start_s, mut end_s) = (r_slope.from.time_s, r_slope.to.time_s);
        for slope in slopes.within(time_s - MOST_WIDTH_S..time_s).iter().rev().filter(is_large) {
            if start_s - slope.to.time_s > LONGEST_STEP_S {
                break;
            }
            start_s = slope.from.time_s;
            members.push(slope);
        }
        for slope in slopes.within(time_s..time_s + MOST_WIDTH_S).iter().filter(is_large) {
            if slope.from.time_s - end_s > LONGEST_STEP_S {
                break;
            }
            end_s = slope.to.time_s;
            members.push(slope);
        }
        let is_v = members.iter().any(|slope| slope.is_rising() != r_slope.is_rising());
        // The sum of the durations of the slopes and of the steps between them.
        let width_s = end_s - start_s;
        if !is_v || !(LEAST_WIDTH_S..=MOST_WIDTH_S).contains(&width_s) {
            return None;
        }
        let near = members.iter().filter(|slope| (slope.middle_s() - time_s).abs() <= R_REACH_S);
        let corners = near.flat_map(|slope| [slope.from, slope.to]);
        let by_level = |one: &Corner, other: &Corner| one.mv.total_cmp(&other.mv);
        let (top, bottom) = (corners.clone().max_by(by_level)?, corners.min_by(by_level)?);
        Some(Self { time_s, height_mv, top, bottom, shape: Shape::around(time_s, slopes) })
    }

    /// From -1, all downward, to 1.
    pub(super) fn balance(&self) -> f32 {
        ((self.top.mv + self.bottom.mv) / (self.top.mv - self.bottom.mv)).clamp(-1.0, 1.0)
    }
}
