//! Symmetric filters of finite length: they move no peak, and a jolt cannot make them ring.

use super::grid::Grid;
use super::tape::Tape;
use crate::numbers::single;

/// The band is the difference of two Gaussian blurs with these deviations.
const SHARP_S: f64 = 0.009;
const BLUNT_S: f64 = 0.018;
/// Blurs the lobes of one complex into a single hump.
const ENVELOPE_S: f64 = 0.024;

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

    /// Brings `output` as far as `input` allows, with `finish` of each filtered value.
    pub(super) fn run(&self, input: &Tape, output: &mut Tape, finish: impl Fn(f32) -> f32 + Copy) {
        let source = input.get(output.end() - self.taps.len() / 2..input.end());
        let fresh = output.grow(source.len() + 1 - self.taps.len());
        let mut done = self.fill::<32>(source, fresh, finish);
        done += self.fill::<4>(&source[done..], &mut fresh[done..], finish);
        self.fill::<1>(&source[done..], &mut fresh[done..], finish);
    }

    /// Fills whole groups of `WIDTH` values, whose sums stay in registers, and returns how many values that were.
    fn fill<const WIDTH: usize>(&self, source: &[f32], fresh: &mut [f32], finish: impl Fn(f32) -> f32) -> usize {
        let (groups, reach) = (fresh.as_chunks_mut::<WIDTH>().0, self.taps.len() / 2);
        for (index, group) in groups.iter_mut().enumerate() {
            let window = &source[index * WIDTH..][..2 * reach + WIDTH];
            let middle = &window[reach..][..WIDTH];
            let mut sums: [f32; WIDTH] = std::array::from_fn(|lane| self.taps[reach] * middle[lane]);
            let pairs = window.array_windows::<WIDTH>().zip(window.array_windows::<WIDTH>().rev());
            for (tap, (early, late)) in self.taps[..reach].iter().zip(pairs) {
                for lane in 0..WIDTH {
                    sums[lane] += tap * (early[lane] + late[lane]);
                }
            }
            for (value, sum) in group.iter_mut().zip(sums) {
                *value = finish(sum);
            }
        }
        groups.len() * WIDTH
    }
}

fn bell(grid: Grid, deviation_s: f64, reach: usize) -> Vec<f32> {
    let height = |tap: usize| (-0.5 * ((tap as f64 - reach as f64) / grid.points_hz / deviation_s).powi(2)).exp();
    let area: f64 = (0..=2 * reach).map(height).sum();
    (0..=2 * reach).map(|tap| single(height(tap) / area)).collect()
}
