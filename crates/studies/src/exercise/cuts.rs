//! Normal beats, cut out of the signal, aligned, and freed of drift.
//!
//! The drift is a parabola through the PQ segments of a beat and its neighbours (after Meyer and Keiser, 1977). Unlike
//! a high-pass filter, it takes nothing from what repeats with each beat, so it cannot bend the ST segment.

use std::collections::VecDeque;

use super::hum::HumFilter;
use crate::numbers::{nearest, single};

/// Cuts have one grid, whatever the sampling rate.
pub(super) const STEP_S: f64 = 0.002;
/// The point of a cut at which the beat was marked.
pub(super) const MARK: usize = 120;
pub(super) const POINTS: usize = 331;
/// A beat can be taken when the signal reaches so far beyond it.
pub(super) const AFTER_S: f64 = 0.5;
const TAPE_S: f64 = 6.0;
const KEPT_S: f64 = 63.0;
const FARTHEST_KNOT_S: f64 = 2.5;
/// In points: half the length of what is compared, the farthest shift, and the span of a slope.
const HALF_QRS: usize = 35;
const REACH: usize = 25;
const SPAN: usize = 4;
const LEAST_LIKENESS: f64 = 0.5;

#[derive(Debug)]
pub(super) struct Cut {
    pub(super) time_s: f64,
    /// `None` for a lead that lacks samples or is flat.
    pub(super) leads_mv: Vec<Option<Vec<f32>>>,
}

#[derive(Debug)]
pub(super) struct Knot {
    time_s: f64,
    levels_mv: Vec<f64>,
}

#[derive(Debug)]
pub(super) struct Cutter {
    rate_hz: f64,
    tapes: Vec<(HumFilter, VecDeque<f32>)>,
    samples: usize,
    /// The slopes of the usual QRS complex in each lead.
    usual: Vec<Vec<f64>>,
    learnt: f64,
    before: Option<Knot>,
    /// The beat that waits for the next one's knot.
    waiting: Option<(Knot, Vec<Vec<f64>>)>,
    pub(super) cuts: VecDeque<Cut>,
}

impl Cutter {
    pub(super) fn new(rate_hz: f64, lead_count: usize) -> Self {
        Self {
            rate_hz,
            tapes: vec![(HumFilter::new(rate_hz), VecDeque::new()); lead_count],
            samples: 0,
            usual: vec![vec![0.0; 2 * HALF_QRS]; lead_count],
            learnt: 0.0,
            before: None,
            waiting: None,
            cuts: VecDeque::new(),
        }
    }

    pub(super) fn seconds(&self) -> f64 {
        self.samples as f64 / self.rate_hz
    }

    pub(super) fn record(&mut self, leads_mv: &[Vec<f32>], sample: usize) {
        let most = nearest(TAPE_S * self.rate_hz);
        for (lead, (hum, tape)) in self.tapes.iter_mut().enumerate() {
            if tape.len() >= most {
                tape.pop_front();
            }
            tape.push_back(hum.clean(leads_mv.get(lead).and_then(|mv| mv.get(sample)).copied().unwrap_or(f32::NAN)));
        }
        self.samples += 1;
    }

    pub(super) fn take(&mut self, marked_s: f64) {
        let Some(time_s) = self.align(marked_s) else { return };
        let leads_mv = self.stretch(time_s, MARK, POINTS);
        let levels_mv = leads_mv.iter().map(|mv| mv[MARK - 45..MARK - 25].iter().sum::<f64>() / 20.0).collect();
        let knot = Knot { time_s, levels_mv };
        self.close(Some(&knot));
        self.waiting = Some((knot, leads_mv));
        while self.cuts.pop_front_if(|cut| cut.time_s < time_s - KEPT_S).is_some() {}
    }

    /// Finishes the beat that waits.
    pub(super) fn close(&mut self, next: Option<&Knot>) {
        let Some((own, leads_mv)) = self.waiting.take() else { return };
        let level = |(lead, mv): (usize, &Vec<f64>)| {
            let chord = |other: Option<&Knot>| {
                let (other, apart_s) = other.map(|other| (other, other.time_s - own.time_s))?;
                let slope = (other.levels_mv[lead] - own.levels_mv[lead]) / apart_s;
                (slope.is_finite() && (0.15..FARTHEST_KNOT_S).contains(&apart_s.abs())).then_some((apart_s, slope))
            };
            let (slope, bend) = match (chord(self.before.as_ref()), chord(next)) {
                (Some((back_s, back)), Some((on_s, on))) => {
                    let bend = (on - back) / (on_s - back_s);
                    (on - bend * on_s, bend)
                }
                (one, other) => (one.or(other)?.1, 0.0),
            };
            let levelled = |(point, mv): (usize, &f64)| {
                let s = (point as f64 - (MARK - 35) as f64) * STEP_S;
                single(mv - own.levels_mv[lead] - s * (slope + bend * s))
            };
            let is_live = mv.iter().any(|other| (other - mv[0]).abs() > 0.02);
            let cut: Vec<f32> = mv.iter().enumerate().map(levelled).collect();
            (is_live && cut.iter().all(|mv| mv.abs() < 100.0)).then_some(cut)
        };
        self.cuts.push_back(Cut { time_s: own.time_s, leads_mv: leads_mv.iter().enumerate().map(level).collect() });
        self.before = Some(own);
    }

    /// A detector's mark may hop between R and S. `None` where nothing near it is like the usual complex.
    fn align(&mut self, marked_s: f64) -> Option<f64> {
        let wide = self.stretch(marked_s, HALF_QRS + REACH, 2 * (HALF_QRS + REACH) + SPAN);
        let slope = |pair: &[f64]| Some(pair[SPAN] - pair[0]).filter(|rise| rise.is_finite()).unwrap_or(0.0);
        let slopes: Vec<Vec<f64>> = wide.iter().map(|mv| mv.windows(SPAN + 1).map(slope).collect()).collect();
        let likenesses = |shift: usize| {
            slopes.iter().zip(&self.usual).map(move |(own, usual)| {
                let (mut both, mut owns, mut usuals) = (0.0, 1e-9, 1e-9);
                for (own, usual) in own[shift..].iter().zip(usual) {
                    (both, owns, usuals) = (both + own * usual, owns + own * own, usuals + usual * usual);
                }
                both / f64::sqrt(owns * usuals)
            })
        };
        // Cubing lets a clean lead outvote a noisy one.
        let fits = (0..=2 * REACH).map(|shift| (shift, likenesses(shift).map(|like| like.powi(3)).sum::<f64>()));
        let best = fits.max_by(|one, other| one.1.total_cmp(&other.1)).filter(|best| best.1 > 0.0);
        let shift = best.map_or(REACH, |best| best.0);
        let is_like = likenesses(shift).any(|like| like > LEAST_LIKENESS);
        self.learnt = (self.learnt + 1.0).min(24.0);
        for (usual, own) in self.usual.iter_mut().zip(&slopes) {
            usual.iter_mut().zip(&own[shift..]).for_each(|(usual, own)| *usual += (own - *usual) / self.learnt);
        }
        is_like.then_some(marked_s + (shift as f64 - REACH as f64) * STEP_S)
    }

    /// Each lead on the grid, with NaN for what is not on the tape.
    fn stretch(&self, time_s: f64, before: usize, points: usize) -> Vec<Vec<f64>> {
        let lead = |tape: &VecDeque<f32>| {
            let at = |point: usize| {
                let sample = (time_s + (point as f64 - before as f64) * STEP_S) * self.rate_hz;
                let place = Some(sample - (self.samples - tape.len()) as f64).filter(|place| *place >= 0.0)?;
                let index = nearest(place.floor());
                let (left, right) = (f64::from(*tape.get(index)?), f64::from(*tape.get(index + 1)?));
                Some(left + (right - left) * place.fract())
            };
            (0..points).map(|point| at(point).unwrap_or(f64::NAN)).collect()
        };
        self.tapes.iter().map(|(_, tape)| lead(tape)).collect()
    }
}
