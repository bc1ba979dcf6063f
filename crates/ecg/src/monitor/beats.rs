//! Joins what the leads have sighted into one stream of classed beats.

use super::pulse::Pulse;
use super::sighting::Sighting;
use super::track::{REFRACTORY_S, Track};
use crate::rhythm::Mean;
use crate::rhythm::criteria::is_vulnerable;
use crate::{Class, Settings};

/// Sightings this close are of one beat.
const TOGETHER_S: f64 = 0.12;
/// A lead of this quality can be read.
pub(super) const READABLE: f32 = 0.55;
/// A complex so soon after a pacing spike is paced.
const PACED_WITHIN_S: f64 = 0.13;

#[derive(Debug)]
pub(super) struct Beats {
    /// The sightings of the beat that is not yet told, each with its lead.
    open: Vec<(usize, Sighting)>,
    last: Option<Pulse>,
    mean: Mean,
    /// The lead that beats are measured in. It changes seldom, so that trends and families stay comparable.
    leader: usize,
    spikes_s: [f64; 4],
    /// Since the last beat, another could have gone unseen.
    pub(super) is_broken: bool,
    /// How many of the last beats were ventricular, in a row.
    pub(super) ventricular_run: usize,
}

impl Beats {
    pub(super) fn new(settings: &Settings) -> Self {
        let (mean, spikes_s) = (Mean::new(settings), [f64::NEG_INFINITY; 4]);
        Self { open: Vec::new(), last: None, mean, leader: 0, spikes_s, is_broken: false, ventricular_run: 0 }
    }

    pub(super) fn forget_mean(&mut self, settings: &Settings) {
        self.mean = Mean::new(settings);
    }

    pub(super) fn spike(&mut self, time_s: f64) {
        self.spikes_s.rotate_right(1);
        self.spikes_s[0] = time_s;
    }

    pub(super) fn is_paced(&self, time_s: f64) -> bool {
        self.spikes_s.iter().any(|spike_s| (-0.03..PACED_WITHIN_S).contains(&(time_s - spike_s)))
    }

    pub(super) fn offer(&mut self, lead: usize, sighting: Sighting) {
        self.open.push((lead, sighting));
    }

    /// The open beat, once every lead has had its say. All complexes before `decided_s` have been offered.
    pub(super) fn close(&mut self, tracks: &[Track], decided_s: f64, settings: &Settings) -> Option<Pulse> {
        if self.open.len() < tracks.len() && decided_s < self.open.first()?.1.time_s + TOGETHER_S {
            return None;
        }
        let pulse = self.is_beat(tracks).then(|| self.pulse(tracks, settings)).flatten();
        self.open.clear();
        pulse
    }

    fn is_beat(&self, tracks: &[Track]) -> bool {
        let say = |track: &Track| track.quality * track.quality;
        let best = tracks.iter().map(|track| track.quality).fold(0.0, f32::max);
        let seen: f32 = self.open.iter().map(|&(lead, _)| say(&tracks[lead])).sum();
        let is_proved = |&(lead, sighting): &(usize, Sighting)| {
            sighting.is_sure() && tracks[lead].quality > best - if sighting.is_familiar { 0.25 } else { 0.1 }
        };
        seen > 0.6 * tracks.iter().map(say).sum::<f32>() || self.open.iter().any(is_proved)
    }

    fn pulse(&mut self, tracks: &[Track], settings: &Settings) -> Option<Pulse> {
        let merit = |lead: usize| tracks[lead].quality + if lead == self.leader { 0.25 } else { 0.0 };
        let &(lead, sighting) = self.open.iter().max_by(|one, other| merit(one.0).total_cmp(&merit(other.0)))?;
        let since_s = self.last.map(|last| sighting.time_s - last.time_s);
        if since_s.is_some_and(|since_s| since_s < REFRACTORY_S) {
            return None;
        }
        if merit(lead) > merit(self.leader) {
            self.leader = lead;
        }
        let is_clean =
            self.open.iter().any(|&(lead, seen)| self.is_trusted(&seen, tracks) && tracks[lead].quality > READABLE);
        let was_broken = std::mem::replace(&mut self.is_broken, false);
        let rr_s = since_s.filter(|_| !was_broken);
        let mean_s = Some(self.mean.seconds()).filter(|mean_s| mean_s.is_finite());
        let is_early = |share: f64| rr_s.zip(mean_s).is_some_and(|(rr_s, mean_s)| rr_s < share * mean_s);
        let is_classable = is_clean && !self.is_paced(sighting.time_s) && sighting.likeness.is_some();
        let class = match self.by_shape(tracks, is_early(0.9)) {
            _ if !is_classable => Class::Unclassed,
            Class::Normal if is_early(settings.premature_supraventricular) => Class::Supraventricular,
            class => class,
        };
        let follows = |class| self.last.is_some_and(|last| last.class == class);
        let is_r_on_t = class == Class::Ventricular
            && (follows(Class::Normal) || follows(Class::Supraventricular))
            && is_early(settings.premature_ventricular)
            && rr_s.zip(mean_s).is_some_and(|(rr_s, mean_s)| is_vulnerable(rr_s, mean_s))
            && self.is_beyond_doubt(tracks);
        if let Some(rr_s) = rr_s {
            self.mean.add(rr_s, class == Class::Normal && follows(Class::Normal));
        }
        self.ventricular_run = if class == Class::Ventricular { self.ventricular_run + 1 } else { 0 };
        let Sighting { time_s, family, width_ms, height_mv, .. } = sighting;
        let is_strange = is_classable && class == Class::Unclassed;
        self.last = Some(Pulse { time_s, class, family, rr_s, mean_s, width_ms, height_mv, is_strange, is_r_on_t });
        self.last
    }

    /// A very early beat cannot stand clear of the one before it, so it is enough that all leads are good and show it.
    fn is_trusted(&self, seen: &Sighting, tracks: &[Track]) -> bool {
        let is_agreed = self.open.len() >= tracks.len() && tracks.iter().all(|track| track.quality > 0.7);
        seen.is_sure() || is_agreed && seen.contrast > 2.0
    }

    fn by_shape(&self, tracks: &[Track], is_early: bool) -> Class {
        let readable = || self.open.iter().filter(|seen| tracks[seen.0].quality > READABLE).map(|seen| &seen.1);
        let is_ventricular = |seen: &Sighting| {
            seen.likeness.is_some()
                && seen.is_odd()
                && self.is_trusted(seen, tracks)
                && (is_early || seen.widening > 1.3)
        };
        let is_surely_normal = |seen: &Sighting| seen.distance().is_some_and(|distance| distance < 0.03);
        if readable().any(is_ventricular) && !readable().any(is_surely_normal) {
            Class::Ventricular
        } else if readable().any(|seen| seen.likeness.is_some() && !seen.is_odd()) {
            Class::Normal
        } else {
            Class::Unclassed
        }
    }

    /// A single beat sounds a critical alarm only where every lead in use shows it, and it is no T wave or jolt.
    fn is_beyond_doubt(&self, tracks: &[Track]) -> bool {
        let mut in_use = tracks.iter().enumerate().filter(|(_, track)| track.quality > 0.1);
        let shows = |lead| {
            self.open.iter().any(|seen| seen.0 == lead && self.is_trusted(&seen.1, tracks) && !seen.1.is_normal())
        };
        in_use.all(|(lead, track)| track.quality > 0.7 && shows(lead))
            && self.open.iter().any(|seen| seen.1.widening > 1.2 && seen.1.growth > 0.7)
    }
}
