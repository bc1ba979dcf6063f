//! Where the QRS complex of an averaged beat begins and ends: at the nearest stretches that are straight and not steep.
//!
//! Straightness does not mind a sloping ST segment, and tells the PQ segment from the crests of P and Q.

use super::cuts::{MARK, STEP_S};

/// In points, of 2 ms each.
pub(super) const PQ_LENGTH: usize = 10;
const ST_LENGTH: usize = 15;
const LONGEST_LULL: usize = 12;
const FARTHEST_STEEP: usize = 55;
const PQ_SEARCH: usize = 32;
const J_SEARCH: usize = 50;
/// Of the steepest slope.
const STEEP_SHARE: f64 = 0.3;
/// What a slope of 1 mV/s beyond a segment's usual one counts for, in mV of crookedness.
const SLOPE_COST_S: f64 = 0.003;

#[derive(Clone, Copy, Debug)]
pub(super) struct Bounds {
    /// The isoelectric level is that of the points just before it.
    pub(super) onset: usize,
    pub(super) j: usize,
}

impl Bounds {
    /// One pair for all leads, since a lead in which the complex ends early has its ST segment no sooner.
    pub(super) fn of(leads_mv: &[&[f64]]) -> Option<Self> {
        let leads_mv: Vec<Vec<f64>> = leads_mv.iter().map(|mv| smoothed(mv)).collect();
        let speed = |at: usize| leads_mv.iter().map(|mv| (mv[at + 2] - mv[at - 2]).abs()).sum::<f64>();
        let steepest = (MARK - 35..MARK + 35).max_by(|one, other| speed(*one).total_cmp(&speed(*other)))?;
        let edge = |outward: &mut dyn Iterator<Item = usize>| {
            let steep = outward.filter(|at| speed(*at) > STEEP_SHARE * speed(steepest));
            steep.fold(steepest, |edge, at| if at.abs_diff(edge) <= LONGEST_LULL { at } else { edge })
        };
        let first = edge(&mut (MARK - FARTHEST_STEEP..steepest).rev());
        let last = edge(&mut (steepest..MARK + FARTHEST_STEEP));
        let cost = |start: usize, length: usize, usual_mv_s: f64| {
            let of_lead = |mv: &Vec<f64>| {
                let line = Line::through(&mv[start..=start + length]);
                line.scatter_mv + SLOPE_COST_S * (line.slope_mv_s.abs() - usual_mv_s).max(0.0)
            };
            leads_mv.iter().map(of_lead).sum::<f64>() / leads_mv.len() as f64
        };
        let before = (first - PQ_SEARCH..first).rev().map(|end| (end, cost(end - PQ_LENGTH, PQ_LENGTH, 0.5)));
        let after = (last..last + J_SEARCH).map(|start| (start, cost(start, ST_LENGTH, 2.5)));
        Some(Self { onset: first_calm(before.collect(), 0.001)?, j: first_calm(after.collect(), 0.002)? })
    }
}

/// The calmest place shows what the noise allows.
fn first_calm(costs: Vec<(usize, f64)>, tolerance_mv: f64) -> Option<usize> {
    let least = costs.iter().map(|place| place.1).reduce(f64::min)?;
    costs.into_iter().find(|place| place.1 <= 2.0 * least + tolerance_mv).map(|place| place.0)
}

fn smoothed(mv: &[f64]) -> Vec<f64> {
    let near = |at: usize| &mv[at.saturating_sub(2)..mv.len().min(at + 3)];
    (0..mv.len()).map(|at| near(at).iter().sum::<f64>() / near(at).len() as f64).collect()
}

/// By least squares.
pub(super) struct Line {
    pub(super) middle_mv: f64,
    pub(super) slope_mv_s: f64,
    scatter_mv: f64,
}

impl Line {
    pub(super) fn through(mv: &[f64]) -> Self {
        let count = mv.len() as f64;
        let middle_mv = mv.iter().sum::<f64>() / count;
        let (mut both, mut times, mut levels) = (0.0, 0.0, 0.0);
        for (point, mv) in mv.iter().enumerate() {
            let (s, mv) = ((point as f64 - (count - 1.0) / 2.0) * STEP_S, mv - middle_mv);
            (both, times, levels) = (both + s * mv, times + s * s, levels + mv * mv);
        }
        let scatter_mv = ((levels - both * both / times).max(0.0) / count).sqrt();
        Self { middle_mv, slope_mv_s: both / times, scatter_mv }
    }
}
