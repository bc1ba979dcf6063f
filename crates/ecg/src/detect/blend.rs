//! Joins the leads' envelopes into one, on which a usual beat has the height 1, and finds its peaks.

use super::candidate::Candidate;
use super::grid::Grid;
use super::lead::Lead;
use super::quick::{lower, top};
use super::r_peak::RPeaks;

/// An artefact in one lead counts little more than this many beats: just enough more to keep its peak in place.
const TALLEST: f32 = 1.4;
const LOWEST_CANDIDATE: f32 = 0.08;
/// Most peaks are P and T waves: this low, and this near to something this high. They are not worth measuring.
const WAVE_HEIGHT: f32 = 0.35;
const WAVE_REACH_S: f64 = 0.33;
const TOWERING: f32 = 0.7;

#[derive(Debug)]
pub(super) struct Blend {
    grid: Grid,
    heights: Vec<f32>,
    last_peak: usize,
    r_peaks: RPeaks,
}

impl Blend {
    pub(super) fn new(grid: Grid) -> Self {
        Self { grid, heights: Vec::new(), last_peak: 0, r_peaks: RPeaks::default() }
    }

    pub(super) fn push(&mut self, tick: usize, leads: &[Lead], mut offer: impl FnMut(Candidate)) {
        let total_weight: f32 = leads.iter().map(|lead| lead.level().weight).sum();
        if total_weight <= f32::MIN_POSITIVE {
            return;
        }
        // Weights change between ticks. Overlapping by two points keeps a peak on the border from falling between.
        let points = self.grid.first_point(tick) - 2..self.grid.first_point(tick + 1) + 2;
        self.heights.clear();
        self.heights.resize(points.len(), 0.0);
        let mut noise = 0.0;
        for lead in leads {
            let level = lead.level();
            let (share, per_mv) = (level.weight / total_weight, level.qrs_mv.recip());
            noise += share * level.noise_mv * per_mv;
            for (height, mv) in self.heights.iter_mut().zip(lead.envelope.get(points.clone())) {
                *height += share * capped(mv * per_mv);
            }
        }
        if top(&self.heights, |height| height) <= LOWEST_CANDIDATE {
            return;
        }
        for (point, &[before, height, after]) in (points.start + 1..).zip(self.heights.array_windows()) {
            if height > LOWEST_CANDIDATE && height > before && height >= after && point > self.last_peak + 2 {
                self.last_peak = point;
                if height < WAVE_HEIGHT && self.tallest_near(point, leads) > TOWERING * total_weight {
                    continue;
                }
                Candidate::measure(self.grid, leads, &mut self.r_peaks, point, height, noise)
                    .into_iter()
                    .for_each(&mut offer);
            }
        }
    }

    /// The sum over the leads of each one's greatest height near `point`, times its weight.
    fn tallest_near(&self, point: usize, leads: &[Lead]) -> f32 {
        let reach = self.grid.points(WAVE_REACH_S);
        let tallest = |lead: &Lead| capped(top(lead.envelope.around(point, reach), |mv| mv) / lead.level().qrs_mv);
        leads.iter().map(|lead| lead.level().weight * tallest(lead)).sum()
    }
}

fn capped(height: f32) -> f32 {
    lower(height, TALLEST + 0.01 * height)
}
