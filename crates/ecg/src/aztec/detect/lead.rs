//! What one lead shows: its complexes, the height H of its template, and how clear of noise that stands.

use std::collections::VecDeque;
use std::ops::Range;

use super::complex::Complex;
use super::slopes::{APERTURE_UV, Slopes, tallest_mv};
use crate::numbers::{quantile, single};

/// The template looks this far ahead and back, in stretches that each hold a beat at 30 a minute.
pub(super) const TEMPLATE_REACH_S: f64 = 5.0;
const STRETCH_S: f64 = 2.0;
/// H is a low one of the last beats, since ectopic beats may be far taller than normal ones.
const TEMPLATE_BEATS: usize = 12;
const TEMPLATE_QUANTILE: f64 = 0.35;
/// H follows the slopes where the last beats were this much lower than they are.
const LEAST_OF_USUAL: f32 = 0.4;
/// In a pause H keeps this share of the last beats' height, so that P waves do not take their place.
const REMEMBERED: f32 = 0.5;
/// That memory halves in this time, or a lead that has shrunk would never be read again.
const MEMORY_S: f64 = 30.0;
/// A lead with a lower template shows no heart.
const LEAST_TEMPLATE_MV: f32 = 0.08;
/// The background is the slope height that this share of the time stays under, this near.
const BACKGROUND_QUANTILE: f64 = 0.5;
const BACKGROUND_REACH_S: f64 = 1.25;
/// Complexes this near, of this share of the usual R slope, are compared.
const LIKENESS_REACH_S: f64 = 4.0;
const COMPARED_SHARE: f32 = 0.6;
/// The R slopes of one beat lie this near to each other in all leads.
const SAME_BEAT_S: f64 = 0.09;
/// A lead without any slope this near is flat or has no samples.
const LIVE_REACH_S: f64 = 0.4;
/// Beyond this balance a complex decides for itself which way it points. Otherwise the lead's usual balance does, so
/// that the mark does not jump between R and S.
const CLEAR_BALANCE: f32 = 0.4;
const MAINLY_DOWNWARD: f32 = -0.15;

#[derive(Debug)]
pub(super) struct Lead {
    slopes: Slopes,
    complexes: VecDeque<Complex>,
    bounded_until_s: f64,
    beats: VecDeque<Complex>,
    usual_balance: f32,
    /// H.
    pub(super) template_mv: f32,
    /// How many times the usual R slope is taller than the background; 0 where the lead shows no heart.
    pub(super) clarity: f32,
    /// How closely the tall complexes repeat each other, up to 1.
    pub(super) likeness: f32,
}

impl Lead {
    pub(super) fn new(rate_hz: f64) -> Self {
        Self {
            slopes: Slopes::new(rate_hz),
            complexes: VecDeque::new(),
            bounded_until_s: 0.0,
            beats: VecDeque::new(),
            usual_balance: 0.0,
            template_mv: LEAST_TEMPLATE_MV,
            clarity: 0.0,
            likeness: 0.0,
        }
    }

    pub(super) fn push(&mut self, lead_mv: impl Iterator<Item = f32>) {
        self.slopes.push(lead_mv);
    }

    /// Makes the complexes, the template and the clarity ready for this tick.
    pub(super) fn advance(&mut self, tick_s: &Range<f64>) {
        let now_s = tick_s.start.midpoint(tick_s.end);
        self.slopes.forget_before(now_s - TEMPLATE_REACH_S);
        self.complexes.retain(|complex| complex.time_s > now_s - TEMPLATE_REACH_S);
        let until_s = self.bounded_until_s.max(now_s + LIKENESS_REACH_S);
        let new = self.slopes.within(std::mem::replace(&mut self.bounded_until_s, until_s)..until_s);
        self.complexes.extend(new.iter().filter_map(|slope| Complex::around(slope, &self.slopes)));

        let usual_mv = self.usual_mv(now_s);
        let learnt_mv = self.of_beats(|beat| beat.height_mv, TEMPLATE_QUANTILE);
        let age_s = self.beats.back().map_or(0.0, |beat| now_s - beat.time_s);
        let remembered_mv = REMEMBERED * learnt_mv * single((-age_s / MEMORY_S).exp2());
        let template_mv = if self.beats.is_empty() { usual_mv } else { learnt_mv.min(usual_mv) };
        self.template_mv = template_mv.max(LEAST_OF_USUAL * usual_mv).max(remembered_mv).max(LEAST_TEMPLATE_MV);
        let heart_mv = usual_mv.max(remembered_mv);
        self.clarity = if heart_mv < LEAST_TEMPLATE_MV { 0.0 } else { heart_mv / self.background_mv(now_s) };
        self.likeness = self.repetition(now_s, COMPARED_SHARE * usual_mv);
        self.usual_balance = self.of_beats(Complex::balance, 0.5);
    }

    /// The median of each stretch's tallest slope. Stretches without signal, as before the start, have no vote.
    fn usual_mv(&self, now_s: f64) -> f32 {
        let stretches = (-2..=2).map(|step| self.slopes.around(now_s + f64::from(step) * STRETCH_S, STRETCH_S / 2.0));
        quantile(&mut stretches.filter(|slopes| !slopes.is_empty()).map(tallest_mv).collect::<Vec<_>>(), 0.49)
    }

    /// Measured on the side that has more, so that silence beside noise does not make the noise look clear.
    fn background_mv(&self, now_s: f64) -> f32 {
        let sides = [now_s - BACKGROUND_REACH_S..now_s, now_s..now_s + BACKGROUND_REACH_S].map(|side_s| {
            let mut slopes = self.slopes.within(side_s).to_vec();
            slopes.sort_unstable_by(|one, other| other.height_mv.total_cmp(&one.height_mv));
            let mut left_s = (1.0 - BACKGROUND_QUANTILE) * BACKGROUND_REACH_S;
            let reached = slopes.iter().find(|slope| {
                left_s -= slope.to.time_s - slope.from.time_s;
                left_s <= 0.0
            });
            reached.map_or(0.0, |slope| slope.height_mv)
        });
        sides.into_iter().fold(f32::from(APERTURE_UV) / 1000.0, f32::max)
    }

    /// The median likeness of a tall complex to its closest match, which in a slow rhythm may be a beat long past.
    fn repetition(&self, now_s: f64, least_mv: f32) -> f32 {
        let is_compared =
            |complex: &&Complex| complex.height_mv >= least_mv && complex.time_s > now_s - LIKENESS_REACH_S;
        let tall: Vec<&Complex> = self.complexes().filter(is_compared).collect();
        let closest = tall.iter().map(|one| {
            let others =
                tall.iter().copied().chain(&self.beats).filter(|other| (other.time_s - one.time_s).abs() > SAME_BEAT_S);
            others.map(|other| one.shape.likeness(&other.shape)).fold(0.0, f32::max)
        });
        quantile(&mut closest.collect::<Vec<_>>(), 0.5)
    }

    fn of_beats(&self, measure: impl Fn(&Complex) -> f32, share: f64) -> f32 {
        quantile(&mut self.beats.iter().map(measure).collect::<Vec<_>>(), share)
    }

    pub(super) fn complexes(&self) -> impl Iterator<Item = &Complex> {
        self.complexes.iter()
    }

    /// This lead's view of a beat at `time_s`.
    pub(super) fn complex_at(&self, time_s: f64) -> Option<&Complex> {
        let near = self.complexes().filter(|complex| (complex.time_s - time_s).abs() <= SAME_BEAT_S);
        near.max_by(|one, other| one.height_mv.total_cmp(&other.height_mv))
    }

    pub(super) fn is_live(&self, time_s: f64) -> bool {
        !self.slopes.around(time_s, LIVE_REACH_S).is_empty()
    }

    /// The R peak, or the deepest point of a mainly negative complex.
    pub(super) fn peak_s(&self, complex: &Complex) -> f64 {
        let is_own = complex.balance().abs() > CLEAR_BALANCE || self.beats.is_empty();
        let balance = if is_own { complex.balance() } else { self.usual_balance };
        if balance < MAINLY_DOWNWARD { complex.bottom.time_s } else { complex.top.time_s }
    }

    pub(super) fn learn(&mut self, beat_s: f64) {
        self.beats.extend(self.complex_at(beat_s).copied());
        if self.beats.len() > TEMPLATE_BEATS {
            self.beats.pop_front();
        }
    }
}
