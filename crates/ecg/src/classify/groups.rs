//! Sorts the beats of a batch into groups of like QRS shape, and aligns each beat with its group.

use super::shape::{Shape, TINY, dot, levelled, middle, qrs_at, unlikeness};
use super::tape::Cut;

/// A beat joins the nearest group if it is no more unlike it than this, beyond the leads' usual scatter.
const JOINS: f32 = 0.06;
/// So near that no other group need be tried.
const SURELY_JOINS: f32 = 0.025;
/// Groups that still take beats. The smallest makes room for a new one.
const MOST_OPEN: usize = 16;
const TEMPLATE_BEATS: usize = 32;
const SCATTER_LEARNING: f32 = 0.08;

#[derive(Debug, Default)]
pub(super) struct Group {
    /// One for each lead.
    pub(super) template: Vec<Shape>,
    energies: Vec<f32>,
    pub(super) beats: usize,
}

#[derive(Debug)]
pub(super) struct Groups {
    pub(super) all: Vec<Group>,
    /// The largest first.
    open: Vec<usize>,
    /// For each lead, how unlike their groups its last beats were.
    scatter: Vec<f32>,
    weights: Vec<f32>,
    energies: Vec<f32>,
}

impl Groups {
    pub(super) fn new(lead_count: usize) -> Self {
        let each = |value: f32| vec![value; lead_count];
        Self { all: Vec::new(), open: Vec::new(), scatter: each(0.02), weights: each(0.0), energies: each(0.0) }
    }

    /// Adds the beat's aligned shapes to `shapes`, and returns its group. A lead that is lacking has no corner.
    pub(super) fn add(&mut self, cuts: &[Cut], corners_mv: &[Option<f32>], shapes: &mut Vec<Shape>) -> usize {
        for ((weight, scatter), corner_mv) in self.weights.iter_mut().zip(&self.scatter).zip(corners_mv) {
            *weight = if corner_mv.is_some() { 1.0 / (scatter + 0.02) } else { 0.0 };
        }
        let sum = self.weights.iter().sum::<f32>() + TINY;
        self.weights.iter_mut().for_each(|weight| *weight /= sum);
        let usual: f32 = self.weights.iter().zip(&self.scatter).map(|(weight, scatter)| weight * scatter).sum();
        let middle = middle(cuts, &self.weights);
        for (energy, cut) in self.energies.iter_mut().zip(cuts) {
            let qrs = levelled(qrs_at(cut, middle));
            *energy = dot(&qrs, &qrs);
        }
        let mut nearest = (f32::INFINITY, 0.0, 0);
        for (rank, &group) in self.open.iter().enumerate() {
            let (distance, shift) = self.compare(cuts, middle, &self.all[group]);
            // Larger groups come first, and keep a beat unless a smaller one is clearly nearer.
            if distance < 0.8 * nearest.0 {
                nearest = (distance, shift, rank);
            }
            if distance < SURELY_JOINS + usual.min(JOINS) {
                break;
            }
        }
        let (distance, shift, rank) = nearest;
        let joins = distance < JOINS + usual.min(JOINS);
        let first = shapes.len();
        shapes.extend(cuts.iter().map(|cut| Shape::new(cut, middle as f32 + if distance < 0.5 { shift } else { 0.0 })));
        if let Some(&group) = self.open.get(rank) {
            for ((scatter, own), usual) in self.scatter.iter_mut().zip(&shapes[first..]).zip(&self.all[group].template)
            {
                let is_flat = dot(&own.qrs, &own.qrs) < 10.0 * TINY;
                let now = if is_flat { 1.0 } else { unlikeness(&own.qrs, &usual.qrs) };
                *scatter += SCATTER_LEARNING * (now.min(4.0 * *scatter + 0.02) - *scatter);
            }
        }
        if joins { self.join(rank, &shapes[first..]) } else { self.found(&shapes[first..]) }
    }

    /// Keeps the groups of the beats that remain, and renumbers both.
    pub(super) fn keep_only<'a>(&mut self, remaining: impl Iterator<Item = &'a mut usize>) {
        let mut old = std::mem::take(&mut self.all);
        let mut numbers = vec![None; old.len()];
        for group in remaining {
            *group = *numbers[*group].get_or_insert_with(|| {
                self.all.push(Group { beats: 0, ..std::mem::take(&mut old[*group]) });
                self.all.len() - 1
            });
            self.all[*group].beats += 1;
        }
        self.open = self.open.iter().filter_map(|&group| numbers[group]).collect();
        self.open.sort_by_key(|&group| std::cmp::Reverse(self.all[group].beats));
    }

    /// The least distance to the group within two points of `middle`, and the shift that gives it.
    fn compare(&self, cuts: &[Cut], middle: usize, group: &Group) -> (f32, f32) {
        let mut likeness = [0.0; 5];
        for (lead, (cut, template)) in cuts.iter().zip(&group.template).enumerate() {
            let scale = 2.0 * self.weights[lead] / (self.energies[lead] + group.energies[lead] + TINY);
            for (shift, likeness) in likeness.iter_mut().enumerate() {
                *likeness += scale * dot(qrs_at(cut, middle + shift - 2), &template.qrs);
            }
        }
        let best = (1..5).fold(0, |best, shift| if likeness[shift] > likeness[best] { shift } else { best });
        if best == 0 || best == 4 {
            return (1.0 - likeness[best], best as f32 - 2.0);
        }
        // The top of the parabola through the best shift and its neighbours.
        let (before, at, after) = (likeness[best - 1], likeness[best], likeness[best + 1]);
        let part = 0.5 * (after - before) / (2.0 * at - before - after + 1e-9);
        (1.0 - at - 0.25 * (after - before) * part, best as f32 - 2.0 + part)
    }

    fn join(&mut self, rank: usize, shapes: &[Shape]) -> usize {
        let number = self.open[rank];
        let group = &mut self.all[number];
        group.beats += 1;
        for (lead, shape) in shapes.iter().enumerate().filter(|&(lead, _)| self.weights[lead] > 0.0) {
            let template = &mut group.template[lead];
            template.learn(shape, 1.0 / group.beats.min(TEMPLATE_BEATS) as f32);
            group.energies[lead] = dot(&template.qrs, &template.qrs);
        }
        let beats = group.beats;
        let overtaken = self.open[..rank].partition_point(|&other| self.all[other].beats > beats);
        self.open[overtaken..=rank].rotate_right(1);
        number
    }

    fn found(&mut self, shapes: &[Shape]) -> usize {
        self.open.truncate(MOST_OPEN - 1);
        let place = self.open.partition_point(|&other| self.all[other].beats > 1);
        self.open.insert(place, self.all.len());
        let energies = shapes.iter().map(|shape| dot(&shape.qrs, &shape.qrs)).collect();
        self.all.push(Group { template: shapes.to_vec(), energies, beats: 1 });
        self.all.len() - 1
    }
}
