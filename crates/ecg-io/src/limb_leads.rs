//! Derives the limb leads that a device does not store, by Einthoven's and Goldberger's equations.

use sinka_text::Message;

use crate::block::NO_SAMPLE;
use crate::counts::{Counts, nearest_count};
use crate::recording::Source;
use crate::{Block, Lead};

/// Each limb lead as so much of lead I and so much of lead II.
const LIMB_LEADS: [(&str, [f64; 2]); 6] = [
    ("I", [1.0, 0.0]),
    ("II", [0.0, 1.0]),
    ("III", [-1.0, 1.0]),
    ("aVR", [-0.5, -0.5]),
    ("aVL", [1.0, -0.5]),
    ("aVF", [-0.5, 1.0]),
];

/// The stored leads, and those derived from two of them.
pub(crate) struct WithLimbLeads {
    stored: Box<dyn Counts>,
    /// The places of the two stored leads.
    from: [usize; 2],
    /// For each derived lead, its counts for one count of either.
    weights: Vec<[f64; 2]>,
    place: usize,
}

impl WithLimbLeads {
    /// Adds to `leads` what two of I, II and III give.
    pub(crate) fn new(stored: Box<dyn Counts>, leads: &mut Vec<Lead>) -> Self {
        let place_of = |name: &str| leads.iter().position(|lead| lead.name == name);
        let mut known = LIMB_LEADS[..3].iter().filter_map(|&(name, parts)| Some((place_of(name)?, parts)));
        let (Some((first, first_parts)), Some((second, second_parts))) = (known.next(), known.next()) else {
            return Self { stored, from: [0, 0], weights: Vec::new(), place: 0 };
        };
        let (a, b) = (&leads[first], &leads[second]);
        let determinant = cross(first_parts, second_parts);
        let derive = |&(name, parts): &(&str, [f64; 2])| {
            // Cramer's rule.
            let shares = [cross(parts, second_parts) / determinant, cross(first_parts, parts) / determinant];
            // Half a step keeps the halves of the augmented leads exact.
            let steps = if name.starts_with('a') { 2.0 } else { 1.0 };
            let mv_per_count = a.mv_per_count.abs().min(b.mv_per_count.abs()) / steps;
            let weights = [shares[0] * a.mv_per_count / mv_per_count, shares[1] * b.mv_per_count / mv_per_count];
            (Lead::new(name.to_owned(), mv_per_count, weights[0] * a.baseline + weights[1] * b.baseline), weights)
        };
        let (derived, weights): (Vec<_>, _) =
            LIMB_LEADS.iter().filter(|(name, _)| place_of(name).is_none()).map(derive).unzip();
        let place = LIMB_LEADS.iter().filter_map(|(name, _)| place_of(name)).max().map_or(0, |last| last + 1);
        leads.splice(place..place, derived);
        Self { stored, from: [first, second], weights, place }
    }
}

fn cross(one: [f64; 2], other: [f64; 2]) -> f64 {
    one[0] * other[1] - one[1] * other[0]
}

impl Source for WithLimbLeads {
    fn read(&mut self, samples: usize) -> Result<Block, Message> {
        let mut leads = self.stored.next(samples)?;
        let derive = |weights: &[f64; 2]| {
            let count = |(&a, &b): (&i32, &i32)| {
                let is_missing = a == NO_SAMPLE || b == NO_SAMPLE;
                if is_missing {
                    NO_SAMPLE
                } else {
                    nearest_count(weights[0] * f64::from(a) + weights[1] * f64::from(b))
                }
            };
            leads[self.from[0]].iter().zip(&leads[self.from[1]]).map(count).collect()
        };
        let derived: Vec<Vec<i32>> = self.weights.iter().map(derive).collect();
        leads.splice(self.place..self.place, derived);
        Ok(Block::new(leads))
    }

    fn closing_notices(&self) -> Vec<Message> {
        Vec::new()
    }
}
