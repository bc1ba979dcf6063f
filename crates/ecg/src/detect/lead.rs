//! One lead, from samples with gaps to the envelope of its QRS band.

use super::filter::Filter;
use super::grid::Grid;
use super::level::{DELAY_TICKS, Level, Levels, Tick};
use super::tape::Tape;
use crate::numbers::{extremes, quantile};

/// No amplifier gives more. Such values would only overflow the arithmetic, and count as no sample.
const LARGEST_MV: f32 = 1e5;
/// A gap as short as this cannot hide a beat. Recorders leave them where a tall peak is out of range.
const BRIDGED_S: f64 = 0.04;

#[derive(Debug)]
pub(super) struct Lead {
    grid: Grid,
    band_filter: Filter,
    envelope_filter: Filter,
    held_mv: f32,
    /// After a gap the signal is shifted to go on from where it stopped, because a jump would look like a beat.
    shift_mv: Option<f32>,
    missing_run: usize,
    /// The samples, level through gaps.
    pub(super) samples: Tape,
    /// The same, averaged into points.
    pub(super) trace: Tape,
    pub(super) band: Tape,
    pub(super) envelope: Tape,
    /// The newest tick, whose envelope is complete only when the next has come.
    unfinished: Option<Tick>,
    ticks: usize,
    levels: Levels,
    scratch: Vec<f32>,
}

impl Lead {
    pub(super) fn new(grid: Grid) -> Self {
        let (silence, kept) = (grid.first_point(0), grid.first_point(DELAY_TICKS + 1));
        Self {
            grid,
            band_filter: Filter::qrs_band(grid),
            envelope_filter: Filter::envelope(grid),
            held_mv: 0.0,
            shift_mv: None,
            missing_run: 0,
            samples: Tape::new(silence * grid.point_samples, kept * grid.point_samples),
            trace: Tape::new(silence, kept),
            band: Tape::new(silence / 2, kept),
            envelope: Tape::new(silence / 2, kept),
            unfinished: None,
            ticks: 0,
            levels: Levels::default(),
            scratch: Vec::new(),
        }
    }

    /// `is_beating` tells whether the last beats found are recent and trusted.
    pub(super) fn push(&mut self, tick_mv: &[f32], is_beating: bool) {
        let (has_samples, has_gap) = self.bridge_gaps(tick_mv);
        let samples = self.samples.get(self.samples.end() - tick_mv.len()..self.samples.end());
        let points = self.trace.grow(self.grid.tick_points);
        for (point, group) in points.iter_mut().zip(samples.chunks_exact(self.grid.point_samples)) {
            *point = group.iter().sum::<f32>() / group.len() as f32;
        }
        let (lowest_mv, highest_mv) = extremes(points);
        self.band_filter.run(&self.trace, &mut self.band, |mv| mv);
        for power in self.envelope_filter.run(&self.band, &mut self.envelope, |mv| mv * mv) {
            *power = power.sqrt();
        }

        let newest = Tick { has_samples, has_gap, lowest_mv, highest_mv, ..Tick::default() };
        if let Some(tick) = self.unfinished.replace(newest) {
            let points = self.grid.first_point(self.ticks - 1)..self.grid.first_point(self.ticks);
            self.scratch.clear();
            self.scratch.extend(self.envelope.get(points));
            let (peak_mv, floor_mv) = (extremes(&self.scratch).1, quantile(&mut self.scratch, 0.5));
            self.levels.push(Tick { peak_mv, floor_mv, ..tick }, is_beating);
        }
        self.ticks += 1;
    }

    /// The level at the tick that lies [`DELAY_TICKS`] behind the newest.
    pub(super) fn level(&self) -> Level {
        self.levels.current()
    }

    /// How much this lead adds to the blend at `point`.
    pub(super) fn say(&self, point: usize) -> f32 {
        self.level().weight * self.envelope.at(point) / self.level().qrs_mv
    }

    /// Records a tick. Tells whether it has any samples, and whether it has a gap that could hide a beat.
    fn bridge_gaps(&mut self, tick_mv: &[f32]) -> (bool, bool) {
        let longest_bridged = self.grid.points(BRIDGED_S) * self.grid.point_samples;
        let (mut has_samples, mut has_gap) = (false, false);
        for (recorded, &mv) in self.samples.grow(tick_mv.len()).iter_mut().zip(tick_mv) {
            if mv.abs() <= LARGEST_MV {
                let shift_mv = *self.shift_mv.get_or_insert(self.held_mv - mv);
                (self.held_mv, self.missing_run, has_samples) = (mv + shift_mv, 0, true);
            } else {
                self.missing_run = self.missing_run.saturating_add(1);
                if self.missing_run > longest_bridged {
                    (self.shift_mv, has_gap) = (None, true);
                }
            }
            *recorded = self.held_mv;
        }
        (has_samples, has_gap)
    }
}
