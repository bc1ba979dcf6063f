//! The episodes of a whole recording: from where fibrillation is seen, for as long as it goes on.

use super::evidence::Evidence;
use super::windows::Windows;
use crate::Episode;
use crate::viterbi::trace_back;

/// About so much of a window is fibrillation when it first counts.
const REACH_BACK_S: f64 = 2.5;
/// An episode removes the beats within it, so weaker evidence than this counts against one.
const DOUBT: f32 = 0.5;

#[derive(Debug)]
pub(crate) struct Survey {
    windows: Windows,
    seen: Division,
    goes_on: Division,
}

/// Viterbi's method: the division into seconds with and without fibrillation that the evidence supports best.
#[derive(Debug)]
struct Division {
    /// What a start or an end costs in evidence.
    change: f32,
    /// For each second, by how much the best division that ends in fibrillation beats the best that does not.
    margins: Vec<f32>,
}

impl Survey {
    pub(crate) fn new(rate_hz: f64, lead_count: usize) -> Self {
        let [seen, goes_on] = [8.0, 30.0].map(|change| Division { change, margins: Vec::new() });
        Self { windows: Windows::new(rate_hz, lead_count), seen, goes_on }
    }

    pub(crate) fn push(&mut self, leads_mv: &[Vec<f32>]) {
        self.windows.push(leads_mv, |now_s, windows| {
            if now_s.fract() == 0.0 {
                let evidence = Evidence::of(windows);
                self.seen.add(evidence.seen);
                self.goes_on.add(evidence.goes_on);
            }
        });
    }

    /// The episodes `vf`, in order.
    pub(crate) fn finish(self, duration_s: f64) -> Vec<Episode> {
        let (seen, goes_on) = (self.seen.best(), self.goes_on.best());
        let mut found: Vec<Episode> = Vec::new();
        let mut is_inside = false;
        for (second, (&is_seen, goes_on)) in (1..).zip(seen.iter().zip(goes_on)) {
            is_inside = is_seen || is_inside && goes_on;
            let start_s = (second as f64 - REACH_BACK_S).max(0.0);
            let end_s = if second == seen.len() { duration_s } else { second as f64 };
            match found.last_mut() {
                _ if !is_inside => {}
                Some(open) if start_s <= open.end_s => open.end_s = end_s,
                _ => found.push(Episode { kind: "vf", start_s, end_s, beats: 0 }),
            }
        }
        found
    }
}

impl Division {
    fn add(&mut self, evidence: f32) {
        let before = self.margins.last().map_or(-self.change, |margin| margin.clamp(-self.change, self.change));
        self.margins.push(before + evidence - DOUBT);
    }

    fn best(self) -> Vec<bool> {
        trace_back(&self.margins, self.change)
    }
}
