//! Ventricular tachycardia: a run of odd beats in one lead, that no other lead belies.

use super::shapes::SUSPECT_RR_S;
use super::sighting::Sighting;
use super::track::Track;
use crate::Settings;

const BEATS: usize = 4;

/// The start of the run that the newest sighting of `lead` completes.
pub(super) fn onset_s(tracks: &[Track], lead: usize, settings: &Settings) -> Option<f64> {
    let mut latest = tracks[lead].sightings.iter().copied().take_while(Sighting::is_odd);
    let run: [Sighting; BEATS] = [latest.next()?, latest.next()?, latest.next()?, latest.next()?];
    let (start_s, end_s) = (run[BEATS - 1].time_s, run[0].time_s);
    let rr_s = (end_s - start_s) / (BEATS - 1) as f64;
    let is_learnt = run[0].likeness.is_some();
    if rr_s * settings.vt_rate >= 60.0 || !is_learnt && rr_s > f64::from(SUSPECT_RR_S) {
        return None;
    }
    let mean =
        |measure: fn(&Sighting) -> f32, count: usize| run[..count].iter().map(measure).sum::<f32>() / count as f32;
    let is_alike = mean(|seen| seen.echo, BEATS - 1) > 0.8;
    let is_wide = mean(|seen| seen.widening, BEATS) > 1.1 || !is_learnt;
    let is_belied = tracks.iter().any(|other| {
        let during = other.sightings.iter().filter(|seen| (start_s - 0.1..end_s + 0.1).contains(&seen.time_s));
        during.filter(|seen| seen.is_normal()).count() >= 2
    });
    (is_alike && is_wide && !is_belied).then_some(start_s)
}
