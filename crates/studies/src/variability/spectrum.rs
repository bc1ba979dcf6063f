//! Welch's spectrum of the normal intervals, resampled by a cubic spline.

use std::f64::consts::TAU;
use std::ops::RangeInclusive;

use realfft::RealFftPlanner;

use super::series::{Interval, Kind, Link};
use crate::numbers::{mean, nearest, rounded};

/// The bounds of VLF, LF and HF. Each band holds its lower one.
pub const BAND_EDGES_HZ: [f64; 4] = [0.0033, 0.04, 0.15, 0.4];
/// Between the values of [`Charts::spectrum_ms2_hz`](super::Charts::spectrum_ms2_hz).
pub const SPECTRUM_STEP_HZ: f64 = RATE_HZ / WINDOW as f64;

const RATE_HZ: f64 = 4.0;
const HIGHEST_HZ: f64 = 0.5;
const WINDOW: usize = 512;
/// The slowest waves of VLF do not fit in the usual window.
const VLF_WINDOW: usize = 1024;
/// About 300 intervals, or about five minutes of a slow heart.
const LEAST_INTERVALS: usize = 270;
const LEAST_S: f64 = 270.0;
/// The spline bridges one or two ectopic beats, and no more.
const LONGEST_HOLE_S: f64 = 3.5;
const LEAST_FILLED: f64 = 0.8;

pub(super) struct Spectra {
    usual: Vec<Window>,
    slow: Vec<Window>,
}

struct Window {
    middle_s: f64,
    /// In ms²/Hz, from 0 Hz.
    density: Vec<f64>,
}

/// Normal intervals with no break or long hole among them.
struct Stretch {
    intervals: Vec<Interval>,
    resampled_ms: Vec<f64>,
}

impl Spectra {
    pub(super) fn of(intervals: &[Interval]) -> Self {
        let mut stretches = Vec::new();
        for run in intervals.chunk_by(|_, next| next.link != Link::Broken) {
            let normal: Vec<Interval> = run.iter().copied().filter(|one| one.kind == Kind::Normal).collect();
            let close = |one: &Interval, next: &Interval| {
                one.end_s < next.end_s && next.start_s() - one.end_s <= LONGEST_HOLE_S
            };
            let is_long =
                |all: &&[Interval]| all.len() >= LEAST_INTERVALS || all[all.len() - 1].end_s - all[0].end_s >= LEAST_S;
            let resampled = |all: &[Interval]| Stretch { intervals: all.to_vec(), resampled_ms: resample(all) };
            stretches.extend(normal.chunk_by(close).filter(is_long).map(resampled));
        }
        Self { usual: windows(&stretches, WINDOW), slow: windows(&stretches, VLF_WINDOW) }
    }

    /// VLF, LF and HF in ms², from the windows whose middle lies in the span.
    pub(super) fn bands(&self, span_s: &RangeInclusive<f64>) -> [Option<f64>; 3] {
        [(0, &self.slow, VLF_WINDOW), (1, &self.usual, WINDOW), (2, &self.usual, WINDOW)].map(
            |(band, windows, length)| {
                let step_hz = RATE_HZ / length as f64;
                let [low, high] = [band, band + 1].map(|edge| nearest((BAND_EDGES_HZ[edge] / step_hz).ceil()));
                let inside = windows.iter().filter(|window| span_s.contains(&window.middle_s));
                mean(inside.map(|window| window.density[low..high].iter().sum::<f64>() * step_hz))
            },
        )
    }

    pub(super) fn density(&self) -> Vec<f64> {
        let at = |bin: usize| mean(self.usual.iter().map(|window| window.density[bin]));
        (0..=nearest(HIGHEST_HZ / SPECTRUM_STEP_HZ)).filter_map(at).map(|density| rounded(density, 1)).collect()
    }
}

/// Half-overlapping, each without its linear trend and under a Hann taper.
fn windows(stretches: &[Stretch], length: usize) -> Vec<Window> {
    let transform = RealFftPlanner::new().plan_fft_forward(length);
    let taper: Vec<f64> = (0..length).map(|at| 0.5 - 0.5 * (TAU * at as f64 / length as f64).cos()).collect();
    let scale = 2.0 / (RATE_HZ * taper.iter().map(|weight| weight * weight).sum::<f64>());
    let (length_s, mut waves, mut found) = (length as f64 / RATE_HZ, transform.make_output_vec(), Vec::new());
    for Stretch { intervals, resampled_ms } in stretches {
        for (first, values) in resampled_ms.windows(length).enumerate().step_by(length / 2) {
            let start_s = intervals[0].end_s + first as f64 / RATE_HZ;
            let [from, to] =
                [start_s, start_s + length_s].map(|at_s| intervals.partition_point(|one| one.end_s < at_s));
            let filled_s = intervals[from..to].iter().map(|interval| interval.ms).sum::<f64>() / 1000.0;
            let mut tapered: Vec<f64> = detrended(values).zip(&taper).map(|(value, weight)| value * weight).collect();
            if filled_s >= LEAST_FILLED * length_s && transform.process(&mut tapered, &mut waves).is_ok() {
                let density = waves[..=nearest(HIGHEST_HZ * length_s)].iter().map(|wave| wave.norm_sqr() * scale);
                found.push(Window { middle_s: start_s + length_s / 2.0, density: density.collect() });
            }
        }
    }
    found
}

fn detrended(values: &[f64]) -> impl Iterator<Item = f64> {
    let count = values.len() as f64;
    let centred = values.iter().enumerate().map(move |(at, value)| (at as f64 - (count - 1.0) / 2.0, *value));
    let level = values.iter().sum::<f64>() / count;
    let slope = centred.clone().map(|(at, value)| at * value).sum::<f64>() * 12.0 / (count * (count * count - 1.0));
    centred.map(move |(at, value)| value - level - slope * at)
}

/// A natural cubic spline through the intervals at their ends, which rise in time.
fn resample(knots: &[Interval]) -> Vec<f64> {
    let width = |at: usize| knots[at + 1].end_s - knots[at].end_s;
    let slope = |at: usize| (knots[at + 1].ms - knots[at].ms) / width(at);
    // The second derivatives, by Thomas's algorithm.
    let (mut bends, mut factors) = (vec![0.0; knots.len()], vec![0.0; knots.len()]);
    for at in 1..knots.len() - 1 {
        let pivot = 2.0 * (width(at - 1) + width(at)) - width(at - 1) * factors[at - 1];
        factors[at] = width(at) / pivot;
        bends[at] = (6.0 * (slope(at) - slope(at - 1)) - width(at - 1) * bends[at - 1]) / pivot;
    }
    for at in (1..knots.len() - 1).rev() {
        bends[at] -= factors[at] * bends[at + 1];
    }
    let mut values = Vec::new();
    for at in 0..knots.len() - 1 {
        loop {
            let along = (knots[0].end_s + values.len() as f64 / RATE_HZ - knots[at].end_s) / width(at);
            if along >= 1.0 {
                break;
            }
            let bow = ((2.0 - along) * bends[at] + (1.0 + along) * bends[at + 1]) * along * (1.0 - along);
            values.push(knots[at].ms + (slope(at) * along - bow * width(at) / 6.0) * width(at));
        }
    }
    values
}
