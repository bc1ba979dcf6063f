//! A pacemaker that does not sense fibrillation goes on firing, and its spikes must not pass for beats.

use super::sums::sum_pairs;
use crate::numbers::nearest;

const WIDEST_S: f64 = 0.007;
const LEAST_MV: f32 = 0.4;
/// Beside a spike the trace moves by less than this share of its height, unlike beside an R peak or in mains hum.
const CALM: f32 = 0.25;
const GROUP: usize = 32;

/// Levels each spike with the samples beside it.
pub(super) fn remove_spikes(samples_mv: &mut [f32], rate_hz: f64) {
    let reach = nearest(WIDEST_S * rate_hz).max(1);
    let (first, end) = (2 * reach, samples_mv.len().saturating_sub(2 * reach));
    for start in (first..end).step_by(GROUP) {
        let start = start.min(end.saturating_sub(GROUP)).max(first);
        let group = start..end.min(start + GROUP);
        let jump = |earlier: f32, mv: f32| f32::from((mv - earlier).abs() > LEAST_MV);
        if sum_pairs(&samples_mv[start - reach..], &samples_mv[group.clone()], jump) == 0.0 {
            continue;
        }
        for at in group {
            let [far_before, before, mv, after, far_after] =
                std::array::from_fn(|place| samples_mv[at + place * reach - 2 * reach]);
            let height_mv = (mv - before.max(after)).max(before.min(after) - mv);
            if height_mv > LEAST_MV && (before - far_before).abs().max((after - far_after).abs()) < CALM * height_mv {
                samples_mv[at] = 0.5 * (before + after);
            }
        }
    }
}
