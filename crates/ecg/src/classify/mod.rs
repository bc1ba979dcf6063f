//! Beat classes, from timing and from shape against the patient's own beats.
//!
//! 1. [`tape`] cuts each beat out of the samples, and [`groups`] aligns it with others of its [`shape`].
//! 2. A [`batch`] of beats shows which shape is the [`normal`] one, and gives [`evidence`] on each beat.
//! 3. [`pacing`], [`runs`] and the [`verdict`] of the [`model`] class it, or else the classic [`criteria`] do.
//! 4. [`families`] gather the groups of all batches.

mod batch;
mod criteria;
mod evidence;
mod families;
#[cfg(feature = "fitting")]
pub mod fitting;
mod groups;
mod model;
mod normal;
mod pacing;
mod reason;
mod runs;
mod shape;
mod tape;
#[cfg(test)]
mod tests;
mod timing;
mod verdict;
mod weights;

pub use reason::Reason;
pub(crate) use shape::{Shape, log};

use crate::atria::{self, PWaves, is_conducted};
use crate::rhythm::{Mean, Readable};
use crate::{Beat, Class, Episode, Settings};
use batch::Batch;
use criteria::Measures;
use evidence::Evidence;
use families::Families;
use reason::Basis;
use tape::{Cut, POINTS, Tape};

/// Further leads add cost and nothing new.
const MOST_LEADS: usize = 12;
const BATCH_BEATS: usize = 3072;
/// The end of a batch is also the start of the next, so that even the last has enough beats to learn from.
const SHARED_BEATS: usize = 256;
/// Of those, the last are left for the next batch to class, which knows what follows them.
const DEFERRED_BEATS: usize = 64;

#[derive(Debug)]
pub(crate) struct Classifier {
    rate_hz: f64,
    lead_count: usize,
    settings: Settings,
    tape: Tape,
    cuts: Vec<Cut>,
    corners_mv: Vec<Option<f32>>,
    batch: Batch,
    /// The beats before the batch's first.
    batch_start: usize,
    normal: Vec<Shape>,
    sinus_s: Option<f32>,
    mean: Mean,
    families: Families,
    beats: Vec<Beat>,
    p_waves: PWaves,
}

impl Classifier {
    pub(crate) fn new(rate_hz: f64, lead_count: usize, settings: &Settings) -> Self {
        let used = lead_count.min(MOST_LEADS);
        Self {
            rate_hz,
            lead_count,
            settings: settings.clone(),
            tape: Tape::new(rate_hz, used),
            cuts: vec![[0.0; POINTS]; used],
            corners_mv: vec![None; used],
            batch: Batch::new(used),
            batch_start: 0,
            normal: Vec::new(),
            sinus_s: None,
            mean: Mean::new(settings),
            families: Families::default(),
            beats: Vec::new(),
            p_waves: PWaves::new(used),
        }
    }

    /// Takes the piece that the detector has just taken, and all the beats that it has settled so far.
    pub(crate) fn push(&mut self, leads_mv: &[Vec<f32>], marks: &[usize]) {
        let length = leads_mv.iter().take(self.lead_count).map(Vec::len).max().unwrap_or(0);
        while marks.get(self.taken()).is_some_and(|&mark| self.tape.reaches(mark, length)) {
            self.take(leads_mv, marks);
        }
        self.tape.keep(leads_mv, length);
    }

    /// Classes the remaining beats, and returns one for each of `marks`, and the episodes of atrial fibrillation.
    pub(crate) fn finish(mut self, marks: &[usize], unreadable: &[Episode]) -> (Vec<Beat>, Vec<Episode>) {
        while self.taken() < marks.len() {
            self.take(&[], marks);
        }
        self.class_batch(self.batch.members.len());
        let episodes = atria::fibrillation(&self.beats, self.p_waves, unreadable, self.rate_hz);
        for episode in &episodes {
            let within = atria::beats_of(episode, &self.beats, self.rate_hz);
            for beat in self.beats[within].iter_mut().filter(|beat| beat.class == Class::Supraventricular) {
                let family = self.families.like(Class::Normal, beat.family);
                *beat = Beat::new(beat.sample, Class::Normal, family, beat.reason.with_basis(Basis::Disorder));
            }
        }
        let (mut readable, mut mean) = (Readable::new(unreadable), Mean::new(&self.settings));
        for later in 1..self.beats.len() {
            let [start_s, end_s] = [later - 1, later].map(|beat| self.beats[beat].sample as f64 / self.rate_hz);
            if readable.covers(start_s, end_s) {
                self.beats[later].reason = self.beats[later].reason.with_rr((end_s - start_s) / mean.seconds());
                mean.add(end_s - start_s, self.beats[later - 1..=later].iter().all(|beat| beat.class == Class::Normal));
            } else {
                mean = Mean::new(&self.settings);
                // Such a class rests on the interval, and beats may have been lost or invented in it.
                let beat = &mut self.beats[later];
                if beat.class == Class::Supraventricular {
                    let family = self.families.like(Class::Unclassed, beat.family);
                    *beat = Beat::new(beat.sample, Class::Unclassed, family, beat.reason.with_basis(Basis::Noise));
                }
            }
        }
        (self.beats, episodes)
    }

    fn taken(&self) -> usize {
        self.batch_start + self.batch.members.len()
    }

    fn take(&mut self, leads_mv: &[Vec<f32>], marks: &[usize]) {
        let next = self.taken();
        for (lead, (cut, corner_mv)) in self.cuts.iter_mut().zip(&mut self.corners_mv).enumerate() {
            *corner_mv = self.tape.cut(lead, leads_mv.get(lead).map_or(&[], Vec::as_slice), marks[next], cut);
        }
        let rr_s = next.checked_sub(1).map_or(1.0, |last| marks[next].abs_diff(marks[last]) as f64 / self.rate_hz);
        self.batch.add(marks[next], rr_s, &self.cuts, &self.corners_mv);
        if self.batch.members.len() == BATCH_BEATS {
            self.class_batch(BATCH_BEATS - DEFERRED_BEATS);
            self.batch.keep_last(SHARED_BEATS);
            self.batch_start += BATCH_BEATS - SHARED_BEATS;
        }
    }

    /// Classes the batch's beats before `end` that have no class yet.
    fn class_batch(&mut self, end: usize) {
        let batch = &self.batch;
        if batch.members.is_empty() {
            return;
        }
        batch.relearn(&mut self.normal);
        let evidence = Evidence::new(batch, &self.normal, self.sinus_s);
        self.sinus_s = evidence.sinus_s.get(BATCH_BEATS - SHARED_BEATS).copied();
        let paced = pacing::paced_groups(batch, &evidence.widths_ms, self.rate_hz);
        let mut families = vec![[None; Class::ALL.len()]; batch.groups.all.len()];
        for beat in self.beats.len() - self.batch_start..end {
            let (member, measures) = (&batch.members[beat], evidence.measures[beat]);
            let rr_s = f64::from(member.rr_s);
            let (class, basis) = match measures {
                None => (Class::Unclassed, Basis::NoSignal),
                _ if paced[member.group] => (Class::Unclassed, Basis::Paced),
                Some(measures) if self.settings.uses_criteria => {
                    (criteria::class(measures, rr_s / self.mean.seconds(), &self.settings), Basis::Criteria)
                }
                _ => verdict::verdict(&evidence.features[beat], evidence.in_run[beat]),
            };
            // The first beat of all has no interval, so it cannot be early.
            let is_first = self.beats.is_empty() && class == Class::Supraventricular;
            let (class, basis) = if is_first { (Class::Normal, Basis::Model) } else { (class, basis) };
            let Measures { width_ms, area_ratio, differing_points } = measures.unwrap_or_default();
            let family = *families[member.group][class as usize]
                .get_or_insert_with(|| self.families.of(class, &batch.groups.all[member.group].template));
            self.mean.add(rr_s, class == Class::Normal && self.beats.last().is_some_and(|last| last.class == class));
            let reason = Reason::new(basis, width_ms, differing_points, area_ratio);
            self.beats.push(Beat::new(member.sample as u64, class, family, reason));
            self.p_waves.add(is_conducted(class).then(|| batch.shapes(beat)));
            #[cfg(feature = "fitting")]
            fitting::record(member.sample, evidence.in_run[beat], paced[member.group], &evidence.features[beat]);
        }
    }
}
