//! One lead, from samples with gaps to the envelope of its QRS band.

use super::filter::Filter;
use super::gaps::Gaps;
use super::grid::Grid;
use super::level::{DELAY_TICKS, Level, Levels, Tick};
use super::quick::{bounds, median, top};
use super::tape::Tape;

/// The envelope is smooth enough for so many of its points to give a tick's median.
const FLOOR_POINTS: usize = 7;

#[derive(Debug)]
pub(super) struct Lead {
    grid: Grid,
    gaps: Gaps,
    band_filter: Filter,
    envelope_filter: Filter,
    /// The samples, level through gaps and without pacing spikes.
    pub(super) samples: Tape,
    /// The same, averaged into points.
    pub(super) trace: Tape,
    pub(super) band: Tape,
    power: Tape,
    pub(super) envelope: Tape,
    levels: Levels,
}

impl Lead {
    pub(super) fn new(grid: Grid) -> Self {
        let (silence, kept) = (grid.first_point(0), grid.first_point(DELAY_TICKS + 2));
        Self {
            grid,
            gaps: Gaps::default(),
            band_filter: Filter::qrs_band(grid),
            envelope_filter: Filter::envelope(grid),
            samples: Tape::new(silence * grid.point_samples, kept * grid.point_samples),
            trace: Tape::new(silence - grid.tick_points, kept),
            band: Tape::new(silence / 2, kept),
            power: Tape::new(silence / 2, silence),
            envelope: Tape::new(silence / 4, kept),
            levels: Levels::new(),
        }
    }

    /// Takes `length` samples, of which `lead_mv` has the first.
    pub(super) fn record(&mut self, lead_mv: &[f32], length: usize) {
        self.gaps.record(self.grid, lead_mv, length, &mut self.samples);
    }

    /// Filters the samples before `clean`, which change no more. No value depends on how often this is done.
    pub(super) fn filter(&mut self, clean: usize) {
        let point_samples = self.grid.point_samples;
        let samples_mv = self.samples.get(self.trace.end() * point_samples..clean);
        // The usual rates get loops of their own, which the compiler can unroll.
        match point_samples {
            1 => self.trace.extend(samples_mv.iter().copied()),
            2 => self.trace.extend(samples_mv.as_chunks::<2>().0.iter().map(|group| mean(group))),
            3 => self.trace.extend(samples_mv.as_chunks::<3>().0.iter().map(|group| mean(group))),
            4 => self.trace.extend(samples_mv.as_chunks::<4>().0.iter().map(|group| mean(group))),
            _ => self.trace.extend(samples_mv.chunks_exact(point_samples).map(mean)),
        }
        self.band_filter.run(&self.trace, &mut self.band, |mv| mv);
        self.power.extend(self.band.get(self.power.end()..self.band.end()).iter().map(|mv| mv * mv));
        self.envelope_filter.run(&self.power, &mut self.envelope, f32::sqrt);
    }

    /// Gives the next `tick` to the levels. `is_beating` tells whether the last beats found are recent and trusted.
    pub(super) fn measure(&mut self, tick: usize, is_beating: bool) {
        let points = self.grid.first_point(tick)..self.grid.first_point(tick + 1);
        let (lowest_mv, highest_mv) = bounds(self.trace.get(points.clone()));
        let envelope_mv = self.envelope.get(points);
        let spaced = |part: usize| envelope_mv[(2 * part + 1) * envelope_mv.len() / (2 * FLOOR_POINTS)];
        let lack = self.gaps.take_lack(self.grid, tick);
        let tick = Tick {
            has_samples: lack.samples < self.grid.tick_samples(),
            has_gap: lack.could_hide_beat,
            is_flat: false,
            lowest_mv,
            highest_mv,
            peak_mv: top(envelope_mv, |mv| mv),
            floor_mv: median::<FLOOR_POINTS>(std::array::from_fn(spaced)),
        };
        self.levels.push(tick, is_beating);
    }

    /// Whether the lead has a gap in `tick` that could hide a beat. To be asked in place of [`Self::measure`].
    pub(super) fn take_gap(&mut self, tick: usize) -> bool {
        self.gaps.take_lack(self.grid, tick).could_hide_beat
    }

    /// The level at the tick that lies [`DELAY_TICKS`] behind the newest.
    pub(super) fn level(&self) -> Level {
        self.levels.current()
    }

    /// How much this lead adds to the blend at `point`.
    pub(super) fn say(&self, point: usize) -> f32 {
        self.level().weight * self.envelope.at(point) / self.level().qrs_mv
    }
}

fn mean(group_mv: &[f32]) -> f32 {
    group_mv.iter().sum::<f32>() * (group_mv.len() as f32).recip()
}
