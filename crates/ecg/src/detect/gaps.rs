//! Carries a lead level through the places where it has no samples, and notes those places.

use std::collections::VecDeque;

use super::grid::Grid;
use super::tape::Tape;

/// No amplifier gives more. Such values would only overflow the arithmetic, and count as no sample.
const LARGEST_MV: f32 = 1e5;
/// A gap as short as this cannot hide a beat. Recorders leave them where a tall peak is out of range.
const BRIDGED_S: f64 = 0.04;

/// What one tick lacks.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Lack {
    pub(super) samples: usize,
    pub(super) could_hide_beat: bool,
}

#[derive(Debug, Default)]
pub(super) struct Gaps {
    held_mv: f32,
    /// After a gap the signal is shifted to go on from where it stopped, because a jump would look like a beat.
    shift_mv: Option<f32>,
    missing_run: usize,
    /// The ticks that lack something and have not been asked about, each by its first sample on the tape.
    lacks: VecDeque<(usize, Lack)>,
}

impl Gaps {
    /// Adds `length` samples to `tape`: those of `lead_mv`, and then missing ones.
    pub(super) fn record(&mut self, grid: Grid, lead_mv: &[f32], length: usize, tape: &mut Tape) {
        let is_whole = lead_mv.len() == length && lead_mv.iter().fold(true, |all, &mv| all & is_sample(mv));
        if let (true, Some(shift_mv), Some(last_mv)) = (is_whole, self.shift_mv, lead_mv.last()) {
            tape.extend(lead_mv.iter().map(|mv| mv + shift_mv));
            (self.held_mv, self.missing_run) = (last_mv + shift_mv, 0);
            return;
        }
        let start = tape.end();
        for (index, recorded) in tape.grow(length).iter_mut().enumerate() {
            match lead_mv.get(index) {
                Some(&mv) if is_sample(mv) => {
                    let shift_mv = *self.shift_mv.get_or_insert(self.held_mv - mv);
                    (self.held_mv, self.missing_run) = (mv + shift_mv, 0);
                }
                _ => self.miss(grid, start + index),
            }
            *recorded = self.held_mv;
        }
    }

    /// To be asked once about every tick, in order.
    pub(super) fn take_lack(&mut self, grid: Grid, tick: usize) -> Lack {
        let start = grid.first_point(tick) * grid.point_samples;
        self.lacks.pop_front_if(|(first, _)| *first == start).map(|(_, lack)| lack).unwrap_or_default()
    }

    fn miss(&mut self, grid: Grid, sample: usize) {
        self.missing_run = self.missing_run.saturating_add(1);
        let could_hide_beat = self.missing_run > grid.points(BRIDGED_S) * grid.point_samples;
        if could_hide_beat {
            self.shift_mv = None;
        }
        match self.lacks.back_mut() {
            Some((first, lack)) if sample < *first + grid.tick_samples() => {
                lack.samples += 1;
                lack.could_hide_beat |= could_hide_beat;
            }
            _ => self.lacks.push_back((sample - sample % grid.tick_samples(), Lack { samples: 1, could_hide_beat })),
        }
    }
}

fn is_sample(mv: f32) -> bool {
    mv.abs() <= LARGEST_MV
}
