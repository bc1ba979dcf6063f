//! The episodes of a whole recording: the division into stretches that the evidence supports best (Viterbi's method).

use super::evidence::evidence;
use super::windows::{WINDOW_S, Windows};
use crate::Episode;

/// What a start or an end costs in evidence.
const CHANGE: f32 = 7.0;

#[derive(Debug)]
pub(crate) struct Survey {
    windows: Windows,
    /// For each second, by how much the best division that ends in fibrillation beats the best that does not.
    margins: Vec<f32>,
}

impl Survey {
    pub(crate) fn new(rate_hz: f64, lead_count: usize) -> Self {
        Self { windows: Windows::new(rate_hz, lead_count), margins: Vec::new() }
    }

    pub(crate) fn push(&mut self, leads_mv: &[Vec<f32>]) {
        self.windows.push(leads_mv, |_, windows| {
            let before = self.margins.last().map_or(-CHANGE, |margin| margin.clamp(-CHANGE, CHANGE));
            self.margins.push(before + evidence(windows));
        });
    }

    /// The episodes `vf`, in order.
    pub(crate) fn finish(self, duration_s: f64) -> Vec<Episode> {
        let mut found: Vec<Episode> = Vec::new();
        let mut is_inside = false;
        for (second, &margin) in self.margins.iter().enumerate().rev() {
            let is_last = second + 1 == self.margins.len();
            let goes_on = is_inside;
            is_inside = margin
                > if is_last {
                    0.0
                } else if goes_on {
                    -CHANGE
                } else {
                    CHANGE
                };
            // A window counts only once it is nearly full of fibrillation, so all of it belongs to the episode.
            let end_s = if is_last { duration_s } else { (second + 1) as f64 };
            let start_s = ((second + 1) as f64 - WINDOW_S).max(0.0);
            match found.last_mut() {
                _ if !is_inside => {}
                Some(later) if later.start_s <= end_s => later.start_s = start_s,
                _ => found.push(Episode { kind: "vf", start_s, end_s, beats: 0 }),
            }
        }
        found.reverse();
        found
    }
}

/// The parts of `start_s` to `end_s` that lie in none of `episodes`, which are in order.
pub(crate) fn outside(episodes: &[Episode], start_s: f64, end_s: f64) -> Vec<(f64, f64)> {
    let later = &episodes[episodes.partition_point(|episode| episode.end_s <= start_s)..];
    let (mut parts, mut from_s) = (Vec::new(), start_s);
    for episode in later.iter().take_while(|episode| episode.start_s < end_s) {
        parts.push((from_s, episode.start_s));
        from_s = episode.end_s;
    }
    parts.push((from_s, end_s));
    parts.retain(|(from_s, to_s)| from_s < to_s);
    parts
}
