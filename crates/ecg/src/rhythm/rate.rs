//! Findings of a heart that is too slow, too fast, or misses a beat.

use super::Episode;
use super::criteria::{is_early, is_pause};
use super::timeline::Timeline;
use crate::Settings;
use crate::numbers::nearest;

pub(super) fn pauses(timeline: &Timeline, settings: &Settings, found: &mut Vec<Episode>) {
    let Timeline { rr_s, mean_s, .. } = timeline;
    for beat in 1..rr_s.len() {
        let was_premature = timeline.is_ectopic(beat - 1) || is_early(rr_s[beat - 1], mean_s[beat - 1], settings);
        let due_s = if timeline.fibrillates[beat] { f64::NAN } else { mean_s[beat] };
        if is_pause(rr_s[beat], due_s, was_premature, settings) {
            found.push(timeline.episode("pause", beat - 1, beat));
        }
    }
}

/// The mean rate counts beats of every class.
pub(super) fn beyond_limits(timeline: &Timeline, settings: &Settings, found: &mut Vec<Episode>) {
    let count = nearest(settings.mean_intervals);
    let (longest_s, shortest_s) = (60.0 / settings.rate_low, 60.0 / settings.rate_high);
    let means_s: Vec<f64> = (0..timeline.beats.len()).map(|last| timeline.mean_over_s(count, last)).collect();
    let spans = || means_s.iter().enumerate().skip(count).map(|(last, &mean_s)| (mean_s, (last - count, last)));
    timeline.join("bradycardia", spans().filter(|span| span.0 > longest_s).map(|span| span.1), found);
    timeline.join("tachycardia", spans().filter(|span| span.0 < shortest_s).map(|span| span.1), found);
}
