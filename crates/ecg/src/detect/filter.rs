//! Symmetric filters of finite length: they move no peak, and a jolt cannot make them ring.

use super::grid::Grid;
use super::tape::Tape;
use crate::numbers::single;

/// The band is the difference of two Gaussian blurs with these deviations.
const SHARP_S: f64 = 0.010;
const BLUNT_S: f64 = 0.022;
/// Blurs the lobes of one complex into a single hump.
const ENVELOPE_S: f64 = 0.025;

#[derive(Debug)]
pub(super) struct Filter {
    taps: Vec<f32>,
}

impl Filter {
    /// Passes the QRS complex, and little of P and T waves, wander and mains hum.
    pub(super) fn qrs_band(grid: Grid) -> Self {
        let reach = grid.points(3.0 * BLUNT_S);
        let (sharp, blunt) = (bell(grid, SHARP_S, reach), bell(grid, BLUNT_S, reach));
        Self { taps: sharp.iter().zip(blunt).map(|(sharp, blunt)| sharp - blunt).collect() }
    }

    pub(super) fn envelope(grid: Grid) -> Self {
        Self { taps: bell(grid, ENVELOPE_S, grid.points(2.5 * ENVELOPE_S)) }
    }

    /// How many points the output stays behind the input.
    pub(super) fn reach(&self) -> usize {
        self.taps.len() / 2
    }

    /// Brings `output` as far as `input` allows, filtering `prepare` of each value, and returns its new part.
    pub(super) fn run<'a>(&self, input: &Tape, output: &'a mut Tape, prepare: impl Fn(f32) -> f32) -> &'a mut [f32] {
        let source = input.get(output.end() - self.reach()..input.end());
        let fresh = output.grow(source.len() + 1 - self.taps.len());
        for (shift, tap) in self.taps.iter().enumerate() {
            for (sum, &value) in fresh.iter_mut().zip(&source[shift..]) {
                *sum += tap * prepare(value);
            }
        }
        fresh
    }
}

fn bell(grid: Grid, deviation_s: f64, reach: usize) -> Vec<f32> {
    let height = |tap: usize| (-0.5 * ((tap as f64 - reach as f64) / grid.points_hz / deviation_s).powi(2)).exp();
    let area: f64 = (0..=2 * reach).map(height).sum();
    (0..=2 * reach).map(|tap| single(height(tap) / area)).collect()
}
