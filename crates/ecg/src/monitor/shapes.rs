//! The shapes that one lead has lately shown, and which of them is the patient's normal beat.

use super::complex::{Complex, Shape, dot, unit};

const MOST_FAMILIES: usize = 6;
const ALIKE: f32 = 0.88;
/// A family's weight is its count among about the last 50 beats.
const FADING: f32 = 0.98;
const FAMILIAR_WEIGHT: f32 = 2.5;
const LEARNT_WEIGHT: f32 = 5.0;
/// With no normal beat to compare with, complexes this wide and this fast are taken as ventricular.
pub(super) const WIDE_MS: f32 = 112.0;
pub(super) const SUSPECT_RR_S: f32 = 0.5;

#[derive(Clone, Debug)]
pub(super) struct Family {
    pub(super) shape: Shape,
    pub(super) size_mv: f32,
    pub(super) width_ms: f32,
    pub(super) height_mv: f32,
    pub(super) bulk_mv: f32,
    pub(super) rr_s: f32,
    weight: f32,
    number: u16,
}

impl Family {
    fn take(&mut self, complex: &Complex, rr_s: f32) {
        self.weight += 1.0;
        let share = self.weight.recip().max(0.08);
        let toward = |old: f32, new: f32| old + share * (new - old);
        let shape = complex.likeness(&self.shape).1;
        self.shape = unit(std::array::from_fn(|point| toward(self.shape[point], shape[point])));
        self.size_mv = toward(self.size_mv, complex.size_mv);
        self.width_ms = toward(self.width_ms, complex.width_ms);
        self.height_mv = toward(self.height_mv, complex.height_mv);
        self.bulk_mv = toward(self.bulk_mv, complex.bulk_mv);
        self.rr_s = toward(self.rr_s, rr_s);
    }

    fn fit(&self, complex: &Complex) -> f32 {
        let is_sized = (0.55..1.8).contains(&(complex.size_mv / self.size_mv));
        if is_sized && (0.6..1.5).contains(&(complex.bulk_mv / self.bulk_mv)) {
            complex.likeness(&self.shape).0
        } else {
            0.0
        }
    }

    fn is_wider_than(&self, other: &Self) -> bool {
        self.width_ms > (1.2 * other.width_ms).max(80.0)
    }

    fn is_blunter_than(&self, other: &Self) -> bool {
        self.bulk_mv / self.size_mv > 1.25 * other.bulk_mv / other.size_mv
    }
}

#[derive(Debug, Default)]
pub(super) struct Shapes {
    families: Vec<Family>,
    normal: Option<usize>,
    founded: u16,
}

impl Shapes {
    pub(super) fn normal(&self) -> Option<&Family> {
        self.families.get(self.normal?)
    }

    /// Files a complex. Returns its family's number, and whether that was well known.
    pub(super) fn file(&mut self, complex: &Complex, rr_s: f32, may_learn: bool) -> (u16, bool) {
        self.families.iter_mut().for_each(|family| family.weight *= FADING);
        let Some(index) = self.find(complex) else { return (self.found(complex, rr_s), false) };
        let is_familiar = self.normal == Some(index) || self.families[index].weight >= FAMILIAR_WEIGHT;
        if may_learn || self.normal != Some(index) {
            self.families[index].take(complex, rr_s);
        }
        if may_learn && self.normal != Some(index) && self.is_more_normal(&self.families[index]) {
            self.normal = Some(index);
        }
        (self.families[index].number, is_familiar)
    }

    fn find(&self, complex: &Complex) -> Option<usize> {
        if self.normal().is_some_and(|normal| normal.fit(complex) > 0.92) {
            return self.normal;
        }
        let fits = self.families.iter().map(|family| family.fit(complex)).enumerate();
        fits.filter(|fit| fit.1 > ALIKE).max_by(|one, other| one.1.total_cmp(&other.1)).map(|fit| fit.0)
    }

    fn found(&mut self, complex: &Complex, rr_s: f32) -> u16 {
        self.founded = self.founded.wrapping_add(1);
        let Complex { size_mv, width_ms, height_mv, bulk_mv, .. } = *complex;
        let (shape, number) = (*complex.shape(), self.founded);
        let family = Family { shape, size_mv, width_ms, height_mv, bulk_mv, rr_s, weight: 1.0, number };
        let others = self.families.iter().enumerate().filter(|other| Some(other.0) != self.normal);
        match others.min_by(|one, other| one.1.weight.total_cmp(&other.1.weight)) {
            Some((rarest, _)) if self.families.len() == MOST_FAMILIES => self.families[rarest] = family,
            _ => self.families.push(family),
        }
        number
    }

    /// A wider shape never takes over, however long it lasts: it may be a ventricular rhythm.
    fn is_more_normal(&self, family: &Family) -> bool {
        if family.weight < LEARNT_WEIGHT {
            return false;
        }
        let Some(normal) = self.normal() else { return family.width_ms < WIDE_MS || family.rr_s > SUSPECT_RR_S };
        let is_finer = normal.is_wider_than(family) && normal.is_blunter_than(family);
        let was_mistaken = is_finer && family.rr_s > 0.9 * normal.rr_s && family.weight > 0.7 * normal.weight;
        let has_drifted = family.rr_s > 0.85 * normal.rr_s && dot(&family.shape, &normal.shape) > 0.85;
        let is_conducted = match (family.is_wider_than(normal), family.is_blunter_than(normal)) {
            (false, false) => true,
            (true, true) => false,
            _ => has_drifted || family.width_ms < 90.0,
        };
        was_mistaken || is_conducted && family.weight > 1.5 * normal.weight
    }
}
