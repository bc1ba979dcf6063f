//! What the beats and episodes say, and which beats are the usual ones.

use sinka_ecg::{Beat, Class, Episode};
use sinka_text::{Message, message};

use super::median::{FEWEST_BEATS, MARGINS};
use super::signal::RATE_HZ;
use crate::numbers::{mean, median, nearest};

/// More beats than a heart makes in the time that is read.
const MOST_BEATS: usize = 80;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Origin {
    Conducted,
    Ventricular,
    Paced,
    Unknown,
}

/// Times are in samples of the prepared leads.
pub(super) struct Rhythm<'a> {
    beats: Vec<(usize, &'a Beat)>,
    episodes: Vec<&'a Episode>,
    intervals: Vec<f64>,
    length: usize,
}

fn origin(beat: &Beat) -> Origin {
    match beat.class {
        Class::Normal | Class::Supraventricular => Origin::Conducted,
        Class::Ventricular => Origin::Ventricular,
        _ if beat.reason.message().key() == "ecg-reason-paced" => Origin::Paced,
        _ => Origin::Unknown,
    }
}

impl<'a> Rhythm<'a> {
    pub(super) fn new(rate_hz: f64, length: usize, beats: &'a [Beat], episodes: &'a [Episode]) -> Self {
        let seconds = |at: usize| at as f64 / f64::from(RATE_HZ);
        let placed = beats.iter().map(|beat| (nearest(beat.sample as f64 / rate_hz * f64::from(RATE_HZ)), beat));
        let mut beats: Vec<_> = placed.filter(|&(at, _)| at < length).take(MOST_BEATS).collect();
        beats.sort_by_key(|&(at, _)| at);
        beats.dedup_by_key(|&mut (at, _)| at);
        let episodes: Vec<_> = episodes.iter().filter(|episode| episode.start_s < seconds(length)).collect();
        let hides_beats = |episode: &Episode, from: usize, to: usize| {
            ["noise", "flat", "gap"].contains(&episode.kind)
                && episode.start_s < seconds(to)
                && episode.end_s > seconds(from)
        };
        let pairs = beats.windows(2).map(|pair| (pair[0].0, pair[1].0));
        let read = pairs.filter(|&(from, to)| !episodes.iter().any(|episode| hides_beats(episode, from, to)));
        let intervals = read.map(|(from, to)| (to - from) as f64).collect();
        Self { beats, episodes, intervals, length }
    }

    pub(super) fn has(&self, kind: &str) -> bool {
        self.episodes.iter().any(|episode| episode.kind == kind)
    }

    pub(super) fn mean_rr_s(&self) -> Option<f64> {
        let rr = mean(self.intervals.iter().copied()).filter(|_| self.intervals.len() >= FEWEST_BEATS - 1)?;
        Some(rr / f64::from(RATE_HZ))
    }

    pub(super) fn usual_rr(&self) -> usize {
        median(self.intervals.iter().copied()).map_or(0, nearest)
    }

    /// The beats to be measured, with their origin: the conducted ones if there are enough, else the commonest.
    pub(super) fn dominant(&self) -> Option<(Origin, Vec<usize>)> {
        let inside = || self.beats.iter().filter(|&&(at, _)| at >= MARGINS.0 && at + MARGINS.1 <= self.length);
        let those = |wanted: &dyn Fn(&Beat) -> bool| -> Vec<usize> {
            inside().filter(|(_, beat)| wanted(beat)).map(|&(at, _)| at).collect()
        };
        let normal = those(&|beat| beat.class == Class::Normal);
        if normal.len() >= FEWEST_BEATS && 3 * normal.len() >= inside().count() {
            return Some((Origin::Conducted, normal));
        }
        let origins = [Origin::Unknown, Origin::Ventricular, Origin::Paced, Origin::Conducted];
        let groups = origins.map(|wanted| (wanted, those(&|beat| origin(beat) == wanted)));
        groups.into_iter().max_by_key(|(_, peaks)| peaks.len()).filter(|(_, peaks)| peaks.len() >= FEWEST_BEATS)
    }

    /// The abnormal findings.
    pub(super) fn findings(&self) -> Vec<Message> {
        let count = |wanted: &dyn Fn(&Beat) -> bool| self.beats.iter().filter(|(_, beat)| wanted(beat)).count();
        let paced = count(&|beat| origin(beat) == Origin::Paced);
        let ventricular = count(&|beat| beat.class == Class::Ventricular);
        let early = count(&|beat| beat.class == Class::Supraventricular);
        let beats = self.beats.len();
        let findings = [
            self.has("vt").then(|| message!("resting-vt")),
            self.has("af").then(|| message!("resting-af")),
            (self.has("pause") || self.has("silence")).then(|| message!("resting-pause")),
            (paced > 0).then(|| message!("resting-paced", count = paced, beats = beats)),
            (ventricular >= 2).then(|| message!("resting-ventricular-ectopy", count = ventricular, beats = beats)),
            (early >= 2 && !self.has("af")).then(|| message!("resting-atrial-ectopy", count = early, beats = beats)),
        ];
        findings.into_iter().flatten().collect()
    }
}
