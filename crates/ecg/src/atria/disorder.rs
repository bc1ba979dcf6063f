//! An irregularly irregular rhythm at the bedside: from past intervals alone, with no look at the P waves.

use std::collections::VecDeque;

use super::intervals::{Intervals, WINDOW, judge, logarithm, weigh};
use super::weights::BEDSIDE;

/// Intervals older than this say nothing of the present rhythm.
const KEPT_S: f64 = 45.0;
const FEWEST_INTERVALS: usize = 12;
/// In beats.
const LONGEST_PATTERN: usize = 4;
/// Log-odds count up to this size, so that no few beats decide.
const MOST_ODDS: f32 = 2.0;
/// The log-odds, summed over seconds, that start the finding. It ends when as much has spoken against it.
const ENOUGH: f64 = 30.0;
/// A long interval is still only one beat's evidence.
const LONGEST_STEP_S: f64 = 2.0;

/// Page's cumulative sum over the disorder of the latest intervals.
#[derive(Clone, Debug, Default)]
pub(crate) struct Disorder {
    /// The end and the logarithm of each interval between two conducted beats.
    latest: VecDeque<(f64, f32)>,
    last_s: f64,
    was_ventricular: bool,
    evidence: f64,
    suspected_s: f64,
    onset_s: Option<f64>,
}

impl Disorder {
    /// Takes the next beat. `rr_s` is the interval that ends at it, or `None` if that is not to be trusted.
    pub(crate) fn add(&mut self, time_s: f64, rr_s: Option<f64>, is_ventricular: bool) {
        self.add_weighing(time_s, rr_s, is_ventricular, &BEDSIDE);
    }

    /// When the disorder began, for as long as it lasts.
    pub(crate) fn onset_s(&self) -> Option<f64> {
        self.onset_s
    }

    pub(super) fn add_weighing(&mut self, time_s: f64, rr_s: Option<f64>, is_ventricular: bool, weights: &[f32]) {
        let step_s = time_s - std::mem::replace(&mut self.last_s, time_s);
        if !(0.0..KEPT_S).contains(&step_s) {
            *self = Self { last_s: time_s, ..Self::default() };
        }
        let is_conducted = !(std::mem::replace(&mut self.was_ventricular, is_ventricular) | is_ventricular);
        let rr_s = rr_s.filter(|&rr_s| is_conducted && rr_s > 0.0);
        self.latest.extend(rr_s.map(|rr_s| (time_s, logarithm(rr_s))));
        while self.latest.len() > WINDOW || self.latest.front().is_some_and(|first| time_s - first.0 > KEPT_S) {
            self.latest.pop_front();
        }
        let odds = match judge(self.latest.iter().map(|interval| interval.1)) {
            _ if self.latest.len() < FEWEST_INTERVALS => -MOST_ODDS / 2.0,
            // Nothing new is known of the atria.
            _ if rr_s.is_none() => 0.0,
            _ if self.is_patterned() => -MOST_ODDS,
            Intervals::Uneven(measures) => weigh(&measures, weights).clamp(-MOST_ODDS, MOST_ODDS),
            Intervals::TooFew | Intervals::Regular => -MOST_ODDS,
        };
        if self.evidence <= 0.0 {
            // Most of a window must be disordered before the odds turn.
            self.suspected_s = self.latest.get(self.latest.len() / 4).map_or(time_s, |interval| interval.0);
        }
        let gained = f64::from(odds) * if step_s > 0.0 { step_s.min(LONGEST_STEP_S) } else { 0.0 };
        self.evidence = (self.evidence + gained).clamp(0.0, ENOUGH);
        if self.evidence >= ENOUGH {
            self.onset_s = Some(self.suspected_s);
        } else if self.evidence <= 0.0 {
            self.onset_s = None;
        }
    }

    /// Whether the intervals are regularly irregular, as in atrial bigeminy or Wenckebach's block: far more like those
    /// a few beats before than like their neighbours.
    fn is_patterned(&self) -> bool {
        let change = |lag: usize| {
            let pairs = self.latest.iter().zip(self.latest.iter().skip(lag));
            let count = pairs.len() as f32;
            pairs.map(|(earlier, later)| (later.1 - earlier.1).abs()).sum::<f32>() / count
        };
        (2..=LONGEST_PATTERN).map(change).fold(f32::INFINITY, f32::min) < 0.5 * change(1)
    }
}
