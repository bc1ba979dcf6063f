//! Beat classes, from timing and from shape against the patient's own beats.

mod batch;
mod criteria;
mod families;
mod groups;
mod reason;
mod shape;
mod tape;

pub use reason::Reason;

use crate::rhythm::{Mean, Readable};
use crate::{Beat, Class, Episode, Settings};
use batch::Batch;
use criteria::Measures;
use families::Families;
use reason::Basis;
use shape::Shape;
use tape::{Cut, POINTS, Tape};

/// Further leads add cost and nothing new.
const MOST_LEADS: usize = 12;
const BATCH_BEATS: usize = 2048;

#[derive(Debug)]
pub(crate) struct Classifier {
    rate_hz: f64,
    lead_count: usize,
    settings: Settings,
    tape: Tape,
    cuts: Vec<Cut>,
    corners_mv: Vec<Option<f32>>,
    batch: Batch,
    normal: Vec<Shape>,
    mean: Mean,
    families: Families,
    beats: Vec<Beat>,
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
            normal: Vec::new(),
            mean: Mean::new(settings),
            families: Families::default(),
            beats: Vec::new(),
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

    /// Classes the remaining beats, and returns one for each of `marks`.
    pub(crate) fn finish(mut self, marks: &[usize], unreadable: &[Episode]) -> Vec<Beat> {
        while self.taken() < marks.len() {
            self.take(&[], marks);
        }
        self.close_batch();
        let (mut readable, mut mean) = (Readable::new(unreadable), Mean::new(&self.settings));
        for later in 1..self.beats.len() {
            let [start_s, end_s] = [later - 1, later].map(|beat| self.beats[beat].sample as f64 / self.rate_hz);
            if readable.covers(start_s, end_s) {
                self.beats[later].reason = self.beats[later].reason.with_rr((end_s - start_s) / mean.seconds());
                mean.add(end_s - start_s, self.beats[later - 1..=later].iter().all(|beat| beat.class == Class::Normal));
            }
        }
        self.beats
    }

    fn taken(&self) -> usize {
        self.beats.len() + self.batch.members.len()
    }

    fn take(&mut self, leads_mv: &[Vec<f32>], marks: &[usize]) {
        let next = self.taken();
        for (lead, (cut, corner_mv)) in self.cuts.iter_mut().zip(&mut self.corners_mv).enumerate() {
            let found = self.tape.cut(lead, leads_mv.get(lead).map_or(&[], Vec::as_slice), marks[next]);
            (*cut, *corner_mv) = found.map_or(([0.0; POINTS], None), |(cut, corner_mv)| (cut, Some(corner_mv)));
        }
        let rr_s = next.checked_sub(1).map_or(1.0, |last| marks[next].abs_diff(marks[last]) as f64 / self.rate_hz);
        self.batch.add(marks[next], rr_s, &self.cuts, &self.corners_mv);
        if self.batch.members.len() == BATCH_BEATS {
            self.close_batch();
        }
    }

    fn close_batch(&mut self) {
        let batch = &self.batch;
        let Some(normal) = batch.groups.all.get(batch.normal_group(&self.normal)) else { return };
        self.normal.clone_from(&normal.template);
        let lead = crate::numbers::highest(&self.normal, Shape::area);
        for (index, member) in batch.members.iter().enumerate() {
            let (template, own) = (&batch.groups.all[member.group].template, &batch.shapes(index)[lead]);
            let measures = Measures {
                width_ms: shape::width_ms(template),
                area_ratio: own.area() / self.normal[lead].area(),
                differing_points: own.differing_points(&self.normal[lead]),
            };
            let rr_s = f64::from(member.rr_s);
            let mut class = criteria::class(measures, rr_s / self.mean.seconds(), &self.settings);
            let mut reason =
                Reason::new(Basis::Criteria, measures.width_ms, measures.differing_points, measures.area_ratio);
            if batch.corners_mv(index)[lead].is_none() {
                (class, reason) = (Class::Unclassed, reason.with_basis(Basis::NoSignal));
            }
            self.mean.add(rr_s, class == Class::Normal && self.beats.last().is_some_and(|last| last.class == class));
            self.beats.push(Beat::new(member.sample as u64, class, self.families.of(class, template), reason));
        }
        self.batch.clear();
    }
}
