//! Ventricular tachycardia: a run of odd beats in one lead, that no other lead belies.

use super::beats::READABLE;
use super::shapes::SUSPECT_RR_S;
use super::sighting::Sighting;
use super::track::Track;
use crate::Settings;

/// The start of the run that the newest sighting of `lead` completes.
pub(super) fn onset_s(tracks: &[Track], lead: usize, settings: &Settings) -> Option<f64> {
    let latest: Vec<Sighting> = tracks[lead].sightings.iter().copied().take_while(Sighting::is_odd).take(6).collect();
    (3..=latest.len())
        .rev()
        .map(|beats| Run { beats: &latest[..beats], lead, tracks })
        .find(|run| run.is_tachycardia(settings))
        .map(|run| run.start_s())
}

struct Run<'a> {
    /// The newest first, and three at least.
    beats: &'a [Sighting],
    lead: usize,
    tracks: &'a [Track],
}

impl Run<'_> {
    fn start_s(&self) -> f64 {
        self.beats[self.beats.len() - 1].time_s
    }

    fn is_tachycardia(&self, settings: &Settings) -> bool {
        let (count, start_s, end_s) = (self.beats.len(), self.start_s(), self.beats[0].time_s);
        let rr_s = (end_s - start_s) / (count - 1) as f64;
        if rr_s * settings.vt_rate >= 60.0 {
            return false;
        }
        let echo = mean(&self.beats[..count - 1], |seen| seen.echo);
        let Some(normal) = self.tracks[self.lead].shapes.normal() else {
            let is_alone = self.tracks.iter().all(|track| track.shapes.normal().is_none() || track.quality < 0.3);
            return is_alone && count > 4 && rr_s < f64::from(SUSPECT_RR_S) && echo > 0.85;
        };
        let is_sudden = rr_s < f64::from(0.85 * normal.rr_s);
        let (mut joined, mut normal_with, mut normal_between) = (0, 0, 0);
        for (_, other) in self.tracks.iter().enumerate().filter(|other| other.0 != self.lead) {
            let (mut with, mut normal) = (0, 0);
            for seen in other.sightings.iter().filter(|seen| (start_s - 0.1..end_s + 0.1).contains(&seen.time_s)) {
                let is_with = self.beats.iter().any(|beat| (beat.time_s - seen.time_s).abs() < 0.1);
                with += usize::from(is_with && !seen.is_normal());
                normal += usize::from(is_with && seen.is_normal());
                normal_between += usize::from(!is_with && seen.is_normal());
            }
            (joined, normal_with) = (joined.max(with), normal_with.max(normal));
        }
        if normal_between > 0 || normal_with > 0 && !(is_sudden && normal_with + joined >= count && count > 3) {
            return false;
        }
        let widening = mean(self.beats, |seen| seen.widening);
        let contrast = mean(self.beats, |seen| seen.contrast.min(6.0));
        let is_wide = widening > 1.1 || is_sudden && widening > 0.8;
        let distance = mean(self.beats, |seen| seen.distance().unwrap_or(1.0));
        let is_jolt = mean(self.beats, |seen| seen.growth) > 6.0;
        if is_jolt || !is_sudden && (count < 4 || distance < 0.25) {
            return false;
        }
        let needed = match (count, joined >= count) {
            (3, true) if contrast > 2.5 && distance > 0.2 => 0.6,
            (3, _) if self.tracks.iter().filter(|track| track.quality > READABLE).count() > 1 => return false,
            (3, _) => 0.9,
            (_, true) => 0.4,
            (_, false) => 0.8,
        };
        is_wide && echo > needed
    }
}

fn mean(beats: &[Sighting], measure: impl Fn(&Sighting) -> f32) -> f32 {
    beats.iter().map(measure).sum::<f32>() / beats.len() as f32
}
