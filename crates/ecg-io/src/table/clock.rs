//! The sampling rate and the gaps that a time column shows. Times are in the column's own unit.

use std::collections::VecDeque;

use crate::counts::{longest_gaps, nearest_whole};

/// A step of so many usual ones is a gap. Times rounded to milliseconds make steps of up to 1.44 at 720 Hz.
const GAP_STEPS: f64 = 1.6;
const MOST_GAPS: usize = 1 << 20;

/// Rows that a table leaves out.
pub(super) struct Gap {
    pub(super) before_row: u64,
    pub(super) samples: u64,
}

pub(super) struct Clock {
    usual_step: f64,
    last: Option<f64>,
    rows: u64,
    /// The first time since the last gap, and the steps since then.
    run: (f64, f64),
    /// The number, sum and range of the steps that are no gaps.
    steps: f64,
    span: f64,
    step_range: [f64; 2],
    /// The periods with which every time lies within one sample of its place.
    periods: [f64; 2],
    /// The row after each gap, its line, and the step to it.
    gaps: Vec<(u64, u64, f64)>,
    uneven_line: Option<u64>,
}

impl Clock {
    pub(super) fn new(first_times: &[f64]) -> Self {
        let mut steps: Vec<f64> = first_times.windows(2).map(|pair| pair[1] - pair[0]).collect();
        steps.sort_by(f64::total_cmp);
        let median = steps.get(steps.len().saturating_sub(1) / 2).copied().unwrap_or(0.0);
        steps.retain(|&step| step <= 2.05 * median);
        Self {
            usual_step: steps.iter().sum::<f64>() / steps.len() as f64,
            last: None,
            rows: 0,
            run: (0.0, 0.0),
            steps: 0.0,
            span: 0.0,
            step_range: [f64::INFINITY, 0.0],
            periods: [0.0, f64::INFINITY],
            gaps: Vec::new(),
            uneven_line: None,
        }
    }

    pub(super) fn see(&mut self, time: f64, line: u64) {
        match self.last.replace(time).map(|last| time - last) {
            _ if self.uneven_line.is_some() => {}
            None => self.run = (time, 0.0),
            Some(step) if step > GAP_STEPS * self.usual_step && self.gaps.len() < MOST_GAPS => {
                self.gaps.push((self.rows, line, step));
                self.run = (time, 0.0);
            }
            Some(step) => {
                (self.steps, self.span, self.run.1) = (self.steps + 1.0, self.span + step, self.run.1 + 1.0);
                self.step_range = [self.step_range[0].min(step), self.step_range[1].max(step)];
                let (elapsed, steps) = (time - self.run.0, self.run.1);
                self.periods =
                    [self.periods[0].max(elapsed / (steps + 1.0)), self.periods[1].min(elapsed / (steps - 1.0))];
                if step <= 0.0 || self.periods[0] > self.periods[1] {
                    self.uneven_line = Some(line);
                }
            }
        }
        self.rows += 1;
    }

    /// The time from one sample to the next, or the line at which the times stop being even.
    pub(super) fn period(&self) -> Result<f64, u64> {
        self.uneven_line.map_or(Ok(self.span / self.steps), Err)
    }

    /// The roundest rate that the precision of the times allows.
    pub(super) fn rate_hz(&self, seconds_per_unit: f64) -> f64 {
        let rate_hz = self.steps / self.span / seconds_per_unit;
        let rounding = (self.step_range[1] - self.step_range[0]) * ((self.gaps.len() + 1) as f64).sqrt();
        let doubt_hz = rate_hz * (rounding / self.span + 1e-9);
        let mut rounded = [1.0, 10.0, 100.0, 1000.0].into_iter().map(|parts| (rate_hz * parts).round() / parts);
        rounded.find(|rounded| (rounded - rate_hz).abs() <= doubt_hz).unwrap_or(rate_hz)
    }

    /// The gaps, or the line at which they grow too long.
    pub(super) fn gaps(&self, rate_hz: f64) -> Result<VecDeque<Gap>, u64> {
        let mut left = longest_gaps(rate_hz);
        let gap = |&(before_row, line, step): &(u64, u64, f64)| {
            let samples = nearest_whole(step * self.steps / self.span - 1.0).ok_or(line)?;
            left = left.checked_sub(samples).ok_or(line)?;
            Ok(Gap { before_row, samples })
        };
        self.gaps.iter().map(gap).collect()
    }
}
