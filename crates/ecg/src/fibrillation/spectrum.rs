//! How a window repeats itself, and at which frequencies its power lies (Blackman and Tukey's estimate).

use std::array::from_fn;
use std::f32::consts::{PI, TAU};
use std::sync::LazyLock;

use super::sums::dot;
use super::windows::{POINTS, POINTS_HZ, Window};
use crate::numbers::{extremes, highest};

pub(super) const MEASURES: usize = BANDS + 7;
const LAGS: usize = 64;
const BIN_HZ: f32 = 0.5;
const BINS: usize = 48;
const BANDS: usize = 8;
/// In bins.
const BAND_EDGES: [usize; BANDS + 1] = [0, 4, 6, 9, 13, 18, 24, 34, BINS];

/// For each bin, its cosine under a Hann window.
static COSINES: LazyLock<[[f32; LAGS]; BINS]> = LazyLock::new(|| {
    let cosine = |bin: usize, lag: usize| (TAU * BIN_HZ * (bin * lag) as f32 / POINTS_HZ as f32).cos();
    let taper = |lag: usize| if lag == 0 { 1.0 } else { 1.0 + (PI * lag as f32 / LAGS as f32).cos() };
    from_fn(|bin| from_fn(|lag| cosine(bin, lag) * taper(lag) * 2.0 * BIN_HZ / POINTS_HZ as f32))
});

/// The autocorrelation of a window whose deviation is 1.
pub(super) fn correlations(standard: &Window) -> [f32; LAGS] {
    const GROUP: usize = 32;
    let mut padded = [0.0; POINTS + LAGS];
    padded[..POINTS].copy_from_slice(standard);
    let mut all = [0.0; LAGS];
    for (index, group) in all.as_chunks_mut::<GROUP>().0.iter_mut().enumerate() {
        let mut sums = [0.0; GROUP];
        for (value, later) in standard.iter().zip(padded[index * GROUP..POINTS + GROUP - 1].array_windows::<GROUP>()) {
            sums.iter_mut().zip(later).for_each(|(sum, later)| *sum += value * later);
        }
        *group = sums;
    }
    all.map(|sum| sum / POINTS as f32)
}

pub(super) fn measures(wave: &Window) -> [f32; MEASURES] {
    let echoes = correlations(wave);
    let shares = COSINES.each_ref().map(|cosines| dot(cosines, &echoes).max(0.0));
    let share = |from: usize, to: usize| shares[from.min(BINS)..to.min(BINS)].iter().sum::<f32>();
    let peak = highest(&shares, |&share| share).max(2);
    // The same for the slope, in which the harmonics of beats stand out.
    let slope_echo = |lag: usize| 2.0 * echoes[lag] - echoes[lag + 1] - echoes[lag.abs_diff(1)];
    let slope_echoes: [f32; LAGS - 1] = from_fn(|lag| slope_echo(lag) / slope_echo(0).max(1e-6));
    let (near, far) = (extremes(&slope_echoes[5..17]).1, extremes(&slope_echoes[17..]).1);
    let rest: [f32; MEASURES - BANDS] = [
        (peak as f32 * BIN_HZ).ln(),
        share(peak - 2, peak + 3),
        (share(peak * 3 / 2 + 1, BINS) + 0.01).ln(),
        extremes(&echoes[..12]).0,
        extremes(&echoes[17..]).1,
        near,
        far,
    ];
    from_fn(|at| if at < BANDS { (share(BAND_EDGES[at], BAND_EDGES[at + 1]) + 0.002).ln() } else { rest[at - BANDS] })
}
