//! Finds ectopic and missing beats by their timing alone.
//!
//! Breathing slows the heart abruptly but quickens it over several beats, so a sudden shortening is suspect and a
//! sudden lengthening is not. How sudden is measured by the differences nearby, as in Lipponen and Tarvainen (2019).

use std::ops::RangeInclusive;

use super::series::{Interval, Kind, Link, POSSIBLE_MS};

/// On each side of an interval: for the usual interval, and for the usual difference.
const NEAR: usize = 5;
const WIDE: usize = 30;
/// A shortening is sudden from so many times the lower quartile of the differences, within these shares of the interval.
const SUDDEN: f64 = 8.0;
const SUDDEN_SHARES: (f64, f64) = (0.1, 0.2);
/// Of the usual interval: beyond these a beat was added or dropped.
const USUAL_SHARES: RangeInclusive<f64> = 0.55..=1.75;
/// One interval so much longer than both of its neighbours is a pause.
const PAUSE: f64 = 1.4;

/// `is_vouched_for` tells whether the beat that ends an interval is known to be normal, however early.
pub(super) fn screen(intervals: &mut [Interval], is_vouched_for: impl Fn(usize) -> bool) {
    for interval in intervals.iter_mut().filter(|one| one.kind == Kind::Normal && !POSSIBLE_MS.contains(&one.ms)) {
        interval.kind = Kind::Missing;
    }
    let mut first = 0;
    for run in intervals.chunk_by_mut(|_, next| next.link != Link::Broken) {
        screen_run(run, |index| is_vouched_for(first + index));
        first += run.len();
    }
}

fn screen_run(run: &mut [Interval], is_vouched_for: impl Fn(usize) -> bool) {
    let ms: Vec<f64> = run.iter().map(|interval| interval.ms).collect();
    let steps: Vec<f64> = ms.array_windows().map(|[one, next]| (next - one).abs()).collect();
    let mut follows_early = false;
    for (index, interval) in run.iter_mut().enumerate() {
        let (own, usual) = (interval.ms, nearby(&ms, index, NEAR, 2));
        let before = if interval.link == Link::Joined && index > 0 { ms[index - 1] } else { usual };
        let after = ms.get(index + 1).copied().unwrap_or(usual);
        let (least, most) = (SUDDEN_SHARES.0 * usual, SUDDEN_SHARES.1 * usual);
        let is_early = before - own > least && !is_vouched_for(index) && {
            let sudden = (SUDDEN * nearby(&steps, index, WIDE, 4)).clamp(least, most);
            // Coming back from a pause to the usual interval is not early.
            before - own > sudden && (after - own > sudden || usual - own > sudden)
        };
        // The interval after an early beat is out too, and so is a run of early beats to its end.
        let goes_on = follows_early && usual - own > most && !is_vouched_for(index);
        if interval.kind == Kind::Normal {
            if is_early || follows_early {
                interval.kind = Kind::Ectopic;
            } else if !USUAL_SHARES.contains(&(own / usual)) || own > PAUSE * before.max(after) {
                interval.kind = Kind::Missing;
            }
        }
        follows_early = is_early || goes_on;
    }
}

/// Of the values within `reach` of `index`, the one that a `part`th of them lie below.
fn nearby(values: &[f64], index: usize, reach: usize, part: usize) -> f64 {
    let near = &values[index.saturating_sub(reach).min(values.len())..values.len().min(index + reach + 1)];
    let mut room = [0.0; 2 * WIDE + 1];
    let room = &mut room[..near.len()];
    room.copy_from_slice(near);
    if room.is_empty() { 0.0 } else { *room.select_nth_unstable_by(near.len() / part, f64::total_cmp).1 }
}
