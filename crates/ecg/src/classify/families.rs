//! The few families of a whole recording, into which the groups of every batch are gathered.

use super::shape::{Shape, TINY, dot};
use crate::Class;

/// Groups of one class whose shapes correlate this well are one family, whatever their size in millivolts.
const ALIKE: f32 = 0.8;
/// Beyond this, a new shape joins the nearest family of its class.
const MOST_OF_A_CLASS: usize = 12;

#[derive(Debug, Default)]
pub(super) struct Families {
    all: Vec<(Class, Vec<Shape>)>,
}

impl Families {
    /// The family for beats of this class and of the shape of `family`.
    pub(super) fn like(&mut self, class: Class, family: u16) -> u16 {
        let template = self.all.get(usize::from(family)).map(|family| family.1.clone()).unwrap_or_default();
        self.of(class, &template)
    }

    /// The family for beats of this class and shape.
    pub(super) fn of(&mut self, class: Class, template: &[Shape]) -> u16 {
        let kin = || self.all.iter().enumerate().filter(|(_, family)| family.0 == class);
        let nearest = kin().map(|(number, family)| (likeness(&family.1, template), number));
        let number = match nearest.max_by(|one, other| one.0.total_cmp(&other.0)) {
            Some((likeness, number)) if likeness >= ALIKE || kin().count() >= MOST_OF_A_CLASS => number,
            _ => {
                self.all.push((class, template.to_vec()));
                self.all.len() - 1
            }
        };
        u16::try_from(number).unwrap_or(u16::MAX)
    }
}

/// The correlation of two complexes over all leads, at the best of a few shifts.
pub(super) fn likeness(one: &[Shape], other: &[Shape]) -> f32 {
    let energy = |shapes: &[Shape]| shapes.iter().map(|shape| dot(&shape.qrs, &shape.qrs)).sum::<f32>() + TINY;
    let shifted = |early: &[Shape], late: &[Shape], shift: usize| -> f32 {
        let of_lead = |(early, late): (&Shape, &Shape)| {
            let mut moved = late.qrs;
            moved.copy_within(shift.., 0);
            dot(&early.qrs, &moved)
        };
        early.iter().zip(late).map(of_lead).sum()
    };
    let best = (0..4).map(|shift| shifted(one, other, shift).max(shifted(other, one, shift))).fold(0.0, f32::max);
    best / (energy(one) * energy(other)).sqrt()
}
