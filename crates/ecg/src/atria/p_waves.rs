//! Whether a beat has the P wave of its neighbours. In fibrillation nothing before the complex keeps time with it.

use std::array::from_fn;
use std::collections::VecDeque;

use crate::classify::Shape;
use crate::numbers::extremes;

/// Conducted beats on either side that a beat is compared with.
const REACH: usize = 8;
/// A bend is the second difference over so many points, 32 ms. It keeps a P wave, and drops wander and the T wave's tail.
const STEP: usize = 4;
const BENDS: usize = 16;

type Bends = [f32; BENDS];

/// What precedes one conducted beat, in the lead where its neighbours agree best.
#[derive(Clone, Copy, Debug)]
pub(super) struct PWave {
    /// The correlation with the neighbours.
    pub(super) likeness: f32,
    /// The size of what it shares with them, and of the rest.
    pub(super) shared_mv: f32,
    pub(super) rest_mv: f32,
    pub(super) qrs_mv: f32,
}

#[derive(Clone, Copy, Debug)]
struct Trace {
    /// Of length 1, so that a burst of noise weighs no more than another beat.
    direction: Bends,
    size_mv: f32,
    qrs_mv: f32,
}

impl Trace {
    fn new(Shape { p, qrs, .. }: &Shape) -> Self {
        let bends: Bends = from_fn(|point| p[point] + p[point + 2 * STEP] - 2.0 * p[point + STEP]);
        let size_mv = (dot(&bends, &bends) + 1e-5).sqrt();
        let (lowest_mv, highest_mv) = extremes(qrs);
        Self { direction: bends.map(|mv| mv / size_mv), size_mv, qrs_mv: highest_mv - lowest_mv }
    }
}

/// Takes the beats of a recording in order, and keeps four numbers of each.
#[derive(Debug)]
pub(crate) struct PWaves {
    /// The numbers of the latest conducted beats, and their traces, lead after lead.
    numbers: VecDeque<usize>,
    traces: VecDeque<Trace>,
    /// The sum of those directions in each lead.
    sums: Vec<Bends>,
    found: Vec<Option<PWave>>,
}

impl PWaves {
    pub(crate) fn new(lead_count: usize) -> Self {
        let sums = vec![[0.0; BENDS]; lead_count];
        Self { numbers: VecDeque::new(), traces: VecDeque::new(), sums, found: Vec::new() }
    }

    /// Takes the next beat: its shape in every lead, or `None` unless it was conducted from the atria.
    pub(crate) fn add(&mut self, shapes: Option<&[Shape]>) {
        self.found.push(None);
        let Some(shapes) = shapes else { return };
        if self.numbers.len() > 2 * REACH {
            self.numbers.pop_front();
            for (trace, sum) in self.traces.drain(..self.sums.len()).zip(&mut self.sums) {
                *sum = from_fn(|point| sum[point] - trace.direction[point]);
            }
        }
        self.numbers.push_back(self.found.len() - 1);
        for (trace, sum) in shapes.iter().map(Trace::new).zip(&mut self.sums) {
            *sum = from_fn(|point| sum[point] + trace.direction[point]);
            self.traces.push_back(trace);
        }
        if let Some(middle) = self.numbers.len().checked_sub(REACH + 1) {
            self.compare(middle);
        }
    }

    /// One entry for each beat that was added.
    pub(super) fn finish(mut self) -> Vec<Option<PWave>> {
        (self.numbers.len().saturating_sub(REACH)..self.numbers.len()).for_each(|place| self.compare(place));
        self.found
    }

    fn compare(&mut self, place: usize) {
        let leads = self.traces.range(place * self.sums.len()..).zip(&self.sums).map(|(trace, sum)| {
            let others: Bends = from_fn(|point| sum[point] - trace.direction[point]);
            (dot(&others, &others), dot(&others, &trace.direction), trace)
        });
        let best = leads.max_by(|one, other| one.0.total_cmp(&other.0));
        self.found[self.numbers[place]] = best.map(|(agreement, product, trace)| {
            let likeness = product / (agreement + 1e-5).sqrt();
            let shared = likeness.clamp(0.0, 1.0);
            let rest_mv = trace.size_mv * (1.0 - shared * shared).sqrt();
            PWave { likeness, shared_mv: trace.size_mv * shared, rest_mv, qrs_mv: trace.qrs_mv }
        });
    }
}

fn dot(one: &Bends, other: &Bends) -> f32 {
    let lanes: [f32; 4] =
        from_fn(|lane| (0..BENDS / 4).map(|four| one[4 * four + lane] * other[4 * four + lane]).sum());
    lanes.iter().sum()
}
