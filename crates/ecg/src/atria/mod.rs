//! Atrial fibrillation: intervals in a disorder that ectopy and breathing do not explain, and no constant P wave.
//!
//! 1. [`p_waves`] compares what precedes each beat with its neighbours, while the samples pass.
//! 2. Each [`window`] of beats gets odds from that and from its [`intervals`].
//! 3. [`spans`] joins the windows, and moves each edge to its beat.
//!
//! At the bedside, [`Disorder`] judges the intervals alone.

mod burden;
mod disorder;
#[cfg(feature = "fitting")]
pub mod fitting;
mod intervals;
mod p_waves;
mod spans;
#[cfg(test)]
mod tests;
mod weights;
mod window;

pub use burden::af_burden;
pub(crate) use disorder::Disorder;
pub(crate) use p_waves::PWaves;

use std::ops::Range;

use crate::numbers::single;
use crate::rhythm::Readable;
use crate::{Beat, Class, Episode};
use p_waves::PWave;

/// The clinical convention: an episode lasts half a minute, or fills a strip.
const SHORTEST_S: f64 = 30.0;
const SHARE_OF_A_STRIP: f64 = 0.5;
/// No episode is carried across so long a time without a readable interval.
const LONGEST_BLIND_S: f64 = 30.0;
/// A strip offers one chance of a false episode, and a day thousands. A recording longer than this needs better odds.
const LONGEST_STRIP_S: f64 = 120.0;
const DOUBT_BEYOND_A_STRIP: f32 = 1.0;

/// A beat, and the time since the one before.
#[derive(Clone, Copy, Debug)]
struct Cycle {
    time_s: f64,
    /// `None` where it is not readable.
    rr_s: Option<f32>,
    /// Whether this beat and the one before both came from the atria.
    is_conducted: bool,
    p_wave: Option<PWave>,
}

impl Cycle {
    /// The logarithm of the interval, if the atria alone set it.
    fn conducted_rr(&self) -> Option<f32> {
        self.rr_s.filter(|_| self.is_conducted).map(|rr_s| intervals::logarithm(rr_s.into()))
    }
}

/// Whether a beat of this class came from the atria.
pub(crate) fn is_conducted(class: Class) -> bool {
    matches!(class, Class::Normal | Class::Supraventricular)
}

/// The episodes `af`, in order. `p_waves` has taken every one of `beats`.
pub(crate) fn fibrillation(beats: &[Beat], p_waves: PWaves, unreadable: &[Episode], rate_hz: f64) -> Vec<Episode> {
    let (mut readable, mut last) = (Readable::new(unreadable), (f64::NAN, false));
    let cycles = beats.iter().zip(p_waves.finish()).map(|(beat, p_wave)| {
        let (time_s, conducted) = (beat.sample as f64 / rate_hz, is_conducted(beat.class));
        let (last_s, last_conducted) = std::mem::replace(&mut last, (time_s, conducted));
        let rr_s = readable.covers(last_s, time_s).then(|| single(time_s - last_s));
        Cycle { time_s, rr_s, is_conducted: conducted && last_conducted, p_wave }
    });
    let cycles: Vec<Cycle> = cycles.collect();
    #[cfg(feature = "fitting")]
    fitting::record(&cycles);
    let ventricular = unreadable.iter().filter(|stretch| stretch.kind == "vf");
    episodes(&cycles, &ventricular.map(|stretch| stretch.start_s).collect::<Vec<_>>(), &weights::RECORDED)
}

/// The places of the beats whose intervals lie in `episode`.
pub(crate) fn beats_of(episode: &Episode, beats: &[Beat], rate_hz: f64) -> Range<usize> {
    // Half a sample, as a stored time may have lost its last digit.
    let until = |time_s: f64| beats.partition_point(|beat| (beat.sample as f64) < time_s * rate_hz + 0.5);
    let first = until(episode.start_s);
    first..until(episode.end_s).max(first)
}

/// No episode reaches across any of `breaks_s`.
fn episodes(cycles: &[Cycle], breaks_s: &[f64], weights: &[f32]) -> Vec<Episode> {
    let length_s = cycles.first().zip(cycles.last()).map_or(0.0, |(first, last)| last.time_s - first.time_s);
    let doubt = if length_s > LONGEST_STRIP_S { DOUBT_BEYOND_A_STRIP } else { 0.0 };
    let is_joined = |&earlier: &usize, &later: &usize| {
        let between_s = cycles[earlier].time_s..cycles[later].time_s;
        between_s.end - between_s.start < LONGEST_BLIND_S && !breaks_s.iter().any(|at_s| between_s.contains(at_s))
    };
    let mut found = Vec::new();
    for span in spans::spans(cycles, weights, doubt) {
        let seen: Vec<usize> = span.filter(|&beat| cycles[beat].rr_s.is_some()).collect();
        for part in seen.chunk_by(is_joined) {
            // The first interval starts at the beat before.
            let (first, last) = (part[0].saturating_sub(1), part[part.len() - 1]);
            let (start_s, end_s) = (cycles[first].time_s, cycles[last].time_s);
            if end_s - start_s >= SHORTEST_S.min(SHARE_OF_A_STRIP * length_s) {
                let beats = u32::try_from(last + 1 - first).unwrap_or(u32::MAX);
                found.push(Episode { kind: "af", start_s, end_s, beats });
            }
        }
    }
    found
}
