//! Rhythm findings, from the times and classes of beats alone, so that they follow a physician's relabelling.

pub(crate) mod criteria;
mod ectopy;
mod intervals;
mod rate;
#[cfg(test)]
mod tests;
mod timeline;

pub(crate) use intervals::{Mean, Readable};

use crate::{Beat, Settings};
use timeline::Timeline;

/// A finding, or a stretch that could not be read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Episode {
    /// One of [`ALL_KINDS`](Self::ALL_KINDS).
    pub kind: &'static str,
    /// Seconds from the start of the recording; of a finding, the time of its first beat.
    pub start_s: f64,
    /// Of a finding, the time of its last beat.
    pub end_s: f64,
    /// The beats from its start to its end, both included.
    pub beats: u32,
}

impl Episode {
    /// The kinds that rest on beats, then the four unreadable ones.
    pub const KINDS: [&'static str; 15] = [
        "bigeminy",
        "pause",
        "salvo_short",
        "salvo_medium",
        "salvo_long",
        "couplet",
        "vt",
        "multifocal",
        "r_on_t",
        "bradycardia",
        "tachycardia",
        "noise",
        "flat",
        "gap",
        "silence",
    ];

    /// Every kind: `vf`, which is ventricular fibrillation or flutter, `af`, which is atrial fibrillation, and
    /// [`KINDS`](Self::KINDS).
    pub const ALL_KINDS: &'static [&'static str] = &{
        let mut kinds = ["vf"; 2 + Self::KINDS.len()];
        kinds[1] = "af";
        kinds.split_at_mut(2).1.copy_from_slice(&Self::KINDS);
        kinds
    };

    /// An episode as it was stored, or `None` for an unknown kind.
    pub fn new(kind: &str, start_s: f64, end_s: f64, beats: u32) -> Option<Self> {
        Self::ALL_KINDS.iter().copied().find(|&known| known == kind).map(|kind| Self { kind, start_s, end_s, beats })
    }
}

/// All findings in `beats`, which are in order, together with the `unreadable` stretches, by start.
///
/// No finding rests on an interval that reaches into an unreadable stretch. The episodes of
/// [`Analysis::fibrillation`](crate::Analysis::fibrillation) belong among the stretches: `vf` counts as unreadable, and
/// `af` does not.
pub fn episodes(beats: &[Beat], unreadable: &[Episode], rate_hz: f64, settings: &Settings) -> Vec<Episode> {
    let mut found = unreadable.to_vec();
    let timeline = Timeline::new(beats, unreadable, rate_hz, settings);
    ectopy::bigeminy(&timeline, &mut found);
    ectopy::salvos(&timeline, settings, &mut found);
    ectopy::ventricular_runs(&timeline, settings, &mut found);
    ectopy::multifocal(&timeline, &mut found);
    ectopy::r_on_t(&timeline, settings, &mut found);
    rate::pauses(&timeline, settings, &mut found);
    rate::beyond_limits(&timeline, settings, &mut found);
    found.sort_by(|one, other| one.start_s.total_cmp(&other.start_s));
    found
}
